//! Equality, order and membership, for every kind of value.

use super::operators::{self, is_module, is_scalar, ring_of, undefined};
use super::{coerce, fractions};
use crate::control::{Control, Error, Result};
use crate::solve::RealParts;
use crate::value::Value;
use std::cmp::Ordering;

pub(super) fn equal(a: &Value, b: &Value, control: &Control) -> Result<bool> {
    control.check()?;
    let ring = || ring_of(a, b);
    Ok(match (a, b) {
        (Value::Number(a), Value::Number(b)) => a == b,
        (Value::Irrational(_), _) | (_, Value::Irrational(_)) => {
            let numbers = coerce::exact(a, control)?.zip(coerce::exact(b, control)?);
            numbers.map_or(Ok(false), |(a, b)| a.equals(&b, control))?
        }
        (Value::Nothing, Value::Nothing) => true,
        (Value::Equation(a), Value::Equation(b)) if !a.is_comparison && !b.is_comparison => {
            equal(&Value::list(a.sides.clone()), &Value::list(b.sides.clone()), control)?
        }
        (Value::Bool(_) | Value::Equation(_), Value::Bool(_) | Value::Equation(_)) => {
            a.as_truth() == b.as_truth()
        }
        (Value::Surd(_), _) | (_, Value::Surd(_)) if fractions::are_operands(&[a, b]) => {
            let difference =
                operators::sum(vec![a.clone(), operators::negate(b, control)?], control)?;
            fractions::quotient(&difference, &ring(), control)?.numerator.is_zero()
        }
        _ if fractions::are_operands(&[a, b]) => {
            fractions::function(a, &ring(), control)? == fractions::function(b, &ring(), control)?
        }
        (Value::Text(a), Value::Text(b)) => a == b,
        (Value::Field(a), Value::Field(b)) => a == b,
        (Value::Ring(a), Value::Ring(b)) => a == b,
        (Value::Series(a), Value::Series(b)) => a == b,
        (Value::Map(a), Value::Map(b)) => a == b,
        (Value::Betti(a), Value::Betti(b)) => a == b,
        (Value::Vector(..), Value::Vector(..)) => {
            coerce::vector(a, &ring(), control)? == coerce::vector(b, &ring(), control)?
        }
        (Value::Matrix(_), Value::Matrix(_)) => {
            coerce::matrix(a, &ring(), control)? == coerce::matrix(b, &ring(), control)?
        }
        (Value::List(_), Value::List(_) | Value::Basis(_)) | (Value::Basis(_), Value::List(_)) => {
            let (a, b) = (coerce::items(a, control)?, coerce::items(b, control)?);
            a.len() == b.len()
                && a.iter()
                    .zip(b.iter())
                    .map(|(a, b)| equal(a, b, control))
                    .find(|same| *same != Ok(true))
                    .unwrap_or(Ok(true))?
        }
        (Value::Vector(v, _), zero @ Value::Number(_))
        | (zero @ Value::Number(_), Value::Vector(v, _))
            if coerce::integer(zero) == Ok(0) =>
        {
            v.element.is_zero()
        }
        _ if is_scalar(a) && is_scalar(b) => {
            coerce::polynomial(a, &ring(), control)? == coerce::polynomial(b, &ring(), control)?
        }
        _ if is_module(a) || is_module(b) => coerce::module(a, &ring(), control)?
            .equals(&coerce::module(b, &ring(), control)?, control)?,
        _ => coerce::order(a)
            .and_then(|a| Ok(a == coerce::order(b)?))
            .map_err(|_| undefined("compare", a, b))?,
    })
}

