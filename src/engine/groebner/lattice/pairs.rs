//! The critical pairs of a completion of binomials, and the criteria that discard most of them.
//!
//! A new element g needs one pair for each minimal generator of the colon ideal of the earlier leads
//! by its own (Gebauer and Möller, "On an installation of Buchberger's algorithm", 1988). Even that
//! pair is needless if the leads are coprime, or if the tails share a variable of positive weight in
//! a saturated ideal (Hemmecke and Malkin). Whole sets of partners are struck out at once.

use super::divisors::Divisors;
use super::vectors::weight;
use crate::control::{Control, Result};
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub(super) enum Task {
    Generator(u32),
    Pair(u32, u32),
}

impl Task {
    /// Buchberger's chain criterion: a third lead divides the lcm of a pair, and has a smaller lcm
    /// with both. The search for one pays only if a lead of the pair is no longer minimal.
    pub fn is_overtaken(self, leads: &mut Divisors) -> bool {
        let Self::Pair(i, j) = self else { return false };
        if !leads.is_removed(i as usize) && !leads.is_removed(j as usize) {
            return false;
        }
        let [a, b] = [i, j].map(|place| leads.monomial(place as usize).to_vec());
        let mut lcm = a.clone();
        write_lcm(&a, &b, &mut lcm);
        let is_smaller = |lead: &[i32], third: &[i32]| {
            lead.iter().zip(third).zip(&lcm).any(|((x, y), m)| x < m && y < m)
        };
        leads.find(&lcm, |_, third| is_smaller(&a, third) && is_smaller(&b, third)).is_some()
    }
}

pub(super) struct Pairs {
    grading: Vec<u64>,
    /// For each element, the variables of its tail that can make a pair needless.
    tails: Divisors,
    /// The tasks, by the weight and then the total degree of their monomial.
    agenda: BTreeMap<(u128, u64), Vec<Task>>,
}

impl Pairs {
    pub fn new(grading: Vec<u64>) -> Self {
        Self { tails: Divisors::new(grading.len()), grading, agenda: BTreeMap::new() }
    }

    pub fn schedule(&mut self, task: Task, monomial: &[i32]) {
        let degree = monomial.iter().map(|&e| e as u64).sum();
        self.agenda.entry((weight(monomial, &self.grading), degree)).or_default().push(task);
    }

    /// Takes the tasks of the least degree.
    pub fn lowest(&mut self) -> Option<Vec<Task>> {
        self.agenda.pop_first().map(|(_, tasks)| tasks)
    }

    /// Schedules the pairs of a new element, and puts its lead in the place of its multiples.
    pub fn update(
        &mut self,
        lead: &[i32],
        tail: &[i32],
        leads: &mut Divisors,
        control: &Control,
    ) -> Result<()> {
        let mut needed = leads.not_coprime_to(lead);
        needed.remove_all(&self.tails.not_coprime_to(tail));
        let mut open = needed.clone();
        let (mut lcm, mut excess) = (lead.to_vec(), Vec::new());
        while let Some(i) = open.first() {
            control.spend(4 + leads.count() / 256)?;
            write_lcm(lead, leads.monomial(i), &mut lcm);
            let mut best = (u64::MAX, true, i);
            leads.find(&lcm, |k, other| {
                let degree = other.iter().zip(lead).map(|(a, b)| (a - b).max(0) as u64).sum();
                best = best.min((degree, needed.contains(k), k));
                false
            });
            let (_, is_needed, k) = best;
            if is_needed {
                write_lcm(lead, leads.monomial(k), &mut lcm);
                self.schedule(Task::Pair(k as u32, leads.count() as u32), &lcm);
            }
            excess.clear();
            excess.extend(
                leads.monomial(k).iter().copied().enumerate().filter(|&(v, e)| e > lead[v]),
            );
            leads.strike_multiples(&excess, &mut open);
        }
        leads.remove_multiples(lead);
        leads.push(lead);
        self.tails.push(tail);
        Ok(())
    }
}

fn write_lcm(a: &[i32], b: &[i32], lcm: &mut [i32]) {
    lcm.iter_mut().zip(a).zip(b).for_each(|((m, a), b)| *m = *a.max(b));
}
