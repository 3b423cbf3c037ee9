//! Finds the leading monomials that divide a monomial, 512 candidates at a time.
//!
//! For each coordinate of a monomial (see [`Store::coordinates`]) and each value, a set of bits
//! holds the leads whose coordinate is at most that value. The divisors of a monomial lie in the
//! intersection of the sets for its coordinates. Coordinates with few values share a table, which
//! holds their intersections ready. Neighbouring leads are alike, so many chunks of them miss one
//! of the sets altogether. Sets of chunks, intersected in the same way, rule those out first.

use super::layout::places;
use super::store::Store;
use crate::algebra::monomials::Packing;
use crate::control::Arrange;
use std::sync::Arc;

/// A set of elements. It fills one line of the cache.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Bits([u64; 8]);

/// The elements that one set of bits covers.
const CHUNK: usize = 8 * size_of::<Bits>();
/// Exponents above this are not told apart by the bit sets, only by the exact test after them.
const LEVELS: u64 = 200;
/// Neighbouring coordinates share a table of sets while it has no more than so many. An index
/// into such a table fits the narrowest field.
const TABLE: usize = 32;

impl Bits {
    #[inline(always)]
    fn combined(mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        self.0.iter_mut().zip(other.0).for_each(|(word, other)| *word = operation(*word, other));
        self
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }
}

/// The intersection of the chosen sets. It is not inlined, so that it stays in vector registers.
#[inline(never)]
fn intersection(sets: &[Bits], chosen: &[usize]) -> Bits {
    chosen.iter().fold(Bits([u64::MAX; 8]), |bits, &set| bits.combined(&sets[set], |a, b| a & b))
}

/// Finds an element whose lead divides a packed monomial.
pub(super) type FindReducer<'a> = dyn FnMut(&[u64]) -> Option<u32> + 'a;

/// Some coordinates in one word, and for each choice of their values the set of the leads that
/// exceed none of them. The values are the *digits* of an index, the highest field being the least
/// significant.
#[derive(Default)]
struct SetTable {
    word: usize,
    /// In the field of each digit: what the packing has added to the coordinate, and the digit's
    /// greatest value. From that value on, the coordinate rules out no lead.
    excess: u64,
    tops: u64,
    /// The product of the digits with this has their index in its highest field. Each lower field
    /// gets at most the greatest index, so nothing is carried.
    gather: u64,
    /// Where its sets begin, and how many there are.
    first: usize,
    size: usize,
}

pub(super) struct Divisors {
    packing: Arc<Packing>,
    /// The candidates, in the order of preference, and their packed leads.
    elements: Vec<u32>,
    leads: Vec<u64>,
    /// The greatest number of an element in each chunk.
    youngest: Vec<u32>,
    tables: Vec<SetTable>,
    /// How many sets all tables have together.
    stride: usize,
    /// For each chunk, the sets of all tables.
    sets: Vec<Bits>,
    /// For every 64 chunks and each set, the chunks in which that set is not empty.
    summaries: Vec<u64>,
}

/// Working space for a search: the index of each table's set for the monomial at hand.
#[derive(Default)]
pub(super) struct DivisorQuery(Vec<usize>);

impl Divisors {
    pub fn new(store: &Store, elements: Vec<u32>) -> Self {
        let packing = store.packing.clone();
        let mut leads = Vec::with_capacity(elements.len() * packing.words());
        // The greatest value of each field among the leads.
        let mut greatest = vec![0; packing.words()];
        for lead in elements.iter().map(|&element| store.lead(element)) {
            leads.extend_from_slice(lead);
            greatest.iter_mut().zip(lead).for_each(|(a, &b)| *a += packing.surplus(b, *a));
        }
        let mut coordinates = Vec::from_iter(store.coordinates());
        coordinates.arrange_by_key(|&(word, shift, _)| (word, 64 - shift));
        let mut tables = vec![SetTable { size: 1, ..SetTable::default() }];
        // For each digit: its table, its place value, and the number of its values.
        let mut digits = Vec::new();
        for (word, shift, excess) in coordinates {
            let value = (greatest[word] >> shift & packing.largest()).saturating_sub(excess);
            let top @ 1.. = value.min(LEVELS) else { continue };
            let (last, values) = (&tables[tables.len() - 1], top as usize + 1);
            if last.size > 1 && (last.word != word || last.size * values > TABLE) {
                tables.push(SetTable {
                    first: last.first + last.size,
                    size: 1,
                    ..SetTable::default()
                });
            }
            let number = tables.len() - 1;
            let table = &mut tables[number];
            digits.push((number, table.size, values));
            table.word = word;
            table.excess |= excess << shift;
            table.tops |= top << shift;
            table.gather |=
                (table.size as u64) << (64 - u32::from(packing.width.bits).min(64) - shift);
            table.size *= values;
        }
        let stride = tables.iter().map(|table| table.size).sum();
        let youngest =
            elements.chunks(CHUNK).filter_map(|chunk| chunk.iter().copied().max()).collect();
        let (sets, summaries) = Default::default();
        let mut divisors =
            Self { packing, elements, leads, youngest, tables, stride, sets, summaries };
        divisors.fill(&digits);
        divisors
    }

