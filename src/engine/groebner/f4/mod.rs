//! Faugère's F4 over a finite field, for ideals and for submodules.
//!
//! Faugère, "A new efficient algorithm for computing Gröbner bases (F4)", 1999. The blocks below
//! are those of Faugère and Lachartre, "Parallel Gaussian elimination for Gröbner bases
//! computations in finite fields", 2010.
//!
//! An *element* is a monic polynomial of the run, known by its number. Its *lead* is its leading
//! monomial, and its *tail* is the rest. A round treats all critical pairs of the lowest degree, in
//! four phases:
//!
//! | phase | what it does | files |
//! |---|---|---|
//! | selection | turns the pairs into rows, each a multiple of an element | `agenda`, `pairs`, `selection` |
//! | symbolic preprocessing | adds a *reducer* for each monomial that a lead divides | `symbolic`, `guide`, `divisors`, `lists`, `columns` |
//! | reduction | brings this *Macaulay matrix* to echelon form | `matrix`, `echelon`, `search`, `screen`; `single`, `sparse`; `sweep`, `panel`; `costs` |
//! | update | takes the new rows into the basis, and forms their pairs | `elements`, `layout`, `store`, `pairs`, `active` |
//!
//! A column of the matrix is a monomial. The reducers are its pivot rows, or *pivots*.
//!
//! ```text
//!                   pivot columns   free columns
//!                 ┌───────────────┬──────────────┐
//!                 │ 1 * * * * * * │ * * * * * *  │
//!   pivots        │   1 * * A * * │ * * * B * *  │
//!                 │     ⋱         │              │
//!                 │             1 │ * * * * * *  │
//!                 ├───────────────┼──────────────┤
//!   rows          │ * * * * C * * │ * * * D * *  │
//!   to reduce     │ * * * * * * * │ * * * * * *  │
//!                 └───────────────┴──────────────┘
//! ```
//!
//! On each side the monomials descend, so A is upper triangular with ones on its diagonal. The
//! pivots never change. They clear C, which leaves D - C A⁻¹ B in the free columns. No lead of the
//! basis divides the monomial of a free column, so every row of the reduced echelon form of that
//! block is a new element.
//!
//! Rows are reduced *singly*, or sixteen in a *pass*, one to each *lane* of a vector. Most of them
//! reduce to zero. The others are *useful*, and *screening* finds those by random linear forms.
//!
//! `engine` runs the phases, and `handover` holds what a round leaves to the next. `bound` and
//! `shortfall` tell when a round can give no more, and `kept` confirms that it gives nothing.
//! `reduction` makes the reduced basis at the end, `trace` and `abreast` repeat a run at other
//! primes, and `plan` writes a small matrix out for an explanation.
//! On sparse systems `strands` splits a matrix by the multidegrees of `gradings`, and `rivals` lets
//! the algorithm of `signatures` run beside F4, with `signature_table` and `division`.
//!
//! Code that is generic in the arithmetic is compiled four times. So whatever needs only monomials
//! and columns lives in types without that parameter.

mod abreast;
mod active;
mod agenda;
mod bound;
mod columns;
mod costs;
mod division;
mod divisors;
mod echelon;
mod elements;
mod engine;
mod gradings;
mod guide;
mod handover;
mod heap;
mod kept;
mod layout;
mod lists;
mod matrix;
mod mode;
mod pairs;
mod panel;
mod plan;
mod reduction;
mod rivals;
mod run;
mod screen;
mod search;
mod selection;
mod shortfall;
mod signature_table;
mod signatures;
mod single;
mod sparse;
mod store;
mod strands;
mod sweep;
mod symbolic;
mod trace;

pub(crate) use mode::Mode;
pub(super) use panel::Panel;
pub use plan::{Multiple, Plan};
pub(super) use reduction::Reducer;
pub use run::Round;
pub(super) use run::{Output, Run};
pub(super) use trace::Trace;

use super::System;
use super::monomials::HilbertTarget;
use super::simd::with_arithmetic;
use crate::control::{Control, Result};
use engine::Engine;
use rivals::Rivals;

/// With a `target`, the system is homogeneous and the run is driven by its Hilbert series.
pub(super) fn start(
    system: &System,
    target: Option<HilbertTarget>,
    mode: Mode,
    control: &Control,
) -> Result<Box<dyn Run>> {
    let has_rival = target.is_none() && !mode.exhaustive && signatures::suits(system);
    with_arithmetic!(system.ring.field(), field => {
        let engine = Engine::new(field, system, target, mode, control)?;
        Ok(if has_rival { Box::new(Rivals::new(engine, system, mode)) } else { Box::new(engine) })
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
        let mut reducer = Reducer::new(field, 1, basis, control).unwrap();
        reducer.normal_forms(elements, control).unwrap()
    }

    #[test]
    fn every_arithmetic_gives_the_basis_and_the_remainders_of_the_textbook() {
        for p in [2, 3, 32003].map(Modulus::new) {
            let field = Field::modulo(p);
            let narrow = Narrow::new(p);
            let general = General::new(&field);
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
        let system = cyclic(7, &Field::modulo(p));
        let general = basis(&General::new(system.ring.field()), &system);
        assert!(general.is_probable);
        assert_eq!(general.basis, basis(&Narrow::new(p), &system).basis);
    }
}
