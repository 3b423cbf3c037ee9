//! The radical of an ideal of dimension zero.
//!
//! By Seidenberg's lemma an ideal is radical if it holds a separable polynomial in each variable.
//! Over a perfect field, the squarefree parts of the minimal polynomials are such. Over GF(p)(a) they
//! may not be: x^p - a and y^p - a are irreducible, yet (x - y)^p is their difference. Then the
//! radical is taken over the field of the p-th roots of the parameters, and contracted (Kemper,
//! "The calculation of radical ideals in positive characteristic", 2002).

use super::{Elimination, Submodule};
use crate::algebra::gcd::{gcd, squarefree_part};
use crate::algebra::{Monomial, Polynomial, Unfolding};
use crate::control::{Control, Result, TryVec};

impl Submodule {
    pub fn radical_in_dimension_zero(&self, control: &Control) -> Result<Self> {
        let mut generators = self.generators.to_vec();
        let mut is_separable = true;
        for (v, x) in self.ring.variables().iter().enumerate() {
            let minimal = self.minimal_polynomial(x, control)?;
            let product = squarefree_part(&minimal, control)?;
            is_separable = is_separable && is_separable_polynomial(&product, control)?;
            if product.degree() < minimal.degree() {
                let reduced = Polynomial::from_dense(&self.ring, v, product.to_dense()?);
                generators.push(reduced.normalized(control)?);
            }
        }
        let is_same = generators.len() == self.generators.len();
        let reduced = if is_same { self.clone() } else { self.sibling(generators) };
        let radical = if is_separable { reduced } else { reduced.radical_by_roots(control)? };
        radical.basis(&self.ring.grevlex(), control)?.module(control)
    }

    /// Each parameter a becomes t^p, where t is written as a again. For the way back the t are
    /// variables with t^p = a, and are eliminated.
    fn radical_by_roots(&self, control: &Control) -> Result<Self> {
        let cover = &self.ring.cover();
        let field = cover.field();
        let unfolding = Unfolding::of(cover).expect("a field without parameters is perfect");
        let p = u64::try_from(field.characteristic()).expect("it divides a degree");
        let arity = cover.arity();
        let inflated = |f: &Polynomial| {
            let variables = unfolding.ring().variables().into_iter().enumerate();
            let images = variables.map(|(v, x)| x.pow(if v < arity { 1 } else { p }, control));
            let images: Vec<_> = images.try_vec()?;
            let image =
                unfolding.cleared(f, control)?.substitute(unfolding.ring(), &images, control)?;
            Ok(unfolding.fold(&image))
        };
        let above: Vec<_> = self.generators_in_cover().iter().map(inflated).try_vec()?;
        let above = Self::ideal(cover, above).radical_in_dimension_zero(control)?;

        let names = unfolding.parameters().names();
        let ring = cover.extended(names.iter().map(|name| (name.clone(), 1)))?;
        let mut generators = Vec::new();
        for f in above.generators() {
            let f = unfolding.cleared(f, control)?;
            generators.push(f.substitute(&ring, &ring.variables(), control)?);
        }
        for (v, name) in (arity..).zip(names) {
            let power = ring.monomial(Monomial::power(ring.arity(), v, 1).pow(p)?);
            let parameter = field.symbol(name).expect("it is a parameter");
            generators.push(power.sub(&ring.constant(parameter)));
        }
        let module = Self::ideal(&ring, generators);
        let survivors = Elimination { module, variables: (arity..ring.arity()).collect() }
            .survivors(control)?;
        let contracted = survivors.iter().map(|g| g.resized(&self.ring).normalized(control));
        Ok(self.sibling(contracted.try_vec()?))
    }
}

/// Whether a squarefree polynomial in one variable stays so over every larger field.
fn is_separable_polynomial(f: &Polynomial, control: &Control) -> Result<bool> {
    let field = f.field();
    let is_perfect = field.is_finite() || field.characteristic().is_zero();
    Ok(is_perfect || gcd(f, &f.derivative(0), control)?.as_constant().is_some())
}
