//! The bases of a system over QQ modulo primes, as images to be lifted.

use super::claims::Computed;
use super::f4::Mode;
use super::lift::{Found, Images, Purpose, Shape};
use super::parameters;
use super::route::{Job, Plan, Strategy};
use super::system::{System, Wanted};
use crate::algebra::{Modulus, Polynomial};
use crate::control::{Control, Result, TryVec};

/// With at least so many variables, and at most so many terms in the average generator, the
/// coefficients often stay tiny. The ranks hardly ever prove the basis of such a system.
const SPARSE_ARITY: usize = 8;
const SPARSE_TERMS: usize = 4;

/// What is lifted in place of a basis modulo a prime.
type Derivation<'a> =
    &'a (dyn Fn(&[Polynomial], Modulus, &Control) -> Result<Vec<Polynomial>> + Sync);

pub(super) struct Reductions<'a> {
    pub system: &'a System,
    pub strategy: Strategy,
    pub wanted: &'a Wanted,
    /// The mode of the check at a fresh prime.
    pub mode: Mode,
    pub derivation: Option<Derivation<'a>>,
}

impl Images for Reductions<'_> {
    type Plan = Plan;

    fn compute(&self, p: Modulus, purpose: Purpose, control: &Control) -> Result<Found<Plan>> {
        let Some(system) = &self.system.modulo(p) else { return Ok(None) };
        let mode = match purpose {
            Purpose::Record => Mode { certain: false, record: true, ..self.mode },
            Purpose::Image => Mode { record: false, ..self.mode },
        };
        let solved = Job { system, wanted: self.wanted, mode }.solve(self.strategy, control)?;
        let image = match self.derivation {
            Some(derive) => derive(&solved.basis, p, control)?,
            None => solved.basis,
        };
        Ok(Some((image, solved.plan)))
    }

    fn may_need_no_plan(&self) -> bool {
        let System { ring, generators, .. } = self.system;
        let terms: usize = generators.iter().map(Polynomial::len).sum();
        ring.arity() >= SPARSE_ARITY && terms <= SPARSE_TERMS * generators.len()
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
        (shape, first): (&Shape, usize),
        control: &Control,
    ) -> Result<Vec<Option<Vec<Vec<u32>>>>> {
        let systems = Vec::from_iter(primes.iter().map(|&p| self.system.modulo(p)));
        let Some(derive) = self.derivation else {
            // A head-on run needs no polynomials in between.
            if let Plan::Direct(Some(trace)) = plan {
                return trace.replay_residues(&systems, first, control);
            }
            return plan.replay_values(&systems, self.wanted, shape, control);
        };
        let values = |(basis, &p): (Option<Vec<_>>, _)| match basis {
            Some(basis) => Ok(shape.values(&derive(&basis, p, control)?)),
            None => Ok(None),
        };
        plan.replay(&systems, self.wanted, control)?.into_iter().zip(primes).map(values).try_vec()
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
    let bases = Reductions { system, strategy, wanted, mode, derivation: None };
    Computed::lifted(&system.ring, &bases, control)
}
