//! Linear dependence among polynomials.

use super::{Polynomial, Term};
use crate::algebra::{Echelon, Field, Insertion, Monomial};
use crate::control::{Control, Result};
use rustc_hash::FxHashMap;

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
        let entry = |term: Term| {
            let next = self.coordinates.len();
            (*self.coordinates.entry(term.monomial).or_insert(next), term.coefficient)
        };
        self.echelon.insert(f.terms().map(entry).collect(), control)
    }

    /// Inserts `f`, and says whether the span grew.
    pub fn grows_by(&mut self, f: &Polynomial, control: &Control) -> Result<bool> {
        Ok(matches!(self.insert(f, control)?, Insertion::Independent))
    }
}
