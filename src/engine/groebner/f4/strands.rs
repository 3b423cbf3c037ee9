//! Splits a round by multidegree.
//!
//! A row meets only pivots of its own multidegree, so the Macaulay matrix is a direct sum of
//! *strands*. A few of them at a time fit the processor's cache, and threads need not wait for each
//! other.

use super::divisors::Divisors;
use super::echelon::Elimination;
use super::elements::{Elements, NewRows};
use super::gradings::Gradings;
use super::mode::Mode;
use super::run::Round;
use super::selection::Selection;
use super::symbolic::{Extent, MatrixBuilder};
use crate::algebra::monomials::{Packed, Stop};
use crate::control::{Control, Result};
use crate::groebner::simd::Arithmetic;

/// The strands of one matrix have about so many columns together.
const COLUMNS: usize = 4000;
/// A round is split only if it is expected to fill so many such matrices.
const FEWEST_PARTS: usize = 4;

/// Decides which rounds to split, and how.
#[derive(Default)]
pub(super) struct Splitter {
    /// The gradings of the generators, once a round has been large enough to ask for them.
    gradings: Option<Gradings>,
    /// How many columns the last round had for each of its pairs and generators.
    pub columns_per_row: usize,
}

impl Splitter {
    /// The ascending numbers of the rows in each of several unions of strands. Returns `None` if the
    /// round is small, or if one strand has most of its rows.
    pub fn split<A: Arithmetic>(
        &mut self,
        Elements { store, generators, .. }: &Elements<A>,
        selection: &Selection,
        control: &Control,
    ) -> Result<Option<Vec<Vec<u32>>>> {
        let size = COLUMNS.div_ceil(self.columns_per_row.max(1));
        if selection.rows().len() < FEWEST_PARTS * size {
            return Ok(None);
        }
        let gradings = match &mut self.gradings {
            Some(gradings) => gradings,
            unknown => unknown.insert(Gradings::new(store, generators.len(), control)?),
        };
        Ok(parts(&gradings.hashes(store, selection.rows().map(|(lead, _)| lead)), size))
    }
}

/// Gathers the rows by the hashes of their multidegrees, at least `size` to a part where that is
/// possible. Two multidegrees with one hash merely share a matrix.
fn parts(hashes: &[u64], size: usize) -> Option<Vec<Vec<u32>>> {
    let mut rows: Vec<(u64, u32)> = hashes.iter().copied().zip(0..).collect();
    rows.sort_unstable();
    let mut parts: Vec<Vec<u32>> = Vec::new();
    for strand in rows.chunk_by(|a, b| a.0 == b.0) {
        let numbers = strand.iter().map(|row| row.1);
        match parts.last_mut().filter(|part| part.len() < size) {
            Some(part) => part.extend(numbers),
            None => parts.push(numbers.collect()),
        }
    }
    parts.iter_mut().for_each(|part| part.sort_unstable());
    parts.iter().all(|part| 2 * part.len() <= rows.len()).then_some(parts)
}

/// A round whose parts are reduced, but whose new rows have not joined the elements.
pub(super) struct Strands<E> {
    pub round: Round,
    /// The new rows of each part, with the packed monomials of their columns.
    pub new: Vec<(NewRows<E>, Vec<u64>)>,
}

impl<E: Send + Sync> Strands<E> {
    /// Builds and reduces a matrix for each part of the selected rows.
    pub fn reduce<A: Arithmetic<Entry = E>>(
        found: &Elements<A>,
        (degree, selection): (u64, &Selection),
        parts: Vec<Vec<u32>>,
        divisors: &Divisors,
        mode: Mode,
        control: &Control,
    ) -> Packed<Self> {
        let words = found.store.packing.words();
        // Gives `None` if an exponent overflows.
        let reduce = |rows: Vec<u32>, control: &Control| {
            let builder =
                MatrixBuilder::new(&found.store, Extent::Whole, control).with_room(COLUMNS);
            let built = match builder.for_pairs(&selection.restricted(&rows), divisors) {
                Ok(built) => built,
                Err(Stop::Overflow) => return Ok(None),
                Err(Stop::Error(error)) => return Err(error),
            };
            let (matrix, promising) = (&built.matrix, selection.promising);
            let elimination = Elimination { mode, promising, ..found.elimination(matrix) };
            let mut rows = found.lay_out(matrix, &elimination.solve(control)?, control)?;
            let monomials = rows.layout.compact(built.free_monomials(words), words);
            Ok(Some(((rows, monomials), matrix.height(), matrix.width)))
        };
        let (mut round, mut new) = (Round::of_selection(degree, selection), Vec::new());
        for outcome in control.map(parts, reduce)? {
            let (part, rows, columns) = outcome.ok_or(Stop::Overflow)?;
            (round.rows, round.columns) = (round.rows + rows, round.columns + columns);
            new.push(part);
        }
        Ok(Self { round, new })
    }
}
