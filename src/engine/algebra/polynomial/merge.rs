//! Sums of a few multiples of polynomials by terms, in one pass. Each multiple descends already.

use super::flat::Monomials;
use super::linear_sum::LinearSum;
use super::{Polynomial, Ring};
use crate::algebra::monomials::Packing;
use crate::algebra::number::{IBig, UBig, lcm};
use crate::algebra::{Column, Modulus};
use crate::control::Result;
use dashu_base::BitTest;

/// Each term of the result costs a look at every multiple, so there are at most so many.
pub(super) const MOST_MULTIPLES: usize = 6;
/// Different denominators are brought to a common one only up to so many bits.
const SHORT_DENOMINATOR: usize = 256;
/// Room for so few terms is not worth giving back.
const SPARE_TERMS: usize = 8;

/// What is left of a polynomial times a term. Monomials have at most two words, and are read as
/// one number.
struct Multiple<'a, E> {
    /// The first monomial of the multiple, as a number that grows with the order.
    key: u128,
    words: &'a [u64],
    coefficients: &'a [E],
    multiplier: u128,
    factor: E,
    /// Whether the term is 1.
    is_plain: bool,
}

#[inline(always)]
fn number(words: &[u64], size: usize) -> u128 {
    u128::from(words[0]) << 64 | if size == 2 { words[1].into() } else { 0 }
}

/// A check that is told the number of terms so far, whenever that is a multiple of a power of two.
pub(super) type Watch<'a> = (&'a dyn Fn(usize) -> Result<()>, usize);

/// A running sum of products of coefficients.
trait Total<E> {
    fn add_product(&mut self, c: &E, factor: &E);
    /// Returns the sum unless it is zero, and starts again.
    fn take(&mut self) -> Option<E>;
}

impl Total<IBig> for LinearSum {
    #[inline(always)]
    fn add_product(&mut self, c: &IBig, factor: &IBig) {
        self.add_product(c, factor);
    }
    #[inline(always)]
    fn take(&mut self) -> Option<IBig> {
        Some(self.take()).filter(|sum| !sum.is_zero())
    }
}

impl Total<u64> for (Modulus, u64) {
    #[inline(always)]
    fn add_product(&mut self, &c: &u64, &factor: &u64) {
        let (p, sum) = self;
        *sum = p.sum(*sum, if factor == 1 { c } else { p.product(c, factor) });
    }
    #[inline(always)]
    fn take(&mut self) -> Option<u64> {
        Some(std::mem::take(&mut self.1)).filter(|&sum| sum != 0)
    }
}

/// The terms of the sum.
fn merge<E: Clone>(
    mut total: impl Total<E>,
    packing: &Packing,
    mut multiples: Vec<Multiple<E>>,
    watch: Option<Watch>,
) -> Result<(Vec<u64>, Vec<E>)> {
    let size = packing.words();
    let flips = packing.key(&[0, 0][..size]);
    let key = |m: &Multiple<E>| number(m.words, size).wrapping_add(m.multiplier) ^ flips;
    multiples.iter_mut().for_each(|m| m.key = key(m));
    let longest = multiples.iter().map(|m| m.coefficients.len()).max().unwrap_or(0);
    let all: usize = multiples.iter().map(|m| m.coefficients.len()).sum();
    let room = all.min(2 * longest);
    let (mut words, mut sums) = (Vec::with_capacity(room * size), Vec::with_capacity(room));
    while let Some(top) = multiples.iter().map(|m| m.key).max() {
        // The terms of a plain polynomial that lie above those of the other multiple are copied.
        if multiples.len() <= 2 {
            let place = usize::from(multiples[0].key != top);
            let other = multiples.get(1 - place).map(|m| m.key);
            let m = &mut multiples[place];
            if m.is_plain && other != Some(top) {
                let is_above = |words: &&[u64]| Some(number(words, size) ^ flips) > other;
                let count = m.words.chunks_exact(size).take_while(is_above).count();
                words.extend_from_slice(&m.words[..count * size]);
                sums.extend_from_slice(&m.coefficients[..count]);
                (m.words, m.coefficients) = (&m.words[count * size..], &m.coefficients[count..]);
                if m.words.is_empty() {
                    multiples.swap_remove(place);
                } else {
                    m.key = key(m);
                }
                continue;
            }
        }
        let mut has_ended = false;
        for m in multiples.iter_mut().filter(|m| m.key == top) {
            total.add_product(&m.coefficients[0], &m.factor);
            (m.words, m.coefficients) = (&m.words[size..], &m.coefficients[1..]);
            if m.words.is_empty() { has_ended = true } else { m.key = key(m) }
        }
        if has_ended {
            multiples.retain(|m| !m.words.is_empty());
        }
        if let Some(sum) = total.take() {
            words.push(((top ^ flips) >> 64) as u64);
            if size == 2 {
                words.push((top ^ flips) as u64);
            }
            sums.push(sum);
            if let Some((check, period)) = watch
                && sums.len() & (period - 1) == 0
            {
                check(sums.len())?;
            }
        }
    }
    if sums.capacity() > sums.len() + SPARE_TERMS {
        words.shrink_to_fit();
        sums.shrink_to_fit();
    }
    Ok((words, sums))
}

