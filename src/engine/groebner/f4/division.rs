//! The division of one polynomial, with a table of coefficients and a heap of monomials.
//!
//! A reducer is sought only for a monomial that is still there when its turn comes. The monomials
//! leave the heap in the order of a matrix's columns, so the division also yields the Macaulay
//! matrix that repeats it.

use super::divisors::FindReducer;
use super::echelon::Echelon;
use super::elements::Elements;
use super::heap::MonomialHeap;
use super::matrix::{Matrix, MatrixRow};
use super::panel::Panel;
use super::store::Store;
use super::symbolic::LabelledMatrix;
use crate::algebra::monomials::{Packed, Table};
use crate::control::Control;
use crate::groebner::simd::{Arithmetic, is_zero};

/// What a seeded run counts for one term of a multiple that is subtracted.
const TERM_NANOSECONDS: usize = 20;
/// An interrupt is looked for after so many terms.
const TERMS_PER_CHECK: usize = 256;
/// The table starts with room for so many monomials.
const ROOM: usize = 256;

/// The monomials of a division, known by their numbers in `table`.
struct Terms<'a> {
    store: &'a Store,
    table: Table,
    /// The monomials whose turn has not come.
    heap: MonomialHeap<'a>,
    /// The tails of all multiples, end to end.
    lists: Vec<u32>,
    /// Working space for a multiplier and its products.
    multiplier: Vec<u64>,
    products: Vec<u64>,
}

impl Terms<'_> {
    /// Lists the multiple of an element that has this lead.
    fn multiple(&mut self, element: u32, lead: u32) -> Packed<MatrixRow> {
        let Self { store, table, heap, lists, multiplier, products } = self;
        let (tail, at, known) = (store.tail(element), lists.len(), table.len() as u32);
        multiplier.clear();
        multiplier.extend(table.get(lead).iter().zip(store.lead(element)).map(|(a, b)| a - b));
        products.resize(tail.len() * table.words(), 0);
        store.table.multiply(multiplier, tail, products);
        table.insert_all(products, lists)?;
        (known..table.len() as u32).for_each(|monomial| heap.push(monomial, table));
        Ok(MatrixRow::new(element, lead, at, tail.len() as u32, MatrixRow::ALONE))
    }

    /// The matrix with these pivots and free monomials, both descending, and one row to reduce.
    fn matrix(
        self,
        mut row: MatrixRow,
        mut pivots: Vec<MatrixRow>,
        free: &[u32],
    ) -> LabelledMatrix {
        let Self { table, mut lists, .. } = self;
        let mut column_of = vec![0; table.len()];
        let mut monomials = Vec::with_capacity(table.len() * table.words());
        for (id, column) in pivots.iter().map(|row| row.lead).chain(free.iter().copied()).zip(0..) {
            column_of[id as usize] = column;
            monomials.extend(table.get(id).iter().copied());
        }
        lists.iter_mut().for_each(|id| *id = column_of[*id as usize]);
        for row in pivots.iter_mut().chain([&mut row]) {
            *row = row.with_lead(column_of[row.lead as usize]);
        }
        let matrix = Matrix::new(lists, pivots, vec![row], table.len(), 0);
        LabelledMatrix { matrix, monomials, cancelled: Vec::new() }
    }
}

/// The matrix of a division, and its echelon form: the monic remainder.
pub(super) type Division<E> = (LabelledMatrix, Echelon<E>);

/// Divides the multiple of an element that has this lead. Returns `None` if nothing remains.
pub(super) fn divide<A: Arithmetic>(
    Elements { field, store, tails, .. }: &Elements<A>,
    (element, lead): (u32, &[u64]),
    reducer: &mut FindReducer,
    control: &Control,
) -> Packed<Option<Division<A::Entry>>> {
    let (table, heap) = (store.table.emptied().with_room(ROOM), MonomialHeap::new(&store.packing));
    let (lists, multiplier, products) = Default::default();
    let mut terms = Terms { store, table, heap, lists, multiplier, products };
    let subtract = |sums: &mut Vec<A::Sum>, terms: &Terms, row: &MatrixRow, factor: &A::Entry| {
        sums.resize_with(terms.table.len(), Default::default);
        for (&monomial, entry) in terms.lists[row.at..].iter().zip(&tails[row.element as usize]) {
            field.minus_product(&mut sums[monomial as usize], factor, entry);
        }
    };
    let lead = terms.table.insert(lead)?;
    terms.heap.push(lead, &terms.table);
    let row = terms.multiple(element, lead)?;
    let mut sums = vec![field.to_sum(&field.one())];
    subtract(&mut sums, &terms, &row, &field.neg(&field.one()));

    let (mut pivots, mut free) = (Vec::new(), Vec::new());
    let (mut columns, mut entries) = (Vec::new(), Vec::new());
    let mut checked = 0;
    while let Some(monomial) = terms.heap.pop(&terms.table) {
        let entry = field.reduce(std::mem::take(&mut sums[monomial as usize]));
        if !is_zero(&entry) {
            if let Some(element) = reducer(terms.table.get(monomial)) {
                let pivot = terms.multiple(element, monomial)?;
                subtract(&mut sums, &terms, &pivot, &entry);
                pivots.push(pivot);
                if let unchecked @ TERMS_PER_CHECK.. = terms.lists.len() - checked {
                    control.tally(unchecked * TERM_NANOSECONDS);
                    control.check()?;
                    checked += unchecked;
                }
                continue;
            }
            columns.push(free.len() as u32);
            entries.push(entry);
        }
        free.push(monomial);
    }
    control.tally((terms.lists.len() - checked) * TERM_NANOSECONDS);
    let Some((first, tail)) = entries.split_first() else { return Ok(None) };
    let (leads, rows) = (vec![columns.remove(0)], vec![field.scaled(tail, &field.inv(first))]);
    let panels = vec![Panel { columns, rows, leads }];
    let echelon = Echelon { panels, useful: vec![0], is_probable: false };
    Ok(Some((terms.matrix(row, pivots, &free), echelon)))
}
