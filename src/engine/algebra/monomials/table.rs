//! A set of packed monomials, numbered in the order of their arrival.

use super::packing::{Packed, Packing, Stop, by_words};

/// The number of no monomial.
pub(crate) const ABSENT: u32 = u32::MAX;
/// So many lookups go through each stage together, which lets their cache misses overlap.
const STAGE: usize = 64;

#[derive(Clone)]
pub struct Table {
    words: usize,
    guards: u64,
    /// Place 0 holds words that no monomial has, and monomial i is at place i + 1.
    monomials: Vec<u64>,
    count: usize,
    /// Places, by open addressing. The length is a power of two, and at most a third is taken.
    /// The bits that no place needs hold a *tag* from the hash, which spares most comparisons.
    slots: Vec<u32>,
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
    /// [`Self::insert`] refuses a monomial in which one of the `guards` is set.
    pub fn new(words: usize, guards: u64) -> Self {
        Self { words, guards, monomials: vec![u64::MAX; words], count: 0, slots: vec![0; 64] }
    }

    /// This empty table, prepared for so many monomials.
    pub fn with_room(mut self, count: usize) -> Self {
        self.monomials.reserve(count * self.words);
        self.slots.resize((3 * count).next_power_of_two().max(self.slots.len()), 0);
        self
    }

    /// An empty table for monomials of the same packing.
    pub fn emptied(&self) -> Self {
        Self::new(self.words, self.guards)
    }

    pub fn words(&self) -> usize {
        self.words
    }

