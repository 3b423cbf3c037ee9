//! The lists of columns of a matrix under construction, and the table of its monomials.
//!
//! A list holds the products of one multiplier with some monomials of the store. It is laid out
//! as a gap at first, so that many lists can be looked up together. Nearly all products are in the
//! table already, so threads can share the search and leave the few new ones to the caller.

use super::matrix::MatrixRow;
use crate::algebra::monomials::Packed;
use crate::algebra::monomials::{ABSENT, Table};
use crate::control::{Control, Result};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A [`GapBatch`] is full with so many products.
const PRODUCTS_PER_BATCH: usize = 2048;
/// The most batches that are looked up together. More would find each new monomial too often.
const MOST_SHARED: usize = 96;
/// From this length on, a list may be filled by a [`Shortcut`].
const LONG: usize = 32;
/// The batches that are looked up together hold at most one in so many of the entries so far.
const ENTRIES_PER_SHARED_ENTRY: usize = 4;
/// Fewer batches than this are not worth waking a thread.
const FEWEST_SHARED: usize = 8;
/// Neighbouring lists have many products in common, so a thread takes long stretches of them.
const JOBS_PER_THREAD: usize = 3;
/// What a seeded run counts for one product and its lookup.
const LOOKUP_NANOSECONDS: usize = 5;

/// A multiplier that is used much gets a table of its products: `columns` maps the number of a
/// monomial in the store to the product's number in the matrix, or to `ABSENT`.
#[derive(Default)]
struct Shortcut {
    lookups: usize,
    columns: Vec<AtomicU32>,
}

/// A part of a list that is still to be filled.
struct Gap<'a> {
    at: usize,
    /// The monomials of the store that go into it.
    ids: &'a [u32],
    /// The number of its multiplier, if that has a [`Shortcut`].
    shortcut: Option<usize>,
}

/// What the threads share while they fill gaps. No two gaps overlap, and a shortcut gets the same
/// number from whoever writes it, so the order of their writes does not matter.
#[derive(Clone, Copy)]
struct SharedLists<'a> {
    source: &'a Table,
    table: &'a Table,
    shortcuts: &'a [Shortcut],
    entries: &'a [AtomicU32],
}

/// The gaps that one thread fills together.
#[derive(Default)]
struct GapBatch<'a> {
    gaps: Vec<Gap<'a>>,
    /// The packed multiplier of each gap.
    multipliers: Vec<u64>,
    /// How many products the gaps need together.
    count: usize,
    /// The products that are not in the table: their places among the entries, and their words.
    absent: Vec<usize>,
    absent_words: Vec<u64>,
}

/// Working space for a batch. It belongs to the thread, and so stays in its cache.
#[derive(Default)]
struct Products {
    /// For each product that no shortcut knows: its factor from the store, its place among the
    /// entries, and its packed words. `ends` counts these products up to the end of each gap.
    ids: Vec<u32>,
    places: Vec<usize>,
    words: Vec<u64>,
    ends: Vec<usize>,
    /// The number of each of these products in the table.
    found: Vec<u32>,
}

impl GapBatch<'_> {
    /// Fills the gaps, except for the products that are not in the table.
    fn look_up(&mut self, shared: SharedLists, space: &mut Products) {
        space.multiply(self, shared);
        let words = shared.source.words();
        let count = space.ends.last().copied().unwrap_or(0);
        let products = &space.words[..count * words];
        shared.table.find_all(products, &mut space.found[..count]);
        let mut first = 0;
        for (gap, end) in self.gaps.drain(..).zip(space.ends.drain(..)) {
            let found = &space.found[first..end];
            let mut fill = |k: usize, place: usize| {
                shared.entries[place].store(found[k], Relaxed);
                if found[k] == ABSENT {
                    self.absent.push(place);
                    self.absent_words.extend_from_slice(&products[(first + k) * words..][..words]);
                }
            };
            match gap.shortcut {
                None => (0..found.len()).for_each(|k| fill(k, gap.at + k)),
                Some(number) => (0..found.len()).for_each(|k| {
                    fill(k, space.places[first + k]);
                    if found[k] != ABSENT {
                        let id = space.ids[first + k] as usize;
                        shared.shortcuts[number].columns[id].store(found[k], Relaxed);
                    }
                }),
            }
            first = end;
        }
        self.multipliers.clear();
        self.count = 0;
    }

    /// Adds the absent products to the table and fills in their entries, which empties the batch.
    fn settle(
        &mut self,
        table: &mut Table,
        entries: &mut [AtomicU32],
        ids: &mut Vec<u32>,
    ) -> Packed<()> {
        ids.clear();
        table.insert_all(&self.absent_words, ids)?;
        self.absent.drain(..).zip(ids).for_each(|(place, id)| entries[place] = (*id).into());
        self.absent_words.clear();
        Ok(())
    }
}

impl Products {
    /// Fills in what the shortcuts know, and forms the other products.
    fn multiply(
        &mut self,
        batch: &GapBatch,
        SharedLists { source, shortcuts, entries, .. }: SharedLists,
    ) {
        let words = source.words();
        if self.found.len() < batch.count {
            self.found.resize(batch.count, 0);
            self.ids.resize(batch.count, 0);
            self.places.resize(batch.count, 0);
            self.words.resize(batch.count * words, 0);
        }
        let mut end = 0;
        for (gap, multiplier) in batch.gaps.iter().zip(batch.multipliers.chunks_exact(words)) {
            let mut unknown = gap.ids;
            if let Some(number) = gap.shortcut {
                let columns = &shortcuts[number].columns[..];
                let (ids, places) = (&mut self.ids[end..], &mut self.places[end..]);
                let mut count = 0;
                for ((&id, entry), place) in gap.ids.iter().zip(&entries[gap.at..]).zip(gap.at..) {
                    let column = columns[id as usize].load(Relaxed);
                    entry.store(column, Relaxed);
                    // Each is written, and only counted if it is unknown: a branch would be mispredicted.
                    (ids[count], places[count]) = (id, place);
                    count += usize::from(column == ABSENT);
                }
                unknown = &ids[..count];
            }
            source.multiply(multiplier, unknown, &mut self.words[end * words..]);
            end += unknown.len();
            self.ends.push(end);
        }
    }
}

