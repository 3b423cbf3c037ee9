//! Finds the leading monomials that divide a monomial, 256 candidates at a time.
//!
//! For each coordinate of a monomial (see [`Store::coordinates`]) and each value, a set of bits
//! holds the leads whose coordinate is at most that value. The divisors of a monomial lie in the
//! intersection of the sets for its coordinates. Coordinates with few values share a table, which
//! holds their intersections ready.

use super::store::Store;
use crate::control::Arrange;
use std::ops::Range;

type Bits = [u64; 4];
/// The elements that one set of bits covers.
const CHUNK: usize = 8 * size_of::<Bits>();
/// Exponents above this are not told apart by the bit sets, only by the exact test after them.
const LEVELS: u64 = 200;
/// Neighbouring coordinates share a table of sets while it has no more than so many.
const TABLE: usize = 32;

#[inline(always)]
fn combined(a: Bits, b: Bits, operation: impl Fn(u64, u64) -> u64) -> Bits {
    [operation(a[0], b[0]), operation(a[1], b[1]), operation(a[2], b[2]), operation(a[3], b[3])]
}

/// A coordinate that some lead has. It is one digit of the mixed-radix index into a table.
struct Digit {
    /// Where it lies in a packed monomial.
    word: usize,
    shift: u32,
    /// What the packing has added to it.
    excess: u64,
    /// The greatest value of the digit. From this value on, the coordinate rules out no lead.
    top: u64,
    /// The place value of the digit.
    weight: usize,
}

/// Some digits, and for each choice of their values the set of the leads that exceed none of them.
struct SetTable {
    digits: Range<usize>,
    sets: Range<usize>,
}

pub(super) struct Divisors<'a> {
    store: &'a Store,
    /// The candidates, in the order of preference. Each [`CHUNK`] of them has sets of its own.
    elements: Vec<u32>,
    /// The greatest number of an element in each chunk.
    youngest: Vec<u32>,
    digits: Vec<Digit>,
    tables: Vec<SetTable>,
    /// For each chunk, the sets of all tables.
    sets: Vec<Bits>,
}

/// Working space for a search: the index of each table's set for the monomial at hand.
#[derive(Default)]
pub(super) struct DivisorQuery(Vec<usize>);

impl<'a> Divisors<'a> {
    pub fn new(store: &'a Store, elements: Vec<u32>) -> Self {
        let mut digits: Vec<Digit> = Vec::new();
        let mut tables = vec![SetTable { digits: 0..0, sets: 0..1 }];
        let largest = store.packing.largest();
        for (word, shift, excess) in store.coordinates() {
            let values =
                elements.iter().map(|&g| (store.lead(g)[word] >> shift & largest) - excess);
            let top @ 1.. = values.max().unwrap_or(0).min(LEVELS) else { continue };
            let SetTable { digits: taken, sets } = &tables[tables.len() - 1];
            if !taken.is_empty() && sets.len() * (top as usize + 1) > TABLE {
                tables
                    .push(SetTable { digits: taken.end..taken.end, sets: sets.end..sets.end + 1 });
            }
            let table = tables.last_mut().expect("there is a first table");
            digits.push(Digit { word, shift, excess, top, weight: table.sets.len() });
            table.digits.end += 1;
            table.sets.end += table.sets.len() * top as usize;
        }
        let youngest =
            elements.chunks(CHUNK).filter_map(|chunk| chunk.iter().copied().max()).collect();
        let mut divisors = Self { store, elements, youngest, digits, tables, sets: Vec::new() };
        divisors.fill();
        divisors
    }

    fn stride(&self) -> usize {
        self.tables[self.tables.len() - 1].sets.end
    }

