//! A set of packed monomials, numbered in the order of their arrival.

use super::packing::{Packed, Stop};

const EMPTY: u32 = u32::MAX;

#[derive(Clone)]
pub(super) struct Table {
    words: usize,
    guards: u64,
    count: usize,
    monomials: Vec<u64>,
    /// Open addressing; the length is a power of two, and at most a third is taken.
    slots: Vec<u32>,
}

#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> u64 {
    words.fold(0, |hash, word| {
        (hash.rotate_left(29) ^ word ^ word >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    })
}

impl Table {
    pub fn new(words: usize, guards: u64) -> Self {
        Self { words, guards, count: 0, monomials: Vec::new(), slots: vec![EMPTY; 64] }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u64] {
        &self.monomials[id as usize * self.words..][..self.words]
    }

    fn make_room(&mut self, more: usize) {
        let needed = 3 * self.len() + 2 * more;
        if needed > self.slots.len() {
            self.slots = vec![EMPTY; needed.next_power_of_two()];
            let (mask, shift) = (self.slots.len() - 1, 64 - self.slots.len().ilog2());
            for (id, m) in self.monomials.chunks_exact(self.words).enumerate() {
                let mut slot = (hash(m.iter().copied()) >> shift) as usize;
                while self.slots[slot] != EMPTY {
                    slot = (slot + 1) & mask;
                }
                self.slots[slot] = id as u32;
            }
        }
    }

    /// The number of the monomial whose i-th word is `word(i)`. There is room for it.
    #[inline(always)]
    fn intern(&mut self, words: usize, word: impl Fn(usize) -> u64) -> Packed<u32> {
        let mask = self.slots.len() - 1;
        let mut slot = (hash((0..words).map(&word)) >> mask.leading_zeros()) as usize;
        loop {
            let id = self.slots[slot];
            if id == EMPTY {
                break;
            }
            let known = &self.monomials[id as usize * words..][..words];
            if (0..words).fold(0, |differs, i| differs | known[i] ^ word(i)) == 0 {
                return Ok(id);
            }
            slot = (slot + 1) & mask;
        }
        if (0..words).any(|i| word(i) & self.guards != 0) {
            return Err(Stop::Overflow);
        }
        self.slots[slot] = self.count as u32;
        self.count += 1;
        self.monomials.extend((0..words).map(word));
        Ok(self.slots[slot])
    }

    pub fn insert(&mut self, m: &[u64]) -> Packed<u32> {
        self.make_room(1);
        self.intern(self.words, |i| m[i])
    }

    /// Writes the numbers of the products of `factor` with some monomials of `source`.
    pub fn insert_products(
        &mut self,
        factor: &[u64],
        source: &Self,
        ids: &[u32],
        out: &mut [u32],
    ) -> Packed<()> {
        self.make_room(ids.len());
        if let (0, Some(&first)) = (self.len(), ids.first()) {
            self.intern(self.words, |i| factor[i] + source.get(first)[i])?;
        }
        // With a constant number of words the loops over them unroll.
        match self.words {
            1 => self.products(1, factor, source, ids, out),
            2 => self.products(2, factor, source, ids, out),
            3 => self.products(3, factor, source, ids, out),
            words => self.products(words, factor, source, ids, out),
        }
    }

    #[inline(always)]
    fn products(
        &mut self,
        words: usize,
        factor: &[u64],
        source: &Self,
        ids: &[u32],
        out: &mut [u32],
    ) -> Packed<()> {
        let (factor, shift) = (&factor[..words], (self.slots.len() - 1).leading_zeros());
        let product = |id: u32| {
            let m = &source.monomials[id as usize * words..][..words];
            move |i: usize| factor[i] + m[i]
        };
        // The first two passes have no branch to mispredict, so their cache misses overlap. They
        // settle every product that is known and sits in its own slot.
        for (ids, out) in ids.chunks(64).zip(out.chunks_mut(64)) {
            for (&id, out) in ids.iter().zip(&mut *out) {
                *out = self.slots[(hash((0..words).map(product(id))) >> shift) as usize];
            }
            let (mut open, last) = (0u64, self.monomials.len() - words);
            for (k, (&id, &guess)) in ids.iter().zip(&*out).enumerate() {
                let known =
                    &self.monomials[(guess as usize).saturating_mul(words).min(last)..][..words];
                let differs = (0..words).fold(u64::from(guess == EMPTY), |differs, i| {
                    differs | known[i] ^ product(id)(i)
                });
                open |= u64::from(differs != 0) << k;
            }
            while open != 0 {
                let k = open.trailing_zeros() as usize;
                out[k] = self.intern(words, product(ids[k]))?;
                open &= open - 1;
            }
        }
        Ok(())
    }
}
