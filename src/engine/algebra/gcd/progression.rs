//! The images at the points β·α, β·α², β·α³, ….
//!
//! From one point to the next each term is multiplied by the value of its monomial at α. So an image
//! costs one product for each term, whatever the number of variables.

use super::images::{GcdPart, Images};
use super::support::PRODUCTS_PER_UNIT;
use crate::algebra::Finite;
use crate::algebra::univariate::Dense;
use crate::control::{Result, TryVec};

/// The terms advance by so many points at once. In between an image is made of dot products, whose
/// sums are reduced only once. More would take more memory and gain little.
const STRIDE: usize = 4;

/// The terms of one operand, by ascending level.
struct OperandTerms<K: Finite> {
    values: Dense<K>,
    /// The monomials at α, α², …, as far as they have been needed.
    ratios: Vec<Dense<K>>,
    /// The number of points that have been passed since the values were true.
    behind: usize,
    /// Where each level starts, and the last ends.
    starts: Vec<usize>,
}

fn products<K: Finite>(over: &K, a: &[K::Element], b: &[K::Element]) -> Dense<K> {
    a.iter().zip(b).map(|(a, b)| over.mul(a, b)).collect()
}

impl<K: Finite> OperandTerms<K> {
    fn next_image(&mut self, over: &K) -> Dense<K> {
        if self.behind == STRIDE {
            let terms = self.values.iter_mut().zip(&self.ratios[STRIDE - 1]);
            terms.for_each(|(value, ratio)| *value = over.mul(value, ratio));
            self.behind = 0;
        }
        if self.behind == self.ratios.len() {
            self.ratios.push(products(over, &self.ratios[self.behind - 1], &self.ratios[0]));
        }
        let ratios = &self.ratios[self.behind];
        self.behind += 1;
        let level = |ends: &[usize]| over.dot(&self.values[ends[0]..ends[1]], &ratios[ends[0]..]);
        self.starts.windows(2).map(level).collect()
    }
}

pub(super) struct Progression<'a, K: Finite> {
    images: &'a Images<'a, K>,
    /// The degree of the gcd in t.
    degree: usize,
    operands: [OperandTerms<K>; 2],
    /// The heaviest monomial of the leader, at the last point and at α.
    lead: K::Element,
    lead_ratio: K::Element,
}

impl<'a, K: Finite> Progression<'a, K> {
    pub fn new(
        images: &'a Images<K>,
        degree: usize,
        alpha: &[K::Element],
        beta: &[K::Element],
    ) -> Result<Self> {
        let Images { over, deflation, grading, control, .. } = images;
        let values = images.terms_at(beta)?;
        control
            .reserve((STRIDE + 2) * (size_of_val(&values[0][..]) + size_of_val(&values[1][..])))?;
        let terms = |k: usize| -> Result<OperandTerms<K>> {
            let places = grading.levels[k].sorted((0..values[k].len() as u32).collect());
            let sorted =
                |list: &Dense<K>| places.iter().map(|&i| list[i as usize].clone()).collect();
            let ratios = vec![sorted(&images.monomials_at(&deflation.supports[k], alpha)?)];
            let starts = grading.levels[k].starts();
            Ok(OperandTerms { values: sorted(&values[k]), ratios, behind: 0, starts })
        };
        let lead_at = |point: &[K::Element]| {
            let power = |v: usize| over.power(&point[v], &images.lead_exponent(v).into());
            grading.free_variables().fold(over.one(), |value, v| over.mul(&value, &power(v)))
        };
        let operands = [terms(0)?, terms(1)?];
        Ok(Self { images, degree, operands, lead: lead_at(beta), lead_ratio: lead_at(alpha) })
    }

    /// About the products that one point takes.
    pub fn cost(images: &Images<K>) -> f64 {
        /// The quotients and the recurrences come to about as much again as the gcd.
        const GCDS: f64 = 2.0;
        (images.coefficients[0].len() + images.coefficients[1].len()) as f64
            + GCDS * images.gcd_cost()
    }

    /// The coefficients of some parts at the next point, unless that is unlucky.
    pub fn next(&mut self, parts: &[GcdPart]) -> Result<Option<Vec<Dense<K>>>> {
        let Self { images, .. } = *self;
        let over = &images.over;
        images.control.spend(Self::cost(images) as usize / PRODUCTS_PER_UNIT)?;
        let pair =
            self.operands.each_mut().map(|terms| images.ring().trimmed(terms.next_image(over)));
        self.lead = over.mul(&self.lead, &self.lead_ratio);
        let Some(gcd) = images.gcd(&pair)?.filter(|gcd| gcd.len() == self.degree + 1) else {
            return Ok(None);
        };
        let image = |&part: &GcdPart| match part {
            GcdPart::Gcd => Ok(images.ring().scale(&gcd, &self.lead)),
            GcdPart::Cofactor(_) => images.part(part, &pair, &gcd),
        };
        parts.iter().map(image).try_vec().map(Some)
    }
}
