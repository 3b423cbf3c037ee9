//! The choice between AVX2 and AVX-512, and the one loop of long numbers that uses them.
#![allow(unsafe_code)]

use super::block::{BLOCK, blocks};
use std::arch::x86_64::*;
use std::mem::transmute;
use std::sync::LazyLock;

/// An instruction set. A value exists only if this machine has that set.
#[derive(Clone, Copy)]
pub struct Extension {
    avx512: bool,
}

impl Extension {
    /// From the best to the worst.
    pub fn available() -> impl Iterator<Item = Self> {
        let avx2 = is_x86_feature_detected!("avx2");
        let avx512 =
            avx2 && is_x86_feature_detected!("avx512dq") && is_x86_feature_detected!("avx512vl");
        [(avx512, true), (avx2, false)]
            .into_iter()
            .filter(|set| set.0)
            .map(|(_, avx512)| Self { avx512 })
    }

    pub fn has_avx512(self) -> bool {
        self.avx512
    }

    /// The best set that `STAIRCASE_SIMD` (`avx2` or `portable`) allows.
    pub fn best() -> Option<Self> {
        static BEST: LazyLock<Option<Extension>> = LazyLock::new(|| {
            let cap = std::env::var("STAIRCASE_SIMD").unwrap_or_default();
            Extension::available().find(|set| cap != "portable" && !(set.avx512 && cap == "avx2"))
        });
        *BEST
    }
}

/// Defines a method of [`Extension`] that runs one of two bodies, each compiled for its set.
macro_rules! kernel {
    ($name:ident($($argument:ident: $type:ty),*) -> $result:ty, $avx512:expr, $avx2:expr) => {
        #[inline]
        pub(super) fn $name(self, $($argument: $type),*) -> $result {
            #[target_feature(enable = "avx2,avx512f,avx512dq,avx512vl")]
            fn avx512($($argument: $type),*) -> $result {
                $avx512
            }
            #[target_feature(enable = "avx2")]
            fn avx2($($argument: $type),*) -> $result {
                $avx2
            }
            // SAFETY: `available` made `self` only after it had detected these features.
            unsafe { if self.has_avx512() { avx512($($argument),*) } else { avx2($($argument),*) } }
        }
    };
}
pub(crate) use kernel;

impl Extension {
    kernel!(
        combination(factors: &[u32], rows: &[u32], stride: usize) -> [u64; BLOCK],
        combination_512(factors, rows, stride),
        combination_256(factors, rows, stride)
    );
}

#[inline]
#[target_feature(enable = "avx2,avx512f,avx512dq,avx512vl")]
fn combination_512(factors: &[u32], rows: &[u32], stride: usize) -> [u64; BLOCK] {
    let mut sums = [_mm512_setzero_si512(); BLOCK / 8];
    for (&factor, row) in factors.iter().zip(blocks(rows, stride, factors.len())) {
        let factor = _mm512_set1_epi32(factor as i32);
        // SAFETY: both types are 128 bytes of plain integers.
        let parts = unsafe { transmute::<[u32; BLOCK], [__m256i; BLOCK / 8]>(*row) };
        for k in 0..BLOCK / 8 {
            let product = _mm512_mul_epu32(_mm512_cvtepu32_epi64(parts[k]), factor);
            sums[k] = _mm512_add_epi64(sums[k], product);
        }
    }
    // SAFETY: both types are 256 bytes of plain integers.
    unsafe { transmute(sums) }
}

/// The limbs in even and in odd places are summed apart, which needs no widening.
#[inline]
#[target_feature(enable = "avx2")]
fn combination_256(factors: &[u32], rows: &[u32], stride: usize) -> [u64; BLOCK] {
    let mut sums = [[_mm256_setzero_si256(); 2]; BLOCK / 8];
    for (&factor, row) in factors.iter().zip(blocks(rows, stride, factors.len())) {
        let factor = _mm256_set1_epi32(factor as i32);
        // SAFETY: both types are 128 bytes of plain integers.
        let parts = unsafe { transmute::<[u32; BLOCK], [__m256i; BLOCK / 8]>(*row) };
        for k in 0..BLOCK / 8 {
            let [even, odd] = &mut sums[k];
            *even = _mm256_add_epi64(*even, _mm256_mul_epu32(parts[k], factor));
            let shifted = _mm256_srli_epi64::<32>(parts[k]);
            *odd = _mm256_add_epi64(*odd, _mm256_mul_epu32(shifted, factor));
        }
    }
    for [even, odd] in &mut sums {
        let (low, high) = (_mm256_unpacklo_epi64(*even, *odd), _mm256_unpackhi_epi64(*even, *odd));
        *even = _mm256_permute2x128_si256::<0x20>(low, high);
        *odd = _mm256_permute2x128_si256::<0x31>(low, high);
    }
    // SAFETY: both types are 256 bytes of plain integers.
    unsafe { transmute(sums) }
}
