//! Multiplication by an element t, as an operator on a quotient of dimension zero over a finite field.

use super::dense::DenseMap;
use super::quotient::Quotient;
use super::shape;
use crate::algebra::{Column, Monomial, Polynomial, Ring};
use crate::control::{Control, Result, TryVec};
use crate::groebner::simd::{Arithmetic, with_arithmetic};

/// From this degree on, a sparse run that may fail is worth trying first.
const SPARSE_FROM: usize = 200;

/// The minimal polynomial of an element t of a quotient.
pub(crate) struct Powers {
    pub minimal: Polynomial,
    /// Each variable as a polynomial in t, if t was seen to generate the quotient.
    pub variables: Option<Vec<Polynomial>>,
}

/// The polynomials lie in the ring `line`. The basis is reduced and has these standard monomials.
pub(in crate::groebner) fn powers(
    basis: &[Polynomial],
    standard: &[Monomial],
    t: &Polynomial,
    line: &Ring,
    control: &Control,
) -> Result<Powers> {
    with_arithmetic!(line.field(), field => {
        let mut quotient = Quotient::new(field, basis, standard);
        if standard.len() >= SPARSE_FROM
            && let Some(found) = shape::coordinates(&mut quotient, t, control)?
        {
            let in_t = |g: &Vec<_>| Polynomial::from_dense(line, 0, g.iter().map(|c| field.scalar(c)));
            let variables = Some(found.variables.iter().map(in_t).collect());
            return Ok(Powers { minimal: in_t(&found.minimal), variables });
        }
        let matrix = shape::multiplication(&mut quotient, t, control)?;
        let minimal = DenseMap::of_powers(quotient, matrix).kernel(line, control)?.remove(0);
        Ok(Powers { minimal, variables: None })
    })
}

/// For each polynomial g in one variable, the normal form of g(t).
pub(in crate::groebner) fn normal_forms_at(
    basis: &[Polynomial],
    standard: &[Monomial],
    t: &Polynomial,
    polynomials: &[Polynomial],
    control: &Control,
) -> Result<Vec<Polynomial>> {
    with_arithmetic!(t.field(), field => {
        let values = values_at(&mut Quotient::new(field, basis, standard), t, polynomials, control)?;
        let column = |value: &Vec<_>| Column::collect(t.field(), value.iter().map(|c| field.scalar(c)));
        Ok(values.iter().map(|value| Polynomial::from_parts(t.ring(), standard, column(value))).collect())
    })
}

/// For each polynomial g in one variable, the reduced basis of I : g(t).
pub(in crate::groebner) fn quotients(
    basis: &[Polynomial],
    standard: &[Monomial],
    t: &Polynomial,
    divisors: &[Polynomial],
    control: &Control,
) -> Result<Vec<Vec<Polynomial>>> {
    with_arithmetic!(t.field(), field => {
        let mut quotient = Quotient::new(field, basis, standard);
        let (ring, values) = (quotient.ring, values_at(&mut quotient, t, divisors, control)?);
        let mut map = DenseMap::new(quotient);
        values.into_iter().map(|value| map.restarted_from(value).kernel(ring, control)).try_vec()
    })
}

/// For each polynomial g in one variable, the coordinates of g(t).
fn values_at<A: Arithmetic>(
    quotient: &mut Quotient<A>,
    t: &Polynomial,
    polynomials: &[Polynomial],
    control: &Control,
) -> Result<Vec<Vec<A::Entry>>> {
    let field = quotient.field;
    let matrix = shape::multiplication(quotient, t, control)?;
    let polynomials: Vec<_> = polynomials.iter().map(Polynomial::to_dense).try_vec()?;
    let mut power = quotient.dense(&quotient.ring.one());
    let mut values = vec![vec![A::Entry::default(); power.len()]; polynomials.len()];
    for k in 0..polynomials.iter().map(Vec::len).max().unwrap_or(0) {
        for (value, g) in values.iter_mut().zip(&polynomials) {
            if let Some(c) = g.get(k) {
                field.subtract_row(value, &field.neg(&field.entry(c)), &power);
            }
        }
        power = quotient.combination(&power, |i| &matrix[i], control)?;
    }
    Ok(values)
}
