//! Squarefree parts over a finite field or QQ.

use crate::algebra::univariate::{Univariate, integral};
use crate::algebra::{Field, Finite, Scalar};
use crate::control::{Control, Result};

/// The coefficients of a polynomial, from the constant term upwards.
pub(super) type Dense = Vec<Scalar>;
/// Polynomials with their multiplicities.
pub(super) type Powers = Vec<(Dense, usize)>;

/// The monic greatest common divisor.
fn gcd(field: &Field, f: &[Scalar], g: &[Scalar], control: &Control) -> Result<Dense> {
    if let Some(p) = field.word_prime() {
        Ok(p.decode_all(&Univariate::new(&p, control).gcd(&p.encode_all(f), &p.encode_all(g))?))
    } else if field.reduces_modulo_primes() {
        let [f, g] = [f, g].map(integral::primitive);
        Ok(integral::to_monic(&integral::gcd(&f, &g, control)?))
    } else {
        Univariate::new(field, control).gcd(f, g)
    }
}

/// Monic, squarefree and pairwise coprime gᵢ, with f = c ∏ gᵢ^eᵢ.
pub(super) fn parts(field: &Field, f: &[Scalar], control: &Control) -> Result<Powers> {
    let ring = Univariate::new(field, control);
    let mut parts = Vec::new();
    if f.len() < 2 {
        return Ok(parts);
    }
    let f = ring.monic(f);
    let mut repeated = gcd(field, &f, &ring.derivative(&f), control)?;
    let mut at_least = ring.divide(&f, &repeated)?.0;
    let mut multiplicity = 0;
    while at_least.len() > 1 {
        multiplicity += 1;
        let more = gcd(field, &at_least, &repeated, control)?;
        let exactly = ring.divide(&at_least, &more)?.0;
        parts.extend((exactly.len() > 1).then_some((exactly, multiplicity)));
        repeated = ring.divide(&repeated, &more)?.0;
        at_least = more;
    }
    if repeated.len() > 1 {
        // What is left has derivative zero, so it is a p-th power.
        let p = usize::try_from(field.characteristic()).expect("it divides the degree");
        let root: Dense = repeated.iter().step_by(p).map(|c| field.inverse_frobenius(c)).collect();
        parts.extend(self::parts(field, &root, control)?.into_iter().map(|(g, e)| (g, e * p)));
    }
    Ok(parts)
}
