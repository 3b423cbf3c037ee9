//! A rational univariate representation over QQ, lifted from those modulo primes.

use super::lift::{Images, lift};
use super::modular::Reductions;
use super::monomials::{leads, standard, unbounded_variables};
use super::route::Plan;
use super::{Mode, Strategy, System, Wanted, fglm};
use crate::algebra::number::primes::random_prime;
use crate::algebra::{Field, Modulus, Polynomial, Ring, Scalar};
use crate::control::{Control, Result};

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
        let (Some(element), Some(first), leads) =
            (self.element.modulo(p), basis.first(), leads(basis))
        else {
            return Ok(None);
        };
        if first.lm().is_one() || !unbounded_variables(&leads, first.ring().arity()).is_empty() {
            return Ok(None);
        }
        let found = fglm::parametrize(
            p,
            basis,
            &standard(first.ring(), &leads, control)?,
            &element.generators[0],
            control,
        )?;
        let ring = Ring::univariate(Field::Prime(p), "T");
        Ok(found.map(|list| {
            list.into_iter()
                .map(|f| Polynomial::from_dense(&ring, 0, f.into_iter().map(Scalar::Residue)))
                .collect()
        }))
    }
}

impl Images for Parametrizations<'_> {
    type Plan = Plan;

    fn compute(
        &self,
        p: Modulus,
        record: bool,
        control: &Control,
    ) -> Result<Option<(Vec<Polynomial>, Plan)>> {
        let Some((basis, plan)) = self.bases.compute(p, record, control)? else { return Ok(None) };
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

/// The polynomials of [`fglm::parametrize`], for an ideal of dimension zero in a graded order. There
/// are none if the element fails to generate the quotient at a random prime.
pub(crate) fn parametrization(
    system: &System,
    element: &Polynomial,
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
    if images
        .compute(Modulus::new(random_prime(30, &mut fastrand::Rng::new())), false, control)?
        .is_none()
    {
        return Ok(None);
    }
    Ok(Some(lift(&Ring::univariate(Field::Rationals, "T"), &images, control)?))
}
