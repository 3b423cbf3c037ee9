//! The race between the routes to a basis over a finite field.
//!
//! The main route goes step by step, and its rivals get their turns in between. All of them keep
//! their progress from turn to turn.

use super::f4::{self, Output, Run};
use super::route::{Conversion, Job, Plan, Solved, Strategy};
use super::structure::Approach;
use super::system::{System, Wanted};
use crate::control::{Control, Race, Result, Schedule, TryVec};
use std::time::Duration;

/// The schedule of the head-on run and of the walk.
const SCHEDULE: Schedule = Schedule {
    head_start: Duration::ZERO,
    first_slice: Duration::from_micros(500),
    growth: 2,
    main_share: 5,
};
const OTHER_APPROACHES: Schedule = Schedule { main_share: 4, ..SCHEDULE };
/// Other approaches are looked for once the main route's matrices have had so many columns in all,
/// which takes about a millisecond.
const COLUMNS_ALONE: usize = 3000;

/// What a route does next.
enum Stage {
    /// The run in the order that is asked for, or in the graded order of the approach.
    First(Box<dyn Run>),
    /// The choice of a conversion for the graded basis, and any conversion but the driven run.
    Converting,
    Driven(Box<dyn Run>),
    Dehomogenizing(Output),
}

/// One way to the basis. A step that fails can be repeated.
pub(super) struct Route<'a> {
    job: Job<'a>,
    strategy: Strategy,
    /// The job's system in the grading of this route.
    system: System,
    /// A head-on route has none.
    approach: Option<Approach>,
    stage: Stage,
    graded: Output,
    columns: usize,
}

impl<'a> Route<'a> {
    /// F4 on `system`, which has the job's generators. The basis is in the order of that system.
    pub fn head_on(job: Job<'a>, system: System, control: &Control) -> Result<Self> {
        let stage = Stage::First(f4::start(&system, None, job.mode, control)?);
        let graded = Output { basis: Vec::new(), is_probable: false, trace: None };
        Ok(Self {
            job,
            strategy: Strategy::Direct,
            system,
            approach: None,
            stage,
            graded,
            columns: 0,
        })
    }

    fn along(
        job: Job<'a>,
        approach: Approach,
        strategy: Strategy,
        control: &Control,
    ) -> Result<Self> {
        let system = approach.grading.applied_to(job.system)?;
        let first = Self::head_on(job, system.with_order(&approach.start), control)?;
        Ok(Self { strategy, system, approach: Some(approach), ..first })
    }

    fn step(&mut self, control: &Control) -> Result<Option<Solved>> {
        let Job { wanted, mode, .. } = self.job;
        if let Stage::First(run) | Stage::Driven(run) = &mut self.stage
            && let Some(round) = run.round(control)?
        {
            self.columns = self.columns.saturating_add(round.columns);
            return Ok(None);
        }
        let job = Job { system: &self.system, wanted, mode };
        let (basis, conversion) = match (&mut self.stage, &self.approach) {
            (Stage::First(run), None) => {
                let Output { basis, is_probable, trace } = run.finish(wanted, control)?;
                let ring = self.job.system.ring.with_order(self.system.ring.order());
                let basis = basis.iter().map(|g| g.reordered(&ring)).collect();
                return Ok(Some(Solved { basis, is_probable, plan: Plan::Direct(trace) }));
            }
            (_, None) => unreachable!("a head-on route has one stage"),
            (Stage::First(run), Some(_)) => {
                self.graded = run.finish(&Wanted::default(), control)?;
                self.stage = Stage::Converting;
                return Ok(None);
            }
            (Stage::Converting, Some(approach)) => {
                let graded = &self.graded.basis;
                let conversion = job.choose(self.strategy, graded, control)?;
                if let Conversion::Hilbert(_) = conversion {
                    self.stage =
                        Stage::Driven(job.hilbert_driven(graded, &approach.end, control)?);
                    return Ok(None);
                }
                let basis = job.convert(&conversion, graded, control)?;
                let basis = basis.expect("the conversion was chosen for this basis");
                // After a walk the other primes have only coefficients to find, and FGLM is
                // quicker at that.
                let is_walk_recorded = mode.record && self.strategy == Strategy::Walk;
                match is_walk_recorded.then(|| job.choose(Strategy::Auto, graded, control)) {
                    None | Some(Ok(Conversion::Hilbert(_))) => (basis, conversion),
                    Some(quicker) => (basis, quicker?),
                }
            }
            (Stage::Driven(run), Some(_)) => {
                self.stage = Stage::Dehomogenizing(run.finish(wanted, control)?);
                return Ok(None);
            }
            (Stage::Dehomogenizing(driven), Some(_)) => {
                let basis = job.dehomogenized(&driven.basis, control)?;
                self.graded.is_probable |= driven.is_probable;
                (basis, Conversion::Hilbert(driven.trace.take()))
            }
        };
        let basis = self.job.in_ring(&basis);
        let approach = self.approach.take().expect("the route has an approach");
        let plan = Plan::Converted(self.graded.trace.take(), conversion, approach);
        Ok(Some(Solved { basis, is_probable: self.graded.is_probable, plan }))
    }

