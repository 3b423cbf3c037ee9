//! Random linear forms that outlast their matrix, while the rounds give no new elements.
//!
//! The last rounds of a run mostly confirm that all pairs reduce to zero, and have its largest
//! matrices. The values of the forms at a monomial stand for all the pivots below it. So a further
//! round needs pivots only for the monomials that are new, and no matrix has to be kept.

use super::divisors::Divisors;
use super::elements::Elements;
use super::pairs::Pairs;
use super::run::Round;
use super::screen::{Forms, Verdict, confirmations};
use super::selection::Selection;
use super::store::Store;
use super::symbolic::{Extent, LabelledMatrix, MatrixBuilder};
use crate::algebra::monomials::{Packed, Stop, Table};
use crate::control::{Control, Result, TryVec};
use crate::groebner::simd::{Arithmetic, FORMS};

pub(super) struct KeptForms<E> {
    monomials: Table,
    /// For each draw of forms, their values at these monomials.
    values: Vec<Vec<[E; FORMS]>>,
}

/// The rows of the lowest degree, and their matrix without pivots for the known monomials.
fn matrix_beyond(
    known: &Table,
    store: &Store,
    pairs: &Pairs,
    spare: Vec<u32>,
    control: &Control,
) -> Packed<(Selection, LabelledMatrix)> {
    let divisors = Divisors::of_reducers(store, pairs.active.elements());
    let builder = MatrixBuilder::new(store, Extent::Whole, control).reusing(spare);
    let selection = pairs.select(store, &divisors, control)?;
    let built = builder.beyond(known, &selection, &divisors)?;
    Ok((selection, built))
}

/// The number in a table of the monomial of each column. New monomials are added in that order.
fn numbers_in(table: &mut Table, built: &LabelledMatrix, control: &Control) -> Result<Vec<usize>> {
    let monomials = built.monomials.chunks(table.words());
    monomials.map(|m| control.check().map(|()| table.number(m) as usize)).try_vec()
}

impl<E: Clone> KeptForms<E> {
    /// Draws forms that vanish on a matrix, enough to screen both halves of all remaining pairs.
    pub fn draw<A: Arithmetic<Entry = E>>(
        found: &Elements<A>,
        pairs: &Pairs,
        built: &LabelledMatrix,
        control: &Control,
    ) -> Result<Option<Self>> {
        let draws = confirmations(2 * pairs.len(), found.field.log2_size()).div_ceil(FORMS);
        let blank =
            Self { monomials: found.store.table.emptied(), values: vec![Vec::new(); draws] };
        blank.extended(found, built, control)
    }

    /// Screens the rows of the lowest degree. If the forms vanish on all, returns the extended
    /// forms and the round, which gave nothing. The matrix borrows the memory of `spare`.
    pub fn confirm<A: Arithmetic<Entry = E>>(
        self,
        degree: u64,
        found: &Elements<A>,
        pairs: &Pairs,
        spare: &mut Vec<u32>,
        control: &Control,
    ) -> Result<Option<(Self, Round)>> {
        let lists = std::mem::take(spare);
        let attempt = matrix_beyond(&self.monomials, &found.store, pairs, lists, control);
        let (selection, built) = match attempt {
            Ok(done) => done,
            Err(Stop::Overflow) => return Ok(None),
            Err(Stop::Error(error)) => return Err(error),
        };
        let round = Round::new(degree, &selection, &built.matrix);
        let extended = self.extended(found, &built, control)?;
        *spare = built.matrix.lists;
        Ok(extended.map(|kept| (kept, round)))
    }

    /// Extends the forms to the columns of a matrix so that they vanish on its pivots. Returns
    /// `None` unless they vanish on its other rows too. No known monomial may have a pivot there.
    fn extended<A: Arithmetic<Entry = E>>(
        mut self,
        Elements { field, tails, .. }: &Elements<A>,
        built: &LabelledMatrix,
        control: &Control,
    ) -> Result<Option<Self>> {
        let matrix = &built.matrix;
        let known = self.monomials.len();
        let numbers = numbers_in(&mut self.monomials, built, control)?;
        let rows = Vec::from_iter(0..matrix.rows.len());
        let mut random = control.random();
        for values in &mut self.values {
            let value = |&number: &usize| match values.get(number) {
                Some(value) => value.clone(),
                None => std::array::from_fn(|_| field.random(&mut random)),
            };
            let free = numbers[matrix.pivots.len()..].iter().map(value).collect();
            let forms = Forms::with_free((field, matrix, tails), free, control)?;
            if forms.verdicts(&rows, control)?.contains(&Verdict::New) {
                return Ok(None);
            }
            let columns = forms.values.into_iter().zip(&numbers);
            values.extend(columns.filter(|(_, number)| **number >= known).map(|(value, _)| value));
            debug_assert_eq!(values.len(), self.monomials.len());
        }
        Ok(Some(self))
    }
}