/// Numbers by their real and then imaginary parts, polynomials by their monomials and then coefficients,
/// rational functions by their denominators and then numerators, lists item by item.
pub(super) fn ordering(a: &Value, b: &Value, control: &Control) -> Result<Ordering> {
    control.check()?;
    match (a, b, coerce::exact(a, control)?.zip(coerce::exact(b, control)?)) {
        (.., Some((a, b))) => a.compare(&b, RealParts::Exactly, control),
        (Value::Text(a), Value::Text(b), _) => Ok(a.cmp(b)),
        (Value::List(a), Value::List(b), _) => {
            let mut verdicts = a.items.iter().zip(&b.items).map(|(a, b)| ordering(a, b, control));
            verdicts
                .find(|verdict| *verdict != Ok(Ordering::Equal))
                .unwrap_or(Ok(a.items.len().cmp(&b.items.len())))
        }
        _ if is_scalar(a) && is_scalar(b) => {
            let ring = ring_of(a, b);
            let (f, g) =
                (coerce::polynomial(a, &ring, control)?, coerce::polynomial(b, &ring, control)?);
            if let Some((a, b)) = f.as_constant().zip(g.as_constant()) {
                return Ok(ring.field().compare(&a, &b));
            }
            Ok(f.compare(&g))
        }
        _ if fractions::are_operands(&[a, b]) => {
            let ring = ring_of(a, b);
            let key = |value| {
                let f = fractions::function(value, &ring, control)?;
                Ok::<_, Error>(Value::list([f.denominator().clone(), f.numerator().clone()]))
            };
            ordering(&key(a)?, &key(b)?, control)
        }
        _ if is_module(a) && is_module(b) => {
            Err(undefined("order", a, b).with_hint("I ⊆ J and is_subset(I, J) test for inclusion"))
        }
        _ => Err(undefined("order", a, b)),
    }
}

fn contains(item: &Value, container: &Value, control: &Control) -> Result<bool> {
    let ring = || ring_of(container, item);
    match container {
        Value::Subalgebra(algebra) => {
            Ok(algebra.express(&coerce::polynomial(item, &ring(), control)?, control)?.is_some())
        }
        _ if is_module(container) => {
            let module = coerce::module(container, &ring(), control)?;
            module.contains(&coerce::element(item, module.ring(), module.rank(), control)?, control)
        }
        _ => coerce::items(container, control)?
            .iter()
            .map(|own| equal(item, own, control))
            .find(|same| *same != Ok(false))
            .unwrap_or(Ok(false)),
    }
}

/// Two lists could be meant as sets, so one side has to be an ideal or a submodule.
fn is_subset(a: &Value, b: &Value, control: &Control) -> Result<bool> {
    if !is_module(a) && !is_module(b) {
        return Err(Error::invalid(format!(
            "⊆ compares ideals, but these are {} and {}",
            a.kind(),
            b.kind()
        ))
        .with_hint(
            "write ⟨f, g⟩ or ideal(L) for an ideal, and all([a in M for a in L]) for lists",
        ));
    }
    let ring = ring_of(a, b);
    coerce::module(a, &ring, control)?.is_subset(&coerce::module(b, &ring, control)?, control)
}

/// The verdict for `<`, `min` and `max`. Functions of parameters have a place in a sorted list, but
/// which of two is the smaller depends on the parameters' values.
pub(super) fn inequality(a: &Value, b: &Value, control: &Control) -> Result<Ordering> {
    let varies = |value: &Value| {
        matches!(value, Value::Polynomial(f, _)
            if f.as_constant().is_some_and(|c| c.as_function().is_some()))
    };
    if varies(a) || varies(b) {
        return Err(Error::invalid("a function of the parameters has no size to compare")
            .with_hint("give the parameters values first, with subs"));
    }
    ordering(a, b, control)
}

pub(super) fn compare(operator: &str, a: &Value, b: &Value, control: &Control) -> Result<bool> {
    Ok(match operator {
        "in" => contains(a, b, control)?,
        "∉" => !contains(a, b, control)?,
        "⊆" => is_subset(a, b, control)?,
        "⊇" => is_subset(b, a, control)?,
        "==" => equal(a, b, control)?,
        "!=" => !equal(a, b, control)?,
        "<" => inequality(a, b, control)?.is_lt(),
        "<=" => inequality(a, b, control)?.is_le(),
        ">" => inequality(a, b, control)?.is_gt(),
        _ => inequality(a, b, control)?.is_ge(),
    })
}
