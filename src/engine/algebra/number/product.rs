//! The common factor of a modulus with the product of many numbers.
//!
//! The product is kept short by Montgomery's reduction, which divides it by a power of two R in
//! each step. For an odd modulus that changes no common factor.

use super::limbs::{BITS, MASK, fill, join};
use super::vectors::{BLOCK, combined, has_vectors};
use super::{IBig, UBig, gcd, magnitude};
use crate::control::{Control, Result};
use dashu_base::BitTest;
use dashu_int::Word;
use dashu_int::fast_div::ConstDivisor;
use std::ops::Range;

/// With more limbs the library's products are quicker. Sums of twice as many products fit a word.
const MOST_LIMBS: usize = 1000;
/// Fewer numbers are not worth the inverse of the modulus.
const FEWEST_NUMBERS: usize = 6;
/// A number may be longer than the modulus by so many bits before it is reduced.
const SPARE_BITS: usize = 32;
/// The sums just below R that decide the carry into the upper half.
const GUARDS: usize = 3;

/// Limbs between two blocks of zeros.
struct Padded(Vec<u32>);

impl Padded {
    fn new(n: &UBig, length: usize) -> Self {
        let mut padded = Self(vec![0; length + 2 * BLOCK]);
        padded.set(n.as_words());
        padded
    }

    fn set(&mut self, words: &[Word]) {
        let end = self.0.len() - BLOCK;
        fill(&mut self.0[BLOCK..end], words);
    }

    /// Adds some places of the product with a number of as many limbs, which come highest first.
    /// The sums begin at the first of these places, and have a block to spare.
    fn add_product(&self, reversed: &[u32], places: Range<usize>, sums: &mut [u64]) {
        let length = reversed.len();
        for (place, sums) in places.step_by(BLOCK).zip(sums.chunks_exact_mut(BLOCK)) {
            let first = length.saturating_sub(place + BLOCK);
            let end = length.min(2 * length - 1 - place);
            let limbs = &self.0[BLOCK + place + first + 1 - length..];
            let products = combined(&reversed[first..end], limbs, 1);
            sums.iter_mut().zip(products).for_each(|(sum, product)| *sum += product);
        }
    }
}

/// Writes the low limbs of the number with these sums, highest first.
fn carry_into(reversed: &mut [u32], sums: &[u64], mut carry: u64) {
    for (limb, sum) in reversed.iter_mut().rev().zip(sums) {
        carry += sum;
        (*limb, carry) = ((carry & MASK) as u32, carry >> BITS);
    }
}

/// The m with 1 + odd · m = 0 modulo 2^bits, by Newton's method.
fn negated_inverse(odd: &UBig, bits: usize) -> UBig {
    if bits == 1 {
        return UBig::ONE;
    }
    let low = |n: UBig| n.split_bits(bits).0;
    let half = negated_inverse(odd, bits.div_ceil(2));
    low(low(low(odd.clone()) * &half + 2u8) * half)
}

/// With so many limbs R is at least twice each factor, and the product stays below twice the modulus.
fn length_for(odd: &UBig) -> usize {
    (odd.bit_len() + SPARE_BITS + 2).div_ceil(BITS as usize).max(GUARDS)
}

/// The product of the sizes, divided by R = 2^(length · BITS) for each number, modulo `odd`.
fn in_limbs(numbers: &[IBig], odd: &UBig, length: usize, control: &Control) -> Result<UBig> {
    let modulus = Padded::new(odd, length);
    let inverse = Padded::new(&negated_inverse(odd, length * BITS as usize), length);
    let (mut product, mut multiple) = (vec![0; length], vec![0; length]);
    product[length - 1] = 1;
    let (mut sums, mut low) = (vec![0; 2 * length + BLOCK], vec![0; length + BLOCK]);
    let mut factor = Padded::new(&UBig::ZERO, length);
    for n in numbers {
        control.check()?;
        if n.bit_len() > odd.bit_len() + SPARE_BITS {
            factor.set((magnitude(n) % odd).as_words());
        } else {
            factor.set(n.as_sign_words().1);
        }
        sums.fill(0);
        factor.add_product(&product, 0..2 * length - 1, &mut sums);
        // This multiple of the modulus clears the lower half.
        carry_into(&mut multiple, &sums, 0);
        low.fill(0);
        inverse.add_product(&multiple, 0..length, &mut low);
        carry_into(&mut multiple, &low, 0);
        // The total is a multiple of R, so rounding up makes good the sums that are left out.
        let upper = &mut sums[length - GUARDS..];
        modulus.add_product(&multiple, length - GUARDS..2 * length - 1, upper);
        let carry = upper[..GUARDS].iter().fold(0, |carry, sum| (carry + sum + MASK) >> BITS);
        carry_into(&mut product, &upper[GUARDS..], carry);
    }
    let limbs = Vec::from_iter(product.iter().rev().map(|&limb| u64::from(limb)));
    Ok(UBig::from_words(&join(&limbs, (length * BITS as usize).div_ceil(Word::BITS as usize))))
}

/// The greatest common divisor of an odd number and the product of some numbers.
pub(super) fn gcd_with_product(odd: &UBig, numbers: &[IBig], control: &Control) -> Result<UBig> {
    if odd.is_one() {
        return Ok(UBig::ONE);
    }
    let length = length_for(odd);
    if has_vectors() && length <= MOST_LIMBS && numbers.len() >= FEWEST_NUMBERS {
        return Ok(gcd(&in_limbs(numbers, odd, length, control)?, odd));
    }
    let ring = ConstDivisor::new(odd.clone());
    let mut product = ring.reduce(1u8);
    for n in numbers {
        control.check()?;
        product *= ring.reduce(n.clone());
    }
    Ok(gcd(&product.residue(), odd))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::random_below;
    use crate::control::Random;

    /// Numbers of all ones press on the bounds of the sums.
    #[test]
    fn the_product_is_kept_up_to_a_power_of_two() {
        let control = &Control::default();
        let mut random = Random::with_seed(6);
        let longest = MOST_LIMBS * BITS as usize - SPARE_BITS - 2;
        for bits in (2..2000).step_by(13).chain([longest]) {
            let ones = |bits: usize| (UBig::ONE << bits) - 1u8;
            let mut draw = |bits| random_below(&(UBig::ONE << bits), &mut random);
            let numbers =
                [draw(bits), ones(bits + SPARE_BITS), draw(3 * bits), draw(9), ones(bits + 1)];
            let signed = numbers.clone().map(|n| -IBig::from(n));
            for odd in [ones(bits), draw(bits) | UBig::ONE] {
                let length = length_for(&odd);
                let kept = in_limbs(&signed, &odd, length, control).unwrap();
                let product: UBig = numbers.iter().product();
                assert_eq!(
                    (kept << (numbers.len() * length * BITS as usize)) % &odd,
                    product % &odd
                );
            }
        }
    }
}
