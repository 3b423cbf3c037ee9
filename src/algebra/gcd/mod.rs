//! Greatest common divisors and squarefree parts, in any number of variables and over any field.

use super::{Monomial, Polynomial, Ring, Unfolding};
use crate::control::{Control, Result};

/// The monic greatest common divisor. That of 0 and 0 is 0.
pub(crate) fn gcd(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<Polynomial> {
    if f.is_zero() || g.is_zero() {
        return f.add(g).monic(control);
    }
    if let Some(unfolding) = Unfolding::of(f.ring()) {
        let common =
            gcd(&unfolding.cleared(f, control)?, &unfolding.cleared(g, control)?, control)?;
        return unfolding.fold(&common).monic(control);
    }
    let ring = f.ring();
    let (Some(&x), Some(_)) = (f.support().first(), g.support().first()) else {
        return Ok(ring.one());
    };
    let split = |f: &Polynomial| -> Result<_> {
        let content = gcd_of(ring, &f.coefficients_in(x)?, control)?;
        let part = if f.is_zero() { f.clone() } else { quotient(f, &content, control)? };
        Ok((content, part.monic(control)?))
    };
    let (f_content, mut f) = split(f)?;
    let (g_content, mut g) = split(g)?;
    while !g.is_zero() {
        while !f.is_zero() && f.degree_in(x) >= g.degree_in(x) {
            let [a, b] = [&f, &g].map(|h| h.coefficients_in(x).map(|mut all| all.pop().unwrap()));
            let shift = Monomial::power(ring.arity(), x, f.degree_in(x) - g.degree_in(x));
            f = f.mul(&b?, control)?.sub(&g.mul(&a?, control)?.shift(&shift)?);
        }
        (f, g) = (g, split(&f)?.1);
    }
    gcd(&f_content, &g_content, control)?.mul(&f, control)
}

fn quotient(f: &Polynomial, divisor: &Polynomial, control: &Control) -> Result<Polynomial> {
    Ok(f.exact_quotient(divisor, control)?.expect("it is a divisor"))
}

/// The gcd, f / gcd and g / gcd, of polynomials that are not both zero.
pub(crate) fn cofactors(
    f: &Polynomial,
    g: &Polynomial,
    control: &Control,
) -> Result<[Polynomial; 3]> {
    let common = gcd(f, g, control)?;
    let rests = [quotient(f, &common, control)?, quotient(g, &common, control)?];
    let [f, g] = rests;
    Ok([common, f, g])
}

/// The monic greatest common divisor of a list.
pub(crate) fn gcd_of(ring: &Ring, list: &[Polynomial], control: &Control) -> Result<Polynomial> {
    list.iter().try_fold(ring.zero(), |common, f| gcd(&common, f, control))
}

/// The monic least common multiple.
pub(crate) fn lcm(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<Polynomial> {
    if f.is_zero() || g.is_zero() {
        return Ok(f.ring().zero());
    }
    let [_, _, rest] = cofactors(f, g, control)?;
    f.mul(&rest, control)?.monic(control)
}

/// Monic, squarefree and pairwise coprime gᵢ, with f = c ∏ gᵢ^eᵢ.
pub(crate) fn squarefree_parts(
    f: &Polynomial,
    control: &Control,
) -> Result<Vec<(Polynomial, usize)>> {
    if let Some(unfolding) = Unfolding::of(f.ring()) {
        let parts = squarefree_parts(&unfolding.cleared(f, control)?, control)?;
        return unfolding.fold_factors(parts, control);
    }
    let mut parts = Vec::new();
    if f.as_constant().is_some() {
        return Ok(parts);
    }
    let all: Vec<_> = f.support().into_iter().map(|v| f.derivative(v)).chain([f.clone()]).collect();
    let mut repeated = gcd_of(f.ring(), &all, control)?;
    let mut at_least = quotient(&f.monic(control)?, &repeated, control)?;
    let mut multiplicity = 1;
    while at_least.as_constant().is_none() {
        let [more, exactly, rest] = cofactors(&at_least, &repeated, control)?;
        parts.extend(exactly.as_constant().is_none().then_some((exactly, multiplicity)));
        (at_least, repeated) = (more, rest);
        multiplicity += 1;
    }
    if repeated.as_constant().is_none() {
        // What is left has no derivative but zero, so it is a p-th power.
        let field = f.field();
        let p = u32::try_from(field.characteristic()).expect("it divides the degree");
        let roots = repeated.coefficients().iter().map(|c| field.inverse_frobenius(&c));
        let root = repeated.with_coefficients(f.ring(), super::Column::collect(field, roots));
        let root = root.map_exponents(f.ring(), |exponents, position| {
            exponents.iter_mut().for_each(|e| *e /= p);
            position
        });
        let inner = squarefree_parts(&root, control)?;
        parts.extend(inner.into_iter().map(|(g, e)| (g, e * p as usize)));
    }
    Ok(parts)
}
