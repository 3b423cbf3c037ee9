//! A run of F4 as its callers see it, whatever its arithmetic is.

use super::matrix::Matrix;
use super::plan::Plan;
use super::selection::Selection;
use super::trace::Trace;
use crate::algebra::{Monomial, Polynomial};
use crate::control::{Control, Result};
use crate::groebner::Wanted;

/// A matrix with fewer rows never counts as sprawling, since it is built quickly in any case.
const MANY_ROWS: usize = 1000;
/// A matrix sprawls if it has more columns for each row. On dense systems it is nearly square.
const COLUMNS_PER_ROW: f64 = 2.5;

/// What one round did.
#[derive(Clone, Debug)]
pub struct Round {
    pub degree: u64,
    pub pairs: usize,
    pub generators: usize,
    pub rows: usize,
    pub columns: usize,
    /// The leading monomials of the new elements, descending.
    pub new: Vec<Monomial>,
    /// The make-up of the matrix, if the run is exhaustive and the matrix is small.
    pub plan: Option<Plan>,
}

impl Round {
    /// The round of a matrix, before any element is found.
    pub(super) fn new(degree: u64, selection: &Selection, matrix: &Matrix) -> Self {
        Self {
            rows: matrix.height(),
            columns: matrix.width,
            ..Self::of_selection(degree, selection)
        }
    }

    /// The round of a selection, before any matrix is built.
    pub(super) fn of_selection(degree: u64, selection: &Selection) -> Self {
        let (pairs, generators) = (selection.pairs.len(), selection.generators);
        Self { degree, pairs, generators, rows: 0, columns: 0, new: Vec::new(), plan: None }
    }

    /// Whether the matrix was large and its pivots brought in far more columns than they cleared.
    pub(super) fn is_sprawling(&self) -> bool {
        self.rows > MANY_ROWS && self.columns as f64 > COLUMNS_PER_ROW * self.rows as f64
    }
}

pub(in crate::groebner) struct Output {
    pub basis: Vec<Polynomial>,
    /// Whether some rows were left out on the word of random linear forms.
    pub is_probable: bool,
    pub trace: Option<Box<Trace>>,
}

/// A run of F4. A round that fails changes nothing, so the run can be taken up again.
pub(in crate::groebner) trait Run: Send {
    /// Runs one round. Returns `None` once the basis is complete.
    fn round(&mut self, control: &Control) -> Result<Option<Round>>;

    /// The lowest degree that has pairs or generators left.
    fn next_degree(&self) -> Option<u64>;

    /// The wanted elements of the reduced basis, ascending. This ends the run, if it succeeds.
    fn finish(&mut self, wanted: &Wanted, control: &Control) -> Result<Output>;

    fn complete(&mut self, wanted: &Wanted, control: &Control) -> Result<Output> {
        while self.round(control)?.is_some() {}
        self.finish(wanted, control)
    }
}
