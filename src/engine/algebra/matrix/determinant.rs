//! Determinants: by elimination, by expansion, or from values at points modulo primes.

use super::interpolation::{INVERSE_STEPS, Interpolation, Pattern};
use super::linear::blocks::Blocks;
use super::linear::fraction_free::{Entries, OPERATION_WORK, bareiss};
use super::linear::gauss;
use super::linear::modular::Cleared;
use crate::algebra::{Field, Finite, Modulus, Polynomial, Ring, Scalar, Sum, with_fast_form};
use crate::control::{Control, Result};

/// Expansion keeps a minor for each set of columns, so it is for matrices up to this size.
pub(crate) const LARGEST_EXPANSION: usize = 12;
/// Up to this size an expansion makes fewer products than the elimination at one point.
const ALWAYS_EXPANDED: usize = 2;

/// A matrix of this size whose rows are all given.
struct Square(usize);

impl Pattern for Square {
    fn copies(&self, _: usize) -> usize {
        1
    }

    /// A term of the determinant takes one entry from each row and each column.
    fn weight_bound(&self, weights: &[Vec<Option<i128>>]) -> i128 {
        let by_rows: i128 = weights.iter().filter_map(|row| *row.iter().max()?).sum();
        by_rows.min((0..self.0).filter_map(|j| weights.iter().map(|row| row[j]).max()?).sum())
    }

    fn steps(&self) -> usize {
        self.0.pow(3) / 3 + INVERSE_STEPS * self.0
    }

    fn determinant(&self, p: Modulus, rows: Vec<Vec<u64>>, control: &Control) -> Result<u64> {
        gauss::determinant(&p, rows, control)
    }
}

fn interpolation(ring: &Ring, rows: &[Vec<Polynomial>]) -> Option<Interpolation> {
    (rows.len() > ALWAYS_EXPANDED)
        .then(|| Interpolation::new(ring, rows, Box::new(Square(rows.len()))))?
}

/// The determinant of constants, if their field has a method that suits them.
pub(super) fn of_constants(
    field: &Field,
    rows: &[&[Scalar]],
    control: &Control,
) -> Result<Option<Scalar>> {
    /// The size from which elimination by blocks repays its allocations.
    const BY_BLOCKS: usize = 24;
    /// The size from which primes beat exact divisions, and the bits for each row up to which they do.
    const BY_PRIMES: (usize, usize) = (5, 256);
    if field.is_finite() {
        return Ok(Some(with_fast_form!(field, over => {
            let rows = gauss::encoded(over, rows);
            over.decode(&match rows.len() {
                ..BY_BLOCKS => gauss::determinant(over, rows, control)?,
                _ => over.determinant(rows, control)?,
            })
        })));
    }
    if !field.reduces_modulo_primes() || rows.len() < BY_PRIMES.0 {
        return Ok(None);
    }
    let cleared = Cleared::new(rows, control)?;
    (cleared.bits() <= BY_PRIMES.1 * rows.len()).then(|| cleared.determinant(control)).transpose()
}

/// The determinant of a square matrix over a polynomial ring.
pub(super) fn determinant(ring: &Ring, rows: Entries, control: &Control) -> Result<Polynomial> {
    let constants = rows.iter().map(|row| row.iter().map(Polynomial::as_constant).collect());
    let constants: Option<Vec<Vec<_>>> = constants.collect();
    let is_symbolic = constants.is_none();
    if let Some(constants) = constants
        && let constants = Vec::from_iter(constants.iter().map(Vec::as_slice))
        && let Some(value) = of_constants(ring.field(), &constants, control)?
    {
        return Ok(ring.constant(value));
    }
    let exact = if is_symbolic && rows.len() <= LARGEST_EXPANSION { laplace } else { bareiss };
    let Some(interpolation) = interpolation(ring, &rows) else {
        return exact(ring, rows, control);
    };
    let allowance = interpolation.allowance();
    match control.try_within_work(allowance, |control| exact(ring, rows.clone(), control))? {
        Some(determinant) => Ok(determinant),
        None => interpolation.determinant(control),
    }
}

/// Expansion along the rows, each minor once: it never builds a polynomial only to divide it.
pub(crate) fn laplace(ring: &Ring, rows: Entries, control: &Control) -> Result<Polynomial> {
    let opposites: Vec<Vec<_>> =
        rows.iter().map(|row| row.iter().map(Polynomial::neg).collect()).collect();
    let mut minors = vec![ring.one()];
    for columns in 1..1usize << rows.len() {
        let i = columns.count_ones() as usize - 1;
        let mut sum = Sum::new(ring, control);
        for (place, j) in (0..rows.len()).rev().filter(|j| columns >> j & 1 == 1).enumerate() {
            control.spend(OPERATION_WORK)?;
            let signed = if place % 2 == 0 { &rows[i][j] } else { &opposites[i][j] };
            sum.add_product(signed, &minors[columns ^ (1 << j)])?;
        }
        minors.push(sum.finish()?);
    }
    Ok(minors.swap_remove(minors.len() - 1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::testing::{Shape, rings};
    use crate::control::Random;

    #[test]
    fn all_methods_agree() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        let mut interpolated = 0;
        for ring in rings() {
            for (size, variables, bits) in
                [(0, 1, 3), (1, 2, 3), (4, 3, 3), (3, 1, 200), (6, 0, 40)]
            {
                let mut entry = || {
                    Shape { terms: random.usize(..4), variables, exponent: 2, bits, rank: 1 }
                        .draw(&ring, &mut random)
                };
                let rows: Vec<Vec<_>> =
                    (0..size).map(|_| (0..size).map(|_| entry()).collect()).collect();
                let expected = laplace(&ring, rows.clone(), control);
                assert_eq!(bareiss(&ring, rows.clone(), control), expected, "{ring}");
                if let Some(interpolation) = interpolation(&ring, &rows) {
                    assert_eq!(interpolation.determinant(control), expected, "{ring}");
                    interpolated += 1;
                }
                assert_eq!(determinant(&ring, rows, control), expected, "{ring}");
            }
        }
        assert!(interpolated > 20);
    }
}
