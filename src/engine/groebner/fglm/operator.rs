//! Multiplication by an element t, as an operator on a quotient of dimension zero over a finite field.

use super::dense::DenseMap;
use super::quotient::Quotient;
use super::shape;
use crate::algebra::{Monomial, Polynomial, Ring};
use crate::control::{Control, Result, TryVec};
use crate::groebner::simd::{Arithmetic, with_arithmetic};

/// From this degree on, a sparse run that may fail is worth trying first.
const SPARSE_FROM: usize = 200;

/// The minimal polynomial of t, in the ring `line`. The basis is reduced and has these standard
/// monomials.
pub(in crate::groebner) fn minimal_polynomial(
    basis: &[Polynomial],
    standard: &[Monomial],
    t: &Polynomial,
    line: &Ring,
    control: &Control,
) -> Result<Polynomial> {
    with_arithmetic!(line.field(), field => {
        let mut quotient = Quotient::new(field, basis, standard);
        if standard.len() >= SPARSE_FROM
            && let Some(found) = shape::coordinates(&mut quotient, t, control)?
        {
            return Ok(Polynomial::from_dense(line, 0, found.minimal.iter().map(|c| field.scalar(c))));
        }
        let matrix = shape::multiplication(&mut quotient, t, control)?;
        Ok(DenseMap::of_powers(quotient, matrix).kernel(line, control)?.remove(0))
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
        annihilators(Quotient::new(field, basis, standard), t, divisors, control)
    })
}

fn annihilators<A: Arithmetic>(
    mut quotient: Quotient<A>,
    t: &Polynomial,
    divisors: &[Polynomial],
    control: &Control,
) -> Result<Vec<Vec<Polynomial>>> {
    let (field, ring) = (quotient.field, quotient.ring);
    let matrix = shape::multiplication(&mut quotient, t, control)?;
    let divisors: Vec<_> = divisors.iter().map(Polynomial::to_dense).try_vec()?;
    let mut power = quotient.dense(&ring.one());
    let mut values = vec![vec![A::Entry::default(); power.len()]; divisors.len()];
    for k in 0..divisors.iter().map(Vec::len).max().unwrap_or(0) {
        for (value, divisor) in values.iter_mut().zip(&divisors) {
            if let Some(c) = divisor.get(k) {
                field.subtract_row(value, &field.neg(&field.entry(c)), &power);
            }
        }
        power = quotient.combination(&power, |i| &matrix[i], control)?;
    }
    let mut map = DenseMap::new(quotient);
    values.into_iter().map(|value| map.restarted_from(value).kernel(ring, control)).try_vec()
}
