//! Gaussian elimination, one vector at a time, over any field.

use super::{Coefficients, Field, Monomial, Polynomial, Scalar, Term};
use crate::control::{Control, Result};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Pairs of an index and a value. Indices do not repeat.
pub(crate) type Sparse = Vec<(usize, Scalar)>;

pub(crate) enum Insertion {
    /// The vector joined the independent ones, which are numbered from 0.
    Independent,
    /// The vector is this combination of the independent ones.
    Dependent(Sparse),
}

struct Row {
    /// The entries after the pivot, which is 1.
    tail: Sparse,
    /// The row is `scale` · (independent vector `number` - Σ multiple · earlier row).
    number: usize,
    scale: Scalar,
    subtracted: Sparse,
}

/// The span of the vectors inserted so far.
pub(crate) struct Echelon {
    field: Field,
    rows: Vec<Row>,
    by_pivot: BTreeMap<usize, usize>,
}

impl Echelon {
    pub fn new(field: Field) -> Self {
        Self { field, rows: Vec::new(), by_pivot: BTreeMap::new() }
    }

    pub fn insert(&mut self, vector: Sparse, control: &Control) -> Result<Insertion> {
        let mut left: BTreeMap<usize, Scalar> = vector.into_iter().collect();
        let mut subtracted = Vec::new();
        while let Some((index, value)) = left.pop_first() {
            if value.is_zero() {
                continue;
            }
            let Some(row) = self.by_pivot.get(&index).map(|&row| &self.rows[row]) else {
                let scale = self.field.inv(&value);
                let tail = left.iter().filter(|(_, entry)| !entry.is_zero());
                let tail = tail.map(|(&i, entry)| (i, self.field.mul(entry, &scale))).collect();
                let number = self.rows.len();
                self.by_pivot.insert(index, number);
                self.rows.push(Row { tail, number, scale, subtracted });
                return Ok(Insertion::Independent);
            };
            self.subtract(&mut left, &value, &row.tail, control)?;
            subtracted.push((row.number, value));
        }
        // Unwind the rows into the vectors that they came from, latest first.
        let (mut open, mut combination): (BTreeMap<_, _>, Sparse) =
            (subtracted.into_iter().collect(), Vec::new());
        while let Some((number, multiple)) = open.pop_last() {
            if !multiple.is_zero() {
                let multiple = self.field.mul(&multiple, &self.rows[number].scale);
                self.subtract(&mut open, &multiple, &self.rows[number].subtracted, control)?;
                combination.push((number, multiple));
            }
        }
        Ok(Insertion::Dependent(combination))
    }

    fn subtract(
        &self,
        from: &mut BTreeMap<usize, Scalar>,
        multiple: &Scalar,
        row: &Sparse,
        control: &Control,
    ) -> Result<()> {
        let opposite = self.field.neg(multiple);
        for (index, value) in row {
            let entry = from.entry(*index).or_insert_with(|| self.field.zero());
            *entry = self.field.add(entry, &self.field.mul(&opposite, value));
            control.spend(1 + entry.bits() / 16)?;
        }
        Ok(())
    }
}

/// The span of polynomials, whose coordinates are their coefficients.
pub(crate) struct Span {
    coordinates: FxHashMap<Monomial, usize>,
    echelon: Echelon,
}

impl Span {
    pub fn new(field: &Field) -> Self {
        Self { coordinates: FxHashMap::default(), echelon: Echelon::new(field.clone()) }
    }

    pub fn insert(&mut self, f: &Polynomial, control: &Control) -> Result<Insertion> {
        let entry = |term: &Term| {
            let next = self.coordinates.len();
            (
                *self.coordinates.entry(term.monomial.clone()).or_insert(next),
                term.coefficient.clone(),
            )
        };
        self.echelon.insert(f.terms().iter().map(entry).collect(), control)
    }

    /// Inserts `f`, and says whether the span grew.
    pub fn grows_by(&mut self, f: &Polynomial, control: &Control) -> Result<bool> {
        Ok(matches!(self.insert(f, control)?, Insertion::Independent))
    }
}
