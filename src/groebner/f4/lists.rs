//! The lists of columns of a matrix under construction, and the table of its monomials.
//!
//! A list holds the products of one multiplier with some monomials of the store. It is laid out
//! as a gap at first, so that many lists can be looked up together. Nearly all products are in the
//! table already, so threads can share the search and leave the few new ones to the caller.

use super::matrix::MatrixRow;
use crate::algebra::monomials::Packed;
use crate::algebra::monomials::{ABSENT, Table};
use crate::control::{Control, Result};

/// The products in a [`Batch`].
const BATCH: usize = 2048;
/// The batches that threads share, at most. More would find the same new monomials too often.
const SHARED: usize = 96;
/// From this length on, a list may be filled by a [`Shortcut`].
const LONG: usize = 32;
/// The batches that are looked up together hold at most one in so many of the entries so far.
const ENTRIES_PER_SHARED_ENTRY: usize = 4;
/// Fewer batches than this are not worth waking a thread.
const FEWEST_SHARED: usize = 8;
/// What a seeded run counts for one product and its lookup.
const LOOKUP_NANOSECONDS: usize = 5;

/// A multiplier that is used much gets its own map from the store's monomials to the products.
#[derive(Clone, Default)]
struct Shortcut {
    lookups: usize,
    columns: Vec<u32>,
}

/// The gaps that one thread looks up together.
#[derive(Default)]
struct Batch<'a> {
    /// Where each begins, and the monomials of the store that go into it.
    gaps: Vec<(usize, &'a [u32])>,
    /// One for each gap.
    multipliers: Vec<u64>,
    count: usize,
    products: Vec<u64>,
    /// The number of each product in the table.
    found: Vec<u32>,
    /// The products that are not in the table: their places in `found`, and their words.
    absent: Vec<u32>,
    absent_words: Vec<u64>,
}

impl Batch<'_> {
    fn look_up(&mut self, source: &Table, table: &Table) {
        let words = source.words();
        let products = &mut self.products;
        products.resize(self.count * words, 0);
        let mut at = 0;
        for ((_, ids), multiplier) in self.gaps.iter().zip(self.multipliers.chunks_exact(words)) {
            source.multiply(multiplier, ids, &mut products[at * words..]);
            at += ids.len();
        }
        self.found.resize(self.count, 0);
        table.find_all(products, &mut self.found, |k| {
            self.absent.push(k as u32);
            self.absent_words.extend_from_slice(&products[k * words..][..words]);
        });
    }

    /// Adds the new monomials to the table, fills the gaps, and is empty again.
    fn settle(&mut self, table: &mut Table, entries: &mut [u32]) -> Packed<()> {
        for (k, m) in self.absent.drain(..).zip(self.absent_words.chunks_exact(table.words())) {
            self.found[k as usize] = table.insert(m)?;
        }
        let mut found = &self.found[..];
        for (at, ids) in self.gaps.drain(..) {
            let (own, rest) = found.split_at(ids.len());
            entries[at..][..own.len()].copy_from_slice(own);
            found = rest;
        }
        self.multipliers.clear();
        self.absent_words.clear();
        self.count = 0;
        Ok(())
    }
}

pub(super) struct Lists<'a> {
    source: &'a Table,
    control: &'a Control,
    pub table: Table,
    /// The numbers of monomials in `table`. Only [`Self::flush`] gives it its whole `length`.
    entries: Vec<u32>,
    length: usize,
    pub multipliers: Table,
    shortcuts: Vec<Shortcut>,
    batches: Vec<Batch<'a>>,
    /// How many of the first batches are full.
    full: usize,
}

impl<'a> Lists<'a> {
    pub fn new(source: &'a Table, control: &'a Control) -> Self {
        let table = source.emptied();
        let multipliers = source.emptied();
        let (entries, length, shortcuts, full) = Default::default();
        let batches = vec![Batch::default()];
        Self { source, control, table, entries, length, multipliers, shortcuts, batches, full }
    }

    /// Starts from the lists of an earlier matrix, and the monomials of its columns.
    pub fn resume(&mut self, entries: Vec<u32>, monomials: &[u64]) -> Packed<()> {
        (self.length, self.entries) = (entries.len(), entries);
        for m in monomials.chunks_exact(self.table.words()) {
            self.control.check()?;
            self.table.insert(m)?;
        }
        Ok(())
    }

    /// Makes room for a list, and says where it begins.
    pub fn allot(&mut self, length: usize) -> Result<usize> {
        self.length += length;
        if self.length > self.entries.capacity() {
            self.control.reserve(size_of::<u32>() * self.length)?;
            self.entries.reserve(self.length - self.entries.len());
        }
        Ok(self.length - length)
    }

    /// How many batches to fill before they are looked up. The number grows with the matrix,
    /// since a young table has few of the products.
    fn batches_at_once(&self) -> usize {
        match self.length / (ENTRIES_PER_SHARED_ENTRY * BATCH) {
            count @ FEWEST_SHARED.. if self.control.threads() > 1 => count.min(SHARED),
            _ => 1,
        }
    }

    /// Has the products written from `at` on, by the next [`Self::flush`] at the latest.
    pub fn write(&mut self, at: usize, multiplier: &[u64], ids: &'a [u32]) -> Packed<()> {
        self.control.tally(ids.len() * LOOKUP_NANOSECONDS);
        if ids.len() >= LONG
            && self.batches_at_once() == 1
            && self.take_shortcut(at, multiplier, ids)?
        {
            return Ok(());
        }
        for (ids, at) in ids.chunks(BATCH).zip((at..).step_by(BATCH)) {
            let batch = &mut self.batches[self.full];
            batch.gaps.push((at, ids));
            batch.multipliers.extend(multiplier.iter().copied());
            batch.count += ids.len();
            if batch.count < BATCH {
                continue;
            }
            if self.full + 1 < self.batches_at_once() {
                self.full += 1;
                self.batches.resize_with(self.batches.len().max(self.full + 1), Batch::default);
            } else {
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
        self.entries.resize(self.length, 0);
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
        let batches = &mut self.batches[..=std::mem::take(&mut self.full)];
        let source = self.source;
        let table = &self.table;
        // Fresh pages cost about as much as the lookups, so helpers begin meanwhile.
        let mut extend = || self.entries.resize(self.length, 0);
        if let [batch] = batches {
            extend();
            batch.look_up(source, table);
        } else {
            self.control.map_beside(
                || {
                    extend();
                    Ok(())
                },
                &mut *batches,
                |batch, control| control.check().map(|()| batch.look_up(source, table)),
            )?;
        }
        batches.iter_mut().try_for_each(|batch| batch.settle(&mut self.table, &mut self.entries))
    }

    /// The monomials of a row's tail, after a [`Self::flush`].
    pub fn of(&self, row: &MatrixRow) -> &[u32] {
        &self.entries[row.at..][..row.length as usize]
    }

    /// The entries, after the last [`Self::flush`].
    pub fn take(&mut self) -> Vec<u32> {
        std::mem::take(&mut self.entries)
    }
}
