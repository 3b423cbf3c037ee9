//! A rational univariate representation modulo a prime.

use super::quotient::Quotient;
use super::shape::{Coordinates, coordinates};
use crate::algebra::univariate::Univariate;
use crate::algebra::{Coefficients, Modulus, Monomial, Polynomial, Ring};
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, Narrow};

/// A list of polynomials in T, over a prime below 2^32 that exceeds the degree:
/// - the minimal polynomial f of `element`;
/// - for each variable, the g of lower degree with f'·variable = g at the element;
/// - for each variable, its characteristic polynomial.
///
/// There is no list if the element does not generate the quotient, and with probability about
/// degree / p even if it does.
pub(in crate::groebner) fn parametrize(
    p: Modulus,
    basis: &[Polynomial],
    standard: &[Monomial],
    element: &Polynomial,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    let field = &Narrow::new(p);
    let mut quotient = Quotient::new(field, basis, standard);
    let Some(Coordinates { minimal: f, variables }) = coordinates(&mut quotient, element, control)?
    else {
        return Ok(None);
    };
    let ring = Univariate::new(field, control);
    let derivative = ring.derivative(&f);
    let traces = power_sums(field, &f);
    let mut list = vec![f.clone()];
    for x in &variables {
        list.push(ring.mul_mod(x, &derivative, &f)?);
    }
    for x in &variables {
        list.push(characteristic_polynomial(&ring, x, &f, &traces)?);
    }
    let in_t = Ring::univariate(quotient.ring.field().clone(), "T");
    let polynomial =
        |g: &Vec<i32>| Polynomial::from_dense(&in_t, 0, g.iter().map(|c| field.scalar(c)));
    Ok(Some(list.iter().map(polynomial).collect()))
}

/// The sums of the k-th powers of the roots of the monic f, for k below twice its degree.
fn power_sums<K: Coefficients>(field: &K, f: &[K::Element]) -> Vec<K::Element> {
    let degree = f.len() - 1;
    let mut sums = vec![field.integer(degree as i64)];
    for k in 1..2 * degree {
        let known = field.dot(
            &f[(degree + 1).saturating_sub(k)..degree],
            &sums[k.saturating_sub(degree).max(1)..],
        );
        let own = degree
            .checked_sub(k)
            .map_or(field.zero(), |i| field.mul(&field.integer(k as i64), &f[i]));
        sums.push(field.neg(&field.add(&known, &own)));
    }
    sums
}

/// The characteristic polynomial of `x` in K[T]/(f), by Newton's identities.
///
/// The traces of the powers of `x` come from baby steps and giant steps, since the trace of a
/// product is a Hankel form in the power sums of f.
fn characteristic_polynomial<K: Coefficients>(
    ring: &Univariate<K>,
    x: &[K::Element],
    f: &[K::Element],
    sums: &[K::Element],
) -> Result<Vec<K::Element>> {
    let field = ring.over;
    let degree = f.len() - 1;
    let mut babies = vec![x.to_vec()];
    for i in 0..degree.isqrt() {
        babies.push(ring.mul_mod(&babies[i], x, f)?);
    }
    let mut traces = Vec::new();
    let mut giant = vec![field.one()];
    while traces.len() < degree {
        let form: Vec<_> = (0..degree).map(|i| field.dot(&giant, &sums[i..])).collect();
        traces.extend(babies.iter().map(|baby| field.dot(baby, &form)));
        giant = ring.mul_mod(&giant, &babies[babies.len() - 1], f)?;
    }
    let mut monic = vec![field.one(); degree + 1];
    for k in 1..=degree {
        monic[degree - k] =
            field.div(&field.dot(&monic[degree - k + 1..], &traces), &field.integer(-(k as i64)));
    }
    Ok(monic)
}
