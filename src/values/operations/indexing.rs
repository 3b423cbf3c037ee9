//! Ranges, and the items and parts of a value.

use super::coerce::{self, expected};
use crate::value::Value;
use engine::algebra::Rational;
use engine::algebra::number::IBig;
use engine::control::{Control, Error, Result, limits};

/// The integers, or the variables of a ring, from one to the other.
pub fn range(
    first: &Value,
    last: &Value,
    control: &Control,
) -> Result<Box<dyn Iterator<Item = Value>>> {
    if let (Value::Polynomial(f, _), Value::Polynomial(g, _)) = (first, last)
        && let Some((first, last)) = first.as_named_variable().zip(last.as_named_variable())
    {
        let ring = f.ring();
        ring.require_same(g.ring())?;
        let variables = (first..=last).map(|v| Value::variable(ring, v, control));
        return Ok(Box::new(variables.collect::<Result<Vec<_>>>()?.into_iter()));
    }
    let integer = |value| {
        coerce::number(value)
            .ok()
            .filter(Rational::is_integer)
            .map(|n| n.floor())
            .ok_or_else(|| expected("an integer", value))
    };
    let first = integer(first)?;
    let count = usize::try_from((integer(last)? - &first + IBig::ONE).max(IBig::ZERO))
        .ok()
        .filter(|&count| count <= limits::LIST_LENGTH);
    let count = count
        .ok_or_else(|| Error::too_large("the range", format!("{} items", limits::LIST_LENGTH)))?;
    Ok(Box::new((0..count).map(move |i| (&first + i).into())))
}

/// `L[i]`, `L[a..b]` and `A[i, j]`.
pub fn index(target: &Value, indices: &[Value], control: &Control) -> Result<Value> {
    let place = |index: &Value, length: usize| match coerce::integer(index)? {
        i if (1..=length as i64).contains(&i) => Ok(i as usize - 1),
        i => Err(Error::invalid(format!(
            "there is no item {i}: the items are numbered from 1 to {length}"
        ))),
    };
    match (target, indices) {
        (Value::Matrix(matrix), [i, j]) => {
            Ok(matrix.get(place(i, matrix.height())?, place(j, matrix.width())?).clone().into())
        }
        (_, [Value::List(several)]) => {
            let items = coerce::items(target, control)?;
            Value::try_list(
                several
                    .items
                    .iter()
                    .map(|i| Ok(items[place(i, items.len())?].clone()))
                    .collect::<Result<Vec<_>>>()?,
            )
        }
        (Value::Basis(basis), [i]) => {
            Value::of_basis(basis, &basis.elements[place(i, basis.elements.len())?], control)
        }
        (_, [i]) => coerce::items(target, control)
            .and_then(|items| Ok(items[place(i, items.len())?].clone())),
        _ => Err(Error::invalid(format!("{} takes one index", target.kind()))),
    }
}
