//! A basis in the order that is asked for, without a change of order or of field.

use super::f4::{self, Mode};
use super::system::{System, Wanted};
use super::textbook::{Criteria, buchberger, reduced_basis};
use crate::algebra::Polynomial;
use crate::control::{Control, Result, Silent};

/// The reduced basis: by F4 over a finite field, else by Buchberger's algorithm.
pub(super) fn head_on(system: &System, mode: Mode, control: &Control) -> Result<Vec<Polynomial>> {
    if system.ring.field().is_finite() {
        let mut run = f4::start(system, None, mode, control)?;
        return Ok(run.complete(&Wanted::default(), control)?.basis);
    }
    let basis = buchberger(system, Criteria::default(), &mut Silent, control)?;
    reduced_basis(&basis, &mut Silent, control)
}