/// A polynomial, or its product with a short one that has no positions. Neither is zero.
pub(super) type Summand<'a> = (&'a Polynomial, Option<&'a Polynomial>);

/// The denominator of a summand, if its coefficients are kept over one.
fn denominator((f, short): &Summand) -> Option<UBig> {
    let below = f.coefficients().as_fractions()?.1;
    short.map_or_else(|| Some(below.clone()), |g| Some(below * g.coefficients().as_fractions()?.1))
}

/// The sum of one or two summands, in a packing that has room for it. `None` unless the monomials
/// have at most two words, and the coefficients are residues of a word or suitable fractions.
pub(super) fn merged(
    ring: &Ring,
    packing: &Packing,
    summands: &[Summand],
    watch: Option<Watch>,
) -> Result<Option<Polynomial>> {
    let (field, size) = (ring.field(), packing.words());
    let prime = field.word_prime();
    if size > 2 || size == 0 || prime.is_none() && !field.reduces_modulo_primes() {
        return Ok(None);
    }
    let words = [0, 1].map(|k| summands.get(k).map(|(f, _)| f.words_in(packing)));
    let parts = summands.iter().zip(words.iter().flatten());
    let (words, coefficients) = if let Some(p) = prime {
        let mut multiples = Vec::with_capacity(MOST_MULTIPLES + 1);
        for ((f, short), words) in parts {
            let factors = short.map_or(&[1][..], |g| g.coefficients().words()).iter().copied();
            let coefficients = f.coefficients().words();
            append(&mut multiples, packing, (words, coefficients), *short, factors, &1);
        }
        let (words, sums) = merge((p, 0), packing, multiples, watch)?;
        (words, Column::from_words(sums))
    } else {
        let [Some(first), Some(last)] = [0, summands.len() - 1].map(|k| denominator(&summands[k]))
        else {
            return Ok(None);
        };
        if first != last && first.bit_len().max(last.bit_len()) > SHORT_DENOMINATOR {
            return Ok(None);
        }
        let common = if first == last { first.clone() } else { lcm(&first, &last) };
        let mut multiples = Vec::with_capacity(MOST_MULTIPLES + 1);
        let one = [IBig::ONE];
        for (((f, short), words), below) in parts.zip([first, last]) {
            let scale = (below != common).then(|| &common / below);
            let scaled = |c: &IBig| scale.as_ref().map_or_else(|| c.clone(), |scale| c * scale);
            let factors = short.map_or(&one[..], numerators).iter().map(scaled);
            append(&mut multiples, packing, (words, numerators(f)), *short, factors, &one[0]);
        }
        let (words, sums) = merge(LinearSum::default(), packing, multiples, watch)?;
        (words, Column::from_integers(field, sums, common))
    };
    Ok(Some(Polynomial::new(ring, (Monomials { width: packing.width, words }, coefficients))))
}

fn numerators(f: &Polynomial) -> &[IBig] {
    f.coefficients().as_fractions().expect("it has a common denominator").0
}

/// Appends the multiples of some terms by the monomials of `short`, or by 1, with these factors.
fn append<'a, E: PartialEq>(
    multiples: &mut Vec<Multiple<'a, E>>,
    packing: &Packing,
    (words, coefficients): (&'a [u64], &'a [E]),
    short: Option<&Polynomial>,
    factors: impl Iterator<Item = E>,
    one: &E,
) {
    let size = packing.words();
    let monomials = short.map_or(packing.one().into(), |g| g.words_in(packing));
    for (m, factor) in monomials.chunks_exact(size).zip(factors) {
        let multiplier = number(m, size).wrapping_sub(number(packing.one(), size));
        let is_plain = multiplier == 0 && factor == *one;
        multiples.push(Multiple { key: 0, words, coefficients, multiplier, factor, is_plain });
    }
}
