//! Tokens to expressions. The grammar stands at the head of `parser.rs`.

use super::diagnostic::{At, Diagnostic, Outcome, Span};
use super::dialect::Dialect;
use super::lexer::{Kind, SUPERSCRIPTS};
use super::parser::Parser;
use super::strings::unquoted;
use super::tree::{
    Application, Clause, Comparison, Comprehension, Conditional, Connective, Expr, ExprKind,
    LaterSummands, Range, Summands,
};
use engine::algebra::Rational;
use engine::algebra::number::{IBig, UBig};
use engine::control::{Error, Result};
use values::operations::{Operator, Relation, Sign};

const RELATIONS: &[(&str, Relation)] = &[
    ("==", Relation::Equal),
    ("!=", Relation::NotEqual),
    ("<", Relation::Less),
    ("<=", Relation::LessOrEqual),
    (">", Relation::Greater),
    (">=", Relation::GreaterOrEqual),
    ("in", Relation::In),
    ("∉", Relation::NotIn),
    ("⊆", Relation::Subset),
    ("⊇", Relation::Superset),
];
const SIGNS: &[(&str, Sign)] = &[("+", Sign::Plus), ("-", Sign::Minus)];
const OPERATORS: &[(&str, Operator)] = &[
    ("*", Operator::Times),
    ("/", Operator::Divide),
    ("//", Operator::FloorDivide),
    ("%", Operator::Remainder),
];

/// So many summands are kept as trees, which takes some megabytes. Later ones are kept as text.
const KEPT_SUMMANDS: usize = 10_000;
/// A sum keeps this many in any case, since a short text would save nothing.
const SHORT_SUM: usize = 2;

/// A decimal is exact.
fn number(text: &str) -> Result<Rational> {
    if let Ok(small) = text.parse::<i64>() {
        return Ok(small.into());
    }
    Rational::check_size(text.len() * 3)?;
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let digits: IBig =
        format!("{whole}{fraction}").parse().map_err(|_| Error::invalid("this is no number"))?;
    Ok(Rational::new(digits, UBig::from(10u8).pow(fraction.len())))
}

