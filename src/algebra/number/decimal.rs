//! Decimal digits of large integers. Printing a basis over QQ is mostly this.

use super::UBig;
use dashu_base::DivRem;
use dashu_int::Word;
use dashu_int::fast_div::ConstDivisor;
use std::sync::OnceLock;

/// Up to this many words, repeated division beats division by halves.
const SHORT: usize = 30;
/// A longer number is divided by 10^(FEWEST_DIGITS · 2^k), for a k below `LEVELS`. Past that the
/// library converts it, and no powers are kept.
const FEWEST_DIGITS: usize = 256;
const LEVELS: usize = 8;
const LONG: usize = (FEWEST_DIGITS << LEVELS) / 19;
/// 10^19, whose top bit is set, and ⌊(2^128 - 1) / 10^19⌋ - 2^64.
const BASE: u64 = 10_000_000_000_000_000_000;
const RECIPROCAL: u64 = (u128::MAX / BASE as u128) as u64;

/// Divides high·2^64 + low by the base, after Möller and Granlund. `high` is below the base.
#[inline]
fn divide(high: u64, low: u64) -> (u64, u64) {
    let estimate =
        u128::from(RECIPROCAL) * u128::from(high) + (u128::from(high) << 64 | u128::from(low));
    let quotient = ((estimate >> 64) as u64).wrapping_add(1);
    let rest = low.wrapping_sub(quotient.wrapping_mul(BASE));
    let too_large = u64::from(rest > estimate as u64);
    let quotient = quotient.wrapping_sub(too_large);
    let rest = rest.wrapping_add(too_large * BASE);
    if rest >= BASE { (quotient + 1, rest - BASE) } else { (quotient, rest) }
}

/// The eight digits of a number below 10^8, split by halves in the lanes of one word.
#[inline]
fn eight_digits(n: u64) -> [u8; 8] {
    let fours = (n / 10_000) | (n % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    (tens | (twos - 10 * tens) << 8 | 0x3030_3030_3030_3030).to_le_bytes()
}

/// Appends the digits of the number with these words, least significant first.
pub(crate) fn write(words: &[Word], out: &mut Vec<u8>) {
    if words.len() > LONG || Word::BITS != 64 {
        out.extend_from_slice(UBig::from_words(words).to_string().as_bytes());
    } else if words.len() > SHORT {
        write_halves(words, out);
    } else {
        write_short(words, out);
    }
}

/// 10^d is 5^d · 2^d. The power of two is made of whole words, so only the other is divided by.
fn write_halves(words: &[Word], out: &mut Vec<u8>) {
    static POWERS: [OnceLock<ConstDivisor>; LEVELS] = [const { OnceLock::new() }; LEVELS];
    // A word has more than 19 digits, so the lower part gets at most two thirds of them.
    let level = ((13 * words.len() / FEWEST_DIGITS).ilog2() as usize).min(LEVELS - 1);
    let digits = FEWEST_DIGITS << level;
    let power = POWERS[level].get_or_init(|| ConstDivisor::new(UBig::from(5u8).pow(digits)));
    let (low, high) = words.split_at(digits / Word::BITS as usize);
    let (quotient, rest) = UBig::from_words(high).div_rem(power);
    write(quotient.as_words(), out);
    let start = out.len();
    let low = [low, rest.as_words()].concat();
    write(&low[..low.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)], out);
    let zeros = digits - (out.len() - start);
    out.splice(start..start, std::iter::repeat_n(b'0', zeros));
}

fn write_short(words: &[Word], out: &mut Vec<u8>) {
    // Each word is multiplied into the groups of 19 digits, which lets the divisions overlap.
    let (mut groups, mut count) = ([0; SHORT + 2], 1);
    for &word in words.iter().rev() {
        let mut carry = u128::from(word) as u64;
        groups[..count].iter_mut().for_each(|group| (carry, *group) = divide(*group, carry));
        while carry > 0 {
            (carry, groups[count]) = (carry / BASE, carry % BASE);
            count += 1;
        }
    }
    out.extend_from_slice(itoa::Buffer::new().format(groups[count - 1]).as_bytes());
    for group in groups[..count - 1].iter().rev() {
        out.extend_from_slice(&eight_digits(group / 10u64.pow(16))[5..]);
        out.extend_from_slice(&eight_digits(group / 10u64.pow(8) % 10u64.pow(8)));
        out.extend_from_slice(&eight_digits(group % 10u64.pow(8)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_agree_with_the_library() {
        let mut random = fastrand::Rng::with_seed(2);
        let drawn = (0..3000).map(|i| {
            UBig::from_words(
                &(0..if i < 2990 { i % 130 } else { LONG + i - 2995 })
                    .map(|_| [0, Word::MAX, random.u64(..) as Word][random.usize(..3)])
                    .collect::<Vec<_>>(),
            )
        });
        for n in drawn
            .chain((0..2500).flat_map(|k| [UBig::from(10u8).pow(k), UBig::from(10u8).pow(k) - 1u8]))
        {
            let mut digits = Vec::new();
            write(n.as_words(), &mut digits);
            assert_eq!(digits, n.to_string().as_bytes());
        }
    }
}
