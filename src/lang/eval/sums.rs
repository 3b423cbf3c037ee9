//! Evaluating sums. Summands are added as they come, so a long sum needs little more room than
//! its value.

use super::evaluator::Eval;
use crate::syntax::diagnostic::{At, Outcome};
use crate::syntax::parser::Parser;
use crate::syntax::tree::{Expr, Summands};
use engine::algebra::{Polynomial, Ring, Sum};
use engine::control::Control;
use values::operations::{Sign, coerce, operators};
use values::value::Value;

impl Eval<'_> {
    pub fn sum(&mut self, summands: &Summands) -> Outcome<Value> {
        let source = self.source.clone();
        let control = self.control.clone();
        let mut first = summands.first.iter();
        // The parser is boxed, since each level of a recursive function has this frame.
        let mut later = summands.later.as_ref().map(|later| {
            let mut parser =
                Box::new(Parser::new(&source, later.span, true, &later.dialect, &control));
            parser.in_angles = later.in_angles;
            parser
        });
        let next = || {
            if let Some(summand) = first.next() {
                return self.signed(summand).map(Some);
            }
            let Some(parser) = &mut later else { return Ok(None) };
            // The tree of the summand before is gone.
            parser.kept_summands = 0;
            parser.summand()?.map(|summand| self.signed(&summand)).transpose()
        };
        add_up(next, &control)
    }

    fn signed(&mut self, (sign, summand): &(Sign, Expr)) -> Outcome<Value> {
        let value = self.value(summand)?;
        self.note_denominator(&value);
        match sign {
            Sign::Plus => Ok(value),
            Sign::Minus => operators::negate(&value, &self.control).at(&self.source, summand.span),
        }
    }
}

/// What [`operators::sum`] makes of all the values that `next` yields.
///
/// The meaning of `+` depends on all summands: `I + f + g` has two new generators, and constants
/// beside an irrational number are added exactly. But where scalars alone lead up to a polynomial
/// that is not constant, the elements of its ring that follow it may stand as one.
fn add_up(mut next: impl FnMut() -> Outcome<Option<Value>>, control: &Control) -> Outcome<Value> {
    let mut held = Vec::new();
    let mut are_scalars = true;
    let mut coming = next()?;
    while let Some(value) = coming {
        are_scalars &= operators::is_element(&value);
        let begins_run =
            are_scalars && matches!(&value, Value::Polynomial(f, _) if f.as_constant().is_none());
        let ring = value.ring().filter(|_| begins_run).cloned();
        held.push(value);
        coming = next()?;
        let Some(ring) = ring else { continue };
        let mut run = Sum::new(&ring, control);
        while let Some(f) = coming.as_ref().and_then(|value| exact_element(value, &ring, control)) {
            run.add(&f)?;
            coming = next()?;
        }
        if coming.is_none() && coerce::ring_among(&held) == Some(&ring) {
            for value in &held {
                run.add(&coerce::polynomial(value, &ring, control)?)?;
            }
            return Ok(run.finish()?.into());
        }
        held.push(run.finish()?.into());
    }
    Ok(operators::sum(held, control)?)
}

/// The value as an element of the ring, if that brings no error. An error waits until all summands
/// have been evaluated.
fn exact_element(value: &Value, ring: &Ring, control: &Control) -> Option<Polynomial> {
    let is_candidate = matches!(value, Value::Polynomial(..) | Value::Number(_));
    is_candidate.then(|| coerce::polynomial(value, ring, control).ok())?
}
