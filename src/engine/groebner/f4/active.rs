//! The elements whose leading monomials are minimal, and the search for a new one's partners.

use super::store::Store;
use crate::algebra::monomials::by_words;

/// Monomials of at most so many words are compared as quickly as their supports.
const FEW_WORDS: usize = 2;

#[derive(Default)]
pub(super) struct Active {
    /// Oldest first.
    elements: Vec<u32>,
    /// Their packed leads, in turn.
    leads: Vec<u64>,
    /// For each of them, which of the first 64 variables occur.
    supports: Vec<u64>,
}

impl Active {
    pub fn elements(&self) -> &[u32] {
        &self.elements
    }

    pub fn push(&mut self, store: &Store, element: u32) {
        self.elements.push(element);
        self.leads.extend_from_slice(store.lead(element));
        self.supports.push(store.element(element).support);
    }

    /// Keeps the elements that pass a test of their place and number, in the present packing.
    pub fn retain(&mut self, store: &Store, keep: impl Fn(usize, u32) -> bool) {
        self.leads.clear();
        self.supports.clear();
        for (place, element) in std::mem::take(&mut self.elements).into_iter().enumerate() {
            if keep(place, element) {
                self.push(store, element);
            }
        }
    }

    /// For the element at a place: one element for each minimal generator of
    /// (earlier leads) : (its lead), except the generators that the product criterion settles; and
    /// whether its lead divides an earlier one.
    pub fn partners(&self, store: &Store, place: usize, is_ideal: bool) -> (Vec<u32>, bool) {
        by_words!(store.packing.words(), self.search(store, place, is_ideal))
    }

    fn search<const W: usize>(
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
        // The fields of the variables that are quotients themselves.
        let mut covered = vec![0; words];
        let mut quotients = Vec::new();
        // Each is the place of its quotient, its element, and whether the quotient is a variable.
        let mut candidates = Vec::new();
        let mut has_multiples = false;
        // Most quotients are multiples of one that is a single variable: those go first. A variable
        // that only the old lead has is in the quotient. So with many variables a first pass takes
        // the leads that have at most one such, and the supports then settle most of the others.
        let support = self.supports[place];
        let mut variables = 0;
        let earlier =
            self.leads.chunks_exact(words).zip(&self.elements[..place]).zip(&self.supports);
        let passes = if words <= FEW_WORDS { &[None][..] } else { &[Some(true), Some(false)] };
        for &wanted in passes {
            for ((other, &old), &own) in earlier.clone().rev() {
                let foreign = own & !support;
                if words > FEW_WORDS {
                    let is_close = foreign & foreign.wrapping_sub(1) == 0;
                    if Some(is_close) != wanted
                        || !is_close && foreign & variables != 0 && support & !own != 0
                    {
                        continue;
                    }
                }
                has_multiples |= packing.divides(lead, other);
                // Of the quotient: the words that are not zero, their union, and its covered bits.
                let mut used = 0;
                let mut any = 0;
                let mut known = 0;
                for i in 0..words {
                    let word = packing.colon(i, other[i], lead[i]);
                    used += u32::from(word != 0);
                    any |= word;
                    known |= word & covered[i];
                }
                let is_variable =
                    (used == 1) & (any & any.wrapping_sub(1) == 0) & (any & packing.ones != 0);
                if (is_variable | (known == 0))
                    && (is_ideal || store.element(old).lm.position() == lm.position())
                {
                    candidates.push((quotients.len(), old, is_variable));
                    for i in 0..words {
                        let word = packing.colon(i, other[i], lead[i]);
                        covered[i] |= if is_variable { word * packing.largest() } else { 0 };
                        quotients.push(word);
                    }
                    variables |= if is_variable { foreign } else { 0 };
                }
            }
        }
        let quotient = |at: usize| &quotients[at..at + words];
        candidates.retain(|&(at, _, is_variable)| {
            is_variable || quotient(at).iter().zip(&covered).all(|(word, mask)| word & mask == 0)
        });
        let coprime = |old: u32| is_ideal && store.element(old).lm.is_coprime(lm);
        let cost = |old: u32| (!coprime(old), store.tail(old).len());
        // Comparing words is a monomial order, so divisors come before their multiples.
        candidates.sort_by(|a, b| {
            quotient(a.0).cmp(quotient(b.0)).then_with(|| cost(a.1).cmp(&cost(b.1)))
        });
        let mut minimal: Vec<(usize, u32)> = Vec::new();
        for (at, old, _) in candidates {
            if !minimal.iter().any(|&(kept, _)| packing.divides(quotient(kept), quotient(at))) {
                minimal.push((at, old));
            }
        }
        (
            minimal.into_iter().map(|(_, old)| old).filter(|&old| !coprime(old)).collect(),
            has_multiples,
        )
    }
}
