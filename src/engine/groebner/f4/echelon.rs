//! The reduced echelon form of D - C A⁻¹ B: what the pivots leave of a matrix's rows.
//!
//! The rows go one by one into [`SparseRows`] at first. Once they meet the same pivots, they go
//! many at a time through a [`Sweep`] into panels. A [`RowSearch`] says which rows are worth it.

use super::costs::{Costs, FEW_ROWS, LANE_COST, looks_dense};
use super::matrix::{Matrix, entry_count};
use super::mode::Mode;
use super::panel::Panel;
use super::screen::{Forms, confirmations};
use super::search::RowSearch;
use super::single::SingleRow;
use super::sparse::SparseRows;
use super::store::Tails;
use super::sweep::Sweep;
use crate::control::{Control, Result, lock};
use crate::groebner::simd::{Arithmetic, LANES, Lanes};
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

/// Below this many products, starting a thread costs more than it saves.
const PARALLEL_WORK: usize = 400_000;
/// A single row passes so many columns in the time of one entry.
const COLUMNS_PER_ENTRY: usize = 16;

/// An echelon form: each panel is reduced by the panels before it.
type Panels<A> = Vec<Arc<Panel<<A as Arithmetic>::Entry>>>;

/// A reduced echelon form: no row has an entry in another row's leading column.
pub(super) struct Echelon<E> {
    pub panels: Vec<Panel<E>>,
    /// The ascending numbers of the independent rows. With the pivots they span all rows.
    pub useful: Vec<usize>,
    /// Whether the rank rests on random forms.
    pub is_probable: bool,
}

/// An echelon form that is not reduced yet.
enum Unreduced<'a, A: Arithmetic> {
    /// Single rows, with the working space of each thread.
    Sparse(SparseRows<'a, A>, Vec<SingleRow<A>>),
    /// Panels, with the number of threads that they are worth.
    Dense(Panels<A>, usize),
}

/// A Macaulay matrix with its coefficients, and what is known of its rank.
pub(super) struct Elimination<'a, A: Arithmetic> {
    pub field: &'a A,
    pub matrix: &'a Matrix,
    pub tails: &'a Tails<A::Entry>,
    pub mode: Mode,
    /// A bound on the rank, which is likely to be attained.
    pub rank: Option<usize>,
    /// How many of the first rows are likely to be all the useful ones, if there is a guess.
    pub promising: Option<usize>,
}

impl<'a, A: Arithmetic> Elimination<'a, A> {
    /// The elimination that reduces every row, with nothing known of the rank.
    pub fn certain(field: &'a A, matrix: &'a Matrix, tails: &'a Tails<A::Entry>) -> Self {
        Self { field, matrix, tails, mode: Mode::CERTAIN, rank: None, promising: None }
    }

    pub fn solve(&self, control: &Control) -> Result<Echelon<A::Entry>> {
        let (search, found) = self.search(control)?;
        let panels = match found {
            Unreduced::Sparse(rows, mut singles) => rows.reduced(&mut singles, control)?,
            Unreduced::Dense(panels, workers) => self.substitute_back(panels, workers, control)?,
        };
        let rank = || panels.iter().map(|panel| panel.leads.len()).sum::<usize>();
        debug_assert_eq!(rank(), search.useful.len());
        Ok(Echelon { panels, is_probable: search.is_probable(), useful: search.useful })
    }

    /// Finds [`Echelon::useful`] alone, which needs no back substitution.
    pub fn useful(&self, control: &Control) -> Result<Vec<usize>> {
        Ok(self.search(control)?.0.useful)
    }

