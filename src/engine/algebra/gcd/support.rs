//! The monomials of the operands, without what they all share.

use crate::algebra::interpolation::powers;
use crate::algebra::number::gcd_u64;
use crate::algebra::univariate::{Dense, Univariate};
use crate::algebra::{Coefficients, Column, Monomial, Polynomial, Ring};
use crate::control::{Control, Error, Result, limits};

/// A table of powers pays while it has no more than so many entries for each term that reads it.
const POWERS_PER_TERM: usize = 8;
/// So many products of elements are one unit of work, as `Control::spend` counts it.
pub(super) const PRODUCTS_PER_UNIT: usize = 16;

pub(super) fn degree_too_large() -> Error {
    Error::too_large("the degree in a gcd", limits::LIST_LENGTH)
}

/// The exponent of one variable in each term.
#[derive(Clone, PartialEq)]
pub(super) struct Exponents {
    pub each: Vec<u32>,
    pub degree: u32,
}

impl FromIterator<u32> for Exponents {
    fn from_iter<I: IntoIterator<Item = u32>>(exponents: I) -> Self {
        let each = Vec::from_iter(exponents);
        Self { degree: each.iter().copied().max().unwrap_or(0), each }
    }
}

impl Exponents {
    pub fn select(&self, places: &[u32]) -> Self {
        places.iter().map(|&i| self.each[i as usize]).collect()
    }

    /// Multiplies the value of each term by its power of x.
    pub fn multiply<K: Coefficients>(&self, over: &K, x: &K::Element, values: &mut [K::Element]) {
        if self.degree == 0 || *x == over.one() {
            return;
        }
        let terms = values.iter_mut().zip(&self.each);
        if self.degree as usize > POWERS_PER_TERM * self.each.len() {
            terms.for_each(|(value, &e)| *value = over.mul(value, &over.power(x, &e.into())));
        } else {
            let powers = powers(over, x, self.degree as usize + 1);
            terms.for_each(|(value, &e)| *value = over.mul(value, &powers[e as usize]));
        }
    }

    /// The polynomial in this variable whose terms have these coefficients.
    pub fn collected<K: Coefficients>(
        &self,
        ring: &Univariate<K>,
        terms: &[K::Element],
    ) -> Result<Dense<K>> {
        /// Euclid's algorithm holds about so many lists of this length at a time.
        const COPIES: usize = 8;
        let length = self.degree as usize + 1;
        if length > limits::LIST_LENGTH {
            return Err(degree_too_large());
        }
        ring.control.reserve(COPIES * length * size_of::<K::Element>())?;
        let mut f = vec![ring.over.zero(); length];
        for (c, &e) in terms.iter().zip(&self.each) {
            f[e as usize] = ring.over.add(&f[e as usize], c);
        }
        Ok(ring.trimmed(f))
    }

    /// The places of the terms, rearranged stably so that these exponents ascend.
    pub fn sorted(&self, mut places: Vec<u32>) -> Vec<u32> {
        let exponent = |place: u32| self.each[place as usize] as usize;
        if self.degree as usize > places.len() {
            places.sort_by_key(|&place| exponent(place));
            return places;
        }
        let mut next = self.starts();
        let mut sorted = vec![0; places.len()];
        for place in places {
            sorted[next[exponent(place)]] = place;
            next[exponent(place)] += 1;
        }
        sorted
    }

    /// For each e up to the degree and one more, the number of exponents below e.
    pub fn starts(&self) -> Vec<usize> {
        let mut starts = vec![0; self.degree as usize + 2];
        self.each.iter().for_each(|&e| starts[e as usize + 1] += 1);
        (1..starts.len()).for_each(|e| starts[e] += starts[e - 1]);
        starts
    }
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
            exponents.multiply(over, x, &mut coefficients);
        }
        Ok(coefficients)
    }

    /// The value of each monomial at a point.
    pub fn at<K: Coefficients>(
        &self,
        over: &K,
        point: &[K::Element],
        control: &Control,
    ) -> Result<Dense<K>> {
        self.terms_at(over, vec![over.one(); self.len()], point, control)
    }
}

/// Two polynomials other than zero, each as a monomial times a polynomial in powers of variables.
pub(super) struct Frame {
    /// What is left of the monomials. Each variable occurs in at least one of the two.
    pub supports: [Support; 2],
    /// The variables of the ring that those stand for, each with its power.
    variables: Vec<(usize, u32)>,
    /// The exponents of the largest monomials that divide the two.
    contents: [Vec<u32>; 2],
}

impl Frame {
    pub fn new(operands: [&Polynomial; 2], control: &Control) -> Result<Self> {
        let varying = operands.map(Polynomial::varying_variables);
        let mut frame = Self {
            supports: [Support(Vec::new()), Support(Vec::new())],
            variables: Vec::new(),
            contents: operands.map(|f| f.packing().exponents(f.words()).collect()),
        };
        for v in (0..varying[0].len()).filter(|&v| varying[0][v] || varying[1][v]) {
            control.reserve((operands[0].len() + operands[1].len()) * size_of::<u32>())?;
            let columns = operands.map(|f| f.exponents_of(v).collect::<Vec<_>>());
            let mut stride = 0;
            for (column, content) in columns.iter().zip(&mut frame.contents) {
                content[v] = column.iter().copied().min().unwrap_or(0);
                for &e in column {
                    if stride == 1 {
                        break;
                    }
                    stride = gcd_u64((e - content[v]).into(), stride.into()) as u32;
                }
            }
            for (k, mut column) in columns.into_iter().enumerate() {
                column.iter_mut().for_each(|e| *e -= frame.contents[k][v]);
                if stride > 1 {
                    column.iter_mut().for_each(|e| *e /= stride);
                }
                frame.supports[k].0.push(column.into_iter().collect());
            }
            frame.variables.push((v, stride));
        }
        Ok(frame)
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
    pub fn own_monomial(&self, operand: usize) -> Monomial {
        let [own, other] = [operand, 1 - operand].map(|k| &self.contents[k]);
        Monomial::new(0, own.iter().zip(other).map(|(a, b)| a.saturating_sub(*b)))
    }

    /// A polynomial of this frame as one of the ring, times a monomial. Its degrees are no higher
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
            for (&(v, stride), own) in self.variables.iter().zip(&support.0) {
                exponents[v] += stride * own.each[i];
            }
            0
        })
    }
}
