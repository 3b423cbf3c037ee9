//! A growing list of monomials, which is searched for divisors 256 at a time.
//!
//! Exponents are rounded to levels on a logarithmic scale, so their size costs nothing. For each
//! variable and level, a set of bits holds the monomials that lie above it. A divisor lies in none
//! of the sets for the levels of its multiple. Most exponents are zero, so for a few variables at a
//! time all unions of the sets of level 0 are kept ready.

use super::vectors::divides;

type Bits = [u64; 4];
const CHUNK: usize = 8 * size_of::<Bits>();
/// So many neighbouring variables share a table of unions.
const GROUP: usize = 4;

/// The exponents up to this one begin levels of their own.
const EXACT: i32 = 8;

#[inline(always)]
fn combined(a: Bits, b: Bits, operation: impl Fn(u64, u64) -> u64) -> Bits {
    std::array::from_fn(|word| operation(a[word], b[word]))
}

/// A set of places in the list.
#[derive(Clone)]
pub(super) struct Places(Vec<Bits>);

impl Places {
    pub fn contains(&self, place: usize) -> bool {
        let (chunk, word, bit) = position(place);
        self.0[chunk][word] & bit != 0
    }

    pub fn first(&self) -> Option<usize> {
        let (word, bits) =
            self.0.as_flattened().iter().enumerate().find(|(_, bits)| **bits != 0)?;
        Some(64 * word + bits.trailing_zeros() as usize)
    }

    pub fn remove_all(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(a, &b)| *a = combined(*a, b, |a, b| a & !b));
    }
}

/// From [`EXACT`] on, each doubling of the exponent takes four levels.
#[inline]
fn level(exponent: i32) -> usize {
    let shift = (exponent | 4).ilog2() - 2;
    (4 * shift) as usize + (exponent >> shift) as usize
}

pub(super) struct Divisors {
    variables: usize,
    count: usize,
    exponents: Vec<i32>,
    /// For each variable, the numbers of the sets of level 0 and of those that a monomial exceeds.
    set_numbers: Vec<Vec<u32>>,
    set_count: usize,
    /// For each [`CHUNK`] of monomials, all sets. Set 0 holds the vacant and the removed places.
    chunks: Vec<Vec<Bits>>,
    /// Working space: the sets that rule out divisors of the monomial at hand.
    query: Vec<u32>,
}

/// The number of the set of the monomials in which one of a subset of a group's variables occurs.
#[inline]
fn union_number(group: usize, subset: usize) -> u32 {
    (1 + (group << GROUP) + subset) as u32
}

/// The subset of the variables of a group that occur.
#[inline]
fn support(exponents: &[i32]) -> usize {
    exponents.iter().enumerate().fold(0, |subset, (i, &e)| subset | usize::from(e > 0) << i)
}

