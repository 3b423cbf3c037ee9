//! The reduced row echelon form and the null space of a matrix of constants.

use super::linear::blocks::{Blocks, Reduced, free_columns, in_columns};
use super::linear::gauss::{encoded, gauss_jordan};
use super::linear::modular::Cleared;
use crate::algebra::{Coefficients, Column, Finite, Matrix, Polynomial, Scalar, with_fast_form};
use crate::control::{Control, Error, Result};

impl Matrix {
    /// The reduced row echelon form, with its rows of zeros.
    pub fn rref(&self, control: &Control) -> Result<Self> {
        let Reduced { pivots, free, tails } = self.reduced_rows(control)?;
        let (field, width) = (self.ring().field(), self.width());
        let mut entries = vec![field.zero(); self.height() * width];
        for ((row, pivot), tail) in entries.chunks_mut(width.max(1)).zip(pivots).zip(tails) {
            control.check()?;
            row[pivot] = field.one();
            free.iter().zip(tail).for_each(|(&j, entry)| row[j] = entry);
        }
        Ok(Self::of_constants(self.ring(), self.height(), width, entries))
    }

    /// A basis of the v with A·v = 0, as elements of P^width. There is one for each column without
    /// a pivot, and it has 1 there and 0 in the other such columns.
    pub fn nullspace(&self, control: &Control) -> Result<Vec<Polynomial>> {
        let Reduced { pivots, tails, .. } = self.reduced_rows(control)?;
        let (ring, field) = (self.ring(), self.ring().field());
        let mut basis = Vec::new();
        for (place, j) in free_columns(&pivots, self.width()).into_iter().enumerate() {
            control.check()?;
            let bound = pivots.iter().zip(&tails).filter(|(_, tail)| !tail[place].is_zero());
            let bound = bound.map(|(&pivot, tail)| (pivot, field.neg(&tail[place])));
            let (positions, entries): (Vec<_>, _) = bound.chain([(j, field.one())]).unzip();
            let column = Column::new(field, entries);
            let vector = Polynomial::from_exponents(ring, column, |i, _| positions[i]);
            basis.push(vector.normalized(control)?);
        }
        Ok(basis)
    }

    fn reduced_rows(&self, control: &Control) -> Result<Reduced<Scalar>> {
        let rows = self.constant_rows().ok_or_else(|| {
            Error::invalid("row reduction needs a matrix of constants, but a variable occurs in this one")
                .with_hint("syz(submodule(A)) gives the polynomial solutions of A*v = 0; to divide by the symbols, make them parameters, as in QQ(a, b)")
        })?;
        let field = self.ring().field();
        field.mark_generic(control);
        if field.is_finite() {
            return with_fast_form!(field, over => {
                let form = over.eliminate(encoded(over, &rows), control)?.form;
                let tails = form.tails.iter().map(|tail| over.decode_all(tail)).collect();
                Ok(Reduced { pivots: form.pivots, free: form.free, tails })
            });
        }
        if field.reduces_modulo_primes() {
            return Cleared::new(&rows, control)?.reduced(control);
        }
        let mut rows = Vec::from_iter(rows.into_iter().map(<[Scalar]>::to_vec));
        let (_, pivots) = gauss_jordan(field, &mut rows, control)?;
        let free = free_columns(&pivots, self.width());
        Ok(Reduced { tails: in_columns(&rows, &free), pivots, free })
    }
}
