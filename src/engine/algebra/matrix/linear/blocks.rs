//! Products and reduced echelon forms over finite fields.
//!
//! The elimination reduces the upper half of the rows, clears its pivots from the lower half,
//! reduces that, and clears its pivots from the upper half. So nearly all its work is in products
//! of matrices. For a square matrix those take n³/3 multiplications, as Gauss's method does.

use super::binary;
use super::gauss::Rows;
use super::residues::Multiplier;
use crate::algebra::{Coefficients, Field, Modulus, Tabled};
use crate::control::{Arrange, Control, Result};

/// The rows of a reduced row echelon form that are not zero.
pub(in crate::algebra::matrix) struct Reduced<E> {
    /// The column of the leading 1 of each row. In a finished form they ascend.
    pub pivots: Vec<usize>,
    /// The other columns, ascending.
    pub free: Vec<usize>,
    /// The entries of each row in those.
    pub tails: Vec<Vec<E>>,
}

/// A reduced form, with the invertible minor of the given matrix in the columns of its pivots.
pub(in crate::algebra::matrix) struct Elimination<E> {
    pub form: Reduced<E>,
    /// The rows of that minor, ascending.
    pub origins: Vec<usize>,
    pub minor: E,
}

impl<E> Reduced<E> {
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// Whether the first columns hold all pivots, and are so many. For (A | B) with a square A of
    /// this size, the tails are then A⁻¹·B.
    pub fn begins_with_identity(&self, size: usize) -> bool {
        self.pivots.iter().copied().eq(0..size)
    }
}

pub(in crate::algebra::matrix) fn free_columns(pivots: &[usize], width: usize) -> Vec<usize> {
    let mut is_free = vec![true; width];
    pivots.iter().for_each(|&j| is_free[j] = false);
    (0..width).filter(|&j| is_free[j]).collect()
}

pub(in crate::algebra::matrix) fn in_columns<T: Clone>(
    rows: &[Vec<T>],
    columns: &[usize],
) -> Vec<Vec<T>> {
    rows.iter().map(|row| columns.iter().map(|&j| row[j].clone()).collect()).collect()
}

/// A form of a finite field, with its linear algebra.
pub(in crate::algebra::matrix) trait Blocks:
    Coefficients + Sized
{
    /// `target -= left · right`.
    fn subtract_product(
        &self,
        target: &mut Rows<Self>,
        left: &Rows<Self>,
        right: &Rows<Self>,
        control: &Control,
    ) -> Result<()> {
        let mut rows = target.iter_mut().zip(left);
        rows.try_for_each(|(row, factors)| subtract_rows(self, row, factors, right, control))
    }

    /// The rows of the form are in the order of their origins, and the minor lacks the sign that
    /// sorting them brings.
    fn unsorted(&self, rows: Rows<Self>, control: &Control) -> Result<Elimination<Self::Element>> {
        by_halves(self, rows, control)
    }

    fn product_of(
        &self,
        left: &Rows<Self>,
        right: &Rows<Self>,
        control: &Control,
    ) -> Result<Rows<Self>> {
        let mut rows = vec![vec![self.zero(); right.first().map_or(0, Vec::len)]; left.len()];
        self.subtract_product(&mut rows, left, right, control)?;
        rows.iter_mut().flatten().for_each(|entry| *entry = self.neg(entry));
        Ok(rows)
    }

    fn eliminate(&self, rows: Rows<Self>, control: &Control) -> Result<Elimination<Self::Element>> {
        let mut done = self.unsorted(rows, control)?;
        let Reduced { pivots, tails, .. } = &mut done.form;
        let mut sources = Vec::from_iter(0..pivots.len());
        sources.arrange_by_key(|&i| pivots[i]);
        *pivots = sources.iter().map(|&i| pivots[i]).collect();
        *tails = sources.iter().map(|&i| std::mem::take(&mut tails[i])).collect();
        for i in 0..sources.len() {
            while sources[i] != i {
                let source = sources[i];
                sources.swap(i, source);
                done.minor = self.neg(&done.minor);
            }
        }
        Ok(done)
    }

    /// The determinant of a square matrix.
    fn determinant(&self, rows: Rows<Self>, control: &Control) -> Result<Self::Element> {
        let done = self.eliminate(rows, control)?;
        Ok(if done.form.free.is_empty() { done.minor } else { self.zero() })
    }

    fn inverse_of(&self, mut rows: Rows<Self>, control: &Control) -> Result<Option<Rows<Self>>> {
        let size = rows.len();
        for (i, row) in rows.iter_mut().enumerate() {
            row.resize(2 * size, self.zero());
            row[size + i] = self.one();
        }
        let form = self.eliminate(rows, control)?.form;
        Ok(form.begins_with_identity(size).then_some(form.tails))
    }
}

fn subtract_rows<K: Coefficients>(
    field: &K,
    row: &mut [K::Element],
    factors: &[K::Element],
    right: &Rows<K>,
    control: &Control,
) -> Result<()> {
    let zero = field.zero();
    for (factor, other) in factors.iter().zip(right).filter(|(factor, _)| **factor != zero) {
        control.check()?;
        field.subtract_multiple(row, factor, other);
    }
    Ok(())
}

