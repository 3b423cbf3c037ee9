//! Primes below 2^32: 32-bit entries and 64-bit sums, in the best instruction set at hand.

use super::arithmetic::{Arithmetic, FORMS, Lanes};
use super::centered::{conversions, field_operations, least_residue};
use super::dispatch::dispatch;
use super::portable::{self, HalfWordPrime};
use crate::algebra::number::convolution;
use crate::algebra::number::vectors::Extension;
use crate::algebra::{Coefficients, Modulus, Scalar};
use crate::control::{Control, Random, Result};

/// Dot products in vector instructions are so quick that a polynomial has to be this long before
/// a transform beats them.
const FAST_PRODUCT: usize = 3000;

#[derive(Clone)]
pub(in crate::groebner) struct Narrow {
    prime: HalfWordPrime,
    extension: Option<Extension>,
}

impl Narrow {
    /// Whether the residues of this prime fit an entry.
    pub fn holds(p: Modulus) -> bool {
        u32::try_from(p.get()).is_ok()
    }

    pub fn new(p: Modulus) -> Self {
        debug_assert!(Self::holds(p));
        Self { prime: HalfWordPrime::new(p), extension: Extension::best() }
    }

    #[inline]
    fn modulus(&self) -> Modulus {
        self.prime.p
    }

    /// The representative in `0..p`.
    #[inline]
    pub fn residue(&self, entry: i32) -> u64 {
        least_residue(entry.into(), self.prime.p)
    }

    #[inline]
    fn centered(&self, residue: u64) -> i32 {
        self.prime.p.centered(residue) as i32
    }

    /// The arithmetic in each instruction set of this machine, the portable one included.
    #[cfg(test)]
    pub(super) fn variants(p: Modulus) -> impl Iterator<Item = Self> {
        Extension::available()
            .map(Some)
            .chain([None])
            .map(move |extension| Self { extension, ..Self::new(p) })
    }
}

impl Coefficients for Narrow {
    field_operations!(i32);

    fn dot(&self, a: &[i32], b: &[i32]) -> i32 {
        // Up to this length the quotient stays below 2^50.
        const PART: usize = 1 << 16;
        if a.len().min(b.len()) > PART {
            return self.add(&self.dot(&a[..PART], &b[..PART]), &self.dot(&a[PART..], &b[PART..]));
        }
        dispatch!(self, portable::dot(&self.prime, a, b))
    }
    fn fast_product(&self, f: &[i32], g: &[i32], control: &Control) -> Result<Option<Vec<i32>>> {
        if f.len().min(g.len()) < FAST_PRODUCT {
            return Ok(None);
        }
        let [f, g] =
            [f, g].map(|factor| factor.iter().map(|&c| self.residue(c)).collect::<Vec<_>>());
        let product = convolution::of_residues(self.prime.p, &f, &g, control)?;
        Ok(Some(product.into_iter().map(|c| self.centered(c)).collect()))
    }
    fn fast_division_from(&self) -> usize {
        2 * FAST_PRODUCT
    }
}

impl Arithmetic for Narrow {
    conversions!(i32, i64);

    #[inline(always)]
    fn reduce(&self, sum: i64) -> i32 {
        self.prime.reduce(sum)
    }

    #[inline(always)]
    fn minus_product(&self, sum: &mut i64, a: &i32, b: &i32) {
        *sum = self.prime.minus_product(*sum, *a, *b);
    }

    fn batch(&self) -> usize {
        self.prime.batch
    }

    #[inline]
    fn evaluate(&self, forms: &[[i32; FORMS]], columns: &[u32], row: &[i32]) -> [i32; FORMS] {
        dispatch!(self, portable::evaluate(&self.prime, forms, columns, row))
    }

    #[inline]
    fn take(&self, sums: &mut Lanes<i64>) -> Option<Lanes<i32>> {
        dispatch!(self, portable::take(&self.prime, sums))
    }

    #[inline]
    fn subtract(
        &self,
        sums: &mut [Lanes<i64>],
        columns: &[u32],
        rows: &[&[i32]],
        factors: &[Lanes<i32>],
    ) {
        dispatch!(self, portable::subtract(&self.prime, sums, columns, rows, factors))
    }

    fn subtract_row(&self, row: &mut [i32], factor: &i32, other: &[i32]) {
        dispatch!(self, portable::subtract_row(&self.prime, row, *factor, other))
    }
}
