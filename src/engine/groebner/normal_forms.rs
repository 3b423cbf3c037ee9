//! Normal forms and interreduction, by a Macaulay matrix where that pays.

use super::f4::Reducer;
use super::simd::with_arithmetic;
use super::system::rank_of;
use super::textbook::reduced_basis;
use crate::algebra::{Monomial, Polynomial, Ring, Row, Term, remainder};
use crate::control::{Arrange, Control, Result, Silent, TryVec};

/// What setting up any matrix costs, in the units of [`Control::spend`].
const MATRIX_SETUP_WORK: usize = 200;
/// Reading so many terms of the basis into a matrix costs one more unit.
const TERMS_READ_PER_UNIT: usize = 4;
/// A division takes a step for each degree, and squaring some products for each term. It pays from
/// this degree for each term on, if the degree is also so many times that of the leads.
const DEGREE_PER_TERM: u64 = 512;
const DEGREE_PER_LEAD: u64 = 16;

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
    let is_high: Vec<bool> = elements.iter().map(|f| has_high_powers(f, basis)).collect();
    if !is_high.contains(&true) {
        return by_steps(elements, basis, control);
    }
    let low = |(f, &is_high): (&Polynomial, _)| if is_high { f.ring().zero() } else { f.clone() };
    let mut forms =
        by_steps(&Vec::from_iter(elements.iter().zip(&is_high).map(low)), basis, control)?;
    let part =
        |term: Term| by_squaring(&term.monomial, basis, control)?.scale(&term.coefficient, control);
    for (k, f) in elements.iter().enumerate().filter(|(k, _)| is_high[*k]) {
        forms[k] = Polynomial::sum(f.ring(), &f.terms().map(part).try_vec()?);
    }
    Ok(forms)
}

/// Whether a polynomial has so few terms, and of so high a degree, that squaring pays.
fn has_high_powers(f: &Polynomial, basis: &[Polynomial]) -> bool {
    let Some(degree) = f.top_weight(&Row::Degree).map(|degree| degree as u64) else { return false };
    let is_high = degree >= DEGREE_PER_TERM * f.len() as u64;
    let is_low =
        |g: &Polynomial| g.rank() <= 1 && g.lm().total_degree() <= degree / DEGREE_PER_LEAD;
    is_high && f.rank() <= 1 && !basis.is_empty() && basis.iter().all(is_low)
}

/// The normal form of a monomial, from the binary digits of its exponents.
fn by_squaring(m: &Monomial, basis: &[Polynomial], control: &Control) -> Result<Polynomial> {
    let top = m.exponents().iter().max().and_then(|e| e.checked_ilog2()).unwrap_or(0);
    (0..=top).rev().try_fold(basis[0].ring().one(), |power, bit| {
        let digits = Monomial::new(0, m.exponents().iter().map(|e| e >> bit & 1));
        Ok(by_steps(&[power.mul(&power, control)?.shift(&digits)?], basis, control)?.remove(0))
    })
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
    if let Some(done) = control.try_within_work(matrix_work, by_division)? {
        return Ok(done);
    }
    with_arithmetic!(ring.field(), field => {
        Reducer::new(field, rank_of(elements), basis, control)?.normal_forms(elements, control)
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
    basis.arrange_by(|f, g| ring.order().compare(f.lm(), g.lm()).then(f.len().cmp(&g.len())));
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
