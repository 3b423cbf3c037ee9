//! A set of packed monomials, numbered in the order of their arrival.

use super::packing::{Packed, Stop};
use crate::groebner::simd::prefetch;

/// The number of a monomial that is not in the table.
pub(super) const ABSENT: u32 = u32::MAX;
/// So many lookups go through each stage together, which lets their cache misses overlap.
const STAGE: usize = 256;

#[derive(Clone)]
pub(super) struct Table {
    words: usize,
    guards: u64,
    /// Place 0 holds words that no monomial has, and monomial i is at place i + 1.
    monomials: Vec<u64>,
    count: usize,
    /// Places, by open addressing. The length is a power of two, and at most half is taken.
    slots: Vec<u32>,
}

/// Calls the instance of a method that is unrolled for this many words. Instance 0 takes any.
macro_rules! by_words {
    ($table:ident . $method:ident $arguments:tt) => {
        match $table.words {
            1 => $table.$method::<1> $arguments,
            2 => $table.$method::<2> $arguments,
            3 => $table.$method::<3> $arguments,
            4 => $table.$method::<4> $arguments,
            _ => $table.$method::<0> $arguments,
        }
    };
}

#[inline(always)]
fn differ(a: &[u64], b: &[u64]) -> bool {
    let mut difference = 0;
    for i in 0..a.len() {
        difference |= a[i] ^ b[i];
    }
    difference != 0
}

impl Table {
    pub fn new(words: usize, guards: u64) -> Self {
        Self { words, guards, monomials: vec![u64::MAX; words], count: 0, slots: vec![0; 64] }
    }

    /// An empty table for monomials of the same packing.
    pub fn emptied(&self) -> Self {
        Self::new(self.words, self.guards)
    }

    pub fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u64] {
        self.at::<0>(id + 1)
    }

    #[inline(always)]
    fn words<const W: usize>(&self) -> usize {
        if W == 0 { self.words } else { W }
    }

    #[inline(always)]
    fn at<const W: usize>(&self, place: u32) -> &[u64] {
        let first = place as usize * self.words::<W>();
        &self.monomials[first..first + self.words::<W>()]
    }

    #[inline(always)]
    fn home(&self, m: &[u64]) -> usize {
        let mut hash = 0u64;
        for word in m {
            hash = (hash.rotate_left(29) ^ word ^ word >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        (hash >> (self.slots.len() - 1).leading_zeros()) as usize
    }

    /// The slot of a monomial, or the empty one where it belongs.
    #[inline(always)]
    fn slot<const W: usize>(&self, m: &[u64]) -> usize {
        let mut slot = self.home(m);
        while self.slots[slot] != 0 && differ(self.at::<W>(self.slots[slot]), m) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![0; 4 * self.slots.len()];
        for place in 1..=self.count as u32 {
            let mut slot = self.home(self.at::<0>(place));
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = place;
        }
    }

    pub fn find(&self, m: &[u64]) -> Option<u32> {
        self.slots[self.slot::<0>(m)].checked_sub(1)
    }

    pub fn insert(&mut self, m: &[u64]) -> Packed<u32> {
        by_words!(self.intern(m))
    }

    #[inline(always)]
    fn intern<const W: usize>(&mut self, m: &[u64]) -> Packed<u32> {
        let m = &m[..self.words::<W>()];
        let slot = self.slot::<W>(m);
        if self.slots[slot] != 0 {
            return Ok(self.slots[slot] - 1);
        }
        if m.iter().any(|word| word & self.guards != 0) {
            return Err(Stop::Overflow);
        }
        self.monomials.extend_from_slice(m);
        self.count += 1;
        self.slots[slot] = self.count as u32;
        if 2 * self.count > self.slots.len() {
            self.grow();
        }
        Ok(self.count as u32 - 1)
    }

    /// Writes the words of the products of `factor` with some of these monomials.
    pub fn multiply(&self, factor: &[u64], ids: &[u32], products: &mut [u64]) {
        by_words!(self.products(factor, ids, products))
    }

    fn products<const W: usize>(&self, factor: &[u64], ids: &[u32], products: &mut [u64]) {
        let (words, factor) = (self.words::<W>(), &factor[..self.words::<W>()]);
        for (product, &id) in products.chunks_exact_mut(words).zip(ids) {
            let m = self.at::<W>(id + 1);
            for i in 0..words {
                product[i] = factor[i] + m[i];
            }
        }
    }

    /// Writes the numbers of the first monomials, as many as there is room for.
    pub fn insert_all(&mut self, monomials: &[u64], ids: &mut [u32]) -> Packed<()> {
        for (monomials, ids) in monomials.chunks(STAGE * self.words).zip(ids.chunks_mut(STAGE)) {
            by_words!(self.find_some(&monomials[..ids.len() * self.words], ids));
            let (mut absent, mut count) = ([0; STAGE], 0);
            for (k, &id) in ids.iter().enumerate() {
                absent[count % STAGE] = k as u16;
                count += usize::from(id == ABSENT);
            }
            for k in absent[..count].iter().map(|&k| usize::from(k)) {
                ids[k] = self.insert(&monomials[k * self.words..])?;
            }
        }
        Ok(())
    }

    /// No loop here branches on what it loads. Each round probes one slot for every open lookup.
    fn find_some<const W: usize>(&self, monomials: &[u64], ids: &mut [u32]) {
        let (words, mask, mut count) = (self.words::<W>(), self.slots.len() - 1, ids.len());
        let mut open = [(0u32, 0u32); STAGE];
        for (k, m) in monomials.chunks_exact(words).enumerate() {
            let slot = self.home(m) & mask;
            prefetch(&self.slots[slot]);
            open[k % STAGE] = (k as u32, slot as u32);
        }
        while count > 0 {
            for i in 0..std::mem::take(&mut count) {
                let (k, slot) = open[i % STAGE];
                let (place, first) = (self.slots[slot as usize & mask], k as usize * words);
                ids[k as usize] = place.wrapping_sub(1);
                open[count % STAGE] = (k, slot + 1);
                count += usize::from(
                    (place != 0) & differ(self.at::<W>(place), &monomials[first..first + words]),
                );
            }
        }
    }
}
