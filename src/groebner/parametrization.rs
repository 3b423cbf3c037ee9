//! A rational univariate representation over QQ, lifted from those modulo primes.

use super::lift::{Images, PRIME_BITS, Purpose, lift};
use super::monomials::{leads, standard, unbounded_variables};
use super::reductions::Reductions;
use super::route::Plan;
use super::{CLASSROOM_WORK, Mode, Strategy, System, Wanted, evidence_bytes, fglm};
use crate::algebra::number::primes::random_prime;
use crate::algebra::{Field, Modulus, Polynomial, Ring};
use crate::control::{Claim, Control, Grounds, Result};

struct Parametrizations<'a> {
    bases: Reductions<'a>,
    element: System,
}

impl Parametrizations<'_> {
    fn of_basis(
        &self,
        basis: &[Polynomial],
        p: Modulus,
        control: &Control,
    ) -> Result<Option<Vec<Polynomial>>> {
        let Some(element) = self.element.modulo(p) else { return Ok(None) };
        let Some(first) = basis.first() else { return Ok(None) };
        let leads = leads(basis);
        if first.lm().is_one() || !unbounded_variables(&leads, first.ring().arity()).is_empty() {
            return Ok(None);
        }
        let standard = standard(first.ring(), &leads, control)?;
        fglm::parametrize(p, basis, &standard, &element.generators[0], control)
    }
}

impl Images for Parametrizations<'_> {
    type Plan = Plan;

    fn compute(
        &self,
        p: Modulus,
        purpose: Purpose,
        control: &Control,
    ) -> Result<Option<(Vec<Polynomial>, Plan)>> {
        let Some((basis, plan)) = self.bases.compute(p, purpose, control)? else { return Ok(None) };
        Ok(self.of_basis(&basis, p, control)?.map(|image| (image, plan)))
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
        self.bases
            .replay(plan, p, control)?
            .map_or(Ok(None), |basis| self.of_basis(&basis, p, control))
    }
}

/// The polynomials of [`fglm::parametrize`], for an ideal of dimension zero in a graded order.
/// There are none if the element fails to generate the quotient at a random prime.
///
/// They are lifted, and `verify` proves them: at once if that is quick, and else on demand.
pub(crate) fn parametrization(
    system: &System,
    element: &Polynomial,
    verify: impl Fn(&[Polynomial], &Control) -> Result<bool> + Send + Sync + 'static,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    let bases = Reductions {
        system,
        strategy: Strategy::Auto,
        wanted: &Wanted::default(),
        mode: Mode::default(),
    };
    let images =
        Parametrizations { bases, element: system.with_generators(std::slice::from_ref(element)) };
    let trial = Modulus::new(random_prime(PRIME_BITS, &mut control.random()));
    if images.compute(trial, Purpose::Image, control)?.is_none() {
        return Ok(None);
    }
    let lifted = lift(&Ring::univariate(Field::rationals(), "T"), &images, control)?;
    if control.try_within_work(CLASSROOM_WORK, |control| verify(&lifted, control))? == Some(true) {
        return Ok(Some(lifted));
    }
    let degree = lifted[0].degree().unwrap_or(0);
    let subject = format!("a rational univariate representation of degree {degree}");
    let evidence = lifted.clone();
    let proof = move |control: &Control| verify(&evidence, control);
    control.assume(Claim::new(subject, Grounds::FreshPrime, evidence_bytes(&lifted), proof))?;
    Ok(Some(lifted))
}