    /// Puts each element into the sets of its own values, and then into all those above.
    fn fill(&mut self) {
        let stride = self.stride();
        let mut all = vec![Bits::default(); stride * self.youngest.len()];
        let mut query = DivisorQuery::default();
        for place in 0..self.elements.len() {
            self.ask(self.store.lead(self.elements[place]), &mut query);
            let (sets, bit) = (&mut all[place / CHUNK * stride..], place % CHUNK);
            query.0.iter().for_each(|&set| sets[set][bit / 64] |= 1 << (bit % 64));
        }
        for sets in all.chunks_mut(stride) {
            for table in &self.tables {
                for &Digit { top, weight, .. } in &self.digits[table.digits.clone()] {
                    for line in sets[table.sets.clone()].chunks_mut(weight * (top as usize + 1)) {
                        for set in weight..line.len() {
                            line[set] = combined(line[set], line[set - weight], |a, b| a | b);
                        }
                    }
                }
            }
        }
        self.sets = all;
    }

    #[inline]
    fn ask(&self, m: &[u64], query: &mut DivisorQuery) {
        query.0.resize(self.tables.len(), 0);
        let largest = self.store.packing.largest();
        for (set, table) in query.0.iter_mut().zip(&self.tables) {
            *set = table.sets.start;
            for digit in &self.digits[table.digits.clone()] {
                let value = (m[digit.word] >> digit.shift & largest) - digit.excess;
                *set += value.min(digit.top) as usize * digit.weight;
            }
        }
    }

    /// Short reducers are tried first. Among reducers of like length the oldest go first, which
    /// keeps to few blocks and so fills their batches.
    pub fn of_reducers(store: &'a Store, elements: &[u32]) -> Self {
        let mut elements = elements.to_vec();
        elements.arrange_by_key(|&element| (store.tail(element).len() + 1).ilog2());
        Self::new(store, elements)
    }

    /// The first element whose leading monomial divides `m`.
    pub fn find(&self, m: &[u64], query: &mut DivisorQuery) -> Option<u32> {
        self.find_from(0, m, query, |_| true)
    }

    /// The first element whose lead divides `m`, among those from `oldest` on that pass the test.
    pub fn find_from(
        &self,
        oldest: u32,
        m: &[u64],
        query: &mut DivisorQuery,
        mut accept: impl FnMut(u32) -> bool,
    ) -> Option<u32> {
        self.ask(m, query);
        let chunks = self.elements.chunks(CHUNK).zip(self.sets.chunks_exact(self.stride()));
        for ((chunk, sets), _) in chunks.zip(&self.youngest).filter(|(_, last)| **last >= oldest) {
            let meet = |bits: Bits, &set: &usize| combined(bits, sets[set], |a, b| a & b);
            let candidates = query.0.iter().fold([u64::MAX; 4], meet);
            for (word, mut bits) in candidates.into_iter().enumerate() {
                while bits != 0 {
                    let element = chunk[64 * word + bits.trailing_zeros() as usize];
                    if element >= oldest
                        && self.store.packing.divides(self.store.lead(element), m)
                        && accept(element)
                    {
                        return Some(element);
                    }
                    bits &= bits - 1;
                }
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;
    use crate::groebner::examples::monomial;

    /// The leads fill several chunks, and their exponents pass the levels.
    #[test]
    fn the_first_accepted_divisor_is_found() {
        let mut random = Random::with_seed(2);
        let mut draw =
            || monomial(&[random.u32(..6), random.u32(..300), random.u32(..40), random.u32(..6)]);
        let leads: Vec<_> = (0..3 * CHUNK - 5).map(|_| draw()).collect();
        let store = Store::of_monomials(&leads);
        let elements = 0..leads.len() as u32;
        let divisors = Divisors::new(&store, elements.clone().collect());
        for least in (0..leads.len() as u32).step_by(2) {
            let m = draw();
            let expected = elements.clone().find(|&g| g >= least && leads[g as usize].divides(&m));
            let (packed, query) = (store.packing.pack(&m).unwrap(), &mut DivisorQuery::default());
            assert_eq!(divisors.find_from(least, &packed, query, |_| true), expected);
        }
    }
}
