//! Exact rationals that need no allocation while small, and can share a large denominator.

use super::{IBig, Modulus, UBig, gcd, gcd_u64, magnitude};
use crate::control::{Error, Result, limits};
use dashu_base::{BitTest, DivEuclid, Sign};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

/// In lowest terms, and `Small` whenever it fits, so that equality is structural.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Rational {
    /// The numerator is not `i64::MIN`, so it can be negated.
    Small(i64, u32),
    Large(triomphe::Arc<(IBig, Arc<UBig>)>),
}

use Rational::{Large, Small};

impl Rational {
    pub const ZERO: Self = Small(0, 1);
    pub const ONE: Self = Small(1, 1);

    pub fn new(numerator: IBig, denominator: UBig) -> Self {
        if let (Ok(n), Ok(d)) = (i64::try_from(&numerator), u64::try_from(&denominator)) {
            return Self::from_wide(n.into(), d);
        }
        let common = gcd(&magnitude(&numerator), &denominator);
        if common.is_one() {
            return Self::coprime(numerator, denominator);
        }
        Self::coprime(numerator / &common, denominator / common)
    }

    /// The fraction of two numbers that the caller knows to be coprime.
    pub fn coprime(numerator: IBig, denominator: impl Into<Arc<UBig>>) -> Self {
        let denominator = denominator.into();
        match (i64::try_from(&numerator), u32::try_from(&*denominator)) {
            (Ok(0), _) => Self::ZERO,
            (Ok(n), Ok(d)) if n != i64::MIN => Small(n, d),
            _ => Large(triomphe::Arc::new((numerator, denominator))),
        }
    }

    fn from_wide(mut n: i128, mut d: u64) -> Self {
        if d > 1 {
            let common = gcd_u64(d, (n.unsigned_abs() % u128::from(d)) as u64);
            if common > 1 {
                (n, d) = (n / i128::from(common), d / common);
            }
        }
        match (i64::try_from(n), u32::try_from(d)) {
            (Ok(n), Ok(d)) if n != i64::MIN => Small(n, d),
            _ => Self::coprime(n.into(), UBig::from(d)),
        }
    }

    /// An integer that comes from `self` and `other`. It shares their denominator 1 if it is large.
    fn integer_from(&self, other: &Self, n: IBig) -> Self {
        match (self, other) {
            (Large(parts), _) | (_, Large(parts)) => Self::coprime(n, parts.1.clone()),
            (Small(..), Small(..)) => n.into(),
        }
    }

