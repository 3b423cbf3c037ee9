//! The claims that the fast engine makes. No basis that rests on chance leaves it without one.

use super::lift::{Images, lift};
use crate::algebra::{Modulus, Polynomial, Ring};
use crate::control::{Claim, Control, Grounds, Result, Statement};

/// A reduced basis, ascending, with the grounds for it unless it is proven.
pub(super) struct Computed {
    pub elements: Vec<Polynomial>,
    pub grounds: Option<Grounds>,
}

/// About how much memory the polynomials hold.
pub(crate) fn evidence_bytes(polynomials: &[Polynomial]) -> usize {
    polynomials.iter().map(Polynomial::bytes).sum()
}

impl Computed {
    pub fn lifted(ring: &Ring, images: &impl Images, control: &Control) -> Result<Self> {
        Ok(Self { elements: lift(ring, images, control)?, grounds: Some(Grounds::FreshPrime) })
    }

    pub fn over_finite_field(elements: Vec<Polynomial>, is_probable: bool) -> Self {
        Self { elements, grounds: is_probable.then_some(Grounds::RandomRows) }
    }

    /// The elements, with the claim that `statement` makes of them. `bytes` is the size of the input
    /// that the statement keeps alive.
    pub fn claim<S: Statement>(
        self,
        ring: &Ring,
        bytes: usize,
        statement: impl FnOnce(Vec<Polynomial>) -> S,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let Some(grounds) = self.grounds else { return Ok(self.elements) };
        let elements = self.elements.clone();
        let (size, n, field) = (elements.len(), ring.arity(), ring.field());
        let subject = format!("a Gröbner basis of size {size} in {n} variables over {field}");
        let bytes = bytes + evidence_bytes(&elements);
        control.assume(Claim::stating(subject, grounds, bytes, statement(elements)))?;
        Ok(self.elements)
    }
}

/// A basis over QQ from its images modulo primes, or by `exact` where it has to be proven.
pub(crate) fn lift_basis(
    ring: &Ring,
    image: impl Fn(Modulus, &Control) -> Result<Option<Vec<Polynomial>>> + Sync,
    exact: impl Fn(&Control) -> Result<Vec<Polynomial>> + Send + Sync + 'static,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    if control.settings().certify {
        return exact(control);
    }
    let statement = |elements: Vec<Polynomial>| {
        move |control: &Control| Ok(Polynomial::have_same_terms(&exact(control)?, &elements))
    };
    Computed::lifted(ring, &image, control)?.claim(ring, 0, statement, control)
}
