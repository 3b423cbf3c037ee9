//! Numbers shown as decimals.

use super::coerce;
use crate::value::{Origin, Value};
use engine::algebra::{Field, Ring};
use engine::control::{Control, Error, Result, limits};
use engine::solve::{Algebraic, Approximation};

/// What has decimals, as an error says it.
pub const WANTED: &str = "a fraction, a square root or a coordinate from solve";

/// The value as a number of significant digits.
pub fn digits(value: &Value) -> Result<usize> {
    match coerce::natural(value)? {
        0 => Err(Error::invalid("digits= is at least 1")),
        digits if digits <= limits::DIGITS as u64 => Ok(digits as usize),
        _ => Err(Error::too_large("the number of digits", limits::DIGITS)),
    }
}

/// The same exact number, shown with so many significant digits. A list, a vector or a matrix
/// gives the list of its items, each shown so.
pub fn decimal(value: &Value, digits: usize, control: &Control) -> Result<Value> {
    if let Value::List(_) | Value::Vector(..) | Value::Matrix(_) = value {
        let items = coerce::list_of(value, control, |item| decimal(item, digits, control))?;
        return Value::try_list(items);
    }
    Ok(match coerce::exact(value, control)? {
        Some(Algebraic::Irrational(number)) => {
            Value::Irrational(number.with_digits(digits, control)?)
        }
        Some(Algebraic::Rational(number)) if number.is_integer() => number.into(),
        Some(Algebraic::Rational(number)) => {
            let shown = Approximation::of_fraction(&number, digits);
            let constant = Ring::scalars(Field::rationals()).constant(number.into());
            Value::Polynomial(constant, Origin::Decimal(shown.into()))
        }
        None => return Err(coerce::expected(WANTED, value)),
    })
}
