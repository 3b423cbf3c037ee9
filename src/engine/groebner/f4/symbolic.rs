//! Symbolic preprocessing: from the rows to reduce, the whole Macaulay matrix.
//!
//! Every monomial of a row that some lead divides gets a pivot, whose tail may bring in further
//! monomials. This is the procedure of that name in Faugère's paper on F4.

use super::columns::Columns;
use super::divisors::{DivisorQuery, Divisors, FindReducer};
use super::guide::{Guide, Turn};
use super::lists::Lists;
use super::matrix::{Matrix, MatrixRow};
use super::panel::Panel;
use super::selection::Selection;
use super::store::{Block, Element, Store};
use crate::algebra::monomials::{Packed, Table};
use crate::control::{Control, Result};
use crate::groebner::simd::Arithmetic;
use rustc_hash::FxHashMap;

/// The monomials for which a thread searches reducers at a time.
const SEARCHED_AT_ONCE: u32 = 512;

/// The multiples of a block's members by one monomial. They share their list of columns.
struct Group {
    /// Where the list begins among all the lists.
    at: usize,
    /// The list is filled in from this place of the block on. A longer member fills in more.
    from: u32,
}

/// Which terms of the rows a matrix has.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// Every term.
    Whole,
    /// The terms of the lead's degree.
    TopDegree,
}

/// A matrix under construction. Until [`Self::finish`] sorts the columns, a column is the number of
/// its monomial in the table of the lists.
pub(super) struct MatrixBuilder<'a> {
    store: &'a Store,
    control: &'a Control,
    extent: Extent,
    lists: Lists<'a>,
    groups: Vec<Group>,
    /// The number of the group for each multiplier, block and end of the tail in that block.
    numbers: FxHashMap<(u32, u32, u32), u32>,
    pivots: Vec<MatrixRow>,
    rows: Vec<MatrixRow>,
    /// The monomials that a lead divides, but that got no pivot since they cancelled for the guide.
    cancelled: Vec<u32>,
    /// The packed monomial by which the current row is multiplied.
    multiplier: Vec<u64>,
}

/// A matrix with the monomials of its columns.
pub(super) struct LabelledMatrix {
    pub matrix: Matrix,
    /// The packed monomial of each column.
    pub monomials: Vec<u64>,
    /// The free columns that a lead divides, ascending. They count from the first free column.
    pub cancelled: Vec<u32>,
}

impl LabelledMatrix {
    /// Whether one of these reduced rows still has a monomial that a lead divides. That monomial
    /// cancelled for the guide only by chance, and the matrix has to be built again.
    pub fn is_left_unreduced<E>(&self, panels: &[Panel<E>]) -> bool {
        let mut columns = panels.iter().flat_map(|panel| panel.leads.iter().chain(&panel.columns));
        let is_cancelled = |column| self.cancelled.binary_search(column).is_ok();
        !self.cancelled.is_empty() && columns.any(is_cancelled)
    }

    /// The monomials of the columns without a pivot, descending.
    pub fn free_monomials(&self, words: usize) -> &[u64] {
        &self.monomials[self.matrix.pivots.len() * words..]
    }
}

impl<'a> MatrixBuilder<'a> {
    pub fn new(store: &'a Store, extent: Extent, control: &'a Control) -> Self {
        let lists = Lists::new(&store.table, control);
        let multiplier = vec![0; store.packing.words()];
        let (groups, numbers, pivots, rows, cancelled) = Default::default();
        Self { store, control, extent, lists, groups, numbers, pivots, rows, cancelled, multiplier }
    }

    /// Takes the memory of the lists of an earlier matrix.
    pub fn reusing(mut self, lists: Vec<u32>) -> Self {
        self.lists.reuse(lists);
        self
    }

    /// Prepares for so many columns.
    pub fn with_room(mut self, columns: usize) -> Self {
        self.lists.table = self.lists.table.with_room(columns);
        self
    }

    /// Starts from the pivots of an earlier matrix of the same packing.
    pub fn resuming(mut self, earlier: LabelledMatrix) -> Packed<Self> {
        let LabelledMatrix { matrix, monomials, .. } = earlier;
        self.lists.resume(matrix.lists, &monomials)?;
        self.groups.resize_with(matrix.groups, || Group { at: 0, from: 0 });
        self.pivots = matrix.pivots;
        Ok(self)
    }

