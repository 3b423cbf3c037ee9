//! Generators that are multiples of others. F4 would reduce each of them to zero, and their number
//! would spoil its bound from regular sequences. They also hide binomials and complete intersections.

use crate::algebra::{Coefficients, Monomial, Polynomial, low_degree_for};
use crate::control::{Control, Result};
use crate::groebner::system::System;

/// All pairs of generators are compared, so long lists are left as they are.
const MOST_GENERATORS: usize = 100;

/// The same ideal, with no generator that another divides. Of associates the first stays.
pub fn without_multiples(system: &System, control: &Control) -> Result<System> {
    let mut system = system.clone();
    let generators = &mut system.generators;
    // With many more generators than variables there is no bound to be saved.
    let most = MOST_GENERATORS.min(2 * system.ring.arity() + 2);
    if system.shifts.len() > 1 || generators.len() > most {
        return Ok(system);
    }
    for i in (0..generators.len()).rev() {
        let f = &generators[i];
        for (j, g) in generators.iter().enumerate() {
            if j != i && divides(g, f, control)? {
                generators.remove(i);
                break;
            }
        }
    }
    Ok(system)
}

/// The first and the last monomial of a product are the products of those of its factors.
fn divides(g: &Polynomial, f: &Polynomial, control: &Control) -> Result<bool> {
    let last = |f: &Polynomial| -> Monomial { f.monomial(f.len() - 1) };
    if !g.lm().divides(f.lm()) || !last(g).divides(&last(f)) {
        return Ok(false);
    }
    if g.lm() != f.lm() {
        // A division takes a step for each term of its quotient.
        if low_degree_for(f).is_some() && f.degree() > g.degree().map(|degree| 3 * degree) {
            return Ok(false);
        }
        return Ok(f.exact_quotient(g, control)?.is_some());
    }
    let cross =
        |f: &Polynomial, g: &Polynomial| f.field().mul(&f.lc(), &g.coefficients().get(g.len() - 1));
    Ok(f.has_monomials_of(g)
        && cross(f, g) == cross(g, f)
        && f.monic(control)?.has_terms_of(&g.monic(control)?))
}
