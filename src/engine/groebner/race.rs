//! The race between the main route to a basis, the head-on run and the walk.
//!
//! The rivals keep their progress from turn to turn, and from one run of the main route to the next.

use super::f4::{Output, Run};
use super::system::Wanted;
use crate::algebra::Polynomial;
use crate::control::{Control, Race, Result, Schedule};
use std::time::Duration;

pub(super) const SCHEDULE: Schedule = Schedule {
    head_start: Duration::ZERO,
    first_slice: Duration::from_micros(500),
    growth: 2,
    main_share: 5,
};

/// The route that ended first, with what it found.
pub(super) enum Winner {
    /// The main route has finished its present run of F4, which may not be its last step.
    Main(Output),
    /// F4 in the target order, from the generators.
    HeadOn(Output),
    /// The walk from the graded basis.
    Walk(Vec<Polynomial>),
}

/// Goes on until a rival wins, or `main` has the `wanted` part of its basis.
pub(super) fn run(
    race: &mut Race<Winner>,
    mut main: Box<dyn Run>,
    wanted: &Wanted,
    control: &Control,
) -> Result<Winner> {
    // The work that is counted depends on how threads happen to share it.
    let control = &if race.has_rivals() { control.repeatable() } else { control.clone() };
    loop {
        if let Some(winner) = race.poll(control)? {
            return Ok(winner);
        }
        if main.round(control)?.is_none() {
            return main.finish(wanted, control).map(Winner::Main);
        }
    }
}
