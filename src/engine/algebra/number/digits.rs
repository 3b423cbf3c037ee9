//! Long integers as lists of signed digits to a base 2^bits, the least significant first.

use super::IBig;
use dashu_base::Sign;
use dashu_int::Word;

const WORD: usize = Word::BITS as usize;

/// Appends `count` digits of up to 63 bits. All have the sign of the number.
pub fn split(n: &IBig, bits: usize, count: usize, digits: &mut Vec<i64>) {
    let (sign, words) = n.as_sign_words();
    let mut words = words.iter();
    let mut buffer = 0u128;
    let mut buffered = 0;
    for _ in 0..count {
        while buffered < bits {
            buffer |= u128::from(words.next().copied().unwrap_or(0)) << buffered;
            buffered += WORD;
        }
        let digit = (buffer & ((1 << bits) - 1)) as i64;
        digits.push(if sign == Sign::Negative { -digit } else { digit });
        buffer >>= bits;
        buffered -= bits;
    }
}

/// The number with these digits, which may have up to 126 bits each and so overlap. `words` is
/// working space.
pub fn join(mut digits: impl Iterator<Item = i128>, bits: usize, words: &mut Vec<Word>) -> IBig {
    words.clear();
    let mut carry = 0i128;
    let mut buffer = 0u128;
    let mut buffered = 0;
    while let Some(digit) = digits.next().or((carry != 0 && carry != -1).then_some(0)) {
        carry += digit;
        buffer |= (carry as u128 & ((1 << bits) - 1)) << buffered;
        buffered += bits;
        carry >>= bits;
        while buffered >= WORD {
            words.push(buffer as Word);
            buffer >>= WORD;
            buffered -= WORD;
        }
    }
    // The words are now the two's complement, and the carry is its sign.
    words.push((buffer | (carry as u128) << buffered) as Word);
    if carry == 0 {
        return IBig::from_sign_words(Sign::Positive, words);
    }
    let mut increment = true;
    for word in words.iter_mut() {
        (*word, increment) = (!*word).overflowing_add(increment.into());
    }
    IBig::from_sign_words(Sign::Negative, words)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn digits_of_any_sign_and_size_join_and_split() {
        let mut random = Random::with_seed(1);
        for _ in 0..2000 {
            let bits = random.usize(1..64);
            let length = random.usize(..6);
            let digit =
                |_| [0, -1, random.i128(..) >> 2, random.i128(..) >> 100][random.usize(..4)];
            let digits: Vec<i128> = (0..length).map(digit).collect();
            let n =
                digits.iter().rev().fold(IBig::ZERO, |n, &digit| (n << bits) + IBig::from(digit));
            assert_eq!(join(digits.into_iter(), bits, &mut Vec::new()), n);

            let mut again = Vec::new();
            split(&n, bits, 500usize.div_ceil(bits), &mut again);
            assert_eq!(join(again.into_iter().map(i128::from), bits, &mut Vec::new()), n);
        }
    }
}
