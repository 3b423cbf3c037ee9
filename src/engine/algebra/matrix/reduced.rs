//! The reduced row echelon form and the null space of a matrix of constants.
//!
//! Both come from Gauss–Jordan elimination. Over QQ that runs modulo a prime and only finds the
//! pivots. The inverse of their minor then gives the other columns, and an exact check the proof.

use super::linear::gauss_jordan;
use crate::algebra::modular::{PRIME_BITS, random_modulus};
use crate::algebra::number::{IBig, lowest_terms};
use crate::algebra::univariate::integral::{clear_denominators, modulo};
use crate::algebra::{
    Coefficients, Integers, Matrix, Modulus, Monomial, Polynomial, Rational, Ring, Scalar, Term,
};
use crate::control::{Control, Error, Result};

/// The rows of a reduced row echelon form that are not zero.
struct ReducedRows {
    /// The column of the leading 1 of each row. They ascend.
    pivots: Vec<usize>,
    rows: Vec<Vec<Scalar>>,
}

impl Matrix {
    /// The reduced row echelon form, with its rows of zeros.
    pub fn rref(&self, control: &Control) -> Result<Self> {
        let (ring, reduced) = (self.ring(), self.reduced_rows(control)?);
        Self::try_from_fn(ring, self.height(), self.width(), |i, j| {
            control.check()?;
            Ok(reduced.rows.get(i).map_or_else(|| ring.zero(), |row| ring.constant(row[j].clone())))
        })
    }

    /// A basis of the v with A·v = 0, as elements of P^width. There is one for each column without
    /// a pivot, and it has 1 there and 0 in the other such columns.
    pub fn nullspace(&self, control: &Control) -> Result<Vec<Polynomial>> {
        let (ring, ReducedRows { pivots, rows }) = (self.ring(), self.reduced_rows(control)?);
        let (field, one) = (ring.field(), Monomial::one(ring.arity()));
        let term = |position, coefficient| Term { monomial: one.at(position), coefficient };
        let mut basis = Vec::new();
        for j in free_columns(&pivots, self.width()) {
            control.check()?;
            let bound = pivots.iter().zip(&rows).filter(|(_, row)| !row[j].is_zero());
            let bound = bound.map(|(&pivot, row)| term(pivot, field.neg(&row[j])));
            let terms = bound.chain([term(j, field.one())]).collect();
            basis.push(Polynomial::from_terms(ring, terms).normalized(control)?);
        }
        Ok(basis)
    }

    fn reduced_rows(&self, control: &Control) -> Result<ReducedRows> {
        let entries = self.to_scalars().ok_or_else(|| {
            Error::invalid("row reduction needs a matrix of constants, but a variable occurs in this one")
                .with_hint("syz(submodule(A)) gives the polynomial solutions of A*v = 0; to divide by the symbols, make them parameters, as in QQ(a, b)")
        })?;
        let (field, rows) = (self.ring().field(), entries.chunks(self.width().max(1)));
        field.mark_generic(control);
        if let Some(p) = field.word_prime() {
            let mut rows = Vec::from_iter(rows.map(|row| row.iter().map(Scalar::word).collect()));
            let (_, pivots) = gauss_jordan(&p, &mut rows, control)?;
            let scalars = |row: Vec<u64>| row.into_iter().map(Scalar::from_word).collect();
            return Ok(ReducedRows { pivots, rows: rows.into_iter().map(scalars).collect() });
        }
        if !field.reduces_modulo_primes() {
            let mut rows = Vec::from_iter(rows.map(<[Scalar]>::to_vec));
            let (_, pivots) = gauss_jordan(field, &mut rows, control)?;
            return Ok(ReducedRows { pivots, rows });
        }
        let cleared = |row: &[Scalar]| clear_denominators(row).0;
        let (rows, mut random) = (Vec::from_iter(rows.map(cleared)), control.random());
        loop {
            let p = random_modulus(PRIME_BITS, &mut random);
            if let Some(reduced) = with_pivots_modulo(p, &rows, self.ring(), control)? {
                return Ok(reduced);
            }
        }
    }
}

fn free_columns(pivots: &[usize], width: usize) -> impl Iterator<Item = usize> {
    (0..width).filter(|j| pivots.binary_search(j).is_err())
}

/// The form of a matrix of integers, unless its pivots are not those modulo p. They are the same if
/// each other column is a combination of the columns of the pivots to its left.
fn with_pivots_modulo(
    p: Modulus,
    rows: &[Vec<IBig>],
    ring: &Ring,
    control: &Control,
) -> Result<Option<ReducedRows>> {
    let mut residues = rows.iter().map(|row| modulo(row, p)).collect();
    let (origins, pivots) = gauss_jordan(&p, &mut residues, control)?;
    let (field, rank, width) = (ring.field(), pivots.len(), rows.first().map_or(0, Vec::len));
    let mut reduced = vec![vec![field.zero(); width]; rank];
    for (row, &pivot) in reduced.iter_mut().zip(&pivots) {
        row[pivot] = field.one();
    }
    if rank == width {
        return Ok(Some(ReducedRows { pivots, rows: reduced }));
    }
    let at_pivots = |row: &Vec<IBig>| Vec::from_iter(pivots.iter().map(|&j| row[j].clone()));
    let in_pivot_columns = Vec::from_iter(rows.iter().map(at_pivots));
    let minor = Matrix::from_fn(&ring.cover(), rank, rank, |i, j| {
        ring.cover().constant(Rational::from(in_pivot_columns[origins[i]][j].clone()).into())
    });
    let (inverse, _) = minor.scaled_inverse(control)?.expect("it is invertible modulo p");
    let inverse = inverse.to_scalars().expect("the inverse of constants is constant");
    let (inverse, denominator) = clear_denominators(&inverse);
    for j in free_columns(&pivots, width) {
        let column = Vec::from_iter(origins.iter().map(|&i| rows[i][j].clone()));
        let mut weights = Vec::new();
        for row in inverse.chunks(rank.max(1)) {
            control.check()?;
            weights.push(Integers.dot(row, &column));
        }
        let uses_later_pivot = pivots.iter().zip(&weights).any(|(&k, w)| k > j && !w.is_zero());
        if uses_later_pivot {
            return Ok(None);
        }
        for (row, in_pivots) in rows.iter().zip(&in_pivot_columns) {
            control.check()?;
            if Integers.dot(in_pivots, &weights) != &row[j] * &denominator {
                return Ok(None);
            }
        }
        for (row, weight) in reduced.iter_mut().zip(lowest_terms(weights, &denominator, control)?) {
            row[j] = weight.into();
        }
    }
    Ok(Some(ReducedRows { pivots, rows: reduced }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;

    #[test]
    fn a_prime_that_lowers_the_rank_or_moves_a_pivot_is_rejected() {
        let (ring, control) = (&Ring::scalars(Field::rationals()), &Control::default());
        for (rows, pivots) in [([[1, 1], [1, 8]], vec![0, 1]), ([[7, 1], [14, 2]], vec![0])] {
            let rows = rows.map(|row| row.map(IBig::from).to_vec());
            let modulo = |p| with_pivots_modulo(Modulus::new(p), &rows, ring, control).unwrap();
            assert!(modulo(7).is_none());
            assert_eq!(modulo(11).map(|reduced| reduced.pivots), Some(pivots));
        }
    }
}
