//! Squarefree parts over a finite field or QQ.
//!
//! Yun's steps work on the product of the distinct factors, however high their multiplicities are.
//! In characteristic p they tell each multiplicity modulo p, and what is left is a p-th power.
//!
//! Yun, "On square-free decomposition algorithms", 1976.

use crate::algebra::univariate::{Univariate, integral};
use crate::algebra::{Field, Finite, Scalar};
use crate::control::{Arrange, Control, Result};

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
    let slope = ring.derivative(&f);
    let repeated = gcd(field, &f, &slope, control)?;
    if repeated.len() == 1 {
        return Ok(vec![(f, 1)]);
    }
    let over = |f: &[Scalar], g: &[Scalar]| ring.divide(f, g).map(|(quotient, _)| quotient);
    // After k steps, the second over the first is Σ (eᵢ - k) gᵢ′ / gᵢ, over the parts that are left.
    let (mut left, mut slope) = (over(&f, &repeated)?, over(&slope, &repeated)?);
    let mut multiplicity = 0;
    while left.len() > 1 {
        control.check()?;
        multiplicity += 1;
        slope = ring.sub(&slope, &ring.derivative(&left));
        let part = gcd(field, &left, &slope, control)?;
        if part.len() > 1 {
            (left, slope) = (over(&left, &part)?, over(&slope, &part)?);
            parts.push((part, multiplicity));
        }
    }
    if parts.iter().map(|(g, e)| (g.len() - 1) * e).sum::<usize>() == f.len() - 1 {
        return Ok(parts);
    }
    let p = usize::try_from(field.characteristic()).expect("it is at most the degree");
    let mut rest = f;
    for (g, e) in &parts {
        let power = (0..e.ilog2()).rev().try_fold(g.clone(), |power, bit| {
            let square = ring.mul(&power, &power)?;
            if e >> bit & 1 == 1 { ring.mul(&square, g) } else { Ok(square) }
        })?;
        rest = over(&rest, &power)?;
    }
    let root: Dense = rest.iter().step_by(p).map(|c| field.inverse_frobenius(c)).collect();
    let mut higher = Vec::new();
    for (mut h, k) in self::parts(field, &root, control)? {
        for (g, e) in &mut parts {
            let common = gcd(field, g, &h, control)?;
            if common.len() > 1 {
                (*g, h) = (over(g, &common)?, over(&h, &common)?);
                higher.push((common, *e + k * p));
            }
        }
        higher.push((h, k * p));
    }
    parts.append(&mut higher);
    parts.retain(|(g, _)| g.len() > 1);
    parts.arrange_by_key(|&(_, e)| e);
    Ok(parts)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Coefficients, Modulus};
    use crate::control::Random;

    #[test]
    fn the_parts_multiply_out_and_have_no_repeated_factor() {
        let (mut random, control) = (Random::with_seed(1), &Control::default());
        let factors = [&[0, 1][..], &[1, 1], &[1, 0, 0, 1, 1]];
        for field in
            [2, 3].map(|p| Field::modulo(Modulus::new(p))).iter().chain([&Field::rationals()])
        {
            let ring = Univariate::new(field, control);
            let factors = factors.map(|g| Dense::from_iter(g.iter().map(|&c| field.integer(c))));
            for _ in 0..20 {
                let exponents = [(); 3].map(|()| random.usize(1..14));
                let product = |powers: &mut dyn Iterator<Item = (&Dense, usize)>| {
                    let all = powers.flat_map(|(g, e)| std::iter::repeat_n(g, e));
                    all.fold(vec![field.one()], |product, g| ring.mul(&product, g).unwrap())
                };
                let f = product(&mut factors.iter().zip(exponents));
                let found = parts(field, &f, control).unwrap();
                assert_eq!(product(&mut found.iter().map(|(g, e)| (g, *e))), f);
                let radical = product(&mut found.iter().map(|(g, _)| (g, 1)));
                assert_eq!(ring.gcd(&radical, &ring.derivative(&radical)), Ok(vec![field.one()]));
                assert!(found.is_sorted_by(|a, b| a.1 < b.1));
            }
        }
    }
}
