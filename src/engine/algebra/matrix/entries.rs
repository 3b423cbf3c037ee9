//! Matrices of polynomials.

use super::determinant::determinant;
use crate::algebra::{Polynomial, Rational, Ring, Scalar, Sum, subsets};
use crate::control::{Control, Error, Result, limits};

#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    ring: Ring,
    height: usize,
    width: usize,
    /// Row by row.
    entries: std::sync::Arc<[Polynomial]>,
}

impl Matrix {
    pub fn from_fn(
        ring: &Ring,
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> Polynomial,
    ) -> Self {
        let entries = (0..height * width).map(|at| entry(at / width, at % width)).collect();
        Self { ring: ring.clone(), height, width, entries }
    }

    pub fn try_from_fn(
        ring: &Ring,
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> Result<Polynomial>,
    ) -> Result<Self> {
        if height.saturating_mul(width) > limits::LIST_LENGTH {
            return Err(Error::too_large("the matrix", format!("{} entries", limits::LIST_LENGTH)));
        }
        let entries =
            (0..height * width).map(|at| entry(at / width, at % width)).collect::<Result<_>>()?;
        Ok(Self { ring: ring.clone(), height, width, entries })
    }

    /// The columns are elements of P^height.
    pub fn from_columns(ring: &Ring, height: usize, columns: &[Polynomial]) -> Self {
        let columns: Vec<_> = columns.iter().map(|column| column.entries(height)).collect();
        Self::from_fn(ring, height, columns.len(), |i, j| columns[j][i].reordered(ring))
    }

    pub fn identity(ring: &Ring, size: usize) -> Self {
        let one = ring.one();
        let zero = ring.zero();
        Self::from_fn(ring, size, size, |i, j| if i == j { &one } else { &zero }.clone())
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn get(&self, row: usize, column: usize) -> &Polynomial {
        &self.entries[row * self.width + column]
    }

    pub fn row(&self, row: usize) -> &[Polynomial] {
        &self.entries[row * self.width..][..self.width]
    }

    pub fn entries(&self) -> &[Polynomial] {
        &self.entries
    }

    /// The entries row by row, if all are constants.
    pub fn to_scalars(&self) -> Option<Vec<Scalar>> {
        self.entries.iter().map(Polynomial::as_constant).collect()
    }

    pub fn map(
        &self,
        ring: &Ring,
        mut map: impl FnMut(&Polynomial) -> Result<Polynomial>,
    ) -> Result<Self> {
        Self::try_from_fn(ring, self.height, self.width, |i, j| map(self.get(i, j)))
    }

    pub fn transpose(&self) -> Self {
        Self::from_fn(&self.ring, self.width, self.height, |i, j| self.get(j, i).clone())
    }

    fn shape(&self) -> String {
        format!("{}×{}", self.height, self.width)
    }

    fn misfit(&self, other: &Self, result: &str) -> Error {
        Error::invalid(format!(
            "a {} and a {} matrix have no {result}",
            self.shape(),
            other.shape()
        ))
    }

    pub fn require_square(&self) -> Result<()> {
        if self.height != self.width {
            let shape = self.shape();
            return Err(Error::invalid(format!("this needs a square matrix, not a {shape} one")));
        }
        Ok(())
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        if (self.height, self.width) != (other.height, other.width) {
            return Err(self.misfit(other, "sum"));
        }
        let sum = |i, j| self.get(i, j).add(other.get(i, j));
        Ok(Self::from_fn(&self.ring, self.height, self.width, sum))
    }

    pub fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        if self.width != other.height {
            return Err(self.misfit(other, "product: the inner sizes differ"));
        }
        Self::try_from_fn(&self.ring, self.height, other.width, |i, j| {
            control.check()?;
            let mut sum = Sum::new(&self.ring, control);
            (0..self.width).try_for_each(|k| sum.add_product(self.get(i, k), other.get(k, j)))?;
            let entry = sum.finish()?;
            Rational::check_size(entry.bits())?;
            entry.normalized(control)
        })
    }

    pub fn pow(&self, exponent: u64, control: &Control) -> Result<Self> {
        self.require_square()?;
        let mut bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.try_fold(Self::identity(&self.ring, self.height), |power, bit| {
            let square = power.mul(&power, control)?;
            if exponent >> bit & 1 == 1 { square.mul(self, control) } else { Ok(square) }
        })
    }

    pub fn determinant(&self, control: &Control) -> Result<Polynomial> {
        self.require_square()?;
        let all: Vec<usize> = (0..self.height).collect();
        self.minor(&all, &all, control)
    }

    /// The k×k minors, by rows and then by columns.
    pub fn minors(&self, k: usize, control: &Control) -> Result<Vec<Polynomial>> {
        let count =
            |n: usize| (0..k.min(n + 1)).map(|i| (n - i) as f64 / (i + 1) as f64).product::<f64>();
        if count(self.height) * count(self.width) > limits::LIST_LENGTH as f64 {
            return Err(Error::too_large("the number of minors", limits::LIST_LENGTH));
        }
        let mut minors = Vec::new();
        for rows in subsets(self.height, k) {
            for columns in subsets(self.width, k) {
                minors.push(self.minor(&rows, &columns, control)?);
            }
        }
        Ok(minors)
    }

    fn minor(&self, rows: &[usize], columns: &[usize], control: &Control) -> Result<Polynomial> {
        let ring = self.ring.cover();
        let row = |&i: &usize| columns.iter().map(|&j| self.get(i, j).reordered(&ring)).collect();
        let entries = rows.iter().map(row).collect();
        determinant(&ring, entries, control)?.reordered(&self.ring).normalized(control)
    }
}
