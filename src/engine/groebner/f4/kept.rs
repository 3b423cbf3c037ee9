//! Random linear forms that outlast their matrix, while the rounds give no new elements.
//!
//! The last rounds of a run mostly confirm that all pairs reduce to zero, and have its largest
//! matrices. The values of the forms at a monomial stand for all the pivots below it. So a further
//! round needs pivots only for the monomials that are new, and no matrix has to be kept.

use super::divisors::Divisors;
use super::elements::Elements;
use super::pairs::Pairs;
use super::run::Round;
use super::screen::{Forms, confirmations};
use super::symbolic::{Builder, Built, Terms};
use crate::algebra::monomials::{Stop, Table};
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, FORMS};

pub(super) struct KeptForms<E> {
    monomials: Table,
    /// For each draw of forms, their values at these monomials.
    values: Vec<Vec<[E; FORMS]>>,
}

impl<E: Clone> KeptForms<E> {
    /// Forms that vanish on a matrix, and are enough for both halves of all pairs that are left.
    pub fn draw<A: Arithmetic<Entry = E>>(
        found: &Elements<A>,
        pairs: &Pairs,
        built: &Built,
        control: &Control,
    ) -> Result<Option<Self>> {
        let draws = confirmations(2 * pairs.len(), found.field.log2_size()).div_ceil(FORMS);
        let blank =
            Self { monomials: found.store.table.emptied(), values: vec![Vec::new(); draws] };
        blank.extended(found, built, control)
    }

    /// The round of the lowest degree, if the forms vanish on all its rows. `spare` lends its memory.
    pub fn confirm<A: Arithmetic<Entry = E>>(
        self,
        degree: u64,
        found: &Elements<A>,
        pairs: &Pairs,
        spare: &mut Vec<u32>,
        control: &Control,
    ) -> Result<Option<(Self, Round)>> {
        let store = &found.store;
        let divisors = Divisors::of_reducers(store, pairs.active.elements());
        let builder = Builder::new(store, Terms::All, control).reusing(std::mem::take(spare));
        let is_known = |m: &[u64]| self.monomials.find(m).is_some();
        let attempt = pairs.select(store, &divisors, control).and_then(|selection| {
            Ok((builder.beyond(is_known, &selection, &divisors)?, selection))
        });
        let (built, selection) = match attempt {
            Ok(done) => done,
            Err(Stop::Overflow) => return Ok(None),
            Err(Stop::Error(error)) => return Err(error),
        };
        let round = Round::new(degree, &selection, &built.matrix, Vec::new());
        let extended = self.extended(found, &built, control)?;
        *spare = built.matrix.lists;
        Ok(extended.map(|kept| (kept, round)))
    }

    /// The same forms on the columns of a matrix too, unless one of its rows has a value other
    /// than zero. Each monomial that they know is a free column there, or no column.
    fn extended<A: Arithmetic<Entry = E>>(
        mut self,
        Elements { field, tails, .. }: &Elements<A>,
        built: &Built,
        control: &Control,
    ) -> Result<Option<Self>> {
        let matrix = &built.matrix;
        let known = self.monomials.len();
        let words = self.monomials.words();
        let number = |m| control.check().map(|()| self.monomials.number(m) as usize);
        let numbers: Vec<usize> =
            built.monomials.chunks(words).map(number).collect::<Result<_>>()?;
        let rows = Vec::from_iter(0..matrix.rows.len());
        let mut random = control.random();
        for values in &mut self.values {
            let value = |&number: &usize| match values.get(number) {
                Some(value) => value.clone(),
                None => std::array::from_fn(|_| field.random(&mut random)),
            };
            let free = numbers[matrix.pivots.len()..].iter().map(value).collect();
            let forms = Forms::with_free((field, matrix, tails), free, control)?;
            if forms.directions(&rows, control)?.iter().any(Option::is_some) {
                return Ok(None);
            }
            let columns = forms.values.into_iter().zip(&numbers);
            values.extend(columns.filter(|(_, number)| **number >= known).map(|(value, _)| value));
        }
        Ok(Some(self))
    }
}
