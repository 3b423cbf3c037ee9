//! Polynomials with one more variable h, in orders that put the lowest form first.

use crate::algebra::monomials::exponent_too_large;
use crate::algebra::{Polynomial, Ring, Row};
use crate::control::{Result, TryVec, limits};
use crate::groebner::system::System;

/// The terms of lowest degree.
pub(crate) fn lowest_form(f: &Polynomial) -> Polynomial {
    let order = f.weights(&Row::Degree).min();
    f.filter(|m| Some(m.total_degree().into()) == order)
}

/// The ring with h, which compares by these rows and then as grevlex does within one degree.
fn with_h(ring: &Ring, rows: &[Row]) -> Result<Ring> {
    let above = ring.extended([("h".into(), 1)])?;
    let rows = rows.iter().cloned().chain((0..ring.arity()).rev().map(Row::Down));
    Ok(above.with_order(&above.order().with_rows(rows)))
}

/// The homogenised generators, in an order that prefers high powers of h. The exponent of h in a
/// leading term is then Mora's écart: the degree of the polynomial less its order.
pub(super) fn homogenized(system: &System) -> Result<System> {
    let h = system.ring.arity();
    let above = with_h(&system.ring, &[Row::Degree, Row::Up(h)])?;
    let generators = system.generators.iter().map(|f| f.homogenized(&above, h, &Row::Degree));
    Ok(System::ideal(&above, &generators.try_vec()?))
}

/// The generators' terms below a degree, with each variable x replaced by h·x, in an order that
/// prefers low powers of h. That is a well-order on the finitely many monomials below the degree.
pub(super) fn truncated(system: &System, precision: u64) -> Result<System> {
    if precision > limits::EXPONENT.into() {
        return Err(exponent_too_large());
    }
    let h = system.ring.arity();
    let above = with_h(&system.ring, &[Row::Down(h)])?;
    let marked = |f: &Polynomial| {
        f.filter(|m| m.total_degree() < precision).map_exponents(&above, |exponents, position| {
            exponents[h] = exponents[..h].iter().sum();
            position
        })
    };
    Ok(System::ideal(&above, &Vec::from_iter(system.generators.iter().map(marked))))
}
