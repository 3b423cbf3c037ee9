//! The operands over one finite field, and their gcds in t at points.
//!
//! Let f = G·F₀ and g = G·F₁, and let m be the heaviest term of G. At a lucky point the monic gcd
//! in t is the image of G / m, and the quotients by it are the images of m·F₀ and m·F₁. At an
//! unlucky point the gcd has a higher degree. It never has a lower one, as long as the leader keeps
//! its degree.

use super::grading::Grading;
use super::remainders;
use super::support::{Deflation, PRODUCTS_PER_UNIT, Support, collected};
use crate::algebra::Finite;
use crate::algebra::univariate::{Dense, Pair, Univariate};
use crate::control::{Control, Random, Result};
use std::ops::Range;

/// What is interpolated. Any of the three gives the others by division.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum GcdPart {
    /// G / m times the heaviest monomial of the leader.
    Gcd,
    /// m times the cofactor of this operand.
    Cofactor(usize),
}

impl GcdPart {
    pub const ALL: [Self; 3] = [Self::Gcd, Self::Cofactor(0), Self::Cofactor(1)];

    /// The place in [`Self::ALL`].
    pub fn number(self) -> usize {
        match self {
            Self::Gcd => 0,
            Self::Cofactor(operand) => 1 + operand,
        }
    }

    /// The operand of which this is a summand, unless terms cancel.
    pub fn operand(self, grading: &Grading) -> usize {
        match self {
            Self::Gcd => grading.leader,
            Self::Cofactor(operand) => operand,
        }
    }

    /// The number of powers of t, if the gcd has this degree in t.
    pub fn levels(self, grading: &Grading, degree: usize) -> usize {
        match self {
            Self::Gcd => degree + 1,
            Self::Cofactor(operand) => grading.degree(operand) - degree + 1,
        }
    }
}

/// The monomials of a part, by ascending level. The exponents of the pivot are all 0.
#[derive(Clone, PartialEq)]
pub(super) struct Skeleton {
    pub support: Support,
    pub levels: Vec<u32>,
}

impl Skeleton {
    pub fn select(&self, places: &[u32]) -> Self {
        let levels = places.iter().map(|&i| self.levels[i as usize]).collect();
        Self { support: self.support.select(places), levels }
    }

    /// The places of the monomials of a level.
    pub fn at_level(&self, level: usize) -> Range<usize> {
        let below = |bound: usize| self.levels.partition_point(|&other| (other as usize) < bound);
        below(level)..below(level + 1)
    }
}

/// The monomials of a part, and their coefficients.
pub(super) type PartTerms<K> = (Skeleton, Dense<K>);

/// For each variable, a range that holds its exponents in a part.
pub(super) type Windows = Vec<Range<u32>>;

pub(super) struct Images<'a, K: Finite> {
    pub over: K,
    pub coefficients: Pair<K>,
    pub deflation: &'a Deflation,
    pub grading: &'a Grading,
    pub control: &'a Control,
}

