//! What the library of long integers lacks.

use crate::control::Random;
use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use std::collections::BTreeSet;

/// The greatest common divisor, with gcd(0, 0) = 0.
pub fn gcd(a: &UBig, b: &UBig) -> UBig {
    if a.is_zero() {
        b.clone()
    } else if a.is_one() || b.is_one() {
        UBig::ONE
    } else {
        a.gcd(b)
    }
}

pub fn lcm(a: &UBig, b: &UBig) -> UBig {
    if b.is_one() || a == b { a.clone() } else { b / gcd(a, b) * a }
}

/// The greatest common divisor of the numbers and one more. Not all may be zero.
pub(crate) fn content_with(numbers: &[IBig], other: &UBig) -> UBig {
    // The last coefficient of a polynomial mostly cancels least.
    let last = numbers.iter().rfind(|n| !n.is_zero());
    let mut common = last.map_or_else(|| other.clone(), |n| gcd(&magnitude(n), other));
    // The gcd may fall by one small prime at a time. With a combination it falls at once.
    if common.as_words().len() > 1 {
        let combination: IBig = numbers.iter().zip(1u64..).map(|(n, i)| n * i).sum();
        common = gcd(&magnitude(&combination), &common);
    }
    for n in numbers.iter().rev() {
        if common.is_one() {
            break;
        }
        common = gcd(&magnitude(&(n % &common)), &common);
    }
    common
}

/// A uniformly random number below a positive bound.
pub(crate) fn random_below(bound: &UBig, random: &mut Random) -> UBig {
    let mut bytes = vec![0; bound.bit_len().div_ceil(8)];
    loop {
        random.fill(&mut bytes);
        let number = UBig::from_le_bytes(&bytes) >> (8 * bytes.len() - bound.bit_len());
        if number < *bound {
            return number;
        }
    }
}

pub(crate) fn gcd_u64(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The divisors of a number, ascending.
pub(crate) fn divisors(n: u64) -> BTreeSet<u64> {
    (1..=n.isqrt()).filter(|d| n.is_multiple_of(*d)).flat_map(|d| [d, n / d]).collect()
}

/// A count or a length. One that no `usize` holds becomes the largest, and so passes every limit.
pub fn as_length(n: u64) -> usize {
    n.try_into().unwrap_or(usize::MAX)
}

pub fn magnitude(n: &IBig) -> UBig {
    n.clone().into_parts().1
}

/// The polynomial n (n - 1) … (n - k + 1) / k!, at any integer n.
pub(crate) fn binomial(n: &IBig, k: usize) -> IBig {
    (0..k).fold(IBig::ONE, |product, i| product * (n - IBig::from(i)) / IBig::from(i + 1))
}

/// The representative of `residue` in (-modulus/2, modulus/2].
pub(crate) fn centered(residue: UBig, modulus: &UBig) -> IBig {
    if residue > modulus >> 1 { -IBig::from(modulus - residue) } else { residue.into() }
}

/// The subsets of `0..n` with `k` elements, in lexicographic order.
pub(crate) fn subsets(n: usize, k: usize) -> impl Iterator<Item = Vec<usize>> + Clone {
    std::iter::successors((k <= n).then(|| (0..k).collect()), move |last: &Vec<usize>| {
        let moved = (0..k).rev().find(|&i| last[i] + k < n + i)?;
        Some(last[..moved].iter().copied().chain(last[moved] + 1..).take(k).collect())
    })
}

/// The bits of the longest of some integers.
pub fn largest_size(numbers: &[IBig]) -> usize {
    numbers.iter().map(IBig::bit_len).max().unwrap_or(0)
}
