//! The coefficients of a part whose monomials are known, from transposed Vandermonde systems.
//!
//! In a small field two monomials may have the same value at a point. Their coefficients are then
//! left to the next point, at which all the others are subtracted.

use super::images::{GcdPart, Images, Skeleton};
use super::progression::Progression;
use crate::algebra::Finite;
use crate::algebra::interpolation::{Nodes, inverses, powers};
use crate::algebra::univariate::Dense;
use crate::control::{Random, Result};
use rustc_hash::FxHashMap;

/// Monomials that have the same value at so many points in a row call for a larger field.
const ROUNDS: usize = 8;

/// The coefficients of a skeleton, as far as they are known.
pub(super) struct Unknowns<'a, K: Finite> {
    images: &'a Images<'a, K>,
    skeleton: &'a Skeleton,
    values: Vec<Option<K::Element>>,
}

impl<'a, K: Finite> Unknowns<'a, K> {
    pub fn new(images: &'a Images<K>, skeleton: &'a Skeleton) -> Self {
        Self { images, skeleton, values: vec![None; skeleton.levels.len()] }
    }

    /// All the coefficients, from as many further points as it takes. `None` if a point is unlucky,
    /// or if the part has other monomials.
    pub fn finish(
        mut self,
        part: GcdPart,
        degree: usize,
        random: &mut Random,
    ) -> Result<Option<Dense<K>>> {
        let images = self.images;
        let levels = part.levels(images.grading, degree);
        for _ in 0..ROUNDS {
            let open = |level| self.values[self.skeleton.at_level(level)].iter();
            let open = (0..levels).map(|level| open(level).filter(|c| c.is_none()).count());
            let Some(most @ 1..) = open.max() else { break };
            let alpha = images.point(images.grading.free_variables(), random);
            let ones = vec![images.over.one(); alpha.len()];
            let mut progression = Progression::new(images, degree, &alpha, &ones)?;
            let mut sums = vec![Vec::new(); levels];
            // One point more than there are unknowns tests the skeleton.
            for _ in 0..=most {
                let Some(mut values) = progression.next(&[part])? else { return Ok(None) };
                sums.iter_mut().zip(values.remove(0)).for_each(|(level, c)| level.push(c));
            }
            if !self.solve(&alpha, sums)? {
                return Ok(None);
            }
        }
        Ok(self.values.into_iter().collect())
    }

    /// Finds the coefficient of each monomial whose value at α is that of no other unknown of its
    /// level, from the part at α, α², …. Says whether those values fit the skeleton.
    pub fn solve(&mut self, alpha: &[K::Element], sums: Vec<Dense<K>>) -> Result<bool> {
        let Images { over, control, .. } = self.images;
        let monomials = self.images.monomials_at(&self.skeleton.support, alpha)?;
        let reciprocals = inverses(over, &monomials);
        for (level, mut sums) in sums.into_iter().enumerate() {
            // The place of the unknown with each value, unless there are several.
            let mut owners = FxHashMap::default();
            for i in self.skeleton.at_level(level) {
                let x = &monomials[i];
                if let Some(c) = &self.values[i] {
                    control.check()?;
                    let powers = powers(over, x, sums.len());
                    over.subtract_multiple(&mut sums, &over.mul(c, x), &powers);
                } else {
                    owners.entry(x.clone()).and_modify(|owner| *owner = None).or_insert(Some(i));
                }
            }
            let (points, owners): (Dense<K>, Vec<_>) = owners.into_iter().unzip();
            let nodes = Nodes::new(over, &points, control)?.expect("the keys of a map differ");
            if !nodes.explains(&sums) {
                return Ok(false);
            }
            for (owner, c) in owners.into_iter().zip(nodes.solve_transposed(&sums)?) {
                if let Some(i) = owner {
                    self.values[i] = Some(over.mul(&c, &reciprocals[i]));
                }
            }
        }
        Ok(true)
    }
}
