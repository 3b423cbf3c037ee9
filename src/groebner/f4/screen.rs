//! Tells which rows of a matrix lie outside the span of its pivots and of the rows found so far,
//! without reducing any.
//!
//! A random linear form that vanishes on the span is random in the columns without a lead, and
//! follows in the other columns from the last to the first. It vanishes on a row outside the span
//! with probability 1/q, where q is the size of the field.

use super::matrix::{Matrix, MatrixRow};
use super::panel::Panel;
use super::store::Tails;

use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, FORMS, is_zero};
use std::ops::{Range, RangeBounds};
use std::sync::Arc;

/// How many pivots ahead their columns are fetched.
const AHEAD: usize = 6;
/// The entries of the pivots that are taken at a time.
const BAND: usize = 400_000;
/// Threads share pivots that are this long on average.
const LONG: usize = 80;
/// The pivots that a thread takes at a time, so that it seldom touches the queue of jobs.
const PIVOTS_PER_JOB: usize = 32;

pub(super) struct Forms<'a, A: Arithmetic> {
    field: &'a A,
    matrix: &'a Matrix,
    tails: &'a Tails<A::Entry>,
    values: Vec<[A::Entry; FORMS]>,
}

impl<'a, A: Arithmetic> Forms<'a, A> {
    /// Each panel is reduced by those before it.
    pub fn draw(
        (field, matrix, tails): (&'a A, &'a Matrix, &'a Tails<A::Entry>),
        panels: &[Arc<Panel<A::Entry>>],
        control: &Control,
    ) -> Result<Self> {
        let mut values = vec![<[A::Entry; FORMS]>::default(); matrix.width];
        let mut random = control.random();
        let free = &mut values[matrix.pivots.len()..];
        free.fill_with(|| std::array::from_fn(|_| field.random(&mut random)));
        for panel in panels.iter().rev() {
            control.check()?;
            for (&lead, row) in panel.leads.iter().zip(&panel.rows) {
                free[lead as usize] = field.evaluate(free, &panel.columns, row);
            }
        }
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
            if control.threads() > 1 && entries >= BAND.max(LONG * (end - start)) {
                forms.share(start..end, control)?;
            } else {
                control.check()?;
                for column in (start..end).rev() {
                    matrix.prefetch(column.wrapping_sub(AHEAD));
                    forms.values[column] = forms.minus(&matrix.pivots[column], ..);
                }
            }
            end = start;
        }
        Ok(forms)
    }

    /// The values at a part of a row's tail, negated.
    #[inline]
    fn minus(&self, row: &MatrixRow, part: impl RangeBounds<usize>) -> [A::Entry; FORMS] {
        let (columns, tail) = self.matrix.tail(row, self.tails);
        let part = (part.start_bound().cloned(), part.end_bound().cloned());
        self.field.evaluate(&self.values, &columns[part], &tail[part])
    }

    /// Finds the values in a band of columns, given the values in the later columns. A pivot leaves
    /// the band after a short head. So threads share the rests of the pivots, and only the heads
    /// have to go in turn.
    fn share(&mut self, band: Range<usize>, control: &Control) -> Result<()> {
        let matrix = self.matrix;
        let later = band.end as u32..matrix.pivots.len() as u32;
        let rest = |row: &MatrixRow| {
            let head = matrix.columns(row).iter().take_while(|c| !later.contains(c)).count();
            (head, self.minus(row, head..))
        };
        let rests = control
            .map(matrix.pivots[band.clone()].chunks(PIVOTS_PER_JOB), |rows, control| {
                control.check().map(|()| rows.iter().map(rest).collect::<Vec<_>>())
            })?;
        for (column, (head, rest)) in band.rev().zip(rests.into_iter().flatten().rev()) {
            let head = self.minus(&matrix.pivots[column], ..head);
            self.values[column] = std::array::from_fn(|i| self.field.add(&head[i], &rest[i]));
        }
        Ok(())
    }

    /// The values at a row, scaled so that the first is 1, unless all are zero. Rows that are
    /// multiples of each other modulo the span get the same.
    pub fn direction(&self, row: &MatrixRow) -> Option<[A::Entry; FORMS]> {
        let field = self.field;
        let at_lead = &self.values[row.lead as usize];
        let minus_tail = self.minus(row, ..);
        let values: [_; FORMS] = std::array::from_fn(|i| field.sub(&at_lead[i], &minus_tail[i]));
        let scale = field.inv(values.iter().find(|value| !is_zero(*value))?);
        Some(values.map(|value| field.mul(&value, &scale)))
    }
}
