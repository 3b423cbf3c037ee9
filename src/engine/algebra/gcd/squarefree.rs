//! The squarefree decomposition, in one variable after another (Yun, "On square-free
//! decomposition algorithms", 1976).
//!
//! A derivative sees an irreducible factor h of multiplicity e if e·h′ is not zero, and then tells
//! e modulo the characteristic. What is left has derivative zero, and goes on to another variable.
//! If it has no derivative but zero, it is a p-th power, since finite fields are perfect.

use super::pair::cofactors;
use crate::algebra::number::UBig;
use crate::algebra::{Column, Monomial, Polynomial};
use crate::control::{Arrange, Control, Result};
use std::collections::BTreeMap;

type Parts = Vec<(Polynomial, usize)>;

/// The variables that divide f, with their multiplicities, and what is left of f without them.
pub(crate) fn split_off_variables(f: &Polynomial) -> (Parts, Polynomial) {
    let mut least = vec![0; f.ring().arity()];
    f.support().into_iter().for_each(|v| least[v] = f.exponents_of(v).min().unwrap_or(0));
    let content = Monomial::new(0, least.into_iter());
    let variables = content.factors().map(|(v, e)| (f.ring().variable(v), e as usize));
    (variables.collect(), f.over_monomial(&content))
}

/// The parts of a polynomial over a field without parameters, by ascending multiplicity.
pub(super) fn parts(f: &Polynomial, control: &Control) -> Result<Parts> {
    let (variables, rest) = split_off_variables(f);
    let mut products = BTreeMap::new();
    for (part, multiplicity) in variables.into_iter().chain(coprime_parts(rest, control)?) {
        let product = match products.remove(&multiplicity) {
            Some(earlier) => part.free_product(&earlier, control)?,
            None => part,
        };
        products.insert(multiplicity, product);
    }
    Ok(products.into_iter().map(|(multiplicity, part)| (part, multiplicity)).collect())
}

fn is_constant(f: &Polynomial) -> bool {
    f.as_constant().is_some()
}

/// Parts that are monic, squarefree and pairwise coprime. Multiplicities may repeat.
fn coprime_parts(mut f: Polynomial, control: &Control) -> Result<Parts> {
    let field = f.field().clone();
    let mut variables = f.support();
    // A low degree makes for few steps.
    variables.arrange_by_key(|&v| f.degree_in(v));
    let mut parts = Vec::new();
    for v in variables {
        let derivative = f.derivative(v);
        if !derivative.is_zero() {
            let seen;
            (seen, f) = yun(&f, &derivative, v, control)?;
            parts = merged(parts, seen, control)?;
        }
    }
    if is_constant(&f) {
        return Ok(parts);
    }
    let p = u32::try_from(field.characteristic()).expect("it divides the degree");
    let roots = f.coefficients().iter().map(|c| field.inverse_frobenius(&c));
    let root = f.with_coefficients(f.ring(), Column::collect(&field, roots));
    let root = root.change_exponents(|exponents| exponents.iter_mut().for_each(|e| *e /= p));
    let of_power = coprime_parts(root, control)?.into_iter().map(|(g, e)| (g, e * p as usize));
    merged(parts, of_power.collect(), control)
}

/// The parts that one derivative sees, and what is left of f without them.
fn yun(
    f: &Polynomial,
    derivative: &Polynomial,
    variable: usize,
    control: &Control,
) -> Result<(Parts, Polynomial)> {
    // At step i, `open` is the product of the h with e ≥ i, and `sum` is Σ (e - i + 1) h′·open/h.
    let [repeated, mut open, mut sum] = cofactors(f, derivative, control)?;
    if is_constant(&repeated) {
        return Ok((vec![(f.monic(control)?, 1)], repeated));
    }
    let mut parts = Vec::new();
    let mut multiplicity = 0;
    while !is_constant(&open) {
        multiplicity += 1;
        let part;
        [part, open, sum] = cofactors(&open, &sum.sub(&open.derivative(variable)), control)?;
        parts.extend((!is_constant(&part)).then_some((part, multiplicity)));
    }
    // The leading monomials show when nothing is left, which saves forming the powers.
    let degree = |g: &Polynomial| u128::from(g.lm().total_degree());
    if parts.iter().map(|(g, e)| degree(g) * *e as u128).sum::<u128>() == degree(f) {
        return Ok((parts, f.ring().one()));
    }
    let mut rest = repeated;
    for (part, e) in parts.iter().filter(|(_, e)| *e > 1) {
        let power = part.pow(*e as u64 - 1, control)?;
        rest = rest.exact_quotient(&power, control)?.expect("the part has this multiplicity");
    }
    Ok((parts, rest))
}

/// The parts of a product, from those of its two factors. Only in characteristic p can a factor
/// that a derivative has seen be left over, with a multiplicity that p divides.
fn merged(mut earlier: Parts, later: Parts, control: &Control) -> Result<Parts> {
    let mut parts = Vec::new();
    for (mut g, e) in later {
        if g.field().is_finite() && (UBig::from(e) % g.field().characteristic()).is_zero() {
            for (other, multiplicity) in &mut earlier {
                let common;
                [common, g, *other] = cofactors(&g, other, control)?;
                parts.push((common, e + *multiplicity));
            }
        }
        parts.push((g, e));
    }
    parts.extend(earlier);
    parts.retain(|(g, _)| !is_constant(g));
    Ok(parts)
}
