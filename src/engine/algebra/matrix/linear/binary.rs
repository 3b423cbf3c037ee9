//! Matrices over GF(2), with 64 entries to a word.

use crate::control::{Control, Result};

const BITS: usize = u64::BITS as usize;

fn packed(row: &[u64]) -> Vec<u64> {
    let word = |bits: &[u64]| bits.iter().rev().fold(0, |word, bit| word << 1 | bit);
    row.chunks(BITS).map(word).collect()
}

fn entry(words: &[u64], column: usize) -> u64 {
    words[column / BITS] >> (column % BITS) & 1
}

fn add(words: &mut [u64], other: &[u64]) {
    words.iter_mut().zip(other).for_each(|(word, other)| *word ^= other);
}

/// `target += left · right`.
pub(super) fn add_product(
    target: &mut [Vec<u64>],
    left: &[Vec<u64>],
    right: &[Vec<u64>],
    control: &Control,
) -> Result<()> {
    let right = Vec::from_iter(right.iter().map(|row| packed(row)));
    for (row, factors) in target.iter_mut().zip(left) {
        control.check()?;
        let mut sum = packed(row);
        for (words, mut bits) in right.chunks(BITS).zip(packed(factors)) {
            while bits != 0 {
                add(&mut sum, &words[bits.trailing_zeros() as usize]);
                bits &= bits - 1;
            }
        }
        row.iter_mut().enumerate().for_each(|(j, bit)| *bit = entry(&sum, j));
    }
    Ok(())
}

/// A row of a reduced echelon form.
pub(super) struct PivotRow {
    /// The number of the row that it comes from.
    pub origin: usize,
    pub pivot: usize,
    words: Vec<u64>,
}

impl PivotRow {
    pub fn entries(&self, columns: &[usize]) -> Vec<u64> {
        columns.iter().map(|&j| entry(&self.words, j)).collect()
    }
}

/// Gauss–Jordan elimination, one row at a time. The rows so far are zero in each other's pivots.
pub(super) fn reduced(rows: &[Vec<u64>], control: &Control) -> Result<Vec<PivotRow>> {
    let mut done: Vec<PivotRow> = Vec::new();
    for (origin, row) in rows.iter().enumerate() {
        control.check()?;
        if done.len() == row.len() {
            break;
        }
        let mut words = packed(row);
        for earlier in done.iter().filter(|earlier| row[earlier.pivot] == 1) {
            add(&mut words[earlier.pivot / BITS..], &earlier.words[earlier.pivot / BITS..]);
        }
        let Some(first) = words.iter().position(|&word| word != 0) else { continue };
        let pivot = first * BITS + words[first].trailing_zeros() as usize;
        for earlier in done.iter_mut().filter(|earlier| entry(&earlier.words, pivot) == 1) {
            add(&mut earlier.words[first..], &words[first..]);
        }
        done.push(PivotRow { origin, pivot, words });
    }
    Ok(done)
}
