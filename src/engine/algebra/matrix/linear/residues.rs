//! Products of matrices of residues, with the reductions delayed.

use crate::algebra::number::vectors::{BLOCK, combined};
use crate::algebra::{Coefficients, Modulus};
use crate::control::{Control, Result};

/// A residue is cut into two limbs of so many bits where few of its products would fit a word.
const HALF_BITS: u32 = 16;
/// Below this modulus at least 64 products of whole residues add up within a word.
const UNCUT: u64 = 1 << 29;
/// The columns from which vector instructions pay.
const WIDE: usize = 8;

pub(super) fn transposed<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    let column = |j: usize| rows.iter().map(|row| row[j].clone()).collect();
    (0..rows.first().map_or(0, Vec::len)).map(column).collect()
}

/// A matrix, laid out to be the right factor of products. The modulus need not be prime.
pub(super) struct Multiplier {
    p: Modulus,
    layout: Layout,
}

enum Layout {
    Columns(Vec<Vec<u64>>),
    /// For each strip of [`BLOCK`] columns, its rows one after another: whole, or the upper limbs
    /// and then the lower ones.
    Strips(Vec<Vec<Vec<u32>>>),
}

impl Multiplier {
    pub fn new(p: Modulus, rows: &[Vec<u64>]) -> Self {
        let width = rows.first().map_or(0, Vec::len);
        if p.get() > 1 << 32 || width < WIDE {
            return Self { p, layout: Layout::Columns(transposed(rows)) };
        }
        let cuts: &[(u32, u32)] = match p.get() <= UNCUT {
            true => &[(0, u32::MAX)],
            false => &[(HALF_BITS, u32::MAX), (0, (1 << HALF_BITS) - 1)],
        };
        let strip = |start: usize| {
            let limbs = |&(shift, mask): &(u32, u32)| {
                let mut limbs = vec![0; rows.len() * BLOCK];
                for (block, row) in limbs.chunks_exact_mut(BLOCK).zip(rows) {
                    for (limb, &entry) in block.iter_mut().zip(&row[start..]) {
                        *limb = entry as u32 >> shift & mask;
                    }
                }
                limbs
            };
            cuts.iter().map(limbs).collect()
        };
        Self { p, layout: Layout::Strips((0..width).step_by(BLOCK).map(strip).collect()) }
    }

    /// Subtracts from each row the product of its factors with the matrix.
    pub fn subtract_from(
        &self,
        rows: &mut [(&mut Vec<u64>, &Vec<u64>)],
        control: &Control,
    ) -> Result<()> {
        /// So many rows of factors stay in the cache while all columns pass.
        const ROWS_AT_ONCE: usize = 32;
        let p = self.p;
        for rows in rows.chunks_mut(ROWS_AT_ONCE) {
            match &self.layout {
                Layout::Columns(columns) => {
                    for (j, column) in columns.iter().enumerate() {
                        control.check()?;
                        for (row, factors) in &mut *rows {
                            row[j] = p.sub(&row[j], &p.dot_product(factors, column));
                        }
                    }
                }
                Layout::Strips(strips) => {
                    let halved = |row: &[u64]| Vec::from_iter(row.iter().map(|&c| c as u32));
                    let factors = Vec::from_iter(rows.iter().map(|(_, factors)| halved(factors)));
                    for (number, strip) in strips.iter().enumerate() {
                        control.check()?;
                        for ((row, _), factors) in rows.iter_mut().zip(&factors) {
                            let sums = self.combination(factors, strip);
                            for (entry, sum) in row[number * BLOCK..].iter_mut().zip(sums) {
                                *entry = p.sub(entry, &sum);
                            }
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn combination(&self, factors: &[u32], strip: &[Vec<u32>]) -> [u64; BLOCK] {
        let p = self.p;
        let bits = |n: u64| u64::BITS - (n - 1).leading_zeros();
        let limb_bits = if strip.len() == 1 { bits(p.get()) } else { HALF_BITS };
        // A sum has room for so many products, and for a shifted residue beside them.
        let terms = (1 << (u64::BITS - bits(p.get()) - limb_bits).min(HALF_BITS)) - 1;
        let mut total = [0; BLOCK];
        for limbs in strip {
            total = total.map(|sum| sum << HALF_BITS);
            for (factors, limbs) in factors.chunks(terms).zip(limbs.chunks(terms * BLOCK)) {
                for (total, sum) in total.iter_mut().zip(combined(factors, limbs, BLOCK)) {
                    *total = p.reduce(*total + sum);
                }
            }
        }
        total
    }
}
