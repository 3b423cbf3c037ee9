//! Symbolic preprocessing that follows the numbers.
//!
//! With sparse rows many monomials that a lead divides cancel before their turn comes. Their
//! reducers are never used, yet they bring in ever more monomials. So a few random combinations of
//! the rows are reduced while the matrix is built, and a monomial that cancels in all of them gets
//! no reducer. Chance only costs time: the caller checks that no such monomial is left at the end.

use super::matrix::MatrixRow;
use super::store::Tails;
use crate::algebra::monomials::{Packing, Table};
use crate::control::Random;
use crate::groebner::simd::{Arithmetic, Lanes};

/// The slot for the coefficients of the monomials that no lead divides. It is never read.
const UNUSED: u32 = 0;

/// A monomial whose turn has not come yet.
#[derive(Clone, Copy)]
struct Waiting {
    /// The beginning of its words, which mostly decides a comparison.
    key: u128,
    monomial: u32,
    reducer: u32,
}

pub(super) struct Turn<E> {
    pub monomial: u32,
    pub reducer: u32,
    /// The coefficients of the monomial, unless all are zero.
    pub factors: Option<Lanes<E>>,
}

/// What is left of the combinations, one to a lane.
pub(super) struct Guide<'a, A: Arithmetic> {
    field: &'a A,
    tails: &'a Tails<A::Entry>,
    packing: &'a Packing,
    random: Random,
    /// A heap with the greatest monomial on top.
    heap: Vec<Waiting>,
    /// For each monomial of the matrix, where its coefficients are.
    slot_of: Vec<u32>,
    sums: Vec<Lanes<A::Sum>>,
    vacant: Vec<u32>,
    slots: Vec<u32>,
    entries: Vec<A::Entry>,
}

impl<'a, A: Arithmetic> Guide<'a, A> {
    pub fn new(
        field: &'a A,
        tails: &'a Tails<A::Entry>,
        packing: &'a Packing,
        random: Random,
    ) -> Self {
        let (heap, slot_of, vacant, slots, entries) = Default::default();
        let sums = vec![Lanes::default()];
        Self { field, tails, packing, random, heap, slot_of, sums, vacant, slots, entries }
    }

    fn precedes(&self, a: Waiting, b: Waiting, table: &Table) -> bool {
        let in_full = || self.packing.compare(table.get(a.monomial), table.get(b.monomial));
        a.key.cmp(&b.key).then_with(in_full).is_gt()
    }

    /// Moves a monomial up from a hole in the heap to its place.
    fn rise(&mut self, mut hole: usize, own: Waiting, table: &Table) {
        while hole > 0 && self.precedes(own, self.heap[(hole - 1) / 2], table) {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = own;
    }

    fn pop(&mut self, table: &Table) -> Option<Waiting> {
        let last = self.heap.pop()?;
        let Some(&top) = self.heap.first() else { return Some(last) };
        let mut hole = 0;
        while let Some(&left) = self.heap.get(2 * hole + 1) {
            let right =
                self.heap.get(2 * hole + 2).filter(|&&right| self.precedes(right, left, table));
            let child = 2 * hole + 1 + usize::from(right.is_some());
            self.heap[hole] = self.heap[child];
            hole = child;
        }
        self.rise(hole, last, table);
        Some(top)
    }

    /// Takes in the monomials that have joined the table.
    pub fn admit(&mut self, table: &Table, mut reducer: impl FnMut(&[u64]) -> Option<u32>) {
        for monomial in self.slot_of.len() as u32..table.len() as u32 {
            let Some(reducer) = reducer(table.get(monomial)) else {
                self.slot_of.push(UNUSED);
                continue;
            };
            let slot = self.vacant.pop().unwrap_or_else(|| {
                self.sums.push(Lanes::default());
                self.sums.len() as u32 - 1
            });
            self.slot_of.push(slot);
            let own = Waiting { key: self.packing.key(table.get(monomial)), monomial, reducer };
            self.heap.push(own);
            self.rise(self.heap.len() - 1, own, table);
        }
    }

    /// Adds a row to be reduced, with a random factor in each lane.
    pub fn add(&mut self, row: &MatrixRow, monomials: impl Iterator<Item = u32>) {
        let factors = Lanes(std::array::from_fn(|_| self.field.random(&mut self.random)));
        if row.lead != MatrixRow::NO_LEAD {
            let slot = [self.slot_of[row.lead as usize]];
            self.field.subtract(
                &mut self.sums,
                &slot,
                &[&[self.field.one()]],
                std::slice::from_ref(&factors),
            );
        }
        self.subtract(row, monomials, factors);
    }

    /// Subtracts multiples of the tail of a row that has these monomials.
    pub fn subtract(
        &mut self,
        row: &MatrixRow,
        monomials: impl Iterator<Item = u32>,
        factors: Lanes<A::Entry>,
    ) {
        self.slots.clear();
        self.entries.clear();
        for (monomial, entry) in monomials.zip(&self.tails[row.element as usize]) {
            let slot = self.slot_of[monomial as usize];
            if slot != UNUSED {
                self.slots.push(slot);
                self.entries.push(entry.clone());
            }
        }
        self.field.subtract(&mut self.sums, &self.slots, &[&self.entries], &[factors]);
    }

    /// That of the greatest monomial that has a reducer.
    pub fn next(&mut self, table: &Table) -> Option<Turn<A::Entry>> {
        let Waiting { monomial, reducer, .. } = self.pop(table)?;
        let slot = self.slot_of[monomial as usize];
        self.vacant.push(slot);
        Some(Turn { monomial, reducer, factors: self.field.take(&mut self.sums[slot as usize]) })
    }
}
