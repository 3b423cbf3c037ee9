//! Exact arithmetic with the coordinates of solutions.
//!
//! A number is a [`Formula`] in rational numbers and coordinates. It can be enclosed in a disc of
//! any radius, and it has bounds on its height. Together those decide whether it is rational, and
//! how two numbers compare.

mod formula;
mod height;
mod root;
mod symmetry;
mod zero;

pub use formula::{Formula, Node, Operation};
pub use root::{Factor, Root};

use super::Approximation;
use super::ball::Ball;
use crate::algebra::Rational;
use crate::algebra::number::{IBig, UBig};
use crate::control::{Control, Result};
use dashu_base::{BitTest, DivRemEuclid};
use formula::FIRST_BITS;
use std::cmp::Ordering;
use std::sync::Arc;

/// Bits beyond those that a test for rationality needs, so that a false candidate is rare.
const SPARE_BITS: usize = 40;
/// Under [`RealParts::Roughly`], real parts that agree to this many bits count as equal.
const ROUGH_BITS: usize = 400;

/// An algebraic number that is not rational, with the digits that show it.
#[derive(Clone, Debug)]
pub struct Irrational {
    pub formula: Formula,
    pub shown: Approximation,
}

#[derive(Clone, Debug)]
pub enum Algebraic {
    Rational(Rational),
    Irrational(Arc<Irrational>),
}

/// How the real parts of two different numbers are compared, if one of the two is not real.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RealParts {
    Exactly,
    /// For the order of a list of solutions, which is a convention and must not be costly.
    Roughly,
}

impl Irrational {
    /// The caller knows that the formula's value is not rational.
    fn new(formula: Formula, control: &Control) -> Result<Arc<Self>> {
        let shown = formula.until(|ball| Approximation::new(ball, formula.digits), control)?;
        Ok(Arc::new(Self { formula, shown }))
    }

    /// An irrational coordinate, if the disc that it lies in gives enough digits.
    pub(super) fn coordinate(
        root: &Arc<Root>,
        variable: usize,
        disc: Ball,
        digits: usize,
    ) -> Option<Arc<Self>> {
        let shown = Approximation::new(&disc, digits)?;
        Some(Arc::new(Self { formula: Formula::coordinate(root, variable, disc, digits), shown }))
    }

    /// A result of arithmetic gets more digits if it looks real, but its disc shows that it is not.
    fn of_result(formula: Formula, control: &Control) -> Result<Algebraic> {
        formula.height(control)?;
        let mut number = Self::new(formula, control)?;
        while number.shown.parts()[1].is_zero()
            && number.formula.until(|disc| Some(disc.imaginary_sign().is_some()), control)?
        {
            number = number.with_digits(2 * number.formula.digits, control)?;
        }
        Ok(Algebraic::Irrational(number))
    }

    pub fn with_digits(&self, digits: usize, control: &Control) -> Result<Arc<Self>> {
        Self::new(self.formula.with_digits(digits), control)
    }

    pub(super) fn conjugate(&self) -> Arc<Self> {
        Arc::new(Self { formula: self.formula.conjugate(), shown: self.shown.conjugate() })
    }

    pub fn is_real(&self, control: &Control) -> Result<bool> {
        if self.formula.is_plainly_real() {
            return Ok(true);
        }
        self.formula.sub(&self.formula.conjugate())?.is_zero(control)
    }

    /// That of the real part, which must be no integer.
    pub fn floor(&self, control: &Control) -> Result<IBig> {
        let floor = |ball: &Ball| {
            let low = (&ball.re - &ball.radius) >> ball.precision;
            (low == (&ball.re + &ball.radius) >> ball.precision).then_some(low)
        };
        self.formula.until(floor, control)
    }
}

impl Algebraic {
    pub fn formula(&self) -> Formula {
        match self {
            Self::Rational(value) => value.clone().into(),
            Self::Irrational(number) => number.formula.clone(),
        }
    }

    pub fn sum(summands: &[Self], control: &Control) -> Result<Self> {
        let add = |total: Formula, summand: &Self| total.add(&summand.formula());
        let total = summands.iter().try_fold(Rational::ZERO.into(), add)?;
        match summands.iter().filter(|summand| matches!(summand, Self::Irrational(_))).count() {
            1 => Irrational::of_result(total, control),
            _ => total.value(control),
        }
    }

