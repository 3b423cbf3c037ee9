//! Long numbers in short limbs. Thousands of products of two limbs add up within one word, so
//! vector instructions can form them side by side, and the carries follow in one pass.

use super::vectors::{BLOCK, combined};
use dashu_int::Word;

pub(crate) const BITS: u32 = 26;
pub(super) const MASK: u64 = (1 << BITS) - 1;

/// The limbs of the number with these words, least significant first.
#[allow(clippy::unnecessary_cast, reason = "a word has 32 or 64 bits")]
pub(super) fn split(words: &[Word]) -> impl ExactSizeIterator<Item = u32> {
    let limb = |k: usize| {
        let bit = k * BITS as usize;
        let (place, shift) = (bit / Word::BITS as usize, bit as u32 % Word::BITS);
        let next = words.get(place + 1).map_or(0, |&word| word << 1 << (Word::BITS - 1 - shift));
        ((words[place] >> shift | next) & MASK as Word) as u32
    };
    (0..(words.len() * Word::BITS as usize).div_ceil(BITS as usize)).map(limb)
}

/// The first words of Σ sums[k] · 2^(k · BITS).
pub(crate) fn join(sums: &[u64], count: usize) -> Vec<Word> {
    let mut words = vec![0; count];
    join_into(&mut words, sums);
    words
}

/// Writes as many words of [`join`] as there is room for.
#[inline]
pub(crate) fn join_into(words: &mut [Word], sums: &[u64]) {
    let mut sums = sums.iter();
    let (mut rest, mut shift) = (0u128, 0);
    for word in words {
        while shift < Word::BITS {
            rest += u128::from(sums.next().copied().unwrap_or(0)) << (shift % Word::BITS);
            shift += BITS;
        }
        *word = rest as Word;
        (rest, shift) = (rest >> Word::BITS, shift - Word::BITS);
    }
}

/// Writes as many limbs of a number as there is room for.
pub(crate) fn fill(limbs: &mut [u32], words: &[Word]) {
    limbs.fill(0);
    limbs.iter_mut().zip(split(words)).for_each(|(place, limb)| *place = limb);
}

/// Fixed numbers, of which many linear combinations are wanted. None has fewer limbs than the
/// one before it.
pub(crate) struct Rows {
    /// For each block of limbs: the first row that reaches it, and the limbs from that row on.
    blocks: Vec<(usize, Vec<u32>)>,
}

impl Rows {
    pub fn new(count: usize, rows: impl Iterator<Item = Vec<u32>>) -> Self {
        let mut blocks = Vec::new();
        for (number, row) in rows.take(count).enumerate() {
            let block = || (number, Vec::with_capacity((count - number) * BLOCK));
            blocks.resize_with(row.len().div_ceil(BLOCK), block);
            for ((_, block), limbs) in blocks.iter_mut().zip(row.chunks(BLOCK)) {
                block.extend(limbs);
                block.resize(block.len().next_multiple_of(BLOCK), 0);
            }
        }
        Self { blocks }
    }

    /// The combination of the first rows, in blocks and without its carries. No sum may overflow.
    #[inline]
    pub fn times(&self, factors: &[u32]) -> impl Iterator<Item = [u64; BLOCK]> {
        let reached = self.blocks.iter().take_while(|(first, _)| *first < factors.len());
        reached.map(|(first, rows)| combined(&factors[*first..], rows, BLOCK))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::UBig;

    #[test]
    fn a_combination_of_rows_is_that_of_their_numbers() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut draw = |words| Vec::from_iter((0..words).map(|_| random.u64(..) as Word));
        let numbers: Vec<_> = (0..50).map(|words| UBig::from_words(&draw(words))).collect();
        let rows = Rows::new(50, numbers.iter().map(|n| split(n.as_words()).collect()));
        for count in 0..=numbers.len() {
            let factors: Vec<u32> = (0..count).map(|_| random.u32(..)).collect();
            let sum: UBig = numbers.iter().zip(&factors).map(|(n, &factor)| n * factor).sum();
            let sums = Vec::from_iter(rows.times(&factors).flatten());
            assert_eq!(UBig::from_words(&join(&sums, 52)), sum);
        }
    }
}
