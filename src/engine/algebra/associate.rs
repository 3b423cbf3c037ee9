//! The multiple of a polynomial by a unit that people would write.

use super::{Polynomial, Unfolding};
use crate::control::{Control, Result};

impl Polynomial {
    /// The associate without denominators. Over QQ its coefficients are coprime integers and the
    /// first is positive; over K(a) they are coprime polynomials in a. Otherwise it is monic.
    pub fn integral_associate(&self, control: &Control) -> Result<Self> {
        if let Some(unfolding) = Unfolding::of(self.ring()) {
            let primitive = unfolding.primitive(self, control)?;
            return Ok(unfolding.fold(&primitive.integral_associate(control)?));
        }
        let monic = self.monic(control)?;
        let field = self.field();
        let cleared =
            monic.coefficients().integers(field).filter(|_| field.reduces_modulo_primes());
        let Some((_, denominator)) = cleared else { return Ok(monic) };
        monic.scale(&field.long_integer(&denominator.into()), control)
    }
}
