//! Buchberger's algorithm for differences of monomials, on their exponents alone.
//!
//! The ideal of a lattice is saturated, so there common factors are cancelled. If such a factor has
//! positive weight in a grading, the rest is a binomial of the ideal of lower weight. By induction
//! on the weight the final basis reduces that to zero, so it is dropped at once.

use super::divisors::Divisors;
use super::pairs::{Pairs, Task};
use super::vectors::{Binomial, Comparisons, entry, require_bounded};
use crate::control::{Control, Result, TryVec};
use std::cmp::Ordering;

/// What a step of reduction costs, in the units of [`Control::spend`].
const STEP_WORK: usize = 2;

/// What is known of an ideal of differences of monomials, and the order in which a basis is sought.
pub(super) struct Problem {
    pub generators: Vec<Binomial>,
    /// It has to be a well-order on each class of congruent monomials.
    pub order: Comparisons,
    /// Weights for which the generators are homogeneous. Some or all may be zero.
    pub grading: Vec<u64>,
    /// Whether the generators generate the whole ideal of their lattice.
    pub is_saturated: bool,
    /// The variables of a saturated ideal that count as 1. Their exponents are only carried along.
    pub projected: Vec<usize>,
}

struct Completion<'a> {
    problem: &'a Problem,
    /// All bits are set for the variables that have positive weight in a saturated ideal.
    bounded: Vec<i32>,
    /// The leads, without the projected variables.
    leads: Divisors,
    /// For each element in turn, its lead minus its tail.
    vectors: Vec<i32>,
    pairs: Pairs,
}

impl Problem {
    /// The reduced basis, with the leads as first sides.
    pub fn basis(&self, control: &Control) -> Result<Vec<Binomial>> {
        let count = self.grading.len();
        let is_bounded = |v: &usize| self.is_saturated && self.grading[*v] > 0;
        let mut completion = Completion {
            problem: self,
            bounded: (0..count).map(|v| -i32::from(is_bounded(&v))).collect(),
            leads: Divisors::new(count),
            vectors: Vec::new(),
            pairs: Pairs::new(self.grading.clone()),
        };
        for (generator, number) in self.generators.iter().zip(0..) {
            let is_ascending = self.order.compare(generator).is_lt();
            let lead = if is_ascending { &generator.1 } else { &generator.0 };
            completion.pairs.schedule(Task::Generator(number), &self.projection(lead));
        }
        let mut binomial = Binomial(vec![0; count], vec![0; count]);
        while let Some(tasks) = completion.pairs.lowest() {
            for task in tasks {
                if task.is_overtaken(&mut completion.leads) {
                    control.spend(STEP_WORK)?;
                    continue;
                }
                completion.load(task, &mut binomial);
                if completion.reduce(&mut binomial, control)? {
                    completion.insert(&binomial, control)?;
                }
            }
        }
        let places = 0..completion.leads.count();
        let minimal = Vec::from_iter(places.filter(|&place| !completion.leads.is_removed(place)));
        minimal.into_iter().map(|place| completion.with_reduced_tail(place, control)).try_vec()
    }

    fn projection(&self, monomial: &[i32]) -> Vec<i32> {
        let mut projection = monomial.to_vec();
        self.projected.iter().for_each(|&v| projection[v] = 0);
        projection
    }
}

impl Completion<'_> {
    fn vector(&self, place: usize) -> &[i32] {
        &self.vectors[place * self.bounded.len()..][..self.bounded.len()]
    }

    fn load(&self, task: Task, Binomial(a, b): &mut Binomial) {
        match task {
            Task::Generator(number) => {
                let generator = &self.problem.generators[number as usize];
                a.copy_from_slice(&generator.0);
                b.copy_from_slice(&generator.1);
            }
            Task::Pair(i, j) => {
                let (i, j) = (i as usize, j as usize);
                for (side, place) in [(a, i), (b, j)] {
                    let leads = self.leads.monomial(i).iter().zip(self.leads.monomial(j));
                    for ((e, (x, y)), step) in side.iter_mut().zip(leads).zip(self.vector(place)) {
                        *e = *x.max(y) - step;
                    }
                }
            }
        }
    }

    /// Cancels the common factor if the ideal is saturated, and says whether it had positive weight.
    #[inline]
    fn cancel(&self, Binomial(a, b): &mut Binomial) -> Result<bool> {
        let mut common = 0;
        if self.problem.is_saturated {
            for ((a, b), bounded) in a.iter_mut().zip(b.iter_mut()).zip(&self.bounded) {
                let least = (*a).min(*b);
                (*a, *b) = (*a - least, *b - least);
                common |= least & bounded;
            }
        }
        require_bounded(a).and_then(|()| require_bounded(b)).map(|()| common != 0)
    }

    /// Reduces a monomial by one element, as often in a row as that divides it, and says whether
    /// there was such an element.
    fn rewrite(&mut self, monomial: &mut [i32]) -> Result<bool> {
        let Some(place) = self.leads.find(monomial, |_, _| true) else { return Ok(false) };
        let (lead, vector) = (self.leads.monomial(place), self.vector(place));
        let mut is_exhausted = false;
        for ((e, &least), step) in monomial.iter_mut().zip(lead).zip(vector) {
            *e -= step;
            is_exhausted |= (*e < least) & (least > 0);
        }
        if !is_exhausted {
            let falling = (0..lead.len()).filter(|&v| lead[v] > 0 && vector[v] > 0);
            let times = falling.map(|v| (monomial[v] - lead[v]) / vector[v] + 1).min().unwrap_or(0);
            for (e, &step) in monomial.iter_mut().zip(vector) {
                *e = entry(i64::from(*e) - i64::from(times) * i64::from(step))?;
            }
        }
        Ok(true)
    }

    /// Reduces both sides and puts the lead first. It says `false` if the binomial is needless.
    fn reduce(&mut self, binomial: &mut Binomial, control: &Control) -> Result<bool> {
        loop {
            control.spend(STEP_WORK)?;
            if self.cancel(binomial)? {
                return Ok(false);
            }
            match self.problem.order.compare(binomial) {
                Ordering::Equal => return Ok(false),
                Ordering::Less => std::mem::swap(&mut binomial.0, &mut binomial.1),
                Ordering::Greater => {}
            }
            if !self.rewrite(&mut binomial.0)? {
                return self.reduce_tail(binomial, control);
            }
        }
    }

    fn reduce_tail(&mut self, binomial: &mut Binomial, control: &Control) -> Result<bool> {
        while self.rewrite(&mut binomial.1)? {
            control.spend(STEP_WORK)?;
            if self.cancel(binomial)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn insert(&mut self, binomial: &Binomial, control: &Control) -> Result<()> {
        let lead = self.problem.projection(&binomial.0);
        let occurs = |(&e, bounded): (&i32, &i32)| e.min(1) & bounded;
        let tail = Vec::from_iter(binomial.1.iter().zip(&self.bounded).map(occurs));
        self.vectors.extend(binomial.vector());
        self.pairs.update(&lead, &tail, &mut self.leads, control)
    }

    /// An element of the finished basis. Its lead is minimal, so it loses no factor by cancelling.
    fn with_reduced_tail(&mut self, place: usize, control: &Control) -> Result<Binomial> {
        let lead = self.leads.monomial(place);
        let tail = lead.iter().zip(self.vector(place)).map(|(e, step)| e - step).collect();
        let mut binomial = Binomial(lead.to_vec(), tail);
        self.cancel(&mut binomial)?;
        self.reduce_tail(&mut binomial, control)?;
        Ok(binomial)
    }
}
