//! Quotients of polynomials, in lowest terms.
//!
//! Sums and products follow Henrici: they take gcds of the operands' parts, which are far smaller
//! than those of the result.
//!
//! See Knuth, "The Art of Computer Programming", volume 2, section 4.5.1.

use super::gcd::cofactors;
use super::number::{UBig, lcm};
use super::{Coefficients, Polynomial, Ring, Scalar};
use crate::control::{Control, Error, Result, overseen};
use std::hash::{Hash, Hasher};

/// The numerator and the denominator are coprime, and the denominator is monic. Their ring is no
/// quotient.
#[derive(Clone, Debug, PartialEq)]
pub struct RationalFunction {
    numerator: Polynomial,
    denominator: Polynomial,
}

impl RationalFunction {
    pub fn new(above: &Polynomial, below: &Polynomial, control: &Control) -> Result<Self> {
        require_nonzero(below)?;
        let [_, numerator, denominator] = common_factor(above, below, control)?;
        Self::from_coprime(&numerator, &denominator, control)
    }

    /// The caller knows that the two have no common factor, and that the second is not zero.
    pub fn from_coprime(above: &Polynomial, below: &Polynomial, control: &Control) -> Result<Self> {
        let unit = below.field().inv(&below.lc());
        let numerator = above.scale(&unit, control)?;
        Ok(Self { numerator, denominator: below.scale(&unit, control)? })
    }

    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }

    /// The numerator and the denominator as people write them: over QQ with integer coefficients.
    pub fn displayed_parts(&self) -> [Polynomial; 2] {
        let parts = [&self.numerator, &self.denominator];
        let field = self.numerator.field();
        if field.parameters().is_some() {
            return overseen(|control| self.integral_parts(control));
        }
        if !field.reduces_modulo_primes() {
            return parts.map(Polynomial::clone);
        }
        let below = |f: &Polynomial| f.coefficients().integers(field).map(|(_, below)| below);
        let common = parts.into_iter().filter_map(below).fold(UBig::ONE, |a, b| lcm(&a, &b));
        let factor = field.long_integer(&common.into());
        parts.map(|part| overseen(|control| part.scale(&factor, control)))
    }

    pub fn ring(&self) -> &Ring {
        self.numerator.ring()
    }

    pub fn as_polynomial(&self) -> Option<&Polynomial> {
        is_constant(&self.denominator).then_some(&self.numerator)
    }

    pub fn as_constant(&self) -> Option<Scalar> {
        self.as_polynomial()?.as_constant()
    }

    pub fn neg(&self) -> Self {
        Self { numerator: self.numerator.neg(), denominator: self.denominator.clone() }
    }

    /// The multiple by an element of the field.
    pub fn scale(&self, factor: &Scalar, control: &Control) -> Result<Self> {
        if factor.is_zero() {
            return Ok(self.ring().zero().into());
        }
        let numerator = self.numerator.scale(factor, control)?;
        Ok(Self { numerator, denominator: self.denominator.clone() })
    }

    pub fn add(&self, other: &Self, control: &Control) -> Result<Self> {
        let [common, self_rest, other_rest] =
            common_factor(&self.denominator, &other.denominator, control)?;
        let left = times(&self.numerator, &other_rest, control)?;
        let sum = left.add(&times(&other.numerator, &self_rest, control)?);
        if sum.is_zero() {
            return Ok(sum.into());
        }
        // Only a factor of both denominators can divide the sum.
        let [_, numerator, common] = common_factor(&sum, &common, control)?;
        let denominator = times(&times(&self_rest, &other_rest, control)?, &common, control)?;
        Ok(Self { numerator, denominator })
    }

    pub fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        let [_, a, d] = common_factor(&self.numerator, &other.denominator, control)?;
        let [_, c, b] = common_factor(&other.numerator, &self.denominator, control)?;
        Ok(Self { numerator: times(&a, &c, control)?, denominator: times(&b, &d, control)? })
    }

    pub fn inverse(&self, control: &Control) -> Result<Self> {
        require_nonzero(&self.numerator)?;
        Self::from_coprime(&self.denominator, &self.numerator, control)
    }

    pub fn pow(&self, exponent: u64, control: &Control) -> Result<Self> {
        let numerator = self.numerator.pow(exponent, control)?;
        Ok(Self { numerator, denominator: self.denominator.pow(exponent, control)? })
    }
}

fn require_nonzero(divisor: &Polynomial) -> Result<()> {
    if divisor.is_zero() { Err(Error::invalid("division by zero")) } else { Ok(()) }
}

/// Whether this is a constant other than zero.
fn is_constant(f: &Polynomial) -> bool {
    f.len() == 1 && f.lm().is_one()
}

/// The gcd and the cofactors. The second polynomial is not zero, and very often a constant.
fn common_factor(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<[Polynomial; 3]> {
    if is_constant(g) && g.lc().is_one() {
        return Ok([g.clone(), f.clone(), g.clone()]);
    }
    cofactors(f, g, control)
}

/// A product in which a factor is very often 1.
fn times(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<Polynomial> {
    match [f, g].map(is_constant) {
        [_, true] => f.scale(&g.lc(), control),
        [true, false] => g.scale(&f.lc(), control),
        [false, false] => f.mul(g, control),
    }
}

impl From<Polynomial> for RationalFunction {
    fn from(numerator: Polynomial) -> Self {
        Self { denominator: numerator.ring().one(), numerator }
    }
}

impl Eq for RationalFunction {}

impl Hash for RationalFunction {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for part in [&self.numerator, &self.denominator] {
            part.terms().for_each(|term| term.hash(state));
        }
    }
}