fn by_halves<K: Blocks>(
    field: &K,
    mut rows: Rows<K>,
    control: &Control,
) -> Result<Elimination<K::Element>> {
    control.check()?;
    let half = rows.len() / 2;
    if half == 0 {
        return Ok(of_one_row(field, rows.pop().unwrap_or_default()));
    }
    let lower = rows.split_off(half);
    let Elimination { form: top, mut origins, minor } = by_halves(field, rows, control)?;
    if top.free.is_empty() {
        return Ok(Elimination { form: top, origins, minor });
    }
    let cleared = |rows: Rows<K>, by: &Reduced<K::Element>| {
        if by.pivots.is_empty() {
            return Ok(rows);
        }
        let (mut rest, factors) = (in_columns(&rows, &by.free), in_columns(&rows, &by.pivots));
        drop(rows);
        field.subtract_product(&mut rest, &factors, &by.tails, control).map(|()| rest)
    };
    let below = by_halves(field, cleared(lower, &top)?, control)?;
    let Reduced { mut pivots, free, tails } = top;
    let mut tails = cleared(tails, &below.form)?;
    tails.extend(below.form.tails);
    pivots.extend(below.form.pivots.iter().map(|&j| free[j]));
    origins.extend(below.origins.iter().map(|i| half + i));
    let free = below.form.free.iter().map(|&j| free[j]).collect();
    let minor = field.mul(&minor, &below.minor);
    Ok(Elimination { form: Reduced { pivots, free, tails }, origins, minor })
}

fn of_one_row<K: Coefficients>(field: &K, mut row: Vec<K::Element>) -> Elimination<K::Element> {
    let (zero, mut free) = (field.zero(), Vec::from_iter(0..row.len()));
    let Some(pivot) = row.iter().position(|entry| *entry != zero) else {
        let form = Reduced { pivots: Vec::new(), free, tails: Vec::new() };
        return Elimination { form, origins: Vec::new(), minor: field.one() };
    };
    free.remove(pivot);
    let minor = row.remove(pivot);
    let scale = field.inv(&minor);
    row[pivot..].iter_mut().for_each(|entry| *entry = field.mul(entry, &scale));
    let form = Reduced { pivots: vec![pivot], free, tails: vec![row] };
    Elimination { form, origins: vec![0], minor }
}

impl Blocks for Field {}
impl Blocks for Tabled {}

/// Products need no prime.
impl Blocks for Modulus {
    fn subtract_product(
        &self,
        target: &mut Rows<Self>,
        left: &Rows<Self>,
        right: &Rows<Self>,
        control: &Control,
    ) -> Result<()> {
        /// A product with delayed reductions is about so many times as cheap as a single one.
        const GAIN: usize = 16;
        if self.get() == 2 {
            return binary::add_product(target, left, right, control);
        }
        let mut dense = Vec::new();
        for (row, factors) in target.iter_mut().zip(left) {
            if factors.iter().filter(|&&factor| factor != 0).count() <= 1 + factors.len() / GAIN {
                subtract_rows(self, row, factors, right, control)?;
            } else {
                dense.push((row, factors));
            }
        }
        if dense.is_empty() {
            return Ok(());
        }
        Multiplier::new(*self, right).subtract_from(&mut dense, control)
    }

    fn unsorted(&self, rows: Rows<Self>, control: &Control) -> Result<Elimination<u64>> {
        if self.get() != 2 {
            return by_halves(self, rows, control);
        }
        let done = binary::reduced(&rows, control)?;
        let (origins, pivots): (_, Vec<_>) = done.iter().map(|row| (row.origin, row.pivot)).unzip();
        let free = free_columns(&pivots, rows.first().map_or(0, Vec::len));
        drop(rows);
        let tails = done.iter().map(|row| row.entries(&free)).collect();
        Ok(Elimination { form: Reduced { pivots, free, tails }, origins, minor: 1 })
    }
}

#[cfg(test)]
mod tests {
    use super::super::gauss::{self, gauss_jordan};
    use super::super::residues::transposed;
    use super::*;
    use crate::control::Random;

    #[test]
    fn products_and_forms_agree_with_the_textbook() {
        let (mut random, control) = (Random::with_seed(1), &Control::default());
        for p in [2, 3, 32003, 536_870_909, 4_294_967_291, 9_223_372_036_854_775_783] {
            let field = &Modulus::new(p);
            for (height, inner, width, zeros) in
                [(1, 1, 1, 0), (9, 4, 3, 1), (70, 90, 70, 0), (45, 30, 80, 0), (40, 70, 50, 20)]
            {
                let mut entry = || match random.u32(..=zeros) {
                    0 if random.bool() => p - 1,
                    0 => random.u64(..p),
                    _ => 0,
                };
                let mut draw = |height, width| -> Rows<Modulus> {
                    (0..height).map(|_| (0..width).map(|_| entry()).collect()).collect()
                };
                let (left, right) = (draw(height, inner), draw(inner, width));
                let (a, columns) =
                    (field.product_of(&left, &right, control).unwrap(), transposed(&right));
                for (row, factors) in a.iter().zip(&left) {
                    assert!(columns.iter().map(|c| field.dot(factors, c)).eq(row.iter().copied()));
                }
                let Elimination { form, origins, minor } =
                    field.eliminate(a.clone(), control).unwrap();
                let mut expected = a.clone();
                assert_eq!(gauss_jordan(field, &mut expected, control).unwrap().1, form.pivots);
                assert_eq!(in_columns(&expected, &form.free), form.tails);
                let chosen = Vec::from_iter(origins.iter().map(|&i| a[i].clone()));
                let square = in_columns(&chosen, &form.pivots);
                assert_eq!(gauss::determinant(field, square, control), Ok(minor));
            }
        }
    }
}
