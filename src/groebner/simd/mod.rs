//! The inner loops of linear algebra over GF(p), for two widths of coefficient.
//!
//! Entries are residues in [-p/2, p/2]. Sums of their products are reduced late: after each
//! batch of products a sum only moves towards zero by a fixed multiple of p, the *fold*, which is
//! at least as large as the batch. So a sum never exceeds the fold between two batches.

mod narrow;
mod wide;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(super) use narrow::Narrow;
pub(super) use wide::Wide;

use crate::algebra::{Coefficients, Modulus};
use std::fmt::Debug;
use std::ops::{Add, Neg};

/// The rows that one pass over a matrix reduces.
pub(super) const LANES: usize = 16;
/// The most rows in a batch.
pub(super) const BATCH: usize = 8;

/// The linear forms that one pass over a matrix evaluates.
pub(super) const FORMS: usize = 4;

/// Asks for a value to be brought into the cache.
#[inline(always)]
pub(super) fn prefetch<T>(_value: &T) {
    #[cfg(target_arch = "x86_64")]
    x86::prefetch(_value);
}

/// One column of [`LANES`] rows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub(super) struct Lanes<T>(pub [T; LANES]);

#[inline(always)]
fn folded<S: Copy + Default + Ord + Add<Output = S> + Neg<Output = S>>(sum: S, fold: S) -> S {
    sum + std::hint::select_unpredictable(sum < S::default(), fold, -fold)
}

pub(super) trait Arithmetic: Copy + Send + Sync + 'static {
    type Entry: Copy + Debug + Default + Eq + Send + Sync + Into<i64>;
    type Sum: Copy + Debug + Default + Eq + Send + Sync + From<Self::Entry>;

    fn new(p: Modulus) -> Self;

    fn modulus(&self) -> Modulus;

    fn entry(&self, residue: u64) -> Self::Entry;

    #[inline]
    fn residue(&self, entry: Self::Entry) -> u64 {
        let value: i64 = entry.into();
        (value + (value >> 63 & self.modulus().get() as i64)) as u64
    }

    /// How many rows [`Self::subtract`] takes at once.
    fn batch(&self) -> usize;

    fn reduce(&self, sum: Self::Sum) -> Self::Entry;

    /// `sum - a · b`, for one row by itself.
    fn minus_product(&self, sum: Self::Sum, a: Self::Entry, b: Self::Entry) -> Self::Sum;

    /// `-Σ row[k] · forms[columns[k]]`, for each form.
    fn evaluate(
        &self,
        forms: &[[Self::Entry; FORMS]],
        columns: &[u32],
        row: &[Self::Entry],
    ) -> [Self::Entry; FORMS];

    /// Leaves zeros, and returns the residues unless all are zero.
    fn take(&self, sums: &mut Lanes<Self::Sum>) -> Option<Lanes<Self::Entry>>;

    /// `sums[columns[k]] -= Σ rows[r][k] · factors[r]`, in every lane.
    fn subtract(
        &self,
        sums: &mut [Lanes<Self::Sum>],
        columns: &[u32],
        rows: &[&[Self::Entry]],
        factors: &[Lanes<Self::Entry>],
    );

    /// `row -= factor · other`, over the shorter of the two.
    fn subtract_row(&self, row: &mut [Self::Entry], factor: Self::Entry, other: &[Self::Entry]);

    /// Σ aᵢ bᵢ, over the shorter of the two.
    fn dot(&self, a: &[Self::Entry], b: &[Self::Entry]) -> u64;

    fn scaled(&self, row: &[Self::Entry], factor: u64) -> Vec<Self::Entry> {
        let mut product = vec![Self::Entry::default(); row.len()];
        self.subtract_row(&mut product, self.entry(self.modulus().negative(factor)), row);
        product
    }
}

/// GF(p) for dense polynomials in one variable, whose products are dot products.
pub(super) struct Vectorized<A>(pub A);

impl<A: Arithmetic> Coefficients for Vectorized<A> {
    type Element = A::Entry;

    fn integer(&self, n: i64) -> A::Entry {
        self.0.entry(self.0.modulus().of_signed(n))
    }
    fn add(&self, a: &A::Entry, b: &A::Entry) -> A::Entry {
        self.0.entry(self.0.modulus().sum(self.0.residue(*a), self.0.residue(*b)))
    }
    fn neg(&self, a: &A::Entry) -> A::Entry {
        self.0.entry(self.0.modulus().negative(self.0.residue(*a)))
    }
    fn mul(&self, a: &A::Entry, b: &A::Entry) -> A::Entry {
        self.0.entry(self.0.modulus().product(self.0.residue(*a), self.0.residue(*b)))
    }
    fn inv(&self, unit: &A::Entry) -> A::Entry {
        self.0.entry(self.0.modulus().inverse(self.0.residue(*unit)))
    }
    fn dot(&self, a: &[A::Entry], b: &[A::Entry]) -> A::Entry {
        self.0.entry(self.0.dot(a, b))
    }
    fn subtract_multiple(&self, row: &mut [A::Entry], factor: &A::Entry, other: &[A::Entry]) {
        self.0.subtract_row(row, *factor, other);
    }
}

