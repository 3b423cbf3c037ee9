//! The reduction of Lenstra, Lenstra and Lovász, for a lattice whose short vectors are sought.
//!
//! Floating point only chooses the steps. The basis itself stays exact, and a vector is dropped
//! only after a proof in integers that no short vector needs it.
//!
//! Lenstra, Lenstra and Lovász, "Factoring polynomials with rational coefficients", 1982.

use crate::control::{Control, Result, TryVec};

/// Two vectors are swapped if that takes the square of the earlier projection below this share.
const LOVASZ: f64 = 0.9;
/// A little more than 1/2, so that rounding errors cannot undo a step.
const SIZE_REDUCED: f64 = 0.51;
/// The entries are kept as floats, for their vector instructions. Integers up to this are exact.
pub(crate) const LARGEST_ENTRY: f64 = (1u64 << 52) as f64;
/// The length of the vectors in a proof. Their dot products, and sums of those, fit 128 bits.
const PROOF_LENGTH: f64 = (1u64 << 54) as f64;

/// Linearly independent vectors of integers, none of whose entries passes [`LARGEST_ENTRY`].
#[derive(Clone)]
pub(crate) struct Lattice {
    pub basis: Vec<Vec<f64>>,
}

/// Four sums at a time, which the compiler may not arrange by itself.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let add = |sums: [f64; 4], (x, y): (&[f64; 4], &[f64; 4])| {
        std::array::from_fn(|i| sums[i] + x[i] * y[i])
    };
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(x, y)| x * y).sum();
    rest + a.iter().zip(b).fold([0.0; 4], add).iter().sum::<f64>()
}

fn subtract_multiple(row: &mut [f64], factor: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(a, b)| *a -= factor * b);
}

fn height(vector: &[f64]) -> f64 {
    vector.iter().fold(0.0, |most, c| c.abs().max(most))
}

impl Lattice {
    /// The vectors in the orthonormal basis of Gram and Schmidt: row i has i + 1 coordinates, and
    /// the last is the distance of vector i from the span of those before.
    fn triangle(&self, control: &Control) -> Result<Vec<Vec<f64>>> {
        let mut units: Vec<Vec<f64>> = Vec::new();
        let coordinates = |vector: &Vec<f64>| {
            control.check()?;
            let mut rest = vector.clone();
            let mut row = Vec::with_capacity(self.basis.len());
            for unit in &units {
                let along = dot(&rest, unit);
                subtract_multiple(&mut rest, along, unit);
                row.push(along);
            }
            let distance = dot(&rest, &rest).sqrt();
            row.push(distance);
            units.push(rest.iter().map(|c| c / distance).collect());
            Ok(row)
        };
        self.basis.iter().map(coordinates).try_vec()
    }