    #[inline]
    pub fn numerator(&self) -> Cow<'_, IBig> {
        match self {
            Small(n, _) => Cow::Owned((*n).into()),
            Large(parts) => Cow::Borrowed(&parts.0),
        }
    }

    #[inline]
    pub fn denominator(&self) -> Cow<'_, UBig> {
        match self {
            Small(_, d) => Cow::Owned((*d).into()),
            Large(parts) => Cow::Borrowed(&parts.1),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0, _))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match self {
            Small(n, _) => *n < 0,
            Large(parts) => parts.0.sign() == Sign::Negative,
        }
    }

    #[inline]
    pub fn is_integer(&self) -> bool {
        match self {
            Small(_, d) => *d == 1,
            Large(parts) => parts.1.is_one(),
        }
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        if let Small(n, 1) = self { Some(*n) } else { None }
    }

    pub fn to_f64(&self) -> f64 {
        /// Well over the 53 that a float keeps.
        const LEADING_BITS: usize = 80;
        let (n, d) = (self.numerator(), self.denominator());
        let up = n.bit_len().saturating_sub(LEADING_BITS);
        let down = d.bit_len().saturating_sub(LEADING_BITS);
        let head = (&*n >> up).to_f64().value() / (&*d >> down).to_f64().value();
        head * (up as f64 - down as f64).exp2()
    }

    /// The length of the longer of numerator and denominator.
    pub fn bits(&self) -> usize {
        match self {
            Small(n, d) => (n.unsigned_abs() | u64::from(*d)).ilog2() as usize + 1,
            Large(parts) => parts.0.bit_len().max(parts.1.bit_len()),
        }
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn floor(&self) -> IBig {
        let quotient = &*self.numerator() / &*self.denominator();
        if self.is_negative() && !self.is_integer() { quotient - 1 } else { quotient }
    }

    /// ⌊self / divisor⌋, for a divisor other than zero. It takes no gcd.
    pub fn floor_quotient(&self, divisor: &Self) -> IBig {
        let above = &*self.numerator() * &*divisor.denominator();
        let below = &*divisor.numerator() * &*self.denominator();
        if divisor.is_negative() { (-above).div_euclid(-below) } else { above.div_euclid(below) }
    }

    /// What [`Self::floor_quotient`] leaves, which has the sign of the divisor.
    pub fn remainder(&self, divisor: &Self) -> Self {
        if !(self.is_integer() && divisor.is_integer()) {
            return self - &(divisor * &self.floor_quotient(divisor).into());
        }
        let rest = &*self.numerator() % &*divisor.numerator();
        let has_other_sign = !rest.is_zero() && self.is_negative() != divisor.is_negative();
        self.integer_from(divisor, if has_other_sign { rest + &*divisor.numerator() } else { rest })
    }

    /// The reciprocal of a number other than zero.
    pub fn inverse(&self) -> Self {
        assert!(!self.is_zero(), "division by zero");
        if let Small(n, d) = *self
            && let Ok(size) = u32::try_from(n.unsigned_abs())
        {
            return Small(n.signum() * i64::from(d), size);
        }
        let (sign, size) = self.numerator().into_owned().into_parts();
        Self::coprime(IBig::from_parts(sign, self.denominator().into_owned()), size)
    }

    /// Refuses a number of `bits` bits, if that is past the limit.
    pub fn check_size(bits: usize) -> Result<()> {
        if bits > limits::NUMBER_BITS {
            return Err(Error::too_large("the number", format!("{} bits", limits::NUMBER_BITS)));
        }
        Ok(())
    }

    pub fn pow(&self, exponent: u64) -> Result<Self> {
        if let Some((base, exponent)) = self.to_i64().zip(u32::try_from(exponent).ok())
            && let Some(power) = base.checked_pow(exponent)
        {
            return Ok(power.into());
        }
        let size = magnitude(&self.numerator()).max(self.denominator().into_owned());
        let exponent = if size.is_one() { exponent.min(2 + exponent % 2) } else { exponent };
        let bits = Self::from(IBig::from(size)).log2() * exponent as f64;
        Self::check_size(bits as usize)?;
        let exponent = exponent as usize;
        Ok(Self::coprime(self.numerator().pow(exponent), self.denominator().pow(exponent)))
    }

    /// An estimate of log₂ |self|, for a number of any size.
    pub fn log2(&self) -> f64 {
        let log = |n: &UBig| {
            let shift = n.bit_len().saturating_sub(64);
            (n >> shift).to_f64().value().log2() + shift as f64
        };
        log(&magnitude(&self.numerator())) - log(&self.denominator())
    }

    /// The residue, unless the prime divides the denominator.
    pub fn modulo(&self, p: Modulus) -> Option<u64> {
        let (n, d) = match self {
            Small(n, 1) => return Some(p.of_signed(*n)),
            Small(n, d) => (p.of_signed(*n), p.reduce((*d).into())),
            Large(parts) => (p.of_integer(&parts.0), &*parts.1 % p.get()),
        };
        (d != 0).then(|| p.product(n, p.inverse(d)))
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(n: i64) -> Self {
        if n == i64::MIN { Self::from_wide(n.into(), 1) } else { Small(n, 1) }
    }
}

impl From<IBig> for Rational {
    fn from(n: IBig) -> Self {
        i64::try_from(&n).map_or_else(|_| Self::coprime(n, UBig::ONE), Self::from)
    }
}

impl Add for &Rational {
    type Output = Rational;
    fn add(self, other: Self) -> Rational {
        if let (&Small(a, b), &Small(c, d)) = (self, other) {
            let top = i128::from(a) * i128::from(d) + i128::from(c) * i128::from(b);
            return Rational::from_wide(top, u64::from(b) * u64::from(d));
        }
        if self.is_integer() && other.is_integer() {
            return self.integer_from(other, &*self.numerator() + &*other.numerator());
        }
        let (b, d) = (self.denominator(), other.denominator());
        if b == d {
            return Rational::new(&*self.numerator() + &*other.numerator(), b.into_owned());
        }
        // Only the common part of the denominators can cancel.
        let common = gcd(&b, &d);
        let b_only = &*b / &common;
        let d_only = &*d / &common;
        let top = &*self.numerator() * &d_only + &*other.numerator() * b_only;
        let cancelled = gcd(&magnitude(&top), &common);
        Rational::coprime(top / &cancelled, &*b / cancelled * d_only)
    }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: Self) -> Rational {
        match (self, other) {
            (Small(1, 1), factor) | (factor, Small(1, 1)) => return factor.clone(),
            (&Small(a, b), &Small(c, d)) => {
                let top = i128::from(a) * i128::from(c);
                return Rational::from_wide(top, u64::from(b) * u64::from(d));
            }
            _ if self.is_integer() && other.is_integer() => {
                return self.integer_from(other, &*self.numerator() * &*other.numerator());
            }
            _ => {}
        }
        let (a, b) = (self.numerator(), self.denominator());
        let (c, d) = (other.numerator(), other.denominator());
        let (g, h) = (gcd(&magnitude(&a), &d), gcd(&magnitude(&c), &b));
        Rational::coprime((&*a / &g) * (&*c / &h), (&*b / h) * (&*d / g))
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        match self {
            Small(n, d) => Small(-n, *d),
            Large(parts) => Rational::coprime(-&parts.0, parts.1.clone()),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: Self) -> Rational {
        Add::add(self, &-other)
    }
}

impl Div for &Rational {
    type Output = Rational;
    fn div(self, other: Self) -> Rational {
        Mul::mul(self, &other.inverse())
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (&Small(a, b), &Small(c, d)) = (self, other) {
            return (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)));
        }
        if self.is_integer() && other.is_integer() {
            return self.numerator().cmp(&other.numerator());
        }
        let cross = |a: &Self, b: &Self| &*a.numerator() * &*b.denominator();
        cross(self, other).cmp(&cross(other, self))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.numerator())?;
        if self.is_integer() { Ok(()) } else { write!(out, "/{}", self.denominator()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_rational::BigRational;

    #[test]
    fn arithmetic_agrees_with_num_rational_across_the_small_large_boundary() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut draw = || {
            let n = (random.i128(..) >> random.u32(..127)) | 1;
            let d = if random.bool() { (random.u128(..) >> random.u32(60..128)).max(1) } else { 1 };
            (Rational::new(n.into(), d.into()), BigRational::new(n.into(), d.into()))
        };
        for _ in 0..5000 {
            let ((a, x), (b, y)) = (draw(), draw());
            assert_eq!((&a + &b).to_string(), (&x + &y).to_string());
            assert_eq!((&a * &b).to_string(), (&x * &y).to_string());
            assert_eq!((&a / &b).to_string(), (&x / &y).to_string());
            assert_eq!(a.floor().to_string(), x.floor().to_string());
            assert_eq!(a.bits() as u64, x.numer().bits().max(x.denom().bits()));
            let quotient = (&x / &y).floor();
            assert_eq!(a.floor_quotient(&b).to_string(), quotient.to_string());
            assert_eq!(a.remainder(&b).to_string(), (&x - quotient * &y).to_string());
            assert_eq!((&(&a - &b) + &b, a.cmp(&b)), (a, x.cmp(&y)));
        }
    }
}
