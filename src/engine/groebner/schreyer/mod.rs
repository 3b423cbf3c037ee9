//! Schreyer's resolution by matrices, and the minimal resolution inside it.
//!
//! The `frame` has the leading terms of all maps. The other terms of a syzygy are the quotients of
//! a `division`, and all syzygies of one level and degree share a matrix. The resolution is the
//! sum of the minimal one and of complexes 0 → P → P → 0, which show as constant entries. So the
//! ranks of the constant parts give the Betti numbers, without minimising.
//!
//! La Scala and Stillman, "Strategies for computing minimal free resolutions", 1998; Eröcal, Motsak,
//! Schreyer and Steenpaß, "Refined algorithms to compute syzygies", 2016.

mod division;
mod echelon;
mod frame;
mod terms;

use super::System;
use super::simd::{Arithmetic, with_arithmetic};
use crate::algebra::monomials::Degree;
use crate::algebra::{Polynomial, Ring};
use crate::control::{Arrange, Control, Result};
use crate::groebner::wrong_basis;
use division::{Divisors, Goal, Matrix};
use echelon::Echelon;
use frame::SchreyerFrame;
use std::collections::{BTreeMap, BTreeSet};
use terms::{Monomials, ONE, Term, Vector};

/// For each homological index and degree, the number of generators, where it is not zero.
pub(crate) type Counts = BTreeMap<(usize, Degree), usize>;

/// The resolution of the quotient by a reduced homogeneous basis, as far as its leads tell.
pub(crate) struct Schreyer {
    basis: System,
    frame: SchreyerFrame,
    /// The degree that has the weight 0. Only the results are in degrees, and all else in weights.
    origin: Degree,
}

/// The degrees of the generators of F₀, F₁, …, and the images of those of F₁, F₂, ….
pub(crate) type Maps = (Vec<Vec<Degree>>, Vec<Vec<Polynomial>>);

impl Schreyer {
    pub fn new(mut basis: System, origin: Degree, control: &Control) -> Result<Self> {
        let control = &control.task("Schreyer");
        frame::sort(&mut basis.generators);
        let frame = SchreyerFrame::new(&basis.ring, &basis.generators, &basis.shifts, control)?;
        Ok(Self { basis, frame, origin })
    }

    pub fn basis(&self) -> &System {
        &self.basis
    }

    /// The weighted degrees of the generators of F₀, F₁, ….
    fn degrees(&self) -> Vec<Vec<u64>> {
        let later = self.frame.levels.iter().map(|level| level.iter().map(|g| g.degree).collect());
        [self.basis.shifts.clone()].into_iter().chain(later).collect()
    }

    /// The Betti numbers of `basis`, which is this one or its image modulo a prime.
    pub fn betti(&self, basis: &System, control: &Control) -> Result<Counts> {
        let control = &control.task("Schreyer");
        with_arithmetic!(basis.ring.field(), field => self.betti_in(field, basis, control))
    }

    fn betti_in<A: Arithmetic>(
        &self,
        field: &A,
        basis: &System,
        control: &Control,
    ) -> Result<Counts> {
        let degrees = self.degrees();
        let mut counts = BTreeMap::<(usize, u64), usize>::new();
        for (index, level) in degrees.iter().enumerate() {
            level.iter().for_each(|&degree| *counts.entry((index, degree)).or_default() += 1);
        }
        // A constant entry needs generators of one degree on both sides.
        let meets = |&(index, degree): &(usize, u64)| counts.contains_key(&(index + 1, degree));
        let meetings: BTreeSet<_> = counts.keys().copied().filter(meets).collect();
        let mut monomials = self.frame.monomials.clone();
        let mut map: Vec<_> = basis.generators.iter().map(|g| monomials.vector(field, g)).collect();
        for index in 0..self.frame.levels.len() {
            let later = meetings.range((index, 0)..).map(|&(_, degree)| degree);
            let Some(highest) = later.max() else { break };
            if index > 0 {
                map = self.next_map(field, index, &map, highest, &mut monomials, control)?;
            }
            for &(_, degree) in meetings.range((index, 0)..(index + 1, 0)) {
                let images = with_degree(&degrees[index + 1], degree).map(|k| &map[k]);
                let verdicts = have_independent_constants(field, images, control)?;
                let rank = verdicts.into_iter().filter(|&is_independent| is_independent).count();
                for side in [index, index + 1] {
                    let count = counts.entry((side, degree)).or_default();
                    *count = count.checked_sub(rank).ok_or_else(wrong_basis)?;
                }
            }
        }
        let counts = counts.into_iter().filter(|(_, count)| *count > 0);
        Ok(counts.map(|((index, weight), count)| ((index, self.degree(weight)), count)).collect())
    }

    fn degree(&self, weight: u64) -> Degree {
        Degree::from(weight) + self.origin
    }

