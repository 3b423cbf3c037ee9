//! The Chinese remainder theorem, for many numbers and one set of primes below 2^32.

use super::{IBig, Modulus, UBig, centered};
use dashu_base::{RemEuclid, Sign};

/// Up to this many primes are combined by one sum; more by halves.
const LEAF: usize = 128;
/// The products of a word with the digit of a pair of primes that are added without an overflow.
const SUMMED_AT_ONCE: usize = 8;
/// Primes of at most so many bits are paired, so that the digit of a pair stays below 2^61.
const PAIRED_BITS: u32 = 30;
/// Floats tell the nearest multiple of M, unless the number is within this share of M from ±M/2.
const ROUNDING: f64 = 1e-3;

/// With M the product of the primes, a number is Σ dᵢ·M/pᵢ for digits dᵢ below pᵢ.
pub(crate) struct Crt {
    pub modulus: UBig,
    /// The inverse of M/pᵢ modulo pᵢ: a residue times this is the digit.
    pub scales: Vec<u64>,
    reciprocals: Vec<f64>,
    tree: Tree,
}

enum Tree {
    Leaf(Leaf),
    Halves(Box<[(usize, UBig, Tree); 2]>),
}

/// Two small primes p and q act as one modulus pq, whose digit is d·q + e·p.
struct Leaf {
    primes: Vec<u64>,
    /// How many primes make a modulus: 1 or 2.
    paired: usize,
    /// For each word, that word of M over every modulus. Zeros fill the last chunk.
    cofactors: Vec<[u64; SUMMED_AT_ONCE]>,
    /// The words of -M in two's complement.
    negated: Vec<u64>,
}

fn words(n: &UBig, count: usize) -> impl Iterator<Item = u64> {
    let mut bytes = n.to_le_bytes().into_vec();
    bytes.resize(8 * count, 0);
    (0..count).map(move |i| u64::from_le_bytes(std::array::from_fn(|k| bytes[8 * i + k])))
}

#[cfg(target_pointer_width = "64")]
fn from_words(words: &[u64]) -> UBig {
    UBig::from_words(words)
}

#[cfg(not(target_pointer_width = "64"))]
fn from_words(words: &[u64]) -> UBig {
    UBig::from_le_bytes(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>())
}

impl Leaf {
    fn new(primes: &[Modulus], product: &UBig) -> Self {
        let primes: Vec<u64> = primes.iter().map(|p| p.get()).collect();
        let paired = if primes.iter().all(|p| p >> PAIRED_BITS == 0) { 2 } else { 1 };
        // There is room for the sign, and for any multiple of M that `combine` is told to subtract.
        let count = (dashu_base::BitTest::bit_len(product) + 33).div_ceil(64);
        let chunks = primes.len().div_ceil(paired * SUMMED_AT_ONCE);
        let mut cofactors = vec![[0; SUMMED_AT_ONCE]; count * chunks];
        for (k, modulus) in primes.chunks(paired).enumerate() {
            let cofactor = product / modulus.iter().product::<u64>();
            for (place, word) in words(&cofactor, count).enumerate() {
                cofactors[place * chunks + k / SUMMED_AT_ONCE][k % SUMMED_AT_ONCE] = word;
            }
        }
        let negated = words(&((UBig::ONE << (64 * count)) - product), count).collect();
        Self { primes, paired, cofactors, negated }
    }

    /// Σ dᵢ·M/pᵢ, less a multiple of M.
    fn combine(&self, digits: &[u64], multiple: u64) -> IBig {
        let mut joined = [[0; SUMMED_AT_ONCE]; LEAF / SUMMED_AT_ONCE];
        let moduli = digits.chunks(self.paired).zip(self.primes.chunks(self.paired));
        for (own, modulus) in joined.as_flattened_mut().iter_mut().zip(moduli) {
            *own = match modulus {
                ([d, e], [p, q]) => d * q + e * p,
                (digits, _) => digits[0],
            };
        }
        let mut sum = [0; LEAF / 2 + 1];
        let sum = &mut sum[..self.negated.len()];
        let columns = self.cofactors.chunks((self.cofactors.len() / sum.len()).max(1));
        let mut carry = 0u128;
        for ((word, column), &negated) in sum.iter_mut().zip(columns).zip(&self.negated) {
            let mut low = carry + u128::from(multiple) * u128::from(negated);
            let mut high = 0u64;
            for (digits, words) in joined.iter().zip(column) {
                let products =
                    digits.iter().zip(words).map(|(&d, &w)| u128::from(d) * u128::from(w));
                let (total, has_overflowed) = low.overflowing_add(products.sum());
                (low, high) = (total, high + u64::from(has_overflowed));
            }
            (*word, carry) = (low as u64, u128::from(high) << 64 | low >> 64);
        }
        if sum[sum.len() - 1] >> 63 == 0 {
            return from_words(sum).into();
        }
        let mut borrow = true;
        sum.iter_mut().for_each(|word| (*word, borrow) = (!*word).overflowing_add(borrow.into()));
        IBig::from_parts(Sign::Negative, from_words(sum))
    }
}

