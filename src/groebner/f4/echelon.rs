//! The reduced echelon form of what is left of a matrix's rows after the sweep.
//!
//! Most rows reduce to zero, so it is cheaper to reduce random combinations of all of them. While
//! the rows found miss a space of dimension k, a combination is dependent with probability p^-k.
//! Stopping after t dependent ones in a row therefore errs with probability below 2·p^-t.

use super::matrix::{Matrix, Sweep};
use super::panel::Panel;
use super::store::Tails;
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, LANES};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// One matrix is wrong with probability below 2^-SECURITY.
const SECURITY: f64 = 40.0;
/// Below this many products, starting a thread costs more than it saves.
const PARALLEL_WORK: usize = 400_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Method {
    EveryRow,
    Combinations,
}

pub(super) struct Echelon<E> {
    pub panels: Vec<Panel<E>>,
    /// Whether the rank rests on the bound above.
    pub is_probable: bool,
}

/// What the threads share.
struct Found<E> {
    /// Each is reduced by those before it.
    panels: Vec<Arc<Panel<E>>>,
    rank: usize,
    /// The rows or combinations handed out.
    started: usize,
    dependent_in_a_row: usize,
}

pub(super) struct Problem<'a, A: Arithmetic> {
    pub field: A,
    pub matrix: &'a Matrix,
    pub tails: &'a Tails<A::Entry>,
    pub method: Method,
    /// The rank, where it is known.
    pub rank: Option<usize>,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The dependent combinations in a row that end the search.
pub(super) fn confirmations(p: u64) -> usize {
    ((SECURITY + 1.0) / (p as f64).log2()).ceil() as usize
}

impl<A: Arithmetic> Problem<'_, A> {
    pub fn solve(&self, control: &Control) -> Result<Echelon<A::Entry>> {
        let passes = self.most().div_ceil(LANES);
        let is_large = self.matrix.weight(self.tails) * passes > PARALLEL_WORK;
        let workers = if is_large { control.threads().min(passes) } else { 1 };
        let found = Mutex::new(Found { panels: Vec::new(), rank: 0, started: 0, dependent_in_a_row: 0 });
        control.map(0..workers, |_, control| self.search(&found, control))?;
        let found = found.into_inner().unwrap_or_else(PoisonError::into_inner);
        let is_probable = self.method == Method::Combinations && found.rank < self.most();
        Ok(Echelon { panels: self.substitute_back(found.panels, workers, control)?, is_probable })
    }

    /// A bound on the rank.
    fn most(&self) -> usize {
        self.rank.unwrap_or(self.matrix.rows.len()).min(self.matrix.width - self.matrix.pivots.len())
    }

    /// The first of the next rows to reduce, unless the search is over.
    fn next(&self, found: &mut Found<A::Entry>) -> Option<usize> {
        let is_over = match self.method {
            Method::EveryRow => found.started >= self.matrix.rows.len(),
            Method::Combinations => found.dependent_in_a_row >= confirmations(self.field.modulus().get()),
        };
        found.started += LANES;
        (!is_over && found.rank < self.most()).then_some(found.started - LANES)
    }

    fn search(&self, found: &Mutex<Found<A::Entry>>, control: &Control) -> Result<()> {
        let mut sweep = Sweep::new(self.field, self.matrix, self.tails, control)?;
        let mut random = fastrand::Rng::new();
        while let Some(first) = { self.next(&mut lock(found)) } {
            let mut count = LANES;
            if self.method == Method::EveryRow {
                count = count.min(self.matrix.rows.len() - first);
                sweep.reduce_rows(&self.matrix.rows[first..][..count])?;
            } else {
                sweep.reduce_combinations(&mut random)?;
            }
            let known = lock(found).panels.clone();
            self.eliminate(&known, sweep.free_columns(), control)?;
            let mut found = lock(found);
            self.eliminate(&found.panels[known.len()..], sweep.free_columns(), control)?;
            let mut panel = sweep.take_panel(count);
            for independent in panel.echelonize(self.field) {
                found.dependent_in_a_row = if independent { 0 } else { found.dependent_in_a_row + 1 };
            }
            if !panel.rows.is_empty() {
                found.rank += panel.rows.len();
                found.panels.push(Arc::new(panel));
            }
        }
        Ok(())
    }

    fn eliminate(&self, panels: &[Arc<Panel<A::Entry>>], sums: &mut [crate::groebner::simd::Lanes<A::Sum>], control: &Control) -> Result<()> {
        panels.iter().try_for_each(|panel| control.check().map(|()| panel.eliminate(self.field, sums)))
    }

    /// Reduces each panel by those after it, and lets go of it as soon as that is done.
    fn substitute_back(&self, panels: Vec<Arc<Panel<A::Entry>>>, workers: usize, control: &Control) -> Result<Vec<Panel<A::Entry>>> {
        let queue = Mutex::new(std::collections::VecDeque::from(panels));
        let next = || {
            let mut queue = lock(&queue);
            Some((queue.pop_front()?, Vec::from_iter(queue.iter().cloned())))
        };
        let shares = control.map(0..workers, |_, control| {
            let mut sums = vec![Default::default(); self.matrix.width - self.matrix.pivots.len()];
            let reduce = |(panel, later): (Arc<Panel<A::Entry>>, Vec<_>)| {
                panel.load(&mut sums);
                self.eliminate(&later, &mut sums, control)?;
                Ok(Panel { leads: panel.leads.clone(), ..Panel::take(self.field, &mut sums, panel.rows.len()) })
            };
            std::iter::from_fn(next).map(reduce).collect::<Result<Vec<_>>>()
        })?;
        Ok(shares.into_iter().flatten().collect())
    }
}
