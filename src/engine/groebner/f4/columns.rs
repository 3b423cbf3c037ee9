//! The order of the columns of a matrix: those with a pivot first, and each kind descending.

use super::matrix::{Matrix, MatrixRow};
use crate::algebra::monomials::{Packing, Table};
use crate::control::{Control, Result};

/// The entries that a thread renumbers at a time: enough to be worth waking it.
const RENUMBERED_AT_ONCE: usize = 1 << 17;
/// The pivots or monomials that a thread copies at a time.
const FETCHED_AT_ONCE: usize = 1 << 13;
/// The monomials that a thread sorts at a time.
const SORTED_AT_ONCE: usize = 1 << 13;

pub(super) struct Columns<'a> {
    table: &'a Table,
    /// The pivots in the order in which they were found. Their leads are numbers in the table.
    pivots: &'a [MatrixRow],
    /// For each pivot column, the index of its pivot in `pivots`.
    pivot_of: Vec<u32>,
    /// For each column, the number of its monomial in the table. `column_of` is the inverse map.
    ids: Vec<u32>,
    column_of: Vec<u32>,
}

/// One word of a monomial, as a number that descends with the order, and the monomial's place.
type Key = (u64, u32);

/// Monomials that are sorted a word at a time, so that each word is fetched only once.
struct WordSort<'a> {
    ids: &'a [u32],
    table: &'a Table,
    packing: &'a Packing,
}

impl WordSort<'_> {
    /// Sorts monomials that agree before this word, by this word alone.
    fn sort_by_word(&self, keys: &mut [Key], word: usize, control: &Control) -> Result<()> {
        for (key, place) in &mut *keys {
            *key = !self.packing.ordinal(self.table.get(self.ids[*place as usize]), word);
        }
        let compare = |a: &Key, b: &Key| a.0.cmp(&b.0);
        if keys.len() > SORTED_AT_ONCE {
            return control.sort_shared(keys, compare);
        }
        keys.sort_unstable_by(&compare);
        Ok(())
    }

    /// Completes the order of monomials that are sorted by their first word.
    fn break_ties(&self, keys: &mut [Key], control: &Control) -> Result<()> {
        let mut open = vec![(keys, 1)];
        while let Some((keys, word)) = open.pop() {
            for ties in keys.chunk_by_mut(|a, b| a.0 == b.0).filter(|ties| ties.len() > 1) {
                self.sort_by_word(ties, word, control)?;
                if word + 1 < self.packing.words() {
                    open.push((ties, word + 1));
                }
            }
        }
        control.check()
    }
}

/// The permutation that sorts these monomials of a table into descending order.
fn ranking(ids: &[u32], table: &Table, packing: &Packing, control: &Control) -> Result<Vec<u32>> {
    let sort = WordSort { ids, table, packing };
    let mut keys = Vec::from_iter((0..ids.len() as u32).map(|place| (0, place)));
    sort.sort_by_word(&mut keys, 0, control)?;
    if packing.words() > 1 {
        // The parts for the threads end where the first word changes.
        let (mut parts, mut rest) = (Vec::new(), &mut keys[..]);
        while let Some(&(last, _)) = rest.get(SORTED_AT_ONCE).or(rest.last()) {
            let part;
            (part, rest) = rest.split_at_mut(rest.partition_point(|key| key.0 <= last));
            parts.push(part);
        }
        control.map(parts, |part, control| sort.break_ties(part, control))?;
    }
    Ok(keys.into_iter().map(|key| key.1).collect())
}

impl<'a> Columns<'a> {
    pub fn new(
        table: &'a Table,
        packing: &Packing,
        pivots: &'a [MatrixRow],
        control: &Control,
    ) -> Result<Self> {
        let leads: Vec<u32> = pivots.iter().map(|row| row.lead).collect();
        let mut is_free = vec![true; table.len()];
        leads.iter().for_each(|&id| is_free[id as usize] = false);
        let free: Vec<u32> = (0..table.len() as u32).filter(|&id| is_free[id as usize]).collect();
        let pivot_of = ranking(&leads, table, packing, control)?;
        let mut ids: Vec<u32> = pivot_of.iter().map(|&place| leads[place as usize]).collect();
        ids.extend(ranking(&free, table, packing, control)?.iter().map(|&k| free[k as usize]));
        let mut column_of = vec![0; table.len()];
        ids.iter().zip(0..).for_each(|(&id, column)| column_of[id as usize] = column);
        Ok(Self { table, pivots, pivot_of, ids, column_of })
    }

    /// The column of a monomial without a pivot, counted from the first free column.
    pub fn among_the_free(&self, id: u32) -> u32 {
        self.column_of[id as usize] - self.pivots.len() as u32
    }

    fn with_column(&self, row: &MatrixRow) -> MatrixRow {
        let has_lead = row.lead != MatrixRow::NO_LEAD;
        let lead = if has_lead { self.column_of[row.lead as usize] } else { MatrixRow::NO_LEAD };
        row.with_lead(lead)
    }

    /// Replaces the numbers of monomials by columns. Also returns the monomial of each column.
    pub fn renumbered(
        &self,
        mut lists: Vec<u32>,
        mut rows: Vec<MatrixRow>,
        groups: usize,
        control: &Control,
    ) -> Result<(Matrix, Vec<u64>)> {
        lists.shrink_to_fit();
        control.map(lists.chunks_mut(RENUMBERED_AT_ONCE), |part, control| {
            // The head of a group's list may be unused, and then holds any number.
            let column = |id: u32| self.column_of.get(id as usize).copied().unwrap_or(0);
            part.iter_mut().for_each(|id| *id = column(*id));
            control.check()
        })?;
        rows.iter_mut().for_each(|row| *row = self.with_column(row));
        let mut matrix = None;
        let fetch_pivots = || {
            let pivot = |&place: &u32| self.with_column(&self.pivots[place as usize]);
            let pivots = self.pivot_of.iter().map(pivot).collect();
            matrix = Some(Matrix::new(lists, pivots, rows, self.ids.len(), groups));
            Ok(())
        };
        let words = self.table.words();
        let mut monomials = vec![0; self.ids.len() * words];
        let fetch_monomials = |(part, ids): (&mut [u64], &[u32]), control: &Control| {
            for (packed, &id) in part.chunks_exact_mut(words).zip(ids) {
                packed.iter_mut().zip(self.table.get(id)).for_each(|(word, known)| *word = *known);
            }
            control.check()
        };
        let parts =
            monomials.chunks_mut(FETCHED_AT_ONCE * words).zip(self.ids.chunks(FETCHED_AT_ONCE));
        let control = &if parts.len() > 1 { control.clone() } else { control.single_threaded() };
        control.map_beside(fetch_pivots, parts, fetch_monomials)?;
        Ok((matrix.expect("the first job is done"), monomials))
    }
}
