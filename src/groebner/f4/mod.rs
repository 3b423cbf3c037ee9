//! Faugère's F4 over a finite field, for ideals and for submodules.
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
use super::simd::with_arithmetic;
use super::{System, Wanted};
use crate::algebra::{Monomial, Polynomial};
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

    target: Option<HilbertTarget>,
    mode: Mode,
    control: &Control,
) -> Result<Box<dyn Run>> {
    with_arithmetic!(system.ring.field(), field => {
        Ok(Box::new(Engine::new(field, system, target, mode, control)?))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Modulus, Polynomial, remainder};
    use crate::groebner::Wanted;
    use crate::groebner::examples::{cyclic, katsura, textbook_basis};
    use crate::groebner::simd::{Arithmetic, General, Narrow};

    fn basis<A: Arithmetic>(field: &A, system: &System) -> Output {
        let control = &Control::default();
        let mut run = Engine::new(field, system, None, Mode::default(), control).unwrap();
        run.complete(&Wanted::default(), control).unwrap()
    }

    fn normal_forms<A: Arithmetic>(
        field: &A,
        elements: &[Polynomial],
        basis: &[Polynomial],
    ) -> Vec<Polynomial> {
        let control = &Control::default();
        let mut reducer = Reducer::new(field, basis[0].ring(), 1, basis, control).unwrap();
        reducer.normal_forms(elements, control).unwrap()
    }

    #[test]
    fn every_arithmetic_gives_the_basis_and_the_remainders_of_the_textbook() {
        for p in [2, 3, 32003].map(Modulus::new) {
            let field = Field::Prime(p);
            let (narrow, general) = (Narrow::new(p), General::new(&field));
            for system in [cyclic(5, &field), katsura(4, &field)] {
                let expected = textbook_basis(&system);
                assert_eq!(basis(&narrow, &system).basis, expected);
                assert_eq!(basis(&general, &system).basis, expected);

                let variables = system.ring.variables();
                let shifted = |g: &Polynomial| {
                    g.shift(g.lm()).unwrap().add(&system.ring.monomial(g.lm().clone()))
                };
                let elements: Vec<_> =
                    expected.iter().take(8).map(shifted).chain(variables).collect();
                let divide = |f| remainder(f, &expected, &Control::default()).unwrap();
                let remainders: Vec<_> = elements.iter().map(divide).collect();
                assert_eq!(normal_forms(&narrow, &elements, &expected), remainders);
                assert_eq!(normal_forms(&general, &elements, &expected), remainders);
            }
        }
    }

    #[test]
    fn the_general_arithmetic_screens_rows_too() {
        let p = Modulus::new(32003);
        let system = cyclic(7, &Field::Prime(p));
        let general = basis(&General::new(system.ring.field()), &system);
        assert!(general.is_probable);
        assert_eq!(general.basis, basis(&Narrow::new(p), &system).basis);
    }
}
