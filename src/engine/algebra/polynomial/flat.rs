//! Terms as two flat arrays: one of packed monomials and one of coefficients.

use crate::algebra::monomials::{Packing, Width};
use crate::algebra::{Column, Field, Order};
use crate::control::{Control, Result};
use std::borrow::Cow;
use std::cmp::Ordering;

/// A list of monomials, packed for some order.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Monomials {
    pub width: Width,
    pub words: Vec<u64>,
}

impl Monomials {
    /// Packs `count` monomials, as narrowly as they and `width` allow. `each` writes the exponents
    /// of one and returns its position; after an overflow it is asked again.
    pub fn pack(
        order: &Order,
        mut width: Width,
        count: usize,
        mut each: impl FnMut(usize, &mut [u32]) -> usize,
    ) -> Self {
        loop {
            let packing = order.packing(width);
            let mut exponents = vec![0; packing.variables()];
            let mut words = vec![0; count * packing.words()];
            let written =
                words.chunks_exact_mut(packing.words()).enumerate().try_for_each(|(i, m)| {
                    let position = each(i, &mut exponents);
                    packing.write(&exponents, position, m)
                });
            match written {
                Ok(()) => return Self { width: packing.width, words },
                Err(wider) => width = wider,
            }
        }
    }

    /// The words in a packing of the same order that has room for them.
    pub fn words_in(&self, order: &Order, packing: &Packing) -> Cow<'_, [u64]> {
        if self.width == packing.width {
            return Cow::Borrowed(&self.words);
        }
        let narrow = order.packing(self.width);
        let each = |i: usize, exponents: &mut [u32]| {
            let m = &self.words[i * narrow.words()..][..narrow.words()];
            exponents.iter_mut().zip(narrow.exponents(m)).for_each(|(to, e)| *to = e);
            narrow.position(m)
        };
        let repacked = Self::pack(order, packing.width, self.words.len() / narrow.words(), each);
        assert_eq!(repacked.width, packing.width, "the caller chose a packing with room");
        Cow::Owned(repacked.words)
    }
}

/// Sets the bits that are set in any of these monomials. Each field of `union` is then at least that
/// of every monomial.
pub(super) fn add_bits(union: &mut [u64], words: &[u64]) {
    if let [all] = union {
        *all = words.iter().fold(*all, |all, word| all | word);
        return;
    }
    for m in words.chunks_exact(union.len()) {
        union.iter_mut().zip(m).for_each(|(all, word)| *all |= word);
    }
}

/// Terms in any order. Monomials may repeat, and coefficients may be zero.
pub(super) struct Unsorted<'a> {
    pub packing: &'a Packing,
    pub words: Vec<u64>,
    pub coefficients: Column,
}

/// The place of a term, behind the word that mostly decides its rank.
type Key = (u64, u32);

impl Unsorted<'_> {
    fn monomial(&self, place: u32) -> &[u64] {
        &self.words[place as usize * self.packing.words()..][..self.packing.words()]
    }

    #[inline]
    fn descending(&self, a: &Key, b: &Key) -> Ordering {
        b.0.cmp(&a.0).then_with(|| self.packing.compare(self.monomial(b.1), self.monomial(a.1)))
    }

    /// The keys, unless the monomials descend strictly already.
    fn keys(&self) -> Option<Vec<Key>> {
        let monomials = self.words.chunks_exact(self.packing.words());
        let is_sorted = monomials.clone().is_sorted_by(|a, b| self.packing.compare(a, b).is_gt());
        (!is_sorted).then(|| monomials.map(|m| self.packing.head(m)).zip(0..).collect())
    }

    /// The terms of the sum, descending. The sort merges runs, so a sum of few polynomials takes
    /// linear time.
    pub fn collect(self, field: &Field) -> (Monomials, Column) {
        let mut keys = self.keys();
        if let Some(keys) = &mut keys {
            keys.sort_by(|a, b| self.descending(a, b));
        }
        self.combine(keys, field)
    }

    /// [`Self::collect`] for terms in no order at all, whose sort may have to be interrupted.
    pub fn try_collect(self, field: &Field, control: &Control) -> Result<(Monomials, Column)> {
        let mut keys = self.keys();
        if let Some(keys) = &mut keys {
            control.sort(keys, |a, b| self.descending(a, b))?;
        }
        Ok(self.combine(keys, field))
    }

    fn combine(mut self, keys: Option<Vec<Key>>, field: &Field) -> (Monomials, Column) {
        let size = self.packing.words();
        if let Some(keys) = keys {
            let places: Vec<u32> = keys.into_iter().map(|(_, place)| place).collect();
            let mut groups = Vec::with_capacity(places.len());
            let mut words = Vec::with_capacity(self.words.len());
            for group in places.chunk_by(|&a, &b| self.monomial(a).iter().eq(self.monomial(b))) {
                words.extend(self.monomial(group[0]).iter().copied());
                groups.push(group.len() as u32);
            }
            let mut rest = &places[..];
            let groups = groups.iter().filter_map(|&length| rest.split_off(..length as usize));
            self.coefficients = self.coefficients.sums(field, groups);
            self.words = words;
        }
        let count = self.coefficients.len();
        if let Some(first) = (0..count).find(|&i| self.coefficients.is_zero(i)) {
            let mut kept = first;
            for i in (first..count).filter(|&i| !self.coefficients.is_zero(i)) {
                self.words.copy_within(i * size..(i + 1) * size, kept * size);
                kept += 1;
            }
            self.words.truncate(kept * size);
            self.coefficients.remove_zeros();
        }
        self.words.shrink_to_fit();
        (Monomials { width: self.packing.width, words: self.words }, self.coefficients)
    }
}
