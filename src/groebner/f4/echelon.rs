//! The reduced echelon form of what is left of a matrix's rows after the sweep.
//!
//! Most rows reduce to zero, and the useful ones mostly come first. So rows are reduced in turn
//! until that stops paying, and then random combinations of all rows show what is missing. While a
//! space of dimension k is missing, a combination is dependent with probability p^-k. Stopping
//! after t dependent ones in a row therefore errs with probability below 2·p^-t.

use super::Mode;
use super::matrix::{Matrix, Sweep};
use super::panel::Panel;
use super::store::Tails;
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, LANES, Lanes};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// One matrix is wrong with probability below 2^-SECURITY.
const SECURITY: f64 = 40.0;
/// Below this many products, starting a thread costs more than it saves.
const PARALLEL_WORK: usize = 400_000;
/// Rows are sparse when a pass over combinations costs this many passes over rows.
const SPARSE: usize = 8;

pub(super) struct Echelon<E> {
    pub panels: Vec<Panel<E>>,
    /// The rows that were independent. In a recorded run they span everything.
    pub useful: Vec<usize>,
    /// Whether the rank rests on the bound above.
    pub is_probable: bool,
}

/// What the threads share.
#[derive(Default)]
struct Found<E> {
    /// Each is reduced by those before it.
    panels: Vec<Arc<Panel<E>>>,
    useful: Vec<usize>,
    rank: usize,
    /// A bound on the rank.
    most: usize,
    is_probable: bool,
    /// The rows handed out.
    started: usize,
    /// The work of a recent pass over rows.
    recent_work: usize,
    /// The work on rows since the last pass that paid.
    wasted: usize,
    /// How often combinations have shown that it was too early for them.
    false_alarms: u32,
    only_combinations: bool,
    dependent_in_a_row: usize,
}

enum Pass {
    Rows(usize),
    Combinations,
}

