//! The choice of a route to a basis over a finite field.
//!
//! A graded order is computed head-on. Any other goes through grevlex and a change of order. That
//! is sometimes far slower than the head-on run or the walk, and nothing tells beforehand, so
//! those two run beside it in a [`Race`].
//!
//! The change of order is FGLM if there are few standard monomials. Otherwise it is a run that the
//! known Hilbert series drives (Traverso, "Hilbert functions and the Buchberger algorithm", 1996).

use super::f4::{self, Output, Run, Trace};
use super::fglm::change_order;
use super::monomials::{self, HilbertTarget, leads, unbounded_variables};
use super::normal_forms::interreduce;
use super::race::{self, Winner};
use super::{Mode, System, Walk, Wanted, sorted_in};
use crate::algebra::{Monomial, Polynomial};
use crate::control::{Control, Race, Result};

/// Past this many standard monomials, dense linear algebra is no longer the default.
const FGLM_SIZE: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Auto,
    Direct,
    Fglm,
    Walk,
}

impl Strategy {
    /// Whether the basis is computed in the system's order, with no change of order.
    pub(super) fn is_head_on(self, system: &System) -> bool {
        self == Self::Direct || self == Self::Auto && system.is_graded()
    }
}

/// The route that led to a basis, with the traces by which another prime can repeat it.
pub(super) enum Plan {
    Direct(Option<Box<Trace>>),
    /// The trace of the run in grevlex, and the change of order after it.
    Converted(Option<Box<Trace>>, Conversion),
}

pub(super) enum Conversion {
    /// The leading monomials are the same in both orders, and so is the basis.
    None,
    /// FGLM on these standard monomials of the graded basis.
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

impl Job<'_> {
    pub fn solve(&self, strategy: Strategy, control: &Control) -> Result<Solved> {
        let start = |system: &System| f4::start(system, None, self.mode, control);
        if strategy.is_head_on(self.system) {
            return start(self.system)?.complete(self.wanted, control).map(Self::direct);
        }
        let mut race = Race::new(race::SCHEDULE, control);
        if strategy == Strategy::Auto {
            let mut head_on = start(self.system)?;
            race.enter(move |turn| head_on.complete(self.wanted, turn).map(Winner::HeadOn));
        }
        let graded = start(&self.system.graded())?;
        let graded = match race::run(&mut race, graded, &Wanted::default(), control)? {
            Winner::Main(graded) => graded,
            Winner::HeadOn(output) => return Ok(Self::direct(output)),
            Winner::Walk(_) => unreachable!("the walk starts from the graded basis"),
        };
        let mut is_probable = graded.is_probable;
        let (basis, conversion) = match self.choose(strategy, &graded.basis, control)? {
            Conversion::Hilbert(_) => {
                if strategy == Strategy::Auto && self.system.rank() == 1 {
                    let mut walk = self.walk(&graded.basis);
                    race.enter(move |turn| Ok(Winner::Walk(self.wanted.among(walk.finish(turn)?))));
                }
                let driven = self.hilbert_driven(&graded.basis, control)?;
                match race::run(&mut race, driven, self.wanted, control)? {
                    Winner::Main(driven) => {
                        is_probable |= driven.is_probable;
                        let basis = self.dehomogenized(driven.basis, control)?;
                        (basis, Conversion::Hilbert(driven.trace))
                    }
                    Winner::Walk(basis) => (basis, Conversion::Walk),
                    Winner::HeadOn(output) => return Ok(Self::direct(output)),
                }
            }
            conversion => {
                let basis = self.convert(&conversion, &graded.basis, control)?;
                (basis.expect("the conversion was chosen for this basis"), conversion)
            }
        };
        Ok(Solved { basis, is_probable, plan: Plan::Converted(graded.trace, conversion) })
    }

    /// F4 in the target order on the homogenisation, whose Hilbert series the graded basis gives.
    fn hilbert_driven(&self, graded: &[Polynomial], control: &Control) -> Result<Box<dyn Run>> {
        let system = self.homogeneous(graded)?;
        let degrees = system.ring.degrees().to_vec();
        let shifts = system.shifts.clone();
        let numerator =
            monomials::numerator(&leads(graded), self.system.ring.degrees(), &shifts, control)?;
        f4::start(&system, Some(HilbertTarget { numerator, degrees, shifts }), self.mode, control)
    }

