//! Equations as values, and their images under a map.

use super::{comparison, fractions};
use crate::value::{Equation, Value};
use engine::control::{Control, Error, Result, TryVec};
use engine::solve::Surd;

/// Sides that cannot be those of an equation leave only the truth value.
pub fn equation(
    sides: Vec<Value>,
    is_comparison: bool,
    divisors: Vec<Surd>,
    control: &Control,
) -> Result<Value> {
    let mut holds = true;
    for pair in sides.windows(2) {
        holds = holds && comparison::equal(&pair[0], &pair[1], control)?;
    }
    if !sides.iter().all(Value::is_side) {
        return Ok(holds.into());
    }
    Ok(Value::Equation(Equation { sides, holds, is_comparison, divisors }.into()))
}

pub(crate) fn pole() -> Error {
    Error::invalid("the denominator becomes 0 here, so this is a pole")
}

/// The equation of the images of the sides, which must not be taken at a pole.
pub fn image(
    given: &Equation<Value>,
    map: &dyn Fn(&Value) -> Result<Value>,
    control: &Control,
) -> Result<Value> {
    let mut divisors = Vec::new();
    for divisor in &given.divisors {
        let image = map(&fractions::simplified(divisor.clone().into(), control)?)?;
        if comparison::equal(&image, &0i64.into(), control)? {
            return Err(pole());
        }
        divisors.extend(numerator(&image));
    }
    let sides = given.sides.iter().map(map).try_vec()?;
    equation(sides, given.is_comparison, divisors, control)
}

/// The numerator of a scalar, if a variable occurs in that numerator.
pub fn numerator(value: &Value) -> Option<Surd> {
    let numerator: Surd = if let Value::Polynomial(f, _) = value {
        f.clone().into()
    } else if let Value::RationalFunction(f) = value {
        f.numerator().clone().into()
    } else {
        let Value::Surd(fraction) = value else { return None };
        fraction.numerator.clone()
    };
    (!numerator.is_constant()).then_some(numerator)
}
