//! Faugère's F4 over GF(p), for ideals and for submodules.
//!
//! A round selects the pairs of the lowest degree, builds one matrix that holds them and all
//! their reducers, and brings it to echelon form. The rows with new leads join the basis.

mod bound;
mod divisors;
mod echelon;
mod engine;
mod harvest;
mod lists;
mod matrix;
mod packing;
mod pairs;
mod panel;
mod reduction;
mod screen;
mod selection;
mod single;
mod store;
mod sweep;
mod symbolic;
mod table;
mod trace;

pub(super) use reduction::Reducer;
pub(super) use trace::Trace;

use super::monomials::HilbertTarget;
use super::simd::{Arithmetic, by_width};
use super::{System, Wanted};
use crate::algebra::{Modulus, Monomial, Polynomial};
use crate::control::{Control, Result};
use engine::Engine;

/// What one round did.
#[derive(Clone, Debug)]
pub(crate) struct Round {
    pub degree: u64,
    pub pairs: usize,
    pub generators: usize,
    pub rows: usize,
    pub columns: usize,
    pub new: Vec<Monomial>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Mode {
    /// Reduce every row, and screen none by random forms.
    pub certain: bool,
    /// Keep a [`Trace`].
    pub record: bool,
    /// Build every matrix, as the textbook does, even where a count shows that it gives nothing.
    pub exhaustive: bool,
}

impl Mode {
    pub const CERTAIN: Self = Self { certain: true, record: false, exhaustive: false };
}

pub(super) struct Output {
    pub basis: Vec<Polynomial>,
    pub is_probable: bool,
    pub trace: Option<Box<Trace>>,
}

/// A run of F4. A round that fails changes nothing, so the run can be taken up again.
pub(super) trait Run: Send {
    /// `None` once the basis is complete.
    fn round(&mut self, control: &Control) -> Result<Option<Round>>;

    /// The wanted elements of the reduced basis, ascending. This ends the run, if it succeeds.
    fn finish(&mut self, wanted: &Wanted, control: &Control) -> Result<Output>;

    fn complete(&mut self, wanted: &Wanted, control: &Control) -> Result<Output> {
        while self.round(control)?.is_some() {}
        self.finish(wanted, control)
    }
}

/// With a `target`, the system is homogeneous and the run is driven by its Hilbert series.
pub(super) fn start(
    system: &System,
    p: Modulus,
    target: Option<HilbertTarget>,
    mode: Mode,
    control: &Control,
) -> Result<Box<dyn Run>> {
    by_width!(p, A => Ok(Box::new(Engine::new(A::new(p), system, target, mode, control)?)))
}
