//! The loops for primes below 2^32 in AVX2 and AVX-512.
#![allow(unsafe_code)]

use super::arithmetic::{BATCH, FORMS, Lanes};
use super::dispatch::unrolled;
use super::portable::{self, HalfWordPrime};
use super::residues::{self, Constants, Residues, Sums};
use crate::algebra::number::vectors::x86::{Extension, kernel};
use std::arch::x86_64::*;
use std::mem::transmute;

#[inline(always)]
pub(super) fn prefetch<T>(value: &T) {
    // SAFETY: every x86-64 has this instruction, and it only hints.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(value).cast()) }
}

impl Extension {
    kernel!(
        take_next(constants: &Constants, sums: &mut [Sums], from: usize) -> Option<(usize, Residues)>,
        residues::take_next(constants, sums, from),
        residues::take_next(constants, sums, from)
    );
    kernel!(
        scale(constants: &Constants, row: &mut [Residues], factor: &Residues) -> (),
        residues::scale(constants, row, factor),
        residues::scale(constants, row, factor)
    );
    kernel!(
        subtract_abreast(constants: &Constants, sums: &mut [Sums], columns: &[u32], row: &[Residues], factor: &Residues) -> (),
        subtract_abreast_512(constants, sums, columns, row, factor),
        subtract_abreast_256(constants, sums, columns, row, factor)
    );
    kernel!(
        take(field: &HalfWordPrime, sums: &mut Lanes<i64>) -> Option<Lanes<i32>>,
        portable::take(field, sums),
        portable::take(field, sums)
    );
    kernel!(
        subtract_row(field: &HalfWordPrime, row: &mut [i32], factor: i32, other: &[i32]) -> (),
        subtract_row_256(field, row, factor, other),
        subtract_row_256(field, row, factor, other)
    );
    kernel!(
        dot(field: &HalfWordPrime, a: &[i32], b: &[i32]) -> i32,
        field.join(halves_512(a, b)),
        field.join(halves_256(a, b))
    );
    kernel!(
        evaluate(field: &HalfWordPrime, forms: &[[i32; FORMS]], columns: &[u32], row: &[i32]) -> [i32; FORMS],
        evaluate_256(field, forms, columns, row),
        evaluate_256(field, forms, columns, row)
    );
    kernel!(
        subtract(field: &HalfWordPrime, sums: &mut [Lanes<i64>], columns: &[u32], rows: &[&[i32]], factors: &[Lanes<i32>]) -> (),
        unrolled!(subtract_512, rows.len(), (field.fold, sums, columns, rows, factors)),
        unrolled!(subtract_256, rows.len(), (field.fold, sums, columns, rows, factors))
    );
}

#[target_feature(enable = "avx2,avx512f,avx512dq,avx512vl")]
fn subtract_512<const K: usize>(
    fold: i64,
    sums: &mut [Lanes<i64>],
    columns: &[u32],
    rows: &[&[i32]],
    factors: &[Lanes<i32>],
) {
    let fold = _mm512_set1_epi64(fold);
    let zero = _mm512_setzero_si512();
    let (mut entries, mut wide) = ([&[][..]; K], [[zero; 2]; K]);
    for r in 0..K {
        entries[r] = &rows[r][..columns.len()];
        // SAFETY: both types are 64 bytes of plain integers.
        let [low, high] = unsafe { transmute::<[i32; 16], [__m256i; 2]>(factors[r].0) };
        wide[r] = [_mm512_cvtepi32_epi64(low), _mm512_cvtepi32_epi64(high)];
    }
    for (k, &column) in columns.iter().enumerate() {
        // SAFETY: both types are 128 bytes of plain integers, aligned to 64.
        let target =
            unsafe { transmute::<&mut Lanes<i64>, &mut [__m512i; 2]>(&mut sums[column as usize]) };
        let mut total = *target;
        for r in 0..K {
            // SAFETY: every row was cut to the length of `columns` above.
            let entry = _mm512_set1_epi32(unsafe { *entries[r].get_unchecked(k) });
            for half in 0..2 {
                total[half] = _mm512_sub_epi64(total[half], _mm512_mul_epi32(entry, wide[r][half]));
            }
        }
        for half in 0..2 {
            let sum = total[half];
            let negative = _mm512_movepi64_mask(total[half]);
            target[half] = _mm512_mask_add_epi64(_mm512_sub_epi64(sum, fold), negative, sum, fold);
        }
    }
}

