//! Matrices of polynomials.

use crate::algebra::{Polynomial, Ring, Scalar};
use crate::control::{Control, Error, Result, limits};
use std::sync::{Arc, OnceLock};

/// About the memory that a constant takes as a polynomial.
const CONSTANT_BYTES: usize = 200;

#[derive(Clone, Debug)]
pub struct Matrix {
    ring: Ring,
    height: usize,
    width: usize,
    entries: Arc<Entries>,
}

/// The entries row by row, in at least one of two forms. The other is made when it is asked for, so
/// linear algebra on constants never makes a polynomial of each.
#[derive(Debug, Default)]
struct Entries {
    polynomials: OnceLock<Vec<Polynomial>>,
    /// There are none if some entry is not constant.
    constants: OnceLock<Option<Vec<Scalar>>>,
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        (self.height, self.width, &self.ring) == (other.height, other.width, &other.ring)
            && match (self.constants(), other.constants()) {
                (None, None) => self.entries() == other.entries(),
                (left, right) => left == right,
            }
    }
}

impl Matrix {
    fn of_polynomials(ring: &Ring, height: usize, width: usize, entries: Vec<Polynomial>) -> Self {
        let entries = Arc::new(Entries { polynomials: entries.into(), ..Entries::default() });
        Self { ring: ring.clone(), height, width, entries }
    }

    /// The matrix with these entries, row by row.
    pub fn of_constants(ring: &Ring, height: usize, width: usize, entries: Vec<Scalar>) -> Self {
        debug_assert_eq!(entries.len(), height * width);
        let entries = Arc::new(Entries { constants: Some(entries).into(), ..Entries::default() });
        Self { ring: ring.clone(), height, width, entries }
    }

    fn check_size(height: usize, width: usize) -> Result<()> {
        if height.saturating_mul(width) > limits::LIST_LENGTH {
            return Err(Error::too_large("the matrix", format!("{} entries", limits::LIST_LENGTH)));
        }
        Ok(())
    }

    /// Refuses a matrix of constants whose entries could not become polynomials within the limits.
    pub fn require_room(height: usize, width: usize, control: &Control) -> Result<()> {
        Self::check_size(height, width)?;
        control.reserve((height * width).saturating_mul(CONSTANT_BYTES))
    }

    pub fn from_fn(
        ring: &Ring,
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> Polynomial,
    ) -> Self {
        let entries = (0..height * width).map(|at| entry(at / width, at % width)).collect();
        Self::of_polynomials(ring, height, width, entries)
    }

    pub fn try_from_fn(
        ring: &Ring,
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> Result<Polynomial>,
    ) -> Result<Self> {
        Self::check_size(height, width)?;
        let entries =
            (0..height * width).map(|at| entry(at / width, at % width)).collect::<Result<_>>()?;
        Ok(Self::of_polynomials(ring, height, width, entries))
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
        &self.entries()[row * self.width + column]
    }

    /// Like [`Self::get`], but the other entries need not become polynomials.
    pub fn entry(&self, row: usize, column: usize) -> Polynomial {
        match (self.entries.polynomials.get(), self.entries.constants.get()) {
            (None, Some(Some(all))) => self.ring.constant(all[row * self.width + column].clone()),
            _ => self.get(row, column).clone(),
        }
    }

    pub fn row(&self, row: usize) -> &[Polynomial] {
        &self.entries()[row * self.width..][..self.width]
    }

    pub fn entries(&self) -> &[Polynomial] {
        self.entries.polynomials.get_or_init(|| {
            let constants = self.entries.constants.get().and_then(Option::as_ref);
            let (zero, one) = (self.ring.zero(), self.ring.one());
            let polynomial = |c: &Scalar| match (c.is_zero(), c.is_one()) {
                (true, _) => zero.clone(),
                (_, true) => one.clone(),
                _ => self.ring.constant(c.clone()),
            };
            constants.expect("one form is there").iter().map(polynomial).collect()
        })
    }

    /// The entries row by row, if all are constants.
    pub(super) fn constants(&self) -> Option<&[Scalar]> {
        let read = || self.entries().iter().map(Polynomial::as_constant).collect();
        self.entries.constants.get_or_init(read).as_deref()
    }

    pub(super) fn constant_rows(&self) -> Option<Vec<&[Scalar]>> {
        let constants = self.constants()?;
        Some((0..self.height).map(|i| &constants[i * self.width..][..self.width]).collect())
    }

    /// The constants, where they are residues or fractions and no relation can change them.
    pub(super) fn numbers(&self) -> Option<&[Scalar]> {
        let field = self.ring.field();
        let is_plain = field.is_finite() || field.reduces_modulo_primes();
        (is_plain && !self.ring.is_quotient()).then(|| self.constants())?
    }

    /// The entries row by row, if all are constants.
    pub fn to_scalars(&self) -> Option<Vec<Scalar>> {
        self.constants().map(<[Scalar]>::to_vec)
    }

    pub fn map(
        &self,
        ring: &Ring,
        mut map: impl FnMut(&Polynomial) -> Result<Polynomial>,
    ) -> Result<Self> {
        Self::try_from_fn(ring, self.height, self.width, |i, j| map(self.get(i, j)))
    }

    pub fn transpose(&self) -> Self {
        if let Some(entries) = self.numbers() {
            let column = |j| entries.iter().skip(j).step_by(self.width).cloned();
            let entries = (0..self.width).flat_map(column).collect();
            return Self::of_constants(&self.ring, self.width, self.height, entries);
        }
        Self::from_fn(&self.ring, self.width, self.height, |i, j| self.get(j, i).clone())
    }
}
