//! A binary heap of the monomials of a table, with the greatest on top.

use crate::algebra::monomials::{Packing, Table};

#[derive(Clone, Copy)]
struct Pending {
    /// The first two words of the packed monomial, which mostly decide a comparison.
    key: u128,
    monomial: u32,
}

pub(super) struct MonomialHeap<'a> {
    packing: &'a Packing,
    heap: Vec<Pending>,
}

impl<'a> MonomialHeap<'a> {
    pub fn new(packing: &'a Packing) -> Self {
        Self { packing, heap: Vec::new() }
    }

    fn precedes(&self, a: Pending, b: Pending, table: &Table) -> bool {
        let in_full = || self.packing.compare(table.get(a.monomial), table.get(b.monomial));
        a.key.cmp(&b.key).then_with(in_full).is_gt()
    }

    /// Moves a monomial up from a hole in the heap to its place.
    fn rise(&mut self, mut hole: usize, pending: Pending, table: &Table) {
        while hole > 0 && self.precedes(pending, self.heap[(hole - 1) / 2], table) {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = pending;
    }

    pub fn pop(&mut self, table: &Table) -> Option<u32> {
        let last = self.heap.pop()?;
        let Some(&top) = self.heap.first() else { return Some(last.monomial) };
        let mut hole = 0;
        while let Some(&left) = self.heap.get(2 * hole + 1) {
            let right =
                self.heap.get(2 * hole + 2).filter(|&&right| self.precedes(right, left, table));
            let child = 2 * hole + 1 + usize::from(right.is_some());
            self.heap[hole] = self.heap[child];
            hole = child;
        }
        self.rise(hole, last, table);
        Some(top.monomial)
    }

    pub fn push(&mut self, monomial: u32, table: &Table) {
        let pending = Pending { key: self.packing.key(table.get(monomial)), monomial };
        self.heap.push(pending);
        self.rise(self.heap.len() - 1, pending, table);
    }
}