impl Divisors {
    pub fn new(variables: usize) -> Self {
        let groups = variables.div_ceil(GROUP);
        let lowest = |v: usize| vec![union_number(v / GROUP, 1 << (v % GROUP))];
        Self {
            variables,
            count: 0,
            exponents: Vec::new(),
            set_numbers: (0..variables).map(lowest).collect(),
            set_count: union_number(groups, 0) as usize,
            chunks: Vec::new(),
            query: vec![0; groups + variables],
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
        for (group, occurring) in monomial.chunks(GROUP).map(support).enumerate() {
            for subset in (0..1 << GROUP).filter(|subset| subset & occurring != 0) {
                self.chunks[chunk][union_number(group, subset) as usize][word] |= bit;
            }
        }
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

    /// The number of places, with those of the removed monomials.
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn is_removed(&self, place: usize) -> bool {
        let (chunk, word, bit) = position(place);
        self.chunks[chunk][0][word] & bit != 0
    }

    pub fn not_coprime_to(&self, monomial: &[i32]) -> Places {
        let factors = self.set_numbers.iter().zip(monomial).filter(|(_, e)| **e > 0);
        let numbers = Vec::from_iter(factors.map(|(numbers, _)| numbers[0]));
        let sharing = |sets: &Vec<Bits>| {
            let union = |all, &set: &u32| combined(all, sets[set as usize], |a, b| a | b);
            combined(numbers.iter().fold([0; 4], union), sets[0], |a, absent| a & !absent)
        };
        Places(self.chunks.iter().map(sharing).collect())
    }

    /// Takes the multiples of a product of positive powers of variables out of the set.
    pub fn strike_multiples(&mut self, powers: &[(usize, i32)], places: &mut Places) {
        for (set, &(v, e)) in self.query.iter_mut().zip(powers) {
            let Some(&number) = self.set_numbers[v].get(level(e) - 1) else { return };
            *set = number;
        }
        let is_exact = powers.iter().all(|&(_, e)| e <= EXACT);
        for (chunk, (sets, open)) in self.chunks.iter().zip(&mut places.0).enumerate() {
            let meet = |all, &set: &u32| combined(all, sets[set as usize], |a, b| a & b);
            let mut multiples = self.query[..powers.len()].iter().fold(*open, meet);
            for (word, multiples) in multiples.iter_mut().enumerate().filter(|_| !is_exact) {
                let mut bits = *multiples;
                while bits != 0 {
                    let bit = bits.trailing_zeros();
                    let candidate = self.monomial(chunk * CHUNK + 64 * word + bit as usize);
                    let is_short = powers.iter().fold(false, |is, &(v, e)| is | (candidate[v] < e));
                    *multiples ^= u64::from(is_short) << bit;
                    bits &= bits - 1;
                }
            }
            *open = combined(*open, multiples, |a, b| a & !b);
        }
    }

    /// Hides the multiples of a monomial from the search. They keep their places.
    pub fn remove_multiples(&mut self, monomial: &[i32]) {
        let powers = Vec::from_iter(monomial.iter().copied().enumerate().filter(|&(_, e)| e > 0));
        let mut present =
            Places(self.chunks.iter().map(|sets| sets[0].map(|word| !word)).collect());
        self.strike_multiples(&powers, &mut present);
        for (sets, present) in self.chunks.iter_mut().zip(present.0) {
            sets[0] = present.map(|word| !word);
        }
    }

    /// Writes the query for a monomial, and returns its length.
    fn ask(&mut self, monomial: &[i32]) -> usize {
        let mut length = self.variables.div_ceil(GROUP);
        let (whole, rest) = monomial.as_chunks::<GROUP>();
        let last = (!rest.is_empty()).then(|| support(rest));
        for (group, mut occurring) in whole.iter().map(|some| support(some)).chain(last).enumerate()
        {
            self.query[group] = union_number(group, !occurring & ((1 << GROUP) - 1));
            while occurring != 0 {
                let v = group * GROUP + occurring.trailing_zeros() as usize;
                if let Some(&set) = self.set_numbers[v].get(level(monomial[v])) {
                    self.query[length] = set;
                    length += 1;
                }
                occurring &= occurring - 1;
            }
        }
        length
    }

    /// The first divisor that is accepted, given its place and its exponents.
    #[inline]
    pub fn find(
        &mut self,
        monomial: &[i32],
        mut accept: impl FnMut(usize, &[i32]) -> bool,
    ) -> Option<usize> {
        let length = self.ask(monomial);
        'chunks: for (chunk, sets) in self.chunks.iter().enumerate() {
            let mut excluded = sets[0];
            for some in self.query[..length].chunks(8) {
                for &set in some {
                    excluded = combined(excluded, sets[set as usize], |a, b| a | b);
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    /// The monomials fill several chunks, and their exponents pass the exact levels.
    #[test]
    fn the_first_divisor_that_was_not_removed_is_found() {
        let mut random = Random::with_seed(1);
        let mut draw = || [3, 40_000, 20, 2, 300, 9].map(|most| random.i32(0..most));
        let (mut divisors, mut list) = (Divisors::new(6), Vec::<Option<[i32; 6]>>::new());
        for round in 0..3 * CHUNK {
            let m = draw();
            let expected = list.iter().position(|other| other.is_some_and(|d| divides(&d, &m)));
            assert_eq!(divisors.find(&m, |_, _| true), expected);
            if round % 8 == 0 {
                divisors.remove_multiples(&m);
                list.iter_mut().for_each(|other| *other = other.filter(|e| !divides(&m, e)));
            }
            divisors.push(&m);
            list.push(Some(m));
        }
    }
}