impl Tree {
    /// The number of primes, their product and the tree.
    fn new(primes: &[Modulus]) -> (usize, UBig, Self) {
        if primes.len() > LEAF {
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
            let times = |p: Modulus| {
                primes
                    .iter()
                    .filter(|&&q| q != p)
                    .fold(outside % p.get(), |n, q| p.product(n, q.get()))
            };
            return out.extend(primes.iter().map(|&p| times(p)));
        };
        let [(count, left_product, left), (_, right_product, right)] = &**halves;
        left.cofactors(&primes[..*count], &(outside * right_product % left_product), out);
        right.cofactors(&primes[*count..], &(outside * left_product % right_product), out);
    }

    /// Σ dᵢ·M/pᵢ, less a multiple of M.
    fn combine(&self, digits: &[u64], multiple: u64) -> IBig {
        match self {
            Self::Leaf(leaf) => leaf.combine(digits, multiple),
            Self::Halves(halves) => {
                let [(count, left_product, left), (_, right_product, right)] = &**halves;
                let low = left.combine(&digits[..*count], multiple) * right_product;
                low + right.combine(&digits[*count..], 0) * left_product
            }
        }
    }
}

impl Crt {
    pub fn new(primes: &[Modulus]) -> Self {
        let (_, modulus, tree) = Tree::new(primes);
        let mut cofactors = Vec::new();
        tree.cofactors(primes, &UBig::ONE, &mut cofactors);
        let scales =
            primes.iter().zip(cofactors).map(|(p, cofactor)| p.inverse(cofactor)).collect();
        Self {
            modulus,
            scales,
            reciprocals: primes.iter().map(|p| 1.0 / p.get() as f64).collect(),
            tree,
        }
    }

    /// The number nearest to zero that has these residues.
    pub fn lift(&self, primes: &[Modulus], residues: impl Iterator<Item = u64>) -> IBig {
        let digit = |((p, &scale), residue): ((&Modulus, _), _)| p.product(scale, residue);
        self.combine(&primes.iter().zip(&self.scales).zip(residues).map(digit).collect::<Vec<_>>())
    }

    /// The number nearest to zero that has these digits.
    pub fn combine(&self, digits: &[u64]) -> IBig {
        let shares = |digits: &[u64], reciprocals: &[f64], k: usize| {
            digits.get(k).map_or(0.0, |&d| d as i64 as f64 * reciprocals[k])
        };
        // Four sums at a time, which the compiler may not arrange by itself.
        let parts = digits.chunks(4).zip(self.reciprocals.chunks(4));
        let sums =
            parts.fold([0.0; 4], |sums, (d, r)| std::array::from_fn(|k| sums[k] + shares(d, r, k)));
        let quotient: f64 = sums.iter().sum();
        let multiple = (quotient + 0.5) as u64;
        let value = self.tree.combine(digits, multiple);
        if (quotient - multiple as f64).abs() < 0.5 - ROUNDING {
            return value;
        }
        centered(value.rem_euclid(IBig::from(self.modulus.clone())), &self.modulus)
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
        for bits in [12, PAIRED_BITS, 32] {
            for count in [1, 2, 17, LEAF, 3 * LEAF + 1] {
                let primes = (1..1 << bits).rev().filter(|&p| is_prime(p)).map(Modulus::new);
                let primes: Vec<_> = primes.take(count).collect();
                let crt = Crt::new(&primes);
                let half = &crt.modulus >> 1;
                let drawn = [(); 4].map(|()| random_below(&half, &mut random));
                for size in drawn.into_iter().chain([UBig::ZERO, UBig::ONE, half]) {
                    for n in [IBig::from(size.clone()), -IBig::from(size)] {
                        assert_eq!(crt.lift(&primes, primes.iter().map(|p| p.of_integer(&n))), n);
                    }
                }
            }
        }
    }
}
