//! Tells which rows of a matrix lie outside the span of its pivots and of the rows found so far,
//! without reducing any.
//!
//! A random linear form that vanishes on the span is random in the columns without a lead, and
//! follows in the others from the last to the first. It vanishes on a row outside the span with
//! probability 1/p.

use super::matrix::{Matrix, Row};
use super::panel::Panel;
use super::store::Tails;
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, FORMS};
use std::sync::Arc;

/// How many pivots ahead their columns are fetched.
const AHEAD: usize = 6;

pub(super) struct Forms<'a, A: Arithmetic> {
    field: A,
    matrix: &'a Matrix,
    tails: &'a Tails<A::Entry>,
    values: Vec<[A::Entry; FORMS]>,
}

impl<'a, A: Arithmetic> Forms<'a, A> {
    /// Each panel is reduced by those before it.
    pub fn draw(
        (field, matrix, tails): (A, &'a Matrix, &'a Tails<A::Entry>),
        panels: &[Arc<Panel<A::Entry>>],
        control: &Control,
    ) -> Result<Self> {
        let (mut values, mut random) =
            (vec![Default::default(); matrix.width], fastrand::Rng::new());
        let free = &mut values[matrix.pivots.len()..];
        free.fill_with(|| {
            std::array::from_fn(|_| field.entry(random.u64(..field.modulus().get())))
        });
        for panel in panels.iter().rev() {
            control.check()?;
            for (&lead, row) in panel.leads.iter().zip(&panel.rows) {
                free[lead as usize] = field.evaluate(free, &panel.columns, row);
            }
        }
        for (column, pivot) in matrix.pivots.iter().enumerate().rev() {
            if column.is_multiple_of(256) {
                control.check()?;
            }
            matrix.prefetch(column.wrapping_sub(AHEAD));
            let (columns, tail) = matrix.tail(pivot, tails);
            values[column] = field.evaluate(&values, columns, tail);
        }
        Ok(Self { field, matrix, tails, values })
    }

    /// The values at a row, scaled so that the first is 1, unless all are zero. Rows that are
    /// multiples of each other modulo the span get the same.
    pub fn direction(&self, row: &Row) -> Option<[u64; FORMS]> {
        let (field, p, (columns, tail)) =
            (self.field, self.field.modulus(), self.matrix.tail(row, self.tails));
        let (lead, rest) =
            (self.values[row.lead as usize], field.evaluate(&self.values, columns, tail));
        let values: [u64; FORMS] = std::array::from_fn(|i| {
            p.sum(field.residue(lead[i]), p.negative(field.residue(rest[i])))
        });
        let scale = p.inverse(values.into_iter().find(|&value| value != 0)?);
        Some(values.map(|value| p.product(value, scale)))
    }
}
