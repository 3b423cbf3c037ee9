//! Normal forms by one matrix: the last step of F4, and a service of its own.

use super::divisors::Divisors;
use super::matrix::{Matrix, weight};
use super::panel::without_zeros;
use super::store::{Store, Tails, entries_of, tail_of};
use super::sweep::Sweep;
use super::symbolic::{Builder, Terms};
use crate::algebra::{Monomial, Polynomial, Ring, Term};
use crate::control::{Control, Result};
use crate::groebner::rank_of;
use crate::groebner::simd::{Arithmetic, LANES, Narrow};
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
    monomials: Vec<Monomial>,
    /// What stands in front of each reduced tail.
    leads: Vec<Option<Monomial>>,
    passes: Vec<Pass>,
}

/// A reduced row of the matrix, as the terms of a polynomial.
pub(in crate::groebner) struct Remainder<'a, A: Arithmetic> {
    field: &'a A,
    /// Its coefficient is 1.
    lead: Option<&'a Monomial>,
    /// The monomial of each column.
    monomials: &'a [Monomial],
    /// By ascending column, and none is zero.
    entries: &'a [(u32, A::Entry)],
}

impl<'a, A: Arithmetic> Remainder<'a, A> {
    /// Descending.
    fn terms(&self) -> impl Iterator<Item = (A::Entry, &'a Monomial)> {
        let lead = self.lead.map(|lead| (self.field.one(), lead));
        let term =
            |(column, entry): &(u32, A::Entry)| (entry.clone(), &self.monomials[*column as usize]);
        lead.into_iter().chain(self.entries.iter().map(term))
    }

    pub fn polynomial(&self, ring: &Ring) -> Polynomial {
        let term = |(entry, m): (A::Entry, &Monomial)| Term {
            coefficient: self.field.scalar(&entry),
            monomial: m.clone(),
        };
        Polynomial::from_sorted(ring, self.terms().map(term).collect())
    }
}

impl<'a> Remainder<'a, Narrow> {
    /// The terms, descending, with their coefficients in `0..p`.
    pub fn residues(&self) -> impl Iterator<Item = (u64, &'a Monomial)> {
        self.terms().map(|(entry, m)| (self.field.residue(entry), m))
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
                .for_tails(elements, &mut Divisors::of_reducers(store, reducers))
        })?;
        let unpack = |m| control.check().and_then(|()| store.packing.unpack(m));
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
            monomials: built
                .free_monomials(store.packing.words())
                .chunks(store.packing.words())
                .map(unpack)
                .collect::<Result<_>>()?,
            leads: elements
                .iter()
                .map(|&element| (leads == Leads::Kept).then(|| store.element(element).lm.clone()))
                .collect(),
            matrix: built.matrix,
        })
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
            let mut sweep = Sweep::new(field, matrix, tails);
            let mut entries = Vec::new();
            let mut done = Vec::new();
            // Threads that counted references to the same monomials would stall each other.
            let copies: Vec<_> =
                self.monomials.iter().filter(|_| workers > 1).map(Monomial::unshared).collect();
            let monomials = if workers > 1 { &copies } else { &self.monomials };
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
                    let lead = self.leads[number].as_ref();
                    let entries = without_zeros(all, &mut entries);
                    done.push((
                        number,
                        take(number, Remainder { field, lead, monomials, entries }),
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
        let mut store = Store::new(ring, rank.max(rank_of(basis)));
        store.add(basis.iter().map(|g| (g.lm(), g.monomials().skip(1), 0)), control)?;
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
        let one = Monomial::one(self.ring.arity());
        // Each polynomial goes in as the tail of an element whose lead is never looked at.
        let outcome = self
            .store
            .add(polynomials.iter().map(|f| (&one, f.monomials(), 0)), control)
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
