//! The gcd of two polynomials over a field without parameters: the cases that need no images.

use super::modular::{GcdSearch, Outcome};
use super::remainders;
use super::support::{Deflation, Support, collected};
use crate::algebra::univariate::Univariate;
use crate::algebra::{Column, Modulus, Monomial, Polynomial};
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
    let deflation = Deflation::new([f, g], control)?;
    if !(0..deflation.arity()).any(|v| deflation.shares(v)) {
        return Ok(Outcome::Monomial(deflation.common_monomial()));
    }
    match f.field().word_prime() {
        Some(p) if deflation.arity() == 1 && u32::try_from(p.get()).is_ok() => {
            in_one_variable([f, g], &deflation, p, control)
        }
        _ => GcdSearch::run([f, g], &deflation, control),
    }
}

/// Euclid's algorithm, modulo a prime so short that bare residues are quickest.
fn in_one_variable(
    operands: [&Polynomial; 2],
    deflation: &Deflation,
    p: Modulus,
    control: &Control,
) -> Result<Outcome> {
    let ring = Univariate::new(&p, control);
    let dense = |k: usize| {
        collected(&deflation.supports[k].0[0], &ring, operands[k].coefficients().words())
    };
    let pair = [dense(0)?, dense(1)?];
    let gcd = remainders::gcd(&ring, &pair)?;
    if gcd.len() == 1 {
        return Ok(Outcome::Monomial(deflation.common_monomial()));
    }
    let restored = |mut f: Vec<u64>, monomial: Monomial| {
        let support = Support(vec![(0..f.len() as u32).rev().collect()]);
        f.reverse();
        deflation.restore(operands[0].ring(), &support, Column::from_words(f), &monomial)
    };
    let cofactor = |k: usize| -> Result<_> {
        Ok(restored(ring.divide(&pair[k], &gcd)?.0, deflation.cofactor_monomial(k)))
    };
    let [first, second] = [cofactor(0)?, cofactor(1)?];
    Ok(Outcome::Found([restored(gcd, deflation.common_monomial()), first, second]))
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
            let [first, second] = [f, g].map(|h| h.over_monomial(&gcd));
            [f.ring().monomial(gcd), first, second]
        }
    })
}