/// Evaluates an expression with the type `$A` standing for the arithmetic that suits a prime.
macro_rules! by_width {
    ($p:expr, $A:ident => $body:expr) => {
        if $p.get() >> 32 == 0 {
            type $A = $crate::groebner::simd::Narrow;
            $body
        } else {
            type $A = $crate::groebner::simd::Wide;
            $body
        }
    };
}
pub(super) use by_width;

#[cfg(test)]
mod tests {
    use super::*;

    /// Half of the entries are extreme, to press on the bounds.
    fn agrees_with_plain_arithmetic<A: Arithmetic>(field: A) {
        let (p, mut random) = (field.modulus(), fastrand::Rng::with_seed(7));
        let mut draw =
            || field.entry(if random.bool() { p.get() / 2 } else { random.u64(..p.get()) });
        let times = |a, b| p.product(field.residue(a), field.residue(b));
        let (mut sums, mut expected) = (vec![Lanes::default(); 40], vec![[0; LANES]; 40]);
        let columns: Vec<u32> = (0..37).rev().collect();
        for count in (1..=field.batch()).cycle().take(60) {
            let rows: Vec<Vec<_>> =
                (0..count).map(|_| columns.iter().map(|_| draw()).collect()).collect();
            let factors: Vec<_> =
                (0..count).map(|_| Lanes(std::array::from_fn(|_| draw()))).collect();
            field.subtract(
                &mut sums,
                &columns,
                &rows.iter().map(Vec::as_slice).collect::<Vec<_>>(),
                &factors,
            );
            for (row, factor) in rows.iter().zip(&factors) {
                for (&column, &entry) in columns.iter().zip(row) {
                    for (total, &lane) in expected[column as usize].iter_mut().zip(&factor.0) {
                        *total = p.sum(*total, p.negative(times(entry, lane)));
                    }
                }
            }
            let (a, b, factor) = (&rows[0], &rows[count - 1], draw());
            assert_eq!(
                field.dot(a, b),
                a.iter().zip(b).fold(0, |total, (&x, &y)| p.sum(total, times(x, y)))
            );
            let forms: Vec<_> = columns.iter().map(|_| std::array::from_fn(|_| draw())).collect();
            for (i, value) in field.evaluate(&forms, &columns, a).into_iter().enumerate() {
                let terms = columns.iter().zip(a).map(|(&c, &x)| (forms[c as usize][i], x));
                let sum = terms
                    .clone()
                    .fold(Default::default(), |sum, (x, y)| field.minus_product(sum, x, y));
                let expected = terms.fold(0, |total, (x, y)| p.sum(total, p.negative(times(x, y))));
                assert_eq!(
                    [value, field.reduce(sum)].map(|entry| field.residue(entry)),
                    [expected; 2]
                );
            }
            let mut difference = a.clone();
            field.subtract_row(&mut difference, factor, b);
            for ((&d, &x), &y) in difference.iter().zip(a).zip(b) {
                assert_eq!(p.sum(field.residue(d), times(factor, y)), field.residue(x));
            }
        }
        let long = vec![field.entry(p.get() / 2); 150_000];
        assert_eq!(field.dot(&long, &long), p.product(times(long[0], long[0]), p.reduce(150_000)));
        for (column, expected) in sums.iter_mut().zip(expected) {
            let taken = field.take(column).map(|lanes| lanes.0.map(|entry| field.residue(entry)));
            assert_eq!(
                (taken, *column),
                ((expected != [0; LANES]).then_some(expected), Lanes::default())
            );
        }
    }

    #[test]
    fn every_instruction_set_of_this_machine_is_exact() {
        for p in [2, 3, 32003, 1_073_741_827, 2_147_483_647, 4_294_967_291] {
            Narrow::variants(Modulus::new(p)).for_each(agrees_with_plain_arithmetic);
        }
        for p in [4_294_967_311, (1 << 61) - 1, 9_223_372_036_854_775_783] {
            agrees_with_plain_arithmetic(Wide::new(Modulus::new(p)));
        }
    }
}
