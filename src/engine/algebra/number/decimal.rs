//! Decimal digits of large integers. Printing a basis over QQ is mostly this.

use super::UBig;
use super::limbs::{BITS, Rows, split};
use dashu_base::DivRem;
use dashu_int::Word;
use dashu_int::fast_div::ConstDivisor;
use std::sync::{LazyLock, OnceLock};

/// Up to this many words, a table of the powers of two beats division by halves.
const SHORT: usize = 160;
/// Up to this many words, a smaller working space is cleared.
const TINY: usize = 12;
/// A number that is not short is divided by 10^(FEWEST_DIGITS · 2^k), for a k below `LEVELS`. Past that the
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

/// Appends the digits of a word. Eight bytes are copied at once, and those too many cut off.
#[inline]
pub fn write_word(n: u64, out: &mut Vec<u8>) {
    if n >= GROUP {
        write_groups(n, out);
    } else {
        write_highest(n, out);
    }
}

#[inline]
fn write_highest(group: u64, out: &mut Vec<u8>) {
    let digits = u64::from_le_bytes(eight_digits(group));
    let zeros = (digits & 0x0f0f_0f0f_0f0f_0f0f | 1 << 56).trailing_zeros() / 8;
    out.extend_from_slice(&(digits >> (8 * zeros)).to_le_bytes());
    out.truncate(out.len() - zeros as usize);
}

fn write_groups(n: u64, out: &mut Vec<u8>) {
    write_word(n / GROUP, out);
    out.extend_from_slice(&eight_digits(n % GROUP));
}

/// Appends the digits of the number with these words, least significant first.
#[inline]
#[allow(clippy::useless_conversion, reason = "a word has 32 or 64 bits")]
pub fn write(words: &[Word], out: &mut Vec<u8>) {
    match words {
        [] => out.push(b'0'),
        &[word] => write_word(word.into(), out),
        _ => write_several(words, out),
    }
}

fn write_several(words: &[Word], out: &mut Vec<u8>) {
    if words.len() > LONG || words.len() > SHORT && Word::BITS != 64 {
        out.extend_from_slice(UBig::from_words(words).to_string().as_bytes());
    } else if words.len() > SHORT {
        write_halves(words, out);
    } else if words.len() > TINY {
        write_short::<{ room(SHORT) }>(words, out);
    } else {
        write_short::<{ room(TINY) }>(words, out);
    }
}

/// 10^d is 5^d · 2^d. The power of two is made of whole words, so only the other is divided by.
fn write_halves(words: &[Word], out: &mut Vec<u8>) {
    static FIVES: [OnceLock<ConstDivisor>; LEVELS] = [const { OnceLock::new() }; LEVELS];
    // A word has more than 19 digits, so the lower part gets at most two thirds of them.
    let level = ((13 * words.len() / FEWEST_DIGITS).ilog2() as usize).min(LEVELS - 1);
    let digits = FEWEST_DIGITS << level;
    let power = FIVES[level].get_or_init(|| ConstDivisor::new(UBig::from(5u8).pow(digits)));
    let (low, high) = words.split_at(digits / Word::BITS as usize);
    let (quotient, rest) = UBig::from_words(high).div_rem(power);
    write(quotient.as_words(), out);
    let start = out.len();
    let low = [low, rest.as_words()].concat();
    write(&low[..low.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)], out);
    let zeros = digits - (out.len() - start);
    out.splice(start..start, std::iter::repeat_n(b'0', zeros));
}

/// So many limbs, and so many groups of digits, are enough for a number of this many words.
const fn room(words: usize) -> usize {
    (words * Word::BITS as usize).div_ceil(BITS as usize)
}

/// The powers of 2^BITS, in groups of digits.
static POWERS: LazyLock<Rows> = LazyLock::new(|| {
    let next = |power: &Vec<u32>| {
        let mut carry = 0;
        let shifted = |&group: &u32| {
            let total = (u64::from(group) << BITS) + carry;
            carry = total / GROUP;
            (total % GROUP) as u32
        };
        let mut groups: Vec<u32> = power.iter().map(shifted).collect();
        groups.extend((carry > 0).then_some(carry as u32));
        Some(groups)
    };
    Rows::new(room(SHORT), std::iter::successors(Some(vec![1]), next))
});

/// The number is a combination of the [`POWERS`]. A group is larger than a limb, so it has no more
/// groups than limbs.
fn write_short<const ROOM: usize>(words: &[Word], out: &mut Vec<u8>) {
    let (mut limbs, mut groups) = ([0; ROOM], [0; ROOM]);
    let count = room(words.len());
    limbs.iter_mut().zip(split(words)).for_each(|(place, limb)| *place = limb);
    let (mut carry, mut done) = (0, 0);
    for sums in POWERS.times(&limbs[..count]) {
        for (group, sum) in groups[done..count].iter_mut().zip(sums) {
            let total = sum + carry;
            (*group, carry) = ((total % GROUP) as u32, total / GROUP);
        }
        done = count.min(done + sums.len());
    }
    for group in &mut groups[done..count] {
        (*group, carry) = ((carry % GROUP) as u32, carry / GROUP);
    }
    let highest = groups[..count].iter().rposition(|&group| group != 0).unwrap_or(0);
    write_highest(groups[highest].into(), out);
    let start = out.len();
    out.resize(start + 8 * highest, 0);
    let lower = groups[..highest].iter().rev();
    for (digits, &group) in out[start..].as_chunks_mut().0.iter_mut().zip(lower) {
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