    pub fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u64] {
        self.at::<0>(id + 1)
    }

    #[inline(always)]
    fn unrolled<const W: usize>(&self) -> usize {
        if W == 0 { self.words } else { W }
    }

    #[inline(always)]
    fn at<const W: usize>(&self, place: u32) -> &[u64] {
        let first = place as usize * self.unrolled::<W>();
        &self.monomials[first..first + self.unrolled::<W>()]
    }

    /// The bits of a slot that hold its place.
    #[inline(always)]
    fn place_bits(&self) -> u32 {
        (self.slots.len() - 1) as u32
    }

    /// The first slot that a monomial may have, and its tag.
    #[inline(always)]
    fn home(&self, m: &[u64]) -> (usize, u32) {
        let mut hash = 0u64;
        for word in m {
            hash = (hash.rotate_left(29) ^ word ^ word >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        let slot = hash >> (self.slots.len() as u64 - 1).leading_zeros();
        (slot as usize, (hash >> 8) as u32 & !self.place_bits())
    }

    /// The number of a monomial, or else the empty slot where it belongs and its tag.
    #[inline(always)]
    fn search<const W: usize>(&self, m: &[u64]) -> Result<u32, (usize, u32)> {
        let (mut slot, tag) = self.home(m);
        while self.slots[slot] != 0 {
            let place = self.slots[slot] ^ tag;
            if place <= self.place_bits() && !differ(self.at::<W>(place), m) {
                return Ok(place - 1);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        Err((slot, tag))
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![0; 4 * self.slots.len()];
        for place in 1..=self.count as u32 {
            let (mut slot, tag) = self.home(self.at::<0>(place));
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = tag | place;
        }
    }

    pub fn find(&self, m: &[u64]) -> Option<u32> {
        self.search::<0>(m).ok()
    }

    pub fn insert(&mut self, m: &[u64]) -> Packed<u32> {
        by_words!(self.words, self.intern(m))
    }

    /// Inserts each of these monomials, and appends its number to `ids`.
    pub fn insert_all(&mut self, monomials: &[u64], ids: &mut Vec<u32>) -> Packed<()> {
        by_words!(self.words, self.intern_all(monomials, ids))
    }

    fn intern_all<const W: usize>(&mut self, monomials: &[u64], ids: &mut Vec<u32>) -> Packed<()> {
        let words = self.unrolled::<W>();
        for stage in monomials.chunks(STAGE * words) {
            // Fetching the slots beforehand lets their cache misses overlap.
            let slots = stage.chunks_exact(words).map(|m| self.slots[self.home(m).0]);
            std::hint::black_box(slots.fold(0, |any, slot| any | slot));
            for m in stage.chunks_exact(words) {
                ids.push(self.intern::<W>(m)?);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn intern<const W: usize>(&mut self, m: &[u64]) -> Packed<u32> {
        let m = &m[..self.unrolled::<W>()];
        match self.search::<W>(m) {
            Ok(id) => Ok(id),
            Err(_) if m.iter().any(|word| word & self.guards != 0) => Err(Stop::Overflow),
            Err(vacancy) => Ok(self.push(vacancy, m)),
        }
    }

    /// The number of a monomial, which is added if it is new. Its guards are the caller's care.
    pub fn number(&mut self, m: &[u64]) -> u32 {
        self.number_unrolled::<0>(m)
    }

    #[inline(always)]
    fn number_unrolled<const W: usize>(&mut self, m: &[u64]) -> u32 {
        self.search::<W>(m).unwrap_or_else(|vacancy| self.push(vacancy, m))
    }

    /// Makes `ids` the [`Self::number`] of the product of a multiplier with each monomial.
    pub fn number_products(&mut self, multiplier: &[u64], monomials: &[u64], ids: &mut Vec<u32>) {
        ids.clear();
        by_words!(self.words, self.number_each(multiplier, monomials, ids))
    }

    fn number_each<const W: usize>(
        &mut self,
        multiplier: &[u64],
        monomials: &[u64],
        numbers: &mut Vec<u32>,
    ) {
        let words = self.unrolled::<W>();
        let mut fixed = [0; W];
        let mut any = vec![0; words - W];
        let product = if W == 0 { &mut any[..] } else { &mut fixed[..] };
        numbers.extend(monomials.chunks_exact(words).map(|m| {
            Packing::multiply(&multiplier[..words], m, product);
            self.number_unrolled::<W>(product)
        }));
    }

    /// Puts a new monomial into its empty slot.
    #[inline(always)]
    fn push(&mut self, (slot, tag): (usize, u32), m: &[u64]) -> u32 {
        self.monomials.extend_from_slice(m);
        self.count += 1;
        self.slots[slot] = tag | self.count as u32;
        if 3 * self.count > self.slots.len() {
            self.grow();
        }
        self.count as u32 - 1
    }

    /// Writes the words of the products of `factor` with some of these monomials.
    pub fn multiply(&self, factor: &[u64], ids: &[u32], products: &mut [u64]) {
        by_words!(self.words, self.products(factor, ids, products))
    }

    fn products<const W: usize>(&self, factor: &[u64], ids: &[u32], products: &mut [u64]) {
        let words = self.unrolled::<W>();
        let factor = &factor[..self.unrolled::<W>()];
        for (product, &id) in products.chunks_exact_mut(words).zip(ids) {
            for ((word, a), b) in product.iter_mut().zip(factor).zip(self.at::<W>(id + 1)) {
                *word = a + b;
            }
        }
    }

    /// Writes the number of each monomial, or [`ABSENT`].
    pub fn find_all(&self, monomials: &[u64], ids: &mut [u32]) {
        for (monomials, ids) in monomials.chunks(STAGE * self.words).zip(ids.chunks_mut(STAGE)) {
            by_words!(self.words, self.find_some(monomials, ids));
        }
    }

    /// The first two loops do not branch on what they load. They settle every monomial that sits in
    /// its own slot, or finds that slot empty.
    fn find_some<const W: usize>(&self, monomials: &[u64], ids: &mut [u32]) {
        let words = self.unrolled::<W>();
        let mut vacant = 0u64;
        for (k, (m, id)) in monomials.chunks_exact(words).zip(&mut *ids).enumerate() {
            let (slot, tag) = self.home(m);
            let place = self.slots[slot] ^ tag;
            vacant |= u64::from(self.slots[slot] == 0) << k;
            *id = std::hint::select_unpredictable(place <= self.place_bits(), place, 0);
        }
        let mut open = 0u64;
        for (k, (m, id)) in monomials.chunks_exact(words).zip(&mut *ids).enumerate() {
            open |= u64::from(differ(self.at::<W>(*id), m)) << k;
            *id = id.wrapping_sub(1);
        }
        open &= !vacant;
        while open != 0 {
            let k = open.trailing_zeros() as usize;
            ids[k] = self.search::<W>(&monomials[k * words..][..words]).unwrap_or(ABSENT);
            open &= open - 1;
        }
    }
}
