//! Tells which rows of a matrix lie outside the span of its pivots and of the rows found so far,
//! without reducing any.
//!
//! A random linear form that vanishes on the span is random in the columns without a lead, and
//! follows in the other columns from the last to the first. It vanishes on a row outside the span
//! with probability 1/q, where q is the size of the field.
//! This is the test of Freivalds, "Probabilistic machines can use less running time", 1977.

use super::matrix::{Matrix, MatrixRow, entry_count};
use super::panel::Panel;
use super::store::Tails;
use rustc_hash::FxHashSet;

use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, FORMS, is_zero};
use std::ops::{Range, RangeBounds};
use std::sync::Arc;

/// The columns of a pivot are prefetched so many pivots before its turn.
const AHEAD: usize = 6;
/// The pivots are taken in bands of about so many entries.
const BAND: usize = 400_000;
/// Threads share a band if its pivots are at least this long on average.
const LONG: usize = 80;
/// The pivots that a thread takes at a time, so that it seldom touches the queue of jobs.
const PIVOTS_PER_JOB: usize = 32;
/// The rows that a thread screens at a time, so that it seldom touches the queue of jobs.
const ROWS_PER_JOB: usize = 64;
/// One matrix is wrong with probability below 2^-SECURITY.
const SECURITY: f64 = 40.0;

/// How many forms in succession have to vanish on one of so many rows. For each row such a
/// succession may begin at each screening, and between two screenings that matter the rank grows.
/// So there are at most rows² chances of an error.
pub(super) fn confirmations(rows: usize, log2_size: f64) -> usize {
    let chances = 2.0 * (rows as f64).log2();
    ((SECURITY + chances) / log2_size).ceil() as usize
}

/// What the forms say of a row.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    /// All forms vanish on the row, so it probably lies in the span.
    Vanishes,
    /// The row lies outside the span, and is no multiple of an earlier row modulo the span.
    New,
    /// The row lies outside the span, but is probably a multiple of an earlier row modulo the span.
    Repeats,
}

/// [`FORMS`] random linear forms in the columns, which vanish on all pivots.
pub(super) struct Forms<'a, A: Arithmetic> {
    field: &'a A,
    matrix: &'a Matrix,
    tails: &'a Tails<A::Entry>,
    /// The forms' values at the unit vector of each column.
    pub values: Vec<[A::Entry; FORMS]>,
}

