//! The small primes of a denominator, prepared to be cancelled against many numerators.
//!
//! Their powers are packed into words. One residue modulo such a word tells how often each of its
//! primes divides a numerator, so no Euclidean algorithm runs on long numbers.

use super::words::{divide_exactly, multiply, odd_inverse, shift_down, trim, word_gcd};
use crate::algebra::number::UBig;
use crate::algebra::number::primes::is_prime;
use crate::control::{Control, Result};
use dashu_int::{DoubleWord, Word};
use std::hint::select_unpredictable;
use std::sync::LazyLock;

/// The primes below this bound count as small.
const BOUND: u16 = 256;
/// At most about so many words of a denominator are split off, since each costs a pass over each
/// numerator.
const MOST_WORDS: usize = 64;

/// A test for an odd divisor: the multiples of `power` are the words that `inverse` takes to
/// `largest` or below, and it takes them to their quotients.
struct Trial {
    power: Word,
    inverse: Word,
    largest: Word,
}

/// An odd factor of the denominator that fits a word.
struct Factor {
    value: Word,
    /// The trials of each prime halve the range of its exponent. There are none if the primes of
    /// this factor are unknown.
    trials: Vec<Trial>,
    /// Whether an earlier factor may have a prime in common with this one.
    repeats_prime: bool,
    inverse: Word,
    /// The powers of the base modulo this factor.
    weights: Vec<Word>,
}

impl Factor {
    fn new(value: Word, repeats_prime: bool) -> Self {
        Self { value, trials: Vec::new(), repeats_prime, inverse: 0, weights: Vec::new() }
    }

    fn include(&mut self, prime: Word, mut exponent: u32) {
        self.value *= prime.pow(exponent);
        while exponent > 0 {
            let power = prime.pow(exponent.div_ceil(2));
            self.trials.push(Trial {
                power,
                inverse: odd_inverse(power),
                largest: Word::MAX / power,
            });
            exponent /= 2;
        }
    }

    fn prepare(&mut self, length: usize) {
        let next = |&weight: &Word| {
            Some(((DoubleWord::from(weight) << Word::BITS) % DoubleWord::from(self.value)) as Word)
        };
        self.weights = std::iter::successors(Some(1), next).take(length).collect();
        self.inverse = odd_inverse(self.value);
    }

    /// The gcd of this factor with a number, and the rest of the factor.
    #[inline]
    fn split(&self, words: &[Word]) -> (Word, Word) {
        let add = |(low, high): (DoubleWord, Word), (&word, &weight): (&Word, &Word)| {
            let (low, carry) =
                low.overflowing_add(DoubleWord::from(word) * DoubleWord::from(weight));
            (low, high + Word::from(carry))
        };
        let (low, high) = words.iter().zip(&self.weights).fold((0, 0), add);
        let sum = &mut [low as Word, (low >> Word::BITS) as Word, high];
        let mut residue = divide_exactly(sum, self.value, self.inverse);
        if self.trials.is_empty() {
            let common = if residue == 0 { self.value } else { word_gcd(residue, self.value) };
            return (common, self.value / common);
        }
        let (mut common, mut rest) = (1, 1);
        for &Trial { power, inverse, largest } in &self.trials {
            let quotient = residue.wrapping_mul(inverse);
            let divides = quotient <= largest;
            residue = select_unpredictable(divides, quotient, residue);
            common *= select_unpredictable(divides, power, 1);
            rest *= select_unpredictable(divides, 1, power);
        }
        (common, rest)
    }
}

/// A power of two times some [`Factor`]s, with room for one fraction.
pub(super) struct SmoothPart {
    twos: usize,
    factors: Vec<Factor>,
    above: Vec<Word>,
    below: Vec<Word>,
}

impl SmoothPart {
    /// The smooth part of a denominator, for numerators of at most `length` words, and its odd
    /// cofactor. A cofactor of one word is taken into the smooth part.
    pub fn of(denominator: &UBig, length: usize, control: &Control) -> Result<(Self, UBig)> {
        static PRIMES: LazyLock<Vec<Word>> =
            LazyLock::new(|| (3..BOUND).filter(|&p| is_prime(p.into())).map(Word::from).collect());
        let twos = denominator.trailing_zeros().expect("a denominator is not zero");
        let (mut rest, mut quotient) = (Vec::new(), Vec::new());
        shift_down(denominator.as_words(), twos, &mut rest);
        let mut factors: Vec<Factor> = Vec::new();
        for &prime in PRIMES.iter() {
            let (inverse, most) = (odd_inverse(prime), Word::MAX.ilog(prime));
            let mut repeats_prime = false;
            while rest != [1] && factors.len() < MOST_WORDS {
                control.check()?;
                let mut exponent = 0;
                while exponent < most {
                    quotient.clone_from(&rest);
                    if divide_exactly(&mut quotient, prime, inverse) != 0 {
                        break;
                    }
                    std::mem::swap(&mut rest, &mut quotient);
                    trim(&mut rest);
                    exponent += 1;
                }
                let fits = |last: &Factor| last.value.checked_mul(prime.pow(exponent)).is_some();
                if exponent > 0 && (repeats_prime || !factors.last().is_some_and(fits)) {
                    factors.push(Factor::new(1, repeats_prime));
                }
                factors.last_mut().into_iter().for_each(|last| last.include(prime, exponent));
                if exponent < most {
                    break;
                }
                repeats_prime = true;
            }
        }
        if let [word @ (2..)] = rest[..] {
            factors.push(Factor::new(word, factors.len() >= MOST_WORDS));
            rest[0] = 1;
        }
        factors.iter_mut().for_each(|factor| factor.prepare(length));
        Ok((Self { twos, factors, above: quotient, below: Vec::new() }, UBig::from_words(&rest)))
    }

    /// A numerator other than zero over this part times `cofactor`, after the gcd with this part
    /// has cancelled. It uses gcd(n, ab) = g · gcd(n/g, b) for g = gcd(n, a).
    pub fn cancel(&mut self, numerator: &[Word], cofactor: &[Word]) -> [&[Word]; 2] {
        let Self { above, below, .. } = self;
        let lowest = numerator.iter().position(|&word| word != 0).expect("it is not zero");
        let twos = lowest * Word::BITS as usize + numerator[lowest].trailing_zeros() as usize;
        shift_down(numerator, twos.min(self.twos), above);
        let twos_left = self.twos.saturating_sub(twos);
        below.clear();
        below.resize(twos_left / Word::BITS as usize, 0);
        below.extend_from_slice(cofactor);
        // Divisors and multipliers are gathered for as long as they fit a word.
        let (mut divisor, mut multiplier): (Word, Word) = (1, 1 << (twos_left as u32 % Word::BITS));
        let divide = |above: &mut Vec<Word>, divisor: Word| {
            if divisor > 1 {
                divide_exactly(above, divisor, odd_inverse(divisor));
                trim(above);
            }
        };
        for factor in &self.factors {
            if factor.repeats_prime {
                divide(above, std::mem::replace(&mut divisor, 1));
            }
            let (common, rest) = factor.split(above);
            divisor = divisor.checked_mul(common).unwrap_or_else(|| {
                divide(above, divisor);
                common
            });
            multiplier = multiplier.checked_mul(rest).unwrap_or_else(|| {
                multiply(below, multiplier);
                rest
            });
        }
        divide(above, divisor);
        multiply(below, multiplier);
        [above, below]
    }
}
