//! Normal forms of high powers by repeated squaring, where a division would take a step for each degree.

use super::division::remainder;
use super::{Polynomial, Term};
use crate::algebra::{Monomial, Row};
use crate::control::{Control, Result, TryVec};

/// Squaring takes some products for each term. It pays from this degree for each term on,
/// if the degree is also so many times that of the leads.
const DEGREE_PER_TERM: u64 = 512;
const DEGREE_PER_LEAD: u64 = 16;

/// Finds normal forms by cancelling one term after another.
type Steps<'a> = &'a dyn Fn(&[Polynomial]) -> Result<Vec<Polynomial>>;

/// The normal forms by a Gröbner basis. Only high powers are not left to `by_steps`.
pub(crate) fn with_squaring(
    elements: &[Polynomial],
    basis: &[Polynomial],
    by_steps: Steps,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let is_high: Vec<bool> = elements.iter().map(|f| has_high_powers(f, basis)).collect();
    if !is_high.contains(&true) {
        return by_steps(elements);
    }
    let low = |(f, &is_high): (&Polynomial, _)| if is_high { f.ring().zero() } else { f.clone() };
    let mut forms = by_steps(&Vec::from_iter(elements.iter().zip(&is_high).map(low)))?;
    let part = |term: Term| {
        by_squaring(&term.monomial, basis, by_steps, control)?.scale(&term.coefficient, control)
    };
    for (k, f) in elements.iter().enumerate().filter(|(k, _)| is_high[*k]) {
        forms[k] = Polynomial::sum(f.ring(), &f.terms().map(part).try_vec()?);
    }
    Ok(forms)
}

/// The degree up to which a divisor is so far below f that squaring pays. There is none unless f has
/// few terms, of a high degree.
pub(crate) fn low_degree_for(f: &Polynomial) -> Option<u64> {
    // Most polynomials have their exponents packed into bytes, and need no closer look.
    let degree = (f.width().bits > 8).then(|| f.top_weight(&Row::Degree))?? as u64;
    (degree >= DEGREE_PER_TERM * f.len() as u64).then_some(degree / DEGREE_PER_LEAD)
}

/// Whether the normal form of f is better found by squaring.
fn has_high_powers(f: &Polynomial, basis: &[Polynomial]) -> bool {
    low_degree_for(f).is_some_and(|low| {
        let mut leads = basis.iter().map(Polynomial::lm).filter(|lead| lead.total_degree() <= low);
        leads.any(|lead| f.monomials().any(|m| lead.divides(&m)))
    })
}

/// The positions that a division can reach from one, which comes first.
fn positions_reached(position: usize, basis: &[Polynomial]) -> Vec<usize> {
    let mut reached = vec![position];
    let mut done = 0;
    while let Some(&from) = reached.get(done) {
        for to in basis.iter().filter(|g| g.lm().position() == from).flat_map(|g| g.positions()) {
            if !reached.contains(&to) {
                reached.push(to);
            }
        }
        done += 1;
    }
    reached
}

/// The normal form of a monomial, from the binary digits of its exponents. If t·eᵢ reduces to
/// Σ aᵢⱼ·eⱼ for each position i, then t²·eᵢ reduces to Σ aᵢⱼ·t·eⱼ. So a matrix is squared, which for
/// an ideal has one entry.
fn by_squaring(
    m: &Monomial,
    basis: &[Polynomial],
    by_steps: Steps,
    control: &Control,
) -> Result<Polynomial> {
    let (ring, positions) = (basis[0].ring(), positions_reached(m.position(), basis));
    let rank = positions.iter().max().map_or(0, |last| last + 1);
    let unit_vector = |&position: &usize| ring.monomial(Monomial::one(ring.arity()).at(position));
    let mut rows = Vec::from_iter(positions.iter().map(unit_vector));
    let top = m.exponents().iter().max().and_then(|e| e.checked_ilog2()).unwrap_or(0);
    for bit in (0..=top).rev() {
        let digits = Monomial::new(0, m.exponents().iter().map(|e| e >> bit & 1));
        let square = |row: &Polynomial| {
            // A product of a polynomial with itself is the quicker one.
            let entries = if rank == 1 { vec![row.clone()] } else { row.entries(rank) };
            let products = positions.iter().zip(&rows).map(|(&j, t)| entries[j].mul(t, control));
            Polynomial::sum(ring, &products.try_vec()?).shift(&digits)
        };
        rows = by_steps(&rows.iter().map(square).try_vec()?)?;
    }
    Ok(rows.swap_remove(0))
}

impl Polynomial {
    /// In a quotient ring, the normal form, taken in each position; elsewhere the same element.
    pub fn normalized(self, control: &Control) -> Result<Self> {
        if !self.ring().is_quotient() {
            return Ok(self);
        }
        let relations = &self.ring().relations_in_rank(self.rank());
        if !has_high_powers(&self, relations) {
            return remainder(&self, relations, control);
        }
        let by_steps =
            |list: &[Self]| list.iter().map(|f| remainder(f, relations, control)).try_vec();
        let in_cover = [self.reordered(&self.ring().cover())];
        Ok(with_squaring(&in_cover, relations, &by_steps, control)?[0].reordered(self.ring()))
    }
}
