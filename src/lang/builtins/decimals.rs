//! Numbers shown as decimals.

use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::{Field, Ring};
use engine::control::{Control, Error, Result, limits};
use engine::solve::{Algebraic, Approximation};
use values::operations::coerce;
use values::value::{Origin, Value};

/// The significant digits that `digits=` asks for.
pub(super) fn digits(call: &Call) -> Outcome<usize> {
    let digits = call.keyword("digits", |value| match coerce::natural(value)? {
        0 => Err(Error::invalid("digits= is at least 1")),
        many if many > limits::DIGITS as u64 => {
            Err(Error::too_large("the number of digits", limits::DIGITS))
        }
        digits => Ok(digits as usize),
    })?;
    Ok(digits.unwrap_or(Approximation::USUAL_DIGITS))
}

pub(super) fn decimal(call: &mut Call) -> Outcome<Value> {
    let digits = digits(call)?;
    call.get(0, |value| with_digits(value, digits, &call.control))
}

fn with_digits(value: &Value, digits: usize, control: &Control) -> Result<Value> {
    if let Value::List(_) | Value::Vector(..) | Value::Matrix(_) = value {
        let items = coerce::list_of(value, control, |item| with_digits(item, digits, control))?;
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
        None => {
            return Err(coerce::expected(
                "a fraction, a square root or a coordinate from solve",
                value,
            ));
        }
    })
}
