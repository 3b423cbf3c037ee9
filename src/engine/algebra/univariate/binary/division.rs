//! Division with remainder, and arithmetic modulo one polynomial.
//!
//! The quotient of f by g is the beginning of f / g as a series in 1 / T. For a dense g that is a
//! product with the beginning of 1 / g, as in Barrett's reduction. A sparse g is Tⁿ (1 + s), and
//! 1 / (1 + s) = (1 + s)(1 + s²)(1 + s⁴)…, where each factor has as few terms as g.

use super::bits::Binary;
use crate::algebra::number::UBig;
use crate::control::{Control, Result};
use dashu_base::BitTest;

/// Up to this length a quotient is found term by term.
const SHORT_QUOTIENT: usize = 32;
/// A long quotient by a short divisor is found in parts of at least this length.
const SHORTEST_PART: usize = 512;
/// Two products of polynomials of w words cost about so many times √w shifted sums.
const SUMS_IN_PRODUCTS: usize = 4;

/// A polynomial other than zero that is prepared for many divisions.
#[derive(Clone)]
pub(crate) struct BinaryDivisor {
    polynomial: Binary,
    /// The most coefficients of a quotient that one step finds.
    precision: usize,
    inverse: Inverse,
}

#[derive(Clone)]
enum Inverse {
    /// The first coefficients of 1 / g.
    Dense(Binary),
    /// How far each lower term of g lies below the leading one, ascending.
    Sparse(Vec<usize>),
}

/// The first `count` coefficients of 1 / g. In characteristic 2, Newton's step takes v to v²·g.
fn reciprocal(g: &Binary, count: usize, control: &Control) -> Result<Binary> {
    if count == 1 {
        return Ok(Binary::monomial(0));
    }
    let square = reciprocal(g, count.div_ceil(2), control)?.square();
    Ok(square.mul(&g.leading(count.min(g.len())), control)?.leading(count))
}

impl BinaryDivisor {
    /// Prepares the divisions of products of two remainders.
    pub fn new(g: &Binary, control: &Control) -> Result<Self> {
        Self::with_precision(g, g.len(), control)
    }

    fn with_precision(g: &Binary, precision: usize, control: &Control) -> Result<Self> {
        let degree = g.len() - 1;
        let most = SUMS_IN_PRODUCTS * g.words().len().min(precision / 64).isqrt();
        let mut gaps = Vec::from_iter(g.exponents().take(most + 1).map(|e| degree - e));
        gaps.retain(|&gap| gap > 0);
        gaps.reverse();
        let sums =
            |gap: &usize| 1 + (precision / gap).checked_ilog2().map_or(0, |log| log as usize);
        let inverse = if gaps.iter().map(sums).sum::<usize>() <= most {
            Inverse::Sparse(gaps)
        } else {
            Inverse::Dense(reciprocal(g, precision, control)?)
        };
        Ok(Self { polynomial: g.clone(), precision, inverse })
    }

    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// Whether a remainder costs far less than a product.
    pub fn is_sparse(&self) -> bool {
        matches!(self.inverse, Inverse::Sparse(_))
    }

    /// Subtracts from `rest` the multiple that belongs to the top part of the quotient. It returns
    /// that part, and the exponent at which it begins.
    fn step(&self, rest: &mut Binary, control: &Control) -> Result<(Binary, usize)> {
        control.check()?;
        let degree = self.degree();
        let count = self.precision.min(rest.len() - degree);
        let start = rest.len() - degree - count;
        let mut quotient = rest.leading(count);
        match &self.inverse {
            Inverse::Dense(inverse) => {
                quotient = quotient.mul(&inverse.leading(count), control)?.leading(count);
                rest.add_shifted(&quotient.mul(&self.polynomial, control)?, start);
            }
            Inverse::Sparse(gaps) => {
                for doublings in 0.. {
                    let near = gaps.iter().take_while(|&&gap| gap <= (count - 1) >> doublings);
                    let shifted = near.map(|gap| quotient.above(gap << doublings));
                    let Some(sum) = shifted.reduce(|sum, part| sum.plus(&part)) else { break };
                    quotient = quotient.plus(&sum);
                }
                for gap in gaps.iter().chain(&[0]) {
                    rest.add_shifted(&quotient, start + degree - gap);
                }
            }
        }
        Ok((quotient, start))
    }

    pub fn reduce(&self, mut f: Binary, control: &Control) -> Result<Binary> {
        while f.len() > self.degree() {
            self.step(&mut f, control)?;
        }
        Ok(f)
    }

    pub fn product(&self, f: &Binary, g: &Binary, control: &Control) -> Result<Binary> {
        self.reduce(f.mul(g, control)?, control)
    }

    pub fn square(&self, f: &Binary, control: &Control) -> Result<Binary> {
        control.check()?;
        self.reduce(f.square(), control)
    }

    pub fn power(&self, f: Binary, exponent: &UBig, control: &Control) -> Result<Binary> {
        let base = self.reduce(f, control)?;
        let one = self.reduce(Binary::monomial(0), control)?;
        (0..exponent.bit_len()).rev().try_fold(one, |power, bit| {
            let square = self.square(&power, control)?;
            if exponent.bit(bit) { self.product(&square, &base, control) } else { Ok(square) }
        })
    }
}

impl Binary {
    /// Quotient and remainder. `g` is not zero.
    pub fn divide(mut self, g: &Self, control: &Control) -> Result<(Self, Self)> {
        let mut quotient = Self::default();
        let length = (self.len() + 1).saturating_sub(g.len());
        if length <= SHORT_QUOTIENT {
            let mut word = 0;
            while let Some(shift) = self.len().checked_sub(g.len()) {
                self.add_shifted(g, shift);
                word |= 1 << shift;
            }
            return Ok((Self::from_words(vec![word]), self));
        }
        let precision = length.min(g.len().max(SHORTEST_PART));
        let divisor = BinaryDivisor::with_precision(g, precision, control)?;
        while self.len() >= g.len() {
            let (part, start) = divisor.step(&mut self, control)?;
            quotient.add_shifted(&part, start);
        }
        Ok((quotient, self))
    }
}