    /// Reduces the basis, and drops vectors from its end. Every vector of the lattice whose squared
    /// length is at most `bound` stays in it. Says `false` if the floats were too short, and then
    /// the basis is still one of the lattice.
    pub fn reduce(&mut self, bound: u64, control: &Control) -> Result<bool> {
        let mut triangle = self.triangle(control)?;
        let mut heights: Vec<f64> = self.basis.iter().map(|vector| height(vector)).collect();
        let mut k = 1;
        while k < self.basis.len() {
            control.check()?;
            if !self.size_reduce(&mut triangle, &mut heights, k) {
                return Ok(false);
            }
            let [along, across] = [triangle[k][k - 1], triangle[k][k]];
            if along * along + across * across < LOVASZ * triangle[k - 1][k - 1].powi(2) {
                self.basis.swap(k - 1, k);
                heights.swap(k - 1, k);
                swap_and_rotate(&mut triangle[k - 1..]);
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
        if triangle.last().is_some_and(|row| row[row.len() - 1].powi(2) > bound as f64) {
            let needless = self.count_needless(bound, control)?;
            self.basis.truncate(self.basis.len() - needless);
        }
        Ok(true)
    }

    /// Subtracts earlier vectors from vector k, unless an entry could become inexact. `heights`
    /// bounds the entries of each vector.
    fn size_reduce(&mut self, triangle: &mut [Vec<f64>], heights: &mut [f64], k: usize) -> bool {
        let (rows, row) = triangle.split_at_mut(k);
        let (vectors, vector) = self.basis.split_at_mut(k);
        for j in (0..k).rev() {
            if row[0][j].abs() <= SIZE_REDUCED * rows[j][j].abs() {
                continue;
            }
            let factor = (row[0][j] / rows[j][j]).round();
            let fits = |heights: &[f64]| heights[k] + factor.abs() * heights[j] <= LARGEST_ENTRY;
            if !fits(heights) {
                heights[j] = height(&vectors[j]);
                heights[k] = height(&vector[0]);
                if !fits(heights) {
                    return false;
                }
            }
            heights[k] += factor.abs() * heights[j];
            subtract_multiple(&mut vector[0], factor, &vectors[j]);
            subtract_multiple(&mut row[0], factor, &rows[j]);
        }
        true
    }

    /// How many vectors at the end are each proven to have a squared distance above `bound` from
    /// the span of those before. A combination that takes one of them is at least that long.
    ///
    /// A triangular matrix X of integers makes the vectors nearly orthogonal, and multiplies the
    /// distance of vector i by Xᵢᵢ. No squared distance is below the least eigenvalue of the new
    /// Gram matrix, which Gershgorin's discs bound.
    fn count_needless(&self, bound: u64, control: &Control) -> Result<usize> {
        let column = |j: usize| self.basis.iter().map(|vector| vector[j] as i64).collect();
        let columns: Vec<Vec<i64>> = (0..self.basis[0].len()).map(column).collect();
        let mut inverse: Vec<Vec<f64>> = Vec::new();
        let mut scales = Vec::new();
        let mut orthogonal: Vec<Vec<i64>> = Vec::new();
        for (i, row) in self.triangle(control)?.iter().enumerate() {
            control.check()?;
            let mut combination = vec![0.0; i + 1];
            combination[i] = PROOF_LENGTH / row[i];
            for (along, earlier) in row.iter().zip(&inverse) {
                subtract_multiple(&mut combination, along / row[i], earlier);
            }
            let integers: Vec<i64> = combination.iter().map(|&c| c as i64).collect();
            let entry = |column: &Vec<i64>| {
                let entry = exact_dot(&integers, column)?;
                (entry.unsigned_abs() <= 2 * PROOF_LENGTH as u128).then_some(entry as i64)
            };
            let Some(vector) = columns.iter().map(entry).collect() else { return Ok(0) };
            orthogonal.push(vector);
            scales.push(i128::from(integers[i]));
            inverse.push(combination);
        }
        let least = least_eigenvalue(&orthogonal, control)?.unwrap_or(0);
        let is_far = |scale: &&i128| scale.pow(2).saturating_mul(bound.into()) < least;
        Ok(scales.iter().rev().take_while(is_far).count())
    }
}

/// Swaps the first two rows, and restores the triangle by a rotation of two coordinates.
fn swap_and_rotate(rows: &mut [Vec<f64>]) {
    let k = rows[0].len();
    rows[0].push(0.0);
    rows.swap(0, 1);
    let length = (rows[0][k - 1].powi(2) + rows[0][k].powi(2)).sqrt();
    let [cosine, sine] = [rows[0][k - 1] / length, rows[0][k] / length];
    for row in &mut *rows {
        let [x, y] = [row[k - 1], row[k]];
        row[k - 1] = cosine * x + sine * y;
        row[k] = cosine * y - sine * x;
    }
    rows[0].pop();
}

/// `None` after an overflow.
fn exact_dot(a: &[i64], b: &[i64]) -> Option<i128> {
    a.iter().zip(b).try_fold(0i128, |sum, (&x, &y)| sum.checked_add(i128::from(x) * i128::from(y)))
}

/// A lower bound on the eigenvalues of the Gram matrix, unless a sum overflows.
fn least_eigenvalue(vectors: &[Vec<i64>], control: &Control) -> Result<Option<i128>> {
    let mut margins: Vec<i128> = Vec::new();
    for (i, vector) in vectors.iter().enumerate() {
        control.check()?;
        let products = vectors[..=i].iter().map(|other| exact_dot(vector, other)?.checked_abs());
        let Some(products) = products.collect::<Option<Vec<_>>>() else { return Ok(None) };
        margins.push(products[i]);
        for (j, &product) in products[..i].iter().enumerate() {
            margins[i] = margins[i].saturating_sub(product);
            margins[j] = margins[j].saturating_sub(product);
        }
    }
    Ok(margins.into_iter().min())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    /// The lattice is spanned by orthogonal vectors of the lengths 100, 101, …, 111, in disguise.
    #[test]
    fn exactly_the_vectors_beyond_the_bound_are_dropped() {
        let mut random = Random::with_seed(1);
        let size = 12;
        let axis = |i| (0..size).map(|j| if i == j { 100.0 + i as f64 } else { 0.0 }).collect();
        let mut basis: Vec<Vec<f64>> = (0..size).map(axis).collect();
        for _ in 0..150 {
            let i = random.usize(..size);
            let other = basis[(i + random.usize(1..size)) % size].clone();
            subtract_multiple(&mut basis[i], random.i8(-2..=2).into(), &other);
        }
        let control = &Control::default();
        let mut lattice = Lattice { basis };
        assert_eq!(lattice.reduce(111 * 111, control), Ok(true));
        lattice.basis.sort_by(|a, b| height(a).total_cmp(&height(b)));
        let lengths = lattice.basis.iter().map(|vector| dot(vector, vector));
        assert!(lengths.eq((100..112).map(|n| f64::from(n * n))));
        assert_eq!(lattice.count_needless(105 * 105, control), Ok(6));
        assert_eq!(lattice.count_needless(105 * 105 - 1, control), Ok(7));
    }
}
