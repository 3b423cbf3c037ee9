//! Normal forms by one matrix: the last step of F4, and a service of its own.

use super::costs::looks_dense;
use super::divisors::Divisors;
use super::matrix::{Matrix, weight};
use super::panel::without_zeros;
use super::store::{Store, Tails, entries_of, tail_of};
use super::sweep::Sweep;
use super::symbolic::{Builder, Terms};
use crate::algebra::monomials::{Packing, exponent_too_large};
use crate::algebra::{Column, Polynomial, Ring};
use crate::control::{Control, Result};
use crate::groebner::rank_of;
use crate::groebner::simd::{Arithmetic, LANES, Narrow};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A pass visits every pivot. Copying so many entries of the rows counts as one visit.
const ENTRIES_PER_VISIT: usize = 4;
/// Below this many visits, starting a thread costs more than it saves.
const PARALLEL_VISITS: usize = 20_000;

/// Whether the leading term of an element stands in front of its reduced tail.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Leads {
    Kept,
    Dropped,
}

/// At most [`LANES`] rows that are reduced together.
struct Pass {
    rows: Vec<usize>,
    /// If not, the rows are reduced already.
    meets_pivot: bool,
}

/// How to reduce the tails of some elements, whatever their coefficients are.
pub(super) struct Reduction {
    matrix: Matrix,
    /// The monomials of the free columns.
    monomials: Vec<u64>,
    /// What stands in front of each reduced tail.
    leads: Vec<Option<Vec<u64>>>,
    packing: Arc<Packing>,
    passes: Vec<Pass>,
}

/// A reduced row of the matrix, as the terms of a polynomial.
pub(in crate::groebner) struct Remainder<'a, A: Arithmetic> {
    field: &'a A,
    /// Its coefficient is 1.
    lead: Option<&'a [u64]>,
    packing: &'a Packing,
    /// The monomial of each column.
    monomials: &'a [u64],
    /// By ascending column, and none is zero.
    entries: &'a [(u32, A::Entry)],
}

impl<'a, A: Arithmetic> Remainder<'a, A> {
    /// Descending.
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
        Polynomial::from_packed(
            ring,
            self.packing,
            words,
            Column::collect(ring.field(), coefficients),
        )
    }
}

impl Remainder<'_, Narrow> {
    /// The coefficients in `0..p` of the lead and of these columns, unless it has others.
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
    pub fn new(
        store: &mut Store,
        reducers: &[u32],
        elements: &[u32],
        leads: Leads,
        control: &Control,
    ) -> Result<Self> {
        let built = store.widening(|store| {
            Builder::new(store, Terms::All, control)
                .for_tails(elements, &Divisors::of_reducers(store, reducers))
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
        let (open, reduced): (Vec<usize>, Vec<usize>) = (0..elements.len()).partition(meets_pivot);
        let passes = open.chunks(LANES).map(|rows| Pass { rows: rows.to_vec(), meets_pivot: true });
        Ok(Self {
            passes: passes
                .chain(
                    reduced
                        .chunks(LANES)
                        .map(|rows| Pass { rows: rows.to_vec(), meets_pivot: false }),
                )
                .collect(),
            monomials,
            packing,
            leads: elements
                .iter()
                .map(|&element| (leads == Leads::Kept).then(|| store.lead(element).to_vec()))
                .collect(),
            matrix: built.matrix,
        })
    }

    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The element of this number, from the entries that are left of its row in the free columns.
    pub fn remainder<'a, A: Arithmetic>(
        &'a self,
        field: &'a A,
        number: usize,
        entries: impl ExactSizeIterator<Item = (u32, A::Entry)>,
        space: &'a mut Vec<(u32, A::Entry)>,
    ) -> Remainder<'a, A> {
        let Self { packing, monomials, .. } = self;
        let lead = self.leads[number].as_deref();
        Remainder { field, lead, packing, monomials, entries: without_zeros(entries, space) }
    }

    /// What `take` makes of each element's number and reduced form.
    pub fn run<A: Arithmetic, T: Send>(
        &self,
        field: &A,
        tails: &Tails<A::Entry>,
        take: impl Fn(usize, Remainder<A>) -> T + Sync,
        control: &Control,
    ) -> Result<Vec<T>> {
        let matrix = &self.matrix;
        let next = AtomicUsize::new(0);
        let work =
            matrix.pivots.len() * self.passes.len() + weight(&matrix.rows) / ENTRIES_PER_VISIT;
        let workers =
            if work > PARALLEL_VISITS { control.threads().min(self.passes.len()) } else { 1 };
        let shares = control.map(0..workers, |_, control| {
            let mut sweep = Sweep::new(field, matrix, tails, looks_dense(matrix));
            let mut entries = Vec::new();
            let mut done = Vec::new();
            while let Some(Pass { rows: numbers, meets_pivot }) =
                self.passes.get(next.fetch_add(1, Relaxed))
            {
                control.check()?;
                let rows: Vec<_> = numbers.iter().map(|&number| matrix.rows[number]).collect();
                let mut panel = None;
                if *meets_pivot {
                    sweep.reduce(&rows, control)?;
                    panel = Some(sweep.take_panel(rows.len()));
                }
                for (lane, (&number, row)) in numbers.iter().zip(&rows).enumerate() {
                    let (first, (columns, tail)) = match &panel {
                        Some(panel) => (0, (&panel.columns[..], &panel.rows[lane][..])),
                        None => (matrix.pivots.len() as u32, matrix.tail(row, tails)),
                    };
                    let all = columns
                        .iter()
                        .zip(tail)
                        .map(|(&column, entry)| (column - first, entry.clone()));
                    done.push((
                        number,
                        take(number, self.remainder(field, number, all, &mut entries)),
                    ));
                }
            }
            Ok(done)
        })?;
        let mut done: Vec<_> = shares.into_iter().flatten().collect();
        done.sort_unstable_by_key(|(number, _)| *number);
        Ok(done.into_iter().map(|(_, taken)| taken).collect())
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
    /// No element is zero, and no position reaches `rank`.
    pub fn new(
        field: &A,
        ring: &Ring,
        rank: usize,
        basis: &[Polynomial],
        control: &Control,
    ) -> Result<Self> {
        // In the packing that it has already, the basis is read without unpacking.
        let bits = basis.iter().map(|g| g.width().bits).max().unwrap_or(0);
        let mut store = Store::with_bits(ring, rank.max(rank_of(basis)), bits);
        basis.iter().try_for_each(|g| store.add(g, 0, control))?;
        Ok(Self {
            field: field.clone(),
            ring: ring.clone(),
            store,
            tails: basis.iter().map(|g| tail_of(field, g)).collect(),
        })
    }

    pub fn normal_forms(
        &mut self,
        polynomials: &[Polynomial],
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let count = self.tails.len();
        let outcome = polynomials
            .iter()
            .try_for_each(|f| self.store.add_as_tail(f, control))
            .and_then(|()| {
                self.tails.extend(polynomials.iter().map(|f| entries_of(&self.field, f)));
                let all: Vec<u32> = (0..self.tails.len() as u32).collect();
                let reduction = Reduction::new(
                    &mut self.store,
                    &all[..count],
                    &all[count..],
                    Leads::Dropped,
                    control,
                )?;
                reduction.run(&self.field, &self.tails, |_, f| f.polynomial(&self.ring), control)
            });
        self.tails.truncate(count);
        self.store.blocks.truncate(count);
        self.store.elements.truncate(count);
        outcome
    }
}
