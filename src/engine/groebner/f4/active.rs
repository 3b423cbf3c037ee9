//! The elements whose leading monomials are minimal, and the search for a new one's partners.
//!
//! A new lead m needs a pair with an old lead l only if the *quotient* l : m = lcm(l, m) / m is a
//! minimal generator of (old leads) : m, and then only one pair for each such generator. These are
//! the criteria M and F of Gebauer and Möller.

use super::store::{Element, Store};
use crate::algebra::monomials::by_words;

/// Monomials of at most so many words are compared as quickly as their supports.
const FEW_WORDS: usize = 2;

#[derive(Default)]
pub(super) struct ActiveLeads {
    /// The active elements, oldest first.
    elements: Vec<u32>,
    /// Their packed leads, end to end.
    leads: Vec<u64>,
    /// For each lead, a bit for each of the first 64 variables that occurs in it.
    supports: Vec<u64>,
}

/// An old element that may pair with a new one: where the quotient of their leads begins in the
/// list of quotients, the old element, and whether the quotient is a variable.
type Candidate = (usize, u32, bool);

/// Puts divisors before their multiples: comparing words is a monomial order. Among equal
/// quotients, an element whose lead is coprime to the new one comes first, and then the shortest.
fn sort_candidates(
    candidates: &mut [Candidate],
    quotients: &[u64],
    store: &Store,
    new: Option<&Element>,
) {
    let words = store.packing.words();
    let quotient = |at: usize| &quotients[at..at + words];
    let coprime = |old| new.is_some_and(|new| store.element(old).is_coprime(new));
    let cost = |old| (!coprime(old), store.tail(old).len());
    candidates
        .sort_by(|a, b| quotient(a.0).cmp(quotient(b.0)).then_with(|| cost(a.1).cmp(&cost(b.1))));
}

impl ActiveLeads {
    pub fn elements(&self) -> &[u32] {
        &self.elements
    }

    pub fn push(&mut self, store: &Store, element: u32) {
        self.elements.push(element);
        self.leads.extend_from_slice(store.lead(element));
        self.supports.push(store.element(element).support);
    }

    /// Keeps the elements that pass a test of their place and number, and copies their leads anew.
    pub fn retain(&mut self, store: &Store, keep: impl Fn(usize, u32) -> bool) {
        self.leads.clear();
        self.supports.clear();
        for (place, element) in std::mem::take(&mut self.elements).into_iter().enumerate() {
            if keep(place, element) {
                self.push(store, element);
            }
        }
    }

    /// The earlier elements with which the element at this place needs a pair, and whether its lead
    /// divides an earlier lead. A quotient needs no pair if the product criterion settles it.
    pub fn partners(&self, store: &Store, place: usize, is_ideal: bool) -> (Vec<u32>, bool) {
        by_words!(store.packing.words(), self.scan(store, place, is_ideal))
    }

    /// The places before `end` whose supports pass a test.
    fn choose(&self, end: usize, test: impl Fn(u64) -> bool) -> Vec<u32> {
        let (mut chosen, mut count) = (vec![0; end], 0);
        // Each place is written, and only counted if it passes: a branch would be mispredicted.
        for (&support, place) in self.supports[..end].iter().zip(0..) {
            chosen[count] = place;
            count += usize::from(test(support));
        }
        chosen.truncate(count);
        chosen
    }

    /// `W` is the number of words of a monomial, or 0 if that is not known at compile time.
    fn scan<const W: usize>(
        &self,
        store: &Store,
        place: usize,
        is_ideal: bool,
    ) -> (Vec<u32>, bool) {
        let new = self.elements[place];
        let packing = &store.packing;
        let lm = &store.element(new).lm;
        let words = if W == 0 { packing.words() } else { W };
        let lead = &store.lead(new)[..words];
        // A mask of the exponents of the variables that are quotients themselves. Any other
        // quotient with such a variable is not minimal.
        let mut covered = vec![0u64; words];
        let mut quotients: Vec<u64> = Vec::new();
        let mut candidates = Vec::new();
        let mut has_multiples = false;
        // Looks at an old lead, and says whether its quotient is a variable.
        let mut visit = |other: &[u64], old: u32| {
            has_multiples |= packing.divides(lead, other);
            // `used` counts the quotient's words that are not zero, `any` is their union, and
            // `known` is the union of their covered bits.
            let mut used = 0;
            let mut any = 0u64;
            let mut known = 0;
            for i in 0..words {
                let word = packing.colon(i, other[i], lead[i]);
                used += u32::from(word != 0);
                any |= word;
                known |= word & covered[i];
            }
            let is_variable =
                (used == 1) & (any & any.wrapping_sub(1) == 0) & (any & packing.ones != 0);
            let may_be_minimal = is_variable | (known == 0);
            if !may_be_minimal || !is_ideal && store.element(old).lm.position() != lm.position() {
                return false;
            }
            candidates.push((quotients.len(), old, is_variable));
            for i in 0..words {
                let word = packing.colon(i, other[i], lead[i]);
                covered[i] |= if is_variable { word * packing.largest() } else { 0 };
                quotients.push(word);
            }
            is_variable
        };
        if (1..=FEW_WORDS).contains(&W) {
            for (other, &old) in self.leads.chunks_exact(words).zip(&self.elements[..place]).rev() {
                visit(other, old);
            }
        } else {
            // Most quotients are multiples of a quotient that is a single variable. A *foreign*
            // variable, which only the old lead has, is in the quotient. So with many variables a
            // first pass takes the *close* leads, which have at most one foreign variable. It
            // collects in `variables` the foreign ones that are quotients, and those rule out most
            // other leads by their supports alone.
            let (support, mut variables) = (self.supports[place], 0u64);
            let is_close = |old: u64| (old & !support) & (old & !support).wrapping_sub(1) == 0;
            for is_first in [true, false] {
                let chosen = if is_first {
                    self.choose(place, is_close)
                } else {
                    let is_open = |old: u64| (old & variables == 0) | (support & !old == 0);
                    self.choose(place, |old| !is_close(old) & is_open(old))
                };
                for &k in chosen.iter().rev() {
                    let k = k as usize;
                    if visit(&self.leads[k * words..][..words], self.elements[k]) {
                        variables |= self.supports[k] & !support;
                    }
                }
            }
        }
        let quotient = |at: usize| &quotients[at..at + words];
        candidates.retain(|&(at, _, is_variable)| {
            is_variable || quotient(at).iter().zip(&covered).all(|(word, mask)| word & mask == 0)
        });
        let coprime = |old: u32| is_ideal && store.element(old).is_coprime(store.element(new));
        sort_candidates(&mut candidates, &quotients, store, is_ideal.then(|| store.element(new)));
        let mut minimal: Vec<(usize, u32)> = Vec::new();
        for (at, old, _) in candidates {
            if !minimal.iter().any(|&(kept, _)| packing.divides(quotient(kept), quotient(at))) {
                minimal.push((at, old));
            }
        }
        let partners = minimal.into_iter().map(|(_, old)| old).filter(|&old| !coprime(old));
        (partners.collect(), has_multiples)
    }
}
