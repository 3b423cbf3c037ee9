//! Finding an element of an ideal that factors. If f·g lies in I, then V(I) = V(I, f) ∪ V(I, g).

use crate::algebra::Polynomial;
use crate::algebra::factor::multivariate;
use crate::control::{Arrange, Control, Result};
use rustc_hash::FxHashMap;

pub(super) type Factors = Vec<(Polynomial, usize)>;

/// An element with more terms is tried only if it is among the few shortest.
const SHORT: usize = 40;
/// How many are few. Generators factor far more often than the elements of a basis do.
pub(super) const FEW_OF_A_BASIS: usize = 6;
pub(super) const FEW_GENERATORS: usize = 24;

/// Remembers factorisations, since neighbouring branches share most of their elements.
#[derive(Default)]
pub(super) struct Factoriser {
    by_monomials: FxHashMap<Vec<u64>, Vec<(Polynomial, Factors)>>,
}

/// What the factors of some elements allow.
pub(super) enum Finding {
    /// Elements with just one factor that may vanish, and those factors.
    Roots(Vec<Factors>, Vec<Polynomial>),
    /// An element with no factor that may vanish, or with several.
    Product(Factors),
}

/// The distinct factors that are not excluded.
pub(super) fn allowed(factors: &Factors, excluded: &[Polynomial]) -> Vec<Polynomial> {
    factors.iter().map(|(f, _)| f).filter(|f| !excluded.contains(f)).cloned().collect()
}

pub(super) fn is_irreducible(factors: &Factors) -> bool {
    matches!(factors[..], [(_, 1)])
}

impl Factoriser {
    /// The monic irreducible factors with their exponents, the simplest first.
    pub fn factor(&mut self, f: &Polynomial, control: &Control) -> Result<Factors> {
        if f.degree() == Some(1) {
            return Ok(vec![(f.monic(control)?, 1)]);
        }
        let alike = self.by_monomials.entry(f.words().to_vec()).or_default();
        if let Some((_, factors)) = alike.iter().find(|(known, _)| known == f) {
            return Ok(factors.clone());
        }
        let factors = sorted_factors(f, control)?;
        alike.push((f.clone(), factors.clone()));
        Ok(factors)
    }

    /// The distinct irreducible factors of some polynomials.
    pub fn distinct<'a>(
        &mut self,
        list: impl IntoIterator<Item = &'a Polynomial>,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let mut distinct = Vec::new();
        for f in list {
            let new = allowed(&self.factor(f, control)?, &distinct);
            distinct.extend(new);
        }
        Ok(distinct)
    }

    /// Looks for elements that factor. Roots are preferred, since they need no branching, and after
    /// them the product whose factors have the lowest degree.
    pub fn examine(
        &mut self,
        (elements, few): (&[Polynomial], usize),
        excluded: &[Polynomial],
        control: &Control,
    ) -> Result<Option<Finding>> {
        let mut elements = Vec::from_iter(elements.iter().filter(|f| f.degree() > Some(1)));
        elements.arrange_by_key(|f| f.len());
        let mut roots = Vec::new();
        let mut powers = Vec::new();
        let mut products = Vec::new();
        for (place, f) in elements.into_iter().enumerate() {
            let is_settled = !roots.is_empty() || !products.is_empty();
            let is_cheap = f.len() <= SHORT;
            let is_promising = || place < few || has_variable_factor(f);
            if !is_cheap && (is_settled || !is_promising()) {
                continue;
            }
            let factors = self.factor(f, control)?;
            match &allowed(&factors, excluded)[..] {
                _ if is_irreducible(&factors) => {}
                [] => return Ok(Some(Finding::Product(factors))),
                [root] if roots.contains(root) => {}
                [root] => {
                    roots.push(root.clone());
                    powers.push(factors);
                }
                _ => products.push(factors),
            }
        }
        if !roots.is_empty() {
            return Ok(Some(Finding::Roots(powers, roots)));
        }
        let cost = |factors: &Factors| {
            let allowed = allowed(factors, excluded);
            let terms: usize = allowed.iter().map(Polynomial::len).sum();
            (allowed.iter().map(Polynomial::degree).max(), terms)
        };
        Ok(products.into_iter().min_by_key(cost).map(Finding::Product))
    }
}

/// The irreducible factors, in an order that is the same on every run.
pub(super) fn sorted_factors(f: &Polynomial, control: &Control) -> Result<Factors> {
    let mut factors = multivariate::factor(f, control)?;
    factors.arrange_by(|(f, _), (g, _)| {
        let by_size = (f.degree(), f.len()).cmp(&(g.degree(), g.len()));
        by_size.then_with(|| super::variety::compare_terms(f, g))
    });
    Ok(factors)
}

fn has_variable_factor(f: &Polynomial) -> bool {
    f.lm().factors().any(|(v, _)| f.exponents_of(v).all(|e| e > 0))
}
