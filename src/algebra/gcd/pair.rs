//! The gcd of two polynomials over a field without parameters: the cases that need no images.

use super::modular::{Outcome, Search};
use super::support::Frame;
use crate::algebra::Polynomial;
use crate::control::{Control, Result};

fn outcome(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<Outcome> {
    let ring = f.ring();
    let g = &g.reordered(ring);
    let is_constant = |f: &Polynomial| f.len() == 1 && f.words() == f.packing().one();
    if is_constant(f) || is_constant(g) {
        return Ok(Outcome::Found([ring.one(), f.clone(), g.clone()]));
    }
    if f.is_zero() || g.is_zero() || f.has_terms_of(g) {
        let lead = |f: &Polynomial| if f.is_zero() { f.clone() } else { ring.constant(f.lc()) };
        let gcd = if f.is_zero() { g } else { f }.monic(control)?;
        return Ok(Outcome::Found([gcd, lead(f), lead(g)]));
    }
    let frame = Frame::new([f, g], control)?;
    if (0..frame.arity()).any(|v| frame.shares(v)) {
        Search::run([f, g], &frame, control)
    } else {
        Ok(Outcome::Monomial(frame.common_monomial()))
    }
}

pub(super) fn gcd(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<Polynomial> {
    Ok(match outcome(f, g, control)? {
        Outcome::Found([gcd, ..]) => gcd,
        Outcome::Monomial(gcd) => f.ring().monomial(gcd),
    })
}

pub(super) fn cofactors(
    f: &Polynomial,
    g: &Polynomial,
    control: &Control,
) -> Result<[Polynomial; 3]> {
    Ok(match outcome(f, g, control)? {
        Outcome::Found(all) => all,
        Outcome::Monomial(gcd) => {
            let [first, second] = [f, g].map(|own| own.over_monomial(&gcd));
            [f.ring().monomial(gcd), first, second]
        }
    })
}