    /// The map into F_index up to a degree, from the map out of it. Higher images are left empty.
    fn next_map<A: Arithmetic>(
        &self,
        field: &A,
        index: usize,
        map: &[Vector<A::Entry>],
        highest: u64,
        monomials: &mut Monomials,
        control: &Control,
    ) -> Result<Vec<Vector<A::Entry>>> {
        let level = &self.frame.levels[index];
        let rank = index.checked_sub(2).map_or(self.basis.rank(), |i| self.frame.levels[i].len());
        let divisors = Divisors::new(map, rank, monomials);
        let degrees: Vec<u64> = level.iter().map(|generator| generator.degree).collect();
        let mut next = vec![Vector::default(); level.len()];
        for degree in distinct(&degrees).into_iter().filter(|&degree| degree <= highest) {
            let control = &control.task("Schreyer");
            control.report(|progress| progress.degree = Some(degree));
            let leads = with_degree(&degrees, degree).map(|k| level[k].lead);
            let dividends = leads.map(|lead| (lead.monomial, &map[lead.generator as usize]));
            let matrix = Matrix::new(Goal::Quotients, dividends, &divisors, monomials, control)?;
            for (k, quotients) in with_degree(&degrees, degree).zip(matrix.divide(field, control)?)
            {
                let tail = quotients.iter().map(|(term, entry)| (term, field.neg(entry)));
                next[k] = [(level[k].lead, field.one())].into_iter().chain(tail).collect();
            }
        }
        Ok(next)
    }

    /// The minimal resolution, with its maps in `ring` and each module's generators by degree.
    pub fn minimal(&self, ring: &Ring, control: &Control) -> Result<Maps> {
        let control = &control.task("Schreyer");
        with_arithmetic!(ring.field(), field => self.minimal_in(field, ring, control))
    }

    fn minimal_in<A: Arithmetic>(&self, field: &A, ring: &Ring, control: &Control) -> Result<Maps> {
        let degrees = self.degrees();
        let mut monomials = self.frame.monomials.clone();
        let mut kept: Vec<Vec<bool>> =
            degrees.iter().map(|level| vec![true; level.len()]).collect();
        // For each map: the images without the generators that are gone, and those that cancel.
        let mut parts = Vec::new();
        let mut map: Vec<_> =
            self.basis.generators.iter().map(|g| monomials.vector(field, g)).collect();
        for index in 0..self.frame.levels.len() {
            if index > 0 {
                map = self.next_map(field, index, &map, u64::MAX, &mut monomials, control)?;
            }
            let is_kept = |term: Term| kept[index][term.generator as usize];
            let images: Vec<_> = map.iter().map(|f| f.filter(is_kept)).collect();
            let mut pivots = Vec::new();
            for degree in distinct(&degrees[index + 1]) {
                let places: Vec<usize> = with_degree(&degrees[index + 1], degree).collect();
                let verdicts =
                    have_independent_constants(field, places.iter().map(|&k| &images[k]), control)?;
                let mut cancelled = Vec::new();
                for (k, _) in places.into_iter().zip(verdicts).filter(|(_, is)| *is) {
                    kept[index + 1][k] = false;
                    cancelled.push(images[k].clone());
                }
                pivots.extend(Echelon::new(field, &cancelled, control)?.rows(field));
            }
            pivots.iter().for_each(|pivot| kept[index][pivot.terms[0].generator as usize] = false);
            parts.push((images, pivots));
        }

        let survivors = |index: usize| kept_by_degree(&kept[index], &degrees[index]);
        let length = kept.iter().rposition(|level| level.contains(&true)).unwrap_or(0);
        let mut maps = Vec::new();
        for (index, (images, pivots)) in parts.into_iter().enumerate().take(length) {
            let mut places = vec![0; kept[index].len()];
            survivors(index).into_iter().enumerate().for_each(|(place, k)| places[k] = place);
            let divisors = Divisors::new(&pivots, places.len(), &monomials);
            let dividends = survivors(index + 1).into_iter().map(|k| (ONE, &images[k]));
            let matrix =
                Matrix::new(Goal::Remainders, dividends, &divisors, &mut monomials, control)?;
            let polynomial = |rest: Vector<A::Entry>, control: &Control| {
                control.check().map(|()| monomials.polynomial(field, ring, &rest, &places))
            };
            maps.push(control.map(matrix.divide(field, control)?, polynomial)?);
        }
        let level = |index: usize| {
            survivors(index).into_iter().map(|k| self.degree(degrees[index][k])).collect()
        };
        Ok(((0..=length).map(level).collect(), maps))
    }
}

/// For each vector, whether its constant part is independent of those before it.
fn have_independent_constants<'a, A: Arithmetic>(
    field: &A,
    vectors: impl Iterator<Item = &'a Vector<A::Entry>>,
    control: &Control,
) -> Result<Vec<bool>> {
    let constants = Vec::from_iter(vectors.map(|f| f.filter(|term| term.monomial == ONE)));
    Ok(Echelon::new(field, &constants, control)?.is_independent)
}

/// The places of the generators that are kept, ascending by degree.
fn kept_by_degree(kept: &[bool], degrees: &[u64]) -> Vec<usize> {
    let mut places = Vec::from_iter((0..kept.len()).filter(|&k| kept[k]));
    places.arrange_by_key(|&k| degrees[k]);
    places
}

fn distinct(degrees: &[u64]) -> BTreeSet<u64> {
    degrees.iter().copied().collect()
}

/// The places of one degree in a list.
fn with_degree(degrees: &[u64], degree: u64) -> impl Iterator<Item = usize> {
    (0..degrees.len()).filter(move |&k| degrees[k] == degree)
}
