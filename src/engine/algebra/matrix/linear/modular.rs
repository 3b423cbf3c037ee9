//! Matrices of fractions, by their images modulo primes.
//!
//! Hadamard's inequality bounds every minor, and so says how many primes make a result certain.

use super::gauss::{self, Decomposition, Rows};
use crate::algebra::modular::{HALF_WORD_BITS, half_word_primes, lift_within_bound};
use crate::algebra::number::{IBig, Modulus, Rational, UBig, lowest_terms, magnitude};
use crate::algebra::univariate::integral::{clear_denominators, modulo};
use crate::algebra::{Coefficients, Field, Scalar};
use crate::control::{Control, Result, TryVec};
use dashu_base::{BitTest, SquareRoot};

/// The matrix D⁻¹·B, for a matrix B of integers and a diagonal one D.
#[derive(Default)]
pub(super) struct Cleared {
    numerators: Vec<Vec<IBig>>,
    denominators: Vec<UBig>,
    /// For each row of B, an integer above its Euclidean length.
    lengths: Vec<UBig>,
}

impl Cleared {
    pub fn new(rows: &Rows<Field>, control: &Control) -> Result<Self> {
        let mut cleared = Self::default();
        for row in rows {
            control.check()?;
            let (numerators, denominator) = clear_denominators(row);
            let squared_length: UBig = numerators.iter().map(|n| magnitude(n).sqr()).sum();
            cleared.lengths.push(squared_length.sqrt() + 1u8);
            cleared.numerators.push(numerators);
            cleared.denominators.push(denominator);
        }
        Ok(cleared)
    }

    /// The image of B.
    fn modulo(&self, p: Modulus, control: &Control) -> Result<Rows<Modulus>> {
        self.numerators.iter().map(|row| control.check().map(|()| modulo(row, p))).try_vec()
    }

    /// The bits of a bound on the minors of B of this size.
    fn minor_bits(&self, size: usize) -> usize {
        let mut bits: Vec<usize> = self.lengths.iter().map(UBig::bit_len).collect();
        bits.sort_unstable();
        bits.iter().rev().take(size).sum()
    }

    /// A lower bound on the rank, which is nearly always sharp.
    pub fn rank_at_least(&self, control: &Control) -> Result<usize> {
        self.rank_modulo(half_word_primes().next().expect("there are primes"), control)
    }

    fn rank_modulo(&self, p: Modulus, control: &Control) -> Result<usize> {
        Ok(Decomposition::new(&p, &self.modulo(p, control)?, control)?.rank())
    }

    /// If no prime gives more than r, their product divides each minor of size r + 1. Once that
    /// product passes the bound, those minors are zero.
    pub fn rank(&self, control: &Control) -> Result<usize> {
        let full = self.numerators.len().min(self.numerators.first().map_or(0, Vec::len));
        let mut primes = half_word_primes();
        let mut rank = 0;
        let mut used = 0;
        while rank < full && used * HALF_WORD_BITS < self.minor_bits(rank + 1) {
            let batch = Vec::from_iter(primes.by_ref().take(used.clamp(1, control.threads())));
            let ranks = control.map(&batch, |&p, control| self.rank_modulo(p, control))?;
            rank = ranks.into_iter().fold(rank, usize::max);
            used += batch.len();
        }
        Ok(rank)
    }

    /// The inverse of an invertible matrix, which is adj(B)·D / det(B).
    pub fn inverse(&self, control: &Control) -> Result<Rows<Field>> {
        let size = self.numerators.len();
        let image = |p: Modulus, control: &Control| {
            let decomposition = Decomposition::new(&p, &self.modulo(p, control)?, control)?;
            if decomposition.rank() < size {
                return Ok(None);
            }
            let determinant = decomposition.determinant();
            let mut residues = decomposition.inverse_times(&determinant, control)?.concat();
            residues.push(determinant);
            Ok(Some(residues))
        };
        let mut adjugate =
            lift_within_bound(size * size + 1, self.minor_bits(size), &image, control)?;
        let determinant = adjugate.pop().expect("the determinant comes last");
        let row_of_inverse = |row: &[IBig]| {
            let scaled = row.iter().zip(&self.denominators);
            let numerators = scaled.map(|(n, d)| n * d * determinant.signum()).collect();
            lowest_terms(numerators, &magnitude(&determinant), control).map(scalars)
        };
        adjugate.chunks(size.max(1)).map(row_of_inverse).try_vec()
    }

    /// The characteristic polynomial is det(T·D - B) / det(D), and Hadamard's bound holds for that
    /// numerator on |T| = 1.
    pub fn characteristic_polynomial(&self, control: &Control) -> Result<Vec<Scalar>> {
        let denominator: UBig = self.denominators.iter().product();
        let bits =
            self.lengths.iter().zip(&self.denominators).map(|(length, d)| (length + d).bit_len());
        let image = |p: Modulus, control: &Control| {
            let scale = &denominator % p.get();
            if scale == 0 {
                return Ok(None);
            }
            let mut rows = self.modulo(p, control)?;
            for (row, d) in rows.iter_mut().zip(&self.denominators) {
                let inverse = p.inverse(d % p.get());
                *row = row.iter().map(|entry| p.mul(entry, &inverse)).collect();
            }
            let monic = gauss::characteristic_polynomial(&p, rows, control)?;
            Ok(Some(monic.iter().map(|c| p.mul(c, &scale)).collect()))
        };
        let numerators = lift_within_bound(self.numerators.len() + 1, bits.sum(), &image, control)?;
        lowest_terms(numerators, &denominator, control).map(scalars)
    }
}

fn scalars(fractions: Vec<Rational>) -> Vec<Scalar> {
    fractions.into_iter().map(Scalar::from).collect()
}
