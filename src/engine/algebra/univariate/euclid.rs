//! Greatest common divisors, inverses and resultants in K[T], over a field.
//!
//! The first half of the quotients in Euclid's algorithm depends only on the upper halves of the two
//! polynomials. The half-gcd finds them there, recursively, and applies them all as one matrix.
//!
//! See von zur Gathen and Gerhard, "Modern Computer Algebra", chapter 11.

use super::ring::{Dense, Univariate};
use crate::algebra::Coefficients;
use crate::control::Result;

/// The half-gcd makes many products for each step that it saves. So it needs polynomials that are
/// this many times longer than a fast division does.
const HALF_GCD_FROM: usize = 2;

/// Two neighbours in a sequence of remainders, or their cofactors.
pub(crate) type Pair<K> = [Dense<K>; 2];

/// The images of (1, 0) and of (0, 1) under some of Euclid's steps.
type Steps<K> = [Pair<K>; 2];

impl<K: Coefficients> Univariate<'_, K> {
    /// Replaces (a, b) by (b, a - quotient · b).
    fn advance(&self, [a, b]: &mut Pair<K>, quotient: &[K::Element]) -> Result<()> {
        if quotient.len() > 2 {
            *a = self.sub(a, &self.mul(quotient, b)?);
        } else {
            a.resize(a.len().max(b.len() + quotient.len()), self.over.zero());
            for (i, c) in quotient.iter().enumerate() {
                self.over.subtract_multiple(&mut a[i..], c, b);
            }
            *a = self.trimmed(std::mem::take(a));
        }
        std::mem::swap(a, b);
        Ok(())
    }

    /// One step of Euclid's algorithm, which the cofactors follow.
    pub fn step(&self, rests: &mut Pair<K>, cofactors: &mut [Pair<K>]) -> Result<()> {
        let (quotient, rest) = self.divide(&rests[0], &rests[1])?;
        rests[0] = std::mem::replace(&mut rests[1], rest);
        cofactors.iter_mut().try_for_each(|pair| self.advance(pair, &quotient))
    }

    fn apply(&self, [first, second]: &Steps<K>, pair: &mut Pair<K>) -> Result<()> {
        let image = |i: usize| -> Result<_> {
            Ok(self.add(&self.mul(&first[i], &pair[0])?, &self.mul(&second[i], &pair[1])?))
        };
        *pair = [image(0)?, image(1)?];
        Ok(())
    }

    /// The steps after which the second remainder has less than half the degree of `a`, which has
    /// a higher degree than `b`.
    fn half_gcd(&self, a: &[K::Element], b: &[K::Element]) -> Result<Steps<K>> {
        let half = a.len() / 2;
        let one = || vec![self.over.one()];
        let mut steps = [[one(), Vec::new()], [Vec::new(), one()]];
        let mut rests = [a.to_vec(), b.to_vec()];
        if b.len() <= half || a.len() < self.over.fast_division_from() {
            while rests[1].len() > half {
                self.step(&mut rests, &mut steps)?;
            }
            return Ok(steps);
        }
        steps = self.half_gcd(&a[half..], &b[half..])?;
        self.apply(&steps, &mut rests)?;
        if rests[1].len() > half {
            self.step(&mut rests, &mut steps)?;
        }
        if rests[1].len() > half {
            let cut = 2 * half + 1 - rests[0].len();
            let later = self.half_gcd(&rests[0][cut..], &rests[1][cut..])?;
            steps.iter_mut().try_for_each(|pair| self.apply(&later, pair))?;
        }
        Ok(steps)
    }

    /// Takes Euclid's algorithm further by one step, or by many if the remainders are long.
    fn descend(&self, rests: &mut Pair<K>, cofactors: &mut [Pair<K>]) -> Result<()> {
        let [first, second] = [&rests[0], &rests[1]].map(Vec::len);
        let is_long = second / HALF_GCD_FROM >= self.over.fast_division_from();
        if !is_long || first <= second || second <= first / 2 {
            return self.step(rests, cofactors);
        }
        let steps = self.half_gcd(&rests[0], &rests[1])?;
        self.apply(&steps, rests)?;
        cofactors.iter_mut().try_for_each(|pair| self.apply(&steps, pair))
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, f: &[K::Element], g: &[K::Element]) -> Result<Dense<K>> {
        if let Some([f, g]) = self.packed(f, g) {
            return Ok(self.unpacked(&f.gcd(&g, self.control)?));
        }
        let can_grow = self.over.fast_division_from() == usize::MAX;
        let mut rests = [f.to_vec(), g.to_vec()];
        while !rests[1].is_empty() {
            // Monic remainders have far smaller coefficients.
            if can_grow {
                rests[1] = self.monic(&rests[1]);
            }
            self.descend(&mut rests, &mut [])?;
        }
        Ok(self.monic(&rests[0]))
    }

    /// The determinant of Sylvester's matrix for two lists, which may have zeros at their ends.
    /// Each step clears the first column of the matrix but for one entry, and expands along it.
    pub fn resultant(&self, mut f: Dense<K>, mut g: Dense<K>) -> Result<K::Element> {
        let k = self.over;
        // Over GF(2) it only tells whether the two are coprime, if one has its full degree.
        if let Some([a, b]) = self.packed(&f, &g) {
            let is_unit =
                (a.len() == f.len() || b.len() == g.len()) && a.gcd(&b, self.control)?.len() == 1;
            return Ok(k.integer(is_unit.into()));
        }
        let mut product = k.one();
        loop {
            let (m, n) = (f.len() - 1, g.len() - 1);
            if n == 0 {
                return Ok(k.mul(&product, &k.power(&g[0], &m.into())));
            }
            if g[n] == k.zero() {
                product = k.mul(&product, &f[m]);
                g.pop();
                continue;
            }
            if m >= n {
                let scale = k.inv(&g[n]);
                let signed = if n % 2 == 0 { g[n].clone() } else { k.neg(&g[n]) };
                for shift in (0..=m - n).rev() {
                    self.control.check()?;
                    let factor = k.mul(&f[shift + n], &scale);
                    f.pop();
                    k.subtract_multiple(&mut f[shift..], &factor, &g);
                    product = k.mul(&product, &signed);
                }
            } else if m * n % 2 == 1 {
                // After a division the degrees are neighbours, and so the swap keeps the sign.
                product = k.neg(&product);
            }
            std::mem::swap(&mut f, &mut g);
        }
    }

    /// The inverse of `f` modulo `m`, if they are coprime.
    pub fn inverse_mod(&self, f: &[K::Element], m: &[K::Element]) -> Result<Option<Dense<K>>> {
        if let Some([f, m]) = self.packed(f, m) {
            return Ok(f.inverse_mod(&m, self.control)?.map(|inverse| self.unpacked(&inverse)));
        }
        // Each remainder is its cofactor times f, modulo m.
        let mut rests = [m.to_vec(), self.rem(f, m)?];
        let mut cofactors = [[Vec::new(), vec![self.over.one()]]];
        while rests[1].len() > 1 {
            self.descend(&mut rests, &mut cofactors)?;
        }
        Ok(rests[1].first().map(|unit| self.scale(&cofactors[0][1], &self.over.inv(unit))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Finite, Modulus};
    use crate::control::{Control, Random};

    /// Over GF(2) many steps lose several degrees at once.
    #[test]
    fn long_gcds_are_found_and_long_inverses_multiply_out() {
        let mut random = Random::with_seed(1);
        let control = Control::default();
        for p in [2, 3, 1_000_003].map(Modulus::new) {
            let ring = Univariate::new(&p, &control);
            let long = 2 * HALF_GCD_FROM * p.fast_division_from();
            let mut draw = |length: usize| -> Vec<u64> {
                (1..length).map(|_| p.draw(&mut random)).chain([1]).collect()
            };
            for common in [1, 30, long / 2] {
                // These two are coprime, since the second is 1 modulo the first.
                let f = draw(long);
                let unit = std::iter::repeat_with(|| draw(long - 1));
                let (g, inverse) = unit
                    .filter_map(|g| Some((g.clone(), ring.inverse_mod(&g, &f).unwrap()?)))
                    .next()
                    .unwrap();
                assert_eq!(ring.mul_mod(&g, &inverse, &f), Ok(vec![1]));
                let common = draw(common);
                let [f, g] = [f, g].map(|h| ring.mul(&h, &common).unwrap());
                assert_eq!(ring.gcd(&g, &f), Ok(common));
            }
        }
    }

    #[test]
    fn the_half_gcd_stops_where_the_degree_is_halved() {
        let mut random = Random::with_seed(2);
        let control = Control::default();
        let p = Modulus::new(3);
        let ring = Univariate::new(&p, &control);
        for length in [2, 3, 10].map(|k| k * p.fast_division_from() / 2 + k) {
            let mut rests = [length, length - 1].map(|length| {
                (1..length).map(|_| p.draw(&mut random)).chain([1]).collect::<Vec<_>>()
            });
            ring.apply(&ring.half_gcd(&rests[0], &rests[1]).unwrap(), &mut rests).unwrap();
            assert!(rests[0].len() > length / 2 && rests[1].len() <= length / 2);
        }
    }
}
