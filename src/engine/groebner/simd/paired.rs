//! Subtracting pivot rows two at a time, in WebAssembly, where a wide product is dear.
//!
//! The rows of a pair have the entries x and y in a column, and the factors f and g in a lane.

use super::arithmetic::{LANES, Lanes};
use super::folding::{subtract_four, zeros};
use super::portable::HalfWordPrime;
use crate::algebra::number::vectors::operations::{Four, four, plus, plus_products, two};
use std::arch::wasm32::*;

const VECTORS: usize = LANES / 4;

/// Below this a residue has 14 bits and a sign, so the products of a batch add up within 32 bits.
const SMALL_PRIME: u64 = 1 << 15;

/// Whether the sum of two residues fits 32 bits.
pub(super) fn holds(field: &HalfWordPrime) -> bool {
    i32::try_from(field.p.get()).is_ok()
}

struct Pair<'a> {
    x: &'a [i32],
    y: &'a [i32],
    f: [Four; VECTORS],
    g: [Four; VECTORS],
}

pub(super) fn subtract(
    field: &HalfWordPrime,
    sums: &mut [Lanes<i64>],
    columns: &[u32],
    rows: &[&[i32]],
    factors: &[Lanes<i32>],
) {
    // A last row that is left over is paired with zero times itself.
    let row = |r: usize| &rows[r.min(rows.len() - 1)][..columns.len()];
    let factor = |r: usize| {
        let lanes = if r < rows.len() { factors[r] } else { Lanes::default() };
        std::array::from_fn(|i| four(lanes.0.as_chunks().0[i]))
    };
    let pair = |k: usize| Pair {
        x: row(2 * k),
        y: row(2 * k + 1),
        f: factor(2 * k),
        g: factor(2 * k + 1),
    };
    match rows.len().div_ceil(2) {
        1 => subtract_pairs::<1>(field, sums, columns, std::array::from_fn(pair)),
        2 => subtract_pairs::<2>(field, sums, columns, std::array::from_fn(pair)),
        3 => subtract_pairs::<3>(field, sums, columns, std::array::from_fn(pair)),
        _ => subtract_pairs::<4>(field, sums, columns, std::array::from_fn(pair)),
    }
}

fn subtract_pairs<const N: usize>(
    field: &HalfWordPrime,
    sums: &mut [Lanes<i64>],
    columns: &[u32],
    pairs: [Pair; N],
) {
    if field.p.get() < SMALL_PRIME {
        in_halves(field.fold, sums, columns, &pairs);
    } else {
        by_winograd(field.fold, sums, columns, &pairs);
    }
}

/// With x and y in the halves of one lane, and f and g in those of another, one instruction
/// gives xf + yg.
#[inline(never)]
fn in_halves<const N: usize>(
    fold: i64,
    sums: &mut [Lanes<i64>],
    columns: &[u32],
    pairs: &[Pair; N],
) {
    let folds = [two([fold; 2]); 2];
    let joined = |low, high| v128_or(v128_and(low, i32x4_splat(0xFFFF)), i32x4_shl(high, 16));
    let factors: [[Four; VECTORS]; N] =
        pairs.each_ref().map(|pair| std::array::from_fn(|i| joined(pair.f[i], pair.g[i])));
    for (k, &column) in columns.iter().enumerate() {
        let mut products = [i32x4_splat(0); VECTORS];
        for (pair, factors) in pairs.iter().zip(&factors) {
            let entries = i32x4_splat(pair.x[k] & 0xFFFF | pair.y[k] << 16);
            for i in 0..VECTORS {
                products[i] = i32x4_add(products[i], i32x4_dot_i16x8(entries, factors[i]));
            }
        }
        for (sums, product) in sums[column as usize].0.as_chunks_mut().0.iter_mut().zip(products) {
            let halves = [i64x2_extend_low_i32x4(product), i64x2_extend_high_i32x4(product)];
            subtract_four(sums, halves, folds);
        }
    }
}

/// Winograd's inner product: xf + yg = (x + g)(y + f) - xy - fg. The term xy is the same in all
/// lanes, and fg in all columns. The sums are taken modulo 2^64, and their true values fit.
#[inline(never)]
fn by_winograd<const N: usize>(
    fold: i64,
    sums: &mut [Lanes<i64>],
    columns: &[u32],
    pairs: &[Pair; N],
) {
    let folds = [two([fold; 2]); 2];
    let mut minus_fg = [zeros(); VECTORS];
    for pair in pairs {
        for (i, sum) in minus_fg.iter_mut().enumerate() {
            *sum = plus_products(*sum, i32x4_neg(pair.f[i]), pair.g[i]);
        }
    }
    for (k, &column) in columns.iter().enumerate() {
        let mut products = minus_fg;
        let mut xy = 0;
        for pair in pairs {
            xy += i64::from(pair.x[k]) * i64::from(pair.y[k]);
            let [x, y] = [i32x4_splat(pair.x[k]), i32x4_splat(pair.y[k])];
            for (i, sum) in products.iter_mut().enumerate() {
                *sum = plus_products(*sum, i32x4_add(x, pair.g[i]), i32x4_add(y, pair.f[i]));
            }
        }
        let minus_xy = i64x2_splat(-xy);
        let quarters = sums[column as usize].0.as_chunks_mut().0.iter_mut();
        for (sums, [low, high]) in quarters.zip(products) {
            subtract_four(sums, [plus(low, minus_xy), plus(high, minus_xy)], folds);
        }
    }
}
