//! The operations of `operations.rs` in WebAssembly's vector instructions.

use std::arch::wasm32::*;

pub(crate) type Four = v128;
pub(crate) type Two = v128;

#[inline(always)]
pub(crate) fn four([a, b, c, d]: [i32; 4]) -> Four {
    i32x4(a, b, c, d)
}

#[inline(always)]
pub(crate) fn two([a, b]: [i64; 2]) -> Two {
    i64x2(a, b)
}

#[inline(always)]
pub fn parts(sums: Two) -> [i64; 2] {
    [i64x2_extract_lane::<0>(sums), i64x2_extract_lane::<1>(sums)]
}

#[inline(always)]
pub(crate) fn plus_products([low, high]: [Two; 2], a: Four, b: Four) -> [Two; 2] {
    [plus(low, i64x2_extmul_low_i32x4(a, b)), plus(high, i64x2_extmul_high_i32x4(a, b))]
}

#[inline(always)]
pub(crate) fn folded_difference(a: Two, b: Two, fold: Two) -> Two {
    let twice_if_negative = v128_and(i64x2_lt(a, b), plus(fold, fold));
    plus(i64x2_sub(i64x2_sub(a, b), fold), twice_if_negative)
}

#[inline(always)]
pub(crate) fn plus_upper_halves(sums: Two, others: Two) -> Two {
    plus(sums, i64x2_shr(others, 32))
}

#[inline(always)]
pub(crate) fn plus(a: Two, b: Two) -> Two {
    i64x2_add(a, b)
}

/// A factor that is the same in all lanes, or in all turns of a loop, would be widened first.
/// The product of 64 bits that follows takes twice as long on x86-64.
#[inline(always)]
pub(crate) fn opaque<T>(entries: T) -> T {
    std::hint::black_box(entries)
}
