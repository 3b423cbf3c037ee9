//! The choice of a route to a basis over a finite field, and the plan that repeats the route
//! at other primes.
//!
//! A graded order is computed head-on. Any other goes through grevlex and a change of order. That
//! is sometimes far slower than the head-on run or the walk, and nothing tells beforehand, so
//! those get a small share of the time, and whichever ends first gives the basis.

use super::f4::{self, Output, Run, Trace};
use super::monomials::{self, HilbertTarget, leads};
use super::{Mode, System, Walk, Wanted, fglm, interreduce, sorted_in};
use crate::algebra::{Monomial, Polynomial};
use crate::control::{Control, Error, Result};
use std::time::{Duration, Instant};

/// Past this many standard monomials, dense linear algebra is no longer the default.
const FGLM_SIZE: usize = 20_000;
/// A rival's first slice of time. Each later one is twice as long.
const FIRST_SLICE: Duration = Duration::from_micros(500);
/// The main route has run for this many slices before a rival gets its next.
const MAIN_SHARE: u32 = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strategy {
    Auto,
    Direct,
    Fglm,
    Walk,
}

pub(super) enum Plan {
    Direct(Option<Box<Trace>>),
    /// The run in grevlex, and the way from there.
    Converted(Option<Box<Trace>>, Conversion),
}

impl Plan {
    /// Whether a replay gives the basis for certain, if it gives one.
    pub fn is_conclusive(&self) -> bool {
        match self {
            Self::Converted(_, Conversion::Hilbert(_)) => false,
            Self::Direct(trace) | Self::Converted(trace, _) => {
                trace.as_ref().is_some_and(|trace| trace.is_conclusive)
            }
        }
    }
}

pub(super) enum Conversion {
    /// The leading monomials are the same in both orders, and so is the basis.
    None,
    Fglm(Vec<Monomial>),
    Hilbert(Option<Box<Trace>>),
    Walk,
}

pub(super) struct Solved {
    pub basis: Vec<Polynomial>,
    pub is_probable: bool,
    pub plan: Plan,
}

pub(super) struct Job<'a> {
    pub system: &'a System,

    pub wanted: &'a Wanted,
    pub mode: Mode,
}

enum Rival {
    Direct(Box<dyn Run>),
    Walk(Walk),
}

/// What runs beside the main route.
struct Rivals {
    rivals: Vec<Rival>,
    slice: Duration,
    due: Instant,
}

/// The end of a run of the main route: its own output, or a rival's.
type Raced = std::result::Result<Output, Solved>;

