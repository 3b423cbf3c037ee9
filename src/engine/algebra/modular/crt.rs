//! The Chinese remainder theorem, for many numbers and one set of primes.
//!
//! [`Crt`] takes primes below 2^32 all at once, by Lagrange's formula. [`Remainders`] takes any
//! primes one after another, by Newton's (Garner, "The residue number system", 1959).

use crate::algebra::number::limbs::{BITS, Rows, fill, join_into};
use crate::algebra::number::{IBig, Modulus, UBig, centered};
use dashu_base::{BitTest, RemEuclid, Sign};
use dashu_int::Word;
use std::hint::select_unpredictable;

/// Up to this many primes are combined by one sum; more by halves.
const LEAF: usize = 384;
/// The primes of one sum add up to no more, so that their products with limbs fit a word. That
/// leaves room for one more factor below 2^32.
const LEAF_TOTAL: u64 = (1 << (64 - BITS)) - (1 << 32);
/// Floats tell the nearest multiple of M, unless the number is within this share of M from ±M/2.
const ROUNDING: f64 = 1e-3;

/// With M the product of the primes, a number is Σ dᵢ·M/pᵢ for digits dᵢ below pᵢ.
pub(crate) struct Crt {
    pub(super) primes: Vec<Modulus>,
    pub(super) modulus: UBig,
    /// The inverse of M/pᵢ modulo pᵢ: a residue times this is the digit.
    pub(super) scales: Vec<u64>,
    reciprocals: Vec<f64>,
    tree: Tree,
    /// M over each prime, and M itself, if twice that fits.
    short: Option<(Vec<i128>, i128)>,
}

enum Tree {
    Leaf(Leaf),
    Halves(Box<[(usize, UBig, Tree); 2]>),
}

struct Leaf {
    /// M over each prime, and then -M in two's complement.
    cofactors: Rows,
    /// There is room for the sign, and for any multiple of M that is subtracted.
    words: usize,
}

/// The working space of [`Crt::combine`].
#[derive(Default)]
pub(super) struct Space {
    factors: Vec<u32>,
    sums: Vec<u64>,
    words: Vec<Word>,
}

/// A number modulo each of some primes below 2^32. One long division serves two of them.
pub(super) fn residues(n: &UBig, primes: &[Modulus]) -> impl Iterator<Item = u64> {
    primes.chunks(2).flat_map(move |pair| {
        let rest = n % pair.iter().map(|p| p.get()).product::<u64>();
        pair.iter().map(move |p| p.reduce(rest))
    })
}

impl Leaf {
    fn new(primes: &[Modulus], product: &UBig) -> Self {
        let words = (product.bit_len() + 33).div_ceil(Word::BITS as usize);
        let bits = words * Word::BITS as usize;
        let cofactors = primes.iter().map(|p| product / p.get());
        let rows = cofactors.chain([(UBig::ONE << bits) - product]);
        let limbs = |n: UBig| {
            let mut limbs = vec![0; bits.div_ceil(BITS as usize)];
            fill(&mut limbs, n.as_words());
            limbs
        };
        Self { cofactors: Rows::new(primes.len() + 1, rows.map(limbs)), words }
    }

    /// Σ dᵢ·M/pᵢ, less a multiple of M.
    fn combine(&self, digits: &[u32], multiple: u32, space: &mut Space) -> IBig {
        let Space { factors, sums, words } = space;
        factors.clear();
        factors.extend_from_slice(digits);
        factors.push(multiple);
        sums.clear();
        self.cofactors.times(factors).for_each(|block| sums.extend_from_slice(&block));
        words.resize(self.words, 0);
        join_into(words, sums);
        // The sign is a matter of chance, so the complement is taken without a branch.
        let is_negative = words[self.words - 1] >> (Word::BITS - 1) != 0;
        let (mask, mut carry) = (Word::from(is_negative).wrapping_neg(), is_negative);
        words
            .iter_mut()
            .for_each(|word| (*word, carry) = (*word ^ mask).overflowing_add(carry.into()));
        let length = words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        IBig::from_sign_words(Sign::from(is_negative), &words[..length])
    }
}

impl Tree {
    /// The number of primes, their product and the tree.
    fn new(primes: &[Modulus]) -> (usize, UBig, Self) {
        if primes.len() > LEAF || primes.iter().map(|p| p.get()).sum::<u64>() > LEAF_TOTAL {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = [Self::new(left), Self::new(right)];
            return (primes.len(), &halves[0].1 * &halves[1].1, Self::Halves(Box::new(halves)));
        }
        let product: UBig = primes.iter().map(|p| UBig::from(p.get())).product();
        let leaf = Leaf::new(primes, &product);
        (primes.len(), product, Self::Leaf(leaf))
    }

    /// Appends M/pᵢ modulo pᵢ, where `outside` is the product of the primes outside this tree.
    fn cofactors(&self, primes: &[Modulus], outside: &UBig, out: &mut Vec<u64>) {
        let Self::Halves(halves) = self else {
            // One prime after another goes into all cofactors, so that no product waits for the last.
            let mut products: Vec<u64> = residues(outside, primes).collect();
            for q in primes {
                let others = products.iter_mut().zip(primes).filter(|(_, p)| *p != q);
                others.for_each(|(n, p)| *n = p.reduce(*n * q.get()));
            }
            return out.extend(products);
        };
        let [(count, left_product, left), (_, right_product, right)] = &**halves;
        left.cofactors(&primes[..*count], &(outside * right_product % left_product), out);
        right.cofactors(&primes[*count..], &(outside * left_product % right_product), out);
    }

