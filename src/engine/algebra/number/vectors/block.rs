//! Linear combinations of blocks of limbs, in plain Rust.

/// The sums that stay in vector registers together.
pub(crate) const BLOCK: usize = 32;

/// So many blocks of limbs, each of which begins `stride` limbs after the last.
#[inline(always)]
pub fn blocks(limbs: &[u32], stride: usize, count: usize) -> impl Iterator<Item = &[u32; BLOCK]> {
    (0..count).map(move |j| limbs[j * stride..].first_chunk().expect("the block is whole"))
}

/// Σ aᵢ bᵢ for half words, whose sum fits a word. The compiler finds vector instructions for it.
#[inline(always)]
pub fn dot_product(a: &[u64], b: &[u64]) -> u64 {
    let half = |x: u64| u64::from(x as u32);
    a.iter().zip(b).map(|(&x, &y)| half(x) * half(y)).sum()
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
