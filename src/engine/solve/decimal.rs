//! A number as decimal digits: for an irrational one, those that its enclosure guarantees.

use super::ball::Ball;
use crate::algebra::Rational;
use crate::algebra::number::{IBig, UBig, magnitude};
use std::fmt;

/// (re + i·im) / 10^places. Each part is off by less than one unit of the last place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Approximation {
    pub re: IBig,
    pub im: IBig,
    pub places: usize,
}

impl Approximation {
    /// The significant digits that are shown unless others are asked for.
    pub const USUAL_DIGITS: usize = 10;

    /// At least `digits` significant digits of the larger part, if the disc is small enough.
    pub(super) fn new(ball: &Ball, digits: usize) -> Option<Self> {
        let size = Rational::from(IBig::from(ball.least()?)).log2() - ball.precision as f64;
        // The logarithm is rounded, so this is one place too many or just enough.
        let mut places =
            (digits as f64 - 1.0 - (size * 2f64.log10() - 1e-6).floor()).max(1.0) as usize;
        let too_long = UBig::from(10u8).pow(digits);
        loop {
            let scale = UBig::from(10u8).pow(places);
            if !((&ball.radius * &scale) << 20 >> ball.precision).is_zero() {
                return None;
            }
            let half = IBig::ONE << (ball.precision - 1);
            let [re, im] =
                [&ball.re, &ball.im].map(|part| (part * &scale + &half) >> ball.precision);
            if places == 1 || magnitude(&re).max(magnitude(&im)) < too_long {
                return Some(Self { re, im, places });
            }
            places -= 1;
        }
    }

    /// A fraction other than 0, rounded to `digits` significant digits and at least one place. One
    /// that needs fewer digits gets no more.
    pub fn of_fraction(value: &Rational, digits: usize) -> Self {
        let size = (value.abs().log2() * 2f64.log10() - 1e-6).floor();
        let mut places = (digits as f64 - 1.0 - size).max(1.0) as usize;
        let too_long = UBig::from(10u8).pow(digits);
        let below = value.denominator();
        // A decimal that ends has a denominator 2^a 5^b, and needs max(a, b) places.
        let mut rest = below.clone().into_owned();
        let [twos, fives] = [2u8, 5].map(|p| rest.remove(&p.into()).unwrap_or(0));
        if rest.is_one() {
            places = places.min(twos.max(fives)).max(1);
        }
        loop {
            let above = magnitude(&value.numerator()) * UBig::from(10u8).pow(places);
            let rounded = (above * 2u8 + &*below) / (&*below * 2u8);
            if places == 1 || rounded < too_long {
                return Self { re: value.numerator().signum() * rounded, im: IBig::ZERO, places };
            }
            places -= 1;
        }
    }

    pub(super) fn conjugate(&self) -> Self {
        Self { im: -&self.im, ..self.clone() }
    }

    /// The real and the imaginary part, as they are shown.
    pub fn parts(&self) -> [Rational; 2] {
        [&self.re, &self.im]
            .map(|part| Rational::new(part.clone(), UBig::from(10u8).pow(self.places)))
    }

    /// The text, with `unit` after the imaginary part.
    pub fn text(&self, unit: &str) -> String {
        let decimal = |part: &IBig| {
            let digits = magnitude(part).to_string();
            let digits = "0".repeat((self.places + 1).saturating_sub(digits.len())) + &digits;
            let (whole, fraction) = digits.split_at(digits.len() - self.places);
            format!("{whole}.{fraction}")
        };
        let sign = |part: &IBig, plus, minus| if *part < IBig::ZERO { minus } else { plus };
        let (re, im) = (&self.re, &self.im);
        let signed = |part: &IBig| format!("{}{}", sign(part, "", "-"), decimal(part));
        match (re.is_zero(), im.is_zero()) {
            (_, true) => signed(re),
            (true, _) => signed(im) + unit,
            _ => signed(re) + sign(im, " + ", " - ") + &decimal(im) + unit,
        }
    }
}

impl fmt::Display for Approximation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text("*i"))
    }
}