    /// Σ dᵢ·M/pᵢ, less a multiple of M.
    fn combine(&self, digits: &[u32], multiple: u32, space: &mut Space) -> IBig {
        match self {
            Self::Leaf(leaf) => leaf.combine(digits, multiple, space),
            Self::Halves(halves) => {
                let [(count, left_product, left), (_, right_product, right)] = &**halves;
                let low = left.combine(&digits[..*count], multiple, space) * right_product;
                low + right.combine(&digits[*count..], 0, space) * left_product
            }
        }
    }
}

impl Crt {
    pub fn new(primes: Vec<Modulus>) -> Self {
        let (_, modulus, tree) = Tree::new(&primes);
        let mut cofactors = Vec::new();
        tree.cofactors(&primes, &UBig::ONE, &mut cofactors);
        let scales = primes.iter().zip(cofactors).map(|(p, rest)| p.inverse(rest)).collect();
        let reciprocals = primes.iter().map(|p| 1.0 / p.get() as f64).collect();
        let short = i128::try_from(&modulus).ok().filter(|m| m.checked_mul(2).is_some());
        let short = short.map(|m| (primes.iter().map(|p| m / i128::from(p.get())).collect(), m));
        Self { primes, modulus, scales, reciprocals, tree, short }
    }

    /// The number nearest to zero that has these residues.
    pub(super) fn lift(&self, residues: impl Iterator<Item = u64>) -> IBig {
        let digit = |((p, &scale), residue): ((&Modulus, _), _)| p.product(scale, residue) as u32;
        let digits = Vec::from_iter(self.primes.iter().zip(&self.scales).zip(residues).map(digit));
        self.combine(&digits, &mut Space::default())
    }

    /// The number nearest to zero that has these digits.
    pub(super) fn combine(&self, digits: &[u32], space: &mut Space) -> IBig {
        if let Some((cofactors, m)) = &self.short {
            let add = |sum: i128, (&digit, cofactor): (&u32, &i128)| {
                let sum = sum + i128::from(digit) * cofactor;
                sum - select_unpredictable(sum > m / 2, *m, 0)
            };
            return digits.iter().zip(cofactors).fold(0, add).into();
        }
        let share = |(&digit, reciprocal): (&u32, &f64)| f64::from(digit) * reciprocal;
        // Four sums at a time, which the compiler may not arrange by itself.
        let ((fours, last), (by_fours, by_last)) =
            (digits.as_chunks::<4>(), self.reciprocals.as_chunks::<4>());
        let sums = fours.iter().zip(by_fours).fold([0.0; 4], |sums, (d, r)| {
            std::array::from_fn(|k| sums[k] + share((&d[k], &r[k])))
        });
        let quotient: f64 = sums.into_iter().chain(last.iter().zip(by_last).map(share)).sum();
        let multiple = (quotient + 0.5) as u32;
        let value = self.tree.combine(digits, multiple, space);
        if (quotient - f64::from(multiple)).abs() < 0.5 - ROUNDING {
            return value;
        }
        centered(value.rem_euclid(IBig::from(self.modulus.clone())), &self.modulus)
    }
}

/// Integers that are known modulo a growing product of primes.
pub(crate) struct Remainders {
    /// The representatives nearest to zero.
    pub integers: Vec<IBig>,
    pub(super) modulus: IBig,
}

impl Remainders {
    pub(super) fn new(count: usize) -> Self {
        Self { integers: vec![IBig::ZERO; count], modulus: IBig::ONE }
    }

    /// Takes in the residues at a new prime, and says whether that changed nothing.
    pub(super) fn absorb(&mut self, p: Modulus, residues: &[u64]) -> bool {
        let inverse = p.inverse(p.of_integer(&self.modulus));
        let mut is_stable = true;
        for (n, &residue) in self.integers.iter_mut().zip(residues) {
            let digit = p.centered(p.product(p.sum(residue, p.negative(p.of_integer(n))), inverse));
            is_stable &= digit == 0;
            *n += &self.modulus * IBig::from(digit);
        }
        self.modulus *= IBig::from(p.get());
        is_stable
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::{primes::is_prime, random_below};
    use crate::control::Random;

    #[test]
    fn numbers_come_back_from_their_residues() {
        let mut random = Random::with_seed(1);
        for bits in [14, 30, 32] {
            for count in [1, 2, 3, 4, 9, 17, 63, 252, LEAF + 1] {
                let primes = (1..1 << bits).rev().filter(|&p| is_prime(p)).map(Modulus::new);
                let primes: Vec<_> = primes.take(count).collect();
                let crt = Crt::new(primes.clone());
                let half = &crt.modulus >> 1;
                let drawn = [(); 4].map(|()| random_below(&half, &mut random));
                for size in drawn.into_iter().chain([UBig::ZERO, UBig::ONE, half]) {
                    for n in [IBig::from(size.clone()), -IBig::from(size)] {
                        assert_eq!(crt.lift(primes.iter().map(|p| p.of_integer(&n))), n);
                    }
                }
            }
        }
    }
}
