//! The lists of columns of a matrix under construction, and the table of its monomials.
//!
//! A list holds the products of one multiplier with some monomials of the store. It is laid out
//! as a gap at first, so that many short lists can be looked up together.

use super::packing::Packed;
use super::table::Table;
use crate::control::{Control, Result};

const ABSENT: u32 = u32::MAX;
/// The products that are looked up together.
const BATCH: usize = 1024;
/// From this length on, a list may be filled by a [`Shortcut`].
const LONG: usize = 32;

/// A multiplier that is used much gets its own map from the store's monomials to the products.
#[derive(Clone, Default)]
struct Shortcut {
    lookups: usize,
    columns: Vec<u32>,
}

pub(super) struct Lists<'a> {
    source: &'a Table,
    pub table: Table,
    /// The numbers of monomials in `table`.
    pub entries: Vec<u32>,
    pub multipliers: Table,
    shortcuts: Vec<Shortcut>,
    /// Where each gap begins, and its length.
    gaps: Vec<(usize, usize)>,
    /// The monomials of all gaps in turn; what lies behind them is stale.
    products: Vec<u64>,
    missing: usize,
    found: Vec<u32>,
}

impl<'a> Lists<'a> {
    pub fn new(source: &'a Table) -> Self {
        let (table, multipliers) = (source.emptied(), source.emptied());
        let (entries, shortcuts, gaps, products, missing, found) = Default::default();
        Self { source, table, entries, multipliers, shortcuts, gaps, products, missing, found }
    }

    /// Makes room for a list, and says where it begins.
    pub fn allot(&mut self, length: usize, control: &Control) -> Result<usize> {
        let at = self.entries.len();
        if at + length > self.entries.capacity() {
            control.reserve(size_of::<u32>() * (at + length))?;
        }
        self.entries.resize(at + length, 0);
        Ok(at)
    }

    /// Has the products written from `at` on, by the next [`Self::flush`] at the latest.
    pub fn write(&mut self, at: usize, multiplier: &[u64], ids: &[u32]) -> Packed<()> {
        if ids.len() >= LONG && self.take_shortcut(at, multiplier, ids)? {
            return Ok(());
        }
        let words = multiplier.len();
        for (ids, at) in ids.chunks(BATCH).zip((at..).step_by(BATCH)) {
            let (first, end) = (self.missing * words, (self.missing + ids.len()) * words);
            self.products.resize(self.products.len().max(end), 0);
            self.source.multiply(multiplier, ids, &mut self.products[first..end]);
            self.gaps.push((at, ids.len()));
            self.missing += ids.len();
            if self.missing >= BATCH {
                self.flush()?;
            }
        }
        Ok(())
    }

    fn take_shortcut(&mut self, at: usize, multiplier: &[u64], ids: &[u32]) -> Packed<bool> {
        let number = self.multipliers.insert(multiplier)? as usize;
        self.shortcuts.resize(self.multipliers.len(), Shortcut::default());
        let Shortcut { lookups, columns } = &mut self.shortcuts[number];
        *lookups += ids.len();
        if *lookups < self.source.len() {
            return Ok(false);
        }
        columns.resize(self.source.len(), ABSENT);
        let mut product = multiplier.to_vec();
        for (entry, &id) in self.entries[at..].iter_mut().zip(ids) {
            if columns[id as usize] == ABSENT {
                self.source.multiply(multiplier, &[id], &mut product);
                columns[id as usize] = self.table.insert(&product)?;
            }
            *entry = columns[id as usize];
        }
        Ok(true)
    }

    /// Fills every gap.
    pub fn flush(&mut self) -> Packed<()> {
        self.found.resize(std::mem::take(&mut self.missing), 0);
        self.table.insert_all(&self.products, &mut self.found)?;
        let mut found = &self.found[..];
        for (at, length) in self.gaps.drain(..) {
            let (own, rest) = found.split_at(length);
            self.entries[at..][..own.len()].copy_from_slice(own);
            found = rest;
        }
        Ok(())
    }
}
