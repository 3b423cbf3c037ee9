//! Equations as values, and their images under a map.

use super::{comparison, fractions};
use crate::value::{Equation, Value};
use engine::control::{Control, Error, Result};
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
    let sides = given.sides.iter().map(map).collect::<Result<_>>()?;
    equation(sides, given.is_comparison, divisors, control)
}

/// That of a scalar in which a variable occurs.
pub fn numerator(value: &Value) -> Option<Surd> {
    let numerator = match value {
        Value::Polynomial(f, _) => f.clone().into(),
        Value::RationalFunction(f) => f.numerator().clone().into(),
        Value::Surd(own) => own.numerator.clone(),
        _ => return None,
    };
    Some(numerator).filter(|own: &Surd| !own.is_constant())
}