    fn complete(&mut self, control: &Control) -> Result<Solved> {
        loop {
            if let Some(solved) = self.step(control)? {
                return Ok(solved);
            }
        }
    }

    /// Runs this route as the main one, until it or a rival has the basis. The `others` are asked
    /// for only if the route turns out to be long.
    pub fn lead(
        mut self,
        head_on: Option<Self>,
        others: &mut dyn FnMut() -> Result<Vec<Self>>,
        control: &Control,
    ) -> Result<Solved> {
        let mut rivals = Race::new(SCHEDULE, control);
        if let Some(mut head_on) = head_on {
            rivals.enter(move |turn| head_on.complete(turn));
        }
        let mut may_walk = self.system.rank() == 1;
        let mut other_routes: Option<Race<Solved>> = None;
        let mut main = control.clone();
        loop {
            if other_routes.is_none() && self.columns > COLUMNS_ALONE {
                let routes = others()?;
                let race = other_routes.insert(Race::new(OTHER_APPROACHES, control).catching_up());
                for mut route in routes {
                    race.enter(move |turn| route.complete(turn));
                }
            }
            for race in [Some(&mut rivals), other_routes.as_mut()].into_iter().flatten() {
                if race.has_rivals() {
                    // The work that is counted depends on how threads happen to share it.
                    main = control.repeatable();
                }
                if let Some(mut solved) = race.poll(&main)? {
                    if let Plan::Converted(trace, Conversion::Walk, _) = &mut solved.plan {
                        *trace = self.graded.trace;
                    }
                    return Ok(solved);
                }
            }
            // FGLM has no rival, and so it may use all threads.
            let is_converting = matches!(self.stage, Stage::Converting | Stage::Dehomogenizing(_));
            if let Some(solved) = self.step(if is_converting { control } else { &main })? {
                return Ok(solved);
            }
            if may_walk && matches!(self.stage, Stage::Driven(_)) {
                may_walk = false;
                self.enter_walk(&mut rivals);
            }
        }
    }

    /// Enters the walk from the graded basis, if that is one in grevlex. The plan of a walk that
    /// wins lacks the trace of the graded run.
    fn enter_walk(&self, rivals: &mut Race<'a, Solved>) {
        let is_grevlex = |approach: &Approach| approach.start == self.system.graded_order();
        let Some(approach) = self.approach.clone().filter(is_grevlex) else { return };
        let (job, is_probable) = (self.job, self.graded.is_probable);
        let mut walk = Job { system: &self.system, ..job }.walk(&self.graded.basis);
        rivals.enter(move |turn| {
            let basis = job.in_ring(&job.wanted.among(walk.finish(turn)?));
            let plan = Plan::Converted(None, Conversion::Walk, approach.clone());
            Ok(Solved { basis, is_probable, plan })
        });
    }
}

impl Job<'_> {
    pub fn solve(&self, strategy: Strategy, control: &Control) -> Result<Solved> {
        let (job, system) = (*self, self.system);
        let along = |approach| Route::along(job, approach, strategy, control);
        if strategy == Strategy::Direct {
            return Route::head_on(job, system.clone(), control)?.complete(control);
        }
        if strategy != Strategy::Auto {
            return along(Approach::plain(system))?.complete(control);
        }
        if system.is_graded() {
            let others =
                &mut || Approach::to_graded(system, control)?.into_iter().map(along).try_vec();
            return Route::head_on(job, system.clone(), control)?.lead(None, others, control);
        }
        let mut approaches = Approach::to_ungraded(system, self.wanted, control)?;
        let first = approaches.remove(0);
        let head_on = Route::head_on(job, first.grading.applied_to(system)?, control)?;
        let others = &mut || approaches.drain(..).map(along).try_vec();
        along(first)?.lead(Some(head_on), others, control)
    }
}
