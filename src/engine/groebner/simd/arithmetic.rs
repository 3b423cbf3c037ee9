//! What F4 and FGLM ask of a finite field.

use crate::algebra::{Coefficients, Scalar};
use crate::control::Random;
use std::fmt::Debug;
use std::hash::Hash;

/// The rows that one pass over a matrix reduces: two vectors of 64-bit sums in AVX-512.
pub(in crate::groebner) const LANES: usize = 16;
/// The most pivot rows that are subtracted together, with one load and store of each sum.
pub(in crate::groebner) const BATCH: usize = 8;
/// The linear forms that one pass over a matrix evaluates: one vector of 64-bit sums in AVX2.
pub(in crate::groebner) const FORMS: usize = 4;

/// One column of [`LANES`] rows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub(in crate::groebner) struct Lanes<T>(pub [T; LANES]);

/// Whether an entry is zero, or a sum is still empty.
#[inline(always)]
pub(in crate::groebner) fn is_zero<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A finite field, with its elements in the form that suits matrices.
///
/// The loops over rows have default bodies, which an arithmetic replaces only for speed.
pub(in crate::groebner) trait Arithmetic:
    Coefficients<Element = <Self as Arithmetic>::Entry> + Clone + Send + Sync + 'static
{
    /// An element of the field. The default is zero, and zero has no other form.
    type Entry: Clone + Debug + Default + Eq + Hash + Send + Sync;
    /// A sum of products whose reduction is put off. The default is the empty sum.
    type Sum: Clone + Debug + Default + Eq + Send + Sync;

    fn entry(&self, scalar: &Scalar) -> Self::Entry;

    fn scalar(&self, entry: &Self::Entry) -> Scalar;

    /// A uniformly random element.
    fn random(&self, random: &mut Random) -> Self::Entry;

    /// The binary logarithm of the number of elements.
    fn log2_size(&self) -> f64;

    /// The sum of this entry alone.
    fn to_sum(&self, entry: &Self::Entry) -> Self::Sum;

    /// The value of a sum.
    fn reduce(&self, sum: Self::Sum) -> Self::Entry;

    /// `sum -= a · b`.
    fn minus_product(&self, sum: &mut Self::Sum, a: &Self::Entry, b: &Self::Entry);

    /// How many rows [`Self::subtract`] takes at once, at most [`BATCH`].
    fn batch(&self) -> usize {
        BATCH
    }

    /// `-Σ row[k] · forms[columns[k]]`, for each form.
    fn evaluate(
        &self,
        forms: &[[Self::Entry; FORMS]],
        columns: &[u32],
        row: &[Self::Entry],
    ) -> [Self::Entry; FORMS] {
        let mut sums: [Self::Sum; FORMS] = Default::default();
        for (&column, entry) in columns.iter().zip(row) {
            for (sum, value) in sums.iter_mut().zip(&forms[column as usize]) {
                self.minus_product(sum, entry, value);
            }
        }
        sums.map(|sum| self.reduce(sum))
    }

    /// Empties the sums, and returns their values unless all are zero.
    fn take(&self, sums: &mut Lanes<Self::Sum>) -> Option<Lanes<Self::Entry>> {
        if sums.0.iter().all(is_zero) {
            return None;
        }
        let value = |sum| if is_zero(&sum) { Self::Entry::default() } else { self.reduce(sum) };
        let entries = std::mem::take(sums).0.map(value);
        (!entries.iter().all(is_zero)).then_some(Lanes(entries))
    }

    /// `sums[columns[k]] -= Σ rows[r][k] · factors[r]`, in every lane.
    fn subtract(
        &self,
        sums: &mut [Lanes<Self::Sum>],
        columns: &[u32],
        rows: &[&[Self::Entry]],
        factors: &[Lanes<Self::Entry>],
    ) {
        for (k, &column) in columns.iter().enumerate() {
            let lanes = &mut sums[column as usize].0;
            for (row, factors) in rows.iter().zip(factors).filter(|(row, _)| !is_zero(&row[k])) {
                for (sum, factor) in lanes.iter_mut().zip(&factors.0) {
                    self.minus_product(sum, &row[k], factor);
                }
            }
        }
    }

    /// `row -= factor · other`, over the shorter of the two.
    fn subtract_row(&self, row: &mut [Self::Entry], factor: &Self::Entry, other: &[Self::Entry]) {
        for (entry, by) in row.iter_mut().zip(other).filter(|(_, by)| !is_zero(*by)) {
            let mut sum = self.to_sum(entry);
            self.minus_product(&mut sum, factor, by);
            *entry = self.reduce(sum);
        }
    }

    /// `factor · row`.
    fn scaled(&self, row: &[Self::Entry], factor: &Self::Entry) -> Vec<Self::Entry> {
        let mut product = vec![Self::Entry::default(); row.len()];
        self.subtract_row(&mut product, &self.neg(factor), row);
        product
    }
}
