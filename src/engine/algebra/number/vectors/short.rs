//! The instruction set of a processor with vectors of 128 bits, and its loop of long numbers.

use super::block::{BLOCK, blocks};
use super::operations::{four, opaque, parts, plus_products, two};
use std::sync::LazyLock;

/// The vectors of 128 bits.
#[derive(Clone, Copy)]
pub struct Extension;

impl Extension {
    pub fn available() -> impl Iterator<Item = Self> {
        cfg!(any(target_arch = "aarch64", target_feature = "simd128")).then_some(Self).into_iter()
    }

    /// The set, unless `STAIRCASE_SIMD` is `portable`.
    pub fn best() -> Option<Self> {
        static IS_ALLOWED: LazyLock<bool> =
            LazyLock::new(|| std::env::var("STAIRCASE_SIMD").unwrap_or_default() != "portable");
        Self::available().next().filter(|_| *IS_ALLOWED)
    }

    /// The products are signed. A factor with its top bit set is therefore short by 2^32, and
    /// that multiple of its row is added afterwards. A limb never has that bit.
    pub(super) fn combination(self, factors: &[u32], rows: &[u32], stride: usize) -> [u64; BLOCK] {
        let mut vectors = [[two([0; 2]); 2]; BLOCK / 4];
        let mut sums = [0u64; BLOCK];
        for (&factor, row) in factors.iter().zip(blocks(rows, stride, factors.len())) {
            let signed = opaque(four([factor as i32; 4]));
            for (vector, limbs) in vectors.iter_mut().zip(row.as_chunks::<4>().0) {
                *vector = plus_products(*vector, four(limbs.map(u32::cast_signed)), signed);
            }
            if factor.cast_signed() < 0 {
                sums.iter_mut().zip(row).for_each(|(sum, &limb)| *sum += u64::from(limb));
            }
        }
        for (sums, &vector) in sums.as_chunks_mut::<2>().0.iter_mut().zip(vectors.as_flattened()) {
            let parts = parts(vector);
            *sums = [0, 1].map(|i| (sums[i] << 32).wrapping_add_signed(parts[i]));
        }
        sums
    }
}
