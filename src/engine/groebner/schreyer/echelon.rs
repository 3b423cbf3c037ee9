//! Linear algebra on vectors, whose coordinates are their terms.

use super::terms::{Term, Vector};
use crate::control::{Control, Result};
use crate::groebner::f4::Panel;
use crate::groebner::simd::{Arithmetic, LANES, Lanes, is_zero};
use rustc_hash::FxHashMap;

/// An echelon form in which constant terms lead wherever they can.
pub(super) struct Echelon<A: Arithmetic> {
    /// The term of each column.
    terms: Vec<Term>,
    /// Each panel of rows is reduced by those before it.
    panels: Vec<Panel<A::Entry>>,
    /// For each vector, whether it is independent of those before it.
    pub is_independent: Vec<bool>,
}

impl<A: Arithmetic> Echelon<A> {
    pub fn new(field: &A, vectors: &[Vector<A::Entry>], control: &Control) -> Result<Self> {
        let mut columns: FxHashMap<Term, usize> =
            vectors.iter().flat_map(|vector| &vector.terms).map(|&term| (term, 0)).collect();
        let mut terms: Vec<Term> = columns.keys().copied().collect();
        terms.sort_unstable();
        columns.extend(terms.iter().copied().zip(0..));
        control.reserve(terms.len() * size_of::<Lanes<A::Sum>>())?;
        let mut sums = vec![Lanes::<A::Sum>::default(); terms.len()];
        let mut echelon = Self { terms, panels: Vec::new(), is_independent: Vec::new() };
        let mut rank = 0;
        for rows in vectors.chunks(LANES) {
            if rank == sums.len() {
                break;
            }
            for (lane, row) in rows.iter().enumerate() {
                row.iter().for_each(|(term, e)| sums[columns[&term]].0[lane] = field.to_sum(e));
            }
            for panel in &echelon.panels {
                control.check()?;
                panel.eliminate(field, &mut sums);
            }
            let mut panel = Panel::take(field, &mut sums, rows.len());
            echelon.is_independent.extend(panel.echelonize(field));
            rank += panel.rows.len();
            echelon.panels.push(panel);
        }
        echelon.is_independent.resize(vectors.len(), false);
        Ok(echelon)
    }

    /// The rows of the echelon form. They are monic, and none has the leading term of an earlier one.
    pub fn rows(&self, field: &A) -> Vec<Vector<A::Entry>> {
        let mut vectors = Vec::new();
        for panel in &self.panels {
            for (&lead, row) in panel.leads.iter().zip(&panel.rows) {
                let tail = panel.columns.iter().copied().zip(row.iter().cloned());
                let all =
                    [(lead, field.one())].into_iter().chain(tail.filter(|(_, e)| !is_zero(e)));
                vectors.push(all.map(|(column, e)| (self.terms[column as usize], e)).collect());
            }
        }
        vectors
    }
}
