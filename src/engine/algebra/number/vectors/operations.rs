//! Vectors of 128 bits as arrays, for a processor whose instructions have no file here.

/// Four entries.
pub(crate) type Four = [i32; 4];
/// Two sums.
pub(crate) type Two = [i64; 2];

#[inline(always)]
pub(crate) fn four(entries: [i32; 4]) -> Four {
    entries
}

#[inline(always)]
pub(crate) fn two(sums: [i64; 2]) -> Two {
    sums
}

#[inline(always)]
pub fn parts(sums: Two) -> [i64; 2] {
    sums
}

/// Four sums, each with the product of its two entries added, modulo 2^64.
#[inline(always)]
pub(crate) fn plus_products(sums: [Two; 2], a: Four, b: Four) -> [Two; 2] {
    let lane = |i: usize| sums[i / 2][i % 2].wrapping_add(i64::from(a[i]) * i64::from(b[i]));
    [[lane(0), lane(1)], [lane(2), lane(3)]]
}

/// The differences, each moved towards zero by its fold.
#[inline(always)]
pub(crate) fn folded_difference(a: Two, b: Two, fold: Two) -> Two {
    [0, 1].map(|i| a[i] - b[i] + if a[i] < b[i] { fold[i] } else { -fold[i] })
}

/// The sums, with the upper 32 bits of the others added as signed numbers.
#[inline(always)]
pub(crate) fn plus_upper_halves(sums: Two, others: Two) -> Two {
    [0, 1].map(|i| sums[i] + (others[i] >> 32))
}

/// The sums modulo 2^64.
#[inline(always)]
pub(crate) fn plus(a: Two, b: Two) -> Two {
    [0, 1].map(|i| a[i].wrapping_add(b[i]))
}

/// The same entries, of which the compiler is to know nothing, where that gives better code.
#[inline(always)]
pub(crate) fn opaque<T>(entries: T) -> T {
    entries
}
