//! Input that can be read in two ways, such as a name that is a product of variables, or `2e-3`.
//!
//! `docs/language.md` gives the reading that is taken. Where the other is likely to be meant,
//! there is a warning.

use super::diagnostic::{At, Outcome, Span};
use super::dialect::Dialect;
use super::eval::Eval;
use super::lexer::{self, Kind, Token};
use super::parser::Parser;
use super::session::Reading;
use super::splitting::{Splitting, is_numbered, spelled_out, splittings};
use super::syntax::{Application, Expr, ExprKind, Name, Scientific, Spelling};
use crate::algebra::{Ring, canonical_name};
use crate::value::Value;

impl Eval<'_> {
    /// Warns of a splitting that is more likely to be the name of a variable that is not here.
    pub fn warn_of_splitting(&self, name: &Name, way: &Splitting, ring: &Ring) {
        let elsewhere = |key: &str| {
            let bound = self.peek(key).and_then(Value::ring).filter(|own| own.find(key).is_some());
            bound.or(self.session.unbound_variables.get(key))
        };
        let powers = way.iter().filter(|(_, exponent)| !exponent.is_empty());
        let mut parts = powers.clone().map(|(variable, exponent)| format!("{variable}{exponent}"));
        let foreign = elsewhere(&name.key).map(|other| (name.key.clone(), other));
        let foreign =
            foreign.or_else(|| parts.find_map(|part| Some((part.clone(), elsewhere(&part)?))));
        let has_neighbours = |variable: &str| {
            let stem = |own: &str| own.trim_end_matches(|c: char| c.is_ascii_digit()).to_string();
            ring.names()
                .iter()
                .map(|own| canonical_name(own))
                .any(|own| is_numbered(&own) && stem(&own) == stem(variable))
        };
        let is_doubtful = |(variable, exponent): &(&str, &str)| {
            matches!(*exponent, "0" | "1") || has_neighbours(variable)
        };
        let (written, product) = (&name.written, spelled_out(way));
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
            None => return,
        };
        self.control.warn(
            format!("{written} is not defined, and is read as {product}"),
            format!("write {product} if that is meant; {other_meaning}"),
        );
    }

    /// In `x/2y` and `x/yz` only the first factor divides, although a book would mean all of them.
    pub fn warn_of_divisor(&self, divisor: Span) {
        let text = divisor.of(&self.source.text);
        let text = if text.len() <= 40 { text } else { "…" };
        self.control.warn(
            format!(
                "of the product {text} after `/`, only the first factor is read as the divisor"
            ),
            format!("write /({text}) to divide by all of it, or put a * after the divisor"),
        );
    }

    /// `x(1)` is a product here, but an indexed variable in Singular and a value in a textbook.
    pub fn warn_of_bracketed_number(&self, call: &Application, factor: &Expr) {
        if let (ExprKind::Name(name), ExprKind::Number(number)) = (&call.target.kind, &factor.kind)
            && number.is_integer()
            && !call.is_spaced
        {
            let name = &name.written;
            self.control.warn(
                format!("{name}({number}) is read as the product {name}*{number}"),
                format!("write {name}*{number} if that is meant; an indexed variable is written {name}[{number}]"),
            );
        }
    }

    /// The value of a sum that has numbers such as `2e-3`. If one of them turns out to begin a
    /// product, the sum is parsed again, since its terms and factors are then others.
    pub fn scientific(&mut self, sum: &Scientific) -> Outcome<Value> {
        let mut mantissas = Vec::new();
        for &number in &sum.numbers {
            mantissas.extend(self.as_mantissa(number));
            self.show_warnings(number)?;
        }
        if mantissas.is_empty() {
            return self.value(&sum.as_numbers);
        }
        let (source, control) = (self.source.clone(), self.control.clone());
        let dialect = Dialect::Mantissas(mantissas.into());
        let span = sum.as_numbers.span;
        let parsed =
            Parser::new(&source, span, true, &dialect, &control).whole_sum().at(&source, span)?;
        match &parsed.kind {
            ExprKind::Scientific(rest) => self.value(&rest.as_numbers),
            _ => self.value(&parsed),
        }
    }

    /// The part of a number before its `e`, if the rest is to be read as names and operators.
    fn as_mantissa(&self, number: Span) -> Option<Span> {
        let text = number.of(&self.source.text);
        let (mantissa, rest) = text.split_at(text.find(['e', 'E'])?);
        let (letter, exponent) = rest.split_at(1);
        let start = number.start as usize + mantissa.len();
        let name = lexer::tokens(&self.source.text[start..])
            .next()
            .filter(|own| own.kind == Kind::Name)?;
        let name = Spelling::new(name.span.of(&self.source.text[start..]));
        let is_bound = self.peek(&name.key).is_some();
        let is_split =
            self.session.peek_ring().is_some_and(|ring| !splittings(&name, ring).is_empty());
        let can_be_product = is_bound || is_split;
        if !can_be_product && self.peek(letter).is_none() {
            return None;
        }
        // Only a name such as e1 makes a product of what follows a point.
        let is_product = can_be_product
            && self.session.reading == Reading::Cell
            && !mantissa.ends_with('.')
            && (!mantissa.contains('.')
                || self.peek(letter).is_none()
                || is_bound && name.key != letter);
        let exponent = exponent.replace('−', "-");
        let as_number =
            format!("({}*10^{})", mantissa.trim_end_matches('.'), exponent.trim_start_matches('+'));
        let as_product = match exponent.split_at(1) {
            (sign @ ("+" | "-"), digits) => format!("{mantissa}*{letter} {sign} {digits}"),
            _ if is_bound => format!("{mantissa}*{}", name.written),
            _ => format!("{mantissa}*{letter}^{exponent}"),
        };
        let (read, other) =
            if is_product { (&as_product, &as_number) } else { (&as_number, &as_product) };
        let cause = if is_bound { &name.written } else { letter };
        self.control.warn(
            format!("{text} is read as {read}, and {cause} has a value"),
            format!("write {read} if that is meant, and else {other}"),
        );
        is_product.then_some(Span { end: start as u32, ..number })
    }
}

/// The places where a comment looks like Macaulay2's `L#1` or `L#i`.
pub(super) fn indices_in_comments(text: &str) -> impl Iterator<Item = Span> {
    let is_index = move |token: &Token| {
        let (before, comment) = (&text[..token.span.start as usize], token.span.of(text));
        let word = comment.split(|c: char| !c.is_alphanumeric()).nth(1).unwrap_or_default();
        token.kind == Kind::Comment
            && before.ends_with(|c: char| c.is_alphabetic() || matches!(c, ']' | ')'))
            && (word.chars().count() == 1 || word.parse::<u32>().is_ok())
    };
    let tokens = lexer::tokens(if text.contains('#') { text } else { "" });
    tokens.take_while(|token| token.kind != Kind::End).filter(is_index).map(|token| token.span)
}
