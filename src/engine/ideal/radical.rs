//! The radical of an ideal of dimension zero.
//!
//! By Seidenberg's lemma an ideal is radical if it holds a separable polynomial in each variable.
//! Over a perfect field, the squarefree parts of the minimal polynomials are such. Over GF(p)(a) they
//! may not be: x^p - a and y^p - a are irreducible, yet (x - y)^p is their difference. Then the
//! radical is taken over the field of the p-th roots of the parameters, and contracted (Kemper,
//! "The calculation of radical ideals in positive characteristic", 2002).
//!
//! Each squarefree part enters as its normal form, and makes the quotient smaller for the next
//! variable. Over QQ a large quotient is treated modulo primes, and only the radical is lifted.

use super::{Basis, Elimination, Submodule};
use crate::algebra::gcd::{gcd, squarefree_part};
use crate::algebra::{Modulus, Monomial, Polynomial, Unfolding};
use crate::control::{Control, Result, TryVec};
use crate::groebner::{PRIME_BITS, System, lift_basis, monomials};

/// Up to this dimension of a quotient over QQ, its radical is found with fractions.
const SMALL_QUOTIENT: usize = 16;

impl Submodule {
    /// The ideal of the squarefree parts of the generators, which has the same radical. It is this
    /// one, with its bases, if they are squarefree.
    pub(crate) fn with_squarefree_generators(&self, control: &Control) -> Result<Self> {
        let (mut generators, mut is_same) = (self.generators.to_vec(), true);
        // An exponent of the lead is at least 2 if the square of a polynomial divides f.
        let may_have_square = |f: &Polynomial| !f.is_zero() && f.lm().factors().any(|(_, e)| e > 1);
        for f in generators.iter_mut().filter(|f| may_have_square(f)) {
            let part = squarefree_part(f, control)?;
            if part.lm() != f.lm() {
                (*f, is_same) = (part, false);
            }
        }
        Ok(if is_same { self.clone() } else { self.sibling(generators) })
    }

    pub fn radical_in_dimension_zero(&self, control: &Control) -> Result<Self> {
        let is_lifted =
            self.ring.field().reduces_modulo_primes() && self.colength(control)? > SMALL_QUOTIENT;
        let radical = match is_lifted {
            true => self.lifted_radical(control)?,
            false => self.radical_by_variables(control)?,
        };
        radical.basis(&self.ring.grevlex(), control)?.module(control)
    }

    /// The last variable goes first, since its matrix is the sparsest in grevlex. If it generates
    /// the quotient, the others need no look.
    fn radical_by_variables(&self, control: &Control) -> Result<Self> {
        let (mut ideal, mut is_separable) = (self.clone(), true);
        for v in (0..self.ring.arity()).rev() {
            let x = self.ring.variable(v);
            // Such a variable is a polynomial in the others.
            if ideal.any_basis(control)?.in_cover.iter().any(|g| g.lm().divides(x.lm())) {
                continue;
            }
            let minimal = ideal.minimal_polynomial_from_basis(&x, control)?;
            let part = squarefree_part(&minimal, control)?;
            is_separable = is_separable && is_separable_polynomial(&part, control)?;
            if part.degree() < minimal.degree() {
                ideal = ideal.cut_by(&part, &x, control)?;
            }
            if part.degree() == Some(ideal.colength(control)? as u64) {
                return Ok(ideal);
            }
        }
        if is_separable { Ok(ideal) } else { ideal.radical_by_roots(control) }
    }

    /// If the image of the basis is radical modulo one prime, then the discriminant of the trace
    /// form is not zero, which proves the ideal radical.
    fn lifted_radical(&self, control: &Control) -> Result<Self> {
        let order = self.ring.grevlex();
        let basis = self.basis(&order, control)?;
        let system = System::ideal(&basis.ordered, &basis.in_cover);
        let image = |p: Modulus, control: &Control| {
            let Some(System { ring, generators, .. }) = system.modulo(p) else { return Ok(None) };
            // The claims about one image are covered by that about the lifted basis.
            let radical = control.apart(|control| {
                let known = Basis::new(&Self::ideal(&ring, []), &order, generators, control)?;
                known.module(control)?.radical_by_variables(control)?.basis(&order, control)
            });
            Ok(Some(radical?.peek().in_cover.to_vec()))
        };
        let p = system.modulo_random_prime(PRIME_BITS, &mut control.random()).0;
        if image(p, control)?.is_some_and(|image| monomials::leads(&image) == basis.leads()) {
            return Ok(self.clone());
        }
        let (ideal, graded) = (self.clone(), order.clone());
        let exact = move |control: &Control| {
            Ok(ideal.radical_by_variables(control)?.basis(&graded, control)?.in_cover.to_vec())
        };
        let elements = lift_basis(&basis.ordered, image, exact, control)?;
        Basis::new(self, &order, elements, control)?.module(control)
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
