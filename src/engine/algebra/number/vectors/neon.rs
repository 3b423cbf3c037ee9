//! The operations of `operations.rs` in ARM's NEON.
#![allow(unsafe_code)]

use std::arch::aarch64::*;
use std::mem::transmute;

pub(crate) type Four = int32x4_t;
pub(crate) type Two = int64x2_t;

#[inline(always)]
pub(crate) fn four(entries: [i32; 4]) -> Four {
    // SAFETY: both types are 16 bytes of plain integers.
    unsafe { transmute(entries) }
}

#[inline(always)]
pub(crate) fn two(sums: [i64; 2]) -> Two {
    // SAFETY: both types are 16 bytes of plain integers.
    unsafe { transmute(sums) }
}

#[inline(always)]
pub fn parts(sums: Two) -> [i64; 2] {
    // SAFETY: both types are 16 bytes of plain integers.
    unsafe { transmute(sums) }
}

#[inline(always)]
pub(crate) fn plus_products([low, high]: [Two; 2], a: Four, b: Four) -> [Two; 2] {
    // SAFETY: every 64-bit ARM that runs an operating system has NEON.
    unsafe { [vmlal_s32(low, vget_low_s32(a), vget_low_s32(b)), vmlal_high_s32(high, a, b)] }
}

#[inline(always)]
pub(crate) fn folded_difference(a: Two, b: Two, fold: Two) -> Two {
    // SAFETY: every 64-bit ARM that runs an operating system has NEON.
    unsafe {
        let difference = vsubq_s64(a, b);
        vaddq_s64(difference, vbslq_s64(vcltzq_s64(difference), fold, vnegq_s64(fold)))
    }
}

#[inline(always)]
pub(crate) fn plus_upper_halves(sums: Two, others: Two) -> Two {
    // SAFETY: every 64-bit ARM that runs an operating system has NEON.
    unsafe { vsraq_n_s64::<32>(sums, others) }
}

#[inline(always)]
pub(crate) fn plus(a: Two, b: Two) -> Two {
    // SAFETY: every 64-bit ARM that runs an operating system has NEON.
    unsafe { vaddq_s64(a, b) }
}

#[inline(always)]
pub(crate) fn opaque<T>(entries: T) -> T {
    entries
}