    fn direct(Output { basis, is_probable, trace }: Output) -> Solved {
        Solved { basis, is_probable, plan: Plan::Direct(trace) }
    }

    /// The walk reduces every row, so that it adds no chance of error of its own.
    fn walk(&self, graded: &[Polynomial]) -> Walk {
        Walk::new(graded.to_vec(), &self.system.ring, Mode::CERTAIN)
    }

    fn keeps_leads(&self, graded: &[Polynomial]) -> bool {
        let order = self.system.ring.order();
        graded.iter().all(|g| g.monomials().all(|m| order.compare(&m, g.lm()).is_le()))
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
        if strategy == Strategy::Walk {
            return Ok(Conversion::Walk);
        }
        let (ring, leads) = (graded[0].ring(), leads(graded));
        if self.system.rank() > 1 || !unbounded_variables(&leads, ring.arity()).is_empty() {
            return Ok(Conversion::Hilbert(None));
        }
        let most = if strategy == Strategy::Fglm { usize::MAX } else { FGLM_SIZE };
        let standard = monomials::standard_up_to(ring, &leads, most, control)?;
        Ok(standard.map_or(Conversion::Hilbert(None), Conversion::Fglm))
    }

    /// The wanted part of the basis, or `None` if the conversion does not suit this graded basis.
    pub fn convert(
        &self,
        conversion: &Conversion,
        graded: &[Polynomial],
        control: &Control,
    ) -> Result<Option<Vec<Polynomial>>> {
        let ring = &self.system.ring;
        let basis = match conversion {
            Conversion::None => self.keeps_leads(graded).then(|| sorted_in(ring, graded)),
            Conversion::Fglm(standard) => Some(change_order(graded, standard, ring, control)?),
            Conversion::Hilbert(_) => unreachable!("a Hilbert-driven run is raced or replayed"),
            Conversion::Walk => Some(self.walk(graded).finish(control)?),
        };
        Ok(basis.map(|basis| self.wanted.among(basis)))
    }

    /// A graded basis homogenises to generators of the homogenisation, with the same leads.
    pub fn homogeneous(&self, graded: &[Polynomial]) -> Result<System> {
        let system = self.system.with_generators(graded);
        if self.system.is_homogeneous() { Ok(system) } else { system.homogenized() }
    }

    pub fn dehomogenized(
        &self,
        basis: Vec<Polynomial>,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        if self.system.is_homogeneous() {
            return Ok(basis);
        }
        let ring = &self.system.ring;
        let affine = control.map(basis, |g, control| control.check().map(|()| g.resized(ring)))?;
        interreduce(affine, control)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Modulus, OrderSpec};
    use crate::control::Settings;
    use crate::groebner::examples::{cyclic, in_order, katsura};

    fn name(plan: &Plan) -> &'static str {
        match plan {
            Plan::Direct(_) => "head-on",
            Plan::Converted(_, Conversion::None) => "grevlex",
            Plan::Converted(_, Conversion::Fglm(_)) => "FGLM",
            Plan::Converted(_, Conversion::Hilbert(_)) => "Hilbert",
            Plan::Converted(_, Conversion::Walk) => "walk",
        }
    }

    /// The counted work has to agree too: a race that is decided by it can then never differ.
    #[test]
    fn a_seed_fixes_the_course_of_a_race() {
        let field = Field::modulo(Modulus::new(32003));
        let mut curve = katsura(4, &field);
        curve.generators.remove(0);
        let mut winners = Vec::new();
        for system in [cyclic(3, &field), cyclic(6, &field), curve] {
            let system = &in_order(&system, &OrderSpec::LEX);
            let run = || {
                let control =
                    Control::new(Settings { seed: Some(5), threads: 2, ..Settings::default() });
                let job = Job { system, wanted: &Wanted::default(), mode: Mode::default() };
                let solved = job.solve(Strategy::Auto, &control).unwrap();
                (name(&solved.plan), solved.is_probable, control.elapsed(), solved.basis)
            };
            let first = run();
            assert_eq!(run(), first);
            winners.push(first.0);
        }
        assert_eq!(winners[..2], ["head-on", "FGLM"]);
    }
}