    /// Puts each element into the sets of its own values, and then into all those above.
    fn fill(&mut self, digits: &[(usize, usize, usize)]) {
        let (stride, chunks) = (self.stride, self.youngest.len());
        let mut all = vec![Bits::default(); stride * chunks];
        let mut query = DivisorQuery::default();
        for (place, lead) in self.leads.chunks_exact(self.packing.words()).enumerate() {
            self.ask(lead, &mut query);
            let (sets, bit) = (&mut all[place / CHUNK * stride..], place % CHUNK);
            query.0.iter().for_each(|&set| sets[set].0[bit / 64] |= 1 << (bit % 64));
        }
        self.summaries = vec![0; stride * chunks.div_ceil(64)];
        for (chunk, sets) in all.chunks_mut(stride).enumerate() {
            for &(table, weight, values) in digits {
                let SetTable { first, size, .. } = self.tables[table];
                for line in sets[first..first + size].chunks_mut(weight * values) {
                    for set in weight..line.len() {
                        line[set] = line[set].combined(&line[set - weight], |a, b| a | b);
                    }
                }
            }
            for (summary, set) in self.summaries[chunk / 64 * stride..].iter_mut().zip(&*sets) {
                *summary |= u64::from(!set.is_empty()) << (chunk % 64);
            }
        }
        self.sets = all;
    }

    #[inline(always)]
    fn ask(&self, m: &[u64], query: &mut DivisorQuery) {
        query.0.resize(self.tables.len(), 0);
        let highest = 64 - u32::from(self.packing.width.bits).min(64);
        for (set, table) in query.0.iter_mut().zip(&self.tables) {
            let values = m[table.word] - table.excess;
            let digits = values - self.packing.surplus(values, table.tops);
            *set = table.first + (digits.wrapping_mul(table.gather) >> highest) as usize;
        }
    }

    /// Short reducers are tried first. Among reducers of like length the oldest go first, which
    /// keeps to few blocks and so fills their batches.
    pub fn of_reducers(store: &Store, elements: &[u32]) -> Self {
        let mut elements = elements.to_vec();
        elements.arrange_by_key(|&element| (store.tail(element).len() + 1).ilog2());
        Self::new(store, elements)
    }

    /// How many candidates there are.
    pub fn count(&self) -> usize {
        self.elements.len()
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
        let mut first = 0;
        while first < self.youngest.len() {
            let summaries = &self.summaries[first / 64 * self.stride..];
            let chunks = query.0.iter().fold(u64::MAX, |chunks, &set| chunks & summaries[set]);
            for chunk in places(chunks).map(|chunk| first + chunk) {
                if self.youngest[chunk] < oldest {
                    continue;
                }
                let Bits(candidates) = intersection(&self.sets[chunk * self.stride..], &query.0);
                let used =
                    candidates.iter().rev().fold(0, |used, &bits| used << 1 | u64::from(bits != 0));
                for word in places(used) {
                    for place in places(candidates[word]).map(|bit| chunk * CHUNK + 64 * word + bit)
                    {
                        let element = self.elements[place];
                        if element >= oldest
                            && self.packing.divides(&self.leads[place * m.len()..][..m.len()], m)
                            && accept(element)
                        {
                            return Some(element);
                        }
                    }
                }
            }
            first += 64;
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