#[target_feature(enable = "avx2")]
fn subtract_256<const K: usize>(
    fold: i64,
    sums: &mut [Lanes<i64>],
    columns: &[u32],
    rows: &[&[i32]],
    factors: &[Lanes<i32>],
) {
    let up = _mm256_castsi256_pd(_mm256_set1_epi64x(fold));
    let down = _mm256_castsi256_pd(_mm256_set1_epi64x(-fold));
    let (mut entries, mut wide) = ([&[][..]; K], [[_mm256_setzero_si256(); 4]; K]);
    for r in 0..K {
        entries[r] = &rows[r][..columns.len()];
        // SAFETY: both types are 64 bytes of plain integers.
        let quarters = unsafe { transmute::<[i32; 16], [__m128i; 4]>(factors[r].0) };
        wide[r] = quarters.map(|quarter| _mm256_cvtepi32_epi64(quarter));
    }
    for (k, &column) in columns.iter().enumerate() {
        // SAFETY: both types are 128 bytes of plain integers, and the alignment only drops.
        let target =
            unsafe { transmute::<&mut Lanes<i64>, &mut [__m256i; 4]>(&mut sums[column as usize]) };
        let mut total = *target;
        for r in 0..K {
            // SAFETY: every row was cut to the length of `columns` above.
            let entry = _mm256_set1_epi32(unsafe { *entries[r].get_unchecked(k) });
            for quarter in 0..4 {
                total[quarter] =
                    _mm256_sub_epi64(total[quarter], _mm256_mul_epi32(entry, wide[r][quarter]));
            }
        }
        for quarter in 0..4 {
            let step = _mm256_blendv_pd(down, up, _mm256_castsi256_pd(total[quarter]));
            target[quarter] = _mm256_add_epi64(total[quarter], _mm256_castpd_si256(step));
        }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn evaluate_256(
    field: &HalfWordPrime,
    forms: &[[i32; FORMS]],
    columns: &[u32],
    row: &[i32],
) -> [i32; FORMS] {
    let [up, down] =
        [field.fold, -field.fold].map(|step| _mm256_castsi256_pd(_mm256_set1_epi64x(step)));
    let product = |column: u32, entry: i32| {
        // SAFETY: both types are 16 bytes of plain integers.
        let values = unsafe { transmute::<[i32; FORMS], __m128i>(forms[column as usize]) };
        _mm256_mul_epi32(_mm256_cvtepi32_epi64(values), _mm256_set1_epi32(entry))
    };
    let minus = |total, batch| {
        let total = _mm256_sub_epi64(total, batch);
        let step = _mm256_blendv_pd(down, up, _mm256_castsi256_pd(total));
        _mm256_add_epi64(total, _mm256_castpd_si256(step))
    };
    let mut total = _mm256_setzero_si256();
    let mut done = 0;
    if field.batch >= BATCH / 2 {
        let batches = columns.as_chunks::<{ BATCH / 2 }>().0.iter();
        for (columns, entries) in batches.zip(row.as_chunks::<{ BATCH / 2 }>().0) {
            let mut batch = _mm256_setzero_si256();
            for k in 0..BATCH / 2 {
                batch = _mm256_add_epi64(batch, product(columns[k], entries[k]));
            }
            (total, done) = (minus(total, batch), done + BATCH / 2);
        }
    }
    for (&column, &entry) in columns[done..].iter().zip(&row[done..]) {
        total = minus(total, product(column, entry));
    }
    // SAFETY: both types are 32 bytes of plain integers.
    let sums = unsafe { transmute::<__m256i, [i64; FORMS]>(total) };
    field.reduce_all(sums)
}

#[inline]
#[target_feature(enable = "avx2,avx512f,avx512dq,avx512vl")]
fn halves_512(a: &[i32], b: &[i32]) -> (i64, i64) {
    let length = a.len().min(b.len());
    let ((a, rest_a), (b, rest_b)) = (a[..length].as_chunks::<16>(), b[..length].as_chunks::<16>());
    let mut wrapped = _mm512_setzero_si512();
    let mut high = _mm512_setzero_si512();
    for (&x, &y) in a.iter().zip(b) {
        // SAFETY: both types are 128 bytes of plain integers.
        let [x, y] = unsafe { transmute::<[[i32; 16]; 2], [__m512i; 2]>([x, y]) };
        let odd = _mm512_mul_epi32(_mm512_srli_epi64::<32>(x), _mm512_srli_epi64::<32>(y));
        let two = _mm512_add_epi64(_mm512_mul_epi32(x, y), odd);
        (wrapped, high) =
            (_mm512_add_epi64(wrapped, two), _mm512_add_epi64(high, _mm512_srai_epi64::<32>(two)));
    }
    let rest = portable::halves(rest_a, rest_b);
    (_mm512_reduce_add_epi64(wrapped).wrapping_add(rest.0), _mm512_reduce_add_epi64(high) + rest.1)
}

#[inline]
#[target_feature(enable = "avx2")]
fn vector(entries: [i32; 8]) -> __m256i {
    // SAFETY: both types are 32 bytes of plain integers.
    unsafe { transmute(entries) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn entries(vector: __m256i) -> [i32; 8] {
    // SAFETY: both types are 32 bytes of plain integers.
    unsafe { transmute(vector) }
}

/// AVX2 cannot shift 64 bits with their sign. So beside the sum modulo 2^64 only the top 18 bits of
/// each part are added up. For 2^16 terms those fit 32 bits, and give the sum to within 2^61.
#[inline]
#[target_feature(enable = "avx2")]
fn halves_256(a: &[i32], b: &[i32]) -> (i64, i64) {
    let length = a.len().min(b.len());
    let ((a, rest_a), (b, rest_b)) = (a[..length].as_chunks::<8>(), b[..length].as_chunks::<8>());
    let mut wrapped = _mm256_setzero_si256();
    let mut tops = _mm256_setzero_si256();
    for (&x, &y) in a.iter().zip(b) {
        let (x, y) = (vector(x), vector(y));
        let odd =
            _mm256_mul_epi32(_mm256_shuffle_epi32::<0xF5>(x), _mm256_shuffle_epi32::<0xF5>(y));
        let two = _mm256_add_epi64(_mm256_mul_epi32(x, y), odd);
        wrapped = _mm256_add_epi64(wrapped, two);
        tops = _mm256_add_epi32(tops, _mm256_srai_epi32::<14>(two));
    }
    let (wrapped, tops) = (entries(wrapped), entries(tops));
    let (mut low, mut rough) = (0i64, 0i64);
    for lane in 0..4 {
        let sum = i64::from(wrapped[2 * lane + 1]) << 32 | i64::from(wrapped[2 * lane] as u32);
        low = low.wrapping_add(sum);
        rough += i64::from(tops[2 * lane + 1]);
    }
    let high = (rough << 14) + (low.wrapping_sub(rough << 46) >> 32);
    let rest = portable::halves(rest_a, rest_b);
    (low.wrapping_add(rest.0), high + rest.1)
}

/// Shoup's product: with factor / p at hand, the quotient of each product is one more product. It
/// leaves a rest below p, so for a prime below 2^31 everything else is done in 32 bits.
#[inline]
#[target_feature(enable = "avx2")]
fn subtract_row_256(field: &HalfWordPrime, row: &mut [i32], factor: i32, other: &[i32]) {
    let Ok(p) = i32::try_from(field.p.get()) else {
        return portable::subtract_row(field, row, factor, other);
    };
    let length = row.len().min(other.len());
    let (row, rest) = row[..length].as_chunks_mut::<8>();
    let (other, other_rest) = other[..length].as_chunks::<8>();
    let [modulus, most, least, by, ratio] =
        [p, p / 2, -((p - 1) / 2), factor, field.ratio(factor)].map(|n| _mm256_set1_epi32(n));
    let half = _mm256_set1_epi64x(1 << 31);
    let centered = |x| {
        let x = _mm256_sub_epi32(x, _mm256_and_si256(_mm256_cmpgt_epi32(x, most), modulus));
        _mm256_add_epi32(x, _mm256_and_si256(_mm256_cmpgt_epi32(least, x), modulus))
    };
    for (target, &x) in row.iter_mut().zip(other) {
        let x = vector(x);
        let even = _mm256_add_epi64(_mm256_mul_epi32(x, ratio), half);
        let odd = _mm256_add_epi64(_mm256_mul_epi32(_mm256_shuffle_epi32::<0xF5>(x), ratio), half);
        let quotient = _mm256_blend_epi32::<0xAA>(_mm256_shuffle_epi32::<0xF5>(even), odd);
        let product =
            _mm256_sub_epi32(_mm256_mullo_epi32(x, by), _mm256_mullo_epi32(quotient, modulus));
        *target = entries(centered(_mm256_sub_epi32(vector(*target), centered(product))));
    }
    portable::subtract_row(field, rest, factor, other_rest);
}

#[inline]
#[target_feature(enable = "avx2,avx512f,avx512dq,avx512vl")]
fn subtract_abreast_512(
    constants: &Constants,
    sums: &mut [Sums],
    columns: &[u32],
    row: &[Residues],
    factor: &Residues,
) {
    // SAFETY: both types are 64 bytes of plain integers.
    let fold = unsafe { transmute::<Sums, __m512i>(constants.fold) };
    let factor = _mm512_cvtepu32_epi64(vector(*factor));
    for (&column, entry) in columns.iter().zip(row) {
        // SAFETY: both types are 64 bytes of plain integers, aligned to 64.
        let target = unsafe { transmute::<&mut Sums, &mut __m512i>(&mut sums[column as usize]) };
        let product = _mm512_mul_epi32(_mm512_cvtepu32_epi64(vector(*entry)), factor);
        let sum = _mm512_sub_epi64(*target, product);
        let negative = _mm512_movepi64_mask(sum);
        *target = _mm512_mask_add_epi64(_mm512_sub_epi64(sum, fold), negative, sum, fold);
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn subtract_abreast_256(
    constants: &Constants,
    sums: &mut [Sums],
    columns: &[u32],
    row: &[Residues],
    factor: &Residues,
) {
    let widened = |residues: &Residues| {
        // SAFETY: both types are 32 bytes of plain integers.
        let [low, high] = unsafe { transmute::<Residues, [__m128i; 2]>(*residues) };
        [_mm256_cvtepu32_epi64(low), _mm256_cvtepu32_epi64(high)]
    };
    // SAFETY: both types are 64 bytes of plain integers.
    let up = unsafe { transmute::<Sums, [__m256i; 2]>(constants.fold) };
    let down = [0, 1].map(|half| _mm256_sub_epi64(_mm256_setzero_si256(), up[half]));
    let factor = widened(factor);
    for (&column, entry) in columns.iter().zip(row) {
        // SAFETY: both types are 64 bytes of plain integers, and the alignment only drops.
        let target =
            unsafe { transmute::<&mut Sums, &mut [__m256i; 2]>(&mut sums[column as usize]) };
        let entry = widened(entry);
        for half in 0..2 {
            let total = _mm256_sub_epi64(target[half], _mm256_mul_epi32(entry[half], factor[half]));
            let (down, up) = (_mm256_castsi256_pd(down[half]), _mm256_castsi256_pd(up[half]));
            let step = _mm256_blendv_pd(down, up, _mm256_castsi256_pd(total));
            target[half] = _mm256_add_epi64(total, _mm256_castpd_si256(step));
        }
    }
}
