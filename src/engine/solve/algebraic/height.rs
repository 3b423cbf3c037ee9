//! Bounds on the height of a formula (Burnikel, Funke, Mehlhorn, Schirra and Schmitt, "A separation
//! bound for real algebraic expressions", 2001).
//!
//! The value is N / Δ for two algebraic integers. Δ is kept as a product, so that a sum takes the
//! least common denominator. Every logarithm is to the base 2, and bounds the size of all conjugates.

use crate::algebra::Rational;
use crate::algebra::number::{IBig, UBig, lcm, magnitude};
use crate::control::Result;
use crate::solve::functions::Values;
use std::collections::BTreeMap;

/// No coordinate gets a smaller logarithm, so that the height of a formula bounds its degree too.
const LEAST_LOG: f64 = 1.0 / 64.0;

#[derive(Clone, Default)]
pub(super) struct Height {
    /// The logarithm for N.
    numerator: f64,
    /// The factor of Δ that is an ordinary integer.
    pub integer: UBig,
    /// The other factors, which are the numerators of divisors. Each is listed under the number of
    /// that formula, with the logarithm for its power.
    divisors: BTreeMap<u64, f64>,
}

fn log(n: &UBig) -> f64 {
    Rational::from(IBig::from(n.clone())).log2().max(0.0)
}

/// A whole number of bits that makes up for the rounding of the logarithms.
fn bits(log: f64) -> usize {
    ((log * (1.0 + 1e-6)).ceil() as usize).saturating_add(2)
}

impl Height {
    pub fn of_rational(value: &Rational) -> Self {
        let numerator = log(&magnitude(&value.numerator()));
        Self { numerator, integer: value.denominator().into_owned(), ..Self::default() }
    }

    /// A root of the annihilator, times its leading coefficient, is an algebraic integer.
    pub fn of_root(Values { annihilator, log_of_largest, .. }: &Values) -> Self {
        let integer = magnitude(&annihilator[annihilator.len() - 1]);
        let numerator = (log(&integer) + log_of_largest).max(LEAST_LOG);
        Self { numerator, integer, ..Self::default() }
    }

    fn denominator(&self) -> f64 {
        log(&self.integer) + self.divisors.values().sum::<f64>()
    }

    fn merged(&self, other: &Self, merge: fn(f64, f64) -> f64) -> BTreeMap<u64, f64> {
        let mut divisors = self.divisors.clone();
        for (&number, &log) in &other.divisors {
            divisors.entry(number).and_modify(|known| *known = merge(*known, log)).or_insert(log);
        }
        divisors
    }

    pub fn of_sum(&self, other: &Self) -> Self {
        let (integer, divisors) =
            (lcm(&self.integer, &other.integer), self.merged(other, f64::max));
        let common = Self { numerator: 0.0, integer, divisors };
        let [a, b] =
            [self, other].map(|term| term.numerator + common.denominator() - term.denominator());
        Self { numerator: a.max(b) + (1.0 + (-(a - b).abs()).exp2()).log2(), ..common }
    }

    pub fn of_product(&self, other: &Self) -> Self {
        let integer = &self.integer * &other.integer;
        let divisors = self.merged(other, |a, b| a + b);
        Self { numerator: self.numerator + other.numerator, integer, divisors }
    }

    /// For the reciprocal of the formula that has this number.
    pub fn of_inverse(&self, number: u64) -> Self {
        let divisors = BTreeMap::from([(number, self.numerator)]);
        Self { numerator: self.denominator(), integer: UBig::ONE, divisors }
    }

    pub fn check_size(&self) -> Result<()> {
        Rational::check_size(self.numerator.max(self.denominator()) as usize)
    }

    pub fn numerator_bits(&self) -> usize {
        bits(self.numerator)
    }

    /// A rational value, times [`Self::integer`], has a denominator of at most 2 to this power.
    pub fn divisor_bits(&self) -> usize {
        if self.divisors.is_empty() { 0 } else { bits(self.divisors.values().sum()) }
    }

    /// Liouville's inequality: the norm of N is an integer. So a value other than zero, in a field
    /// of this degree, is larger than 2 to the minus this power.
    pub fn separation_bits(&self, degree: f64) -> usize {
        bits(((degree - 1.0).min(1e15) * self.numerator + self.denominator()).min(1e15))
    }

    /// The same for a value that has this degree, while N may have a higher one. Its Mahler measure
    /// is at most the larger of N and Δ to that power.
    pub fn separation_bits_of_value(&self, degree: f64) -> usize {
        bits((degree.min(1e15) * self.numerator.max(self.denominator())).min(1e15))
    }
}
