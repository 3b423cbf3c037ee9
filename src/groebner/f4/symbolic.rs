//! Symbolic preprocessing: from the rows to reduce, the whole matrix.

use super::divisors::Divisors;
use super::matrix::{Matrix, Row};
use super::packing::Packed;
use super::pairs::Selection;
use super::store::Store;
use super::table::Table;
use crate::control::{Control, Result};
use rustc_hash::FxHashMap;

const NONE: u32 = u32::MAX;

/// The multiples of a block's members by one monomial. They share their list of columns.
struct Group {
    /// Where the list begins among all the lists.
    at: usize,
    /// The part of the list before this is not filled in.
    from: u32,
}

pub(super) struct Builder<'a> {
    store: &'a Store,
    control: &'a Control,
    /// The monomials of the matrix. Until the end, a column is a number in this table.
    table: Table,
    multipliers: Table,
    groups: Vec<Group>,
    group_of: FxHashMap<(u32, u32), u32>,
    lists: Vec<u32>,
    pivots: Vec<Row>,
    rows: Vec<Row>,
    multiplier: Vec<u64>,
}

/// A matrix, and the monomials of its columns without a pivot, descending.
pub(super) struct Built {
    pub matrix: Matrix,
    pub monomials: Vec<u64>,
}

impl<'a> Builder<'a> {
    pub fn new(store: &'a Store, control: &'a Control) -> Self {
        let table = Table::new(store.packing.words(), store.packing.guards);
        let (groups, group_of, lists, pivots, rows, multiplier) = Default::default();
        Self {
            store,
            control,
            multipliers: table.clone(),
            table,
            groups,
            group_of,
            lists,
            pivots,
            rows,
            multiplier,
        }
    }

    /// The matrix of one round. Of the rows with one leading monomial, the shortest is the pivot.
    pub fn for_pairs(mut self, selection: &Selection, divisors: &mut Divisors) -> Packed<Built> {
        let mut halves = Vec::new();
        for (lcm, elements) in &selection.pairs {
            let lead = self.table.insert(lcm)?;
            halves.extend(elements.map(|element| (lead, self.store.tail(element).len(), element)));
        }
        halves.sort_unstable();
        halves.dedup();
        let settled = self.table.len();
        for (lead, _, element) in halves {
            let row = self.multiple(element, lead)?;
            if lead as usize == self.pivots.len() { &mut self.pivots } else { &mut self.rows }
                .push(row);
        }
        for &element in &selection.generators {
            let lead = self.table.insert(self.store.lead(element))?;
            let row = self.multiple(element, lead)?;
            self.rows.push(row);
        }
        self.close(settled, divisors)?;
        Ok(self.finish(true)?)
    }

    /// The matrix whose rows are the tails of these elements, in this order.
    pub fn for_tails(mut self, elements: &[u32], divisors: &mut Divisors) -> Packed<Built> {
        self.multiplier = vec![0; self.store.packing.words()];
        for &element in elements {
            let row = self.shifted(element, Row::NO_LEAD)?;
            self.rows.push(row);
        }
        self.close(0, divisors)?;
        Ok(self.finish(false)?)
    }

    /// The multiple of an element that has this leading monomial.
    fn multiple(&mut self, element: u32, lead: u32) -> Packed<Row> {
        self.multiplier.clear();
        self.multiplier
            .extend(self.table.get(lead).iter().zip(self.store.lead(element)).map(|(a, b)| a - b));
        self.shifted(element, lead)
    }

    fn shifted(&mut self, element: u32, lead: u32) -> Packed<Row> {
        let own = self.store.element(element);
        let (block, start) = (&self.store.blocks[own.block as usize], own.start as usize);
        let mut alone = Group { at: self.lists.len(), from: block.monomials.len() as u32 };
        let (mut number, mut group) = (Row::ALONE, &mut alone);
        if block.members > 1 {
            let key = (self.multipliers.insert(&self.multiplier)?, own.block);
            number = *self.group_of.entry(key).or_insert(self.groups.len() as u32);
            if number as usize == self.groups.len() {
                self.groups.push(Group { ..*group });
            }
            group = &mut self.groups[number as usize];
        }
        let end = group.at + block.monomials.len();
        if end > self.lists.len() {
            self.control.reserve(if end > self.lists.capacity() { 4 * end } else { 0 })?;
            self.lists.resize(end, 0);
        }
        if own.start < group.from {
            let (ids, out) =
                (&block.monomials[start..group.from as usize], &mut self.lists[group.at + start..]);
            self.table.insert_products(&self.multiplier, &self.store.table, ids, out)?;
            group.from = own.start;
        }
        Ok(Row { at: group.at + start, element, lead, group: number, head: 0, batch_end: lead })
    }

    /// Adds a pivot row for every monomial, from this one on, that a leading monomial divides.
    fn close(&mut self, mut next: usize, divisors: &mut Divisors) -> Packed<()> {
        while next < self.table.len() {
            if next.is_multiple_of(256) {
                self.control.check()?;
            }
            if let Some(element) = divisors.find(self.table.get(next as u32), |_| true) {
                let row = self.multiple(element, next as u32)?;
                self.pivots.push(row);
            }
            next += 1;
        }
        Ok(())
    }

    /// Numbers the columns: those with a pivot first, and each kind in descending order.
    fn finish(mut self, may_reorder: bool) -> Result<Built> {
        let mut pivot_of = vec![NONE; self.table.len()];
        self.pivots.iter().zip(0..).for_each(|(row, i)| pivot_of[row.lead as usize] = i);
        let mut column_of = vec![0; self.table.len()];
        let (mut pivots, mut monomials) = (Vec::with_capacity(self.pivots.len()), Vec::new());
        let mut free = self.pivots.len() as u32;
        for id in self.descending()? {
            if let Some(&row) = self.pivots.get(pivot_of[id as usize] as usize) {
                column_of[id as usize] = pivots.len() as u32;
                pivots.push(row);
            } else {
                column_of[id as usize] = free;
                free += 1;
                monomials.extend_from_slice(self.table.get(id));
            }
        }
        for part in self.lists.chunks_mut(1 << 20) {
            self.control.check()?;
            part.iter_mut().for_each(|id| *id = column_of[*id as usize]);
        }
        for row in pivots.iter_mut().chain(&mut self.rows).filter(|row| row.lead != Row::NO_LEAD) {
            row.lead = column_of[row.lead as usize];
            row.batch_end = row.lead;
        }
        if may_reorder {
            self.rows.sort_by_key(|row| row.lead);
        }
        self.lists.shrink_to_fit();
        let matrix = Matrix::new(self.lists, pivots, self.rows, free as usize, self.groups.len());
        Ok(Built { matrix, monomials })
    }

    fn descending(&self) -> Result<Vec<u32>> {
        let (packing, table) = (&self.store.packing, &self.table);
        let key = |id| {
            let key = !packing.key(table.get(id));
            ((key >> 64) as u64, key as u64, id)
        };
        let mut keys: Vec<_> = (0..table.len() as u32).map(key).collect();
        let compare = |a: &(u64, u64, u32), b: &(u64, u64, u32)| {
            (a.0, a.1)
                .cmp(&(b.0, b.1))
                .then_with(|| packing.compare(table.get(b.2), table.get(a.2)))
        };
        self.control.sort(&mut keys, compare)?;
        Ok(keys.into_iter().map(|key| key.2).collect())
    }
}
