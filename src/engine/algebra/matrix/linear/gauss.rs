//! Gaussian elimination on dense matrices, over a field whose elements do not grow.
//!
//! The inner loops are dot products where they can be, since those need one reduction in all.

use crate::algebra::{Coefficients, Finite, Scalar};
use crate::control::{Control, Result};

pub(in crate::algebra::matrix) type Rows<K> = Vec<Vec<<K as Coefficients>::Element>>;

pub(in crate::algebra::matrix) fn encoded<K: Finite>(over: &K, rows: &[&[Scalar]]) -> Rows<K> {
    rows.iter().map(|row| over.encode_all(row)).collect()
}

/// The determinant of a square matrix by row operations in place. An interpolation asks for
/// up to a million small ones, for which elimination by blocks would allocate too much.
pub(in crate::algebra::matrix) fn determinant<K: Coefficients>(
    field: &K,
    mut rows: Rows<K>,
    control: &Control,
) -> Result<K::Element> {
    let zero = field.zero();
    let mut determinant = field.one();
    for k in 0..rows.len() {
        let Some(chosen) = (k..rows.len()).find(|&i| rows[i][k] != zero) else { return Ok(zero) };
        if chosen != k {
            rows.swap(k, chosen);
            determinant = field.neg(&determinant);
        }
        let (done, below) = rows.split_at_mut(k + 1);
        let pivot = &done[k][k..];
        determinant = field.mul(&determinant, &pivot[0]);
        let scale = field.inv(&pivot[0]);
        for row in below.iter_mut().filter(|row| row[k] != zero) {
            control.check()?;
            let factor = field.mul(&row[k], &scale);
            field.subtract_multiple(&mut row[k + 1..], &factor, &pivot[1..]);
        }
    }
    Ok(determinant)
}

/// Reduces the rows and drops those that become zero. It returns the rows, as they were numbered at
/// first, and the columns in which the pivots stood. The minor at those is invertible.
pub(crate) fn gauss_jordan<K: Coefficients>(
    field: &K,
    rows: &mut Rows<K>,
    control: &Control,
) -> Result<(Vec<usize>, Vec<usize>)> {
    let zero = field.zero();
    let (mut origins, mut pivots) = (Vec::from_iter(0..rows.len()), Vec::new());
    for j in 0..rows.first().map_or(0, Vec::len) {
        let rank = pivots.len();
        let Some(chosen) = (rank..rows.len()).find(|&i| rows[i][j] != zero) else { continue };
        rows.swap(rank, chosen);
        origins.swap(rank, chosen);
        let scale = field.inv(&rows[rank][j]);
        let tail = Vec::from_iter(rows[rank][j..].iter().map(|entry| field.mul(entry, &scale)));
        for (i, row) in rows.iter_mut().enumerate() {
            if i == rank {
                row[j..].clone_from_slice(&tail);
            } else if row[j] != zero {
                let multiple = row[j].clone();
                field.subtract_multiple(&mut row[j..], &multiple, &tail);
            }
            control.check()?;
        }
        pivots.push(j);
    }
    rows.truncate(pivots.len());
    origins.truncate(pivots.len());
    Ok((origins, pivots))
}

/// Makes a square matrix zero below its subdiagonal, by similarities.
fn to_hessenberg<K: Coefficients>(field: &K, rows: &mut Rows<K>, control: &Control) -> Result<()> {
    let zero = field.zero();
    for k in 1..rows.len() {
        let Some(chosen) = (k..rows.len()).find(|&i| rows[i][k - 1] != zero) else { continue };
        rows.swap(k, chosen);
        for row in rows.iter_mut() {
            row.swap(k, chosen);
        }
        let (done, below) = rows.split_at_mut(k + 1);
        let pivot_row = &done[k][k - 1..];
        let scale = field.inv(&pivot_row[0]);
        let mut multiples = Vec::new();
        for row in below {
            control.check()?;
            let multiple = field.mul(&row[k - 1], &scale);
            field.subtract_multiple(&mut row[k - 1..], &multiple, pivot_row);
            multiples.push(multiple);
        }
        for row in rows.iter_mut() {
            control.check()?;
            row[k] = field.add(&row[k], &field.dot(&row[k + 1..], &multiples));
        }
    }
    Ok(())
}

/// det(T - A), from the constant term upwards, by Hessenberg's method (Cohen, "A Course in
/// Computational Algebraic Number Theory", 1993, section 2.2).
pub(crate) fn characteristic_polynomial<K: Coefficients>(
    field: &K,
    mut rows: Rows<K>,
    control: &Control,
) -> Result<Vec<K::Element>> {
    to_hessenberg(field, &mut rows, control)?;
    // Expansion along its last column gives the polynomial of a leading block from earlier ones.
    let mut leading = vec![vec![field.one()]];
    for k in 0..rows.len() {
        let mut next = [&[field.zero()], &leading[k][..]].concat();
        let mut subdiagonal = field.one();
        for i in (0..=k).rev() {
            control.check()?;
            field.subtract_multiple(&mut next, &field.mul(&subdiagonal, &rows[i][k]), &leading[i]);
            if i > 0 {
                subdiagonal = field.mul(&subdiagonal, &rows[i][i - 1]);
            }
        }
        leading.push(next);
    }
    Ok(leading.swap_remove(rows.len()))
}