    pub fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        let product = self.formula().mul(&other.formula())?;
        match (self, other) {
            (Self::Rational(c), Self::Irrational(_)) | (Self::Irrational(_), Self::Rational(c))
                if !c.is_zero() =>
            {
                Irrational::of_result(product, control)
            }
            _ => product.value(control),
        }
    }

    /// The reciprocal of a number other than zero.
    pub fn inverse(&self, control: &Control) -> Result<Self> {
        match self {
            Self::Rational(value) => Ok(Self::Rational(value.inverse())),
            Self::Irrational(number) => Irrational::of_result(number.formula.inverse()?, control),
        }
    }

    pub fn real_part(&self, control: &Control) -> Result<Self> {
        let z = self.formula();
        if z.is_plainly_real() {
            return Ok(self.clone());
        }
        z.add(&z.conjugate())?.real_product(&Rational::from(2).inverse().into()).value(control)
    }

    /// `i` is the imaginary unit.
    pub(super) fn imaginary_part_by(&self, i: &Self, control: &Control) -> Result<Self> {
        let z = self.formula();
        let half_i = i.formula().with_digits(0).mul(&Rational::from(2).inverse().into())?;
        z.conjugate().sub(&z)?.real_product(&half_i).value(control)
    }

    pub(super) fn is_plainly_real(&self) -> bool {
        self.formula().is_plainly_real()
    }

    pub fn equals(&self, other: &Self, control: &Control) -> Result<bool> {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => Ok(a == b),
            (Self::Irrational(a), Self::Irrational(b)) => {
                a.formula.sub(&b.formula)?.is_zero(control)
            }
            _ => Ok(false),
        }
    }

    /// By the real parts, and then by the imaginary parts.
    pub fn compare(&self, other: &Self, how: RealParts, control: &Control) -> Result<Ordering> {
        if let (Self::Rational(a), Self::Rational(b)) = (self, other) {
            return Ok(a.cmp(b));
        }
        let (a, b) = (self.formula(), other.formula());
        let difference = a.sub(&b)?;
        if let Some(verdict) = difference.enclosure(FIRST_BITS, control)?.real_sign() {
            return Ok(verdict);
        }
        if self.equals(other, control)? {
            return Ok(Ordering::Equal);
        }
        let has_imaginary_part = |bits| -> Result<bool> {
            Ok(difference.enclosure(bits, control)?.imaginary_sign().is_some())
        };
        let real_parts_agree = match how {
            _ if difference.is_plainly_real() => false,
            _ if a.conjugate().sub(&b)?.is_zero(control)? => true,
            RealParts::Roughly if has_imaginary_part(ROUGH_BITS / 2)? => {
                difference.enclosure(ROUGH_BITS, control)?.real_sign().is_none()
            }
            _ => self.real_part(control)?.equals(&other.real_part(control)?, control)?,
        };
        let sign = if real_parts_agree { Ball::imaginary_sign } else { Ball::real_sign };
        difference.until(sign, control)
    }
}

impl Formula {
    /// The number, as a fraction exactly when it is rational.
    pub fn value(&self, control: &Control) -> Result<Algebraic> {
        Ok(match self.as_rational(control)? {
            Some(value) => Algebraic::Rational(value),
            None => Irrational::of_result(self.clone(), control)?,
        })
    }

    /// A rational value, times the known part of its denominator, has a bounded denominator. So it
    /// is a convergent of any close enough approximation, and only that one has to be tested.
    fn as_rational(&self, control: &Control) -> Result<Option<Rational>> {
        if let Some(value) = self.as_constant() {
            return Ok(Some(value.clone()));
        }
        let height = self.height(control)?;
        if self.enclosure(FIRST_BITS, control)?.imaginary_sign().is_some() {
            return Ok(None);
        }
        if self.is_zero(control)? {
            return Ok(Some(Rational::ZERO));
        }
        let (known, unknown_bits) = (&height.integer, height.divisor_bits());
        let ball = self.enclosure(known.bit_len() + 2 * unknown_bits + SPARE_BITS, control)?;
        let (top, bottom) =
            last_convergent(&ball.re * known, UBig::ONE << ball.precision, unknown_bits, control)?;
        let candidate = Rational::new(top, bottom * known);
        let is_equal =
            ball.contains(&candidate) && self.sub(&candidate.clone().into())?.is_zero(control)?;
        Ok(is_equal.then_some(candidate))
    }
}

/// The last convergent of top / bottom whose denominator is at most 2^bits.
fn last_convergent(
    top: IBig,
    bottom: UBig,
    bits: usize,
    control: &Control,
) -> Result<(IBig, UBig)> {
    let most = UBig::ONE << bits;
    let (whole, rest) = top.div_rem_euclid(IBig::from(bottom.clone()));
    let (mut before, mut last) = ((IBig::ONE, UBig::ZERO), (whole, UBig::ONE));
    let (mut top, mut bottom) = (bottom, rest);
    while !bottom.is_zero() {
        control.check()?;
        let (quotient, rest) = top.div_rem_euclid(&bottom);
        let next = (&last.0 * &quotient + before.0, &last.1 * &quotient + before.1);
        if next.1 > most {
            break;
        }
        (before, last) = (last, next);
        (top, bottom) = (bottom, rest);
    }
    Ok(last)
}
