//! Products of short polynomials over GF(2), whose coefficients are the bits of words.
#![allow(unsafe_code)]

/// The most words of each factor in one call of the inner loop.
pub(crate) const SHORT: usize = 48;

/// Adds f·g to `sum`, which has room for the words of both. It is quickest if f is the shorter.
pub(crate) fn add_product(sum: &mut [u64], f: &[u64], g: &[u64]) {
    for (i, f) in f.chunks(SHORT).enumerate() {
        for (j, g) in g.chunks(SHORT).enumerate() {
            add_short_product(&mut sum[(i + j) * SHORT..][..f.len() + g.len()], f, g);
        }
    }
}

fn add_short_product(sum: &mut [u64], f: &[u64], g: &[u64]) {
    #[cfg(target_arch = "x86_64")]
    if let Some(set) = super::Extension::best()
        && is_x86_feature_detected!("pclmulqdq")
    {
        let is_wide = set.has_avx512() && is_x86_feature_detected!("vpclmulqdq");
        // SAFETY: the features of each loop have just been detected.
        return unsafe { if is_wide { x86::wide(sum, f, g) } else { x86::narrow(sum, f, g) } };
    }
    by_tables(sum, f, g);
}

/// Each word of f gets a table of its products with the polynomials of four bits.
fn by_tables(sum: &mut [u64], f: &[u64], g: &[u64]) {
    for (i, &a) in f.iter().enumerate().filter(|(_, a)| **a != 0) {
        let mut table = [0u128; 16];
        for k in 1..16 {
            table[k] = table[k / 2] << 1 ^ if k % 2 == 1 { a.into() } else { 0 };
        }
        for (j, &b) in g.iter().enumerate() {
            let product =
                (0..16).fold(0, |p, k| p ^ table[(b >> (4 * k)) as usize & 15] << (4 * k));
            sum[i + j] ^= product as u64;
            sum[i + j + 1] ^= (product >> 64) as u64;
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::SHORT;
    use std::arch::x86_64::*;
    use std::mem::transmute;

    /// The words of the product that are summed together.
    const BLOCK: usize = 8;

    /// The products that begin at the even places of a block are summed apart from those at the odd
    /// places, since each takes two words.
    macro_rules! by_blocks {
        ($name:ident, $features:literal, $vector:ty, $splat:ident, $product:ident, $xor:ident) => {
            #[target_feature(enable = $features)]
            pub(super) fn $name(sum: &mut [u64], f: &[u64], g: &[u64]) {
                const PARTS: usize = 8 * BLOCK / size_of::<$vector>();
                let mut padded = [0; SHORT + 2 * BLOCK];
                padded[BLOCK..][..g.len()].copy_from_slice(g);
                let mut carry = 0;
                for (place, sum) in (0..).step_by(BLOCK).zip(sum.chunks_mut(BLOCK)) {
                    let [mut even, mut odd] = [[$splat(0); PARTS]; 2];
                    let first = (place + 1usize).saturating_sub(g.len());
                    let factors = &f[first.min(f.len())..f.len().min(place + BLOCK)];
                    let rows = padded[..2 * BLOCK + place - first].windows(BLOCK).rev();
                    for (&factor, row) in factors.iter().zip(rows) {
                        let row: [u64; BLOCK] = row.try_into().expect("a window is a block");
                        // SAFETY: both types are 64 bytes of plain integers.
                        let row = unsafe { transmute::<[u64; BLOCK], [$vector; PARTS]>(row) };
                        let factor = $splat(factor as i64);
                        for k in 0..PARTS {
                            even[k] = $xor(even[k], $product::<0>(row[k], factor));
                            odd[k] = $xor(odd[k], $product::<1>(row[k], factor));
                        }
                    }
                    // SAFETY: both types are 128 bytes of plain integers.
                    let [mut even, odd] = unsafe {
                        transmute::<[[$vector; PARTS]; 2], [[u64; BLOCK]; 2]>([even, odd])
                    };
                    for k in 0..BLOCK {
                        even[k] ^= std::mem::replace(&mut carry, odd[k]);
                    }
                    match <&mut [u64; BLOCK]>::try_from(&mut *sum) {
                        Ok(whole) => *whole = std::array::from_fn(|k| whole[k] ^ even[k]),
                        Err(_) => sum.iter_mut().zip(even).for_each(|(to, word)| *to ^= word),
                    }
                }
            }
        };
    }

    by_blocks!(
        narrow,
        "avx2,pclmulqdq",
        __m128i,
        _mm_set1_epi64x,
        _mm_clmulepi64_si128,
        _mm_xor_si128
    );
    by_blocks!(
        wide,
        "avx512f,vpclmulqdq",
        __m512i,
        _mm512_set1_epi64,
        _mm512_clmulepi64_epi128,
        _mm512_xor_si512
    );
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_instructions_agree_with_the_tables() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let [f, g] = [(); 2]
                .map(|()| Vec::from_iter((0..random.usize(1..=SHORT)).map(|_| random.u64(..))));
            let mut sum = vec![0; f.len() + g.len()];
            by_tables(&mut sum, &f, &g);
            #[cfg(target_arch = "x86_64")]
            if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("pclmulqdq") {
                let mut sum = sum.clone();
                // SAFETY: the features have just been detected.
                unsafe { x86::narrow(&mut sum, &f, &g) };
                assert!(sum.iter().all(|&word| word == 0));
            }
            add_product(&mut sum, &f, &g);
            assert!(sum.iter().all(|&word| word == 0));
        }
    }
}
