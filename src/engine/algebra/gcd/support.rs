//! The monomials of the operands, without what they all share.

use crate::algebra::interpolation::Exponents;
use crate::algebra::number::gcd_u64;
use crate::algebra::univariate::{Dense, Univariate};
use crate::algebra::{Coefficients, Column, Monomial, Polynomial, Ring};
use crate::control::{Control, Error, Result, limits};

/// So many products of elements are one unit of work, as `Control::spend` counts it.
pub(super) const PRODUCTS_PER_UNIT: usize = 16;

pub(super) fn degree_too_large() -> Error {
    Error::too_large("the degree in a gcd", limits::LIST_LENGTH)
}

/// The operand of a gcd in one variable, from the exponents and the values of its terms.
pub(super) fn collected<K: Coefficients>(
    exponents: &Exponents,
    ring: &Univariate<K>,
    terms: &[K::Element],
) -> Result<Dense<K>> {
    /// Euclid's algorithm holds about so many lists of this length at a time.
    const COPIES: usize = 8;
    if exponents.powers() > limits::LIST_LENGTH {
        return Err(degree_too_large());
    }
    ring.control.reserve(COPIES * exponents.powers() * size_of::<K::Element>())?;
    Ok(ring.trimmed(exponents.collected(ring.over, terms)))
}

/// A list of monomials, variable by variable. There is at least one variable.
#[derive(Clone, PartialEq)]
pub(super) struct Support(pub Vec<Exponents>);

impl Support {
    pub fn len(&self) -> usize {
        self.0[0].each.len()
    }

    pub fn select(&self, places: &[u32]) -> Self {
        Self(self.0.iter().map(|exponents| exponents.select(places)).collect())
    }

    /// The value of each term at a point.
    pub fn terms_at<K: Coefficients>(
        &self,
        over: &K,
        mut coefficients: Dense<K>,
        point: &[K::Element],
        control: &Control,
    ) -> Result<Dense<K>> {
        for (exponents, x) in self.0.iter().zip(point) {
            control.spend(coefficients.len().div_ceil(PRODUCTS_PER_UNIT))?;
            exponents.multiply(over, x, &mut coefficients, control)?;
        }
        Ok(coefficients)
    }
}

/// Two polynomials other than zero, each as a monomial times a polynomial in powers of variables.
pub(super) struct Deflation {
    /// What is left of the monomials. Each variable occurs in at least one of the two.
    pub supports: [Support; 2],
    /// The variables of the ring that those stand for, each with its power.
    variables: Vec<(usize, u32)>,
    /// The exponents of the largest monomials that divide the two.
    contents: [Vec<u32>; 2],
}

impl Deflation {
    pub fn new(operands: [&Polynomial; 2], control: &Control) -> Result<Self> {
        let varying = operands.map(Polynomial::varying_variables);
        let mut deflation = Self {
            supports: [Support(Vec::new()), Support(Vec::new())],
            variables: Vec::new(),
            contents: operands.map(|f| f.packing().exponents(f.words()).collect()),
        };
        for v in (0..varying[0].len()).filter(|&v| varying[0][v] || varying[1][v]) {
            control.reserve((operands[0].len() + operands[1].len()) * size_of::<u32>())?;
            let columns = operands.map(|f| f.exponents_of(v).collect::<Vec<_>>());
            let mut stride = 0;
            for (column, content) in columns.iter().zip(&mut deflation.contents) {
                content[v] = column.iter().copied().min().unwrap_or(0);
                for &e in column {
                    if stride == 1 {
                        break;
                    }
                    stride = gcd_u64((e - content[v]).into(), stride.into()) as u32;
                }
            }
            for (k, mut column) in columns.into_iter().enumerate() {
                column.iter_mut().for_each(|e| *e -= deflation.contents[k][v]);
                if stride > 1 {
                    column.iter_mut().for_each(|e| *e /= stride);
                }
                deflation.supports[k].0.push(column.into_iter().collect());
            }
            deflation.variables.push((v, stride));
        }
        Ok(deflation)
    }

    /// The number of variables that are left.
    pub fn arity(&self) -> usize {
        self.variables.len()
    }

    /// The degrees of the two in a variable.
    pub fn degrees(&self, variable: usize) -> [u32; 2] {
        self.supports.each_ref().map(|support| support.0[variable].degree)
    }

    /// Whether a variable occurs in both. No other can occur in the gcd.
    pub fn shares(&self, variable: usize) -> bool {
        !self.degrees(variable).contains(&0)
    }

    /// The largest monomial that divides both operands.
    pub fn common_monomial(&self) -> Monomial {
        Monomial::new(0, self.contents[0].iter().zip(&self.contents[1]).map(|(a, b)| *a.min(b)))
    }

    /// The largest monomial that divides the cofactor of an operand.
    pub fn cofactor_monomial(&self, operand: usize) -> Monomial {
        let [content, other] = [operand, 1 - operand].map(|k| &self.contents[k]);
        Monomial::new(0, content.iter().zip(other).map(|(a, b)| a.saturating_sub(*b)))
    }

    /// A deflated polynomial as one of the ring, times a monomial. Its degrees are no higher
    /// than those of an operand that the monomial divides.
    pub fn restore(
        &self,
        ring: &Ring,
        support: &Support,
        coefficients: Column,
        factor: &Monomial,
    ) -> Polynomial {
        Polynomial::from_exponents(ring, coefficients, |i, exponents| {
            exponents.copy_from_slice(factor.exponents());
            for (&(v, stride), column) in self.variables.iter().zip(&support.0) {
                exponents[v] += stride * column.each[i];
            }
            0
        })
    }
}