pub(super) struct Problem<'a, A: Arithmetic> {
    pub field: A,
    pub matrix: &'a Matrix,
    pub tails: &'a Tails<A::Entry>,
    pub mode: Mode,
    /// The rank, where it is known.
    pub rank: Option<usize>,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<A: Arithmetic> Problem<'_, A> {
    pub fn solve(&self, control: &Control) -> Result<Echelon<A::Entry>> {
        let most = self
            .rank
            .unwrap_or(self.matrix.rows.len())
            .min(self.matrix.width - self.matrix.pivots.len());
        let (passes, weight) = (most.div_ceil(LANES), self.matrix.weight(self.tails));
        let workers =
            if weight * passes > PARALLEL_WORK { control.threads().min(passes) } else { 1 };
        let found = Mutex::new(Found { most, ..Found::default() });
        control.map(0..workers, |_, control| self.search(&found, weight, control))?;
        let Found { panels, useful, is_probable, .. } =
            found.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok(Echelon { panels: self.substitute_back(panels, workers, control)?, useful, is_probable })
    }

    /// The dependent combinations in a row that end the search.
    fn confirmations(&self) -> usize {
        ((SECURITY + 1.0) / (self.field.modulus().get() as f64).log2()).ceil() as usize
    }

    /// `weight` is the work of a pass over combinations.
    fn next(&self, found: &mut Found<A::Entry>, weight: usize) -> Option<Pass> {
        let passes_left = self.matrix.rows.len().saturating_sub(found.started).div_ceil(LANES);
        if found.rank >= found.most || passes_left == 0 {
            return None;
        }
        let patience = if SPARSE * found.recent_work < weight { 2 * weight } else { weight / 64 }
            << found.false_alarms.min(16);
        let would_pay = passes_left > 2
            && passes_left * found.recent_work > weight * self.confirmations().div_ceil(LANES);
        if found.only_combinations
            || !self.mode.certain && !found.is_probable && would_pay && found.wasted > patience
        {
            found.wasted = 0;
            return Some(Pass::Combinations);
        }
        found.started += LANES;
        Some(Pass::Rows(found.started - LANES))
    }

    fn search(
        &self,
        found: &Mutex<Found<A::Entry>>,
        weight: usize,
        control: &Control,
    ) -> Result<()> {
        let mut sweep = Sweep::new(self.field, self.matrix, self.tails, control)?;
        let mut random = fastrand::Rng::new();
        while let Some(pass) = { self.next(&mut lock(found), weight) } {
            let (count, work) = match pass {
                Pass::Rows(first) => {
                    let rows = &self.matrix.rows[first..self.matrix.rows.len().min(first + LANES)];
                    (rows.len(), sweep.reduce_rows(rows)?)
                }
                Pass::Combinations => (LANES, sweep.reduce_combinations(&mut random)?),
            };
            let known = lock(found).panels.clone();
            self.eliminate(&known, sweep.free_columns(), control)?;
            let mut found = lock(found);
            self.eliminate(&found.panels[known.len()..], sweep.free_columns(), control)?;
            let mut panel = sweep.take_panel(count);
            let independent = panel.echelonize(self.field);
            let is_kept = match pass {
                Pass::Rows(first) => found.after_rows(first, &independent, work, weight),
                Pass::Combinations => self.after_combinations(&mut found, &independent, weight),
            };
            if is_kept && !panel.rows.is_empty() {
                found.rank += panel.rows.len();
                found.panels.push(Arc::new(panel));
            }
        }
        Ok(())
    }

    /// Whether to keep what they found. Combinations are dense, so among sparse rows they serve
    /// only as a test until little is missing; and a record can hold only real rows.
    fn after_combinations(
        &self,
        found: &mut Found<A::Entry>,
        independent: &[bool],
        weight: usize,
    ) -> bool {
        let new = independent.iter().filter(|&&is| is).count();
        let is_kept = !self.mode.record
            && (new < LANES || found.only_combinations || SPARSE * found.recent_work >= weight);
        let run = independent.iter().fold(
            if is_kept { found.dependent_in_a_row } else { 0 },
            |run, &is| {
                if is { 0 } else { run + 1 }
            },
        );
        if run >= self.confirmations() {
            (found.most, found.is_probable) = (found.most.min(found.rank + new), true);
        }
        (found.only_combinations, found.dependent_in_a_row) = (is_kept, run);
        found.false_alarms += u32::from(!is_kept);
        is_kept
    }

    fn eliminate(
        &self,
        panels: &[Arc<Panel<A::Entry>>],
        sums: &mut [Lanes<A::Sum>],
        control: &Control,
    ) -> Result<()> {
        panels
            .iter()
            .try_for_each(|panel| control.check().map(|()| panel.eliminate(self.field, sums)))
    }

    /// Reduces each panel by those after it, and lets go of it as soon as that is done.
    fn substitute_back(
        &self,
        panels: Vec<Arc<Panel<A::Entry>>>,
        workers: usize,
        control: &Control,
    ) -> Result<Vec<Panel<A::Entry>>> {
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
                Ok(Panel {
                    leads: panel.leads.clone(),
                    ..Panel::take(self.field, &mut sums, panel.rows.len())
                })
            };
            std::iter::from_fn(next).map(reduce).collect::<Result<Vec<_>>>()
        })?;
        Ok(shares.into_iter().flatten().collect())
    }
}

impl<E> Found<E> {
    /// A sparse pass pays if it finds anything, and a dense one if it finds much.
    fn after_rows(
        &mut self,
        first: usize,
        independent: &[bool],
        work: usize,
        weight: usize,
    ) -> bool {
        let before = self.useful.len();
        self.useful.extend((first..).zip(independent).filter(|(_, is)| **is).map(|(row, _)| row));
        let new = self.useful.len() - before;
        self.recent_work = if first == 0 { work } else { (3 * self.recent_work + work) / 4 };
        self.wasted =
            if new == LANES || new > 0 && SPARSE * work < weight { 0 } else { self.wasted + work };
        true
    }
}
