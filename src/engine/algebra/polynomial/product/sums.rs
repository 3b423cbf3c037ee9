//! Sums of products of coefficients: the innermost loop of a product of polynomials.

use crate::algebra::Coefficients;
use crate::algebra::number::{IBig, digits, largest_size};
use crate::control::{Control, Result, limits};
use dashu_int::Word;
use std::cell::RefCell;
use std::ops::Range;

/// The coefficients of two polynomials f and g, and how to add up their products.
///
/// Each monomial of the product has a *slot* of [`Self::slot_size`] cells.
pub(super) trait Sums {
    /// The default is an empty cell.
    type Cell: Clone + Default;
    type Coefficient: Send + 'static;

    fn slot_size(&self) -> usize {
        1
    }

    /// What one product costs, in products of words.
    fn cost(&self) -> usize;

    /// Adds f's coefficient `i` times each of g's coefficients `js` to the slot given for it.
    fn add_row(&self, cells: &mut [Self::Cell], i: usize, js: Range<usize>, slots: &[u32]);

    /// Empties a slot, and returns its sum unless that is zero.
    fn take(&self, slot: &mut [Self::Cell]) -> Option<Self::Coefficient>;
}

/// Calls `add` with each slot and its word of the row. The compiler does not unroll a loop that may
/// panic, and four words in a step take little more than half the time.
#[inline(always)]
fn scatter(slots: &[u32], row: &[i64], mut add: impl FnMut(usize, i64)) {
    let ((slots, last_slots), (row, last_words)) = (slots.as_chunks::<4>(), row.as_chunks::<4>());
    for (slots, words) in slots.iter().zip(row) {
        (0..4).for_each(|k| add(slots[k] as usize, words[k]));
    }
    last_slots.iter().zip(last_words).for_each(|(&slot, &word)| add(slot as usize, word));
}

/// Integers so short that all their products add up within a word, as residues of a small prime do.
pub(super) struct Words([Vec<i64>; 2]);

impl Words {
    /// `None` if the integers are too long.
    pub fn new(f: &[IBig], g: &[IBig]) -> Option<Self> {
        let bits = largest_size(f) + largest_size(g) + f.len().min(g.len()).ilog2() as usize;
        let words = |f: &[IBig]| f.iter().filter_map(|c| i64::try_from(c).ok()).collect();
        // One bit is the sign, and the logarithm and the two sizes are each up to a bit short.
        (bits + 4 <= i64::BITS as usize).then(|| Self([f, g].map(words)))
    }
}

impl Sums for Words {
    type Cell = i64;
    type Coefficient = IBig;

    fn cost(&self) -> usize {
        1
    }

    #[inline]
    fn add_row(&self, cells: &mut [i64], i: usize, js: Range<usize>, slots: &[u32]) {
        let a = self.0[0][i];
        scatter(slots, &self.0[1][js], |slot, b| cells[slot] += a * b);
    }

    #[inline]
    fn take(&self, slot: &mut [i64]) -> Option<IBig> {
        (slot[0] != 0).then(|| std::mem::take(&mut slot[0]).into())
    }
}

/// Integers as signed digits, so short that all their products add up within 128 bits. No product
/// allocates, and the carries wait until the end.
pub(super) struct Digits {
    bits: usize,
    /// For f and for g: how many digits each coefficient has, and all the digits.
    factors: [(usize, Vec<i64>); 2],
    /// Working space for joining digits.
    words: RefCell<Vec<Word>>,
}

impl Digits {
    /// Beyond so many digits in a coefficient, the library of long integers is quicker.
    const MOST: usize = 16;
    /// Of the 128 bits of a cell, one is its sign, one is for a carry, and one for rounding a logarithm.
    const SUM_BITS: usize = 125;

    /// `None` if the integers are too long.
    pub fn new(f: &[IBig], g: &[IBig]) -> Option<Self> {
        let sizes = [f, g].map(|f| largest_size(f) + 1);
        // No monomial has more summands than the shorter factor has terms.
        let room = Self::SUM_BITS - f.len().min(g.len()).ilog2() as usize;
        let fits_one_digit = sizes[0] + sizes[1] <= room && sizes.iter().all(|&size| size < 64);
        let bits = if fits_one_digit { 63 } else { (room - Self::MOST.ilog2() as usize) / 2 };
        let counts = sizes.map(|size| size.div_ceil(bits));
        if counts.iter().any(|&count| count > Self::MOST) {
            return None;
        }
        let split = |f: &[IBig], count: usize| {
            let mut digits = Vec::with_capacity(f.len() * count);
            f.iter().for_each(|c| digits::split(c, bits, count, &mut digits));
            (count, digits)
        };
        let factors = [split(f, counts[0]), split(g, counts[1])];
        Some(Self { bits, factors, words: RefCell::default() })
    }
}