    /// The matrix of one round, with the rows in their order.
    pub fn for_pairs(
        mut self,
        selection: &Selection,
        divisors: &Divisors,
    ) -> Packed<LabelledMatrix> {
        self.add_rows(selection)?;
        self.close(|m, query| selection.reducer(m, divisors, query))
    }

    /// Like [`Self::for_pairs`], but both halves of each pair are rows to reduce, and the known
    /// monomials get no pivots.
    pub fn beyond(
        mut self,
        known: &Table,
        selection: &Selection,
        divisors: &Divisors,
    ) -> Packed<LabelledMatrix> {
        for (lead, element) in selection.rows().chain(selection.pivots()) {
            self.add_row(element, lead)?;
        }
        self.close(|m, query| if known.find(m).is_some() { None } else { divisors.find(m, query) })
    }

    /// Like [`Self::for_pairs`], but a monomial that cancels for the guide gets no pivot.
    pub fn guided<A: Arithmetic>(
        mut self,
        selection: &Selection,
        reducer: &mut FindReducer,
        mut guide: Guide<A>,
    ) -> Packed<LabelledMatrix> {
        self.add_rows(selection)?;
        self.lists.flush()?;
        guide.admit(&self.lists.table, reducer);
        self.rows.iter().for_each(|row| guide.add(row, self.lists.of(row)));
        while let Some(Turn { monomial, reducer: element, factors }) = guide.next(&self.lists.table)
        {
            let Some(factors) = factors else {
                self.cancelled.push(monomial);
                continue;
            };
            let row = self.multiple(element, monomial)?;
            self.pivots.push(row);
            self.lists.flush()?;
            guide.admit(&self.lists.table, reducer);
            guide.subtract(&row, self.lists.of(&row), factors);
        }
        Ok(self.finish()?)
    }

    fn add_row(&mut self, element: u32, lead: &[u64]) -> Packed<()> {
        let lead = self.lists.table.insert(lead)?;
        let row = self.multiple(element, lead)?;
        self.rows.push(row);
        Ok(())
    }

    fn add_rows(&mut self, selection: &Selection) -> Packed<()> {
        selection.rows().try_for_each(|(lead, element)| self.add_row(element, lead))?;
        // A pair's half is one more row to reduce if a pivot of the last matrix has its place.
        for (lead, element) in selection.pivots() {
            let earlier = self.lists.table.find(lead).and_then(|id| self.pivots.get(id as usize));
            if earlier.is_some_and(|pivot| pivot.element != element) {
                self.add_row(element, lead)?;
            }
        }
        Ok(())
    }

    /// The matrix whose rows are the tails of these elements, in this order.
    pub fn for_tails(mut self, elements: &[u32], divisors: &Divisors) -> Packed<LabelledMatrix> {
        for &element in elements {
            let row = self.shifted(element, MatrixRow::NO_LEAD)?;
            self.rows.push(row);
        }
        self.close(|m, query| divisors.find(m, query))
    }

    /// The multiple of an element that has this leading monomial.
    fn multiple(&mut self, element: u32, lead: u32) -> Packed<MatrixRow> {
        let (product, factor) = (self.lists.table.get(lead), self.store.lead(element));
        debug_assert!(self.store.packing.divides(factor, product));
        let words = product.iter().zip(factor);
        self.multiplier.iter_mut().zip(words).for_each(|(word, (a, b))| *word = a - b);
        self.shifted(element, lead)
    }

