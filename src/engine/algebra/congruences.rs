//! Bézout's identity, and powers modulo a polynomial. The ring has no relations.
//!
//! See von zur Gathen and Gerhard, Modern Computer Algebra, chapters 3 and 4.

use super::gcd::cofactors;
use super::number::elementary::no_inverse;
use super::number::{IBig, magnitude};
use super::univariate::Univariate;
use super::{Coefficients, Polynomial, Rational, divide, remainder};
use crate::control::{Control, Error, Result};
use dashu_base::BitTest;
use std::slice::from_ref;

/// Whether at most one variable occurs in the two polynomials together.
fn are_univariate(f: &Polynomial, g: &Polynomial) -> bool {
    [f.support(), g.support()].concat().windows(2).all(|pair| pair[0] == pair[1])
}

/// The inverse of least degree, for polynomials in one variable. The modulus is not zero.
fn inverse_mod(f: &Polynomial, modulus: &Polynomial, control: &Control) -> Result<Polynomial> {
    let (ring, field) = (f.ring(), f.field());
    let Some(&variable) = modulus.support().first() else { return Ok(ring.zero()) };
    if field.is_finite() {
        let inverse =
            Univariate::new(field, control).inverse_mod(&f.to_dense()?, &modulus.to_dense()?)?;
        return Ok(Polynomial::from_dense(ring, variable, inverse.ok_or_else(no_inverse)?));
    }
    // Each remainder is its cofactor times f. Monic remainders have far smaller coefficients.
    let mut earlier = (modulus.clone(), ring.zero());
    let mut later = (remainder(f, from_ref(modulus), control)?, ring.one());
    while !later.0.is_zero() {
        let unit = field.inv(&later.0.lc());
        let (divisor, cofactor) = (later.0.scale(&unit, control)?, later.1.scale(&unit, control)?);
        if divisor.as_constant().is_some() {
            return Ok(cofactor);
        }
        let division = divide(&earlier.0, from_ref(&divisor), control)?;
        later =
            (division.remainder, earlier.1.sub(&division.quotients[0].mul(&cofactor, control)?));
        earlier = (divisor, cofactor);
    }
    Err(no_inverse())
}

/// The monic gcd d, and the s and t with s·f + t·g = d for which s has the least degree.
pub fn extended_gcd(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<[Polynomial; 3]> {
    if !are_univariate(f, g) {
        return Err(Error::invalid("the extended gcd needs polynomials in one and the same variable")
            .with_hint("in several variables the gcd need not be a combination of the two; lift(h, ideal(f, g)) writes h as one"));
    }
    let (ring, field) = (f.ring(), f.field());
    field.mark_generic(control);
    if f.is_zero() || g.is_zero() {
        let unit = |h: &Polynomial| match h.is_zero() {
            true => ring.zero(),
            false => ring.constant(field.inv(&h.lc())),
        };
        return Ok([f.add(g).monic(control)?, unit(f), unit(g)]);
    }
    let [gcd, f, g] = cofactors(f, g, control)?;
    let s = inverse_mod(&f, &g, control)?;
    let t = ring.one().sub(&s.mul(&f, control)?).exact_quotient(&g, control)?;
    Ok([gcd, s, t.expect("s·f is 1 modulo g")])
}

/// The remainder of a power on division by a polynomial that is not constant.
pub fn power_mod(
    base: &Polynomial,
    exponent: &IBig,
    modulus: &Polynomial,
    control: &Control,
) -> Result<Polynomial> {
    let (ring, field) = (base.ring(), base.field());
    let is_univariate = are_univariate(base, modulus);
    let base = match (*exponent < IBig::ZERO, is_univariate) {
        (false, _) => remainder(base, from_ref(modulus), control)?,
        (true, true) => {
            field.mark_generic(control);
            inverse_mod(base, modulus, control)?
        }
        (true, false) => {
            let error = "a negative exponent needs polynomials in one and the same variable";
            return Err(Error::invalid(error)
                .with_hint("lift(1, ideal(f, m)) begins with an inverse of f, if there is one"));
        }
    };
    let exponent = magnitude(exponent);
    if is_univariate && field.is_finite() {
        let (dense, variable) = (Univariate::new(field, control), modulus.support()[0]);
        let power = dense.pow_mod(&base.to_dense()?, &exponent, &modulus.to_dense()?)?;
        return Ok(Polynomial::from_dense(ring, variable, power));
    }
    let product = |f: &Polynomial, g: &Polynomial| {
        control.check()?;
        Rational::check_size(f.bits() + g.bits())?;
        remainder(&f.mul(g, control)?, from_ref(modulus), control)
    };
    // Powers that repeat, or whose coefficients grow like a polynomial in the exponent, stay far
    // below this size. In characteristic zero, the others double their size with each squaring.
    let input_bits = base.bits() + modulus.bits() + exponent.bit_len();
    let steady_bits = 256.0 * modulus.degree().unwrap_or(0) as f64 * input_bits as f64;
    (0..exponent.bit_len()).rev().try_fold(ring.one(), |power, bit| {
        if field.characteristic().is_zero() && power.bits() as f64 > steady_bits {
            Rational::check_size((power.bits() as f64 * (bit as f64).exp2()) as usize)?;
        }
        let square = product(&power, &power)?;
        if exponent.bit(bit) { product(&square, &base) } else { Ok(square) }
    })
}
