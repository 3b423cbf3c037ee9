//! Largest sets of variables that are independent modulo an ideal.
//!
//! A set is independent if its complement, a cover, meets the support of each leading monomial
//! (Kredel and Weispfenning, "Computing dimension and independent sets for polynomial ideals", 1988).

use super::variety::Variety;
use crate::algebra::Monomial;
use crate::control::{Arrange, Control, Result};
use crate::groebner::monomials;

/// At most so many covers are compared.
const CANDIDATES: usize = 24;

/// A largest set of independent variables, among those that are not `absent`. It is chosen so that
/// the leads promise a low degree and few leading coefficients.
pub(super) fn independent_variables(
    variety: &Variety,
    absent: &[usize],
    control: &Control,
) -> Result<Vec<usize>> {
    let all = 0..variety.ring().arity();
    if variety.dimension as usize == absent.len() {
        return Ok(Vec::new());
    }
    let supports = variety.leads.iter().map(|lead| lead.factors().map(|(v, _)| v).collect());
    let mut search = CoverSearch { supports: supports.collect(), found: Vec::new() };
    search.extend(&mut Vec::new(), &mut Vec::new(), variety.codimension(), control)?;
    let mut costs = Vec::new();
    for cover in search.found {
        let leads = variety.leads.iter().map(|lead| restricted(lead, &cover));
        costs.push((colength(leads.collect(), cover.len(), control)?, cover));
    }
    let (_, cover) =
        costs.into_iter().min_by_key(|(cost, _)| *cost).expect("a smallest cover exists");
    Ok(all.filter(|v| !cover.contains(v) && !absent.contains(v)).collect())
}

/// The search for small sets of variables that meet the support of each lead.
struct CoverSearch {
    supports: Vec<Vec<usize>>,
    found: Vec<Vec<usize>>,
}

impl CoverSearch {
    fn extend(
        &mut self,
        chosen: &mut Vec<usize>,
        refused: &mut Vec<usize>,
        size: usize,
        control: &Control,
    ) -> Result<()> {
        control.check()?;
        let open =
            self.supports.iter().filter(|support| !support.iter().any(|v| chosen.contains(v)));
        let choices = |support: &Vec<usize>| {
            support.iter().copied().filter(|v| !refused.contains(v)).collect()
        };
        let mut open: Vec<Vec<usize>> = open.map(choices).collect();
        open.arrange_by_key(Vec::len);
        let Some(smallest) = open.first() else {
            self.found.push(chosen.clone());
            return Ok(());
        };
        if chosen.len() + count_disjoint(&open) > size {
            return Ok(());
        }
        let before = refused.len();
        for &v in smallest {
            if self.found.len() < CANDIDATES {
                chosen.push(v);
                self.extend(chosen, refused, size, control)?;
                chosen.pop();
                refused.push(v);
            }
        }
        refused.truncate(before);
        Ok(())
    }
}

/// The size of some family of disjoint sets among these. A cover needs a variable for each.
fn count_disjoint(sets: &[Vec<usize>]) -> usize {
    let mut used: Vec<usize> = Vec::new();
    let mut count = 0;
    for set in sets {
        if !set.iter().any(|v| used.contains(v)) {
            used.extend(set);
            count += 1;
        }
    }
    count
}

/// The part of a monomial in some variables, as a monomial in those alone.
pub(super) fn restricted(m: &Monomial, variables: &[usize]) -> Monomial {
    Monomial::new(0, variables.iter().map(|&v| m.exponents()[v]))
}

/// The number of monomials outside an ideal that holds a power of each variable.
pub(super) fn colength(leads: Vec<Monomial>, arity: usize, control: &Control) -> Result<usize> {
    let leads = monomials::minimal(leads, control)?;
    let numerator = monomials::numerator(&leads, &vec![1; arity], &[0], control)?;
    let count = numerator.vanishing_at_one().map(|(_, count)| usize::try_from(count));
    Ok(count.map_or(0, |count| count.unwrap_or(usize::MAX)))
}

/// Whether no lead has an independent variable. The quotient is then a free module over the
/// polynomials in the independent variables.
pub(super) fn is_free_over(variety: &Variety, independent: &[usize]) -> bool {
    variety.leads.iter().all(|lead| independent.iter().all(|&v| lead.exponents()[v] == 0))
}
