//! F4 with the signature algorithm as its rival, which gets time while F4's matrices sprawl.

use super::engine::Engine;
use super::mode::Mode;
use super::run::{Output, Round, Run};
use super::signatures::Signatures;
use crate::control::{Control, Result, Rival};
use crate::groebner::simd::Arithmetic;
use crate::groebner::{System, Wanted};
use std::time::Duration;

/// The rival's time for each second of F4's sprawling rounds, and what earns it that share: by how
/// many degrees it is ahead of F4, and how many elements it has at most for each of F4's. A rival
/// that is ahead may still lose, and F4 then pays the whole share.
const SHARES: [(f64, Option<(u64, f64)>); 6] = [
    (0.125, None),
    (0.25, Some((0, 4.0))),
    (0.5, Some((0, 2.5))),
    (1.0, Some((1, 2.5))),
    (2.0, Some((2, 1.5))),
    (4.0, Some((3, 1.0))),
];

pub(super) struct Rivals<A: Arithmetic> {
    main: Engine<A>,
    /// The input of the rival, which is set up only after the first sprawling round.
    waiting: Option<(System, Mode)>,
    rival: Rival<Box<Signatures<A>>>,
    has_rival_won: bool,
    /// The highest degree that F4 has finished, and the number of elements that it has found.
    reached: (u64, usize),
    sprawling_time: Duration,
}

impl<A: Arithmetic> Rivals<A> {
    pub fn new(main: Engine<A>, system: &System, mode: Mode) -> Self {
        let (waiting, rival) = (Some((system.clone(), mode)), Rival::new(None));
        let (has_rival_won, reached, sprawling_time) = Default::default();
        Self { main, waiting, rival, has_rival_won, reached, sprawling_time }
    }

    /// Gives the rival the time that it has earned, and says whether it has the basis.
    fn take_turn(&mut self, control: &Control) -> Result<bool> {
        if let Some((system, mode)) = &self.waiting
            && !self.sprawling_time.is_zero()
        {
            let signatures = Signatures::new(&self.main.found.field, system, *mode, control)?;
            self.rival.route = Some(Box::new(signatures));
            self.waiting = None;
        }
        let (main_degree, main_elements) = self.reached;
        let complete = |signatures: &mut Box<Signatures<A>>, control: &Control| {
            signatures.complete(&control.task("F4"))
        };
        for (share, condition) in SHARES {
            let Some(signatures) = &self.rival.route else { break };
            let (degree, elements) = signatures.progress();
            let is_earned = condition.is_none_or(|(lead, most)| {
                degree >= main_degree.saturating_add(lead)
                    && elements as f64 <= most * main_elements as f64
            });
            let total = self.sprawling_time.mul_f64(share);
            if is_earned && self.rival.run_up_to(total, complete, control)?.is_some() {
                return Ok(true);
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
            self.sprawling_time += control.elapsed() - start;
        }
        self.reached = (self.reached.0.max(round.degree), self.reached.1 + round.new.len());
        Ok(Some(round))
    }

    fn next_degree(&self) -> Option<u64> {
        self.main.next_degree()
    }

    fn finish(&mut self, wanted: &Wanted, control: &Control) -> Result<Output> {
        if let Some(signatures) = &mut self.rival.route
            && self.has_rival_won
        {
            return signatures.finish(wanted, control);
        }
        (self.waiting, self.rival.route) = (None, None);
        self.main.finish(wanted, control)
    }
}
