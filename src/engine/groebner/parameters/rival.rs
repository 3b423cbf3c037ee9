//! Exact arithmetic beside the interpolation.
//!
//! Interpolation pays for every monomial that divides a term. Sparse coefficients of high degree or
//! in many parameters are far cheaper to compute with, and nothing tells beforehand.

use crate::algebra::Polynomial;
use crate::control::{Control, Error, Result};
use std::sync::{Mutex, OnceLock};
use std::time::Duration;

/// The first turn comes after this time, and each later one when the time so far has grown fourfold.
const FIRST_TURN: Duration = Duration::from_millis(400);
const GROWTH: u32 = 4;
/// A turn lasts one part in so many of the time so far. It starts from nothing.
const SHARE: u32 = 6;

type Exact<'a> = dyn Fn(&Control) -> Result<Vec<Polynomial>> + Sync + 'a;

pub(super) struct Rival<'a> {
    exact: &'a Exact<'a>,
    /// A reading of [`Control::elapsed`].
    start: Duration,
    next_turn: Mutex<Duration>,
    basis: OnceLock<Vec<Polynomial>>,
}

pub(super) enum Winner {
    Exact(Vec<Polynomial>),
    Interpolation(Vec<Polynomial>),
}

impl Rival<'_> {
    /// Runs `interpolation`, which is to call [`Self::take_turn`] often.
    pub fn race(
        exact: &Exact,
        interpolation: impl FnOnce(&Rival) -> Result<Vec<Polynomial>>,
        control: &Control,
    ) -> Result<Winner> {
        let start = control.elapsed();
        let rival = Rival { exact, start, next_turn: FIRST_TURN.into(), basis: OnceLock::new() };
        let outcome = interpolation(&rival);
        match rival.basis.into_inner() {
            Some(basis) => control.check().map(|()| Winner::Exact(basis)),
            None => outcome.map(Winner::Interpolation),
        }
    }

    /// Tries the exact route if its turn has come. Once that has succeeded, the caller gives up.
    pub fn take_turn(&self, control: &Control) -> Result<()> {
        let so_far = control.elapsed().saturating_sub(self.start);
        if let Ok(mut next_turn) = self.next_turn.try_lock()
            && so_far >= *next_turn
        {
            *next_turn = so_far * GROWTH;
            if let Some(basis) = control.try_within_time(so_far / SHARE, self.exact)? {
                self.basis.get_or_init(|| basis);
            }
        }
        if self.basis.get().is_some() { Err(Error::GaveUp) } else { Ok(()) }
    }
}
