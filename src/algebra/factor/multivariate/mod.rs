//! Factoring polynomials in any number of variables.
//!
//! | file | step |
//! |---|---|
//! | this one, `monomial_map` | multiple factors, contents, and changes of variables that lower the degrees |
//! | `polygon` | sparse polynomials that are irreducible by their exponents alone |
//! | `finite`, `modular`, `places` | from the given field to large finite fields, and back |
//! | `frame` | the factors at a point, and why the result is certain |
//! | `sparse` | from two variables to many, by interpolation |
//! | `bivariate`, `hensel`, `recombination` | from one variable to two, by lifting |

mod arithmetic;
mod bivariate;
mod finite;
mod frame;
mod hensel;
mod modular;
mod monomial_map;
mod places;
mod polygon;
mod recombination;
mod sparse;
mod terms;
#[cfg(test)]
mod tests;

use crate::algebra::gcd::{cofactors, gcd_of, squarefree_parts};
use crate::algebra::number::gcd_u64;
use crate::algebra::{Coefficients, Polynomial, Unfolding};
use crate::control::{Control, Result};
use frame::Frame;
use monomial_map::MonomialMap;

/// The monic irreducible factors with their multiplicities, in no particular order.
pub(crate) fn factor(f: &Polynomial, control: &Control) -> Result<Vec<(Polynomial, usize)>> {
    if let Some(unfolding) = Unfolding::of(f.ring()) {
        return unfolding.fold_factors(factor(&unfolding.cleared(f, control)?, control)?, control);
    }
    let ring = f.ring();
    let lowest: Vec<u32> =
        (0..ring.arity()).map(|v| f.exponents_of(v).min().unwrap_or(0)).collect();
    let powers = lowest.iter().enumerate().filter(|&(_, &e)| e > 0);
    let mut factors: Vec<_> = powers.map(|(v, &e)| (ring.variable(v), e as usize)).collect();
    let rest = f.map_exponents(&ring.cover(), |exponents, position| {
        exponents.iter_mut().zip(&lowest).for_each(|(e, lowest)| *e -= lowest);
        position
    });
    factors.extend(without_variables(&rest, control)?);
    factors.into_iter().map(|(g, e)| Ok((g.monic(control)?.reordered(ring), e))).collect()
}

/// The factors of a polynomial that no variable divides.
fn without_variables(f: &Polynomial, control: &Control) -> Result<Vec<(Polynomial, usize)>> {
    match f.support()[..] {
        [] => return Ok(Vec::new()),
        [x] => {
            let factors = super::factor(f.field(), &f.to_dense()?, control)?.into_iter();
            return Ok(factors.map(|(g, e)| (Polynomial::from_dense(f.ring(), x, g), e)).collect());
        }
        _ => {}
    }
    if let Some((map, image)) = MonomialMap::lowering(f, control)? {
        let factors = without_variables(&image, control)?;
        return Ok(factors.into_iter().map(|(g, e)| (map.undo(&g), e)).collect());
    }
    let mut factors = Vec::new();
    // The two parts have no factor in common, since only one of them has factors with the variable.
    if let Some(parts) = content_and_primitive_part(f, control)? {
        for part in parts {
            factors.extend(without_variables(&part, control)?);
        }
        return Ok(factors);
    }
    // Now each factor involves each variable. A dense polynomial has a polygon with summands.
    let (degree, x) = f.support().into_iter().map(|v| (f.degree_in(v), v)).min().unwrap_or((1, 0));
    if degree == 1
        || f.len() < (degree as usize).saturating_pow(2)
            && polygon::shows_irreducible(f, x, control)?
    {
        return Ok(vec![(f.clone(), 1)]);
    }
    let mut parts = squarefree_parts(f, control)?;
    if let [(_, 1)] = parts[..] {
        parts = coarse_factors(f, control)?.into_iter().map(|g| (g, 1)).collect();
    }
    if let [(_, 1)] = parts[..] {
        return Ok(by_lifting(f, control)?.into_iter().map(|g| (g, 1)).collect());
    }
    for (part, multiplicity) in parts {
        let own = without_variables(&part, control)?;
        factors.extend(own.into_iter().map(|(g, e)| (g, e * multiplicity)));
    }
    Ok(factors)
}

/// Those for a variable in which `f` is not primitive, if there is one.
fn content_and_primitive_part(
    f: &Polynomial,
    control: &Control,
) -> Result<Option<[Polynomial; 2]>> {
    for v in f.support() {
        let mut coefficients = f.coefficients_in(v)?;
        coefficients.retain(|c| !c.is_zero());
        coefficients.sort_by_key(Polynomial::len);
        // No variable divides the content, so it cannot divide a single term.
        if coefficients[0].len() == 1 {
            continue;
        }
        let content = gcd_of(f.ring(), &coefficients, control)?;
        if content.as_constant().is_none() {
            let part = f.exact_quotient(&content, control)?.expect("it divides each coefficient");
            return Ok(Some([content, part]));
        }
    }
    Ok(None)
}

/// The variable of least degree whose derivative is not zero. A squarefree polynomial over a
/// perfect field has one.
fn main_variable(f: &Polynomial) -> usize {
    let counts = |e: u32| !f.field().integer(e.into()).is_zero();
    let candidates = f.support().into_iter().filter(|&v| f.exponents_of(v).any(counts));
    candidates.min_by_key(|&v| f.degree_in(v)).expect("it is no p-th power")
}

/// Factors of a squarefree polynomial that are cheap to find. If there is only one, it is separable
/// in the main variable.
fn coarse_factors(f: &Polynomial, control: &Control) -> Result<Vec<Polynomial>> {
    let x = main_variable(f);
    if f.field().is_finite() && *f.field().characteristic() < f.degree_in(x).into() {
        let [inseparable, separable, _] = cofactors(f, &f.derivative(x), control)?;
        if inseparable.as_constant().is_none() {
            return Ok(vec![inseparable, separable]);
        }
    }
    // A polynomial in powers of the variables is first factored as a polynomial in those.
    let step = |v| f.exponents_of(v).fold(0, |step, e| gcd_u64(step, e.into())).max(1) as u32;
    let steps: Vec<u32> = (0..f.ring().arity()).map(step).collect();
    if steps.iter().all(|&step| step == 1) {
        return Ok(vec![f.clone()]);
    }
    let stretched = |g: &Polynomial, change: fn(u32, u32) -> u32| {
        g.map_exponents(g.ring(), |exponents, position| {
            exponents.iter_mut().zip(&steps).for_each(|(e, &step)| *e = change(*e, step));
            position
        })
    };
    let factors = without_variables(&stretched(f, |e, step| e / step), control)?;
    Ok(factors.iter().map(|(g, _)| stretched(g, |e, step| e * step)).collect())
}

/// The irreducible factors of a polynomial that is primitive and separable in the main variable.
fn by_lifting(f: &Polynomial, control: &Control) -> Result<Vec<Polynomial>> {
    let frame = Frame::new(f, main_variable(f), control)?;
    let attempt = if f.field().is_finite() { finite::attempt } else { modular::attempt };
    let mut failures = 0;
    loop {
        if let Some(factors) = attempt(&frame, failures)? {
            return Ok(factors);
        }
        failures += 1;
    }
}
