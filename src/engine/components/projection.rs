//! Solving for variables that occur linearly.
//!
//! If a·x + b lies in the ideal, with a and b free of x, and a is no zero divisor, then the
//! projection that forgets x is birational on each component. So the ideal is prime exactly if its
//! elimination ideal is, and that has fewer variables (Garcia, Stillman and Sturmfels, "Algebraic
//! geometry of Bayesian networks", 2005).

use super::variety::Variety;
use crate::algebra::Polynomial;
use crate::control::{Control, Result};
use crate::ideal::Elimination;

/// A variable, and its coefficient in an element that is linear in it.
pub(super) struct Pivot {
    pub variable: usize,
    pub coefficient: Polynomial,
}

/// Pivots of which each comes from an element that is free of the earlier variables. `is_inverted`
/// says whether a coefficient is inverted already, and so needs no further saturation.
pub(super) fn pivots(
    variety: &Variety,
    elements: &[Polynomial],
    is_inverted: impl Fn(&Polynomial) -> bool,
    control: &Control,
) -> Result<Vec<Pivot>> {
    let mut candidates = Vec::new();
    let mut supports = Vec::new();
    for (place, f) in elements.iter().enumerate() {
        control.check()?;
        let support = f.support();
        for &variable in support.iter().filter(|&&v| f.degree_in(v) == 1) {
            let coefficient = f.derivative(variable).monic(control)?;
            candidates.push((place, Pivot { variable, coefficient }));
        }
        supports.push(Some(support));
    }
    let mut chosen: Vec<Pivot> = Vec::new();
    let mut occurrences = vec![0; variety.ring().arity()];
    loop {
        control.check()?;
        occurrences.fill(0);
        supports.iter().flatten().flatten().for_each(|&v| occurrences[v] += 1);
        // A variable that few elements have leaves the most for later pivots.
        let cost = |Pivot { variable, coefficient: a }: &Pivot| {
            let is_constant = a.lm().is_one();
            let is_free = is_constant
                || is_inverted(a)
                || chosen.iter().any(|earlier| earlier.coefficient == *a);
            let count = occurrences[*variable];
            (!is_constant, count > 1, !is_free, a.len(), a.degree(), count)
        };
        let Some(best) = (0..candidates.len()).min_by_key(|&i| cost(&candidates[i].1)) else {
            return Ok(chosen);
        };
        let (_, pivot) = candidates.remove(best);
        if variety.has(&pivot.coefficient, control)? {
            continue;
        }
        for support in &mut supports {
            support.take_if(|variables| variables.contains(&pivot.variable));
        }
        candidates.retain(|(place, _)| supports[*place].is_some());
        chosen.push(pivot);
    }
}

/// The elimination ideal, in the same ring.
pub(super) fn without(variety: &Variety, solved: &[usize], control: &Control) -> Result<Variety> {
    let is_free = |f: &&Polynomial| !solved.iter().any(|&v| f.involves(v));
    let has_free_lead = |f: &&Polynomial| solved.iter().all(|&v| f.lm().exponents()[v] == 0);
    // The leads may show that the basis is one for an order that eliminates too.
    let kept = Vec::from_iter(variety.basis().iter().filter(has_free_lead));
    if kept.iter().all(is_free) {
        return Variety::from_basis(variety.ring(), kept.into_iter().cloned().collect(), control);
    }
    let elimination = Elimination { module: variety.ideal.clone(), variables: solved.to_vec() };
    Variety::of(&elimination.result_with_basis(control)?, control)
}
