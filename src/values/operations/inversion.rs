//! The inverse of a matrix over a polynomial ring or a quotient of one.

use engine::algebra::text::brief;
use engine::algebra::{Coefficients, Matrix, Polynomial};
use engine::control::{Control, Error, Result};
use engine::ideal::Submodule;

/// The inverse of an element, if it is a unit of its ring.
fn reciprocal(f: &Polynomial, control: &Control) -> Result<Option<Polynomial>> {
    let ring = f.ring();
    if let Some(c) = f.as_constant().filter(|c| !c.is_zero()) {
        return Ok(Some(ring.constant(ring.field().inv(&c))));
    }
    let principal = Submodule::ideal(ring, [f.clone()]);
    let one = ring.one().normalized(control)?;
    if !ring.is_quotient() || !principal.contains(&one, control)? {
        return Ok(None);
    }
    Ok(principal.lift(&[one], control)?.pop())
}

pub fn inverse(matrix: &Matrix, control: &Control) -> Result<Matrix> {
    let ring = matrix.ring();
    let singular = || Error::invalid("this matrix has no inverse, since its determinant is 0");
    let (numerator, denominator) = matrix.scaled_inverse(control)?.ok_or_else(singular)?;
    let Some(factor) = reciprocal(&denominator.moved(ring, control)?, control)? else {
        let determinant = matrix.determinant(control)?;
        if determinant.is_zero() {
            return Err(singular());
        }
        let error = Error::invalid(format!(
            "this matrix has no inverse over its ring, since its determinant {} is no unit",
            brief(&determinant)
        ));
        let hint = "entries can be fractions in parameters, as after K = QQ(a, b) in inverse(matrix([[a, b], [1, 1]]))";
        return Err(if ring.is_quotient() { error } else { error.with_hint(hint) });
    };
    if !ring.is_quotient() {
        return numerator.scaled(&factor, control);
    }
    numerator.map(ring, |entry| entry.moved(ring, control)?.mul(&factor, control))
}
