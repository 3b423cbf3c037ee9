//! The loops for several primes abreast, in plain Rust that the compiler vectorises.

use super::centered::folded;
use super::portable::{HalfWordPrime, reduced_in_lane};
use crate::algebra::Modulus;

/// The primes that go abreast: one vector of entries in AVX2.
pub(in crate::groebner) const ABREAST: usize = 8;

/// A residue for each prime, as in [`super::Narrow`].
pub(in crate::groebner) type Residues = [i32; ABREAST];

/// A sum of products for each prime, whose reduction is put off.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(in crate::groebner) struct Sums(pub [i64; ABREAST]);

/// The constants of [`HalfWordPrime`], each in a vector of its own.
pub(super) struct Constants {
    p: [i32; ABREAST],
    reciprocal: [f64; ABREAST],
    pub fold: Sums,
}

impl Constants {
    pub fn new(primes: [Modulus; ABREAST]) -> Self {
        Self {
            p: primes.map(|p| p.get() as i32),
            reciprocal: primes.map(|p| 1.0 / p.get() as f64),
            fold: Sums(primes.map(|p| HalfWordPrime::new(p).fold)),
        }
    }
}

#[inline(always)]
fn reduced(constants: &Constants, sums: &[i64; ABREAST]) -> Residues {
    let mut residues = [0; ABREAST];
    for i in 0..ABREAST {
        residues[i] = reduced_in_lane(sums[i], constants.p[i], constants.reciprocal[i]);
    }
    residues
}

#[inline(always)]
pub(super) fn take_next(
    constants: &Constants,
    sums: &mut [Sums],
    from: usize,
) -> Option<(usize, Residues)> {
    for (place, sum) in sums.iter_mut().enumerate().skip(from) {
        if sum.0.iter().fold(0, |any, lane| any | lane) != 0 {
            let residues = reduced(constants, &std::mem::take(sum).0);
            if residues != Residues::default() {
                return Some((place, residues));
            }
        }
    }
    None
}

#[inline(always)]
pub(super) fn subtract_abreast(
    constants: &Constants,
    sums: &mut [Sums],
    columns: &[u32],
    row: &[Residues],
    factor: &Residues,
) {
    for (&column, entry) in columns.iter().zip(row) {
        let sum = &mut sums[column as usize].0;
        for i in 0..ABREAST {
            sum[i] =
                folded(sum[i] - i64::from(factor[i]) * i64::from(entry[i]), constants.fold.0[i]);
        }
    }
}

#[inline(always)]
pub(super) fn scale(constants: &Constants, row: &mut [Residues], factor: &Residues) {
    for entry in row {
        let mut products = [0; ABREAST];
        for i in 0..ABREAST {
            products[i] = i64::from(factor[i]) * i64::from(entry[i]);
        }
        *entry = reduced(constants, &products);
    }
}
