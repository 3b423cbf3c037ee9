//! The reduced echelon form of D - C A⁻¹ B: what the pivots leave of a matrix's rows.
//!
//! Most rows reduce to zero. So rows are reduced in turn until that wastes more than it costs to
//! screen the others by random linear forms. The screen leaves out the rows that lie in the span
//! so far, and puts off those that seem to repeat another. A row is given up only after t forms in
//! succession vanished on it, which happens to one outside the span with probability q^-t
//! over a field of q elements.

use super::matrix::{Matrix, weight};
use super::mode::Mode;
use super::panel::Panel;
use super::screen::Forms;
use super::store::Tails;
use super::sweep::Sweep;
use crate::control::{Control, Result, lock};
use crate::groebner::simd::{Arithmetic, FORMS, LANES, Lanes};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

/// One matrix is wrong with probability below 2^-SECURITY.
const SECURITY: f64 = 40.0;
/// Below this many products, starting a thread costs more than it saves.
const PARALLEL_WORK: usize = 400_000;
/// Work below this is simply done, so that small results rest on no chance.
const SMALL_WORK: usize = 50_000;
/// What a screening costs for each column, in entries, to draw and store the forms.
const SCREENING_PER_COLUMN: usize = 8;
/// A screening is due once the work on dependent rows has passed one part in so many of its cost.
const SCREENING_PER_WASTE: usize = 2;
/// So few rows beyond the promising ones are reduced rather than screened.
const FEW_ROWS: usize = 2;
/// A pass takes fewer than so many rows for each one that the rank still lacks. Some spare rows
/// make a further pass less likely.
const ROWS_PER_MISSING_ROW: usize = 2;
/// The rows that a thread screens at a time, so that it seldom touches the queue of jobs.
const ROWS_PER_JOB: usize = 64;

/// How many forms in succession have to vanish on one of so many rows. For each row such a
/// succession may begin at each screening, and between two screenings that matter the rank grows.
/// So there are at most rows² chances of an error.
fn confirmations(rows: usize, log2_size: f64) -> usize {
    let chances = 2.0 * (rows as f64).log2();
    ((SECURITY + chances) / log2_size).ceil() as usize
}

pub(super) struct Echelon<E> {
    pub panels: Vec<Panel<E>>,
    /// The rows that were independent, ascending. They span everything.
    pub useful: Vec<usize>,
    /// Whether the rank rests on random forms.
    pub is_probable: bool,
}

/// A row that is not reduced yet.
#[derive(Clone, Copy)]
struct Open {
    row: usize,
    /// The latest forms that all vanished on it.
    zeros: usize,
}

/// What the threads share.
#[derive(Default)]
struct Search<E> {
    /// Each is reduced by those before it.
    panels: Vec<Arc<Panel<E>>>,
    useful: Vec<usize>,
    /// The rows to reduce next.
    queue: VecDeque<Open>,
    /// The rows that wait for another screening.
    put_off: Vec<Open>,
    /// What a screening costs, with the threads that idle meanwhile; `None` if none is allowed.
    screening: Option<usize>,
    /// What the last rows cost, each.
    recent_work: usize,
    /// The work on dependent rows since the last screening.
    wasted: usize,
    is_probable: bool,
}

/// A Macaulay matrix with its coefficients, and what is known of its rank.
pub(super) struct Problem<'a, A: Arithmetic> {
    pub field: &'a A,
    pub matrix: &'a Matrix,
    pub tails: &'a Tails<A::Entry>,
    pub mode: Mode,
    /// A bound on the rank, which is likely to be attained.
    pub rank: Option<usize>,
    /// If it is likely that no more than the first rows are useful: their number.
    pub promising: Option<usize>,
}

impl<E> Search<E> {
    /// The next rows to reduce, unless it is time for a screening.
    fn next_rows(&mut self, most: usize) -> Option<Vec<usize>> {
        let saves = |cost| {
            self.queue.len() * self.recent_work > cost + SMALL_WORK
                && SCREENING_PER_WASTE * self.wasted > cost
        };
        if self.useful.len() >= most || self.queue.is_empty() || self.screening.is_some_and(saves) {
            return None;
        }
        let count =
            LANES.min(self.queue.len()).min(ROWS_PER_MISSING_ROW * (most - self.useful.len()) - 1);
        Some(self.queue.drain(..count).map(|open| open.row).collect())
    }
}

