//! The bases of a system over QQ modulo primes, as images to be lifted.

use super::claims::Computed;
use super::f4::Mode;
use super::lift::{Images, Purpose, Shape};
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

    fn replay(
        &self,
        plan: &Plan,
        p: Modulus,
        control: &Control,
    ) -> Result<Option<Vec<Polynomial>>> {
        let Some(system) = &self.system.modulo(p) else { return Ok(None) };
        Job { system, wanted: self.wanted, mode: Mode::default() }.replay(plan, control)
    }

    fn replay_values(
        &self,
        plan: &Plan,
        p: Modulus,
        shape: &Shape,
        control: &Control,
    ) -> Result<Option<Vec<Vec<u32>>>> {
        // A head-on run needs no polynomials in between.
        let (Plan::Direct(Some(trace)), Some(system)) = (plan, self.system.modulo(p)) else {
            return Ok(self.replay(plan, p, control)?.and_then(|image| shape.values(&image)));
        };
        let values = trace.replay(
            &system,
            |number, f| shape.align(number, f.packing, f.residues()),
            control,
        )?;
        Ok(values.and_then(|values| values.into_iter().collect()))
    }
}

pub(super) fn lifted(
    system: &System,
    strategy: Strategy,
    wanted: &Wanted,
    mode: Mode,
    control: &Control,
) -> Result<Computed> {
    Computed::lifted(&system.ring, &Reductions { system, strategy, wanted, mode }, control)
}
