//! Input that has two plausible meanings, such as `x/2y` or `2e-3`. It gets an error that shows
//! how to write each. `docs/language.md` lists these for users.

use super::evaluator::Eval;
use super::session::Reading;
use crate::syntax::diagnostic::{At, Outcome, Span};
use crate::syntax::lexer::{self, Kind};
use crate::syntax::splitting::{Splitting, is_numbered, spelled_out, splittings};
use crate::syntax::tree::{Application, Expr, ExprKind, Name, Range, Spelling};
use engine::algebra::{Ring, canonical_name};
use engine::control::{Error, Result};
use values::operations::{Operator, coerce};
use values::value::Value;

/// Whether the expression is written with numbers alone, as `1`, `-1` and `1/2` are.
fn is_literal(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Number(_) => true,
        ExprKind::Negation(operand) => is_literal(operand),
        ExprKind::Product(operands) => operands.iter().all(|(_, operand)| is_literal(operand)),
        _ => false,
    }
}

impl Eval<'_> {
    /// Refuses a splitting that could as well be the name of a variable that is not in the ring.
    pub fn require_sure_splitting(&self, name: &Name, way: &Splitting, ring: &Ring) -> Result<()> {
        let elsewhere = |key: &str| {
            let bound = self.peek(key).and_then(Value::ring);
            let bound = bound.filter(|other| other.find(key).is_some());
            bound.or(self.session.unbound_variables.get(key))
        };
        let powers = way.iter().filter(|(_, exponent)| !exponent.is_empty());
        let mut parts = powers.clone().map(|(variable, exponent)| format!("{variable}{exponent}"));
        let foreign = elsewhere(&name.key).map(|other| (name.key.clone(), other));
        let foreign =
            foreign.or_else(|| parts.find_map(|part| Some((part.clone(), elsewhere(&part)?))));
        let has_neighbours = |variable: &str| {
            let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_string();
            let mut names = ring.names().iter().map(|name| canonical_name(name));
            names.any(|name| is_numbered(&name) && stem(&name) == stem(variable))
        };
        let is_doubtful = |(variable, exponent): &(&str, &str)| {
            matches!(*exponent, "0" | "1") || has_neighbours(variable)
        };
        let other_meaning = match foreign {
            Some((variable, other)) => {
                let other =
                    if other.arity() <= 12 { other.to_string() } else { "another ring".into() };
                format!(
                    "for the variable {variable} of {other}, first call use(ring(…)) on a value of that ring"
                )
            }
            None if powers.clone().any(is_doubtful) => {
                "a new variable has to be listed in the ring".into()
            }
            None => return Ok(()),
        };
        let (written, product) = (&name.written, spelled_out(way));
        let message = format!("{written} is not defined, and may or may not stand for {product}");
        let hint = format!("write {product} if that is meant; {other_meaning}");
        Err(Error::invalid(message).with_hint(hint))
    }

    /// In `x/2y` and `x/yz` a book divides by all the factors, and a program by the first.
    /// The operand at this place is a divisor, and stands for so many factors.
    pub fn require_sure_divisor(
        &self,
        operands: &[(Operator, Expr)],
        place: usize,
        factors: usize,
    ) -> Outcome<()> {
        let is_number = |expr: &Expr| matches!(expr.kind, ExprKind::Number(_));
        let ((before, dividend), (operator, operand)) = (&operands[place - 1], &operands[place]);
        let follows_number = *before != Operator::Divide
            && (is_number(dividend)
                || matches!(&dividend.kind, ExprKind::Negation(size) if is_number(size)));
        // A fraction such as 1/2 is a coefficient.
        if *operator == Operator::Divide && follows_number && is_number(operand) {
            return Ok(());
        }
        let next = operands.get(place + 1).filter(|(operator, _)| *operator == Operator::Times);
        let gap = |next: &Span| Span { start: operand.span.end, end: next.start };
        let juxtaposed = (next.map(|(_, next)| next.span))
            .filter(|next| gap(next).of(&self.source.text).trim().is_empty());
        if factors == 1 && juxtaposed.is_none() {
            return Ok(());
        }
        let divisor = operand.span.to(juxtaposed.unwrap_or(operand.span));
        Err(self.doubtful_divisor(*operator, divisor)).at(&self.source, divisor)
    }

    fn doubtful_divisor(&self, operator: Operator, divisor: Span) -> Error {
        let (operator, text) = (operator.symbol(), divisor.of(&self.source.text));
        let text = if text.len() <= 40 { text } else { "…" };
        let message = format!("the divisor could be all of {text}, or only its first factor");
        Error::invalid(message).with_hint(format!(
            "write {operator}({text}) to divide by all of it, or put a * after the first factor"
        ))
    }

    /// Refuses `1//2`, which is a fraction in Julia, and `n // word`, which is a comment in Singular.
    #[inline(always)]
    pub fn require_sure_floor(&self, operands: &[(Operator, Expr)], place: usize) -> Outcome<()> {
        let (dividend, divisor) = (&operands[place - 1].1, &operands[place].1);
        if let (ExprKind::Name(_), ExprKind::Number(_)) = (&dividend.kind, &divisor.kind) {
            return Ok(());
        }
        self.require_sure_quotient(dividend, divisor).at(&self.source, divisor.span)
    }

    fn require_sure_quotient(&self, dividend: &Expr, divisor: &Expr) -> Result<()> {
        if let ExprKind::Name(name) = &divisor.kind
            && self.is_unknown_function(name)
            && self.session.functions.find(&name.written).is_none()
        {
            let error = self.undefined(name, false);
            let hint = error.hint().map(|hint| format!("; {hint}")).unwrap_or_default();
            return Err(error.with_hint(format!("a comment begins with #{hint}")));
        }
        if !(is_literal(dividend) && is_literal(divisor)) {
            return Ok(());
        }
        let gap = Span { start: dividend.span.end, end: divisor.span.start };
        let [a, gap, b] = [dividend.span, gap, divisor.span].map(|span| span.of(&self.source.text));
        if gap != "//" {
            return Ok(());
        }
        let message = format!("{a}//{b} could be a fraction, or a quotient that is rounded down");
        let hint = format!("write {a}/{b} for the fraction, and {a} // {b} to round down");
        Err(Error::invalid(message).with_hint(hint))
    }

    /// Refuses `1..2 by - 1` where `by` has a value that could be a factor, or could be called.
    pub fn require_sure_step(&self, range: &Range) -> Result<()> {
        let (Some(step), true) = (&range.step, range.could_be_product) else { return Ok(()) };
        if !self.peek("by").is_some_and(|by| by.is_callable() || coerce::number(by).is_ok()) {
            return Ok(());
        }
        let step = step.span.of(&self.source.text);
        Err(Error::invalid("by has a value here, so it could be a factor or could bring a step")
            .with_hint(format!("write *by for the factor, and by 1*({step}) for the step")))
    }

    /// Refuses `x(1)`, which is an indexed variable in Singular and a value in a textbook. Beside
    /// indexed variables, so is `x(i)`.
    pub fn require_sure_factor(
        &self,
        call: &Application,
        factor: &Expr,
        value: &Value,
    ) -> Result<()> {
        let ExprKind::Name(name) = &call.target.kind else { return Ok(()) };
        let is_index = || matches!(value, Value::Number(_)) && self.has_variable_with_stem(name);
        if call.is_spaced || !is_literal(factor) && !is_index() {
            return Ok(());
        }
        let (name, inside) = (&name.written, factor.span.of(&self.source.text));
        Err(Error::invalid(format!("{name}({inside}) could be a product, an indexed variable or a value"))
            .with_hint(format!(
                "write {name}*({inside}) for the product, {name}[{inside}] for the variable, and use subs for a value"
            )))
    }

    /// Refuses a number such as `2e-3` if its `e` could begin a factor. With a decimal point, or in
    /// a file, it is a number all the same, and a warning says so.
    pub fn require_sure_exponential(&self, number: Span) -> Result<()> {
        let text = number.of(&self.source.text);
        let Some(at) = text.find(['e', 'E']) else { return Ok(()) };
        let (mantissa, letter, exponent) = (&text[..at], &text[at..=at], &text[at + 1..]);
        let rest = &self.source.text[number.start as usize + at..];
        let Some(name) = lexer::tokens(rest).next().filter(|token| token.kind == Kind::Name) else {
            return Ok(());
        };
        let name = Spelling::new(name.span.of(rest));
        let is_bound = self.peek(&name.key).is_some();
        let ways = self.session.peek_ring().map(|ring| splittings(&name, ring)).unwrap_or_default();
        let exponent = exponent.replace('−', "-");
        let as_product = match (exponent.split_at(1), ways.first()) {
            _ if !is_bound && ways.is_empty() => return Ok(()),
            ((sign @ ("+" | "-"), digits), _) => format!("{mantissa}*{letter} {sign} {digits}"),
            (_, Some(way)) if !is_bound => format!("{mantissa}*{}", spelled_out(way)),
            _ => format!("{mantissa}*{}", name.written),
        };
        let as_number =
            format!("({}*10^{})", mantissa.trim_end_matches('.'), exponent.trim_start_matches('+'));
        // In 0.5e2, a variable e2 is as likely as a power of ten.
        let is_decimal = mantissa.contains('.')
            && self.peek(letter).is_some()
            && !(is_bound && name.key != letter);
        if is_decimal || mantissa.ends_with('.') || self.session.reading == Reading::File {
            let message = format!(
                "{text} is the number {as_number}, although a name here begins with {letter}"
            );
            self.control.warn(message, format!("for a product, write {as_product}"));
            return Ok(());
        }
        Err(Error::invalid(format!("{text} could be a number, or could begin with a product"))
            .with_hint(format!("write {as_number} for the number, or {as_product}")))
    }
}