impl<'a, A: Arithmetic> Forms<'a, A> {
    /// Draws forms that vanish on the pivots and on the rows of an echelon form, in which each
    /// panel is reduced by the panels before it.
    pub fn draw(
        (field, matrix, tails): (&'a A, &'a Matrix, &'a Tails<A::Entry>),
        panels: &[Arc<Panel<A::Entry>>],
        control: &Control,
    ) -> Result<Self> {
        let mut random = control.random();
        let draw = |_| std::array::from_fn(|_| field.random(&mut random));
        let mut free = Vec::from_iter((0..matrix.free()).map(draw));
        for panel in panels.iter().rev() {
            control.check()?;
            for (&lead, row) in panel.leads.iter().zip(&panel.rows) {
                free[lead as usize] = field.evaluate(&free, &panel.columns, row);
            }
        }
        Self::with_free((field, matrix, tails), free, control)
    }

    /// The forms that vanish on the pivots, and have these values in the free columns.
    pub fn with_free(
        (field, matrix, tails): (&'a A, &'a Matrix, &'a Tails<A::Entry>),
        free: Vec<[A::Entry; FORMS]>,
        control: &Control,
    ) -> Result<Self> {
        let mut values = Vec::with_capacity(matrix.width);
        values.resize(matrix.pivots.len(), Default::default());
        values.extend(free);
        let mut forms = Self { field, matrix, tails, values };
        let mut end = matrix.pivots.len();
        while end > 0 {
            let mut start = end;
            let mut entries = 0;
            while start > 0 && entries < BAND {
                start -= 1;
                entries += 1 + matrix.pivots[start].length as usize;
            }
            control.tally(entries);
            let is_worth_sharing = entries >= BAND.max(LONG * (end - start));
            if control.threads() > 1 && is_worth_sharing {
                forms.share(start..end, control)?;
            } else {
                control.check()?;
                for column in (start..end).rev() {
                    matrix.prefetch(column.wrapping_sub(AHEAD));
                    forms.values[column] = forms.minus_value(&matrix.pivots[column], ..);
                }
            }
            end = start;
        }
        Ok(forms)
    }

    /// The forms' values at a part of a row's tail, negated. For the whole tail of a pivot, these
    /// are the values at its lead.
    #[inline]
    fn minus_value(&self, row: &MatrixRow, part: impl RangeBounds<usize>) -> [A::Entry; FORMS] {
        let (columns, tail) = self.matrix.tail(row, self.tails);
        let part = (part.start_bound().cloned(), part.end_bound().cloned());
        self.field.evaluate(&self.values, &columns[part], &tail[part])
    }

    /// Finds the values in a band of columns, given the values in the later columns. Only a short
    /// head of each pivot's tail can depend on the band itself. So threads share the rests of the
    /// tails, and only the heads are evaluated in turn.
    fn share(&mut self, band: Range<usize>, control: &Control) -> Result<()> {
        let matrix = self.matrix;
        let later = band.end as u32..matrix.pivots.len() as u32;
        let rest = |row: &MatrixRow| {
            let head = matrix.columns(row).iter().take_while(|c| !later.contains(c)).count();
            (head, self.minus_value(row, head..))
        };
        let rests_of = |rows: &[MatrixRow]| Vec::from_iter(rows.iter().map(rest));
        let jobs = matrix.pivots[band.clone()].chunks(PIVOTS_PER_JOB);
        let rests = control.map(jobs, |rows, control| control.check().map(|()| rests_of(rows)))?;
        for (column, (head, rest)) in band.rev().zip(rests.into_iter().flatten().rev()) {
            let head = self.minus_value(&matrix.pivots[column], ..head);
            self.values[column] = std::array::from_fn(|i| self.field.add(&head[i], &rest[i]));
        }
        Ok(())
    }

    /// Judges the rows of these numbers, in turn.
    pub fn verdicts(&self, rows: &[usize], control: &Control) -> Result<Vec<Verdict>> {
        let row = |&number: &usize| &self.matrix.rows[number];
        control.tally(entry_count(rows.iter().map(row)));
        let parts = control.map(rows.chunks(ROWS_PER_JOB), |part, control| {
            control.check()?;
            Ok(Vec::from_iter(part.iter().map(|number| self.direction(row(number)))))
        })?;
        let mut seen = FxHashSet::default();
        let mut verdicts = Vec::with_capacity(rows.len());
        for direction in parts.iter().flatten() {
            verdicts.push(match direction {
                None => Verdict::Vanishes,
                Some(direction) if seen.insert(direction) => Verdict::New,
                Some(_) => Verdict::Repeats,
            });
        }
        Ok(verdicts)
    }

    /// The forms' values at a row, scaled so that the first other than zero is 1, or `None` if all
    /// are zero. Rows that are multiples of each other modulo the span have one direction.
    fn direction(&self, row: &MatrixRow) -> Option<[A::Entry; FORMS]> {
        let field = self.field;
        let at_lead = &self.values[row.lead as usize];
        let minus_tail = self.minus_value(row, ..);
        let values: [_; FORMS] = std::array::from_fn(|i| field.sub(&at_lead[i], &minus_tail[i]));
        let scale = field.inv(values.iter().find(|value| !is_zero(*value))?);
        Some(values.map(|value| field.mul(&value, &scale)))
    }
}

#[cfg(test)]
mod tests {
    use super::confirmations;
    use crate::algebra::number::UBig;

    /// No run could show a chance this small, so the bound of the manual is checked itself.
    #[test]
    fn enough_forms_are_asked_for() {
        for (rows, p) in [(1, 2u64), (1000, 2), (77, 3), (50_000, 32003), (1 << 20, (1 << 61) - 1)]
        {
            assert!(
                UBig::from(p).pow(confirmations(rows, (p as f64).log2()))
                    >= UBig::from(rows).sqr() << 40
            );
        }
    }
}
