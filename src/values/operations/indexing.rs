//! Ranges, and the items and parts of a value.

use super::coerce;
use crate::value::{List, Value};
use engine::algebra::Matrix;
use engine::algebra::number::IBig;
use engine::control::{Control, Error, Result, TryVec, limits};
use std::ops::Range;
use std::sync::Arc;

/// The items of a loop, one at a time.
pub struct Sequence {
    items: Items,
    places: Range<usize>,
}

enum Items {
    /// The first of some integers and their step. The distance between any two fits a word.
    Words(i64, i64),
    Integers(IBig, IBig),
    Listed(Arc<List>),
}

impl Sequence {
    pub fn of(value: Value, control: &Control) -> Result<Self> {
        if let Value::List(list) = value {
            return Ok(Self { places: 0..list.items.len(), items: Items::Listed(list) });
        }
        Self::of(Value::list(coerce::items(&value, control)?.into_owned()), control)
    }

    /// Whether an integer is among the items, if that is plain without running through them.
    pub fn has_word(&self, word: i64) -> Option<bool> {
        let Items::Words(first, step) = self.items else { return None };
        let distance = word.checked_sub(first)?;
        let place = usize::try_from(distance.checked_div(step)?);
        Some(distance % step == 0 && place.is_ok_and(|place| self.places.contains(&place)))
    }

    pub fn into_list(self, control: &Control) -> Result<Value> {
        control.reserve(self.len().saturating_mul(size_of::<Value>()))?;
        Value::try_list(self)
    }
}

impl Iterator for Sequence {
    type Item = Value;

    #[inline(always)]
    fn next(&mut self) -> Option<Value> {
        let place = self.places.next()?;
        Some(match &self.items {
            Items::Words(first, step) => (first + step * place as i64).into(),
            Items::Integers(first, step) => (first + step * place).into(),
            Items::Listed(list) => list.items[place].clone(),
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.places.size_hint()
    }
}

impl ExactSizeIterator for Sequence {}

/// The integers, or the variables of a ring, in steps from the first up to the last at most.
pub fn range(first: &Value, last: &Value, step: IBig, control: &Control) -> Result<Sequence> {
    if let (Value::Polynomial(f, _), Value::Polynomial(g, _)) = (first, last)
        && let Some((first, last)) = first.as_named_variable().zip(last.as_named_variable())
    {
        let ring = f.ring();
        ring.require_same(g.ring())?;
        let variable = |place| Value::variable(ring, coerce::count(&place)?, control);
        let variables = progression(first.into(), last.into(), step)?.map(variable);
        return Sequence::of(Value::list(variables.try_vec()?), control);
    }
    progression(coerce::long_integer(first)?, coerce::long_integer(last)?, step)
}

fn progression(first: IBig, last: IBig, step: IBig) -> Result<Sequence> {
    if step == IBig::ZERO {
        return Err(Error::invalid("the step of a range cannot be 0"));
    }
    let word = |n: &IBig| i64::try_from(n).ok().filter(|n| n.unsigned_abs() < 1 << 61);
    // The division rounds towards 0, which is downwards wherever the range is not empty.
    let (count, items) = match [&first, &last, &step].map(word) {
        [Some(first), Some(last), Some(step)] => {
            (((last - first + step) / step).max(0).try_into().ok(), Items::Words(first, step))
        }
        _ => {
            let count = ((last - &first + &step) / &step).max(IBig::ZERO);
            (usize::try_from(count).ok(), Items::Integers(first, step))
        }
    };
    let count = count.filter(|&count| count <= limits::LIST_LENGTH);
    let count = count
        .ok_or_else(|| Error::too_large("the range", format!("{} items", limits::LIST_LENGTH)))?;
    Ok(Sequence { items, places: 0..count })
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
        control.check().map(|()| matrix.entry(rows[i], columns[j]))
    })
}

/// `L[i]`, if L is a list that has this item.
#[inline]
pub fn item(target: &Value, index: i64) -> Option<&Value> {
    let Value::List(list) = target else { return None };
    list.items.get(usize::try_from(index).ok()?.checked_sub(1)?)
}

/// `L[i]`, `L[a..b]`, `A[i, j]`, and `A[rows, columns]` with a list on either side.
pub fn index(target: &Value, indices: &[Value], control: &Control) -> Result<Value> {
    let place = |index, length| place(index, "item", length);
    if let (Value::Matrix(matrix), [i, j]) = (target, indices) {
        if let (Value::List(_), _) | (_, Value::List(_)) = (i, j) {
            return Ok(submatrix(matrix, i, j, control)?.into());
        }
        return Ok(matrix.entry(place(i, matrix.height())?, place(j, matrix.width())?).into());
    }
    let [index] = indices else {
        return Err(Error::invalid(format!("{} takes one index", target.kind())));
    };
    if let Value::List(several) = index {
        let items = coerce::items(target, control)?;
        let picked = several.items.iter().map(|i| Ok(items[place(i, items.len())?].clone()));
        return Value::try_list(picked.try_vec()?);
    }
    // The other rows, entries or elements need not be made into values.
    if let Value::Matrix(matrix) = target {
        let i = place(index, matrix.height())?;
        return Ok(Value::list((0..matrix.width()).map(|j| matrix.entry(i, j))));
    }
    if let Value::Vector(vector, _) = target {
        let i = place(index, vector.rank)?;
        return Ok(vector.element.in_positions(|at| at == i).displaced(-(i as isize)).into());
    }
    if let Value::Submodule(module) = target {
        let generators = module.generators();
        return Ok(Value::of_module(module, generators[place(index, generators.len())?].clone()));
    }
    if let Value::Basis(basis) = target {
        let element = &basis.elements[place(index, basis.elements.len())?];
        return Value::of_basis(basis, element, control);
    }
    let items = coerce::items(target, control)?;
    Ok(items[place(index, items.len())?].clone())
}