impl<K: Finite> Images<'_, K> {
    pub fn ring(&self) -> Univariate<'_, K> {
        Univariate::new(&self.over, self.control)
    }

    /// Random units for these variables, and 1 for the others.
    pub fn point(&self, variables: impl Iterator<Item = usize>, random: &mut Random) -> Dense<K> {
        let mut point = vec![self.over.one(); self.deflation.arity()];
        variables.for_each(|v| point[v] = self.over.random_unit(random));
        point
    }

    /// The values of the terms of both operands.
    pub fn terms_at(&self, point: &[K::Element]) -> Result<Pair<K>> {
        let terms = |k: usize| {
            let coefficients = self.coefficients[k].clone();
            self.deflation.supports[k].terms_at(&self.over, coefficients, point, self.control)
        };
        Ok([terms(0)?, terms(1)?])
    }

    /// The value of each monomial at a point.
    pub fn monomials_at(&self, support: &Support, point: &[K::Element]) -> Result<Dense<K>> {
        support.terms_at(&self.over, vec![self.over.one(); support.len()], point, self.control)
    }

    /// The monic gcd of two images in t, unless the leader has lost its degree.
    pub fn gcd(&self, pair: &Pair<K>) -> Result<Option<Dense<K>>> {
        let leader = self.grading.leader;
        let keeps_degree = pair[leader].len() > self.grading.degree(leader);
        self.control.spend(self.gcd_cost() as usize / PRODUCTS_PER_UNIT)?;
        keeps_degree.then(|| remainders::gcd(&self.ring(), pair)).transpose()
    }

    /// About the products that one gcd in t takes.
    pub fn gcd_cost(&self) -> f64 {
        /// What a step of Euclid's algorithm costs besides.
        const STEP: f64 = 20.0;
        /// From about this degree on, the half-gcd makes the cost nearly linear.
        const LINEAR_FROM: f64 = 1e4;
        let [f, g] = [0, 1].map(|k| self.grading.degree(k) as f64 + 1.0);
        f.min(g).min(LINEAR_FROM) * (f.max(g) + STEP)
    }

    /// The coefficients of a part at each level, from two images and their gcd.
    pub fn part(&self, part: GcdPart, pair: &Pair<K>, gcd: &[K::Element]) -> Result<Dense<K>> {
        let GcdPart::Cofactor(operand) = part else { return Ok(gcd.to_vec()) };
        let mut quotient = self.ring().divide(&pair[operand], gcd)?.0;
        quotient.resize(part.levels(self.grading, gcd.len() - 1), self.over.zero());
        Ok(quotient)
    }

    /// The exponent of a variable in the monomial by which the monic gcd in t is multiplied.
    pub fn lead_exponent(&self, variable: usize) -> u32 {
        self.deflation.supports[self.grading.leader].0[variable].each[self.grading.lead]
    }

    /// The images in t, from the values of the terms at a point.
    pub fn pair(&self, terms: &Pair<K>) -> Result<Pair<K>> {
        let image = |k: usize| collected(&self.grading.levels[k], &self.ring(), &terms[k]);
        Ok([image(0)?, image(1)?])
    }

    /// The likely degree of the gcd in a variable, unless it is too dear to find.
    fn likely_degree(&self, terms: &Pair<K>, variable: usize) -> Result<Option<u32>> {
        /// A gcd in this variable may cost as much as so many images in t.
        const IMAGES: f64 = 16.0;
        if !self.deflation.shares(variable) {
            return Ok(Some(0));
        }
        let degrees = self.deflation.degrees(variable);
        let count = terms[0].len() + terms[1].len();
        let cost = f64::from(degrees[0]) * f64::from(degrees[1]);
        // With more powers than terms, the sparse method will be taken, which hardly needs windows.
        let is_sparse = degrees.iter().all(|&degree| degree as usize > count);
        if is_sparse || cost > IMAGES * (self.gcd_cost() + count as f64) {
            return Ok(None);
        }
        let image =
            |k: usize| collected(&self.deflation.supports[k].0[variable], &self.ring(), &terms[k]);
        let length = remainders::gcd(&self.ring(), &[image(0)?, image(1)?])?.len() as u32;
        Ok(length.checked_sub(1).filter(|&degree| degree <= degrees[0].min(degrees[1])))
    }

    /// The windows of [`GcdPart::ALL`], from the values of the terms at a point that is likely lucky.
    pub fn windows(&self, terms: &Pair<K>) -> Result<[Windows; 3]> {
        let mut windows = [(); 3].map(|()| vec![0..1; self.deflation.arity()]);
        for v in self.grading.free_variables() {
            let degrees = self.deflation.degrees(v);
            let likely = self.likely_degree(terms, v)?;
            for (ranges, part) in windows.iter_mut().zip(GcdPart::ALL) {
                let whole = degrees[part.operand(self.grading)];
                let Some(degree) = likely else {
                    ranges[v] = 0..whole + 1;
                    continue;
                };
                // The exponent of m lies between these two.
                let lead = self.lead_exponent(v);
                let least = lead.saturating_sub(degrees[self.grading.leader] - degree);
                let most = lead.min(degree);
                ranges[v] = match part {
                    GcdPart::Gcd => lead - most..lead - least + degree + 1,
                    GcdPart::Cofactor(_) => least..most + (whole - degree) + 1,
                };
            }
        }
        Ok(windows)
    }
}
