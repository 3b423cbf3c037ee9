//! F4 with the signature algorithm as its rival, which gets time while F4's matrices sprawl.

use super::engine::Engine;
use super::mode::Mode;
use super::run::{Output, Round, Run};
use super::signatures::Signatures;
use crate::control::{Control, Result, Rival};
use crate::groebner::simd::Arithmetic;
use crate::groebner::{System, Wanted};
use std::time::Duration;

/// The rival's time for each second of F4's sprawling rounds, and by how many degrees the rival
/// has to be ahead of F4 to earn that share.
const SHARES: [(f64, Option<u64>); 5] =
    [(0.25, None), (1.0, Some(0)), (2.0, Some(1)), (3.5, Some(2)), (5.0, Some(3))];
/// With more than so many elements for each of F4's, the rival does not count as ahead.
const ELEMENTS_PER_ELEMENT: usize = 4;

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
        for (share, lead) in SHARES {
            let Some(signatures) = &self.rival.route else { break };
            let (degree, elements) = signatures.progress();
            let is_lean = elements <= ELEMENTS_PER_ELEMENT * main_elements;
            let is_earned =
                lead.is_none_or(|lead| is_lean && degree >= main_degree.saturating_add(lead));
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
