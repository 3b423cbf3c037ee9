//! The value of a polynomial with integer coefficients on a disc.
//!
//! The center z is a root of the real quadratic (x - z)(x - z̄), so dividing by that takes only real
//! numbers, and half the products of Horner's scheme (Knuth, "The Art of Computer Programming",
//! section 4.6.4). With the quotient's coefficients bₖ, Horner's partial values are bₖ - z̄·bₖ₊₁.
//! A rounding error in bₖ is the same as one in the polynomial's coefficient, so it grows like |z|ᵏ.
//! A polynomial with few terms goes by powers of the disc instead.

use super::ball::{Ball, shifted};
use crate::algebra::number::{IBig, UBig};
use crate::control::{Control, Result};
use dashu_base::BitTest;
use dashu_int::Word;

/// A power costs about as much as so many steps of the division.
const SPARSE: usize = 32;

/// An upper bound m·2^e on a number that is not negative. The mantissa is 0 or from 1 to 2.
#[derive(Clone, Copy)]
struct Bound(f64, i64);

impl Bound {
    /// This factor covers the rounding of a few operations in floating point.
    const SLACK: f64 = 1.0 + 16.0 * f64::EPSILON;
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    const BIAS: i64 = f64::MAX_EXP as i64 - 1;

    /// For a mantissa that is 0, or normal and a few roundings from a bound.
    fn new(mantissa: f64, exponent: i64) -> Self {
        if mantissa == 0.0 {
            return Self(0.0, i64::MIN / 4);
        }
        let mantissa = mantissa * Self::SLACK;
        let shift = (mantissa.to_bits() >> Self::FRACTION_BITS) as i64 - Self::BIAS;
        Self(mantissa * Self::power(-shift), exponent + shift)
    }

    /// 2^exponent, exactly. One that would be very small is raised.
    fn power(exponent: i64) -> f64 {
        f64::from_bits(((exponent.max(-400) + Self::BIAS) as u64) << Self::FRACTION_BITS)
    }

    /// For the integer with these words, times 2^exponent.
    fn of(words: &[Word], exponent: i64) -> Self {
        // The words below the top three add less than the slack.
        let (low, top) = words.split_at(words.len().saturating_sub(3));
        let base = Self::power(Word::BITS.into());
        let mantissa = top.iter().rev().fold(0.0, |high, &word| high * base + word as f64);
        Self::new(mantissa, exponent + low.len() as i64 * i64::from(Word::BITS))
    }

    fn of_signed(n: &IBig, exponent: i64) -> Self {
        Self::of(n.as_sign_words().1, exponent)
    }

    /// Joins the mantissas once they have the same exponent.
    fn join(self, other: Self, by: impl Fn(f64, f64) -> f64) -> Self {
        let top = self.1.max(other.1);
        Self::new(by(self.0 * Self::power(self.1 - top), other.0 * Self::power(other.1 - top)), top)
    }

    fn add(self, other: Self) -> Self {
        self.join(other, |a, b| a + b)
    }

    fn mul(self, other: Self) -> Self {
        Self::new(self.0 * other.0, self.1 + other.1)
    }

    fn ceiling(self) -> UBig {
        let bits = i64::from(Self::FRACTION_BITS);
        let whole = UBig::from((self.0 * Self::power(bits)) as u64);
        match self.1 - bits {
            up @ 0.. => whole << up as usize,
            down => (whole >> (-down).min(bits + 1) as usize) + 1u8,
        }
    }
}

impl Ball {
    pub fn evaluate(&self, f: &[IBig], control: &Control) -> Result<Self> {
        self.evaluate_over(f, 0, control)
    }

    /// The value over 2^bits, for which the last bits of long coefficients are not needed.
    pub fn evaluate_over(&self, f: &[IBig], bits: isize, control: &Control) -> Result<Self> {
        let terms = f.iter().filter(|c| !c.is_zero()).count();
        let by = if terms * SPARSE < f.len() { Self::by_powers } else { Self::by_division };
        by(self, f, self.precision as isize - bits, control)
    }

    fn power(&self, exponent: usize) -> Self {
        if exponent == 1 {
            return self.clone();
        }
        let half = self.power(exponent / 2);
        if exponent.is_multiple_of(2) { half.mul(&half) } else { half.mul(&half).mul(self) }
    }

    /// Horner's scheme on the coefficients times 2^shift, with one power for each gap between terms.
    fn by_powers(&self, f: &[IBig], shift: isize, control: &Control) -> Result<Self> {
        let mut value = Self { precision: self.precision, ..Self::default() };
        let mut last = None;
        for (k, c) in f.iter().enumerate().rev().filter(|(k, c)| *k == 0 || !c.is_zero()) {
            control.check()?;
            if let Some(last) = last.replace(k) {
                // The value multiplies the rounding errors of the power.
                let needed = value.size().bit_len() + 2 * f.len().bit_len();
                value = value.mul(&self.at_precision(self.precision.max(needed)).power(last - k));
            }
            value.re += shifted(c, shift);
            value.radius += 1u8;
        }
        Ok(value)
    }

