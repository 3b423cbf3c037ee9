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

pub(crate) fn have_root(a: &Value, b: &Value) -> bool {
    matches!(a, Value::Surd(_)) || matches!(b, Value::Surd(_))
}

pub fn function(value: &Value, ring: &Ring, control: &Control) -> Result<RationalFunction> {
    if let Value::RationalFunction(f) = value {
        return ring.require_same(f.ring()).map(|()| (**f).clone());
    }
    Ok(coerce::polynomial(value, ring, control)?.into())
}

pub(crate) fn surd_in(surd: &Surd, ring: &Ring, control: &Control) -> Result<Surd> {
    if let Some(radicand) = surd.radicand().filter(|_| !ring.field().is_real()) {
        let field = ring.field();
        let error =
            Error::invalid(format!("sqrt({radicand}) needs a ring over QQ, not over {field}"));
        return Err(error.with_hint(match field.characteristic().is_zero() {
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
    let Some((above, below)) = parts else {
        if quotient.numerator.is_zero() {
            return simplified(quotient.numerator.into(), control);
        }
        return Ok(Value::Surd(quotient.into()));
    };
    let (ring, function) = (above.ring(), RationalFunction::new(&above, &below, control)?);
    match function.as_constant().filter(|_| ring.arity() == 0) {
        Some(constant) => Ok(Value::scalar(ring, constant)),
        None if !ring.is_quotient() || function.as_polynomial().is_some() => Ok(function.into()),
        None => Err(in_quotient_ring(&above, &below)),
    }
}

pub(crate) fn in_quotient_ring(above: &Polynomial, below: &Polynomial) -> Error {
    mismatch::not_divisible(above, below, "a quotient ring has no rational functions").with_hint(
        "divide in the polynomial ring, and give the relations to solve or eliminate as equations",
    )
}

/// The reciprocal of a fraction, or of a polynomial of a polynomial ring.
pub fn inverse(value: &Value, ring: &Ring, control: &Control) -> Result<Value> {
    if let Value::Surd(fraction) = value {
        return simplified(fraction.inverse(control)?, control);
    }
    Ok(function(value, ring, control)?.inverse(control)?.into())
}
