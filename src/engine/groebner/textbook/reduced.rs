//! From any Gröbner basis to the reduced one.

use crate::algebra::{Polynomial, remainder};
use crate::control::{Arrange, Control, Observer, Result};
use crate::groebner::monomials::search_work;

#[derive(Clone, Debug)]
pub enum InterreductionStep {
    /// The leading monomial of element `by` divides that of the dropped one.
    Dropped {
        index: usize,
        by: usize,
    },
    Reduced {
        index: usize,
        result: Polynomial,
    },
}

/// Minimal, monic, with reduced tails, and ascending. Zeros are ignored.
pub(crate) fn reduced_basis(
    basis: &[Polynomial],
    observer: &mut impl Observer<InterreductionStep>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let mut ascending: Vec<_> = basis.iter().enumerate().filter(|(_, g)| !g.is_zero()).collect();
    ascending.arrange_by(|(_, f), (_, g)| f.ring().order().compare(f.lm(), g.lm()));
    let mut minimal: Vec<(usize, &Polynomial)> = Vec::new();
    for (index, g) in ascending {
        control.spend(search_work(minimal.len()))?;
        match minimal.iter().find(|(_, kept)| kept.lm().divides(g.lm())) {
            Some(&(by, _)) => observer.observe(|| InterreductionStep::Dropped { index, by }),
            None => minimal.push((index, g)),
        }
    }
    // Only a smaller leading monomial can divide a term of the tail.
    let mut reduced = Vec::new();
    for (index, g) in minimal {
        let result = remainder(g, &reduced, control)?.monic(control)?;
        if result != *g {
            observer.observe(|| InterreductionStep::Reduced { index, result: result.clone() });
        }
        reduced.push(result);
    }
    Ok(reduced)
}
