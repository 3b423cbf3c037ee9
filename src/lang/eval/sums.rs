//! Evaluating sums. Summands are added as they come, so a long sum needs little more room than
//! its value.

use super::evaluator::Eval;
use super::storage::Evaluated;
use crate::syntax::diagnostic::{At, Outcome};
use crate::syntax::parser::Parser;
use crate::syntax::tree::{Expr, Summands};
use engine::algebra::{Polynomial, Ring, Sum};
use engine::control::Control;
use values::operations::{Sign, coerce, operators, words};
use values::value::Value;

impl Eval<'_> {
    /// The summands are added as words for as long as they and their sum are words.
    #[inline(always)]
    pub fn sum(&mut self, summands: &Summands) -> Outcome<Evaluated> {
        let mut total = 0;
        for (place, (sign, summand)) in summands.first.iter().enumerate() {
            let value = self.evaluate(summand)?;
            match value.word().and_then(|word| words::add(total, *sign, word)) {
                Some(sum) if place + 1 < summands.first.len() || summands.later.is_none() => {
                    total = sum;
                }
                _ => return self.sum_from(summands, place, total, value),
            }
        }
        Ok(Evaluated::of_word(total))
    }

    /// The sum, given that of the words before a place and the value of the summand there.
    #[inline(never)]
    fn sum_from(
        &mut self,
        summands: &Summands,
        place: usize,
        before: i64,
        value: Evaluated,
    ) -> Outcome<Evaluated> {
        let value = self.accumulator.take(value);
        let coming = self.signed(&summands.first[place], value)?;
        let mut held = Vec::with_capacity(2);
        held.extend((place > 0).then(|| Value::from(before)));
        let mut trees = summands.first[place + 1..].iter();
        let mut next = |eval: &mut Self| trees.next().map(|tree| eval.summand(tree)).transpose();
        let sum = if let Some(later) = &summands.later {
            let (source, control) = (self.source.clone(), self.control.clone());
            // The parser is boxed, since each level of a recursive function has this frame.
            let mut parser =
                Box::new(Parser::new(&source, later.span, true, &later.dialect, &control));
            parser.in_angles = later.in_angles;
            self.add_up(held, coming, &mut |eval| {
                if let Some(value) = next(eval)? {
                    return Ok(Some(value));
                }
                // The tree of the summand before is gone.
                parser.kept_summands = 0;
                parser.summand()?.map(|summand| eval.summand(&summand)).transpose()
            })?
        } else {
            self.add_up(held, coming, &mut next)?
        };
        Ok(self.accumulator.put(sum))
    }

    pub fn summand(&mut self, summand: &(Sign, Expr)) -> Outcome<Value> {
        let value = self.value(&summand.1)?;
        self.signed(summand, value)
    }

    fn signed(&mut self, (sign, summand): &(Sign, Expr), value: Value) -> Outcome<Value> {
        self.note_denominator(&value);
        match sign {
            Sign::Plus => Ok(value),
            Sign::Minus => operators::negate(&value, &self.control).at(&self.source, summand.span),
        }
    }

    /// What [`operators::sum`] makes of some numbers, one more value, and all that `next` yields.
    ///
    /// The meaning of `+` depends on all summands: `I + f + g` has two new generators, and constants
    /// beside an irrational number are added exactly. But where scalars alone lead up to a
    /// polynomial that is not constant, the elements of its ring that follow it may stand as one.
    fn add_up(
        &mut self,
        mut held: Vec<Value>,
        coming: Value,
        next: &mut dyn FnMut(&mut Self) -> Outcome<Option<Value>>,
    ) -> Outcome<Value> {
        let (mut are_scalars, mut coming) = (true, Some(coming));
        while let Some(value) = coming {
            are_scalars &= operators::is_element(&value);
            let begins_run = are_scalars
                && matches!(&value, Value::Polynomial(f, _) if f.as_constant().is_none());
            let ring = value.ring().filter(|_| begins_run).cloned();
            held.push(value);
            coming = next(self)?;
            let Some(ring) = ring else { continue };
            let control = &self.control.clone();
            let mut run = Sum::new(&ring, control);
            while let Some(f) = coming.as_ref().and_then(|f| exact_element(f, &ring, control)) {
                run.add(&f)?;
                coming = next(self)?;
            }
            if coming.is_none() && coerce::ring_among(&held) == Some(&ring) {
                for value in &held {
                    run.add(&coerce::polynomial(value, &ring, control)?)?;
                }
                return Ok(run.finish()?.into());
            }
            held.push(run.finish()?.into());
        }
        Ok(operators::sum(held, &self.control)?)
    }
}

/// The value as an element of the ring, if that brings no error. An error waits until all summands
/// have been evaluated.
fn exact_element(value: &Value, ring: &Ring, control: &Control) -> Option<Polynomial> {
    let is_candidate = matches!(value, Value::Polynomial(..) | Value::Number(_));
    is_candidate.then(|| coerce::polynomial(value, ring, control).ok())?
}
