//! The critical pairs, thinned by the product and chain criteria.
//!
//! Gebauer and Möller, "On an installation of Buchberger's algorithm", 1988. Sugar is from Giovini,
//! Mora, Niesi, Robbiano and Traverso, "One sugar cube, please", 1991.

use super::active::ActiveLeads;
use super::divisors::{DivisorQuery, Divisors};
use super::selection::Selection;
use super::store::Store;
use crate::algebra::Row;
use crate::algebra::monomials::{Packed, Stop};
use crate::control::{Control, Result};
use std::collections::BTreeMap;
use std::ops::Range;

/// What a seeded run counts for comparing a new leading monomial with an old one.
const COLON_NANOSECONDS: usize = 10;
/// With more active leads than this, threads share the searches for partners.
const PARALLEL_LEADS: usize = 500;
/// The most new elements whose partners are searched at the same time.
const MOST_AT_ONCE: usize = 64;
/// The pairs that a thread tests at a time.
const TESTED_AT_ONCE: usize = 512;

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
    /// The tasks by their degree, as the ranking defines it.
    pub queue: BTreeMap<u64, Vec<Task>>,
    pub active: ActiveLeads,
}

impl Pairs {
    /// An empty queue for a submodule of a free module of this rank.
    pub fn new(grading: Row, ranking: Ranking, rank: usize) -> Self {
        let (queue, active) = Default::default();
        Self { grading, ranking, is_ideal: rank == 1, queue, active }
    }

    pub fn len(&self) -> usize {
        self.queue.values().map(Vec::len).sum()
    }

    pub fn lowest_degree(&self) -> Option<u64> {
        self.queue.keys().next().copied()
    }

    /// Queues each element of the store as a generator, in the degree of its sugar.
    pub fn add_generators(&mut self, store: &Store) {
        for (element, number) in store.elements.iter().zip(0..) {
            self.queue.entry(element.sugar).or_default().push(Task::Generator(number));
        }
    }

    /// Merges the tasks of the lowest degrees until there are `count`, but stops before a degree
    /// that has as many by itself. Returns the last degree merged, under which they now stand.
    pub fn gather(&mut self, count: usize) -> u64 {
        let (mut degree, mut tasks) = self.queue.pop_first().expect("there is a task");
        while tasks.len() < count
            && let Some(next) = self.queue.first_entry().filter(|next| next.get().len() < count)
        {
            degree = *next.key();
            tasks.extend(next.remove());
        }
        self.queue.insert(degree, tasks);
        degree
    }

    /// Makes new elements active, and queues their pairs. No lead of a new element may be divisible
    /// by an active lead or by an earlier new one.
    ///
    /// Threads search the partners of several elements at once. If one of these makes an active
    /// element redundant, the searches after it are void. So their number grows only while that
    /// does not happen.
    pub fn update(
        &mut self,
        store: &Store,
        mut fresh: Range<u32>,
        control: &Control,
    ) -> Result<()> {
        // The packing may have widened, so the active leads are copied anew.
        self.active.retain(store, |_, _| true);
        let has_threads = control.repeatable().threads() > 1;
        let mut at_once = 1;
        while !fresh.is_empty() {
            let first = self.active.elements().len();
            fresh.clone().take(at_once).for_each(|new| self.active.push(store, new));
            let search = |place: usize, control: &Control| {
                // An update cannot be taken up again, so only a hard limit stops it.
                control.check_limits()?;
                Ok(self.active.partners(store, place, self.is_ideal))
            };
            let found = control.map(first..self.active.elements().len(), search)?;
            let is_worth_threads = has_threads && first > PARALLEL_LEADS;
            at_once = if is_worth_threads { MOST_AT_ONCE.min(2 * at_once) } else { 1 };
            for ((partners, has_multiples), place) in found.into_iter().zip(first..) {
                let new = self.active.elements()[place];
                control.tally(place * COLON_NANOSECONDS);
                self.enqueue(store, new, partners);
                fresh.start += 1;
                if has_multiples {
                    let is_multiple = |old| store.packing.divides(store.lead(new), store.lead(old));
                    self.active
                        .retain(store, |k, old| k == place || k < place && !is_multiple(old));
                    at_once = 1;
                    break;
                }
            }
        }
        Ok(())
    }

