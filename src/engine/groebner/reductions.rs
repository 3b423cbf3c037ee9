//! The bases of a system over QQ modulo primes, as images to be lifted.

use super::claims::Computed;
use super::f4::Mode;
use super::lift::{Images, Purpose, Shape};
use super::parameters;
use super::route::{Job, Plan, Strategy};
use super::system::{System, Wanted};
use crate::algebra::{Modulus, Polynomial};
use crate::control::{Control, Result};

pub(super) struct Reductions<'a> {
    pub system: &'a System,
    pub strategy: Strategy,
    pub wanted: &'a Wanted,
    /// For the check at a fresh prime.
    pub mode: Mode,
}

impl Images for Reductions<'_> {
    type Plan = Plan;

    fn compute(
        &self,
        p: Modulus,
        purpose: Purpose,
        control: &Control,
    ) -> Result<Option<(Vec<Polynomial>, Plan)>> {
        let Some(system) = &self.system.modulo(p) else { return Ok(None) };
        let mode = match purpose {
            Purpose::Record => Mode { certain: false, record: true, ..self.mode },
            Purpose::Image => Mode { record: false, ..self.mode },
        };
        let solved = Job { system, wanted: self.wanted, mode }.solve(self.strategy, control)?;
        Ok(Some((solved.basis, solved.plan)))
    }

    fn is_conclusive(&self, plan: &Plan) -> bool {
        plan.is_conclusive()
    }

    fn primes_at_once(&self, plan: &Plan) -> usize {
        plan.primes_at_once()
    }

    fn replay_values(
        &self,
        plan: &Plan,
        primes: &[Modulus],
        shape: &Shape,
        control: &Control,
    ) -> Result<Vec<Option<Vec<Vec<u32>>>>> {
        plan.replay_values(&self.modulo(primes), self.wanted, shape, control)
    }
}

impl Reductions<'_> {
    pub fn modulo(&self, primes: &[Modulus]) -> Vec<Option<System>> {
        primes.iter().map(|&p| self.system.modulo(p)).collect()
    }
}

/// The basis over QQ, or over a field with parameters, from bases over finite fields.
pub(super) fn from_images(
    system: &System,
    strategy: Strategy,
    wanted: &Wanted,
    mode: Mode,
    control: &Control,
) -> Result<Computed> {
    if system.ring.field().parameters().is_some() {
        return parameters::interpolated(system, strategy, wanted, mode, control);
    }
    Computed::lifted(&system.ring, &Reductions { system, strategy, wanted, mode }, control)
}
