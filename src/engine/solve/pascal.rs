//! Pascal's triangle on a row of long integers, without a carry for each sum.
//!
//! The integers are cut into digits that leave room in their words. So the digits of one place
//! form a row of words by themselves, whose sums go into vector instructions, and the carries are
//! passed on only once in many rows.

use crate::algebra::number::IBig;
use crate::control::{Control, Result};
use dashu_base::BitTest;

const DIGIT_BYTES: usize = 6;
const DIGIT_BITS: usize = 8 * DIGIT_BYTES;
/// Each row doubles the digits at most, and after so many they are below 2^62.
const ROWS_PER_CARRY: usize = 62 - DIGIT_BITS;

/// For each place, the digits of all the integers. Only those of the last place have signs, once
/// the carries have been passed on.
struct Digits(Vec<Vec<i64>>);

impl Digits {
    /// The last place is beyond the bits of all the integers.
    fn new(integers: &[IBig], places: usize) -> Self {
        let mut digits = vec![vec![0; integers.len()]; places];
        for (i, n) in integers.iter().enumerate() {
            let (mut bytes, is_negative) = (n.to_le_bytes().into_vec(), *n < IBig::ZERO);
            bytes.resize((places - 1) * DIGIT_BYTES, if is_negative { u8::MAX } else { 0 });
            for (place, bytes) in digits.iter_mut().zip(bytes.chunks(DIGIT_BYTES)) {
                place[i] = bytes.iter().rev().fold(0, |digit, &byte| digit << 8 | i64::from(byte));
            }
            digits[places - 1][i] = -i64::from(is_negative);
        }
        Self(digits)
    }

    /// Passes on the carries of the first integers.
    fn carry(&mut self, count: usize) {
        for place in 1..self.0.len() {
            let (lower, higher) = self.0.split_at_mut(place);
            for (low, high) in lower[place - 1][..count].iter_mut().zip(&mut higher[0]) {
                *high += *low >> DIGIT_BITS;
                *low &= (1 << DIGIT_BITS) - 1;
            }
        }
    }

    fn into_integers(mut self) -> Vec<IBig> {
        self.carry(self.0[0].len());
        let (last, others) = self.0.split_last().expect("there is a place");
        let integer = |(i, top): (usize, &i64)| {
            let mut bytes = Vec::with_capacity(others.len() * DIGIT_BYTES + size_of::<i64>());
            others.iter().for_each(|place| bytes.extend(&place[i].to_le_bytes()[..DIGIT_BYTES]));
            bytes.extend(top.to_le_bytes());
            IBig::from_le_bytes(&bytes)
        };
        last.iter().enumerate().map(integer).collect()
    }
}

/// The sides of the triangle in which each row has the sums of neighbours in the one above: the
/// first entries from the top down, and the last entries from the bottom up.
pub(super) fn sides(top: &[IBig], control: &Control) -> Result<[Vec<IBig>; 2]> {
    let (length, bits) = (top.len(), top.iter().map(BitTest::bit_len).max().unwrap_or(0));
    let mut right = Digits::new(top, bits.div_ceil(DIGIT_BITS) + 1);
    let mut left = Digits(vec![vec![0; length]; right.0.len()]);
    for first in (0..length).step_by(ROWS_PER_CARRY) {
        control.check()?;
        let rows = first..length.min(first + ROWS_PER_CARRY);
        for (digits, side) in right.0.iter_mut().zip(&mut left.0) {
            for row in rows.clone() {
                let digits = &mut digits[..length - row];
                side[row] = digits[0];
                (1..digits.len()).for_each(|i| digits[i - 1] += digits[i]);
            }
        }
        if bits + rows.end >= right.0.len() * DIGIT_BITS {
            [&mut left, &mut right].into_iter().for_each(|side| side.0.push(vec![0; length]));
        }
        right.carry(length - rows.end);
    }
    Ok([left, right].map(Digits::into_integers))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn the_sides_are_those_of_plain_sums() {
        let mut random = Random::with_seed(1);
        for (length, bits) in [(1, 0), (2, 47), (14, 48), (15, 96), (130, 1), (200, 240)] {
            let extreme = (IBig::ONE << bits) - 1u8;
            let drawn = (0..length).map(|_| IBig::from(random.i64(..)) << bits >> 63).collect();
            for mut row in [drawn, vec![-&extreme; length], vec![extreme; length]] {
                let found = sides(&row, &Control::default()).unwrap();
                let (mut left, mut right) = (Vec::new(), Vec::new());
                while let Some(last) = row.last() {
                    left.push(row[0].clone());
                    right.insert(0, last.clone());
                    row = row.windows(2).map(|pair| &pair[0] + &pair[1]).collect();
                }
                assert_eq!(found, [left, right]);
            }
        }
    }
}
