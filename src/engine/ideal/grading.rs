//! The degrees of the positions of a free module.
//!
//! A submodule has the degrees that it was made with as long as it is homogeneous for them, and
//! otherwise the least non-negative ones that make it homogeneous, if any do.

use super::Submodule;
use crate::algebra::monomials::Degree;
use crate::algebra::{Polynomial, Ring};
use crate::control::{Control, Error, Result};
use std::sync::Arc;

impl Submodule {
    /// The same module, with its bases, in a free module that has other degrees.
    pub fn with_shifts(&self, shifts: Vec<Degree>) -> Self {
        Self { shifts: self.shifts.as_ref().map(|_| Arc::from(shifts)), ..self.clone() }
    }

    /// The degrees for the sum or the intersection of two modules, whichever comes first.
    pub(super) fn common_shifts(&self, other: &Self) -> Vec<Degree> {
        if self.shifts() == other.shifts() {
            return self.shifts().to_vec();
        }
        let generators = [self.generators(), other.generators()].concat();
        let candidates = [self.shifts(), other.shifts()];
        fitting_shifts(&self.ring, self.shifts().len(), &candidates, &generators)
    }

    /// This module's degrees if the elements are homogeneous for them, and else [`least_shifts`].
    pub(super) fn shifts_for(&self, elements: &[Polynomial]) -> Vec<Degree> {
        fitting_shifts(&self.ring, self.shifts().len(), &[self.shifts()], elements)
    }

    /// The module under degrees for which it is homogeneous, if there are any. A module is
    /// homogeneous exactly when its reduced basis is, whatever the generators are.
    pub(super) fn graded(&self, control: &Control) -> Result<Option<Self>> {
        if self.system(self.ring.order()).is_homogeneous() {
            return Ok(Some(self.clone()));
        }
        let basis = self.any_basis(control)?.in_cover;
        let shifts = self.shifts_for(&basis);
        Ok(are_homogeneous(&self.ring, &shifts, &basis).then(|| self.with_shifts(shifts)))
    }

    pub fn is_homogeneous(&self, control: &Control) -> Result<bool> {
        Ok(self.graded(control)?.is_some())
    }

    /// [`Self::graded`], or an error that says `who` needs it and what to use `instead`.
    pub fn require_homogeneous(&self, who: &str, instead: &str, control: &Control) -> Result<Self> {
        self.graded(control)?.ok_or_else(|| match self.rank() {
            None => Error::invalid(format!("{who} needs a homogeneous ideal, and this one is not"))
                .with_hint(instead),
            Some(_) => Error::invalid(format!(
                "{who} needs a homogeneous submodule, and no degrees of the positions make this one so"
            )),
        })
    }

    /// Homogeneous generators, in the polynomial ring, of a module that is homogeneous for its degrees.
    pub(super) fn homogeneous_generators(&self, control: &Control) -> Result<Vec<Polynomial>> {
        let system = self.system(self.ring.order());
        if system.is_homogeneous() {
            return Ok(system.generators);
        }
        Ok(self.any_basis(control)?.in_cover.to_vec())
    }
}

fn are_homogeneous(ring: &Ring, shifts: &[Degree], elements: &[Polynomial]) -> bool {
    let grading = ring.grading(shifts);
    elements.iter().all(|f| f.is_homogeneous_for(&grading))
}

/// The greatest of the candidates for which the elements are homogeneous, or else [`least_shifts`].
pub(super) fn fitting_shifts(
    ring: &Ring,
    rank: usize,
    candidates: &[&[Degree]],
    elements: &[Polynomial],
) -> Vec<Degree> {
    let fitting = candidates.iter().filter(|shifts| are_homogeneous(ring, shifts, elements));
    fitting.max().map_or_else(|| least_shifts(ring, rank, elements), |shifts| shifts.to_vec())
}

/// The least non-negative degrees of the positions that make every element homogeneous, or zeros if
/// none do. Two terms of an element fix the difference between the degrees of their positions, and
/// a search spreads those differences through each connected set of positions.
fn least_shifts(ring: &Ring, rank: usize, elements: &[Polynomial]) -> Vec<Degree> {
    let mut links = vec![Vec::new(); rank];
    for f in elements.iter().filter(|f| !f.is_zero()) {
        for m in f.monomials() {
            let gap = Degree::from(ring.degree(f.lm())) - Degree::from(ring.degree(&m));
            links[f.lm().position()].push((m.position(), gap));
            links[m.position()].push((f.lm().position(), -gap));
        }
    }
    let mut shifts: Vec<Option<Degree>> = vec![None; rank];
    for root in 0..rank {
        let (mut open, mut reached) = (vec![(root, shifts[root].unwrap_or(0))], Vec::new());
        while let Some((position, shift)) = open.pop() {
            match shifts[position].replace(shift) {
                Some(known) if known != shift => return vec![0; rank],
                Some(_) => continue,
                None => reached.push(position),
            }
            open.extend(links[position].iter().map(|&(other, gap)| (other, shift + gap)));
        }
        let lowest = reached.iter().filter_map(|&position| shifts[position]).min().unwrap_or(0);
        for position in reached {
            shifts[position] = shifts[position].map(|shift| shift - lowest);
        }
    }
    shifts.into_iter().map(|shift| shift.unwrap_or(0)).collect()
}
