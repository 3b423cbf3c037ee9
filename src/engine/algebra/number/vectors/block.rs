//! Linear combinations of blocks of limbs, in plain Rust.

/// The sums that stay in vector registers together.
pub(crate) const BLOCK: usize = 32;

/// So many blocks of limbs, each of which begins `stride` limbs after the last.
#[inline(always)]
pub fn blocks(limbs: &[u32], stride: usize, count: usize) -> impl Iterator<Item = &[u32; BLOCK]> {
    (0..count).map(move |j| limbs[j * stride..].first_chunk().expect("the block is whole"))
}

/// The linear combination of [`blocks`] with these factors.
pub(crate) fn combination(factors: &[u32], rows: &[u32], stride: usize) -> [u64; BLOCK] {
    let mut sums = [0; BLOCK];
    for (&factor, row) in factors.iter().zip(blocks(rows, stride, factors.len())) {
        for (sum, &limb) in sums.iter_mut().zip(row) {
            *sum += u64::from(factor) * u64::from(limb);
        }
    }
    sums
}
