//! Bareiss's elimination over a polynomial ring. Each entry is a minor, so the divisions are exact.
//!
//! Bareiss, "Sylvester's identity and multistep integer-preserving Gaussian elimination", 1968.

use crate::algebra::{Polynomial, Ring};
use crate::control::{Control, Result};

/// What an operation on small polynomials costs, in the units of [`Control::spend`].
pub(crate) const OPERATION_WORK: usize = 40;

/// A matrix of polynomials, row by row.
pub(crate) type Entries = Vec<Vec<Polynomial>>;

/// Clears a column of `row` with the pivot that `pivot_row` has there. `previous` was the last pivot.
fn clear(
    row: &mut [Polynomial],
    pivot_row: &[Polynomial],
    column: usize,
    previous: &Polynomial,
    control: &Control,
) -> Result<()> {
    let multiple = row[column].clone();
    for (j, (entry, above)) in row.iter_mut().zip(pivot_row).enumerate() {
        control.check()?;
        *entry = if j == column {
            previous.ring().zero()
        } else {
            let cross = entry.mul(&pivot_row[column], control)?.sub(&multiple.mul(above, control)?);
            cross.exact_quotient(previous, control)?.expect("Sylvester's identity")
        };
    }
    Ok(())
}

/// Of the entries at these places that are not zero, the shortest, so that the minors stay small.
fn best_pivot(
    rows: &[Vec<Polynomial>],
    places: impl Iterator<Item = (usize, usize)>,
) -> Option<(usize, usize)> {
    let candidates = places.filter(|&(i, j)| !rows[i][j].is_zero());
    candidates.min_by_key(|&(i, j)| (rows[i][j].len(), rows[i][j].degree()))
}

/// The determinant of a square matrix, which up to its sign is the last pivot.
pub(crate) fn bareiss(ring: &Ring, mut rows: Entries, control: &Control) -> Result<Polynomial> {
    let mut previous = ring.one();
    let mut is_negated = false;
    for k in 0..rows.len() {
        let Some(chosen) = (k..rows.len()).find(|&i| !rows[i][k].is_zero()) else {
            return Ok(ring.zero());
        };
        rows.swap(k, chosen);
        is_negated ^= chosen != k;
        let (done, below) = rows.split_at_mut(k + 1);
        for row in below {
            control.spend(4 * OPERATION_WORK * (row.len() - k - 1))?;
            clear(&mut row[k..], &done[k][k..], 0, &previous, control)?;
        }
        previous = done[k][k].clone();
    }
    Ok(if is_negated { previous.neg() } else { previous })
}

pub(super) fn rank(ring: &Ring, mut rows: Entries, control: &Control) -> Result<usize> {
    let height = rows.len();
    let width = rows.first().map_or(0, Vec::len);
    let places = |height: usize| (0..height).flat_map(|i| (0..width).map(move |j| (i, j)));
    let mut previous = ring.one();
    while let Some((i, j)) = best_pivot(&rows, places(rows.len())) {
        let mut pivot_row = rows.swap_remove(i);
        for row in &mut rows {
            clear(row, &pivot_row, j, &previous, control)?;
        }
        previous = pivot_row.swap_remove(j);
    }
    Ok(height - rows.len())
}

/// Takes the rows of (A | B) to d·A⁻¹·B and d = ±det(A), unless that is zero, by elimination above
/// and below the pivots.
pub(super) fn solve(
    ring: &Ring,
    mut rows: Entries,
    control: &Control,
) -> Result<Option<(Entries, Polynomial)>> {
    let size = rows.len();
    let mut previous = ring.one();
    for k in 0..size {
        let column = (k..size).map(|i| (i, k));
        let Some((chosen, _)) = best_pivot(&rows, column) else { return Ok(None) };
        let pivot_row = rows.remove(chosen);
        for row in &mut rows {
            clear(&mut row[k..], &pivot_row[k..], 0, &previous, control)?;
        }
        previous = pivot_row[k].clone();
        rows.insert(k, pivot_row);
    }
    Ok(Some((rows.into_iter().map(|mut row| row.split_off(size)).collect(), previous)))
}
