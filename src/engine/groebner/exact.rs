//! The route to a basis in the arithmetic of the field itself, with no primes or sample points.

use super::f4::Mode;
use super::fglm;
use super::head_on::head_on;
use super::monomials::{leads, unbounded_variables};
use super::route::Strategy;
use super::system::System;
use super::walk::Walk;
use crate::algebra::Polynomial;
use crate::control::{Control, Error, Result, Silent};

/// The reduced basis. The run gives up if its graded basis takes more than `start_work`.
pub(super) fn basis(
    system: &System,
    strategy: Strategy,
    start_work: Option<u32>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let mode = Mode::default();
    if system.rank() > 1 || strategy.is_head_on(system) {
        return head_on(system, mode, control);
    }
    let graded = system.graded();
    let start = |control: &Control| head_on(&graded, mode, control);
    let start = match start_work {
        Some(work) => control.try_within_work(work, start)?.ok_or(Error::GaveUp)?,
        None => start(control)?,
    };
    let (source, target) = (&graded.ring, &system.ring);
    let is_finite = unbounded_variables(&leads(&start), target.arity()).is_empty();
    if is_finite && strategy != Strategy::Walk {
        return fglm::by_normal_forms(source, &start, target, None, &mut Silent, control);
    }
    Walk::new(start, target, mode).finish(control)
}
