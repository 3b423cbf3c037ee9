//! The elements of a run: how the rows of a matrix join them, and the reduced basis at the end.

use super::echelon::Echelon;
use super::layout::Layout;
use super::matrix::Matrix;
use super::mode::Mode;
use super::reduction::{Leads, Reduction, Remainder};
use super::run::Output;
use super::store::{Block, Store, Tails, tail_of};
use super::symbolic::Built;
use super::trace::Trace;
use crate::algebra::{Monomial, Polynomial, Ring, Row};
use crate::control::{Control, Result};
use crate::groebner::simd::Arithmetic;
use crate::groebner::{System, Wanted};

/// The generators come first.
pub(super) struct Elements<A: Arithmetic> {
    pub field: A,
    ring: Ring,
    pub store: Store,
    pub tails: Tails<A::Entry>,
    is_probable: bool,
    is_recorded: bool,
    generators: Vec<Polynomial>,
    record: Vec<(Matrix, Layout)>,
}

impl<A: Arithmetic> Elements<A> {
    /// The grading gives the generators their sugar.
    pub fn new(
        field: &A,
        system: &System,
        grading: &Row,
        mode: Mode,
        control: &Control,
    ) -> Result<Self> {
        let mut store = Store::new(&system.ring, system.rank());
        for f in &system.generators {
            let degree = f.top_weight(grading).unwrap_or(0);
            store.add(f, degree.try_into().unwrap_or(u64::MAX), control)?;
        }
        Ok(Self {
            field: field.clone(),
            ring: system.ring.clone(),
            store,
            tails: system.generators.iter().map(|f| tail_of(field, f)).collect(),
            is_probable: false,
            is_recorded: mode.record,
            generators: system.generators.clone(),
            record: Vec::new(),
        })
    }

    /// Stores the rows of an echelon form, and returns their leading monomials.
    pub fn take_in(
        &mut self,
        built: &Built,
        echelon: &Echelon<A::Entry>,
        sugar: u64,
        control: &Control,
    ) -> Result<Vec<Monomial>> {
        let matrix = &built.matrix;
        let layout = Layout::new(&echelon.panels, matrix.free(), self.field.log2_size(), control)?;
        let new = self.adopt(&layout, built.free_monomials(self.store.packing.words()), sugar)?;
        let tails = layout.tails(&echelon.panels, matrix.free());
        self.tails.extend(tails.expect("the layout was made for these rows"));
        self.is_probable |= echelon.is_probable;
        if self.is_recorded && !new.is_empty() {
            self.record.push((matrix.pruned(&echelon.useful), layout));
        }
        Ok(new)
    }

    /// Makes elements of the new rows, and returns their leading monomials.
    fn adopt(&mut self, layout: &Layout, monomials: &[u64], sugar: u64) -> Result<Vec<Monomial>> {
        let store = &mut self.store;
        let words = store.packing.words();
        let monomial = |column: u32| &monomials[column as usize * words..][..words];
        let leads: Vec<_> = layout
            .elements
            .iter()
            .map(|new| store.packing.unpack(monomial(new.lead)))
            .collect::<Result<_>>()?;
        let mut ids = vec![None; monomials.len() / words];
        let mut id = |column: u32| {
            *ids[column as usize].get_or_insert_with(|| {
                store.table.insert(monomial(column)).expect("it was in a table")
            })
        };
        let first = store.blocks.len();
        let block = |columns: &Vec<u32>| Block {
            monomials: columns.iter().map(|&column| id(column)).collect(),
            members: 0,
        };
        store.blocks.extend(layout.blocks.iter().map(block));
        let ids: Vec<u32> = layout.elements.iter().map(|new| id(new.lead)).collect();
        for ((new, lm), lead) in layout.elements.iter().zip(&leads).zip(ids) {
            store.push(lm.clone(), lead, (first + new.block) as u32, new.start as u32, sugar);
        }
        Ok(leads)
    }

    /// The wanted part of the reduced basis, from the elements of a minimal one.
    pub fn finish(
        &mut self,
        minimal: &[u32],
        wanted: &Wanted,
        is_conclusive: bool,
        control: &Control,
    ) -> Result<Output> {
        let store = &mut self.store;
        let mut elements = minimal.to_vec();
        elements.retain(|&g| wanted.has(&store.element(g).lm));
        elements.sort_by(|&a, &b| store.packing.compare(store.lead(a), store.lead(b)));
        let reduction = Reduction::new(store, minimal, &elements, Leads::Kept, control)?;
        let take = |_, f: Remainder<A>| {
            (f.polynomial(&self.ring), if self.is_recorded { f.columns() } else { Vec::new() })
        };
        let (basis, supports) =
            reduction.run(&self.field, &self.tails, take, control)?.into_iter().unzip();
        let generators = std::mem::take(&mut self.generators);
        let rounds = std::mem::take(&mut self.record);
        let trace = self
            .is_recorded
            .then(|| Box::new(Trace { generators, rounds, reduction, supports, is_conclusive }));
        Ok(Output { basis, is_probable: self.is_probable, trace })
    }
}
