//! Derivatives of rational functions, and their images in other rings.

use super::{Polynomial, RationalFunction, Ring, Unfolding};
use crate::control::{Control, Result};

impl Polynomial {
    /// The element of `ring` whose variables and parameters have the names of these variables.
    pub fn folded(&self, ring: &Ring, control: &Control) -> Result<Self> {
        let Some(unfolding) = Unfolding::of(ring) else { return self.moved(ring, control) };
        unfolding.fold(&self.moved(unfolding.ring(), control)?).moved(ring, control)
    }

    /// A multiple by a unit, with the parameters as variables.
    pub fn without_parameters(&self, control: &Control) -> Result<Self> {
        let Some(unfolding) = Unfolding::of(self.ring()) else { return Ok(self.clone()) };
        unfolding.cleared(self, control)
    }

    /// A multiple by a unit, in a ring that may have other names as its parameters.
    pub fn associate_in(&self, ring: &Ring, control: &Control) -> Result<Self> {
        self.without_parameters(control)?.folded(ring, control)
    }
}

impl RationalFunction {
    /// With g = gcd(d, d'), the derivative of n/d is (n'·d/g - n·d'/g) / (d·d/g).
    pub fn derivative(&self, variable: usize, control: &Control) -> Result<Self> {
        let (n, d) = (self.numerator(), self.denominator());
        let [_, rest, slope] = super::gcd::cofactors(d, &d.derivative(variable), control)?;
        let top = n.derivative(variable).mul(&rest, control)?.sub(&n.mul(&slope, control)?);
        Self::new(&top, &d.mul(&rest, control)?, control)
    }

    /// The same function, with the parameters of its field as further variables.
    pub fn unfolded(&self, control: &Control) -> Result<Self> {
        let Some(unfolding) = Unfolding::of(self.ring()) else { return Ok(self.clone()) };
        let part = |f: &Polynomial| {
            let (cleared, multiplier) = unfolding.unfold(f, control)?;
            Self::from_coprime(&cleared, &multiplier.moved(unfolding.ring(), control)?, control)
        };
        let [above, below] = [part(self.numerator())?, part(self.denominator())?];
        // The two numerators can share a factor only in the parameters.
        above.mul(&below.inverse(control)?, control)
    }

    /// A numerator and a denominator without fractions in their coefficients. They have an image
    /// modulo a prime, or at values of the parameters, whenever the function has one.
    pub fn integral_parts(&self, control: &Control) -> Result<[Polynomial; 2]> {
        let [above, below] = self.unfolded(control)?.displayed_parts();
        Ok([above.folded(self.ring(), control)?, below.folded(self.ring(), control)?])
    }
}
