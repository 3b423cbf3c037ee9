//! Factoring polynomials in any number of variables.
//!
//! | file | step |
//! |---|---|
//! | this one | contents, multiple factors, inseparable factors |
//! | `monomial_map`, `powers` | changes of variables that lower the degrees |
//! | `polygon` | sparse polynomials that are irreducible by their exponents alone |
//! | `finite`, `modular` | from the given field to large finite fields, and back |
//! | `factoring` | the factors at a point, and why the result is certain |
//! | `sparse` | from two variables to many, by interpolation |
//! | `bivariate`, `hensel`, `recombination` | from one variable to two, by lifting |

mod bivariate;
mod factoring;
mod finite;
mod hensel;
mod modular;
mod monomial_map;
mod polygon;
mod powers;
mod recombination;
mod sparse;
mod terms;
#[cfg(test)]
mod tests;

use crate::algebra::gcd::{cofactors, gcd, split_off_variables, squarefree_parts};
use crate::algebra::{Coefficients, Polynomial, Unfolding};
use crate::control::{Control, Result};
use factoring::Factoring;
use monomial_map::MonomialMap;
use powers::Finding;
use rustc_hash::FxHashMap;

/// Irreducible polynomials with their multiplicities.
type Factors = Vec<(Polynomial, usize)>;

/// The monic irreducible factors with their multiplicities, in no particular order.
pub fn factor(f: &Polynomial, control: &Control) -> Result<Factors> {
    if let Some(unfolding) = Unfolding::of(f.ring()) {
        return unfolding.fold_factors(factor(&unfolding.cleared(f, control)?, control)?, control);
    }
    let ring = f.ring();
    let (mut factors, rest) = split_off_variables(f);
    factors.extend(without_variables(&rest.reordered(&ring.cover()), control)?);
    factors.into_iter().map(|(g, e)| Ok((g.monic(control)?.reordered(ring), e))).collect()
}

/// The factors of a polynomial that no variable divides.
fn without_variables(f: &Polynomial, control: &Control) -> Result<Factors> {
    match f.support()[..] {
        [] => return Ok(Vec::new()),
        [x] => {
            let factors = super::factor(f.field(), &f.to_dense()?, control)?.into_iter();
            return Ok(factors.map(|(g, e)| (Polynomial::from_dense(f.ring(), x, g), e)).collect());
        }
        _ => {}
    }
    let once_each = |parts: Vec<Polynomial>| parts.into_iter().map(|g| (g, 1)).collect();
    if let Some((map, image)) = MonomialMap::lowering(f, control)? {
        let factors = without_variables(&image, control)?;
        return Ok(factors.into_iter().map(|(g, e)| (map.undo(&g), e)).collect());
    }
    if let Some(parts) = split_off_content(f, control)? {
        return of_coprime_parts(once_each(parts.into()), control);
    }
    // Now each factor involves each variable.
    if is_plainly_irreducible(f, control)? {
        return Ok(vec![(f.clone(), 1)]);
    }
    let parts = squarefree_parts(f, control)?;
    if !matches!(parts[..], [(_, 1)]) {
        return of_coprime_parts(parts, control);
    }
    let x = main_variable(f);
    if let Some(parts) = inseparable_and_separable_part(f, x, control)? {
        return of_coprime_parts(once_each(parts.into()), control);
    }
    match powers::examine(f, |g| without_variables(g, control))? {
        Finding::Irreducible => Ok(vec![(f.clone(), 1)]),
        Finding::Factors(parts) => of_coprime_parts(once_each(parts), control),
        Finding::Nothing => Ok(once_each(by_lifting(f, x, control)?)),
    }
}

/// The factors of a product of powers of coprime polynomials.
fn of_coprime_parts(parts: Factors, control: &Control) -> Result<Factors> {
    let mut factors = Vec::new();
    for (part, multiplicity) in parts {
        let found = without_variables(&part, control)?;
        factors.extend(found.into_iter().map(|(g, e)| (g, e * multiplicity)));
    }
    Ok(factors)
}

/// Whether the exponents show it, for a polynomial whose factors all involve all its variables.
fn is_plainly_irreducible(f: &Polynomial, control: &Control) -> Result<bool> {
    let degrees = f.support().into_iter().map(|v| (f.degree_in(v) as usize, v));
    let Some((degree, x)) = degrees.min() else { return Ok(false) };
    // The polygons of a dense polynomial have summands.
    let is_sparse = f.len() < degree.saturating_pow(2);
    Ok(degree == 1 || is_sparse && polygon::shows_irreducible(f, x, control)?)
}

/// The content and the primitive part for a variable in which `f` is not primitive, if there is one.
fn split_off_content(f: &Polynomial, control: &Control) -> Result<Option<[Polynomial; 2]>> {
    for v in f.support() {
        let content = content(f, v, control)?;
        if content.as_constant().is_none() {
            let part = f.exact_quotient(&content, control)?.expect("it divides each coefficient");
            return Ok(Some([content, part]));
        }
    }
    Ok(None)
}

/// The content in `v` of a polynomial that no variable divides. The shortest coefficients mostly
/// show that it is 1, so the others are not formed.
fn content(f: &Polynomial, v: usize, control: &Control) -> Result<Polynomial> {
    let mut places: FxHashMap<u32, Vec<usize>> = FxHashMap::default();
    f.exponents_of(v).enumerate().for_each(|(i, e)| places.entry(e).or_default().push(i));
    let mut groups: Vec<_> = places.into_values().collect();
    groups.sort_by_key(|group| (group.len(), group[0]));
    let mut common = f.ring().zero();
    for group in groups {
        common = gcd(&common, &f.select(group.into_iter()), control)?;
        if common.len() == 1 {
            return Ok(f.ring().one());
        }
    }
    Ok(common)
}

/// The variable of least degree whose derivative is not zero. A squarefree polynomial over a
/// perfect field has one.
fn main_variable(f: &Polynomial) -> usize {
    let counts = |e: u32| !f.field().integer(e.into()).is_zero();
    let candidates = f.support().into_iter().filter(|&v| f.exponents_of(v).any(counts));
    candidates.min_by_key(|&v| f.degree_in(v)).expect("it is no p-th power")
}

/// The products of the factors of a squarefree polynomial whose derivatives by `x` are zero, and of
/// the others, if there are both kinds.
fn inseparable_and_separable_part(
    f: &Polynomial,
    x: usize,
    control: &Control,
) -> Result<Option<[Polynomial; 2]>> {
    if !f.field().is_finite() || *f.field().characteristic() >= f.degree_in(x).into() {
        return Ok(None);
    }
    let [inseparable, separable, _] = cofactors(f, &f.derivative(x), control)?;
    Ok(inseparable.as_constant().is_none().then_some([inseparable, separable]))
}

/// The irreducible factors of a polynomial that is primitive and separable in `x`.
fn by_lifting(f: &Polynomial, x: usize, control: &Control) -> Result<Vec<Polynomial>> {
    let factoring = Factoring::new(f, x, control)?;
    let attempt = if f.field().is_finite() { finite::attempt } else { modular::attempt };
    let mut failures = 0;
    loop {
        if let Some(factors) = attempt(&factoring, failures)? {
            return Ok(factors);
        }
        failures += 1;
    }
}
