//! The elements of a run: how the rows of a matrix join them, and the reduced basis at the end.

use super::echelon::{Echelon, Elimination};
use super::layout::Layout;
use super::matrix::Matrix;
use super::mode::Mode;
use super::reduction::{Reduction, Remainder};
use super::run::Output;
use super::store::{Store, Tails, tails_of};
use super::symbolic::LabelledMatrix;
use super::trace::Trace;
use crate::algebra::{Monomial, Polynomial, Ring, Row};
use crate::control::{Control, Result};
use crate::groebner::simd::Arithmetic;
use crate::groebner::{System, Wanted};

/// The generators, and then the rows that each round gave. Element i has its monomials in the store
/// and its coefficients in `tails[i]`.
pub(super) struct Elements<A: Arithmetic> {
    pub field: A,
    ring: Ring,
    pub store: Store,
    pub tails: Tails<A::Entry>,
    /// Whether the rank of some matrix rested on random forms.
    is_probable: bool,
    is_recorded: bool,
    pub generators: Vec<Polynomial>,
    /// The rounds of the [`Trace`], if the run is recorded.
    record: Vec<(Matrix, Layout)>,
}

/// The rows of an echelon form, laid out as elements.
pub(super) struct NewRows<E> {
    pub layout: Layout,
    tails: Tails<E>,
    is_probable: bool,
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
        Ok(Self {
            field: field.clone(),
            ring: system.ring.clone(),
            store: Store::of_generators(system, grading, control)?,
            tails: tails_of(field, &system.generators),
            is_probable: false,
            is_recorded: mode.record,
            generators: system.generators.clone(),
            record: Vec::new(),
        })
    }

    /// The elimination in a matrix of multiples of these elements, with every row reduced.
    pub fn elimination<'a>(&'a self, matrix: &'a Matrix) -> Elimination<'a, A> {
        Elimination::certain(&self.field, matrix, &self.tails)
    }

    /// Stores the rows of an echelon form, and returns their leading monomials.
    pub fn take_in(
        &mut self,
        built: &LabelledMatrix,
        echelon: &Echelon<A::Entry>,
        sugar: u64,
        control: &Control,
    ) -> Result<Vec<Monomial>> {
        let rows = self.lay_out(&built.matrix, echelon, control)?;
        let monomials = built.free_monomials(self.store.packing.words());
        let new = self.store.adopt(&rows.layout, monomials, sugar)?;
        self.tails.extend(rows.tails);
        debug_assert_eq!(self.tails.len(), self.store.elements.len());
        self.is_probable |= rows.is_probable;
        if self.is_recorded && !new.is_empty() {
            self.record.push((built.matrix.pruned(&echelon.useful), rows.layout));
        }
        Ok(new)
    }

    pub fn lay_out(
        &self,
        matrix: &Matrix,
        Echelon { panels, is_probable, .. }: &Echelon<A::Entry>,
        control: &Control,
    ) -> Result<NewRows<A::Entry>> {
        let layout = Layout::new(panels, matrix.free(), self.field.log2_size(), control)?;
        let tails =
            layout.tails(panels, matrix.free()).expect("the layout was made for these rows");
        Ok(NewRows { layout, tails, is_probable: *is_probable })
    }

    /// Like [`Self::take_in`], for the rows of several strands with their monomials. The run is not
    /// recorded.
    pub fn take_in_strands(
        &mut self,
        strands: Vec<(NewRows<A::Entry>, Vec<u64>)>,
        sugar: u64,
    ) -> Result<Vec<Monomial>> {
        let (first, mut tails) = (self.tails.len(), Vec::new());
        for (rows, monomials) in strands {
            self.store.adopt(&rows.layout, &monomials, sugar)?;
            tails.extend(rows.tails);
            self.is_probable |= rows.is_probable;
        }
        for element in self.store.renumber_descending(first) {
            self.tails.push(std::mem::take(&mut tails[element as usize - first]));
        }
        Ok(self.store.elements[first..].iter().map(|element| element.lm.clone()).collect())
    }

    /// The wanted part of the reduced basis, given the elements of a minimal basis.
    pub fn finish(
        &mut self,
        minimal: &[u32],
        wanted: &Wanted,
        is_conclusive: bool,
        control: &Control,
    ) -> Result<Output> {
        let reduction = Reduction::of_basis(&mut self.store, minimal, wanted, control)?;
        let take = |_, f: Remainder<A>| {
            (f.polynomial(&self.ring), if self.is_recorded { f.columns() } else { Vec::new() })
        };
        let (basis, supports) =
            reduction.run(&self.field, &self.tails, take, control)?.into_iter().unzip();
        let generators = std::mem::take(&mut self.generators);
        let rounds = std::mem::take(&mut self.record);
        let trace = || Box::new(Trace { generators, rounds, reduction, supports, is_conclusive });
        Ok(Output { basis, is_probable: self.is_probable, trace: self.is_recorded.then(trace) })
    }
}
