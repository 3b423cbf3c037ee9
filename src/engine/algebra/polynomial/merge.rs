//! Sums of a few multiples of polynomials by terms, in one pass. Each multiple descends already.

use super::flat::Monomials;
use super::{Polynomial, Ring};
use crate::algebra::monomials::Packing;
use crate::algebra::number::{IBig, UBig, lcm};
use crate::algebra::{Coefficients, Column, Integers};
use crate::control::Result;
use dashu_base::BitTest;

/// Each term of the result costs a look at every multiple, so there are at most so many.
pub(super) const MOST_MULTIPLES: usize = 6;
/// Different denominators are brought to a common one only up to so many bits.
const SHORT_DENOMINATOR: usize = 256;

/// What is left of a polynomial times a term. Monomials have at most two words, and are read as
/// one number.
struct Multiple<'a, E> {
    /// The first monomial of the multiple, as a number that grows with the order.
    key: u128,
    words: &'a [u64],
    coefficients: &'a [E],
    multiplier: u128,
    /// `None` stands for 1.
    factor: Option<E>,
}

#[inline(always)]
fn number(words: &[u64], size: usize) -> u128 {
    u128::from(words[0]) << 64 | if size == 2 { words[1].into() } else { 0 }
}

/// The terms of the sum. `on_term` is told how many there are so far.
fn merge<K: Coefficients>(
    over: &K,
    packing: &Packing,
    mut multiples: Vec<Multiple<K::Element>>,
    add_to: impl Fn(&mut K::Element, K::Element),
    on_term: &dyn Fn(usize) -> Result<()>,
) -> Result<(Vec<u64>, Vec<K::Element>)> {
    let (size, zero) = (packing.words(), over.zero());
    let flips = packing.key(&[0, 0][..size]);
    let key = |m: &Multiple<K::Element>| number(m.words, size).wrapping_add(m.multiplier) ^ flips;
    multiples.iter_mut().for_each(|m| m.key = key(m));
    let longest = multiples.iter().map(|m| m.coefficients.len()).max().unwrap_or(0);
    let room = longest + longest / 2 + multiples.len();
    let (mut words, mut sums) = (Vec::with_capacity(room * size), Vec::with_capacity(room));
    while let Some(top) = multiples.iter().map(|m| m.key).max() {
        let mut sum = None;
        let mut has_ended = false;
        for m in multiples.iter_mut().filter(|m| m.key == top) {
            let c = &m.coefficients[0];
            let product = m.factor.as_ref().map_or_else(|| c.clone(), |factor| over.mul(c, factor));
            match &mut sum {
                Some(sum) => add_to(sum, product),
                None => sum = Some(product),
            }
            (m.words, m.coefficients) = (&m.words[size..], &m.coefficients[1..]);
            if m.words.is_empty() { has_ended = true } else { m.key = key(m) }
        }
        if has_ended {
            multiples.retain(|m| !m.words.is_empty());
        }
        if let Some(sum) = sum.filter(|sum| *sum != zero) {
            words.push(((top ^ flips) >> 64) as u64);
            words.extend((size == 2).then_some((top ^ flips) as u64));
            sums.push(sum);
            on_term(sums.len())?;
        }
    }
    words.shrink_to_fit();
    sums.shrink_to_fit();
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
    on_term: &dyn Fn(usize) -> Result<()>,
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
        let (words, sums) = merge(&p, packing, multiples, |a, b| *a = p.sum(*a, b), on_term)?;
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
        let (words, sums) = merge(&Integers, packing, multiples, |a, b| *a += b, on_term)?;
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
        let factor = Some(factor).filter(|factor| factor != one);
        multiples.push(Multiple { key: 0, words, coefficients, multiplier, factor });
    }
}
