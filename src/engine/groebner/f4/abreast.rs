//! A [`Trace`] replayed at several primes at once.
//!
//! A single replay fills the vector lanes with rows. Where a matrix has few rows, or rows that meet
//! different pivots, most lanes then stay empty. All primes meet the same pivots, so they fill the
//! lanes on any matrix.

use super::layout::Layout;
use super::matrix::{Matrix, MatrixRow, entry_count};
use super::reduction::Remainder;
use super::store::{Tails, tails_of};
use super::trace::Trace;
use crate::algebra::Coefficients;
use crate::control::{Control, Result};
use crate::groebner::System;
use crate::groebner::simd::{ABREAST, Abreast, LANES, Narrow, Residues, Sums};

/// What one entry of a pivot costs for one row and one prime, where 10 is the cost with primes
/// abreast. The entry is subtracted in a pass, in a batch of a pass, or from a single row.
const IN_A_PASS: usize = 10;
const IN_A_BATCH: usize = 4;
const IN_ONE_ROW: usize = 60;
/// What a pass costs for each column, in the same unit.
const PASS_PER_COLUMN: usize = 400;
/// Primes go abreast up to this share of the estimated cost of single replays, since that estimate
/// leaves out what each of them allocates.
const BREAK_EVEN_PERCENT: usize = 115;

/// The entries of a row at all primes, without those that are zero at every prime.
#[derive(Default)]
struct SparseRow {
    columns: Vec<u32>,
    entries: Vec<Residues>,
}

/// For each free column, the tail of the new row that has its lead there.
type NewRows = [Option<SparseRow>];

struct Replay<'a> {
    fields: [Narrow; ABREAST],
    arithmetic: Abreast,
    /// Whether each prime has kept to the record so far.
    is_alive: [bool; ABREAST],
    tails: Tails<Residues>,
    /// The sum of each column. Between two rows all sums are zero.
    sums: Vec<Sums>,
    control: &'a Control,
}

/// Writes entries into empty sums, and returns the first column that was written to.
fn load(sums: &mut [Sums], columns: &[u32], entries: &[Residues]) -> usize {
    for (&column, entry) in columns.iter().zip(entries) {
        sums[column as usize] = Sums(entry.map(i64::from));
    }
    columns.iter().min().map_or(usize::MAX, |&first| first as usize)
}

impl<'a> Replay<'a> {
    /// Spare lanes repeat the first systems, and count as dropped out.
    fn new(systems: &[&System], control: &'a Control) -> Self {
        let system = |lane: usize| systems[lane % systems.len()];
        let primes = std::array::from_fn(|lane| Trace::prime_of(system(lane)));
        let fields = primes.map(Narrow::new);
        let each: [_; ABREAST] =
            std::array::from_fn(|i| tails_of(&fields[i], &system(i).generators));
        let tail = |k: usize| {
            (0..each[0][k].len()).map(|place| std::array::from_fn(|i| each[i][k][place])).collect()
        };
        Self {
            tails: (0..each[0].len()).map(tail).collect(),
            fields,
            arithmetic: Abreast::new(primes),
            is_alive: std::array::from_fn(|lane| lane < systems.len()),
            sums: Vec::new(),
            control,
        }
    }

    fn load_row(&mut self, matrix: &Matrix, row: &MatrixRow) -> usize {
        let (columns, entries) = matrix.tail(row, &self.tails);
        let first = load(&mut self.sums, columns, entries);
        match row.lead {
            MatrixRow::NO_LEAD => first,
            lead => first.min(load(&mut self.sums, &[lead], &[[1; ABREAST]])),
        }
    }

    /// Reduces the sums from a column on by the pivots and the new rows, and takes out the rest.
    fn rest(&mut self, matrix: &Matrix, new: &NewRows, mut from: usize) -> Result<SparseRow> {
        let sums = &mut self.sums[..matrix.width];
        let mut rest = SparseRow::default();
        while let Some((column, factor)) = self.arithmetic.take_next(sums, from) {
            from = column + 1;
            let (columns, entries) = match matrix.pivots.get(column) {
                Some(pivot) => matrix.tail(pivot, &self.tails),
                None => match new.get(column - matrix.pivots.len()) {
                    Some(Some(row)) => (&row.columns[..], &row.entries[..]),
                    _ => {
                        rest.columns.push(column as u32);
                        rest.entries.push(factor);
                        continue;
                    }
                },
            };
            self.arithmetic.subtract(sums, columns, entries, &factor);
        }
        self.control.check().map(|()| rest)
    }

    fn widen(&mut self, matrix: &Matrix) -> Result<()> {
        self.control.reserve(matrix.width * size_of::<Sums>())?;
        self.sums.resize(self.sums.len().max(matrix.width), Sums::default());
        Ok(())
    }

    /// Splits a row into its leading column and its monic tail, unless it is zero at all primes
    /// that are left. A prime at which that leading coefficient vanishes drops out.
    fn monic(&mut self, mut row: SparseRow) -> Option<(usize, SparseRow)> {
        let is_seen =
            |entry: &Residues| entry.iter().zip(self.is_alive).any(|(&c, alive)| alive && c != 0);
        let place = row.entries.iter().position(is_seen)?;
        let (column, mut factor) = (row.columns[place], row.entries[place]);
        for ((c, field), is_alive) in factor.iter_mut().zip(&self.fields).zip(&mut self.is_alive) {
            *is_alive &= *c != 0;
            *c = if *is_alive { field.inv(c) } else { 0 };
        }
        row.columns.drain(..=place);
        row.entries.drain(..=place);
        self.arithmetic.scale(&mut row.entries, &factor);
        Some((column as usize, row))
    }

