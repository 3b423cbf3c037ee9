//! Residues modulo the primes of the transforms, one to a word or several to a vector.
#![allow(unsafe_code)]

use crate::algebra::number::Montgomery;

/// A few words. Sums and differences are taken modulo 2^64.
pub(super) trait Lanes: Copy {
    const COUNT: usize;

    fn from_fn(each: impl Fn(usize) -> u64) -> Self;
    fn lane(self, i: usize) -> u64;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    /// Maps `0..2·bound` to `0..bound`, for a bound below 2^63.
    fn below(self, bound: Self) -> Self;
    /// [`Montgomery::lazy_product`], for factors below 4p and p, or both below 2p.
    fn lazy_product(self, other: Self, arithmetic: Montgomery) -> Self;
    /// The lanes of both in turn.
    fn zip(self, other: Self) -> [Self; 2];
    /// Undoes [`Self::zip`].
    fn unzip(self, other: Self) -> [Self; 2];

    #[inline(always)]
    fn splat(word: u64) -> Self {
        Self::from_fn(|_| word)
    }

    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        let words = &words[..Self::COUNT];
        Self::from_fn(|i| words[i])
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        for (i, word) in words[..Self::COUNT].iter_mut().enumerate() {
            *word = self.lane(i);
        }
    }
}

impl Lanes for u64 {
    const COUNT: usize = 1;

    #[inline(always)]
    fn from_fn(each: impl Fn(usize) -> u64) -> Self {
        each(0)
    }
    #[inline(always)]
    fn lane(self, _: usize) -> u64 {
        self
    }
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self.wrapping_sub(other)
    }
    #[inline(always)]
    fn below(self, bound: Self) -> Self {
        self.min(self.wrapping_sub(bound))
    }
    #[inline(always)]
    fn lazy_product(self, other: Self, arithmetic: Montgomery) -> Self {
        arithmetic.lazy_product(self, other)
    }
    #[inline(always)]
    fn zip(self, other: Self) -> [Self; 2] {
        [self, other]
    }
    #[inline(always)]
    fn unzip(self, other: Self) -> [Self; 2] {
        [self, other]
    }
}

/// These are used only inside kernels that have their instruction sets.
#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::{Lanes, Montgomery};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    /// The methods that differ only in the names of their instructions.
    macro_rules! arithmetic {
        ($count:literal, $splat:ident, $add:ident, $sub:ident, $and:ident, $mul:ident, $shift:ident) => {
            const COUNT: usize = $count;

            #[inline(always)]
            fn from_fn(each: impl Fn(usize) -> u64) -> Self {
                let mut words = [0; $count];
                for (i, word) in words.iter_mut().enumerate() {
                    *word = each(i);
                }
                // SAFETY: both types are plain integers of the same size.
                unsafe { transmute::<[u64; $count], Self>(words) }
            }
            #[inline(always)]
            fn lane(self, i: usize) -> u64 {
                // SAFETY: both types are plain integers of the same size.
                unsafe { transmute::<Self, [u64; $count]>(self)[i] }
            }
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                // SAFETY: the calling kernel has the instruction set.
                unsafe { $add(self, other) }
            }
            #[inline(always)]
            fn minus(self, other: Self) -> Self {
                // SAFETY: the calling kernel has the instruction set.
                unsafe { $sub(self, other) }
            }
            /// With p = c·2^32 + 1, the number h·2^32 + l is 2^32 (h - c·l) modulo p. Two such
            /// steps divide by 2^64. The result is below 2p, since c is at most 2^30 - 3.
            #[inline(always)]
            fn lazy_product(self, other: Self, arithmetic: Montgomery) -> Self {
                // SAFETY: the calling kernel has the instruction set.
                unsafe {
                    let p = $splat(arithmetic.p.get() as i64);
                    let (c, high, other_high) =
                        ($shift::<32>(p), $shift::<32>(self), $shift::<32>(other));
                    let low = $mul(self, other);
                    let first =
                        $mul(self, other_high).plus($shift::<32>(low)).plus(p).minus($mul(low, c));
                    let low = $mul(high, other).plus($and(first, $splat(0xffff_ffff)));
                    let carries = $shift::<32>(low).plus($shift::<32>(first));
                    $mul(high, other_high).plus(p).plus(carries).minus($mul(low, c))
                }
            }
        };
    }

    impl Lanes for __m512i {
        arithmetic!(
            8,
            _mm512_set1_epi64,
            _mm512_add_epi64,
            _mm512_sub_epi64,
            _mm512_and_si512,
            _mm512_mul_epu32,
            _mm512_srli_epi64
        );

        #[inline(always)]
        fn below(self, bound: Self) -> Self {
            // SAFETY: the calling kernel has AVX-512.
            unsafe { _mm512_min_epu64(self, self.minus(bound)) }
        }
        #[inline(always)]
        fn zip(self, other: Self) -> [Self; 2] {
            permuted(self, other, Self::from_fn(|i| (i / 2 + i % 2 * 8) as u64), 4)
        }
        #[inline(always)]
        fn unzip(self, other: Self) -> [Self; 2] {
            permuted(self, other, Self::from_fn(|i| 2 * i as u64), 1)
        }
    }

    /// The lanes of both vectors at these places, and those so many places further.
    #[inline(always)]
    fn permuted(a: __m512i, b: __m512i, places: __m512i, further: u64) -> [__m512i; 2] {
        let later = places.plus(Lanes::splat(further));
        // SAFETY: the calling kernel has AVX-512.
        unsafe { [_mm512_permutex2var_epi64(a, places, b), _mm512_permutex2var_epi64(a, later, b)] }
    }

    impl Lanes for __m256i {
        arithmetic!(
            4,
            _mm256_set1_epi64x,
            _mm256_add_epi64,
            _mm256_sub_epi64,
            _mm256_and_si256,
            _mm256_mul_epu32,
            _mm256_srli_epi64
        );

        #[inline(always)]
        fn below(self, bound: Self) -> Self {
            // SAFETY: the calling kernel has AVX2.
            unsafe {
                let less = _mm256_castsi256_pd(self.minus(bound));
                _mm256_castpd_si256(_mm256_blendv_pd(less, _mm256_castsi256_pd(self), less))
            }
        }
        #[inline(always)]
        fn zip(self, other: Self) -> [Self; 2] {
            // SAFETY: the calling kernel has AVX2.
            unsafe {
                let (a, b) =
                    (_mm256_unpacklo_epi64(self, other), _mm256_unpackhi_epi64(self, other));
                [_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b)]
            }
        }
        #[inline(always)]
        fn unzip(self, other: Self) -> [Self; 2] {
            // SAFETY: the calling kernel has AVX2.
            unsafe {
                let a = _mm256_permute2x128_si256::<0x20>(self, other);
                let b = _mm256_permute2x128_si256::<0x31>(self, other);
                [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)]
            }
        }
    }
}
