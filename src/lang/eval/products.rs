//! Evaluating products.

use super::evaluator::{Eval, Factor};
use super::storage::Evaluated;
use crate::syntax::diagnostic::{At, Outcome, Span};
use crate::syntax::tree::{Expr, ExprKind};
use values::operations::partial_product::Product;
use values::operations::{Operator, words};
use values::value::Value;

impl Eval<'_> {
    /// The operands are taken as words for as long as they and their product are words.
    #[inline(always)]
    pub fn product(&mut self, operands: &[(Operator, Expr)]) -> Outcome<Evaluated> {
        let mut total = 1;
        for (place, (operator, operand)) in operands.iter().enumerate() {
            if *operator == Operator::FloorDivide {
                self.require_sure_floor(operands, place)?;
            }
            let factor = match self.word(operand) {
                Some(word) => Evaluated::of_word(word),
                None => match self.one_factor(operand) {
                    Some(factor) => factor?,
                    None => return self.product_from(operands, place, total, None),
                },
            };
            let Some(next) = factor.word().and_then(|word| words::apply(total, *operator, word))
            else {
                return self.product_from(operands, place, total, Some(factor));
            };
            if *operator != Operator::Times && place + 1 < operands.len() {
                self.require_sure_divisor(operands, place, 1)?;
            }
            total = next;
        }
        Ok(Evaluated::of_word(total))
    }

    /// The product, given that of the words before a place, and perhaps the value of the operand
    /// there.
    #[inline(never)]
    fn product_from(
        &mut self,
        operands: &[(Operator, Expr)],
        first: usize,
        before: i64,
        mut value: Option<Evaluated>,
    ) -> Outcome<Evaluated> {
        let mut total = if first == 0 { Product::default() } else { Product::of(before.into()) };
        let mut factors = self.spare_factors.take();
        for (place, (operator, operand)) in operands.iter().enumerate().skip(first) {
            if *operator == Operator::FloorDivide && place > first {
                self.require_sure_floor(operands, place)?;
            }
            self.factors_unless_given(operand, value.take(), &mut factors)?;
            if *operator != Operator::Times {
                self.require_sure_divisor(operands, place, factors.len())?;
            }
            let span = operands[0].1.span.to(operand.span);
            self.multiply(&mut total, *operator, &mut factors, span)?;
        }
        self.spare_factors.give_back(factors);
        self.finish(total)
    }

    /// A name, a power, a negation or a call outside a product. It may still be several factors.
    #[inline(always)]
    pub fn lone_operand(&mut self, expr: &Expr) -> Outcome<Evaluated> {
        let value = self.one_factor(expr).transpose()?;
        // A product changes nothing but polynomials, and notes nothing but denominators.
        let has_ring = || self.accumulator.waiting().is_some_and(|value| value.ring().is_some());
        match value {
            Some(value) if matches!(expr.kind, ExprKind::Name(_)) || !has_ring() => Ok(value),
            _ => self.lone_factors(expr, value),
        }
    }

    #[inline(never)]
    fn lone_factors(&mut self, expr: &Expr, value: Option<Evaluated>) -> Outcome<Evaluated> {
        let (mut total, mut factors) = (Product::default(), self.spare_factors.take());
        self.factors_unless_given(expr, value, &mut factors)?;
        self.multiply(&mut total, Operator::Times, &mut factors, expr.span)?;
        self.spare_factors.give_back(factors);
        self.finish(total)
    }

    /// The value of an operand, if that is sure to be a single factor with no exponent that is
    /// kept apart. Otherwise nothing is evaluated.
    #[inline(always)]
    fn one_factor(&mut self, operand: &Expr) -> Option<Outcome<Evaluated>> {
        let outcome = match &operand.kind {
            ExprKind::Name(name) => {
                let value = self.bound(name)?.get(&self.control).cloned();
                value.map(|value| self.accumulator.put(value)).map_err(Into::into)
            }
            ExprKind::Power(sides) => {
                Ok(Evaluated::of_word(words::power(self.word(&sides[0])?, self.word(&sides[1])?)?))
            }
            ExprKind::Negation(inner) => Ok(Evaluated::of_word(-self.word(inner)?)),
            ExprKind::Call(call) => self.call_by_name(call, operand.span)?,
            _ => self.placed(operand),
        };
        Some(outcome.at(&self.source, operand.span))
    }

    fn factors_unless_given(
        &mut self,
        operand: &Expr,
        value: Option<Evaluated>,
        out: &mut Vec<Factor>,
    ) -> Outcome<()> {
        let Some(value) = value else {
            return self.factors(operand, out).at(&self.source, operand.span);
        };
        out.push((self.accumulator.take(value), None));
        self.control.check().at(&self.source, operand.span)
    }

    /// Applies the operator to the first factor, and multiplies by the others.
    fn multiply(
        &mut self,
        total: &mut Product,
        operator: Operator,
        factors: &mut Vec<Factor>,
        span: Span,
    ) -> Outcome<()> {
        for (i, (base, exponent)) in factors.drain(..).enumerate() {
            let operator = if i == 0 { operator } else { Operator::Times };
            let is_inverted = matches!(&exponent, Some(Value::Number(n)) if n.is_negative());
            let is_noted = self.divisors.is_some() && (operator == Operator::Divide || is_inverted);
            let divisor = is_noted.then(|| base.clone());
            self.note_denominator(&base);
            total.apply(operator, base, exponent, &self.control).at(&self.source, span)?;
            if let Some(divisor) = divisor {
                self.note_divisor(&divisor);
            }
        }
        Ok(())
    }

    fn finish(&mut self, total: Product) -> Outcome<Evaluated> {
        let is_new_ring = total.made_a_ring;
        let value = total.finish(&self.control)?;
        if let (Value::Ring(ring), true) = (&value, is_new_ring && !self.in_argument) {
            self.session.enter(ring, &self.control)?;
        }
        Ok(self.accumulator.put(value))
    }
}