    /// Adds the new elements of a round, and says whether any prime has kept to the record.
    fn round(&mut self, matrix: &Matrix, layout: &Layout) -> Result<bool> {
        self.widen(matrix)?;
        let pivots = matrix.pivots.len();
        let mut new: Vec<Option<SparseRow>> =
            std::iter::repeat_with(|| None).take(matrix.free()).collect();
        let mut leads = Vec::new();
        for row in &matrix.rows {
            let first = self.load_row(matrix, row);
            let rest = self.rest(matrix, &new, first)?;
            let Some((column, tail)) = self.monic(rest) else { return Ok(false) };
            leads.push(column - pivots);
            new[column - pivots] = Some(tail);
        }
        // Back substitution makes the echelon form reduced.
        for &lead in leads.iter().rev().skip(1) {
            let SparseRow { columns, entries } = new[lead].take().unwrap_or_default();
            let first = load(&mut self.sums, &columns, &entries);
            new[lead] = Some(self.rest(matrix, &new, first)?);
        }
        // A prime drops out if it has a term that the recorded layout has no place for.
        for element in &layout.elements {
            let Some(row) = new[element.lead as usize].take() else { return Ok(false) };
            let columns = &layout.blocks[element.block][element.start..];
            let mut tail = vec![Residues::default(); columns.len()];
            let mut place = 0;
            for (column, entry) in row.columns.iter().map(|c| c - pivots as u32).zip(row.entries) {
                place += columns[place..].iter().take_while(|&&listed| listed < column).count();
                if columns.get(place) == Some(&column) {
                    tail[place] = entry;
                } else {
                    self.is_alive.iter_mut().zip(entry).for_each(|(alive, c)| *alive &= c == 0);
                }
            }
            self.tails.push(tail);
        }
        Ok(self.is_alive.contains(&true))
    }
}

impl Trace {
    /// Whether primes abreast are likely to be quicker than one after another.
    pub fn favours_abreast(&self) -> bool {
        let (mut abreast, mut alone) = (0, 0);
        for (matrix, _) in &self.rounds {
            let (rows, entries) = (matrix.rows.len(), entry_count(&matrix.pivots));
            let listed = matrix.lists.len().min(entries);
            let pass = LANES * (IN_A_PASS * listed + IN_A_BATCH * (entries - listed));
            let passes = rows.div_ceil(LANES);
            abreast += IN_A_PASS * rows * (entries + matrix.width);
            alone += (passes * pass).min(IN_ONE_ROW * rows * entries)
                + passes * PASS_PER_COLUMN * matrix.width;
        }
        100 * abreast < BREAK_EVEN_PERCENT * alone
    }

    /// [`Self::replay`] for at most [`ABREAST`] systems that fit the record.
    pub(super) fn replay_abreast<T>(
        &self,
        systems: &[&System],
        take: impl Fn(&System, usize, Remainder<Narrow>) -> T,
        control: &Control,
    ) -> Result<Vec<Option<Vec<T>>>> {
        let mut replay = Replay::new(systems, control);
        for (matrix, layout) in &self.rounds {
            if !replay.round(matrix, layout)? {
                return Ok(systems.iter().map(|_| None).collect());
            }
        }
        let matrix = &self.reduction.matrix;
        replay.widen(matrix)?;
        let mut bases: Vec<_> =
            (0..systems.len()).map(|i| replay.is_alive[i].then(Vec::new)).collect();
        let mut space = Vec::new();
        for (number, row) in matrix.rows.iter().enumerate() {
            let first = replay.load_row(matrix, row);
            let rest = replay.rest(matrix, &[], first)?;
            for (lane, basis) in bases.iter_mut().enumerate() {
                let Some(basis) = basis else { continue };
                let columns = rest.columns.iter().map(|column| column - matrix.pivots.len() as u32);
                let all = columns.zip(rest.entries.iter().map(|entry| entry[lane]));
                let remainder =
                    self.reduction.remainder(&replay.fields[lane], number, all, &mut space);
                basis.push(take(systems[lane], number, remainder));
            }
        }
        Ok(bases)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::primes::is_prime;
    use crate::algebra::{Field, Modulus};
    use crate::groebner::examples::{cyclic, katsura, textbook_basis};
    use crate::groebner::{Mode, Wanted, f4};

    /// At small primes some pivots vanish by chance, and those primes have to drop out alone.
    #[test]
    fn each_prime_gives_its_own_basis_or_none() {
        let control = &Control::default();
        for system in [katsura(4, &Field::rationals()), cyclic(5, &Field::rationals())] {
            let image = |p| system.modulo(Modulus::new(p));
            let mode = Mode { record: true, ..Mode::default() };
            let mut run = f4::start(&image(1_000_000_007).unwrap(), None, mode, control).unwrap();
            let trace = run.complete(&Wanted::default(), control).unwrap().trace.unwrap();
            let primes = (2..48).flat_map(|n| [n, (1 << 30) - 3 * n + 1]).filter(|&n| is_prime(n));
            let systems: Vec<_> = primes.clone().filter(|&p| p > 2).map(image).collect();
            let bases =
                trace.replay(&systems, |system, _, f| f.polynomial(&system.ring), control).unwrap();
            assert!(systems.len() > ABREAST && bases.contains(&None));
            assert!(primes.into_iter().any(|p| p > 1 << 29));
            for (system, basis) in systems.iter().flatten().zip(bases) {
                assert!(basis.is_some() || Trace::prime_of(system).get() < 48);
                assert!(basis.is_none_or(|basis| basis == textbook_basis(system)));
            }
        }
    }
}
