//! Matrices of fractions, as matrices of integers.

use super::blocks::Reduced;
use super::residues::transposed;
use super::{gauss, integers};
use crate::algebra::modular::lift_within_bound;
use crate::algebra::number::{IBig, Modulus, Rational, UBig, lowest_terms};
use crate::algebra::univariate::integral::clear_denominators;
use crate::algebra::{Coefficients, Scalar};
use crate::control::{Control, Result, TryVec};
use dashu_base::{BitTest, SquareRoot};

/// The matrix D⁻¹·B, for a matrix B of integers and a diagonal one D.
#[derive(Default)]
pub(in crate::algebra::matrix) struct Cleared {
    numerators: Vec<Vec<IBig>>,
    denominators: Vec<UBig>,
}

impl Cleared {
    pub fn new(rows: &[impl AsRef<[Scalar]>], control: &Control) -> Result<Self> {
        let mut cleared = Self::default();
        for row in rows {
            control.check()?;
            let (numerators, denominator) = clear_denominators(row.as_ref());
            cleared.numerators.push(numerators);
            cleared.denominators.push(denominator);
        }
        Ok(cleared)
    }

    /// The bits of the longest entry of B.
    pub fn bits(&self) -> usize {
        integers::entry_bits(&self.numerators)
    }

    /// A lower bound on the rank, which is nearly always sharp.
    pub fn rank_at_least(&self, control: &Control) -> Result<usize> {
        integers::rank_at_least(&self.numerators, control)
    }

    pub fn rank(&self, control: &Control) -> Result<usize> {
        integers::rank(&self.numerators, control)
    }

    pub fn reduced(&self, control: &Control) -> Result<Reduced<Scalar>> {
        let (Reduced { pivots, free, tails }, below) =
            integers::reduced(&self.numerators, control)?;
        Ok(Reduced { pivots, free, tails: over(tails, &below, control)? })
    }

    pub fn determinant(&self, control: &Control) -> Result<Scalar> {
        let numerator = integers::determinant(&self.numerators, control)?;
        Ok(Rational::new(numerator, self.denominators.iter().product()).into())
    }

    /// The inverse of an invertible matrix, which is B⁻¹·D.
    pub fn inverse(&self, control: &Control) -> Result<Vec<Vec<Scalar>>> {
        let size = self.numerators.len();
        let unit = |i| (0..size).map(|j| IBig::from(i == j)).collect();
        let identity = Vec::from_iter((0..size).map(unit));
        let (mut rows, below) = integers::solve(&self.numerators, &identity, control)?;
        for row in &mut rows {
            control.check()?;
            row.iter_mut().zip(&self.denominators).for_each(|(n, d)| *n *= d);
        }
        over(rows, &below, control)
    }

    /// The entries of the product with the transpose of another matrix, row by row.
    pub fn times_transpose(&self, other: &Self, control: &Control) -> Result<Vec<Scalar>> {
        let rows = integers::product(&self.numerators, &transposed(&other.numerators), control)?;
        let mut entries = Vec::with_capacity(rows.len() * other.numerators.len());
        for (row, left) in rows.into_iter().zip(&self.denominators) {
            for (numerator, right) in row.into_iter().zip(&other.denominators) {
                control.check()?;
                let entry = Rational::new(numerator, left * right);
                Rational::check_size(entry.bits())?;
                entries.push(entry.into());
            }
        }
        Ok(entries)
    }

    /// The characteristic polynomial is det(T·D - B) / det(D), and Hadamard's bound holds for that
    /// numerator on |T| = 1.
    pub fn characteristic_polynomial(&self, control: &Control) -> Result<Vec<Scalar>> {
        let denominator: UBig = self.denominators.iter().product();
        let lengths = self.numerators.iter().map(|row| integers::squared_length(row).sqrt() + 1u8);
        let bits = lengths.zip(&self.denominators).map(|(length, d)| (length + d).bit_len());
        let image = |p: Modulus, control: &Control| {
            let scale = &denominator % p.get();
            if scale == 0 {
                return Ok(None);
            }
            let mut rows = integers::image(&self.numerators, p, control)?;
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

fn over(rows: Vec<Vec<IBig>>, denominator: &UBig, control: &Control) -> Result<Vec<Vec<Scalar>>> {
    rows.into_iter().map(|row| lowest_terms(row, denominator, control).map(scalars)).try_vec()
}
