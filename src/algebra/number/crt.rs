//! The Chinese remainder theorem, for many numbers and one set of primes below 2^32.

use super::{IBig, Modulus, UBig, centered};
use dashu_base::{RemEuclid, Sign};

/// Up to this many primes are combined by one sum; more by halves.
const LEAF: usize = 64;

/// With M the product of the primes, a number is Σ dᵢ·M/pᵢ for digits dᵢ below pᵢ.
pub(crate) struct Crt {
    pub modulus: UBig,
    /// The inverse of M/pᵢ modulo pᵢ: a residue times this is the digit.
    pub scales: Vec<u64>,
    reciprocals: Vec<f64>,
    tree: Tree,
}

enum Tree {
    /// For each word, that word of every M/pᵢ, and then that of -M in two's complement.
    Leaf(Vec<Vec<u64>>),
    Halves(Box<[(usize, UBig, Tree); 2]>),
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

impl Tree {
    /// The number of primes, their product and the tree.
    fn new(primes: &[Modulus]) -> (usize, UBig, Self) {
        if primes.len() > LEAF {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = [Self::new(left), Self::new(right)];
            return (primes.len(), &halves[0].1 * &halves[1].1, Self::Halves(Box::new(halves)));
        }
        let product: UBig = primes.iter().map(|p| UBig::from(p.get())).product();
        let count = (dashu_base::BitTest::bit_len(&product) + 8).div_ceil(64);
        let cofactors = primes
            .iter()
            .map(|p| &product / p.get())
            .chain([(UBig::ONE << (64 * count)) - &product]);
        let mut columns = vec![Vec::new(); count];
        cofactors.for_each(|n| {
            columns.iter_mut().zip(words(&n, count)).for_each(|(column, word)| column.push(word))
        });
        (primes.len(), product, Self::Leaf(columns))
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

    /// Σ dᵢ·M/pᵢ, less the nearest multiple of M in each leaf.
    fn combine(&self, digits: &[u64], reciprocals: &[f64]) -> IBig {
        let columns = match self {
            Self::Leaf(columns) => columns,
            Self::Halves(halves) => {
                let [(count, left_product, left), (_, right_product, right)] = &**halves;
                let low = left.combine(&digits[..*count], &reciprocals[..*count]) * right_product;
                return low
                    + right.combine(&digits[*count..], &reciprocals[*count..]) * left_product;
            }
        };
        let multiple =
            (digits.iter().zip(reciprocals).map(|(&d, r)| d as i64 as f64 * r).sum::<f64>() + 0.5)
                as u64;
        let (mut sum, mut carry) = ([0; LEAF / 2 + 2], 0u128);
        let sum = &mut sum[..columns.len()];
        for (word, column) in sum.iter_mut().zip(columns) {
            carry += u128::from(multiple) * u128::from(column[digits.len()]);
            carry += digits
                .iter()
                .zip(column)
                .map(|(&d, &w)| u128::from(d) * u128::from(w))
                .sum::<u128>();
            (*word, carry) = (carry as u64, carry >> 64);
        }
        if sum[sum.len() - 1] >> 63 == 0 {
            return from_words(sum).into();
        }
        let mut borrow = true;
        sum.iter_mut().for_each(|word| (*word, borrow) = (!*word).overflowing_add(borrow.into()));
        IBig::from_parts(Sign::Negative, from_words(sum))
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
        let value = self.tree.combine(digits, &self.reciprocals);
        match self.tree {
            Tree::Leaf(_) => value,
            Tree::Halves(_) => {
                centered(value.rem_euclid(IBig::from(self.modulus.clone())), &self.modulus)
            }
        }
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
        for count in [1, 2, LEAF, 3 * LEAF + 1] {
            let primes = (1..1 << 31).rev().filter(|&p| is_prime(p)).map(Modulus::new);
            let primes: Vec<_> = primes.take(count).collect();
            let crt = Crt::new(&primes);
            for sign in [1, -1, 1, -1] {
                let n = IBig::from(random_below(&(&crt.modulus >> 2), &mut random)) * sign;
                assert_eq!(crt.lift(&primes, primes.iter().map(|p| p.of_integer(&n))), n);
            }
        }
    }
}
