//! The prime components of an ideal of dimension zero over a number field or a field with parameters.

use super::family::Conjugates;
use crate::algebra::{Polynomial, Scalar};
use crate::components::minimal_primes;
use crate::control::{Control, Result};
use crate::ideal::Submodule;

/// The degree of the primary component at a prime, which is at most `bound`.
///
/// That component is the ideal plus high powers of the prime's generators. They are squared until
/// the degree stays, and by Nakayama's lemma they vanish in the local ring then.
fn primary_degree(
    ideal: &Submodule,
    prime: &Submodule,
    bound: usize,
    control: &Control,
) -> Result<usize> {
    let basis = ideal.any_basis(control)?;
    let ideal = basis.module(control)?;
    let mut powers = prime.any_basis(control)?.module(control)?.generators().to_vec();
    let mut reached = prime.colength(control)?;
    loop {
        for power in &mut powers {
            let square = basis.normal_form(&power.mul(power, control)?, control)?;
            *power = basis.in_ring(&square, control)?;
        }
        let next = ideal.sibling([ideal.generators(), &powers].concat()).colength(control)?;
        if next == reached || next == bound {
            return Ok(next);
        }
        reached = next;
    }
}

/// In no particular order. The degree of a primary component is the multiplicity times that of
/// its prime.
pub(super) fn components(ideal: &Submodule, control: &Control) -> Result<Vec<Conjugates>> {
    if ideal.colength(control)? == 1 {
        return Ok(vec![Conjugates { prime: ideal.clone(), degree: 1, multiplicity: 1 }]);
    }
    let mut components = Vec::new();
    for prime in minimal_primes(ideal, control)? {
        components.push(Conjugates { degree: prime.colength(control)?, prime, multiplicity: 1 });
    }
    let reduced: usize = components.iter().map(|component| component.degree).sum();
    let mut surplus = ideal.colength(control)? - reduced;
    let count = components.len();
    for (i, component) in components.iter_mut().enumerate() {
        let bound = component.degree + surplus;
        let length = if surplus == 0 || i + 1 == count {
            bound
        } else {
            primary_degree(ideal, &component.prime, bound, control)?
        };
        component.multiplicity = length / component.degree;
        surplus -= length - component.degree;
    }
    Ok(components)
}

impl Conjugates {
    /// The coordinates, if it is a point over the field.
    pub(super) fn point(&self, control: &Control) -> Result<Option<Vec<Scalar>>> {
        if self.degree > 1 {
            return Ok(None);
        }
        let basis = self.prime.any_basis(control)?;
        let values = basis.normal_forms(&self.prime.ring().variables(), control)?;
        Ok(values.iter().map(Polynomial::as_constant).collect())
    }
}
