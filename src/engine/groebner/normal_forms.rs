//! Normal forms and interreduction, by a Macaulay matrix where that pays.

use super::f4::Reducer;
use super::simd::with_arithmetic;
use super::system::rank_of;
use super::textbook::reduced_basis;
use crate::algebra::{Polynomial, Ring, remainder, with_squaring};
use crate::control::{Arrange, Control, Result, Silent, TryVec};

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
    with_squaring(elements, basis, &|elements| by_steps(elements, basis, control), control)
}

/// The normal forms by cancelling one term after another.
fn by_steps(
    elements: &[Polynomial],
    basis: &[Polynomial],
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let by_division =
        |control: &Control| elements.iter().map(|f| remainder(f, basis, control)).try_vec();
    let Some(ring) = finite_ring_of(basis) else { return by_division(control) };
    // A matrix has to read the whole basis first, so it pays only for longer divisions.
    let size: usize = basis.iter().map(|g| g.len()).sum();
    let matrix_work =
        (MATRIX_SETUP_WORK + size / TERMS_READ_PER_UNIT).try_into().unwrap_or(u32::MAX);
    // A division spends a unit on each term at the least.
    let terms: usize = elements.iter().map(Polynomial::len).sum();
    if terms <= matrix_work as usize
        && let Some(done) = control.try_within_work(matrix_work, by_division)?
    {
        return Ok(done);
    }
    with_arithmetic!(ring.field(), field => {
        Reducer::new(field, rank_of(elements), basis, control)?.normal_forms(elements, control)
    })
}

/// Whether a smaller lead may divide a term in the tail of element k of an ascending basis. Among
/// many elements the search is left to the matrix, which has tables for it.
fn has_divisible_tail(basis: &[Polynomial], k: usize) -> bool {
    const FEW: usize = 64;
    let (g, packing) = (&basis[k], basis[k].packing());
    if basis.len() > FEW {
        return true;
    }
    // A lead that does not fit the packing divides none of its monomials.
    let leads = basis[..k].iter().filter_map(|smaller| packing.pack(smaller.lm()).ok());
    let leads = Vec::from_iter(leads.flatten());
    g.packed().skip(1).any(|m| packing.first_divisor(&leads, m).is_some())
}

/// The reduced basis, from a monic Gröbner basis.
pub(crate) fn interreduce(
    mut basis: Vec<Polynomial>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let Some(ring) = finite_ring_of(&basis).cloned() else {
        return reduced_basis(&basis, &mut Silent, control);
    };
    basis.arrange_by(|f, g| ring.order().compare(f.lm(), g.lm()).then(f.len().cmp(&g.len())));
    let mut minimal: Vec<Polynomial> = Vec::new();
    for g in basis {
        control.check()?;
        if !minimal.iter().any(|kept| kept.lm().divides(g.lm())) {
            minimal.push(g);
        }
    }
    let open = Vec::from_iter((0..minimal.len()).filter(|&k| has_divisible_tail(&minimal, k)));
    let tails = Vec::from_iter(open.iter().map(|&k| minimal[k].tail()));
    for (k, tail) in open.into_iter().zip(normal_forms(&tails, &minimal, control)?) {
        minimal[k] = minimal[k].head(1).add(&tail);
    }
    Ok(minimal)
}
