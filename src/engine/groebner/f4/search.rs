//! The search for the independent rows of a matrix: which to reduce next, and when to screen.
//!
//! Most rows reduce to zero. So rows are reduced in turn until that wastes more than it costs to
//! screen the others by random linear forms. The screen leaves out the rows that lie in the span
//! so far, and puts off those that seem to repeat another. A row is given up only after t forms in
//! succession vanished on it, which happens to one outside the span with probability q^-t
//! over a field of q elements.

use super::matrix::{Matrix, entry_count};
use super::screen::Verdict;
use crate::control::Result;
use crate::groebner::simd::FORMS;

use std::collections::VecDeque;

/// Work below this is done without screening, so that small results do not rest on chance.
const SMALL_WORK: usize = 50_000;
/// What a screening costs for each column, in entries, to draw and store the forms.
const SCREENING_PER_COLUMN: usize = 8;
/// A screening is due once the work wasted on dependent rows, times this, exceeds its cost.
const SCREENING_PER_WASTE: usize = 2;
/// So few rows beyond the promising ones are reduced rather than screened.
const FEW_ROWS: usize = 2;
/// A pass takes fewer than so many rows for each one that the rank still lacks. Some spare rows
/// make a further pass less likely.
const ROWS_PER_MISSING_ROW: usize = 2;

/// Gives the verdict on each of the rows with these numbers.
type Judge<'a> = dyn Fn(&[usize]) -> Result<Vec<Verdict>> + 'a;

/// A row that is not reduced yet.
#[derive(Clone, Copy)]
struct OpenRow {
    row: usize,
    /// How many forms in succession, up to the latest, have vanished on the row.
    zeros: usize,
}

#[derive(Default)]
pub(super) struct RowSearch {
    /// The rows that were independent.
    pub useful: Vec<usize>,
    /// An upper bound on the rank. The search ends when it is attained.
    most: usize,
    /// The rows to reduce next.
    queue: VecDeque<OpenRow>,
    /// The rows that wait for another screening.
    put_off: Vec<OpenRow>,
    /// What a screening costs, with the threads that idle meanwhile; `None` if none is allowed.
    screening: Option<usize>,
    /// The average cost of the rows that were reduced last.
    recent_work: usize,
    /// The work on dependent rows since the last screening.
    wasted: usize,
    has_given_up_rows: bool,
}

impl RowSearch {
    pub fn new(rows: usize, most: usize) -> Self {
        let queue = (0..rows).map(|row| OpenRow { row, zeros: 0 }).collect();
        Self { most, queue, ..Self::default() }
    }

    /// Leaves all but the first rows to a screening, unless they are quickly reduced.
    pub fn put_off_after(&mut self, first: usize, matrix: &Matrix) {
        if self.queue.len() > first + FEW_ROWS && entry_count(&matrix.pivots) > SMALL_WORK {
            self.put_off = self.queue.split_off(first).into();
        }
    }

    /// From now on the threads pause when a screening of the open rows is likely to pay.
    pub fn allow_screening(&mut self, matrix: &Matrix, threads: usize) {
        let open = self.queue.iter().chain(&self.put_off).map(|open| &matrix.rows[open.row]);
        let forms = entry_count(&matrix.pivots) + SCREENING_PER_COLUMN * matrix.width;
        self.screening = Some(threads * forms + entry_count(open));
    }

    pub fn is_over(&self) -> bool {
        self.useful.len() >= self.most || self.queue.is_empty() && self.put_off.is_empty()
    }

    /// Whether the rank rests on random forms.
    pub fn is_probable(&self) -> bool {
        self.has_given_up_rows && self.useful.len() < self.most
    }

    /// How many rows are worth reducing now: none, if the search is over or a screening is due.
    pub fn due(&self) -> usize {
        let saves = |cost| {
            let is_cheaper = self.queue.len() * self.recent_work > cost + SMALL_WORK;
            is_cheaper && SCREENING_PER_WASTE * self.wasted > cost
        };
        if self.useful.len() >= self.most || self.screening.is_some_and(saves) {
            return 0;
        }
        self.queue.len().min(ROWS_PER_MISSING_ROW * (self.most - self.useful.len()) - 1)
    }

    /// Takes at most `count` rows from the queue, if any are due.
    pub fn next_rows(&mut self, count: usize) -> Option<Vec<usize>> {
        let count = count.min(self.due());
        (count > 0).then(|| self.queue.drain(..count).map(|open| open.row).collect())
    }

    /// Notes of each of these rows whether it was independent, and what they cost together.
    pub fn note(&mut self, rows: &[usize], independent: &[bool], work: usize) {
        self.recent_work = work / rows.len();
        for (&row, &is_independent) in rows.iter().zip(independent) {
            if is_independent {
                self.useful.push(row);
            } else {
                self.wasted += self.recent_work;
            }
        }
    }

    /// Judges all open rows by fresh forms. New rows are queued, and a row is given up once
    /// `needed` forms in succession have vanished on it. The others wait for the next screening.
    pub fn screen(&mut self, needed: usize, judge: &Judge) -> Result<()> {
        let mut open: Vec<OpenRow> = self.queue.drain(..).chain(self.put_off.drain(..)).collect();
        open.sort_unstable_by_key(|open| open.row);
        let verdicts = judge(&Vec::from_iter(open.iter().map(|open| open.row)))?;
        for (&OpenRow { row, zeros }, verdict) in open.iter().zip(verdicts) {
            match verdict {
                Verdict::New => self.queue.push_back(OpenRow { row, zeros: 0 }),
                Verdict::Repeats => self.put_off.push(OpenRow { row, zeros: 0 }),
                Verdict::Vanishes if zeros + FORMS < needed => {
                    self.put_off.push(OpenRow { row, zeros: zeros + FORMS })
                }
                Verdict::Vanishes => {}
            }
        }
        self.wasted = 0;
        self.has_given_up_rows |= self.queue.len() + self.put_off.len() < open.len();
        Ok(())
    }
}
