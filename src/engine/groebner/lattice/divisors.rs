//! A growing list of monomials, which is searched for divisors 256 at a time.
//!
//! Exponents are rounded to levels on a logarithmic scale, so their size costs nothing. For each
//! variable and level, a set of bits holds the monomials that lie above it. A divisor lies in none
//! of the sets for the levels of its multiple.

use super::vectors::divides;

type Bits = [u64; 4];
const CHUNK: usize = 8 * size_of::<Bits>();

/// Exponents below 8 are their own levels, and from there on each doubling takes four.
#[inline]
pub(super) fn level(exponent: i32) -> usize {
    let shift = (exponent | 4).ilog2() - 2;
    (4 * shift) as usize + (exponent >> shift) as usize
}

pub(super) struct Divisors {
    variables: usize,
    count: usize,
    exponents: Vec<i32>,
    /// For each variable, the number of the set of each level that some monomial exceeds.
    set_numbers: Vec<Vec<u32>>,
    set_count: usize,
    /// For each [`CHUNK`] of monomials, all sets. Set 0 holds the vacant and the removed places.
    chunks: Vec<Vec<Bits>>,
    /// Working space: the sets that rule out divisors of the monomial at hand.
    query: Vec<u32>,
}

impl Divisors {
    pub fn new(variables: usize) -> Self {
        Self {
            variables,
            count: 0,
            exponents: Vec::new(),
            set_numbers: vec![Vec::new(); variables],
            set_count: 1,
            chunks: Vec::new(),
            query: vec![0; variables],
        }
    }

    #[inline]
    pub fn monomial(&self, place: usize) -> &[i32] {
        &self.exponents[place * self.variables..][..self.variables]
    }

    pub fn push(&mut self, monomial: &[i32]) {
        let (chunk, word, bit) = position(self.count);
        if chunk == self.chunks.len() {
            self.chunks.push(vec![Bits::default(); self.set_count]);
            self.chunks[chunk][0] = [u64::MAX; 4];
        }
        self.chunks[chunk][0][word] &= !bit;
        for (numbers, &exponent) in self.set_numbers.iter_mut().zip(monomial) {
            while numbers.len() < level(exponent) {
                numbers.push(self.set_count as u32);
                self.set_count += 1;
                self.chunks.iter_mut().for_each(|sets| sets.push(Bits::default()));
            }
            for &set in &numbers[..level(exponent)] {
                self.chunks[chunk][set as usize][word] |= bit;
            }
        }
        self.exponents.extend(monomial);
        self.count += 1;
    }

    /// Hides a monomial from the search. It keeps its place.
    pub fn remove(&mut self, place: usize) {
        let (chunk, word, bit) = position(place);
        self.chunks[chunk][0][word] |= bit;
    }

    /// The first divisor that is accepted, given its place and its exponents.
    #[inline]
    pub fn find(
        &mut self,
        monomial: &[i32],
        mut accept: impl FnMut(usize, &[i32]) -> bool,
    ) -> Option<usize> {
        for ((set, numbers), &e) in self.query.iter_mut().zip(&self.set_numbers).zip(monomial) {
            *set = numbers.get(level(e)).copied().unwrap_or(0);
        }
        'chunks: for (chunk, sets) in self.chunks.iter().enumerate() {
            let mut excluded = sets[0];
            for group in self.query.chunks(8) {
                for &set in group {
                    let set = &sets[set as usize];
                    excluded = std::array::from_fn(|word| excluded[word] | set[word]);
                }
                if excluded.iter().fold(u64::MAX, |all, word| all & word) == u64::MAX {
                    continue 'chunks;
                }
            }
            for (word, excluded) in excluded.into_iter().enumerate() {
                let mut bits = !excluded;
                while bits != 0 {
                    let place = chunk * CHUNK + 64 * word + bits.trailing_zeros() as usize;
                    let candidate = self.monomial(place);
                    if divides(candidate, monomial) && accept(place, candidate) {
                        return Some(place);
                    }
                    bits &= bits - 1;
                }
            }
        }
        None
    }
}

/// The chunk, the word and the bit of a place.
fn position(place: usize) -> (usize, usize, u64) {
    (place / CHUNK, place % CHUNK / 64, 1 << (place % 64))
}
