//! A small Macaulay matrix, written out for a reader.
//!
//! The engine knows which multiples of which elements are the rows. Those are multiplied out here
//! over the system's own field, so a matrix over QQ has fractions and no residues.

use super::matrix::MatrixRow;
use super::selection::Selection;
use super::store::Store;
use super::symbolic::LabelledMatrix;
use crate::algebra::{Monomial, Polynomial};
use crate::control::{Arrange, Control, Result, TryVec};

/// A page holds a matrix of this size.
const MOST_ROWS: usize = 16;
const MOST_COLUMNS: usize = 20;

/// The multiple of an element that has this leading monomial. The generators are the first
/// elements, and those of each round follow in the order of its leading monomials.
#[derive(Clone, Debug)]
pub struct Multiple {
    pub element: usize,
    pub lead: Monomial,
}

/// What a round's matrix is made of.
#[derive(Clone, Debug)]
pub struct Plan {
    pub pairs: Vec<[usize; 2]>,
    /// How many rows are pivots: one for each monomial that a leading monomial of the basis divides.
    pub pivots: usize,
    /// The rows, the pivots first.
    pub rows: Vec<Multiple>,
    /// The monomial of each column, the pivots' first.
    pub columns: Vec<Monomial>,
}

impl Plan {
    pub(super) fn if_small(
        selection: &Selection,
        LabelledMatrix { matrix, monomials, .. }: &LabelledMatrix,
        store: &Store,
    ) -> Result<Option<Self>> {
        if matrix.height() > MOST_ROWS || matrix.width > MOST_COLUMNS {
            return Ok(None);
        }
        let columns = monomials.chunks(store.packing.words()).map(|m| store.packing.unpack(m));
        let columns = columns.try_vec()?;
        let multiple = |row: &MatrixRow| Multiple {
            element: row.element as usize,
            lead: columns[row.lead as usize].clone(),
        };
        let rows = matrix.pivots.iter().chain(&matrix.rows).map(multiple).collect();
        let pairs =
            selection.pairs.iter().map(|pair| pair.map(|element| element as usize)).collect();
        Ok(Some(Self { pairs, pivots: matrix.pivots.len(), rows, columns }))
    }

    /// The rows that are not zero in the reduced echelon form, by descending leading monomial.
    pub fn echelon_form(rows: &[Polynomial], control: &Control) -> Result<Vec<Polynomial>> {
        let cleared = |row: &Polynomial, pivot: &Polynomial| {
            pivot.scale(&row.coefficient_of(pivot.lm()), control).map(|multiple| row.sub(&multiple))
        };
        let mut echelon: Vec<Polynomial> = Vec::new();
        for row in rows {
            let rest = echelon.iter().try_fold(row.clone(), |row, pivot| cleared(&row, pivot))?;
            if !rest.is_zero() {
                let pivot = rest.monic(control)?;
                echelon = echelon.iter().map(|row| cleared(row, &pivot)).try_vec()?;
                echelon.push(pivot);
            }
        }
        echelon.arrange_by(|f, g| f.ring().order().compare(g.lm(), f.lm()));
        Ok(echelon)
    }
}
