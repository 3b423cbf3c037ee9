//! Ranges, and the items and parts of a value.

use super::coerce;
use crate::value::Value;
use engine::algebra::Matrix;
use engine::algebra::number::IBig;
use engine::control::{Control, Error, Result, TryVec, limits};

/// The integers, or the variables of a ring, in steps from the first up to the last at most.
pub fn range(
    first: &Value,
    last: &Value,
    step: IBig,
    control: &Control,
) -> Result<Box<dyn Iterator<Item = Value>>> {
    if let (Value::Polynomial(f, _), Value::Polynomial(g, _)) = (first, last)
        && let Some((first, last)) = first.as_named_variable().zip(last.as_named_variable())
    {
        let ring = f.ring();
        ring.require_same(g.ring())?;
        let variable = |place| Value::variable(ring, coerce::count(&place)?, control);
        let variables = progression(first.into(), last.into(), step)?.map(variable);
        return Ok(Box::new(variables.try_vec()?.into_iter()));
    }
    Ok(Box::new(progression(coerce::long_integer(first)?, coerce::long_integer(last)?, step)?))
}

fn progression(first: IBig, last: IBig, step: IBig) -> Result<impl Iterator<Item = Value>> {
    if step == IBig::ZERO {
        return Err(Error::invalid("the step of a range cannot be 0"));
    }
    // The division rounds towards 0, which is downwards wherever the range is not empty.
    let count = ((last - &first + &step) / &step).max(IBig::ZERO);
    let count = usize::try_from(count).ok().filter(|&count| count <= limits::LIST_LENGTH);
    let count = count
        .ok_or_else(|| Error::too_large("the range", format!("{} items", limits::LIST_LENGTH)))?;
    Ok((0..count).map(move |i| (&first + &step * i).into()))
}

/// The place, from 0, of the item, row or column that an integer picks.
fn place(index: &Value, thing: &str, count: usize) -> Result<usize> {
    match coerce::integer(index)? {
        i if (1..=count as i64).contains(&i) => Ok(i as usize - 1),
        i => Err(Error::invalid(format!(
            "there is no {thing} {i}: the {thing}s are numbered from 1 to {count}"
        ))),
    }
}

/// The places, from 0, of the rows or columns that an integer or a list of integers picks.
fn lines(index: &Value, line: &str, count: usize) -> Result<Vec<usize>> {
    let Value::List(several) = index else { return Ok(vec![place(index, line, count)?]) };
    several.items.iter().map(|index| place(index, line, count)).try_vec()
}

fn submatrix(matrix: &Matrix, rows: &Value, columns: &Value, control: &Control) -> Result<Matrix> {
    let rows = lines(rows, "row", matrix.height())?;
    let columns = lines(columns, "column", matrix.width())?;
    Matrix::try_from_fn(matrix.ring(), rows.len(), columns.len(), |i, j| {
        control.check().map(|()| matrix.get(rows[i], columns[j]).clone())
    })
}

/// `L[i]`, `L[a..b]`, `A[i, j]`, and `A[rows, columns]` with a list on either side.
pub fn index(target: &Value, indices: &[Value], control: &Control) -> Result<Value> {
    let place = |index, length| place(index, "item", length);
    if let (Value::Matrix(matrix), [i, j]) = (target, indices) {
        if let (Value::List(_), _) | (_, Value::List(_)) = (i, j) {
            return Ok(submatrix(matrix, i, j, control)?.into());
        }
        let entry = matrix.get(place(i, matrix.height())?, place(j, matrix.width())?);
        return Ok(entry.clone().into());
    }
    let [index] = indices else {
        return Err(Error::invalid(format!("{} takes one index", target.kind())));
    };
    if let Value::List(several) = index {
        let items = coerce::items(target, control)?;
        let picked = several.items.iter().map(|i| Ok(items[place(i, items.len())?].clone()));
        return Value::try_list(picked.try_vec()?);
    }
    // The other elements of a basis need not be made into values.
    if let Value::Basis(basis) = target {
        let element = &basis.elements[place(index, basis.elements.len())?];
        return Value::of_basis(basis, element, control);
    }
    let items = coerce::items(target, control)?;
    Ok(items[place(index, items.len())?].clone())
}
