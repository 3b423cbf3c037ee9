//! The finest grading in which the generators of a run are homogeneous.
//!
//! Sparse systems mostly have one, also where their degrees are mixed: a symmetry under changes of
//! sign is a grading by Z/2. Weights modulo 2^64 find the gradings by Z and those by Z/2^k.

use super::store::Store;
use crate::control::{Control, Result};

/// With more variables and positions than this, finding the grading could cost more than it saves.
const MOST_COORDINATES: usize = 512;

/// Generators of the group of the gradings by Z/2^64 in which some elements are homogeneous. Each
/// gives a weight to every variable, and then to every position.
pub(super) struct Gradings(Vec<Vec<u64>>);

/// Writes the coordinates that occur in a monomial, with their exponents.
fn write_factors(store: &Store, m: &[u64], factors: &mut Vec<(usize, u64)>) {
    let packing = &store.packing;
    factors.resize(packing.variables(), (0, 0));
    // Each is written, and only counted if it occurs: a branch would be mispredicted.
    let mut count = 0;
    for (variable, exponent) in packing.exponents(m).enumerate() {
        factors[count] = (variable, exponent.into());
        count += usize::from(exponent > 0);
    }
    factors.truncate(count);
    factors.push((packing.variables() + packing.position(m), 1));
}

fn weigh(weights: &[u64], factors: &[(usize, u64)]) -> u64 {
    factors.iter().fold(0, |sum, &(v, e)| weights[v].wrapping_mul(e).wrapping_add(sum))
}

impl Gradings {
    /// The gradings of the first `count` elements of a store.
    pub fn new(store: &Store, count: usize, control: &Control) -> Result<Self> {
        let size = store.packing.variables() + store.rank;
        if size > MOST_COORDINATES {
            return Ok(Self(Vec::new()));
        }
        let unit = |v| Vec::from_iter((0..size).map(|w| u64::from(v == w)));
        let mut gradings = Self((0..size).map(unit).collect());
        let (mut lead, mut term) = (Vec::new(), Vec::new());
        for element in 0..count as u32 {
            write_factors(store, store.lead(element), &mut lead);
            for &id in store.tail(element) {
                control.check()?;
                write_factors(store, store.table.get(id), &mut term);
                gradings.equate(&lead, &term);
            }
        }
        Ok(gradings)
    }

    /// Passes to the subgroup in which two monomials have the same degree. Of the gradings' defects,
    /// one with the fewest factors 2 divides the others, and so serves as the pivot.
    fn equate(&mut self, a: &[(usize, u64)], b: &[(usize, u64)]) {
        let defect = |weights: &[u64]| weigh(weights, a).wrapping_sub(weigh(weights, b));
        let twos = self.0.iter().map(|weights| defect(weights).trailing_zeros());
        let Some((twos @ ..64, place)) = twos.zip(0..).min() else { return };
        let mut pivot = self.0.swap_remove(place);
        // Each of Newton's steps doubles the correct bits of the inverse, of which there are three.
        let odd = defect(&pivot) >> twos;
        let inverse =
            (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))));
        for weights in &mut self.0 {
            if let factor @ 1.. = (defect(weights) >> twos).wrapping_mul(inverse) {
                for (weight, by) in weights.iter_mut().zip(&pivot) {
                    *weight = weight.wrapping_sub(factor.wrapping_mul(*by));
                }
            }
        }
        pivot.iter_mut().for_each(|weight| *weight = weight.unbounded_shl(64 - twos));
        if pivot.iter().any(|&weight| weight != 0) {
            self.0.push(pivot);
        }
    }

    /// A hash of the multidegree of each monomial.
    pub fn hashes<'a>(
        &self,
        store: &Store,
        monomials: impl Iterator<Item = &'a [u64]>,
    ) -> Vec<u64> {
        let mut factors = Vec::new();
        let hash = |m| {
            write_factors(store, m, &mut factors);
            let mix = |hash: u64, weights: &Vec<u64>| {
                (hash ^ weigh(weights, &factors))
                    .wrapping_mul(0x9E37_79B9_7F4A_7C15)
                    .rotate_left(29)
            };
            self.0.iter().fold(0, mix)
        };
        monomials.map(hash).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Row};
    use crate::groebner::System;
    use crate::groebner::examples::{monomial, ring};

    /// The binomials x² - 1 and xy - z leave a grading by Z/2 × Z.
    #[test]
    fn monomials_are_told_apart_unless_the_generators_link_them() {
        let (ring, control) = (ring(3, &Field::rationals()), &Control::default());
        let term = |e: [u32; 3]| ring.monomial(monomial(&e));
        let binomials = [term([2, 0, 0]).sub(&term([0; 3])), term([1, 1, 0]).sub(&term([0, 0, 1]))];
        let store =
            Store::of_generators(&System::ideal(&ring, &binomials), &Row::Degree, control).unwrap();
        let packed = [[0, 1, 0], [1, 0, 1], [4, 1, 0], [0, 0, 1], [0, 2, 0]]
            .map(|e| store.packing.pack(&monomial(&e)).unwrap());
        let gradings = Gradings::new(&store, 2, control).unwrap();
        let hashes = gradings.hashes(&store, packed.iter().map(Vec::as_slice));
        assert_eq!(
            Vec::from_iter(hashes.iter().map(|&hash| hash == hashes[0])),
            [true, true, true, false, false]
        );
    }
}
