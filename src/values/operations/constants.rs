//! Constants of a ring, where making a polynomial of each would cost more than the arithmetic.

use crate::value::Value;
use engine::algebra::{Coefficients, Column, Field, Matrix, Ring, Scalar};
use engine::control::{Control, Result};

/// An operation on constants over a finite field, of which one may be written as a word. The result
/// takes the packed monomial of an operand, which spares the work of making polynomials.
pub(super) fn of_constants(
    [a, b]: [&Value; 2],
    operation: fn(&Field, &Scalar, &Scalar) -> Scalar,
) -> Option<Value> {
    let model = [a, b]
        .into_iter()
        .find_map(|value| if let Value::Polynomial(f, _) = value { Some(f) } else { None })?;
    let (ring, field) = (model.ring(), model.field());
    if model.len() != 1 || ring.is_quotient() || !field.is_finite() {
        return None;
    }
    let constant = |value: &Value| {
        let Value::Polynomial(f, _) = value else { return Some(field.integer(value.as_word()?)) };
        f.as_constant().filter(|_| f.ring() == ring)
    };
    let result = operation(field, &constant(a)?, &constant(b)?);
    Some(model.with_coefficients(ring, Column::single(field, result)).into())
}

/// The matrix, if the rows are lists of one length that hold numbers and constants of the ring.
pub(super) fn constant_matrix(
    rows: &[Value],
    ring: &Ring,
    control: &Control,
) -> Result<Option<Matrix>> {
    let (Some(Value::List(first)), false) = (rows.first(), ring.is_quotient()) else {
        return Ok(None);
    };
    let (field, prime, width) = (ring.field(), ring.field().word_prime(), first.items.len());
    let constant = |entry: &Value| {
        if let Value::Number(number) = entry {
            return field.rational(number).ok();
        }
        let Value::Polynomial(f, _) = entry else { return None };
        f.as_constant().filter(|_| f.ring() == ring)
    };
    let mut entries = Vec::new();
    for (i, row) in rows.iter().enumerate() {
        control.check()?;
        let Value::List(row) = row else { return Ok(None) };
        if row.items.len() != width {
            return Ok(None);
        }
        if i == 1 {
            Matrix::require_room(rows.len(), width, control)?;
            entries.reserve_exact((rows.len() - 1) * width);
        }
        for entry in &row.items {
            if let Some((p, word)) = prime.zip(entry.as_word()) {
                entries.push(Scalar::from_word(p.of_signed(word)));
            } else {
                let Some(c) = constant(entry) else { return Ok(None) };
                entries.push(c);
            }
        }
    }
    Ok(Some(Matrix::of_constants(ring, rows.len(), width, entries)))
}
