//! Normal forms by one matrix: the last step of F4, and a service of its own.

use super::divisors::Divisors;
use super::matrix::{Matrix, Sweep};
use super::store::{Store, Tails};
use super::symbolic::Builder;
use super::{preferred, tail_of};
use crate::algebra::{Modulus, Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::{Control, Result};
use crate::groebner::rank_of;
use crate::groebner::simd::{Arithmetic, LANES};

/// How to reduce the tails of some elements, whatever their coefficients are.
pub(super) struct Reduction {
    matrix: Matrix,
    /// Those of the columns without a pivot.
    monomials: Vec<Monomial>,
    /// What stands in front of each reduced tail.
    leads: Vec<Option<Monomial>>,
}

impl Reduction {
    pub fn new(
        store: &mut Store,
        reducers: &[u32],
        elements: &[u32],
        with_leads: bool,
        control: &Control,
    ) -> Result<Self> {
        let built = store.widening(|store| {
            Builder::new(store, control)
                .for_tails(elements, &mut Divisors::new(store, preferred(store, reducers)))
        })?;
        let unpack = |m| control.check().and_then(|()| store.packing.unpack(m));
        Ok(Self {
            monomials: built
                .monomials
                .chunks(store.packing.words())
                .map(unpack)
                .collect::<Result<_>>()?,
            leads: elements
                .iter()
                .map(|&element| with_leads.then(|| store.element(element).lm.clone()))
                .collect(),
            matrix: built.matrix,
        })
    }

    pub fn run<A: Arithmetic>(
        &self,
        field: A,
        tails: &Tails<A::Entry>,
        ring: &Ring,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let panels = self.matrix.rows.len().div_ceil(LANES);
        let workers = if self.matrix.pivots.len() * panels > 20_000 {
            control.threads().min(panels)
        } else {
            1
        };
        let mut shares = control.map(0..workers, |worker, control| {
            let mut sweep = Sweep::new(field, &self.matrix, tails, control)?;
            let share = self
                .matrix
                .rows
                .chunks(LANES)
                .zip(self.leads.chunks(LANES))
                .skip(worker)
                .step_by(workers);
            let reduce = |(rows, leads): (&[_], &[Option<Monomial>])| {
                control.check()?;
                sweep.reduce_rows(rows)?;
                let panel = sweep.take_panel(rows.len());
                let polynomial = |(row, lead): (usize, &Option<Monomial>)| {
                    let term = |residue, m: &Monomial| Term {
                        coefficient: Scalar::Residue(residue),
                        monomial: m.clone(),
                    };
                    let mut terms = Vec::with_capacity(1 + panel.entries(row).count());
                    terms.extend(lead.iter().map(|m| term(1, m)));
                    panel.entries(row).for_each(|(column, entry)| {
                        terms.push(term(field.residue(entry), &self.monomials[column as usize]))
                    });
                    Polynomial::from_sorted(ring, terms)
                };
                Ok(leads.iter().enumerate().map(polynomial).collect::<Vec<_>>())
            };
            Ok(share.map(reduce).collect::<Result<Vec<_>>>()?.into_iter())
        })?;
        Ok((0..panels).filter_map(|panel| shares[panel % workers].next()).flatten().collect())
    }
}

/// A basis over GF(p), held ready to reduce by.
pub(in crate::groebner) struct Reducer<A: Arithmetic> {
    field: A,
    ring: Ring,
    store: Store,
    tails: Tails<A::Entry>,
}

impl<A: Arithmetic> Reducer<A> {
    /// No element is zero, and no position reaches `rank`.
    pub fn new(
        ring: &Ring,
        p: Modulus,
        rank: usize,
        basis: &[Polynomial],
        control: &Control,
    ) -> Result<Self> {
        let (field, mut store) = (A::new(p), Store::new(ring, rank.max(rank_of(basis))));
        store.add(basis.iter().map(|g| (g.lm(), g.monomials().skip(1), 0)), control)?;
        Ok(Self {
            field,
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
        let (count, one) = (self.tails.len(), Monomial::one(self.ring.arity()));
        // Each polynomial goes in as the tail of an element whose lead is never looked at.
        let outcome = self
            .store
            .add(polynomials.iter().map(|f| (&one, f.monomials(), 0)), control)
            .and_then(|()| {
                let entries = |f: &Polynomial| {
                    f.terms().iter().map(|t| self.field.entry(t.coefficient.residue())).collect()
                };
                self.tails.extend(polynomials.iter().map(entries));
                let all: Vec<u32> = (0..self.tails.len() as u32).collect();
                let reduction =
                    Reduction::new(&mut self.store, &all[..count], &all[count..], false, control)?;
                reduction.run(self.field, &self.tails, &self.ring, control)
            });
        self.tails.truncate(count);
        self.store.blocks.truncate(count);
        self.store.elements.truncate(count);
        outcome
    }
}