impl Job<'_> {
    pub fn solve(&self, strategy: Strategy, control: &Control) -> Result<Solved> {
        let start = |system: &System| f4::start(system, None, self.mode, control);
        if strategy == Strategy::Direct || strategy == Strategy::Auto && self.system.is_graded() {
            return start(self.system)?.complete(self.wanted, control).map(Self::direct);
        }
        let direct = (strategy == Strategy::Auto)
            .then(|| start(self.system).map(Rival::Direct))
            .transpose()?;
        let mut rivals = Rivals {
            rivals: direct.into_iter().collect(),
            slice: FIRST_SLICE,
            due: Instant::now(),
        };
        let graded =
            match self.race(start(&self.graded())?, &Wanted::default(), &mut rivals, control)? {
                Ok(graded) => graded,
                Err(won) => return Ok(won),
            };
        let mut is_probable = graded.is_probable;
        let (basis, conversion) = match self.choose(strategy, &graded.basis, control)? {
            Conversion::Hilbert(_) => {
                if strategy == Strategy::Auto && self.system.rank() == 1 {
                    rivals.rivals.push(Rival::Walk(self.walk(&graded.basis)));
                }
                let system = self.homogeneous(&graded.basis)?;
                let (degrees, shifts) = (system.ring.degrees().to_vec(), system.shifts.clone());
                let numerator = monomials::numerator(
                    &leads(&graded.basis),
                    self.system.ring.degrees(),
                    &shifts,
                    control,
                )?;
                let run = f4::start(
                    &system,
                    Some(HilbertTarget { numerator, degrees, shifts }),
                    self.mode,
                    control,
                )?;
                match self.race(run, self.wanted, &mut rivals, control)? {
                    Ok(driven) => {
                        is_probable |= driven.is_probable;
                        (
                            self.dehomogenized(driven.basis, control)?,
                            Conversion::Hilbert(driven.trace),
                        )
                    }
                    Err(Solved { basis, plan: Plan::Converted(_, walk), .. }) => (basis, walk),
                    Err(won) => return Ok(won),
                }
            }
            conversion => (
                self.convert(&conversion, &graded.basis, control)?
                    .expect("it was chosen for this basis"),
                conversion,
            ),
        };
        Ok(Solved { basis, is_probable, plan: Plan::Converted(graded.trace, conversion) })
    }

    /// The basis by a plan that was recorded at another prime, unless this prime differs.
    pub fn replay(&self, plan: &Plan, control: &Control) -> Result<Option<Vec<Polynomial>>> {
        match plan {
            Plan::Direct(trace) => self.retrace(trace, self.system, control),
            Plan::Converted(trace, conversion) => {
                match self.retrace(trace, &self.graded(), control)? {
                    Some(graded) => self.convert(conversion, &graded, control),
                    None => Ok(None),
                }
            }
        }
    }

    fn retrace(
        &self,
        trace: &Option<Box<Trace>>,
        system: &System,
        control: &Control,
    ) -> Result<Option<Vec<Polynomial>>> {
        trace.as_ref().map_or(Ok(None), |trace| {
            trace.replay(system, |_, f| f.polynomial(&system.ring), control)
        })
    }

    fn direct(output: Output) -> Solved {
        Solved {
            basis: output.basis,
            is_probable: output.is_probable,
            plan: Plan::Direct(output.trace),
        }
    }

    fn graded(&self) -> System {
        self.system.with_order(&self.system.graded_order())
    }

    /// The walk reduces every row, so that it adds no chance of error of its own.
    fn walk(&self, graded: &[Polynomial]) -> Walk {
        Walk::new(graded.to_vec(), &self.system.ring, Mode::CERTAIN)
    }

    fn keeps_leads(&self, graded: &[Polynomial]) -> bool {
        let order = self.system.ring.order();
        graded.iter().all(|g| g.monomials().all(|m| order.compare(m, g.lm()).is_le()))
    }

    fn choose(
        &self,
        strategy: Strategy,
        graded: &[Polynomial],
        control: &Control,
    ) -> Result<Conversion> {
        if self.keeps_leads(graded) {
            return Ok(Conversion::None);
        }
        let (ring, leads) = (graded[0].ring(), leads(graded));
        let is_finite = self.system.rank() == 1
            && monomials::unbounded_variables(&leads, ring.arity()).is_empty();
        let most = if strategy == Strategy::Fglm { usize::MAX } else { FGLM_SIZE };
        Ok(match strategy {
            Strategy::Walk => Conversion::Walk,
            Strategy::Auto | Strategy::Fglm if is_finite => {
                monomials::standard_up_to(ring, &leads, most, control)?
                    .map_or(Conversion::Hilbert(None), Conversion::Fglm)
            }
            _ => Conversion::Hilbert(None),
        })
    }

    fn convert(
        &self,
        conversion: &Conversion,
        graded: &[Polynomial],
        control: &Control,
    ) -> Result<Option<Vec<Polynomial>>> {
        let basis = match conversion {
            Conversion::None => {
                self.keeps_leads(graded).then(|| sorted_in(&self.system.ring, graded))
            }
            Conversion::Fglm(standard) => {
                Some(fglm::change_order(graded, standard, &self.system.ring, control)?)
            }
            Conversion::Hilbert(trace) => {
                let driven = self.retrace(trace, &self.homogeneous(graded)?, control)?;
                driven.map(|basis| self.dehomogenized(basis, control)).transpose()?
            }
            Conversion::Walk => {
                let mut walk = self.walk(graded);
                while walk.step(control)?.is_some() {}
                Some(walk.basis)
            }
        };
        Ok(basis.map(|basis| self.wanted.among(basis)))
    }

    /// A graded basis homogenises to generators of the homogenisation, with the same leads.
    fn homogeneous(&self, graded: &[Polynomial]) -> Result<System> {
        let system = self.system.with_generators(graded);
        if self.system.is_homogeneous() { Ok(system) } else { system.homogenized() }
    }

    fn dehomogenized(&self, basis: Vec<Polynomial>, control: &Control) -> Result<Vec<Polynomial>> {
        if self.system.is_homogeneous() {
            return Ok(basis);
        }
        interreduce(
            control
                .map(basis, |g, control| control.check().map(|()| g.resized(&self.system.ring)))?,
            control,
        )
    }

    fn race(
        &self,
        mut main: Box<dyn Run>,
        wanted: &Wanted,
        rivals: &mut Rivals,
        control: &Control,
    ) -> Result<Raced> {
        loop {
            if !rivals.rivals.is_empty() && Instant::now() >= rivals.due {
                for mut rival in std::mem::take(&mut rivals.rivals) {
                    match control
                        .try_within_time(rivals.slice, |control| self.advance(&mut rival, control))
                    {
                        Ok(Some(won)) => return Ok(Err(won)),
                        Ok(None) => rivals.rivals.push(rival),
                        Err(Error::TooLarge(_) | Error::MemoryLimit(_)) => {}
                        Err(error) => return Err(error),
                    }
                }
                rivals.due = Instant::now() + rivals.slice * MAIN_SHARE;
                rivals.slice *= 2;
            }
            if main.round(control)?.is_none() {
                return main.finish(wanted, control).map(Ok);
            }
        }
    }

    fn advance(&self, rival: &mut Rival, control: &Control) -> Result<Solved> {
        match rival {
            Rival::Direct(run) => run.complete(self.wanted, control).map(Self::direct),
            Rival::Walk(walk) => {
                while walk.step(control)?.is_some() {}
                let basis = self.wanted.among(std::mem::take(&mut walk.basis));
                Ok(Solved {
                    basis,
                    is_probable: false,
                    plan: Plan::Converted(None, Conversion::Walk),
                })
            }
        }
    }
}
