//! Ranges, and the items and parts of a value.

use super::coerce;
use crate::value::Value;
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
    let first = coerce::long_integer(first)?;
    let count = usize::try_from((coerce::long_integer(last)? - &first + IBig::ONE).max(IBig::ZERO))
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
    if let (Value::Matrix(matrix), [i, j]) = (target, indices) {
        return Ok(matrix
            .get(place(i, matrix.height())?, place(j, matrix.width())?)
            .clone()
            .into());
    }
    let [index] = indices else {
        return Err(Error::invalid(format!("{} takes one index", target.kind())));
    };
    if let Value::List(several) = index {
        let items = coerce::items(target, control)?;
        let picked = several.items.iter().map(|i| Ok(items[place(i, items.len())?].clone()));
        return Value::try_list(picked.collect::<Result<Vec<_>>>()?);
    }
    // The other elements of a basis need not be made into values.
    if let Value::Basis(basis) = target {
        let element = &basis.elements[place(index, basis.elements.len())?];
        return Value::of_basis(basis, element, control);
    }
    let items = coerce::items(target, control)?;
    Ok(items[place(index, items.len())?].clone())
}
