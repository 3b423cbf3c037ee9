//! Normal forms and interreduction, by a Macaulay matrix where that pays.

use super::f4::Reducer;
use super::simd::with_arithmetic;
use super::system::rank_of;
use super::textbook::reduced_basis;
use crate::algebra::{Polynomial, Ring, remainder};
use crate::control::{Control, Result, Silent};

/// What setting up any matrix costs, in the units of [`Control::spend`].
const MATRIX_SETUP_WORK: usize = 200;
/// Reading so many terms of the basis into a matrix costs one more unit.
const TERMS_READ_PER_UNIT: usize = 4;

/// The ring of a basis that is not empty, if its field is finite.
fn finite_ring_of(basis: &[Polynomial]) -> Option<&Ring> {
    basis.first().map(Polynomial::ring).filter(|ring| ring.field().is_finite())
}

/// The normal forms by a Gröbner basis in the same ring.
pub(crate) fn normal_forms(
    elements: &[Polynomial],
    basis: &[Polynomial],
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let by_division =
        |control: &Control| elements.iter().map(|f| remainder(f, basis, control)).collect();
    let Some(ring) = finite_ring_of(basis) else {
        return by_division(control);
    };
    // A matrix has to read the whole basis first, so it pays only for longer divisions.
    let size: usize = basis.iter().map(|g| g.len()).sum();
    let matrix_work =
        (MATRIX_SETUP_WORK + size / TERMS_READ_PER_UNIT).try_into().unwrap_or(u32::MAX);
    if let Some(done) = control.try_within_work(matrix_work, by_division)? {
        return Ok(done);
    }
    with_arithmetic!(ring.field(), field => {
        let mut reducer = Reducer::new(field, ring, rank_of(elements), basis, control)?;
        reducer.normal_forms(elements, control)
    })
}

/// The reduced basis, from a monic Gröbner basis.
pub(super) fn interreduce(
    mut basis: Vec<Polynomial>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let Some(ring) = finite_ring_of(&basis).cloned() else {
        return reduced_basis(&basis, &mut Silent, control);
    };
    basis.sort_by(|f, g| ring.order().compare(f.lm(), g.lm()).then(f.len().cmp(&g.len())));
    let mut minimal: Vec<Polynomial> = Vec::new();
    for g in basis {
        control.check()?;
        if !minimal.iter().any(|kept| kept.lm().divides(g.lm())) {
            minimal.push(g);
        }
    }
    let tails: Vec<_> = minimal.iter().map(Polynomial::tail).collect();
    let tails = normal_forms(&tails, &minimal, control)?;
    Ok(minimal.iter().zip(tails).map(|(g, tail)| g.head(1).add(&tail)).collect())
}
