//! Arithmetic in which a rational function or a square root takes part.

use super::{coerce, mismatch};
use crate::value::Value;
use engine::algebra::{Polynomial, RationalFunction, Ring};
use engine::control::{Control, Error, Result};
use engine::solve::{Surd, SurdFraction, number_field_hint};

/// Whether it is a scalar that is neither a number nor a polynomial.
pub fn is_fraction(value: &Value) -> bool {
    matches!(value, Value::RationalFunction(_) | Value::Surd(_))
}

pub fn function(value: &Value, ring: &Ring, control: &Control) -> Result<RationalFunction> {
    if let Value::RationalFunction(f) = value {
        return ring.require_same(f.ring()).map(|()| (**f).clone());
    }
    Ok(coerce::polynomial(value, ring, control)?.into())
}

pub(crate) fn surd_in(surd: &Surd, ring: &Ring, control: &Control) -> Result<Surd> {
    if let Some(radicand) = surd.radicand().filter(|_| !ring.field().is_real()) {
        let error = Error::invalid(format!(
            "sqrt({radicand}) needs a ring over QQ, not over {}",
            ring.field()
        ));
        return Err(error.with_hint(match ring.field().characteristic().is_zero() {
            true => number_field_hint(radicand),
            false => format!(
                "no root is the principal one here; take a further unknown r with r^2 = {radicand}"
            ),
        }));
    }
    surd.map(ring, |f| coerce::into_ring(f, ring, control))
}

/// Any scalar as a quotient.
pub fn quotient(value: &Value, ring: &Ring, control: &Control) -> Result<SurdFraction> {
    let Value::Surd(fraction) = value else { return Ok(function(value, ring, control)?.into()) };
    Ok(SurdFraction {
        numerator: surd_in(&fraction.numerator, ring, control)?,
        denominator: surd_in(&fraction.denominator, ring, control)?,
    })
}

/// The value of the simplest kind that can hold a quotient.
pub fn simplified(quotient: SurdFraction, control: &Control) -> Result<Value> {
    let parts = quotient.numerator.as_polynomial().zip(quotient.denominator.as_polynomial());
    Ok(match parts {
        None if quotient.numerator.is_zero() => simplified(quotient.numerator.into(), control)?,
        None => Value::Surd(quotient.into()),
        Some((above, below)) => {
            let function = RationalFunction::new(&above, &below, control)?;
            match function.as_constant().filter(|_| above.ring().arity() == 0) {
                Some(constant) => Value::scalar(above.ring(), constant),
                None if above.ring().is_quotient() && function.as_polynomial().is_none() => {
                    return Err(in_quotient_ring(&above, &below));
                }
                None => function.into(),
            }
        }
    })
}

pub(crate) fn in_quotient_ring(above: &Polynomial, below: &Polynomial) -> Error {
    mismatch::not_divisible(above, below, "a quotient ring has no rational functions").with_hint(
        "divide in the polynomial ring, and give the relations to solve or eliminate as equations",
    )
}

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Add,
    Multiply,
}

pub(crate) fn combine(
    operation: Operation,
    a: &Value,
    b: &Value,
    ring: &Ring,
    control: &Control,
) -> Result<Value> {
    if [a, b].iter().any(|value| matches!(value, Value::Surd(_))) {
        let (f, g) = (quotient(a, ring, control)?, quotient(b, ring, control)?);
        let result = match operation {
            Operation::Add => f.add(&g, control),
            Operation::Multiply => f.mul(&g, control),
        };
        return simplified(result?, control);
    }
    let (f, g) = (function(a, ring, control)?, function(b, ring, control)?);
    match operation {
        Operation::Add => f.add(&g, control),
        Operation::Multiply => f.mul(&g, control),
    }
    .map(Value::from)
}

/// The reciprocal of a fraction, or of a polynomial of a polynomial ring.
pub fn inverse(value: &Value, ring: &Ring, control: &Control) -> Result<Value> {
    if let Value::Surd(fraction) = value {
        return simplified(fraction.inverse(control)?, control);
    }
    Ok(function(value, ring, control)?.inverse(control)?.into())
}