/// Adds `a` times each integer of `row`, which has `count` digits, to its slot of `size` cells.
#[inline(always)]
fn add_multiples(
    cells: &mut [i128],
    size: usize,
    a: i64,
    slots: &[u32],
    row: &[i64],
    count: usize,
) {
    for (&slot, digits) in slots.iter().zip(row.chunks_exact(count)) {
        for (cell, &b) in cells[slot as usize * size..][..count].iter_mut().zip(digits) {
            *cell += i128::from(a) * i128::from(b);
        }
    }
}

impl Sums for Digits {
    type Cell = i128;
    type Coefficient = IBig;

    #[inline]
    fn slot_size(&self) -> usize {
        self.factors[0].0 + self.factors[1].0 - 1
    }

    fn cost(&self) -> usize {
        self.factors[0].0 * self.factors[1].0
    }

    #[inline]
    fn add_row(&self, cells: &mut [i128], i: usize, js: Range<usize>, slots: &[u32]) {
        let [(f_count, f), (g_count, g)] = &self.factors;
        let size = self.slot_size();
        if size == 1 {
            let a = i128::from(f[i]);
            return scatter(slots, &g[js], |slot, b| cells[slot] += a * i128::from(b));
        }
        let row = &g[js.start * g_count..js.end * g_count];
        for (k, &a) in f[i * f_count..][..*f_count].iter().enumerate().filter(|(_, a)| **a != 0) {
            // The compiler unrolls the loop over the digits where it knows their number.
            match *g_count {
                2 => add_multiples(&mut cells[k..], size, a, slots, row, 2),
                3 => add_multiples(&mut cells[k..], size, a, slots, row, 3),
                count => add_multiples(&mut cells[k..], size, a, slots, row, count),
            }
        }
    }

    #[inline]
    fn take(&self, slot: &mut [i128]) -> Option<IBig> {
        if slot.iter().all(|&cell| cell == 0) {
            return None;
        }
        if let [cell] = slot {
            return Some(std::mem::take(cell).into());
        }
        let cells = slot.iter_mut().map(std::mem::take);
        Some(digits::join(cells, self.bits, &mut self.words.borrow_mut()))
            .filter(|sum| !sum.is_zero())
    }
}

/// Coefficients in any ring, multiplied one pair at a time.
pub(super) struct Plain<'a, K: Coefficients> {
    pub ring: &'a K,
    pub f: &'a [K::Element],
    pub g: &'a [K::Element],
    pub cost: usize,
}

impl<K: Coefficients<Element: Send + 'static>> Sums for Plain<'_, K> {
    type Cell = Option<K::Element>;
    type Coefficient = K::Element;

    fn cost(&self) -> usize {
        self.cost
    }

    fn add_row(&self, cells: &mut [Self::Cell], i: usize, js: Range<usize>, slots: &[u32]) {
        for (&slot, b) in slots.iter().zip(&self.g[js]) {
            let product = self.ring.mul(&self.f[i], b);
            let cell = &mut cells[slot as usize];
            *cell = Some(cell.as_ref().map(|sum| self.ring.add(sum, &product)).unwrap_or(product));
        }
    }

    fn take(&self, slot: &mut [Self::Cell]) -> Option<K::Element> {
        slot[0].take().filter(|sum| *sum != self.ring.zero())
    }
}

/// The terms of a product as they are found. After an interrupt they are freed in the background.
pub(super) struct Found<'a, C: Send + 'static> {
    pub words: Vec<u64>,
    pub coefficients: Vec<C>,
    control: &'a Control,
}

impl<'a, C: Send + 'static> Found<'a, C> {
    pub fn new(control: &'a Control) -> Self {
        Self { words: Vec::new(), coefficients: Vec::new(), control }
    }

    pub fn take(&mut self) -> (Vec<u64>, Vec<C>) {
        (std::mem::take(&mut self.words), std::mem::take(&mut self.coefficients))
    }
}

impl<C: Send + 'static> Drop for Found<'_, C> {
    fn drop(&mut self) {
        self.control.discard(std::mem::take(&mut self.coefficients));
    }
}

/// The products of words after which a loop looks for an interrupt: some tens of microseconds.
pub(super) const BETWEEN_CHECKS: usize = 1 << 15;

/// Refuses a product that has grown past the limit.
pub(super) fn check_terms(count: usize) -> Result<()> {
    if count > limits::TERMS { Err(limits::expansion_too_large()) } else { Ok(()) }
}
