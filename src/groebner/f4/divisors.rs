//! Finds the leading monomials that divide a monomial, 256 candidates at a time.

use super::store::Store;

type Bits = [u64; 4];
/// The elements that one set of bits covers.
const CHUNK: usize = 8 * size_of::<Bits>();
/// Exponents above this are not told apart by the bit sets, only by the exact test after them.
const LEVELS: u64 = 200;

pub(super) struct Divisors<'a> {
    store: &'a Store,
    /// In the order of preference.
    elements: Vec<u32>,
    /// For each coordinate, its first set and how many it has.
    levels: Vec<(usize, u64)>,
    /// Per chunk, coordinate and level e: the elements whose coordinate is at most e.
    sets: Vec<Bits>,
    stride: usize,
    query: Vec<usize>,
}

impl<'a> Divisors<'a> {
    pub fn new(store: &'a Store, elements: Vec<u32>) -> Self {
        let coordinates = |&element: &u32| store.coordinates(store.lead(element));
        let mut levels = vec![(0, 0); elements.first().map_or(0, |first| coordinates(first).len())];
        for lead in elements.iter().map(coordinates) {
            levels
                .iter_mut()
                .zip(lead)
                .for_each(|((_, count), e)| *count = e.min(LEVELS).max(*count));
        }
        // The last set of a chunk holds all its elements.
        let mut stride = 1;
        for (first, count) in &mut levels {
            *first = stride - 1;
            stride += *count as usize;
        }
        let mut sets = vec![Bits::default(); stride * elements.len().div_ceil(CHUNK)];
        for (chunk, sets) in elements.chunks(CHUNK).zip(sets.chunks_mut(stride)) {
            for (i, lead) in chunk.iter().map(coordinates).enumerate() {
                let own = levels.iter().zip(lead).filter(|((_, count), e)| e < count);
                for set in own.map(|((first, _), e)| first + e as usize).chain([stride - 1]) {
                    sets[set][i / 64] |= 1 << (i % 64);
                }
            }
            for set in levels.iter().flat_map(|&(first, count)| first + 1..first + count as usize) {
                sets[set] = std::array::from_fn(|word| sets[set][word] | sets[set - 1][word]);
            }
        }
        Self { store, elements, levels, sets, stride, query: Vec::new() }
    }

    /// Short reducers are tried first. Among reducers of like length the oldest go first, which
    /// keeps to few blocks and so fills their batches.
    pub fn of_reducers(store: &'a Store, elements: &[u32]) -> Self {
        let mut elements = elements.to_vec();
        elements.sort_by_key(|&element| (store.tail(element).len() + 1).ilog2());
        Self::new(store, elements)
    }

    /// The first element whose leading monomial divides `m` and that passes the test.
    pub fn find(&mut self, m: &[u64], mut accept: impl FnMut(u32) -> bool) -> Option<u32> {
        self.query.resize(self.levels.len(), 0);
        for ((set, &(first, count)), e) in
            self.query.iter_mut().zip(&self.levels).zip(self.store.coordinates(m))
        {
            *set = if e < count { first + e as usize } else { self.stride - 1 };
        }
        for (chunk, sets) in self.elements.chunks(CHUNK).zip(self.sets.chunks_exact(self.stride)) {
            let meet =
                |bits: Bits, &set: &usize| std::array::from_fn(|word| bits[word] & sets[set][word]);
            for (word, mut bits) in
                self.query.iter().fold(sets[self.stride - 1], meet).into_iter().enumerate()
            {
                while bits != 0 {
                    let element = chunk[64 * word + bits.trailing_zeros() as usize];
                    if self.store.packing.divides(self.store.lead(element), m) && accept(element) {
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
        let mut divisors = Divisors::new(&store, elements.clone().collect());
        for least in (0..leads.len() as u32).step_by(2) {
            let m = draw();
            let expected = elements.clone().find(|&g| g >= least && leads[g as usize].divides(&m));
            assert_eq!(divisors.find(&store.packing.pack(&m).unwrap(), |g| g >= least), expected);
        }
    }
}
