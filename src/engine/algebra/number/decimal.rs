//! Decimal digits of large integers. Printing a basis over QQ is mostly this.

use super::UBig;
use super::limbs::{BITS, Rows, split};
use dashu_base::DivRem;
use dashu_int::Word;
use dashu_int::fast_div::ConstDivisor;
use std::sync::{LazyLock, OnceLock};

/// Up to this many words, a table of the powers of two beats division by halves.
const SHORT: usize = 160;
/// A longer number is divided by 10^(FEWEST_DIGITS · 2^k), for a k below `LEVELS`. Past that the
/// library converts it, and no powers are kept.
const FEWEST_DIGITS: usize = 2048;
const LEVELS: usize = 5;
const LONG: usize = (FEWEST_DIGITS << LEVELS) / 19;
/// The digits are found in groups of eight.
const GROUP: u64 = 100_000_000;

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
pub fn write(words: &[Word], out: &mut Vec<u8>) {
    if words.len() > LONG || words.len() > SHORT && Word::BITS != 64 {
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

/// Appends the groups of digits of the number Σ sums[k] · GROUP^k.
fn carry_into(groups: &mut Vec<u32>, sums: impl Iterator<Item = u64>) {
    let mut carry = 0;
    groups.extend(sums.map(|sum| {
        let total = sum + carry;
        carry = total / GROUP;
        (total % GROUP) as u32
    }));
    while carry > 0 {
        groups.push((carry % GROUP) as u32);
        carry /= GROUP;
    }
}

/// The number is a combination of the powers of 2^BITS, whose digits are known.
fn write_short(words: &[Word], out: &mut Vec<u8>) {
    static POWERS: LazyLock<Rows> = LazyLock::new(|| {
        let next = |power: &Vec<u32>| {
            let mut groups = Vec::with_capacity(power.len() + 1);
            carry_into(&mut groups, power.iter().map(|&group| u64::from(group) << BITS));
            Some(groups)
        };
        let count = (SHORT * Word::BITS as usize).div_ceil(BITS as usize);
        Rows::new(count, std::iter::successors(Some(vec![1]), next))
    });
    if let [] | [_] = words {
        let word = words.first().copied().unwrap_or(0);
        return out.extend_from_slice(itoa::Buffer::new().format(word).as_bytes());
    }
    let sums = POWERS.times(&Vec::from_iter(split(words)));
    let used = sums.iter().rposition(|&sum| sum != 0).map_or(1, |last| last + 1);
    let mut groups = Vec::with_capacity(used + 2);
    carry_into(&mut groups, sums[..used].iter().copied());
    let (highest, others) = groups.split_last().expect("there is a group");
    out.extend_from_slice(itoa::Buffer::new().format(*highest).as_bytes());
    let start = out.len();
    out.resize(start + 8 * others.len(), 0);
    for (digits, &group) in out[start..].as_chunks_mut().0.iter_mut().zip(others.iter().rev()) {
        *digits = eight_digits(group.into());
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
                &(0..if i < 2990 { i % (3 * SHORT) } else { LONG + i - 2995 })
                    .map(|_| [0, Word::MAX, random.u64(..) as Word][random.usize(..3)])
                    .collect::<Vec<_>>(),
            )
        });
        for n in drawn.chain(
            (0..900)
                .chain(3000..4200)
                .flat_map(|k| [UBig::from(10u8).pow(k), UBig::from(10u8).pow(k) - 1u8]),
        ) {
            let mut digits = Vec::new();
            write(n.as_words(), &mut digits);
            assert_eq!(digits, n.to_string().as_bytes());
        }
    }
}
