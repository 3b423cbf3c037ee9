//! The critical pairs of a completion of binomials, and the criteria that discard most of them.
//!
//! Gebauer and Möller, "On an installation of Buchberger's algorithm", 1988. The criterion on tails
//! is that of Hemmecke and Malkin.

use super::divisors::{Divisors, level};
use super::vectors::{divides, weight};
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub(super) enum Task {
    Generator(u32),
    Pair(u32, u32),
}

/// An element whose lead is a minimal generator of the leading ideal so far.
#[derive(Clone, Copy)]
struct Outline {
    place: u32,
    /// The levels of the lead in unary, cut short. A divisor has a subset of these bits, and the
    /// bits of an lcm are the union.
    lead: u128,
    /// Which of the first 128 bounded variables divide the tail.
    tail: u128,
}

pub(super) struct Pairs {
    grading: Vec<u64>,
    /// The variables of which a common factor makes a binomial needless.
    bounded: Vec<usize>,
    minimal: Vec<Outline>,
    /// The tasks, by the weight and then the total degree of their monomial.
    agenda: BTreeMap<(u128, u64), Vec<Task>>,
}

impl Pairs {
    pub fn new(grading: Vec<u64>, bounded: Vec<usize>) -> Self {
        Self { grading, bounded, minimal: Vec::new(), agenda: BTreeMap::new() }
    }

    pub fn schedule(&mut self, task: Task, monomial: &[i32]) {
        let degree = monomial.iter().map(|&e| e as u64).sum();
        self.agenda.entry((weight(monomial, &self.grading), degree)).or_default().push(task);
    }

    /// Takes the tasks of the least degree.
    pub fn lowest(&mut self) -> Option<Vec<Task>> {
        self.agenda.pop_first().map(|(_, tasks)| tasks)
    }

    /// The places of the elements whose leads are minimal.
    pub fn minimal(&self) -> impl ExactSizeIterator<Item = usize> {
        self.minimal.iter().map(|outline| outline.place as usize)
    }

    fn outline(&self, place: u32, lead: &[i32], tail: &[i32]) -> Outline {
        let width = (128 / lead.len()).clamp(1, 64);
        let unary = |(v, &e): (usize, &i32)| ((1 << level(e).min(width)) - 1) << (v * width % 128);
        let occurs = |(bit, &v): (usize, &usize)| u128::from(tail[v] > 0) << bit;
        Outline {
            place,
            lead: lead.iter().enumerate().map(unary).fold(0, |all, bits: u128| all | bits),
            tail: self.bounded.iter().take(128).enumerate().map(occurs).sum(),
        }
    }

    /// Schedules the pairs of a new element, whose lead is not yet among `leads`, and removes the
    /// multiples of that lead from them.
    ///
    /// The pair with element i is needless if the lead of another element k divides its lcm, and
    /// gives a smaller lcm or comes before i. A few such k account for most pairs, so those that
    /// have served are tried before all leads are searched.
    pub fn update(&mut self, place: u32, lead: &[i32], tail: &[i32], leads: &mut Divisors) {
        let new = self.outline(place, lead, tail);
        let mut witnesses: Vec<(u128, usize)> = Vec::new();
        let mut multiples = Vec::new();
        let mut lcm = lead.to_vec();
        for index in 0..self.minimal.len() {
            let old = self.minimal[index];
            let i = old.place as usize;
            if new.lead & !old.lead == 0 && divides(lead, leads.monomial(i)) {
                multiples.push(old.place);
            }
            if (old.lead & new.lead == 0) | (old.tail & new.tail != 0) {
                continue;
            }
            for ((m, &a), &b) in lcm.iter_mut().zip(lead).zip(leads.monomial(i)) {
                *m = a.max(b);
            }
            let supersedes = |k: usize, other: &[i32]| {
                k < i || other.iter().zip(lead).zip(&lcm).any(|((a, b), m)| a < m && b < m)
            };
            let outside = !(old.lead | new.lead);
            let serves = |&(bits, k): &(u128, usize)| {
                bits & outside == 0
                    && divides(leads.monomial(k), &lcm)
                    && supersedes(k, leads.monomial(k))
            };
            if let Some(found) = witnesses.iter().position(serves) {
                witnesses.swap(found, found / 2);
            } else if let Some(k) = leads.find(&lcm, supersedes) {
                let found = self.minimal.partition_point(|outline| (outline.place as usize) < k);
                witnesses.push((self.minimal[found].lead, k));
            } else {
                self.schedule(Task::Pair(old.place, place), &lcm);
            }
        }
        if !multiples.is_empty() {
            multiples.iter().for_each(|&multiple| leads.remove(multiple as usize));
            self.minimal.retain(|outline| multiples.binary_search(&outline.place).is_err());
        }
        self.minimal.push(new);
    }
}
