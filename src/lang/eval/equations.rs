//! Evaluating comparisons and equations, and noting what they divide by.
//!
//! The value of `(x^2 - 1)/(x - 1)` is x + 1, but an equation that has it as a side says nothing
//! at x = 1. So the divisors are noted while a side is evaluated. Those inside an index or most
//! calls are not, since `numerator(f/g)` and `subs(1/x, x, y)` do not divide by them.

use super::evaluator::Eval;
use super::storage::Evaluated;
use crate::syntax::diagnostic::{At, Outcome};
use crate::syntax::tree::{Comparison, Expr, ExprKind};
use engine::control::TryVec;
use engine::solve::Surd;
use values::operations::equations::{equation, numerator};
use values::operations::{Relation, coerce, comparison, words};
use values::value::Value;

impl Eval<'_> {
    /// The outcome of a job, with the divisors that it noted.
    pub fn noting_divisors<T>(
        &mut self,
        job: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<(T, Vec<Surd>)> {
        let outer = self.divisors.replace(Vec::new());
        let outcome = job(self);
        let noted = std::mem::replace(&mut self.divisors, outer);
        Ok((outcome?, noted.unwrap_or_default()))
    }

    /// Notes the denominator of a summand or a factor.
    pub fn note_denominator(&mut self, operand: &Value) {
        let Some(divisors) = &mut self.divisors else { return };
        if let Value::RationalFunction(f) = operand {
            divisors.push(f.denominator().clone().into());
        } else if let Value::Surd(fraction) = operand
            && !fraction.denominator.is_constant()
        {
            divisors.push(fraction.denominator.clone());
        }
    }

    pub fn note_divisor(&mut self, divisor: &Value) {
        if let Some(divisors) = &mut self.divisors {
            divisors.extend(numerator(divisor));
        }
    }

    /// `f = g`, or a longer chain.
    pub fn equation(&mut self, sides: &[&Expr]) -> Outcome<Value> {
        let side = |eval: &mut Self, expr: &Expr| {
            let value = eval.value(expr)?;
            if value.is_side() {
                return Ok(value);
            }
            let hint = "the sides are numbers, polynomials, rational functions, vectors or matrices; == compares any values";
            let error = coerce::expected("a side of an equation", &value).with_hint(hint);
            Err(error).at(&eval.source, expr.span)
        };
        let (sides, divisors) =
            self.noting_divisors(|eval| sides.iter().map(|expr| side(eval, expr)).try_vec())?;
        Ok(equation(sides, false, divisors, &self.control)?)
    }

    /// A chain of `==` remembers its sides. Like any chain it stops where it is false, unless an
    /// element of a ring has come by then.
    pub fn comparison(&mut self, chain: &Comparison) -> Outcome<Value> {
        if chain.links.iter().any(|(relation, _)| *relation != Relation::Equal) {
            return Ok(self.holds(chain)?.into());
        }
        let (sides, divisors) = self.noting_divisors(|eval| {
            let mut sides = Vec::with_capacity(chain.links.len() + 1);
            sides.push(eval.value(&chain.first)?);
            for (_, operand) in &chain.links {
                if let [.., left, right] = &sides[..]
                    && sides.iter().all(|side| side.ring().is_none())
                    && !comparison::equal(left, right, &eval.control)?
                {
                    return Ok(None);
                }
                sides.push(eval.value(operand)?);
            }
            Ok(Some(sides))
        })?;
        let Some(sides) = sides else { return Ok(false.into()) };
        Ok(equation(sides, true, divisors, &self.control)?)
    }

    #[inline(always)]
    pub fn holds(&mut self, chain: &Comparison) -> Outcome<bool> {
        let mut left = self.evaluate(&chain.first)?;
        for (place, (relation, operand)) in chain.links.iter().enumerate() {
            let is_range = matches!(operand.kind, ExprKind::Range(_));
            let Some(word) = left.word().filter(|_| !is_range) else {
                return self.links_hold(left, None, &chain.links[place..]);
            };
            let right = self.evaluate(operand)?;
            match right.word().and_then(|other| words::compare(word, *relation, other)) {
                Some(true) => left = right,
                Some(false) => return Ok(false),
                None => return self.links_hold(left, Some(right), &chain.links[place..]),
            }
        }
        Ok(true)
    }

    /// The rest of a chain, from where it is no longer one of words. `next` is the operand of the
    /// first link, if that has been evaluated.
    #[inline(never)]
    fn links_hold(
        &mut self,
        left: Evaluated,
        mut next: Option<Evaluated>,
        links: &[(Relation, Expr)],
    ) -> Outcome<bool> {
        let mut left = self.accumulator.take(left);
        for (relation, operand) in links {
            let right = match (next.take(), links, &operand.kind) {
                (Some(right), ..) => self.accumulator.take(right),
                (None, [(Relation::In | Relation::NotIn, _)], ExprKind::Range(range)) => {
                    let items = self.range(range).at(&self.source, operand.span)?;
                    if let Some(is_item) = left.as_word().and_then(|word| items.has_word(word)) {
                        return Ok(is_item == (*relation == Relation::In));
                    }
                    items.into_list(&self.control).at(&self.source, operand.span)?
                }
                (None, ..) => self.value(operand)?,
            };
            if !comparison::compare(*relation, &left, &right, &self.control)? {
                return Ok(false);
            }
            left = right;
        }
        Ok(true)
    }
}
