//! What the monomials of a polynomial say without being unpacked: degrees, variables and positions.

use super::Polynomial;
use super::flat::add_bits;
use crate::algebra::Row;
use crate::algebra::monomials::{Degree, origin};
use crate::control::{Error, Result, limits};

impl Polynomial {
    /// The weight of each monomial.
    pub fn weights<'a>(&'a self, row: &'a Row) -> impl Iterator<Item = u128> + 'a {
        let packing = self.packing();
        let is_first_field =
            self.ring().order().rows()[0] == *row && row.larger_wins() && !packing.is_double();
        let mut exponents = Vec::new();
        self.packed().map(move |m| {
            if is_first_field {
                return packing.degree(m).into();
            }
            if let Some(v) = row.variable() {
                return packing.exponent(m, v).into();
            }
            exponents.resize(packing.variables(), 0);
            exponents.iter_mut().zip(packing.exponents(m)).for_each(|(to, e)| *to = e);
            row.weigh_exponents(&exponents, packing.position(m))
        })
    }

    /// The position of each monomial.
    pub fn positions(&self) -> impl Iterator<Item = usize> + '_ {
        let packing = self.packing();
        self.packed().map(move |m| packing.position(m))
    }

    /// The exponent of one variable in each monomial.
    pub fn exponents_of(&self, variable: usize) -> impl Iterator<Item = u32> + '_ {
        let packing = self.packing();
        self.packed().map(move |m| packing.exponent(m, variable))
    }

    /// The variables that occur.
    pub fn support(&self) -> Vec<usize> {
        let mut union = vec![0; self.packing().words()];
        add_bits(&mut union, self.words());
        let exponents = self.packing().exponents(&union).enumerate();
        exponents.filter(|&(_, e)| e > 0).map(|(v, _)| v).collect()
    }

    /// The degree in one variable. For the zero polynomial it is 0.
    pub fn degree_in(&self, variable: usize) -> u32 {
        self.exponents_of(variable).max().unwrap_or(0)
    }

    /// The coefficients of the powers of one variable, from the constant term upwards. Zero has none.
    pub fn coefficients_in(&self, variable: usize) -> Result<Vec<Self>> {
        let length = self.degree_in(variable) as usize + usize::from(!self.is_zero());
        if length > limits::LIST_LENGTH {
            return Err(Error::too_large("the degree", limits::LIST_LENGTH));
        }
        let mut places = vec![Vec::new(); length];
        self.exponents_of(variable).enumerate().for_each(|(i, e)| places[e as usize].push(i));
        let coefficient = |places: Vec<usize>| {
            self.select(places.into_iter()).change_exponents(|exponents| exponents[variable] = 0)
        };
        Ok(places.into_iter().map(coefficient).collect())
    }

    pub fn involves(&self, variable: usize) -> bool {
        self.exponents_of(variable).any(|e| e > 0)
    }

    /// The least rank of a free module that holds this element; zero needs none.
    pub fn rank(&self) -> usize {
        if !self.width().has_positions {
            return self.len().min(1);
        }
        self.positions().max().map_or(0, |last| last + 1)
    }

    /// The largest weight of a term; zero has none.
    pub fn top_weight(&self, row: &Row) -> Option<u128> {
        // The leading term is the heaviest in the first row of the order.
        let is_first = self.ring().order().rows()[0] == *row && row.larger_wins();
        self.weights(row).take(if is_first { 1 } else { self.len() }).max()
    }

    /// The largest degree of a term; zero has none.
    pub fn degree(&self) -> Option<u64> {
        self.top_weight(&self.ring().grading(&[]))
            .map(|degree| degree.try_into().unwrap_or(u64::MAX))
    }

    /// The largest degree of a term, where position i has degree `shifts[i]`; zero has none.
    pub(crate) fn shifted_degree(&self, shifts: &[Degree]) -> Option<Degree> {
        Some(self.top_weight(&self.ring().grading(shifts))? as Degree + origin(shifts))
    }

    pub fn is_homogeneous(&self) -> bool {
        self.is_homogeneous_for(&self.ring().grading(&[]))
    }

    pub fn is_homogeneous_for(&self, grading: &Row) -> bool {
        let mut degrees = self.weights(grading);
        degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    }

    /// For each variable, whether its exponent differs between two terms.
    pub fn varying_variables(&self) -> Vec<bool> {
        let mut differences = vec![0; self.packing().words()];
        for m in self.packed() {
            for ((all, word), first) in differences.iter_mut().zip(m).zip(self.words()) {
                *all |= word ^ first;
            }
        }
        self.packing().exponents(&differences).map(|bits| bits != 0).collect()
    }
}