    fn enqueue(&mut self, store: &Store, new: u32, partners: Vec<u32>) {
        let mut lcm: Vec<u32> = Vec::new();
        for old in partners {
            let (a, b) = (store.element(old), store.element(new));
            let weight = |m: &[u32]| self.grading.weigh_exponents(m, b.lm.position());
            let degree = |m: &[u32]| u64::try_from(weight(m)).unwrap_or(u64::MAX);
            lcm.clear();
            lcm.extend(a.lm.exponents().iter().zip(b.lm.exponents()).map(|(a, b)| a.max(b)));
            let excess = [a, b].map(|g| match self.ranking {
                Ranking::Degree => 0,
                Ranking::Sugar => g.sugar.saturating_sub(degree(g.lm.exponents())),
            });
            let rank = degree(&lcm).saturating_add(excess[0].max(excess[1]));
            self.queue.entry(rank).or_default().push(Task::Pair(old, new));
        }
    }

    /// The tasks of the lowest degree. The chain criterion is applied only now: a pair is dropped
    /// if a younger lead divides its lcm, and has a smaller lcm with each of the two.
    pub fn select(
        &self,
        store: &Store,
        divisors: &Divisors,
        control: &Control,
    ) -> Packed<Selection> {
        let packing = &store.packing;
        let tasks = self.queue.values().next().map_or(&[][..], Vec::as_slice);
        // The pairs that pass the criterion, or `None` if an lcm does not fit the packing.
        let survivors = |tasks: &[Task]| {
            let mut query = DivisorQuery::default();
            let (mut pairs, mut lcms, mut lcm) = (Vec::new(), Vec::new(), vec![0; packing.words()]);
            for &task in tasks {
                let Task::Pair(old, new) = task else { continue };
                packing.cofactor(store.lead(old), store.lead(new), &mut lcm);
                lcm.iter_mut().zip(store.lead(new)).for_each(|(word, factor)| *word += factor);
                if lcm.iter().any(|word| word & packing.guards != 0) {
                    return None;
                }
                // Whether lcm(a, b) properly divides the lcm of the pair.
                let is_smaller = |a: u32, b: u32| {
                    let (a, b) = (store.lead(a), store.lead(b));
                    (0..lcm.len())
                        .any(|i| packing.colon(i, b[i], a[i]) != packing.colon(i, lcm[i], a[i]))
                };
                let links = |k| is_smaller(old, k) && is_smaller(new, k);
                if divisors.find_from(new + 1, &lcm, &mut query, links).is_none() {
                    pairs.push([old, new]);
                    lcms.extend_from_slice(&lcm);
                }
            }
            Some((pairs, lcms))
        };
        let parts = control.map(tasks.chunks(TESTED_AT_ONCE), |tasks, control| {
            control.check().map(|()| survivors(tasks))
        })?;
        let parts: Vec<_> = parts.into_iter().collect::<Option<_>>().ok_or(Stop::Overflow)?;
        let generator =
            |&task: &Task| if let Task::Generator(element) = task { Some(element) } else { None };
        let generators = Vec::from_iter(tasks.iter().filter_map(generator));
        let words = packing.words();
        let mut pairs = parts.iter().flat_map(|(pairs, lcms)| lcms.chunks(words).zip(pairs));
        Selection::new(store, &mut pairs, &generators)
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
        let control = &Control::default();
        pairs.update(&store, 0..leads.len() as u32, control).unwrap();
        let divisors = Divisors::new(&store, pairs.active.elements().to_vec());
        let mut degrees = Vec::new();
        while let Some(degree) = pairs.lowest_degree() {
            let selection = pairs.select(&store, &divisors, control).unwrap();
            degrees.extend(std::iter::repeat_n(degree, selection.pairs.len()));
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
