//! The critical pairs, thinned by the criteria of Gebauer and Möller.

use super::divisors::Divisors;
use super::packing::Packed;
use super::selection::Selection;
use super::store::Store;
use crate::algebra::Row;
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub(super) enum Task {
    Generator(u32),
    /// The older element comes first.
    Pair(u32, u32),
}

pub(super) struct Pairs {
    pub grading: Row,
    /// Whether pairs are ranked by sugar, or by the degree of their least common multiple.
    pub by_sugar: bool,
    /// The product criterion holds for ideals only.
    pub is_ideal: bool,
    pub queue: BTreeMap<u64, Vec<Task>>,
    /// The elements whose leading monomials are minimal, oldest first.
    pub active: Vec<u32>,
}

impl Pairs {
    pub fn new(grading: Row, by_sugar: bool, is_ideal: bool) -> Self {
        Self { grading, by_sugar, is_ideal, queue: BTreeMap::new(), active: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.queue.values().map(Vec::len).sum()
    }

    /// Takes in an element whose leading monomial no active one divides.
    pub fn update(&mut self, store: &Store, new: u32) {
        let partners = match store.packing.words() {
            1 => self.partners(1, store, new),
            2 => self.partners(2, store, new),
            words => self.partners(words, store, new),
        };
        for old in partners {
            let (a, b) = (store.element(old), store.element(new));
            let degree = |m| u64::try_from(self.grading.weigh(m)).unwrap_or(u64::MAX);
            let excess = [a, b]
                .map(|g| if self.by_sugar { g.sugar.saturating_sub(degree(&g.lm)) } else { 0 });
            let rank = degree(&a.lm.lcm(&b.lm)).saturating_add(excess[0].max(excess[1]));
            self.queue.entry(rank).or_default().push(Task::Pair(old, new));
        }
        let lead = store.lead(new);
        self.active.retain(|&old| !store.packing.divides(lead, store.lead(old)));
        self.active.push(new);
    }

    /// One element for each minimal generator of (active leads) : (new lead), except the
    /// generators that the product criterion settles.
    #[inline(always)]
    fn partners(&self, words: usize, store: &Store, new: u32) -> Vec<u32> {
        let (packing, lead, lm) =
            (&store.packing, &store.lead(new)[..words], &store.element(new).lm);
        let alike = |&old: &u32| self.is_ideal || store.element(old).lm.position() == lm.position();
        // Most quotients are multiples of one that is a single variable: those go first.
        let (mut quotients, mut candidates, mut covered) = (Vec::new(), Vec::new(), vec![0; words]);
        for old in self.active.iter().copied().rev().filter(alike) {
            let other = &store.lead(old)[..words];
            let quotient = (0..words).map(|i| packing.colon(i, other[i], lead[i]));
            let (bits, any) = quotient
                .clone()
                .fold((0, 0), |(bits, any), word| (bits + u32::from(word != 0), any | word));
            let is_variable = bits == 1 && any.is_power_of_two() && any & packing.ones != 0;
            if is_variable {
                covered
                    .iter_mut()
                    .zip(quotient.clone())
                    .for_each(|(mask, word)| *mask |= word * packing.largest());
            }
            if is_variable || quotient.clone().zip(&covered).all(|(word, mask)| word & mask == 0) {
                candidates.push((quotients.len(), old, is_variable));
                quotients.extend(quotient);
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
        minimal.into_iter().map(|(_, old)| old).filter(|&old| !coprime(old)).collect()
    }

    /// The tasks of the lowest degree. The chain criterion is applied only now: a pair is dropped
    /// if a younger lead divides its lcm, and has a smaller lcm with each of the two.
    pub fn select(&self, store: &Store, divisors: &mut Divisors) -> Packed<Selection> {
        let (mut pairs, mut generators, packing) = (Vec::new(), Vec::new(), &store.packing);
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
