//! Normal forms by one matrix: the last step of F4, and a service of its own.

use super::costs::looks_dense;
use super::divisors::Divisors;
use super::matrix::{Matrix, entry_count};
use super::store::{Store, Tails, entries_of, tails_of};
use super::sweep::Sweep;
use super::symbolic::{Extent, MatrixBuilder};
use crate::algebra::monomials::{Packing, exponent_too_large};
use crate::algebra::{Column, Polynomial, Ring};
use crate::control::{Control, Result, lock};
use crate::groebner::simd::{Arithmetic, LANES, Narrow, is_zero};
use crate::groebner::{Wanted, rank_of};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

/// A pass visits every pivot. Copying so many entries of the rows counts as one visit.
const ENTRIES_PER_VISIT: usize = 4;
/// Below this many visits, starting a thread costs more than it saves.
const PARALLEL_VISITS: usize = 20_000;

/// At most [`LANES`] rows that are reduced together.
struct Pass {
    rows: Vec<usize>,
    /// Whether the rows have entries in pivot columns. If not, they are reduced already.
    meets_pivot: bool,
}

/// How to reduce the tails of some elements, whatever their coefficients are.
pub(super) struct Reduction {
    pub matrix: Matrix,
    /// The monomials of the free columns.
    monomials: Vec<u64>,
    /// The packed lead that stands in front of each reduced tail. Normal forms have none.
    leads: Vec<Vec<u64>>,
    packing: Arc<Packing>,
    passes: Vec<Pass>,
}

/// A reduced row of the matrix, as the terms of a polynomial.
pub(in crate::groebner) struct Remainder<'a, A: Arithmetic> {
    field: &'a A,
    /// The leading monomial of an element of a basis, whose coefficient is 1.
    lead: Option<&'a [u64]>,
    packing: &'a Packing,
    /// The monomial of each column.
    monomials: &'a [u64],
    /// The entries other than zero, by ascending column.
    entries: &'a [(u32, A::Entry)],
}

impl<'a, A: Arithmetic> Remainder<'a, A> {
    /// The terms, by descending monomial.
    fn terms(&self) -> impl Iterator<Item = (A::Entry, &'a [u64])> {
        let size = self.packing.words();
        let lead = self.lead.map(|lead| (self.field.one(), lead));
        let term = move |(column, entry): &(u32, A::Entry)| {
            (entry.clone(), &self.monomials[*column as usize * size..][..size])
        };
        lead.into_iter().chain(self.entries.iter().map(term))
    }

    pub fn columns(&self) -> Vec<u32> {
        self.entries.iter().map(|entry| entry.0).collect()
    }

    pub fn polynomial(&self, ring: &Ring) -> Polynomial {
        let count = self.entries.len() + self.lead.iter().len();
        let mut words = Vec::with_capacity(count * self.packing.words());
        self.terms().for_each(|(_, m)| words.extend(m.iter().copied()));
        let coefficients = self.terms().map(|(entry, _)| self.field.scalar(&entry));
        let coefficients = Column::collect(ring.field(), coefficients);
        Polynomial::from_packed(ring, self.packing, words, coefficients)
    }
}

impl Remainder<'_, Narrow> {
    /// The coefficients in `0..p` of the lead and of these ascending columns. Returns `None` if the
    /// row has an entry in another column.
    pub fn residues(&self, columns: &[u32]) -> Option<Vec<u32>> {
        let mut values = vec![0; 1 + columns.len()];
        values[0] = 1;
        let mut place = 0;
        for &(column, entry) in self.entries {
            while *columns.get(place)? != column {
                place += 1;
            }
            place += 1;
            values[place] = self.field.residue(entry) as u32;
        }
        Some(values)
    }
}

impl Reduction {
    /// Interreduces a minimal basis. The rows are its wanted elements, by ascending lead.
    pub fn of_basis(
        store: &mut Store,
        minimal: &[u32],
        wanted: &Wanted,
        control: &Control,
    ) -> Result<Self> {
        let mut elements = minimal.to_vec();
        elements.retain(|&g| wanted.has(&store.element(g).lm));
        store.sort_by_lead(&mut elements);
        let mut reduction = Self::new(store, minimal, &elements, control)?;
        reduction.leads = elements.iter().map(|&g| store.lead(g).to_vec()).collect();
        Ok(reduction)
    }

    /// The rows are the tails of the elements that `rows` names.
    fn new(store: &mut Store, reducers: &[u32], rows: &[u32], control: &Control) -> Result<Self> {
        let built = store.widening(|store| {
            MatrixBuilder::new(store, Extent::Whole, control)
                .for_tails(rows, &Divisors::of_reducers(store, reducers))
        })?;
        let packing = store.packing.clone();
        let monomials = built.free_monomials(packing.words()).to_vec();
        if monomials.chunks(packing.words()).any(|m| packing.overflows(m)) {
            return Err(exponent_too_large());
        }
        let matrix = &built.matrix;
        let pivots = matrix.pivots.len() as u32;
        let meets_pivot =
            |&row: &usize| matrix.columns(&matrix.rows[row]).iter().any(|&column| column < pivots);
        let (open, reduced): (Vec<usize>, Vec<usize>) = (0..rows.len()).partition(meets_pivot);
        let mut passes = Vec::new();
        for (rows, meets_pivot) in [(open, true), (reduced, false)] {
            passes.extend(rows.chunks(LANES).map(|rows| Pass { rows: rows.to_vec(), meets_pivot }));
        }
        Ok(Self { matrix: built.matrix, monomials, leads: Vec::new(), packing, passes })
    }

