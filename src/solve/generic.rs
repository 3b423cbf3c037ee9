//! The prime components of an ideal of dimension zero over a number field or a field with parameters.

use crate::algebra::{Polynomial, Scalar};
use crate::components::minimal_primes;
use crate::control::{Control, Result};
use crate::ideal::Module;

pub(super) struct Component {
    pub prime: Module,
    /// The number of its zeros, which are conjugate, if they are separable.
    pub degree: usize,
    /// The length of the local ring.
    pub multiplicity: usize,
}

fn degree(ideal: &Module, control: &Control) -> Result<usize> {
    Ok(usize::try_from(ideal.degree(control)?).unwrap_or(usize::MAX))
}

/// In no particular order. Saturating by a prime takes its primary component away, whose degree
/// is the multiplicity times that of the prime.
pub(super) fn components(ideal: &Module, control: &Control) -> Result<Vec<Component>> {
    let simple =
        |prime: Module| Ok(Component { degree: degree(&prime, control)?, prime, multiplicity: 1 });
    let mut components: Vec<_> =
        minimal_primes(ideal, control)?.into_iter().map(simple).collect::<Result<_>>()?;
    let whole = degree(ideal, control)?;
    let mut surplus = whole - components.iter().map(|own| own.degree).sum::<usize>();
    let count = components.len();
    for (i, component) in components.iter_mut().enumerate() {
        let length = if surplus == 0 || i + 1 == count {
            component.degree + surplus
        } else {
            whole - degree(&ideal.saturation(&component.prime, control)?, control)?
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