    /// The division by the quadratic, for the coefficients times 2^shift.
    fn by_division(&self, f: &[IBig], shift: isize, control: &Control) -> Result<Self> {
        let Self { re, im, radius, precision } = self;
        let (precision, unit) = (*precision, -(*precision as i64));
        // At a real center the divisor is x·(x - z), and this is Horner's scheme itself.
        let other_re = if im.is_zero() { &IBig::ZERO } else { re };
        let (trace, norm) = (re + other_re, re * other_re + im * im);
        // The last bits of the norm matter less than the radius does.
        let dropped = match radius.is_zero() || im.is_zero() {
            true => 0,
            false => (norm.bit_len() / 2).min(2 * precision),
        };
        let norm = norm >> dropped;
        let norm_error = Bound::new(f64::from(u8::from(dropped > 0)), dropped as i64 + 2 * unit);

        let modulus = |a, b| {
            Bound::of_signed(a, unit).join(Bound::of_signed(b, unit), |a, b| (a * a + b * b).sqrt())
        };
        let (radius, other_size) = (Bound::of(radius.as_words(), unit), modulus(other_re, im));
        let (reach, rounding) = (modulus(re, im).add(radius), Bound::new(3.0, 0));
        let (mut last, mut before, mut error) = (IBig::ZERO, IBig::ZERO, Bound::new(0.0, 0));
        for c in f.iter().rev() {
            control.check()?;
            let before_size = Bound::of_signed(&before, 0);
            let partial = Bound::of_signed(&last, 0).add(other_size.mul(before_size));
            let in_coefficient = norm_error.mul(before_size).add(rounding);
            error = error.mul(reach).add(radius.mul(partial)).add(in_coefficient);
            let next = ((&last * &trace) >> precision)
                - ((before * &norm) >> (2 * precision - dropped))
                + shifted(c, shift);
            before = std::mem::replace(&mut last, next);
        }
        Ok(Self {
            re: last - ((&before * other_re) >> precision),
            im: (before * im) >> precision,
            radius: error.ceiling() + 2u8,
            precision,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::random_below;
    use crate::control::Random;

    fn signed(bits: usize, random: &mut Random) -> IBig {
        let size = IBig::from(random_below(&(UBig::ONE << random.usize(..=bits)), random));
        if random.bool() { size } else { -size }
    }

    #[test]
    fn the_exact_value_at_each_point_of_a_disc_is_enclosed() {
        let mut random = Random::with_seed(1);
        for round in 0..3000 {
            let (precision, mut length) = (random.usize(..150), random.usize(1..25));
            let mut f = Vec::from_iter((0..length).map(|_| signed(200, &mut random)));
            if round % 10 == 1 {
                length = 4 * SPARSE;
                f.truncate(3);
                f.resize(length, IBig::ZERO);
                random.shuffle(&mut f);
            }
            let re = signed(precision + 8, &mut random);
            let im = if round % 4 == 0 { IBig::ZERO } else { signed(precision + 8, &mut random) };
            // The point lies on the edge of the disc, as 3² + 4² = 5².
            let step = if round % 3 == 0 { IBig::ZERO } else { signed(precision, &mut random) };
            let [dx, dy] = [[3, 4], [-4, 3], [5, 0]][random.usize(..3)];
            let (x, y) = (&re + &step * dx, &im + &step * dy);
            let disc = Ball { re, im, radius: (step * 5u8).into_parts().1, precision };
            let bits = random.isize(-20..150);
            let value = disc.evaluate_over(&f, bits, &Control::default()).unwrap();

            let (mut a, mut b) = (IBig::ZERO, IBig::ZERO);
            for (c, k) in f.iter().rev().zip(0..) {
                (a, b) = (&a * &x - &b * &y + (c << (k * precision)), a * &y + b * &x);
            }
            // The exact value is finer than the ball's units by `finer` bits, and both get 200 more.
            let finer = (length as isize - 2) * precision as isize + bits;
            let gap = |exact: IBig, found| (exact << 200) - shifted(found, finer + 200);
            let radius = shifted(&value.radius.into(), finer + 200);
            assert!(gap(a, &value.re).sqr() + gap(b, &value.im).sqr() <= radius.sqr(), "{round}");
        }
    }

    #[test]
    fn the_radius_does_not_grow_on_the_unit_circle() {
        let f = vec![IBig::ONE; 2000];
        let [re, im] = [3, 4].map(|part| (IBig::from(part) << 80) / 5u8);
        let disc = Ball { re, im, radius: UBig::ONE, precision: 80 };
        assert!(disc.evaluate(&f, &Control::default()).unwrap().radius.bit_len() < 20);
    }
}
