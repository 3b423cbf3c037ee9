//! Arithmetic modulo a number below 2^63.

use super::IBig;
use dashu_base::Sign;
use dashu_int::Word;

/// So few numbers are not worth a table of powers.
const FEW_NUMBERS: usize = 8;

/// Residues are `u64`s in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus {
    p: u64,
    /// ⌊(2^64 - 1) / p⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl Modulus {
    pub fn new(p: u64) -> Self {
        Self { p, reciprocal: u64::MAX / p }
    }

    pub fn get(self) -> u64 {
        self.p
    }

    /// Maps `0..2p` to `0..p`, without a branch.
    #[inline]
    fn wrap(self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.p))
    }

    #[inline]
    pub fn reduce(self, a: u64) -> u64 {
        let quotient = ((u128::from(a) * u128::from(self.reciprocal)) >> 64) as u64;
        self.wrap(a - quotient * self.p)
    }

    #[inline]
    pub fn sum(self, a: u64, b: u64) -> u64 {
        self.wrap(a + b)
    }

    #[inline]
    pub fn negative(self, a: u64) -> u64 {
        self.wrap(self.p - a)
    }

    #[inline]
    pub fn product(self, a: u64, b: u64) -> u64 {
        if self.p >> 32 == 0 {
            self.reduce(a * b)
        } else {
            (u128::from(a) * u128::from(b) % u128::from(self.p)) as u64
        }
    }

    /// Σ aᵢ bᵢ, with the reduction delayed.
    #[inline]
    pub fn dot_product(self, a: &[u64], b: &[u64]) -> u64 {
        let p = u128::from(self.p);
        let pairs = a.iter().zip(b);
        // If the whole sum fits a word, the compiler makes several products of half words at once.
        if p * (pairs.len() as u128 + 1) <= self.reciprocal.into() {
            let half = |x: u64| u64::from(x as u32);
            return self.reduce(pairs.map(|(&x, &y)| half(x) * half(y)).sum());
        }
        let total = if self.p >> 32 == 0 {
            pairs.map(|(x, y)| u128::from(x * y)).sum()
        } else {
            let add = |(low, high): (u128, u64), (&x, &y)| {
                let (low, carry) = low.overflowing_add(u128::from(x) * u128::from(y));
                (low, high + u64::from(carry))
            };
            let (low, high) = pairs.fold((0, 0), add);
            let upper =
                if high == 0 { low >> 64 } else { (u128::from(high) << 64 | low >> 64) % p };
            upper << 64 | u128::from(low as u64)
        };
        (total % p) as u64
    }

    pub fn power(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = self.reduce(1);
        while exponent > 0 {
            if exponent & 1 == 1 {
                result = self.product(result, base);
            }
            base = self.product(base, base);
            exponent >>= 1;
        }
        result
    }

    /// The inverse of a unit.
    pub fn inverse(self, a: u64) -> u64 {
        let (mut r, mut s) = ((self.p, a), (0i64, 1i64));
        while r.1 > 1 {
            let quotient = r.0 / r.1;
            r = (r.1, r.0 % r.1);
            s = (s.1, s.0 - quotient as i64 * s.1);
        }
        self.of_signed(s.1)
    }

    /// The representative in (-p/2, p/2].
    #[inline]
    pub fn centered(self, a: u64) -> i64 {
        a as i64 - if a > self.p / 2 { self.p as i64 } else { 0 }
    }

    #[inline]
    pub fn of_signed(self, a: i64) -> u64 {
        let residue = self.reduce(a.unsigned_abs());
        if a < 0 { self.negative(residue) } else { residue }
    }

    pub fn of_integer(self, a: &IBig) -> u64 {
        self.of_signed(i64::try_from(a).unwrap_or_else(|_| a % self.p as i64))
    }

    /// [`Self::of_integer`] of each. With the powers of the base at hand, no step waits for another.
    pub fn of_integers(self, numbers: &[IBig]) -> Vec<u64> {
        let longest = numbers.iter().map(|n| n.as_sign_words().1.len()).max().unwrap_or(0);
        if self.p >> 32 != 0 || longest < 2 || numbers.len() < FEW_NUMBERS {
            return numbers.iter().map(|n| self.of_integer(n)).collect();
        }
        let base = self.power(self.reduce(2), Word::BITS.into());
        let powers = std::iter::successors(Some(1), |&power| Some(self.product(power, base)));
        let powers: Vec<u64> = powers.take(longest).collect();
        let two_to_the_64 = self.power(self.reduce(2), 64);
        let residue = |n: &IBig| {
            let (sign, words) = n.as_sign_words();
            let sum: u128 =
                words.iter().zip(&powers).map(|(&w, &b)| u128::from(w) * u128::from(b)).sum();
            let high = self.product(self.reduce((sum >> 64) as u64), two_to_the_64);
            let residue = self.sum(high, self.reduce(sum as u64));
            if sign == Sign::Negative { self.negative(residue) } else { residue }
        };
        numbers.iter().map(residue).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn late_reductions_agree_with_long_integers() {
        let mut random = Random::with_seed(1);
        for p in [2, 32003, 4_294_967_291, 4_294_967_311, 9_223_372_036_854_775_783] {
            let mut residue = |_| if random.bool() { p - 1 } else { random.u64(..p) };
            let [a, b] = [(); 2].map(|()| (0..500).map(&mut residue).collect::<Vec<_>>());
            let exact: IBig = a.iter().zip(&b).map(|(&x, &y)| IBig::from(x) * y).sum();
            let p = Modulus::new(p);
            assert_eq!(p.dot_product(&a, &b), p.of_integer(&exact));
            assert_eq!(p.of_integer(&-&exact), p.negative(p.of_integer(&exact)));
            let powers: Vec<_> = (0..3 * FEW_NUMBERS).map(|k| (-&exact).pow(k) - 1).collect();
            assert!(p.of_integers(&powers).into_iter().eq(powers.iter().map(|n| p.of_integer(n))));
        }
    }
}
