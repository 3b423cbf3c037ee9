//! Sums of products of integers, in one buffer and without a number for each product.

use crate::algebra::number::IBig;
use dashu_base::Sign;
use dashu_int::{DoubleWord, Word};

/// A longer factor is left to the library, which has quicker products.
const SHORT_FACTOR: usize = 2;

#[derive(Default)]
pub(super) struct LinearSum {
    /// The products of single words, as long as they fit.
    short: i128,
    /// All others, in two's complement. The last word holds only the sign.
    long: Vec<Word>,
}

impl LinearSum {
    #[inline(always)]
    pub fn add_product(&mut self, a: &IBig, factor: &IBig) {
        let ((a_sign, a_words), (sign, words)) = (a.as_sign_words(), factor.as_sign_words());
        let sign = a_sign * sign;
        if let ([a], [b]) = (a_words, words)
            && let Ok(size) = i128::try_from(u128::from(*a) * u128::from(*b))
            && let Some(sum) =
                self.short.checked_add(if sign == Sign::Positive { size } else { -size })
        {
            self.short = sum;
        } else if words.len() <= SHORT_FACTOR {
            self.add_long(sign, a_words, words);
        } else {
            self.add_long(sign, (a * factor).as_sign_words().1, &[1]);
        }
    }

    fn add_long(&mut self, sign: Sign, a: &[Word], factor: &[Word]) {
        // One spare word takes the carries of all summands, and another the sign.
        let length = a.len() + factor.len() + 2;
        if self.long.len() < length {
            self.long.resize(length, self.long.last().copied().unwrap_or(0));
        }
        // A subtraction is an addition to the complement.
        let flip = if sign == Sign::Negative { Word::MAX } else { 0 };
        for (shift, &b) in factor.iter().enumerate() {
            let (low, high) = self.long[shift..].split_at_mut(a.len());
            let mut carry = 0;
            let mut add = |word: &mut Word, product: DoubleWord| {
                let sum = product + DoubleWord::from(*word ^ flip) + carry;
                (*word, carry) = (sum as Word ^ flip, sum >> Word::BITS);
            };
            low.iter_mut()
                .zip(a)
                .for_each(|(word, &a)| add(word, DoubleWord::from(a) * DoubleWord::from(b)));
            high.iter_mut().for_each(|word| add(word, 0));
        }
    }

    /// Returns the sum, and starts again from zero.
    #[inline(always)]
    pub fn take(&mut self) -> IBig {
        let short = IBig::from(std::mem::take(&mut self.short));
        let Some(&top) = self.long.last() else { return short };
        let mut increment = true;
        for word in self.long.iter_mut().filter(|_| top != 0) {
            (*word, increment) = (!*word).overflowing_add(increment.into());
        }
        let length = self.long.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        let sign = if top == 0 { Sign::Positive } else { Sign::Negative };
        let long = IBig::from_sign_words(sign, &self.long[..length]);
        self.long.clear();
        if short.is_zero() { long } else { long + short }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn products_of_any_size_and_sign_add_up() {
        let mut random = Random::with_seed(1);
        let mut sum = LinearSum::default();
        for round in 0..3000 {
            let mut draw = || {
                let bits = [1, 63, 64, 128, random.usize(..300)][random.usize(..5)];
                (IBig::ONE << bits) * random.i8(-1..=1) + random.i8(-1..=1)
            };
            let pairs = Vec::from_iter((0..round % 8).map(|_| (draw(), draw())));
            pairs.iter().for_each(|(a, b)| sum.add_product(a, b));
            assert_eq!(sum.take(), pairs.iter().map(|(a, b)| a * b).sum::<IBig>());
        }
    }
}
