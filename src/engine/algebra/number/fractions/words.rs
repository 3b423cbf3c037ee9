//! Long numbers as lists of words, the least significant first, for loops that must not allocate.

use dashu_int::{DoubleWord, Word};

/// The greatest common divisor of two words other than zero, by Stein's subtractions.
#[inline]
pub(super) fn word_gcd(a: Word, b: Word) -> Word {
    let twos = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        (a, b) = (a.min(b), a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros());
    }
    a << twos
}

/// The inverse of an odd word modulo the base. Each of Newton's steps doubles the correct bits.
#[inline]
pub(super) fn odd_inverse(odd: Word) -> Word {
    let step = |x: Word, _| x.wrapping_mul(Word::wrapping_sub(2, odd.wrapping_mul(x)));
    (0..4).fold(odd.wrapping_mul(3) ^ 2, step)
}

/// Hensel's division, from the lowest word upwards (Jebelean, "An algorithm for exact division",
/// 1993). It leaves the quotient if the division is exact, and then returns zero. In any case the
/// result is the number times a unit, modulo `odd`.
#[inline]
pub(super) fn divide_exactly(words: &mut [Word], odd: Word, inverse: Word) -> Word {
    words.iter_mut().fold(0, |carry, word| {
        let (rest, borrow) = word.overflowing_sub(carry);
        *word = rest.wrapping_mul(inverse);
        ((DoubleWord::from(*word) * DoubleWord::from(odd)) >> Word::BITS) as Word
            + Word::from(borrow)
    })
}

#[inline]
pub(super) fn multiply(words: &mut Vec<Word>, factor: Word) {
    let carry = words.iter_mut().fold(0, |carry, word| {
        let product = DoubleWord::from(*word) * DoubleWord::from(factor) + DoubleWord::from(carry);
        *word = product as Word;
        (product >> Word::BITS) as Word
    });
    if carry != 0 {
        words.push(carry);
    }
}

/// Removes the zeros at the upper end.
#[inline]
pub(super) fn trim(words: &mut Vec<Word>) {
    while words.last() == Some(&0) {
        words.pop();
    }
}

/// Writes the quotient by a power of two that divides the number, which is not zero.
#[inline]
pub(super) fn shift_down(words: &[Word], bits: usize, quotient: &mut Vec<Word>) {
    let (words, shift) = (&words[bits / Word::BITS as usize..], bits as u32 % Word::BITS);
    let lowered = |pair: &[Word]| pair[0] >> shift | pair[1] << 1 << (Word::BITS - 1 - shift);
    quotient.clear();
    quotient.extend(words.windows(2).map(lowered));
    quotient.push(words[words.len() - 1] >> shift);
    trim(quotient);
}
