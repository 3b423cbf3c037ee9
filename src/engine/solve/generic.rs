//! The prime components of an ideal of dimension zero over a number field or a field with parameters.

use crate::algebra::{Polynomial, Scalar};
use crate::components::minimal_primes;
use crate::control::{Control, Result};
use crate::ideal::Submodule;

pub(super) struct Component {
    pub prime: Submodule,
    /// The number of its zeros, which are conjugate, if they are separable.
    pub degree: usize,
    /// The length of the local ring.
    pub multiplicity: usize,
}

fn degree(ideal: &Submodule, control: &Control) -> Result<usize> {
    Ok(usize::try_from(ideal.degree(control)?).unwrap_or(usize::MAX))
}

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
    let mut reached = degree(prime, control)?;
    loop {
        for power in &mut powers {
            let square = basis.normal_form(&power.mul(power, control)?, control)?;
            *power = basis.in_ring(&square, control)?;
        }
        let next = degree(&ideal.sibling([ideal.generators(), &powers].concat()), control)?;
        if next == reached || next == bound {
            return Ok(next);
        }
        reached = next;
    }
}

/// In no particular order. The degree of a primary component is the multiplicity times that of
/// its prime.
pub(super) fn components(ideal: &Submodule, control: &Control) -> Result<Vec<Component>> {
    let simple = |prime: Submodule| {
        Ok(Component { degree: degree(&prime, control)?, prime, multiplicity: 1 })
    };
    let mut components: Vec<_> =
        minimal_primes(ideal, control)?.into_iter().map(simple).collect::<Result<_>>()?;
    let whole = degree(ideal, control)?;
    let mut surplus = whole - components.iter().map(|own| own.degree).sum::<usize>();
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

impl Component {
    /// The coordinates, if it is a point over the field.
    pub fn point(&self, control: &Control) -> Result<Option<Vec<Scalar>>> {
        if self.degree > 1 {
            return Ok(None);
        }
        let basis = self.prime.any_basis(control)?;
        let values = basis.normal_forms(&self.prime.ring().variables(), control)?;
        Ok(values.iter().map(Polynomial::as_constant).collect())
    }
}
