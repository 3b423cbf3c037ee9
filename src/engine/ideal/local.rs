//! An ideal near a point: its tangent cone, its multiplicity, and Milnor's number.
//!
//! See Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", chapter 9, section 7.

use super::Submodule;
use super::cone::{self, Detail};
use crate::algebra::number::IBig;
use crate::algebra::{Coefficients, OrderSpec, Polynomial, Ring, Scalar};
use crate::control::{Control, Error, Result, TryVec};
use crate::groebner::{System, without_multiples};

/// The polynomials in `ring`, with each variable x replaced by x + its coordinate.
fn translated(
    list: &[Polynomial],
    ring: &Ring,
    point: &[Scalar],
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let image = |(x, a): (Polynomial, &Scalar)| x.add(&ring.constant(a.clone()));
    let images = Vec::from_iter(ring.variables().into_iter().zip(point).map(image));
    list.iter().map(|f| f.substitute(ring, &images, control)).try_vec()
}

impl Submodule {
    /// The tangent cone in coordinates that have the point as their origin, with all degrees 1.
    fn cone(&self, point: &[Scalar], detail: Detail, control: &Control) -> Result<Self> {
        let names = self.ring.names().to_vec();
        let ring = Ring::new(self.ring.field().clone(), names, None, &OrderSpec::GREVLEX)?;
        let generators = translated(&self.generators_in_cover(), &ring, point, control)?;
        let needed = without_multiples(&System::ideal(&ring, &generators), control)?;
        cone::at_origin(&ring, &needed.generators, detail, control)
    }

    /// The cone with its vertex at the point, in the polynomial ring. At a point outside the
    /// variety it is empty.
    pub fn tangent_cone(&self, point: &[Scalar], control: &Control) -> Result<Self> {
        let cone = self.cone(point, Detail::Equations, control)?;
        let back = Vec::from_iter(point.iter().map(|a| self.ring.field().neg(a)));
        let cover = self.ring.cover();
        let generators = translated(&cone.any_basis(control)?.in_cover, &cover, &back, control)?;
        Ok(Self::ideal(&cover, generators))
    }

    /// The multiplicity of the local ring, which is the degree of the tangent cone.
    pub fn multiplicity(&self, point: &[Scalar], control: &Control) -> Result<IBig> {
        self.cone(point, Detail::HilbertSeries, control)?.degree(control)
    }
}

/// The length of the local ring at the point, modulo the partial derivatives.
pub fn milnor_number(f: &Polynomial, point: &[Scalar], control: &Control) -> Result<IBig> {
    let ring = f.ring();
    if ring.is_quotient() {
        return Err(Error::invalid("a Milnor number needs a polynomial ring, not a quotient")
            .with_hint("multiplicity(I) gives the length of any local ring of dimension zero"));
    }
    let partials = Vec::from_iter((0..ring.arity()).map(|v| f.derivative(v)));
    let cone = Submodule::ideal(ring, partials).cone(point, Detail::HilbertSeries, control)?;
    match cone.dimension(control)? {
        ..=0 => cone.degree(control),
        dimension => Err(Error::invalid(format!(
            "the Milnor number is infinite: the critical points have dimension {dimension} at this point"
        ))
        .with_hint("every variable of the ring counts, also one that does not occur")),
    }
}
