//! Symbolic preprocessing that follows the numbers.
//!
//! With sparse rows many monomials that a lead divides cancel before their turn comes. Their
//! reducers are never used, yet they bring in ever more monomials. So a few random combinations of
//! the rows are reduced while the matrix is built, and a monomial that cancels in all of them gets
//! no reducer. Chance only costs time: the caller checks that no such monomial is left at the end.

use super::divisors::FindReducer;
use super::heap::MonomialHeap;
use super::matrix::MatrixRow;
use super::store::Tails;
use crate::algebra::monomials::{Packing, Table};
use crate::control::Random;
use crate::groebner::simd::{Arithmetic, Lanes};

/// The slot for the coefficients of the monomials that no lead divides. It is never read.
const UNUSED: u32 = 0;

/// The greatest monomial that still waits, with its reducer.
pub(super) struct Turn<E> {
    pub monomial: u32,
    pub reducer: u32,
    /// The monomial's coefficient in each combination, or `None` if it has cancelled in all.
    pub factors: Option<Lanes<E>>,
}

/// The monomials that have a reducer and wait for their turn. Each holds a *slot* meanwhile, which
/// is the index of its coefficients in [`Guide::sums`].
struct Frontier<'a> {
    heap: MonomialHeap<'a>,
    /// The slot of each monomial of the matrix, and the reducer for each slot.
    slot_of: Vec<u32>,
    reducers: Vec<u32>,
    /// How many slots there are, and those that no monomial holds.
    slots: u32,
    vacant: Vec<u32>,
}

impl Frontier<'_> {
    fn admit(&mut self, table: &Table, reducer: &mut FindReducer) {
        for monomial in self.slot_of.len() as u32..table.len() as u32 {
            let Some(reducer) = reducer(table.get(monomial)) else {
                self.slot_of.push(UNUSED);
                continue;
            };
            let slot = self.vacant.pop().unwrap_or(self.slots);
            self.slots = self.slots.max(slot + 1);
            self.slot_of.push(slot);
            self.reducers.resize(self.slots as usize, 0);
            self.reducers[slot as usize] = reducer;
            self.heap.push(monomial, table);
        }
    }
}

/// Random combinations of the rows, one to a lane, reduced by the pivots found so far.
pub(super) struct Guide<'a, A: Arithmetic> {
    field: &'a A,
    tails: &'a Tails<A::Entry>,
    random: Random,
    frontier: Frontier<'a>,
    /// The combinations' coefficients, by slot. A vacant slot holds zeros.
    sums: Vec<Lanes<A::Sum>>,
    /// Working space for the terms of a row whose monomials have a slot.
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
        let heap = MonomialHeap::new(packing);
        let (reducers, slot_of, vacant, sums, slots, entries) = Default::default();
        let frontier = Frontier { heap, reducers, slot_of, slots: UNUSED + 1, vacant };
        Self { field, tails, random, frontier, sums, slots, entries }
    }

    /// Looks for reducers of the monomials that have joined the table since the last call.
    pub fn admit(&mut self, table: &Table, reducer: &mut FindReducer) {
        self.frontier.admit(table, reducer);
        self.sums.resize_with(self.frontier.slots as usize, Lanes::default);
    }

    /// Adds a row to be reduced, with a random factor in each lane.
    pub fn add(&mut self, row: &MatrixRow, monomials: impl Iterator<Item = u32>) {
        let factors = Lanes(std::array::from_fn(|_| self.field.random(&mut self.random)));
        if row.lead != MatrixRow::NO_LEAD {
            let slot = [self.frontier.slot_of[row.lead as usize]];
            let factors = std::slice::from_ref(&factors);
            self.field.subtract(&mut self.sums, &slot, &[&[self.field.one()]], factors);
        }
        self.subtract(row, monomials, factors);
    }

    /// Subtracts from each combination its factor times a row's tail, which has these monomials.
    pub fn subtract(
        &mut self,
        row: &MatrixRow,
        monomials: impl Iterator<Item = u32>,
        factors: Lanes<A::Entry>,
    ) {
        self.slots.clear();
        self.entries.clear();
        for (monomial, entry) in monomials.zip(&self.tails[row.element as usize]) {
            let slot = self.frontier.slot_of[monomial as usize];
            if slot != UNUSED {
                self.slots.push(slot);
                self.entries.push(entry.clone());
            }
        }
        self.field.subtract(&mut self.sums, &self.slots, &[&self.entries], &[factors]);
    }

    /// Takes out the greatest monomial that has a reducer and has not had its turn.
    pub fn next(&mut self, table: &Table) -> Option<Turn<A::Entry>> {
        let monomial = self.frontier.heap.pop(table)?;
        let slot = self.frontier.slot_of[monomial as usize];
        let reducer = self.frontier.reducers[slot as usize];
        self.frontier.vacant.push(slot);
        Some(Turn { monomial, reducer, factors: self.field.take(&mut self.sums[slot as usize]) })
    }
}
