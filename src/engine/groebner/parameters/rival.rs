//! Exact arithmetic as a rival of the interpolation.
//!
//! Interpolation pays for every monomial that divides a term. Sparse coefficients of high degree or
//! in many parameters are far cheaper to compute with, and nothing tells beforehand.

use crate::control::{Control, Error, Race, Result, Schedule};
use std::sync::{Mutex, OnceLock};
use std::time::Duration;

/// The exact route starts afresh in each turn. The points that interpolation needs grow
/// exponentially with the number of parameters that vary, and so that route gets more of the time.
fn schedule(parameters: usize) -> Schedule {
    let (head_start, first_slice, main_share) = match parameters {
        0..=2 => (400, 67, 4),
        3 => (200, 60, 4),
        4 => (80, 60, 2),
        5 => (25, 60, 1),
        6.. => (2, 100, 1),
    };
    let [head_start, first_slice] = [head_start, first_slice].map(Duration::from_millis);
    Schedule { head_start, first_slice, growth: 4, main_share }
}

/// The handle through which any thread of the interpolation gives the exact route its turns.
pub(super) struct Rival<'a>(&'a (dyn Fn(&Control) -> Result<()> + Sync));

impl Rival<'_> {
    /// Runs `interpolation`, which is to call [`Self::take_turn`] often.
    pub fn race<T: Send + Sync>(
        exact: impl FnMut(&Control) -> Result<T> + Send,
        interpolation: impl FnOnce(&Rival) -> Result<T>,
        parameters: usize,
        control: &Control,
    ) -> Result<T> {
        let mut race = Race::new(schedule(parameters), control);
        race.enter(exact);
        let (race, exact_result) = (Mutex::new(race), OnceLock::new());
        let outcome = interpolation(&Rival(&|control| {
            if let Ok(mut race) = race.try_lock()
                && exact_result.get().is_none()
                && let Some(result) = race.poll(control)?
            {
                exact_result.get_or_init(|| result);
            }
            if exact_result.get().is_some() { Err(Error::GaveUp) } else { Ok(()) }
        }));
        exact_result.into_inner().map_or(outcome, |result| control.check().map(|()| result))
    }

    /// Tries the exact route if its turn has come. Once that has succeeded, the caller gives up.
    pub fn take_turn(&self, control: &Control) -> Result<()> {
        self.0(control)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Settings;

    #[test]
    fn the_exact_route_ends_the_interpolation_only_by_winning() {
        let winner = |exact: Result<&'static str>| {
            let control = &Control::new(Settings { seed: Some(0), ..Settings::default() });
            let interpolation = |rival: &Rival| {
                control.tally(schedule(2).head_start.as_nanos() as usize);
                rival.take_turn(control).map(|()| "interpolation")
            };
            Rival::race(|_| exact.clone(), interpolation, 2, control)
        };
        assert_eq!(winner(Ok("exact")), Ok("exact"));
        assert_eq!(winner(Err(Error::too_large("the number", 1))), Ok("interpolation"));
    }
}
