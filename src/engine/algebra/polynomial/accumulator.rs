//! What is left of a dividend: a sum whose leading term can be taken off cheaply.
//!
//! A hash table gives each monomial a slot for its coefficient, so adding a term is one lookup. A
//! heap orders the monomials, and has work only for each new one.

use crate::algebra::monomials::{Packed, Packing, Stop, Table};

/// The table forgets the monomials that were taken off when they are this many, and most of all.
const STALE: usize = 1 << 16;

pub(super) struct Accumulator<'a, C> {
    packing: &'a Packing,
    table: Table,
    /// By the number of the monomial.
    pub coefficients: Vec<C>,
    /// The monomials of the dividend that are still there, ascending, each behind its first word.
    given: Vec<(u64, u32)>,
    /// The same for the other monomials, as a binary heap. The largest is first.
    heap: Vec<(u64, u32)>,
}

impl<'a, C: Default> Accumulator<'a, C> {
    /// The monomials descend.
    pub fn new(packing: &'a Packing, words: &[u64], coefficients: Vec<C>) -> Self {
        let mut table = Table::new(packing.words(), 0).with_room(coefficients.len());
        let entry = |m: &[u64]| (packing.head(m), table.number(m));
        let mut given: Vec<_> = words.chunks_exact(packing.words()).map(entry).collect();
        given.reverse();
        Self { packing, table, coefficients, given, heap: Vec::new() }
    }

    #[inline]
    fn is_above(&self, a: (u64, u32), b: (u64, u32)) -> bool {
        if a.0 != b.0 {
            return a.0 > b.0;
        }
        self.packing.compare(self.table.get(a.1), self.table.get(b.1)).is_gt()
    }

    /// Puts an entry into the hole at `place`, or as far above it as it belongs.
    #[inline]
    fn rise(&mut self, mut place: usize, entry: (u64, u32)) {
        while place > 0 && self.is_above(entry, self.heap[(place - 1) / 2]) {
            self.heap[place] = self.heap[(place - 1) / 2];
            place = (place - 1) / 2;
        }
        self.heap[place] = entry;
    }

    /// Finds the slots of the products of a multiplier with some monomials, and makes those that
    /// are new. All products lie below the last monomial that was taken off.
    pub fn slots(
        &mut self,
        multiplier: &[u64],
        monomials: &[u64],
        slots: &mut Vec<u32>,
    ) -> Packed<()> {
        let known = self.table.len() as u32;
        self.table.number_products(multiplier, monomials, slots);
        for id in known..self.table.len() as u32 {
            let m = self.table.get(id);
            if self.packing.overflows(m) {
                return Err(Stop::Overflow);
            }
            let entry = (self.packing.head(m), id);
            self.heap.push(entry);
            self.rise(self.heap.len() - 1, entry);
        }
        self.coefficients.resize_with(self.table.len(), C::default);
        Ok(())
    }

    /// Takes off the largest monomial and writes it to `m`. Its coefficient may be zero.
    pub fn pop(&mut self, m: &mut [u64]) -> Option<C> {
        if self.table.len() > STALE.max(4 * (self.given.len() + self.heap.len())) {
            self.forget();
        }
        let (_, id) = match (self.given.last(), self.heap.first()) {
            (Some(&given), Some(&new)) if self.is_above(new, given) => self.pop_heap()?,
            (Some(_), _) => self.given.pop()?,
            (None, _) => self.pop_heap()?,
        };
        m.copy_from_slice(self.table.get(id));
        Some(std::mem::take(&mut self.coefficients[id as usize]))
    }

    fn pop_heap(&mut self) -> Option<(u64, u32)> {
        let top = *self.heap.first()?;
        let last = self.heap.pop()?;
        if !self.heap.is_empty() {
            // The hole sinks to the bottom first, since the last entry mostly belongs there.
            let mut hole = 0;
            while let Some(&left) = self.heap.get(2 * hole + 1) {
                let is_right =
                    self.heap.get(2 * hole + 2).is_some_and(|&right| self.is_above(right, left));
                let child = 2 * hole + 1 + usize::from(is_right);
                self.heap[hole] = self.heap[child];
                hole = child;
            }
            self.rise(hole, last);
        }
        Some(top)
    }

    fn forget(&mut self) {
        let mut table = self.table.emptied();
        let mut coefficients = Vec::new();
        for (_, id) in self.given.iter_mut().chain(&mut self.heap) {
            coefficients.push(std::mem::take(&mut self.coefficients[*id as usize]));
            *id = table.number(self.table.get(*id));
        }
        self.table = table;
        self.coefficients = coefficients;
    }

    /// The terms still there, in no order.
    pub fn terms(&self) -> impl Iterator<Item = (&[u64], &C)> {
        let entries = self.given.iter().chain(&self.heap);
        entries.map(|&(_, id)| (self.table.get(id), &self.coefficients[id as usize]))
    }
}