    /// The row of an element times `self.multiplier`.
    fn shifted(&mut self, element: u32, lead: u32) -> Packed<MatrixRow> {
        self.control.check()?;
        let &Element { block, start, top_end, .. } = self.store.element(element);
        let Block { monomials, members } = &self.store.blocks[block as usize];
        let end = if self.extent == Extent::TopDegree { top_end } else { monomials.len() as u32 };
        let mut alone;
        let (number, group) = if *members == 1 {
            alone = Group { at: self.lists.allot(end as usize)?, from: end };
            (MatrixRow::ALONE, &mut alone)
        } else {
            let key = (self.lists.multipliers.insert(&self.multiplier)?, block, end);
            let number = *self.numbers.entry(key).or_insert(self.groups.len() as u32);
            if number as usize == self.groups.len() {
                self.groups.push(Group { at: self.lists.allot(end as usize)?, from: end });
            }
            (number, &mut self.groups[number as usize])
        };
        let at = group.at + start as usize;
        if start < group.from {
            let unlisted = &monomials[start as usize..group.from as usize];
            self.lists.write(at, &self.multiplier, unlisted)?;
            group.from = start;
        }
        Ok(MatrixRow::new(element, lead, at, end - start, number))
    }

    /// Adds a pivot for every monomial that has a reducer, until no new monomials appear.
    fn close(
        mut self,
        reducer: impl Fn(&[u64], &mut DivisorQuery) -> Option<u32> + Sync,
    ) -> Packed<LabelledMatrix> {
        let mut next = self.pivots.len() as u32;
        loop {
            if next as usize == self.lists.table.len() {
                self.lists.flush()?;
            }
            let table = &self.lists.table;
            let end = table.len() as u32;
            if next == end {
                return Ok(self.finish()?);
            }
            let search = |first: u32, control: &Control| {
                let mut query = DivisorQuery::default();
                let with_reducer = |id| Some((id, reducer(table.get(id), &mut query)?));
                let ids = first..end.min(first + SEARCHED_AT_ONCE);
                control.check().map(|()| Vec::from_iter(ids.filter_map(with_reducer)))
            };
            let found = self.control.map((next..end).step_by(SEARCHED_AT_ONCE as usize), search)?;
            for (lead, element) in found.into_iter().flatten() {
                let row = self.multiple(element, lead)?;
                self.pivots.push(row);
            }
            next = end;
        }
    }

    fn finish(mut self) -> Result<LabelledMatrix> {
        let lists = self.lists.take();
        let table = &self.lists.table;
        let columns = Columns::new(table, &self.store.packing, &self.pivots, self.control)?;
        let cancelled = Vec::from_iter(self.cancelled.iter().map(|&id| columns.among_the_free(id)));
        debug_assert!(cancelled.is_sorted());
        let (matrix, monomials) =
            columns.renumbered(lists, self.rows, self.groups.len(), self.control)?;
        Ok(LabelledMatrix { matrix, monomials, cancelled })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Modulus, Monomial};
    use crate::groebner::examples::{katsura, textbook_basis};

    #[test]
    fn the_matrix_is_closed_under_reduction_and_triangular() {
        let control = &Control::default();
        let system = katsura(4, &Field::modulo(Modulus::new(32003)));
        let basis = textbook_basis(&system);
        let multiples: Vec<_> = basis.iter().map(|g| g.shift(basis[1].lm()).unwrap()).collect();
        let mut store = Store::new(&system.ring, 1, 0);
        basis.iter().chain(&multiples).for_each(|g| store.add(g, 0, control).unwrap());
        let numbers: Vec<u32> = (0..2 * basis.len() as u32).collect();
        let (reducers, rows) = numbers.split_at(basis.len());
        let divisors = Divisors::of_reducers(&store, reducers);
        let built =
            MatrixBuilder::new(&store, Extent::Whole, control).for_tails(rows, &divisors).unwrap();

        let matrix = &built.matrix;
        let packed = built.monomials.chunks(store.packing.words());
        let monomials: Vec<Monomial> = packed.map(|m| store.packing.unpack(m).unwrap()).collect();
        assert!(!matrix.pivots.is_empty() && matrix.free() > 0);
        for (column, m) in monomials.iter().enumerate() {
            assert_eq!(basis.iter().any(|g| g.lm().divides(m)), column < matrix.pivots.len());
        }
        for pivot in &matrix.pivots {
            let g = &basis[pivot.element as usize];
            let multiple = g.shift(&monomials[pivot.lead as usize].colon(g.lm())).unwrap();
            let columns = matrix.columns(pivot);
            let listed = columns.iter().map(|&c| monomials[c as usize].clone());
            assert!(listed.eq(multiple.monomials().skip(1)));
            assert!(columns.iter().all(|&column| column > pivot.lead));
        }
    }
}