    /// The reduced form of the row with this number, from its entries in the free columns.
    pub fn remainder<'a, A: Arithmetic>(
        &'a self,
        field: &'a A,
        number: usize,
        entries: impl ExactSizeIterator<Item = (u32, A::Entry)>,
        space: &'a mut Vec<(u32, A::Entry)>,
    ) -> Remainder<'a, A> {
        let Self { packing, monomials, .. } = self;
        let lead = self.leads.get(number).map(Vec::as_slice);
        space.resize(space.len().max(entries.len()), Default::default());
        // Each entry is written, and only counted if it is not zero: a branch would be mispredicted.
        let mut count = 0;
        for (column, entry) in entries {
            let is_kept = !is_zero(&entry);
            space[count] = (column, entry);
            count += usize::from(is_kept);
        }
        Remainder { field, lead, packing, monomials, entries: &space[..count] }
    }

    /// Reduces all rows, and returns in their order what `take` makes of each number and remainder.
    pub fn run<A: Arithmetic, T: Send>(
        &self,
        field: &A,
        tails: &Tails<A::Entry>,
        take: impl Fn(usize, Remainder<A>) -> T + Sync,
        control: &Control,
    ) -> Result<Vec<T>> {
        let mut slots = Vec::new();
        slots.resize_with(self.matrix.rows.len(), || Mutex::new(None));
        let keep = |number, f: Remainder<A>| *lock(&slots[number]) = Some(take(number, f));
        self.for_each(field, tails, &keep, control)?;
        Ok(slots.iter().map(|slot| lock(slot).take().expect("each row is in a pass")).collect())
    }

    /// Threads share the passes, so the rows come to `visit` in no fixed order.
    fn for_each<A: Arithmetic>(
        &self,
        field: &A,
        tails: &Tails<A::Entry>,
        visit: &(dyn Fn(usize, Remainder<A>) + Sync),
        control: &Control,
    ) -> Result<()> {
        let matrix = &self.matrix;
        let next = AtomicUsize::new(0);
        let visits =
            matrix.pivots.len() * self.passes.len() + entry_count(&matrix.rows) / ENTRIES_PER_VISIT;
        let workers =
            if visits > PARALLEL_VISITS { control.threads().min(self.passes.len()) } else { 1 };
        let work = |_, control: &Control| {
            let mut sweep = Sweep::new(field, matrix, tails, looks_dense(matrix));
            let mut entries = Vec::new();

            while let Some(pass) = self.passes.get(next.fetch_add(1, Relaxed)) {
                control.check()?;
                let rows = matrix.rows_numbered(&pass.rows);
                let mut panel = None;
                if pass.meets_pivot {
                    sweep.reduce(&rows, control)?;
                    panel = Some(sweep.take_panel(rows.len()));
                }
                for (lane, (&number, row)) in pass.rows.iter().zip(&rows).enumerate() {
                    let (first, (columns, tail)) = match &panel {
                        Some(panel) => (0, (&panel.columns[..], &panel.rows[lane][..])),
                        None => (matrix.pivots.len() as u32, matrix.tail(row, tails)),
                    };
                    let all = columns.iter().zip(tail).map(|(&at, e)| (at - first, e.clone()));
                    visit(number, self.remainder(field, number, all, &mut entries));
                }
            }
            Ok(())
        };
        control.map(0..workers, work).map(drop)
    }
}

/// A basis over a finite field, held ready to reduce by.
pub(in crate::groebner) struct Reducer<A: Arithmetic> {
    field: A,
    ring: Ring,
    store: Store,
    tails: Tails<A::Entry>,
}

impl<A: Arithmetic> Reducer<A> {
    /// The basis is not empty and has no zero. What is reduced lies in a free module of this rank.
    pub fn new(field: &A, rank: usize, basis: &[Polynomial], control: &Control) -> Result<Self> {
        let ring = basis[0].ring();
        // In the packing that it has already, the basis is read without unpacking.
        let bits = basis.iter().map(|g| g.width().bits).max().unwrap_or(0);
        let mut store = Store::new(ring, rank.max(rank_of(basis)), bits);
        basis.iter().try_for_each(|g| store.add(g, 0, control))?;
        Ok(Self { field: field.clone(), ring: ring.clone(), store, tails: tails_of(field, basis) })
    }

    pub fn normal_forms(
        &mut self,
        polynomials: &[Polynomial],
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let count = self.tails.len();
        let added = polynomials.iter().try_for_each(|f| self.store.add_as_tail(f, control));
        let outcome = added.and_then(|()| {
            self.tails.extend(polynomials.iter().map(|f| entries_of(&self.field, f)));
            let all = Vec::from_iter(0..self.tails.len() as u32);
            let reduction = Reduction::new(&mut self.store, &all[..count], &all[count..], control)?;
            reduction.run(&self.field, &self.tails, |_, f| f.polynomial(&self.ring), control)
        });
        self.tails.truncate(count);
        self.store.blocks.truncate(count);
        self.store.elements.truncate(count);
        outcome
    }
}
