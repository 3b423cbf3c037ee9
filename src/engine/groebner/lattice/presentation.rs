//! A test that binomials generate the whole ideal of their lattice, without any basis.
//!
//! If one side of a binomial is a unit, so are the variables of the other side. If one side is a
//! variable times a unit, that variable can be substituted away. If these two rules dispose of all
//! binomials, the quotient is a polynomial ring over a quotient of a Laurent ring, and each variable
//! is a monomial in it. So none divides zero. This covers the graph of a monomial map, with or
//! without inverses, and Rabinowitsch's ideal for the product of the variables.

use super::vectors::{Binomial, entry};
use crate::control::{Control, Result};

/// `true` proves that no variable divides zero modulo the binomials; `false` proves nothing.
pub(super) fn is_plainly_saturated(generators: &[Binomial], control: &Control) -> Result<bool> {
    let mut left = generators.to_vec();
    let mut is_unit = vec![false; generators[0].0.len()];
    loop {
        let count = left.len();
        for i in (0..count).rev() {
            control.check()?;
            if dispose_of(i, &mut left, &mut is_unit)? {
                left.swap_remove(i);
            }
        }
        if left.is_empty() || left.len() == count {
            return Ok(left.is_empty());
        }
    }
}

/// Applies a rule to binomial i, if one fits. Units may get negative exponents.
fn dispose_of(i: usize, binomials: &mut [Binomial], is_unit: &mut [bool]) -> Result<bool> {
    let Binomial(a, b) = &binomials[i];
    if a == b {
        return Ok(true);
    }
    let mut solved = None;
    for (side, other) in [(a, b), (b, a)] {
        let mut factors = (0..side.len()).filter(|&v| side[v] != 0 && !is_unit[v]);
        match (factors.next(), factors.next()) {
            (None, _) => {
                is_unit.iter_mut().zip(other).for_each(|(is, &e)| *is |= e != 0);
                return Ok(true);
            }
            (Some(v), None) if side[v] == 1 && other[v] == 0 => solved = Some(v),
            _ => {}
        }
    }
    let Some(v) = solved else { return Ok(false) };
    let vector = binomials[i].vector();
    for side in binomials.iter_mut().flat_map(|Binomial(a, b)| [a, b]).filter(|side| side[v] != 0) {
        let times = i64::from(side[v] * vector[v]);
        for (e, &step) in side.iter_mut().zip(&vector) {
            *e = entry(i64::from(*e) - times * i64::from(step))?;
        }
    }
    Ok(true)
}
