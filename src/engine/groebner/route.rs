//! The choice of a route to a basis over a finite field.
//!
//! A graded order is computed head-on. Any other goes through the graded order of an [`Approach`]
//! and a change of order. That is sometimes far slower than the head-on run, the walk or another
//! approach, and nothing tells beforehand, so those run beside it in a race.
//!
//! The change of order is FGLM if there are few standard monomials. Otherwise it is a run that the
//! known Hilbert series drives (Traverso, "Hilbert functions and the Buchberger algorithm", 1996).

use super::f4::{self, Run, Trace};
use super::fglm::change_order;
use super::monomials::{self, HilbertTarget, leads, unbounded_variables};
use super::normal_forms::interreduce;
use super::structure::Approach;
use super::{Mode, System, Walk, Wanted, sorted_in};
use crate::algebra::{Monomial, Order, Polynomial};
use crate::control::{Control, Result};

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
    /// The trace of the run in the approach's graded order, and the change of order after it.
    Converted(Option<Box<Trace>>, Conversion, Approach),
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

#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub system: &'a System,
    pub wanted: &'a Wanted,
    pub mode: Mode,
}

impl Job<'_> {
    /// Wanted elements from a ring with other degrees or another order, in the system's ring.
    pub fn in_ring(&self, elements: &[Polynomial]) -> Vec<Polynomial> {
        elements.iter().map(|g| g.reordered(&self.system.ring)).collect()
    }

    /// F4 in the order `end` on the homogenisation, whose Hilbert series the graded basis gives.
    pub fn hilbert_driven(
        &self,
        graded: &[Polynomial],
        end: &Order,
        control: &Control,
    ) -> Result<Box<dyn Run>> {
        let system = self.homogeneous(graded, end)?;
        let degrees = system.ring.degrees().to_vec();
        let shifts = system.shifts.clone();
        let numerator =
            monomials::numerator(&leads(graded), self.system.ring.degrees(), &shifts, control)?;
        f4::start(&system, Some(HilbertTarget { numerator, degrees, shifts }), self.mode, control)
    }

    /// The walk reduces every row, so that it adds no chance of error of its own.
    pub fn walk(&self, graded: &[Polynomial]) -> Walk {
        Walk::new(graded.to_vec(), &self.system.ring, Mode::CERTAIN).wanting(self.wanted)
    }

    fn keeps_leads(&self, graded: &[Polynomial]) -> bool {
        let order = self.system.ring.order();
        graded.iter().all(|g| g.monomials().all(|m| order.compare(&m, g.lm()).is_le()))
    }

    pub fn choose(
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
    pub fn homogeneous(&self, graded: &[Polynomial], end: &Order) -> Result<System> {
        let system =
            System::new(&self.system.ring.with_order(end), self.system.shifts.clone(), graded);
        if self.system.is_homogeneous() { Ok(system) } else { system.homogenized() }
    }

    pub fn dehomogenized(
        &self,
        basis: &[Polynomial],
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        if self.system.is_homogeneous() {
            return Ok(basis.to_vec());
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
            Plan::Converted(_, Conversion::None, _) => "grevlex",
            Plan::Converted(_, Conversion::Fglm(_), _) => "FGLM",
            Plan::Converted(_, Conversion::Hilbert(_), _) => "Hilbert",
            Plan::Converted(_, Conversion::Walk, _) => "walk",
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
