//! Discs in the complex plane, in fixed point, whose arithmetic encloses every rounding error.

use crate::algebra::Rational;
use crate::algebra::number::{IBig, UBig, magnitude};
use dashu_base::BitTest;
use num_complex::Complex64 as Complex;
use std::cmp::Ordering;

/// The points within `radius` of re + i·im. All three are in units of 2^-precision.
#[derive(Clone, Debug, Default)]
pub struct Ball {
    pub re: IBig,
    pub im: IBig,
    pub radius: UBig,
    pub precision: usize,
}

/// n·2^shift, rounded down.
pub(super) fn shifted(n: &IBig, shift: isize) -> IBig {
    if shift < 0 { n >> -shift as usize } else { n << shift as usize }
}

impl Ball {
    pub fn center(&self) -> Self {
        Self { radius: UBig::ZERO, ..self.clone() }
    }

    pub fn around(value: &Rational, precision: usize) -> Self {
        let re = (&*value.numerator() << precision) / &*value.denominator();
        Self { re, im: IBig::ZERO, radius: UBig::ONE, precision }
    }

    /// The same disc in finer units, or one around it in coarser units.
    pub fn at_precision(&self, precision: usize) -> Self {
        let Self { re, im, radius, .. } = self;
        match precision.checked_sub(self.precision) {
            Some(up) => Self { re: re << up, im: im << up, radius: radius << up, precision },
            None => {
                let down = self.precision - precision;
                Self { re: re >> down, im: im >> down, radius: (radius >> down) + 3u8, precision }
            }
        }
    }

    /// False only if the value lies outside.
    pub fn contains(&self, value: &Rational) -> bool {
        self.sub(&Self::around(value, self.precision)).least().is_none()
    }

    /// How the real part of every point compares with zero, if that is the same for all.
    pub fn real_sign(&self) -> Option<Ordering> {
        (magnitude(&self.re) > self.radius).then(|| self.re.cmp(&IBig::ZERO))
    }

    pub fn imaginary_sign(&self) -> Option<Ordering> {
        (magnitude(&self.im) > self.radius).then(|| self.im.cmp(&IBig::ZERO))
    }

    pub fn conjugate(&self) -> Self {
        Self { im: -&self.im, ..self.clone() }
    }

    /// An upper bound on the size of the center.
    pub fn size(&self) -> UBig {
        let (a, b) = (magnitude(&self.re), magnitude(&self.im));
        if a > b { a + (b >> 1) + 1u8 } else { b + (a >> 1) + 1u8 }
    }

    /// A lower bound on the size of every point, unless that is zero.
    pub fn least(&self) -> Option<UBig> {
        let size = magnitude(&self.re).max(magnitude(&self.im));
        (size > self.radius).then(|| size - &self.radius)
    }

    pub fn add(&self, other: &Self) -> Self {
        self.sub(&Self { re: -&other.re, ..other.conjugate() })
    }

    pub fn sub(&self, other: &Self) -> Self {
        let (re, im) = (&self.re - &other.re, &self.im - &other.im);
        Self { re, im, radius: &self.radius + &other.radius, precision: self.precision }
    }

    /// The product, in the units of this disc.
    pub fn mul(&self, other: &Self) -> Self {
        let (a, b, c, d, precision) = (&self.re, &self.im, &other.re, &other.im, other.precision);
        let spread = &self.radius * (other.size() + &other.radius) + &other.radius * self.size();
        let (re, im) = ((a * c - b * d) >> precision, (a * d + b * c) >> precision);
        Self { re, im, radius: (spread >> precision) + 3u8, precision: self.precision }
    }

    /// The quotient, unless the divisor may be zero.
    pub fn div(&self, other: &Self) -> Option<Self> {
        let (a, b, c, d, precision) = (&self.re, &self.im, &other.re, &other.im, self.precision);
        let (least, norm) = (other.least()?, c.sqr() + d.sqr());
        let [re, im] = [a * c + b * d, b * c - a * d].map(|part| (part << precision) / &norm);
        let center = Self { re, im, radius: UBig::ZERO, precision };
        let spread = (&self.radius << precision) + (center.size() + 2u8) * &other.radius;
        Some(Self { radius: spread / least + 3u8, ..center })
    }

    /// The center in floating point, as a mantissa and a power of two.
    pub(super) fn floating(&self) -> (Complex, i64) {
        let shift = self.re.bit_len().max(self.im.bit_len()).saturating_sub(60);
        let [re, im] = [&self.re, &self.im].map(|part| (part >> shift).to_f64().value());
        (Complex::new(re, im), shift as i64 - self.precision as i64)
    }

    /// The point `mantissa` · 2^exponent.
    pub(super) fn from_floating(mantissa: Complex, exponent: i64, precision: usize) -> Self {
        let largest = mantissa.re.abs().max(mantissa.im.abs());
        let scale = if largest.is_normal() { 60 - largest.log2() as i64 } else { 0 };
        let shift = exponent - scale + precision as i64;
        let part =
            |x: f64| shifted(&IBig::from((x * (scale as f64).exp2()) as i64), shift as isize);
        Self { re: part(mantissa.re), im: part(mantissa.im), radius: UBig::ZERO, precision }
    }
}
