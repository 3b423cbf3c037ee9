//! Monomials of a polynomial ring P, and of a free module P^s.

use crate::control::{Error, Result, limits};
use std::fmt;
use std::hash::{Hash, Hasher};
use triomphe::ThinArc;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Header {
    degree: u64,
    position: u32,
}

/// x^a · e_position. In a ring, the rank-one case, the position is 0.
///
/// This is a monomial by itself, as one shared pointer. A polynomial keeps its own packed.
#[derive(Clone, PartialEq, Eq)]
pub struct Monomial(ThinArc<Header, u32>);

pub(crate) fn exponent_too_large() -> Error {
    Error::too_large("an exponent", limits::EXPONENT)
}

pub(super) fn weight(exponents: &[u32], weights: &[u64]) -> u128 {
    exponents.iter().zip(weights).map(|(&e, &w)| u128::from(e) * u128::from(w)).sum()
}

impl Monomial {
    /// The exponents are within the limit.
    pub fn new(position: usize, exponents: impl ExactSizeIterator<Item = u32> + Clone) -> Self {
        let degree = exponents.clone().map(u64::from).sum();
        Self(ThinArc::from_header_and_iter(Header { degree, position: position as u32 }, exponents))
    }

    /// Refuses an exponent past the limit.
    pub fn checked(
        position: usize,
        exponents: impl ExactSizeIterator<Item = u64> + Clone,
    ) -> Result<Self> {
        if exponents.clone().any(|e| e > limits::EXPONENT.into()) {
            return Err(exponent_too_large());
        }
        Ok(Self::new(position, exponents.map(|e| e as u32)))
    }

    pub fn one(variables: usize) -> Self {
        Self::new(0, std::iter::repeat_n(0, variables))
    }

    pub fn power(variables: usize, variable: usize, exponent: u32) -> Self {
        Self::new(0, (0..variables).map(|v| if v == variable { exponent } else { 0 }))
    }

    #[inline]
    pub fn exponents(&self) -> &[u32] {
        &self.0.slice
    }

    #[inline]
    pub fn position(&self) -> usize {
        self.0.header.header.position as usize
    }

    /// The sum of the exponents.
    #[inline]
    pub fn total_degree(&self) -> u64 {
        self.0.header.header.degree
    }

    pub fn weight(&self, weights: &[u64]) -> u128 {
        weight(self.exponents(), weights)
    }

    pub fn is_one(&self) -> bool {
        self.total_degree() == 0
    }

    /// The variables that occur, with their exponents.
    pub fn factors(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        self.exponents().iter().copied().enumerate().filter(|&(_, e)| e > 0)
    }

    /// The variable of which this is a positive power.
    pub fn pure_power(&self) -> Option<usize> {
        let (variable, exponent) = self.factors().next()?;
        (u64::from(exponent) == self.total_degree()).then_some(variable)
    }

    pub fn at(&self, position: usize) -> Self {
        if position == self.position() {
            return self.clone();
        }
        Self::new(position, self.exponents().iter().copied())
    }

    pub fn with_exponent(&self, variable: usize, exponent: u32) -> Self {
        let exponents = self.exponents().iter().enumerate();
        let changed = exponents.map(|(v, &e)| if v == variable { exponent } else { e });
        Self::new(self.position(), changed)
    }

    fn zip(&self, other: &Self) -> impl ExactSizeIterator<Item = (u32, u32)> + Clone {
        self.exponents().iter().copied().zip(other.exponents().iter().copied())
    }

    /// The product, in which at most one factor has a position.
    #[inline]
    pub fn mul(&self, other: &Self) -> Result<Self> {
        let position = self.position() + other.position();
        let degree = self.total_degree() + other.total_degree();
        let exponents = self.zip(other).map(|(a, b)| a + b);
        if degree > limits::EXPONENT.into() {
            return Self::checked(position, exponents.map(u64::from));
        }
        let header = Header { degree, position: position as u32 };
        Ok(Self(ThinArc::from_header_and_iter(header, exponents)))
    }

    pub fn times_variable(&self, variable: usize) -> Result<Self> {
        match self.exponents()[variable] {
            limits::EXPONENT => Err(exponent_too_large()),
            exponent => Ok(self.with_exponent(variable, exponent + 1)),
        }
    }

    pub fn pow(&self, exponent: u64) -> Result<Self> {
        Self::checked(0, self.exponents().iter().map(|&e| exponent.saturating_mul(e.into())))
    }

    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.total_degree() <= other.total_degree()
            && self.position() == other.position()
            && self.zip(other).all(|(a, b)| a <= b)
    }

    /// self / gcd(self, other), a monomial of the ring: the quotient, where `other` divides.
    pub fn colon(&self, other: &Self) -> Self {
        Self::new(0, self.zip(other).map(|(a, b)| a.saturating_sub(b)))
    }

    pub fn lcm(&self, other: &Self) -> Self {
        Self::new(self.position(), self.zip(other).map(|(a, b)| a.max(b)))
    }

    pub fn is_coprime(&self, other: &Self) -> bool {
        self.zip(other).all(|(a, b)| a == 0 || b == 0)
    }
}

impl Hash for Monomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.position(), self.exponents()).hash(state);
    }
}

impl fmt::Debug for Monomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?}e{}", self.exponents(), self.position() + 1)
    }
}
