//! Equality, order and membership, for every kind of value.

use super::operators::{self, is_module, is_scalar, ring_of, undefined};
use super::{coerce, fractions, mismatch};
use crate::value::Value;
use engine::control::{Control, Error, Result};
use engine::solve::RealParts;
use std::cmp::Ordering;

pub fn equal(a: &Value, b: &Value, control: &Control) -> Result<bool> {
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
        (Value::Text(a), Value::Text(b)) | (Value::Markdown(a), Value::Markdown(b)) => a == b,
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

fn item_by_item(
    a: &[Value],
    b: &[Value],
    compare: impl Fn(&Value, &Value) -> Result<Ordering>,
) -> Result<Ordering> {
    let mut verdicts = a.iter().zip(b).map(|(a, b)| compare(a, b));
    verdicts.find(|verdict| *verdict != Ok(Ordering::Equal)).unwrap_or(Ok(a.len().cmp(&b.len())))
}

/// Numbers by their real and then imaginary parts, polynomials by their monomials and then coefficients,
/// rational functions by their denominators and then numerators, lists item by item.
pub fn ordering(a: &Value, b: &Value, control: &Control) -> Result<Ordering> {
    control.check()?;
    match (a, b, coerce::exact(a, control)?.zip(coerce::exact(b, control)?)) {
        (.., Some((a, b))) => a.compare(&b, RealParts::Exactly, control),
        (Value::Text(a), Value::Text(b), _) => Ok(a.cmp(b)),
        (Value::List(a), Value::List(b), _) => {
            item_by_item(&a.items, &b.items, |a, b| ordering(a, b, control))
        }
        (Value::Irrational(_), Value::Polynomial(..) | Value::RationalFunction(_), _) => {
            Ok(Ordering::Less)
        }
        (Value::Polynomial(..) | Value::RationalFunction(_), Value::Irrational(_), _) => {
            Ok(Ordering::Greater)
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

/// Which polynomials that are not constant may be compared.
#[derive(Clone, Copy, PartialEq)]
pub enum Ranked {
    /// Those of `<` and its kin, which go by the ring's order.
    Monomials,
    /// Those of `min` and `max`, which go as in a sorted list.
    Polynomials,
}

/// The error for a scalar that is no real number.
fn no_size(value: &Value) -> Error {
    let Value::Polynomial(f, _) = value else { return no_truth_value() };
    let Some(constant) = f.as_constant() else { return no_truth_value() };
    if constant.as_function().is_some() {
        return Error::invalid("a function of the parameters has no size to compare")
            .with_hint("give the parameters values first, with subs");
    }
    let field = f.field().constants();
    Error::invalid(format!("an element of {field} has no size to compare")).with_hint(
        match field.is_finite() {
            true => mismatch::RESIDUE_HINT,
            false => "its generator stands for any root of its polynomial; solve over QQ gives real numbers",
        },
    )
}

fn no_truth_value() -> Error {
    Error::invalid("an inequality with a polynomial or a rational function has no truth value")
        .with_hint(format!(
            "give the variables values with subs, or compare two monomials, as in lm(f) < lm(g); {}",
            mismatch::RELATIONS_HINT
        ))
}

/// The verdict for `<`, `min` and `max`. Every scalar has a place in a sorted list, but only a real
/// number has a size. Lists go item by item.
pub fn inequality(a: &Value, b: &Value, ranked: Ranked, control: &Control) -> Result<Ordering> {
    if let (Value::List(a), Value::List(b)) = (a, b) {
        return item_by_item(&a.items, &b.items, |a, b| inequality(a, b, ranked, control));
    }
    let is_ranked = |value: &Value| match value {
        Value::Polynomial(f, _) if f.as_constant().is_none() => {
            ranked == Ranked::Polynomials || f.len() == 1 && f.lc().is_one()
        }
        _ => false,
    };
    // The 1 of a ring is the least in a list of monomials.
    let is_one = |value: &Value| {
        ranked == Ranked::Polynomials
            && matches!(value, Value::Polynomial(f, _) if f.as_constant().is_some_and(|c| c.is_one()))
    };
    let are_ranked = is_ranked(a) && (is_ranked(b) || is_one(b)) || is_one(a) && is_ranked(b);
    if are_ranked || !a.is_scalar() || !b.is_scalar() {
        return ordering(a, b, control);
    }
    let real = |value: &Value| {
        coerce::require_real(coerce::exact(value, control)?.ok_or_else(|| no_size(value))?, control)
    };
    real(a)?.compare(&real(b)?, RealParts::Exactly, control)
}

pub fn compare(operator: &str, a: &Value, b: &Value, control: &Control) -> Result<bool> {
    Ok(match operator {
        "in" => contains(a, b, control)?,
        "∉" => !contains(a, b, control)?,
        "⊆" => is_subset(a, b, control)?,
        "⊇" => is_subset(b, a, control)?,
        "==" => equal(a, b, control)?,
        "!=" => !equal(a, b, control)?,
        "<" => inequality(a, b, Ranked::Monomials, control)?.is_lt(),
        "<=" => inequality(a, b, Ranked::Monomials, control)?.is_le(),
        ">" => inequality(a, b, Ranked::Monomials, control)?.is_gt(),
        _ => inequality(a, b, Ranked::Monomials, control)?.is_ge(),
    })
}
