//! A race between the main route to a basis and its rivals.
//!
//! The routes take turns. The rivals get a small share of the time, in slices that double, so a
//! rival that is far quicker wins early, and one that is hopeless costs little. Time is that of
//! [`Control::elapsed`], which in a seeded run is counted work.

use super::f4::{Output, Run};
use super::system::Wanted;
use super::walk::Walk;
use crate::algebra::Polynomial;
use crate::control::{Control, Error, Result};
use std::time::Duration;

/// A rival's first slice of time. Each later one is twice as long.
const FIRST_SLICE: Duration = Duration::from_micros(500);
/// The main route has run for this many slices before a rival gets its next.
const MAIN_SHARE: u32 = 10;

pub(super) enum Rival {
    /// F4 in the target order, from the generators.
    HeadOn(Box<dyn Run>),
    /// The walk from the graded basis.
    Walk(Walk),
}

/// The route that ended first, with what it found.
pub(super) enum Winner {
    /// The main route has finished its present run of F4, which may not be its last step.
    Main(Output),
    HeadOn(Output),
    Walk(Vec<Polynomial>),
}

/// The rivals keep their progress from one run of the main route to the next.
pub(super) struct Race<'a> {
    /// The part of the basis that the rivals are after.
    wanted: &'a Wanted,
    rivals: Vec<Rival>,
    slice: Duration,
    /// When the rivals have their next turn.
    due: Duration,
}

impl<'a> Race<'a> {
    pub fn new(wanted: &'a Wanted) -> Self {
        Self { wanted, rivals: Vec::new(), slice: FIRST_SLICE, due: Duration::ZERO }
    }

    pub fn enter(&mut self, rival: Rival) {
        self.rivals.push(rival);
    }

    /// Goes on until a rival has the basis, or `main` has the `wanted` part of its own.
    pub fn run(
        &mut self,
        mut main: Box<dyn Run>,
        wanted: &Wanted,
        control: &Control,
    ) -> Result<Winner> {
        // The work that is counted depends on how threads happen to share it.
        let control = &if self.rivals.is_empty() { control.clone() } else { control.repeatable() };
        loop {
            if !self.rivals.is_empty()
                && control.elapsed() >= self.due
                && let Some(winner) = self.give_rivals_a_turn(control)?
            {
                return Ok(winner);
            }
            if main.round(control)?.is_none() {
                return main.finish(wanted, control).map(Winner::Main);
            }
        }
    }

    fn give_rivals_a_turn(&mut self, control: &Control) -> Result<Option<Winner>> {
        for mut rival in std::mem::take(&mut self.rivals) {
            match control.try_within_time(self.slice, |control| rival.finish(self.wanted, control))
            {
                Ok(Some(winner)) => return Ok(Some(winner)),
                Ok(None) => self.rivals.push(rival),
                // The rival drops out: another route may well stay within the limits.
                Err(Error::TooLarge(_) | Error::MemoryLimit(_)) => {}
                Err(error) => return Err(error),
            }
        }
        self.due = control.elapsed() + self.slice * MAIN_SHARE;
        self.slice *= 2;
        Ok(None)
    }
}

impl Rival {
    /// A rival that is stopped can be taken up again.
    fn finish(&mut self, wanted: &Wanted, control: &Control) -> Result<Winner> {
        match self {
            Self::HeadOn(run) => run.complete(wanted, control).map(Winner::HeadOn),
            Self::Walk(walk) => {
                while walk.step(control)?.is_some() {}
                Ok(Winner::Walk(wanted.among(std::mem::take(&mut walk.basis))))
            }
        }
    }
}