/// `source` is the store's table of monomials, and `table` is the matrix's.
pub(super) struct Lists<'a> {
    source: &'a Table,
    control: &'a Control,
    pub table: Table,
    /// All lists, end to end, as numbers in `table`. [`Self::flush`] extends it to `length`.
    entries: Vec<AtomicU32>,
    length: usize,
    pub multipliers: Table,
    shortcuts: Vec<Shortcut>,
    batches: Vec<GapBatch<'a>>,
    /// How many of the first batches are full.
    full: usize,
    space: Products,
    settled: Vec<u32>,
}

impl<'a> Lists<'a> {
    pub fn new(source: &'a Table, control: &'a Control) -> Self {
        let table = source.emptied();
        let multipliers = source.emptied();
        let (entries, length, shortcuts, full, space, settled) = Default::default();
        let batches = vec![GapBatch::default()];
        Self {
            source,
            control,
            table,
            entries,
            length,
            multipliers,
            shortcuts,
            batches,
            full,
            space,
            settled,
        }
    }

    /// Writes over the lists of an earlier matrix: fresh pages cost about as much as the lookups.
    pub fn reuse(&mut self, entries: Vec<u32>) {
        self.entries = entries.into_iter().map(AtomicU32::new).collect();
    }

    /// Starts from the lists of an earlier matrix, and the monomials of its columns.
    pub fn resume(&mut self, entries: Vec<u32>, monomials: &[u64]) -> Packed<()> {
        self.length = entries.len();
        self.reuse(entries);
        let words = self.table.words();
        self.table = self.table.emptied().with_room(monomials.len() / words);
        let mut ids = Vec::new();
        for part in monomials.chunks(PRODUCTS_PER_BATCH * words) {
            self.control.check()?;
            ids.clear();
            self.table.insert_all(part, &mut ids)?;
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
        match self.length / (ENTRIES_PER_SHARED_ENTRY * PRODUCTS_PER_BATCH) {
            count @ FEWEST_SHARED.. if self.control.threads() > 1 => count.min(MOST_SHARED),
            _ => 1,
        }
    }

    /// Orders the products of a multiplier with these monomials of the store. They stand in the
    /// entries from `at` on after the next [`Self::flush`], at the latest.
    pub fn write(&mut self, at: usize, multiplier: &[u64], ids: &'a [u32]) -> Packed<()> {
        self.control.tally(ids.len() * LOOKUP_NANOSECONDS);
        let shortcut = if ids.len() < LONG { None } else { self.shortcut(multiplier, ids.len())? };
        for (ids, at) in ids.chunks(PRODUCTS_PER_BATCH).zip((at..).step_by(PRODUCTS_PER_BATCH)) {
            let batch = &mut self.batches[self.full];
            batch.gaps.push(Gap { at, ids, shortcut });
            batch.multipliers.extend(multiplier.iter().copied());
            batch.count += ids.len();
            if batch.count < PRODUCTS_PER_BATCH {
                continue;
            }
            if self.full + 1 < self.batches_at_once() {
                self.full += 1;
                self.batches.resize_with(self.batches.len().max(self.full + 1), GapBatch::default);
            } else {
                self.flush()?;
            }
        }
        Ok(())
    }

    /// Counts some lookups of a multiplier. Returns its number, once they are worth a shortcut.
    fn shortcut(&mut self, multiplier: &[u64], count: usize) -> Packed<Option<usize>> {
        let number = self.multipliers.insert(multiplier)? as usize;
        self.shortcuts.resize_with(self.multipliers.len(), Shortcut::default);
        let Shortcut { lookups, columns } = &mut self.shortcuts[number];
        *lookups += count;
        if *lookups < self.source.len() {
            return Ok(None);
        }
        columns.resize_with(self.source.len(), || ABSENT.into());
        Ok(Some(number))
    }

    /// Fills every gap.
    pub fn flush(&mut self) -> Packed<()> {
        let batches = &mut self.batches[..=std::mem::take(&mut self.full)];
        self.entries.resize_with(self.length.max(self.entries.len()), AtomicU32::default);
        let shared = SharedLists {
            source: self.source,
            table: &self.table,
            shortcuts: &self.shortcuts,
            entries: &self.entries,
        };
        if let [batch] = batches {
            batch.look_up(shared, &mut self.space);
        } else {
            let size = batches.len().div_ceil(JOBS_PER_THREAD * self.control.threads());
            self.control.map(batches.chunks_mut(size), |batches, control| {
                let space = &mut Products::default();
                batches.iter_mut().for_each(|batch| batch.look_up(shared, space));
                control.check()
            })?;
        }
        batches.iter_mut().try_for_each(|batch| {
            batch.settle(&mut self.table, &mut self.entries, &mut self.settled)
        })
    }

    /// The monomials of a row's tail, after a [`Self::flush`].
    pub fn of(&self, row: &MatrixRow) -> impl Iterator<Item = u32> {
        self.entries[row.at..][..row.length as usize].iter().map(|entry| entry.load(Relaxed))
    }

    /// Takes out all lists, after the last [`Self::flush`].
    pub fn take(&mut self) -> Vec<u32> {
        self.entries.truncate(self.length);
        std::mem::take(&mut self.entries).into_iter().map(AtomicU32::into_inner).collect()
    }
}
