//! F4 with the signature algorithm beside it, which gets time while F4's matrices sprawl.

use super::engine::Engine;
use super::mode::Mode;
use super::run::{Output, Round, Run};
use super::signatures::Signatures;
use crate::control::{Control, Error, Result};
use crate::groebner::simd::Arithmetic;
use crate::groebner::{System, Wanted};
use std::time::Duration;

/// The rival's time for each second of F4's, and by how many degrees it has to be ahead for that.
const SHARES: [(f64, Option<u64>); 5] =
    [(0.25, None), (1.0, Some(0)), (2.0, Some(1)), (3.5, Some(2)), (5.0, Some(3))];
/// With more than so many elements for each of F4's, it does not count as ahead.
const ELEMENTS_PER_ELEMENT: usize = 4;

enum Rival<A: Arithmetic> {
    Waiting(System, Mode),
    Running(Box<Signatures<A>>),
    Out,
}

pub(super) struct Rivals<A: Arithmetic> {
    main: Engine<A>,
    rival: Rival<A>,
    has_rival_won: bool,
    /// The highest degree that F4 has finished, and the elements that it has found.
    reached: (u64, usize),
    /// F4's time in sprawling rounds, and the rival's time.
    times: [Duration; 2],
}

impl<A: Arithmetic> Rivals<A> {
    pub fn new(main: Engine<A>, system: &System, mode: Mode) -> Self {
        let rival = Rival::Waiting(system.clone(), mode);
        Self { main, rival, has_rival_won: false, reached: (0, 0), times: Default::default() }
    }

    /// Gives the rival the time that is due to it, and says whether it has the basis.
    fn take_turn(&mut self, control: &Control) -> Result<bool> {
        if let Rival::Waiting(system, mode) = &self.rival
            && !self.times[0].is_zero()
        {
            let rival = Signatures::new(&self.main.found.field, system, *mode, control)?;
            self.rival = Rival::Running(Box::new(rival));
        }
        let Rival::Running(rival) = &mut self.rival else { return Ok(false) };
        for (share, lead) in SHARES {
            let (degree, elements) = rival.progress();
            let is_lean = elements <= ELEMENTS_PER_ELEMENT * self.reached.1;
            let is_earned =
                lead.is_none_or(|lead| is_lean && degree >= self.reached.0.saturating_add(lead));
            let due = self.times[0].mul_f64(share).saturating_sub(self.times[1]);
            if due.is_zero() || !is_earned {
                continue;
            }
            let start = control.elapsed();
            let outcome =
                control.task("F4").try_within_time(due, |control| rival.complete(control));
            self.times[1] += control.elapsed() - start;
            match outcome {
                Ok(None) => {}
                Ok(Some(())) => return Ok(true),
                // F4 may well stay within the limits.
                Err(Error::TooLarge(_) | Error::MemoryLimit(_)) => {
                    self.rival = Rival::Out;
                    break;
                }
                Err(error) => return Err(error),
            }
        }
        Ok(false)
    }
}

impl<A: Arithmetic> Run for Rivals<A> {
    fn round(&mut self, control: &Control) -> Result<Option<Round>> {
        self.has_rival_won = self.has_rival_won
            || self.main.has_pairs() && self.take_turn(&control.single_threaded())?;
        if self.has_rival_won {
            return Ok(None);
        }
        let start = control.elapsed();
        let Some(round) = self.main.round(control)? else { return Ok(None) };
        if round.is_sprawling() {
            self.times[0] += control.elapsed() - start;
        }
        self.reached = (self.reached.0.max(round.degree), self.reached.1 + round.new.len());
        Ok(Some(round))
    }

    fn finish(&mut self, wanted: &Wanted, control: &Control) -> Result<Output> {
        if let Rival::Running(rival) = &mut self.rival
            && self.has_rival_won
        {
            return rival.finish(wanted, control);
        }
        self.rival = Rival::Out;
        self.main.finish(wanted, control)
    }
}