    fn search(&self, control: &Control) -> Result<(RowSearch, Unreduced<'a, A>)> {
        let matrix = self.matrix;
        let most = self.rank.unwrap_or(matrix.rows.len()).min(matrix.free());
        let passes = most.div_ceil(LANES);
        let work = (entry_count(&matrix.pivots) + entry_count(&matrix.rows)) * passes;
        // Which rows turn out useful depends on which thread comes first.
        let threads = if work > PARALLEL_WORK { control.repeatable().threads() } else { 1 };
        let mut search = RowSearch::new(matrix.rows.len(), most);
        if let Some(first) = self.promising.filter(|_| !self.mode.certain) {
            search.put_off_after(first, matrix);
        }
        let search = Mutex::new(search);
        let mut panels = Vec::new();
        let found = 'found: {
            if !looks_dense(matrix) {
                let rows = SparseRows::new(self.field, matrix);
                let mut singles: Vec<_> =
                    (0..threads).map(|_| SingleRow::new(matrix.width)).collect();
                if self.search_singly(&search, &rows, &mut singles, control)? {
                    break 'found Unreduced::Sparse(rows, singles);
                }
                panels = rows.packed(control)?;
            }
            let workers = threads.min(passes);
            Unreduced::Dense(self.search_in_passes(&search, panels, workers, control)?, workers)
        };
        let mut search = std::mem::take(&mut *lock(&search));
        search.useful.sort_unstable();
        Ok((search, found))
    }

    fn allow_screening(&self, search: &Mutex<RowSearch>, threads: usize) {
        if !self.mode.certain {
            lock(search).allow_screening(self.matrix, threads);
        }
    }

    fn screen(&self, search: &mut RowSearch, panels: &Panels<A>, control: &Control) -> Result<()> {
        let forms = Forms::draw((self.field, self.matrix, self.tails), panels, control)?;
        let needed = confirmations(self.matrix.rows.len(), self.field.log2_size());
        search.screen(needed, &|rows| forms.verdicts(rows, control))
    }

    /// Reduces rows one by one. Returns false if it stops early because passes have become cheaper.
    fn search_singly(
        &self,
        search: &Mutex<RowSearch>,
        rows: &SparseRows<A>,
        singles: &mut [SingleRow<A>],
        control: &Control,
    ) -> Result<bool> {
        let is_dense = AtomicBool::new(false);
        loop {
            self.allow_screening(search, singles.len());
            control.map(&mut *singles, |single, control| {
                self.reduce_singly(single, search, rows, &is_dense, control)
            })?;
            if lock(search).is_over() {
                return Ok(true);
            }
            if is_dense.load(Relaxed) {
                return Ok(false);
            }
            self.screen(&mut lock(search), &rows.panels(), control)?;
        }
    }

    fn reduce_singly(
        &self,
        single: &mut SingleRow<A>,
        search: &Mutex<RowSearch>,
        rows: &SparseRows<A>,
        is_dense: &AtomicBool,
        control: &Control,
    ) -> Result<()> {
        let matrix = self.matrix;
        loop {
            // The costs are compared over as many rows as would make one pass.
            let mut costs = Costs::new(matrix.width);
            for _ in 0..LANES {
                let next = if is_dense.load(Relaxed) { None } else { lock(search).next_rows(1) };
                let Some(next) = next else { return Ok(()) };
                let before = costs.singly;
                let row = &matrix.rows[next[0]];
                single.reduce(self.field, (matrix, self.tails), row, &mut costs, control)?;
                let is_independent = rows.add(single, &mut costs, control)?;
                let work =
                    costs.singly - before + row.length as usize + matrix.width / COLUMNS_PER_ENTRY;
                control.tally(work);
                let mut search = lock(search);
                search.note(&next, &[is_independent], work);
                let pass_is_cheaper = costs.singly > costs.together + LANE_COST * matrix.width;
                if pass_is_cheaper && search.due() > FEW_ROWS {
                    is_dense.store(true, Relaxed);
                }
            }
        }
    }

    fn search_in_passes(
        &self,
        search: &Mutex<RowSearch>,
        panels: Panels<A>,
        workers: usize,
        control: &Control,
    ) -> Result<Panels<A>> {
        let mut sweeps: Vec<_> =
            (0..workers).map(|_| Sweep::new(self.field, self.matrix, self.tails, true)).collect();
        let panels = Mutex::new(panels);
        loop {
            self.allow_screening(search, workers);
            control.map(&mut sweeps, |sweep, control| {
                self.reduce_in_passes(sweep, search, &panels, control)
            })?;
            if lock(search).is_over() {
                return Ok(std::mem::take(&mut lock(&panels)));
            }
            self.screen(&mut lock(search), &lock(&panels), control)?;
        }
    }

    fn reduce_in_passes(
        &self,
        sweep: &mut Sweep<A>,
        search: &Mutex<RowSearch>,
        panels: &Mutex<Panels<A>>,
        control: &Control,
    ) -> Result<()> {
        while let Some(numbers) = { lock(search).next_rows(LANES) } {
            let rows = self.matrix.rows_numbered(&numbers);
            let work = sweep.reduce(&rows, control)?;
            // The panels so far are eliminated without the lock, and then under it those that other
            // threads have added meanwhile.
            let known = lock(panels).clone();
            self.eliminate(&known, sweep.free_columns(), control)?;
            let mut panels = lock(panels);
            self.eliminate(&panels[known.len()..], sweep.free_columns(), control)?;
            let mut panel = sweep.take_panel(rows.len());
            let is_independent = panel.echelonize(self.field);
            lock(search).note(&numbers, &is_independent, work);
            if !panel.rows.is_empty() {
                panels.push(Arc::new(panel));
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

    /// Reduces each panel by the panels after it, and frees the unreduced panel as soon as it can.
    fn substitute_back(
        &self,
        panels: Panels<A>,
        workers: usize,
        control: &Control,
    ) -> Result<Vec<Panel<A::Entry>>> {
        let queue = Mutex::new(VecDeque::from(panels));
        let next = || {
            let mut queue = lock(&queue);
            Some((queue.pop_front()?, Vec::from_iter(queue.iter().cloned())))
        };
        let shares = control.map(0..workers, |_, control| {
            control.reserve(self.matrix.free() * size_of::<Lanes<A::Sum>>())?;
            let mut sums = vec![Default::default(); self.matrix.free()];
            let mut reduced = Vec::new();
            while let Some((panel, later)) = next() {
                panel.load(self.field, &mut sums);
                self.eliminate(&later, &mut sums, control)?;
                let tails = Panel::take(self.field, &mut sums, panel.rows.len());
                reduced.push(Panel { leads: panel.leads.clone(), ..tails });
            }
            Ok(reduced)
        })?;
        Ok(shares.into_iter().flatten().collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Coefficients, Modulus};
    use crate::control::{Random, Settings};
    use crate::groebner::simd::Narrow;

    /// The rows of the reduced echelon form, by Gauss and Jordan.
    fn by_hand(field: &Narrow, mut rows: Vec<Vec<i32>>) -> Vec<Vec<i32>> {
        let mut rank = 0;
        for column in 0..rows[0].len() {
            let Some(k) = (rank..rows.len()).find(|&k| rows[k][column] != 0) else { continue };
            rows.swap(rank, k);
            let pivot = field.scaled(&rows[rank], &field.inv(&rows[rank][column]));
            for row in rows.iter_mut().filter(|row| row[column] != 0) {
                let factor = row[column];
                field.subtract_row(row, &factor, &pivot);
            }
            rows[rank] = pivot;
            rank += 1;
        }
        rows.truncate(rank);
        rows
    }

    /// A row has its columns in a window. The first windows lie apart, and the later ones overlap.
    #[test]
    fn single_rows_and_passes_give_the_echelon_form() {
        let field = &Narrow::new(Modulus::new(101));
        let mut random = Random::with_seed(4);
        let (count, width) = (700, 600);
        for (apart, threads) in [(0, 1), (0, 3), (300, 1), (300, 3), (count, 1), (count, 3)] {
            let window = |k: u32| if k < apart { k % 20 * 30..k % 20 * 30 + 25 } else { 0..width };
            let draw = |k| Vec::from_iter(window(k).filter(|&c| c % 30 < 25 && random.u8(..9) > 0));
            let lists: Vec<Vec<u32>> = (0..count).map(draw).collect();
            let mut tail =
                |list: &Vec<u32>| list[1..].iter().map(|_| random.i32(-50..=50)).collect();
            let tails: Tails<i32> = lists.iter().map(&mut tail).collect();
            let spread = |lead: u32, columns: &[u32], tail: &[i32]| {
                let mut row = vec![0; width as usize];
                row[lead as usize] = 1;
                columns.iter().zip(tail).for_each(|(&column, &entry)| row[column as usize] = entry);
                row
            };
            let rows =
                lists.iter().zip(&tails).map(|(list, tail)| spread(list[0], &list[1..], tail));
            let expected = by_hand(field, rows.collect());

            let rows: Vec<&[u32]> = lists.iter().map(Vec::as_slice).collect();
            let matrix = &Matrix::of_columns(&[], &rows, width as usize);
            let elimination = Elimination {
                mode: Mode::default(),
                ..Elimination::certain(field, matrix, &tails)
            };
            let control = &Control::new(Settings { threads, ..Settings::default() });
            let (_, found) = elimination.search(control).unwrap();
            // With several threads the turn to passes depends on their timing.
            assert!(threads > 1 || matches!(found, Unreduced::Sparse(..)) == (apart == count));
            let mut found = Vec::new();
            for panel in elimination.solve(control).unwrap().panels {
                let rows = panel.leads.iter().zip(&panel.rows);
                found.extend(rows.map(|(&lead, tail)| (lead, spread(lead, &panel.columns, tail))));
            }
            found.sort();
            assert!(found.into_iter().map(|(_, row)| row).eq(expected));
        }
    }
}
