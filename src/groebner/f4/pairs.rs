//! The critical pairs, thinned by the criteria of Gebauer and Möller.

use super::divisors::Divisors;
use super::selection::Selection;
use super::store::Store;
use crate::algebra::Row;
use crate::algebra::monomials::{Packed, by_words};
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub(super) enum Task {
    Generator(u32),
    /// The older element comes first.
    Pair(u32, u32),
}

/// Which degree decides the turn of a pair.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ranking {
    /// The degree of the lcm: the normal strategy, for a graded order.
    Degree,
    /// The degree that the lcm would have, had the input been homogenised.
    Sugar,
}

pub(super) struct Pairs {
    pub grading: Row,
    pub ranking: Ranking,
    /// The product criterion holds for ideals only.
    pub is_ideal: bool,
    pub queue: BTreeMap<u64, Vec<Task>>,
    /// The elements whose leading monomials are minimal, oldest first.
    pub active: Vec<u32>,
    /// The packed leads of the active elements, in turn.
    leads: Vec<u64>,
}

impl Pairs {
    /// For a submodule of a free module of this rank.
    pub fn new(grading: Row, ranking: Ranking, rank: usize) -> Self {
        Self {
            grading,
            ranking,
            is_ideal: rank == 1,
            queue: BTreeMap::new(),
            active: Vec::new(),
            leads: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.queue.values().map(Vec::len).sum()
    }

    /// Call this before the first [`Self::update`] of a round: the packing may have widened.
    pub fn repack(&mut self, store: &Store) {
        self.leads = self.active.iter().flat_map(|&old| store.lead(old)).copied().collect();
    }

    /// Takes in an element whose leading monomial no active one divides.
    pub fn update(&mut self, store: &Store, new: u32) {
        debug_assert!(
            !self.active.iter().any(|&old| store.packing.divides(store.lead(old), store.lead(new)))
        );
        let (partners, has_multiples) = by_words!(store.packing.words(), self.partners(store, new));
        for old in partners {
            let (a, b) = (store.element(old), store.element(new));
            let degree = |m| u64::try_from(self.grading.weigh(m)).unwrap_or(u64::MAX);
            let excess = [a, b].map(|g| match self.ranking {
                Ranking::Degree => 0,
                Ranking::Sugar => g.sugar.saturating_sub(degree(&g.lm)),
            });
            let rank = degree(&a.lm.lcm(&b.lm)).saturating_add(excess[0].max(excess[1]));
            self.queue.entry(rank).or_default().push(Task::Pair(old, new));
        }
        let lead = store.lead(new);
        if has_multiples {
            self.active.retain(|&old| !store.packing.divides(lead, store.lead(old)));
            self.repack(store);
        }
        self.active.push(new);
        self.leads.extend_from_slice(lead);
    }

    /// One element for each minimal generator of (active leads) : (new lead), except the
    /// generators that the product criterion settles; and whether the new lead divides an
    /// active lead.
    fn partners<const W: usize>(&self, store: &Store, new: u32) -> (Vec<u32>, bool) {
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
        // Most quotients are multiples of one that is a single variable: those go first.
        for (other, &old) in self.leads.chunks_exact(words).zip(&self.active).rev() {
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
                && (self.is_ideal || store.element(old).lm.position() == lm.position())
            {
                candidates.push((quotients.len(), old, is_variable));
                for i in 0..words {
                    let word = packing.colon(i, other[i], lead[i]);
                    covered[i] |= if is_variable { word * packing.largest() } else { 0 };
                    quotients.push(word);
                }
            }
        }
        let quotient = |at: usize| &quotients[at..at + words];
        candidates.retain(|&(at, _, is_variable)| {
            is_variable || quotient(at).iter().zip(&covered).all(|(word, mask)| word & mask == 0)
        });
        let coprime = |old: u32| self.is_ideal && store.element(old).lm.is_coprime(lm);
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

    /// The tasks of the lowest degree. The chain criterion is applied only now: a pair is dropped
    /// if a younger lead divides its lcm, and has a smaller lcm with each of the two.
    pub fn select(&self, store: &Store, divisors: &mut Divisors) -> Packed<Selection> {
        let packing = &store.packing;
        let mut pairs = Vec::new();
        let mut generators = Vec::new();
        for &task in self.queue.values().next().into_iter().flatten() {
            match task {
                Task::Generator(element) => generators.push(element),
                Task::Pair(old, new) => {
                    let lcm = packing.pack(&store.element(old).lm.lcm(&store.element(new).lm))?;
                    let is_smaller = |a: u32, b: u32| {
                        let (a, b) = (store.lead(a), store.lead(b));
                        (0..lcm.len())
                            .any(|i| packing.colon(i, b[i], a[i]) != packing.colon(i, lcm[i], a[i]))
                    };
                    if divisors
                        .find(&lcm, |k| k > new && is_smaller(old, k) && is_smaller(new, k))
                        .is_none()
                    {
                        pairs.push((lcm, [old, new]));
                    }
                }
            }
        }
        Selection::new(store, &pairs, &generators)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::groebner::examples::monomial;

    /// The degree of each pair that passes all the criteria, for elements with these leads.
    fn surviving(leads: &[[u32; 3]]) -> Vec<u64> {
        let store = Store::of_monomials(&leads.iter().map(|e| monomial(e)).collect::<Vec<_>>());
        let mut pairs = Pairs::new(Row::Degree, Ranking::Degree, 1);
        (0..leads.len() as u32).for_each(|new| pairs.update(&store, new));
        let mut divisors = Divisors::new(&store, pairs.active.clone());
        let mut degrees = Vec::new();
        while let Some(&degree) = pairs.queue.keys().next() {
            let selection = pairs.select(&store, &mut divisors).unwrap();
            degrees.extend(std::iter::repeat_n(degree, selection.pairs));
            pairs.queue.pop_first();
        }
        degrees
    }

    #[test]
    fn coprime_leads_make_no_pair() {
        assert!(surviving(&[[2, 0, 0], [0, 3, 0], [0, 0, 1]]).is_empty());
    }

    #[test]
    fn two_of_three_pairs_with_one_lcm_suffice() {
        assert_eq!(surviving(&[[1, 1, 0], [0, 1, 1], [1, 0, 1]]), [3, 3]);
    }

    #[test]
    fn a_younger_lead_links_an_old_pair() {
        assert_eq!(surviving(&[[2, 0, 1], [0, 2, 1]]), [5]);
        assert_eq!(surviving(&[[2, 0, 1], [0, 2, 1], [1, 1, 1]]), [4, 4]);
    }

    /// The ideal (x, y, z)² has eight minimal syzygies, all linear.
    #[test]
    fn the_pairs_of_a_stable_ideal_are_its_minimal_syzygies() {
        let leads = [[2, 0, 0], [1, 1, 0], [0, 2, 0], [1, 0, 1], [0, 1, 1], [0, 0, 2]];
        assert_eq!(surviving(&leads), [3; 8]);
    }
}
