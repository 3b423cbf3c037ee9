//! The search for the independent rows of a matrix: which to reduce next, and when to screen.
//!
//! Most rows reduce to zero. So rows are reduced in turn until that wastes more than it costs to
//! screen the others by random linear forms. The screen leaves out the rows that lie in the span
//! so far, and puts off those that seem to repeat another. A row is given up only after t forms in
//! succession vanished on it, which happens to one outside the span with probability q^-t
//! over a field of q elements.

use super::matrix::{Matrix, weight};
use super::screen::{Forms, confirmations};
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, FORMS};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// Work below this is simply done, so that small results rest on no chance.
const SMALL_WORK: usize = 50_000;
/// What a screening costs for each column, in entries, to draw and store the forms.
const SCREENING_PER_COLUMN: usize = 8;
/// A screening is due once the work on dependent rows has passed one part in so many of its cost.
const SCREENING_PER_WASTE: usize = 2;
/// So few rows beyond the promising ones are reduced rather than screened.
const FEW_ROWS: usize = 2;
/// A pass takes fewer than so many rows for each one that the rank still lacks. Some spare rows
/// make a further pass less likely.
const ROWS_PER_MISSING_ROW: usize = 2;

/// A row that is not reduced yet.
#[derive(Clone, Copy)]
struct Open {
    row: usize,
    /// The latest forms that all vanished on it.
    zeros: usize,
}

#[derive(Default)]
pub(super) struct Search {
    /// The rows that were independent.
    pub useful: Vec<usize>,
    /// A bound on their number.
    most: usize,
    /// The rows to reduce next.
    queue: VecDeque<Open>,
    /// The rows that wait for another screening.
    put_off: Vec<Open>,
    /// What a screening costs, with the threads that idle meanwhile; `None` if none is allowed.
    screening: Option<usize>,
    /// What the last rows cost, each.
    recent_work: usize,
    /// The work on dependent rows since the last screening.
    wasted: usize,
    has_given_up_rows: bool,
}

impl Search {
    pub fn new(rows: usize, most: usize) -> Self {
        Self {
            most,
            queue: (0..rows).map(|row| Open { row, zeros: 0 }).collect(),
            ..Self::default()
        }
    }

    /// Leaves all but the first rows to a screening, unless they are quickly reduced.
    pub fn put_off_after(&mut self, first: usize, matrix: &Matrix) {
        if self.queue.len() > first + FEW_ROWS && weight(&matrix.pivots) > SMALL_WORK {
            self.put_off = self.queue.split_off(first).into();
        }
    }

    /// From now on the threads pause when a screening of the open rows is likely to pay.
    pub fn allow_screening(&mut self, matrix: &Matrix, threads: usize) {
        let open = self.queue.iter().chain(&self.put_off).map(|open| &matrix.rows[open.row]);
        let forms = weight(&matrix.pivots) + SCREENING_PER_COLUMN * matrix.width;
        self.screening = Some(threads * forms + weight(open));
    }

    pub fn is_over(&self) -> bool {
        self.useful.len() >= self.most || self.queue.is_empty() && self.put_off.is_empty()
    }

    /// Whether the rank rests on random forms.
    pub fn is_probable(&self) -> bool {
        self.has_given_up_rows && self.useful.len() < self.most
    }

    /// How many rows are worth reducing now. None is, if it is time for a screening.
    pub fn due(&self) -> usize {
        let saves = |cost| {
            self.queue.len() * self.recent_work > cost + SMALL_WORK
                && SCREENING_PER_WASTE * self.wasted > cost
        };
        if self.useful.len() >= self.most || self.screening.is_some_and(saves) {
            return 0;
        }
        self.queue.len().min(ROWS_PER_MISSING_ROW * (self.most - self.useful.len()) - 1)
    }

    /// At most so many rows to reduce next.
    pub fn next_rows(&mut self, count: usize) -> Option<Vec<usize>> {
        let count = count.min(self.due());
        (count > 0).then(|| self.queue.drain(..count).map(|open| open.row).collect())
    }

    /// Notes of each of these rows whether it was independent, and what they cost together.
    pub fn note(&mut self, rows: &[usize], verdicts: &[bool], work: usize) {
        self.recent_work = work / rows.len();
        for (&row, &is_independent) in rows.iter().zip(verdicts) {
            if is_independent {
                self.useful.push(row);
            } else {
                self.wasted += self.recent_work;
            }
        }
    }

    /// Sorts the open rows anew.
    pub fn screen<A: Arithmetic>(&mut self, forms: &Forms<A>, control: &Control) -> Result<()> {
        let mut open: Vec<Open> = self.queue.drain(..).chain(self.put_off.drain(..)).collect();
        open.sort_unstable_by_key(|open| open.row);
        let needed = confirmations(forms.matrix.rows.len(), forms.field.log2_size());
        let mut seen = FxHashSet::default();
        let directions =
            forms.directions(&Vec::from_iter(open.iter().map(|open| open.row)), control)?;
        for (&Open { row, zeros }, direction) in open.iter().zip(directions) {
            match direction {
                Some(direction) if seen.insert(direction.clone()) => {
                    self.queue.push_back(Open { row, zeros: 0 })
                }
                Some(_) => self.put_off.push(Open { row, zeros: 0 }),
                None if zeros + FORMS < needed => {
                    self.put_off.push(Open { row, zeros: zeros + FORMS })
                }
                None => {}
            }
        }
        self.wasted = 0;
        self.has_given_up_rows |= self.queue.len() + self.put_off.len() < open.len();
        Ok(())
    }
}