impl<A: Arithmetic> Problem<'_, A> {
    pub fn solve(&self, control: &Control) -> Result<Echelon<A::Entry>> {
        let (Search { panels, useful, is_probable, .. }, workers) = self.search(control)?;
        let panels = self.substitute_back(panels, workers, control)?;
        debug_assert_eq!(panels.iter().map(|panel| panel.leads.len()).sum::<usize>(), useful.len());
        Ok(Echelon { panels, useful, is_probable })
    }

    /// [`Echelon::useful`] by itself.
    pub fn useful(&self, control: &Control) -> Result<Vec<usize>> {
        Ok(self.search(control)?.0.useful)
    }

    /// The search at its end, and the threads that it was worth.
    fn search(&self, control: &Control) -> Result<(Search<A::Entry>, usize)> {
        let matrix = self.matrix;
        let count = matrix.rows.len();
        let most = self.rank.unwrap_or(count).min(matrix.free());
        let passes = most.div_ceil(LANES);
        let pivots = weight(&matrix.pivots);
        let workers = if (pivots + weight(&matrix.rows)) * passes > PARALLEL_WORK {
            // Which rows turn out useful depends on which thread comes first.
            control.repeatable().threads().min(passes)
        } else {
            1
        };
        let mut sweeps: Vec<_> =
            (0..workers).map(|_| Sweep::new(self.field, matrix, self.tails)).collect();
        let mut search = Search {
            queue: (0..count).map(|row| Open { row, zeros: 0 }).collect(),
            ..Search::default()
        };
        if let Some(first) = self
            .promising
            .filter(|&first| !self.mode.certain && count > first + FEW_ROWS && pivots > SMALL_WORK)
        {
            search.put_off = search.queue.split_off(first).into();
        }
        loop {
            let open =
                search.queue.iter().chain(&search.put_off).map(|open| &matrix.rows[open.row]);
            search.screening = (!self.mode.certain)
                .then(|| workers * (pivots + SCREENING_PER_COLUMN * matrix.width) + weight(open));
            let shared = Mutex::new(search);
            control
                .map(&mut sweeps, |sweep, control| self.reduce(sweep, &shared, most, control))?;
            search = shared.into_inner().unwrap_or_else(PoisonError::into_inner);
            if search.useful.len() >= most || search.queue.is_empty() && search.put_off.is_empty() {
                break;
            }
            self.screen(&mut search, control)?;
        }
        search.is_probable &= search.useful.len() < most;
        search.useful.sort_unstable();
        Ok((search, workers))
    }

    /// Sorts the open rows anew.
    fn screen(&self, search: &mut Search<A::Entry>, control: &Control) -> Result<()> {
        let forms = Forms::draw((self.field, self.matrix, self.tails), &search.panels, control)?;
        let mut open: Vec<Open> = search.queue.drain(..).chain(search.put_off.drain(..)).collect();
        open.sort_unstable_by_key(|open| open.row);
        let needed = confirmations(self.matrix.rows.len(), self.field.log2_size());
        let mut seen = FxHashSet::default();
        control.tally(weight(open.iter().map(|open| &self.matrix.rows[open.row])));
        let directions = |part: &[Open], control: &Control| {
            control.check().map(|()| {
                part.iter()
                    .map(|open| forms.direction(&self.matrix.rows[open.row]))
                    .collect::<Vec<_>>()
            })
        };
        let directions = control.map(open.chunks(ROWS_PER_JOB), directions)?.into_iter().flatten();
        for (&Open { row, zeros }, direction) in open.iter().zip(directions) {
            match direction {
                Some(direction) if seen.insert(direction.clone()) => {
                    search.queue.push_back(Open { row, zeros: 0 })
                }
                Some(_) => search.put_off.push(Open { row, zeros: 0 }),
                None if zeros + FORMS < needed => {
                    search.put_off.push(Open { row, zeros: zeros + FORMS })
                }
                None => {}
            }
        }
        search.wasted = 0;
        search.is_probable |= search.queue.len() + search.put_off.len() < open.len();
        Ok(())
    }

    fn reduce(
        &self,
        sweep: &mut Sweep<A>,
        search: &Mutex<Search<A::Entry>>,
        most: usize,
        control: &Control,
    ) -> Result<()> {
        while let Some(numbers) = { lock(search).next_rows(most) } {
            let rows: Vec<_> = numbers.iter().map(|&row| self.matrix.rows[row]).collect();
            let work = sweep.reduce(&rows, control)? / rows.len();
            let known = lock(search).panels.clone();
            self.eliminate(&known, sweep.free_columns(), control)?;
            let mut search = lock(search);
            self.eliminate(&search.panels[known.len()..], sweep.free_columns(), control)?;
            let mut panel = sweep.take_panel(rows.len());
            let independent = panel.echelonize(self.field);
            search
                .useful
                .extend(numbers.iter().zip(independent).filter(|(_, is)| *is).map(|(row, _)| row));
            search.recent_work = work;
            search.wasted += work * (rows.len() - panel.rows.len());
            if !panel.rows.is_empty() {
                search.panels.push(Arc::new(panel));
            }
        }
        Ok(())
    }

    fn eliminate(
        &self,
        panels: &[Arc<Panel<A::Entry>>],
        sums: &mut [Lanes<A::Sum>],
        control: &Control,
    ) -> Result<()> {
        for panel in panels {
            control.check()?;
            control.tally(panel.rows.len() * panel.columns.len());
            panel.eliminate(self.field, sums);
        }
        Ok(())
    }

    /// Reduces each panel by those after it, and lets go of it as soon as that is done.
    fn substitute_back(
        &self,
        panels: Vec<Arc<Panel<A::Entry>>>,
        workers: usize,
        control: &Control,
    ) -> Result<Vec<Panel<A::Entry>>> {
        let queue = Mutex::new(VecDeque::from(panels));
        let next = || {
            let mut queue = lock(&queue);
            Some((queue.pop_front()?, Vec::from_iter(queue.iter().cloned())))
        };
        let shares = control.map(0..workers, |_, control| {
            let mut sums = vec![Default::default(); self.matrix.free()];
            let reduce = |(panel, later): (Arc<Panel<A::Entry>>, Vec<_>)| {
                panel.load(self.field, &mut sums);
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

#[cfg(test)]
mod tests {
    use super::confirmations;
    use crate::algebra::number::UBig;

    /// No run could show a chance this small, so the bound of the manual is checked itself.
    #[test]
    fn enough_forms_are_asked_for() {
        for (rows, p) in [(1, 2u64), (1000, 2), (77, 3), (50_000, 32003), (1 << 20, (1 << 61) - 1)]
        {
            assert!(
                UBig::from(p).pow(confirmations(rows, (p as f64).log2()))
                    >= UBig::from(rows).sqr() << 40
            );
        }
    }
}