impl Parser<'_> {
    fn node(&self, start: Span, kind: ExprKind) -> Expr {
        Expr { kind, span: start.to(self.previous) }
    }

    pub fn expression(&mut self) -> Outcome<Expr> {
        if let Some(function) = self.anonymous_function()? {
            return Ok(function);
        }
        let chosen = self.disjunction()?;
        let keyword = self.ahead(0).span;
        if !self.operator("if") {
            return Ok(chosen);
        }
        let condition = self.disjunction()?;
        if !self.operator("else") {
            let error = Error::invalid("this `if` follows a value, and so needs an `else`").with_hint(
                "write a if c else b for a choice, and [a for a in L if c] for a filter; an `if` statement begins a line or follows a ;",
            );
            let has_ended = self.peek() == Kind::End;
            return Err(Diagnostic::placed(error, self.source, keyword).incomplete_if(has_ended));
        }
        let (start, otherwise) = (chosen.span, self.nested(Self::expression)?);
        let conditional = Conditional { chosen, condition, otherwise };
        Ok(self.node(start, ExprKind::Conditional(conditional.into())))
    }

    pub fn disjunction(&mut self) -> Outcome<Expr> {
        self.joined("or", Self::conjunction, |operands| ExprKind::Logic(Connective::Or, operands))
    }

    fn conjunction(&mut self) -> Outcome<Expr> {
        self.joined("and", Self::negation, |operands| ExprKind::Logic(Connective::And, operands))
    }

    /// Operands with this mark between them; one alone stands for itself.
    #[inline]
    fn joined(
        &mut self,
        mark: &'static str,
        operand: fn(&mut Self) -> Outcome<Expr>,
        kind: fn(Vec<Expr>) -> ExprKind,
    ) -> Outcome<Expr> {
        let first = operand(self)?;
        if self.peek() != Kind::Mark(mark) {
            return Ok(first);
        }
        let (start, mut operands) = (first.span, vec![first]);
        while self.operator(mark) {
            operands.push(operand(self)?);
        }
        Ok(self.node(start, kind(operands)))
    }

    /// What may stand in a list.
    fn item(&mut self) -> Outcome<Expr> {
        self.joined("=", Self::expression, ExprKind::Equation)
    }

    fn negation(&mut self) -> Outcome<Expr> {
        let start = self.ahead(0).span;
        if self.operator("not") {
            let operand = self.nested(Self::negation)?;
            return Ok(self.node(start, ExprKind::Not(operand.into())));
        }
        let (first, mut links) = (self.range()?, Vec::new());
        loop {
            let is_negated = self.ahead(1).kind == Kind::Mark("in") && self.eat("not");
            let Some(relation) = self.one_of(RELATIONS) else { break };
            links.push((if is_negated { Relation::NotIn } else { relation }, self.range()?));
        }
        Ok(self.chain_of_relations(first, links))
    }

    fn chain_of_relations(&self, first: Expr, links: Vec<(Relation, Expr)>) -> Expr {
        if links.is_empty() {
            return first;
        }
        self.node(first.span, ExprKind::Comparison(Comparison { first, links }.into()))
    }

    fn range(&mut self) -> Outcome<Expr> {
        let first = self.sum()?;
        if !self.operator("..") {
            return Ok(first);
        }
        self.in_range_end = true;
        let last = self.sum()?;
        self.in_range_end = false;
        let (mut step, mut could_be_product) = (None, false);
        if self.is_at_step() {
            self.advance();
            could_be_product = self.peek() != Kind::Number;
            step = Some(self.sum()?);
        }
        let start = first.span;
        Ok(self.node(start, ExprKind::Range(Range { first, last, step, could_be_product }.into())))
    }

    /// Whether the word `by` is ahead, and then the beginning of a value. `by(…)` is a call.
    fn is_at_step(&self) -> bool {
        let (word, next) = (self.ahead(0), self.ahead(1));
        let begins_value = matches!(next.kind, Kind::Number | Kind::Name | Kind::Mark("+" | "-"))
            || next.kind == Kind::Mark("(") && word.span.end != next.span.start;
        word.span.of(&self.source.text) == "by" && self.is_spaced() && begins_value
    }

    /// A sum that takes up all the tokens.
    pub fn whole_sum(&mut self) -> Outcome<Expr> {
        let sum = self.sum()?;
        self.expect_end("an operator or a comma").map(|()| sum)
    }

    fn sum(&mut self) -> Outcome<Expr> {
        let head = self.meet()?;
        if self.is_at_sign() { self.sum_after(head) } else { Ok(head) }
    }

    fn is_at_sign(&self) -> bool {
        matches!(self.peek(), Kind::Mark("+" | "-"))
    }

    /// The next summand with the sign before it, if the sum goes on.
    pub fn summand(&mut self) -> Outcome<Option<(Sign, Expr)>> {
        let Some(sign) = self.one_of(SIGNS) else { return Ok(None) };
        Ok(Some((sign, self.meet()?)))
    }

    /// Whether a sum that has so many summands as trees may have one more. The sums that run once
    /// share one allowance, so that a list of many polynomials is small too.
    fn has_room_after(&self, count: usize) -> bool {
        let kept = if self.is_repeated() { count } else { self.kept_summands };
        count < SHORT_SUM || kept < KEPT_SUMMANDS
    }

    fn sum_after(&mut self, head: Expr) -> Outcome<Expr> {
        let start = head.span;
        let mut first = vec![(Sign::Plus, head)];
        while self.has_room_after(first.len())
            && let Some(summand) = self.summand()?
        {
            first.push(summand);
            self.kept_summands += 1;
        }
        first.shrink_to_fit();
        let later = if self.is_at_sign() { Some(self.later_summands()?) } else { None };
        Ok(self.node(start, ExprKind::Sum(Box::new(Summands { first, later }))))
    }

    /// Checks the syntax of the rest of a sum.
    fn later_summands(&mut self) -> Outcome<LaterSummands> {
        let start = self.ahead(0).span;
        while self.summand()?.is_some() {}
        let (span, dialect) = (start.to(self.previous), self.dialect().clone());
        Ok(LaterSummands { span, dialect, in_angles: self.in_angles })
    }

    fn meet(&mut self) -> Outcome<Expr> {
        self.joined("∩", Self::product, ExprKind::Intersection)
    }

    fn product(&mut self) -> Outcome<Expr> {
        let first = self.signed()?;
        let Some(operator) = self.product_operator() else { return Ok(first) };
        let start = first.span;
        let mut operands = vec![(Operator::Times, first), (operator, self.signed()?)];
        while let Some(operator) = self.product_operator() {
            operands.push((operator, self.signed()?));
        }
        operands.shrink_to_fit();
        Ok(self.node(start, ExprKind::Product(operands)))
    }

    fn product_operator(&mut self) -> Option<Operator> {
        // The systems that write files mean a fraction or a comment by `//`.
        if self.peek() == Kind::Mark("//") && matches!(self.dialect(), Dialect::File(_)) {
            return None;
        }
        self.one_of(OPERATORS).or_else(|| self.is_juxtaposed().then_some(Operator::Times))
    }

    fn is_spaced(&self) -> bool {
        self.previous.end != self.ahead(0).span.start
    }

    /// In `for i in 1..3 print(i) end` the call begins the block, and is no factor. Two numbers
    /// side by side are no product either: `1 000` would silently be 0.
    fn is_juxtaposed(&self) -> bool {
        match self.peek() {
            Kind::Name if self.in_range_end && self.is_at_step() => false,
            Kind::Name if self.in_header && self.is_spaced() => {
                !matches!(self.ahead(1).kind, Kind::Mark("(" | "=" | ","))
            }
            Kind::Name | Kind::Mark("(" | "{" | "⟨" | "\\frac" | "√") => true,
            _ => false,
        }
    }

    fn signed(&mut self) -> Outcome<Expr> {
        let start = self.ahead(0).span;
        if let Some(sign) = self.one_of(SIGNS) {
            let operand = self.nested(Self::signed)?;
            return Ok(match sign {
                Sign::Plus => operand,
                Sign::Minus => self.node(start, ExprKind::Negation(operand.into())),
            });
        }
        let base = self.postfix()?;
        if !self.operator("^") {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        Ok(self.node(start, ExprKind::Power([base, exponent].into())))
    }

    fn postfix(&mut self) -> Outcome<Expr> {
        let (mut target, mut outer) = (self.primary()?, None);
        loop {
            let (start, is_spaced) = (target.span, self.is_spaced());
            let is_callable = match &target.kind {
                ExprKind::Name(_) => true,
                ExprKind::Call(_) | ExprKind::Index(_) => !is_spaced,
                ExprKind::Group(inner) => matches!(inner.kind, ExprKind::Function(_)),
                _ => false,
            };
            let kind = match self.peek() {
                Kind::Mark("(") if is_callable => {
                    ExprKind::Call(self.application(target, is_spaced, ")")?)
                }
                Kind::Mark("[") => ExprKind::Index(self.application(target, is_spaced, "]")?),
                Kind::Superscript => ExprKind::Power([target, self.superscript()?].into()),
                _ => break,
            };
            target = self.node(start, kind);
            outer = outer.or(Some(self.deepen()?));
        }
        self.depth = outer.unwrap_or(self.depth);
        Ok(target)
    }

    fn superscript(&mut self) -> Outcome<Expr> {
        let span = self.advance();
        let digit = |c| SUPERSCRIPTS.chars().zip('0'..='9').find(|(raised, _)| *raised == c);
        let lowered = |c| digit(c).map_or('-', |(_, digit)| digit);
        let text: String = span.of(&self.source.text).chars().map(lowered).collect();
        Ok(Expr { kind: ExprKind::Number(number(&text).at(self.source, span)?), span })
    }

    /// What stands between the bracket ahead and `close`.
    fn bracketed<T>(
        &mut self,
        close: &'static str,
        inside: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.advance();
        let in_header = std::mem::take(&mut self.in_header);
        let in_range_end = std::mem::take(&mut self.in_range_end);
        let in_angles = std::mem::replace(&mut self.in_angles, matches!(close, "⟩" | ">"));
        let parsed = self.nested(inside)?;
        (self.in_header, self.in_range_end, self.in_angles) = (in_header, in_range_end, in_angles);
        self.expect(close).map(|_| parsed)
    }

    /// Items between commas; one more comma may follow the last.
    fn commas<T>(
        &mut self,
        close: &'static str,
        mut item: impl FnMut(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let mut items = Vec::new();
        while self.peek() != Kind::Mark(close) {
            items.push(item(self)?);
            if !self.eat(",") {
                break;
            }
        }
        Ok(items)
    }

    fn application(
        &mut self,
        target: Expr,
        is_spaced: bool,
        close: &'static str,
    ) -> Outcome<Box<Application>> {
        let argument = |parser: &mut Self| {
            let is_keyword = parser.peek() == Kind::Name && parser.ahead(1).kind == Kind::Mark("=");
            let keyword = if is_keyword { Some(parser.name()?) } else { None };
            let has_keyword = is_keyword && parser.operator("=");
            let value = if has_keyword { parser.expression()? } else { parser.item()? };
            Ok((keyword, parser.comprehension_after(value)?))
        };
        let arguments = self.bracketed(close, |parser| parser.commas(close, argument))?;
        Ok(Box::new(Application { target, arguments, is_spaced }))
    }

    /// The item itself, unless `for` follows it.
    fn comprehension_after(&mut self, item: Expr) -> Outcome<Expr> {
        if self.peek() != Kind::Mark("for") {
            return Ok(item);
        }
        let (mut clauses, depth) = (Vec::new(), self.deepen()?);
        while let Some(is_loop) = self.one_of(&[("for", true), ("if", false)]) {
            self.deepen()?;
            clauses.push(if is_loop {
                Clause::For(self.names()?, self.expect("in").and_then(|_| self.disjunction())?)
            } else {
                Clause::If(self.disjunction()?)
            });
        }
        self.depth = depth;
        Ok(self.node(item.span, ExprKind::Comprehension(Box::new(Comprehension { item, clauses }))))
    }

    fn list(&mut self) -> Outcome<ExprKind> {
        let mut items = self.commas("]", Self::item)?;
        if items.len() == 1 && self.peek() == Kind::Mark("for") {
            return Ok(self.comprehension_after(items.remove(0))?.kind);
        }
        Ok(ExprKind::List(items))
    }

    fn number(&mut self) -> Outcome<ExprKind> {
        let span = self.advance();
        let text = span.of(&self.source.text);
        let Some((mantissa, exponent)) = text.split_once(['e', 'E']) else {
            return number(text).map(ExprKind::Number).at(self.source, span);
        };
        let parts = number(mantissa)
            .and_then(|mantissa| Ok((mantissa, number(&exponent.replace('−', "-"))?)));
        Ok(ExprKind::Exponential(parts.at(self.source, span)?.into()))
    }

    /// Round or curly brackets. With commas they make `several`, where that is allowed.
    fn group(
        &mut self,
        close: &'static str,
        several: Option<fn(Vec<Expr>) -> ExprKind>,
    ) -> Outcome<ExprKind> {
        self.bracketed(close, |parser| {
            let item = if close == "}" { Self::item } else { Self::expression };
            let first = item(parser)?;
            let Some(several) = several.filter(|_| parser.eat(",")) else {
                return Ok(ExprKind::Group(first.into()));
            };
            let rest = parser.commas(close, item)?;
            Ok(several([first].into_iter().chain(rest).collect()))
        })
    }

    /// Between `<` and `>` no relation but `==` can stand.
    fn generator(&mut self) -> Outcome<Expr> {
        let (first, mut links) = (self.range()?, Vec::new());
        while self.operator("==") {
            links.push((Relation::Equal, self.range()?));
        }
        Ok(self.chain_of_relations(first, links))
    }

    fn generated(&mut self, close: &'static str) -> Outcome<ExprKind> {
        let generator = |parser: &mut Self| {
            let value = parser.joined("=", Self::generator, ExprKind::Equation)?;
            if close == ">" { Ok(value) } else { parser.comprehension_after(value) }
        };
        self.bracketed(close, |parser| parser.commas(close, generator)).map(ExprKind::Generated)
    }

    fn primary(&mut self) -> Outcome<Expr> {
        self.control.check()?;
        let (start, source) = (self.ahead(0).span, self.source);
        let kind = match self.peek() {
            Kind::Number => self.number()?,
            Kind::Text => ExprKind::Text(unquoted(self.advance().of(&source.text)).into()),
            Kind::Name => ExprKind::Name(self.name()?),
            Kind::Mark("true" | "false") => {
                ExprKind::Bool(self.advance().of(&source.text) == "true")
            }
            Kind::Mark("(") => self.group(")", self.in_angles.then_some(ExprKind::Tuple))?,
            Kind::Mark("{") => self.group("}", Some(ExprKind::List))?,
            Kind::Mark("⟨") => self.generated("⟩")?,
            Kind::Mark("<") => self.generated(">")?,
            Kind::Mark("[") => self.bracketed("]", Self::list)?,
            Kind::Mark("\\frac") => {
                self.advance();
                let (above, below) = (self.nested(Self::primary)?, self.nested(Self::primary)?);
                let parts = vec![(Operator::Times, above), (Operator::Divide, below)];
                ExprKind::Group(self.node(start, ExprKind::Product(parts)).into())
            }
            Kind::Mark("√") => {
                ExprKind::call_of("sqrt", self.advance(), Some(self.nested(Self::primary)?))
            }
            _ => return Err(self.unexpected("a value")),
        };
        Ok(self.node(start, kind))
    }
}
