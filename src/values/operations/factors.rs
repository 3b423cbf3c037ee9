//! Common divisors, common multiples and factors, of polynomials and of integers.

use super::coerce;
use crate::value::Value;
use engine::algebra::factor::multivariate;
use engine::algebra::number::primes::prime_divisors;
use engine::algebra::number::{self, IBig, UBig, magnitude};
use engine::algebra::text::commas;
use engine::algebra::{
    Coefficients, Monomial, Polynomial, Rational, RationalFunction, Ring, Scalar, gcd,
};
use engine::control::{Control, Error, Result};
use std::cmp::Ordering;

/// Refuses a quotient ring, in which this function has no meaning.
pub fn require_polynomial_ring(ring: &Ring, function: &str) -> Result<()> {
    if !ring.is_quotient() {
        return Ok(());
    }
    Err(Error::invalid(format!("{function} needs a polynomial ring, not a quotient ring"))
        .with_hint("P(f) moves the normal form of f into the polynomial ring P"))
}

/// The gcd of the numerators over the lcm of the denominators.
pub fn gcd_of_numbers(numbers: &[Rational], control: &Control) -> Result<Rational> {
    let (mut above, mut below) = (UBig::ZERO, UBig::ONE);
    for n in numbers {
        control.check()?;
        above = number::gcd(&above, &magnitude(&n.numerator()));
        below = number::lcm(&below, &n.denominator());
    }
    Ok(Rational::new(above.into(), below))
}

/// The lcm of the numerators over the gcd of the denominators.
pub fn lcm_of_numbers(numbers: &[Rational], control: &Control) -> Result<Rational> {
    let (mut above, mut below) = (UBig::ONE, UBig::ZERO);
    for n in numbers {
        control.check()?;
        above = number::lcm(&above, &magnitude(&n.numerator()));
        below = number::gcd(&below, &n.denominator());
    }
    Ok(Rational::new(above.into(), below.max(UBig::ONE)))
}

/// The monic greatest common divisor.
pub fn gcd(polynomials: &[Polynomial], ring: &Ring, control: &Control) -> Result<Polynomial> {
    require_polynomial_ring(ring, "gcd")?;
    gcd::gcd_of(ring, polynomials, control)
}

/// The monic least common multiple.
pub fn lcm(polynomials: &[Polynomial], ring: &Ring, control: &Control) -> Result<Polynomial> {
    // The lcm of monomials serves S-polynomials, and so has a meaning in a quotient ring too.
    if polynomials.iter().all(|f| f.len() == 1) {
        let one = Monomial::one(ring.arity());
        let multiple = polynomials.iter().fold(one, |multiple, f| multiple.lcm(f.lm()));
        return ring.monomial(multiple).normalized(control);
    }
    require_polynomial_ring(ring, "lcm")?;
    polynomials.iter().try_fold(ring.one(), |multiple, f| gcd::lcm(&multiple, f, control))
}

/// The monic product of the distinct irreducible factors, or 0 for 0.
pub fn squarefree(f: &Polynomial, control: &Control) -> Result<Polynomial> {
    require_polynomial_ring(f.ring(), "squarefree")?;
    if f.is_zero() { Ok(f.clone()) } else { gcd::squarefree_part(f, control) }
}

/// Orders monic polynomials by degree, then with the larger leading monomial first, and then by the
/// first coefficient in which they differ.
fn compare_factors(f: &Polynomial, g: &Polynomial) -> Ordering {
    let by_coefficient = || {
        let Some(m) = f.sub(g).monomials().next() else { return Ordering::Equal };
        f.field().compare(&f.coefficient_of(&m), &g.coefficient_of(&m))
    };
    let by_degree = f.degree().cmp(&g.degree());
    by_degree.then_with(|| f.ring().order().compare(g.lm(), f.lm())).then_with(by_coefficient)
}

/// The constant and the factors as they are shown. Those of the denominator come last, with
/// negative exponents.
fn shown_factors(
    f: &RationalFunction,
    control: &Control,
) -> Result<(Scalar, Vec<(Polynomial, i64)>)> {
    let field = f.ring().field();
    let mut shown = Vec::new();
    let mut split_off_unit = |part: &Polynomial, sign: i64| -> Result<Scalar> {
        let (mut unit, mut factors) = (part.lc(), multivariate::factor(part, control)?);
        control.sort(&mut factors, |(f, _), (g, _)| compare_factors(f, g))?;
        for (monic, exponent) in factors {
            let factor = monic.integral_associate(control)?;
            unit = field.div(&unit, &field.pow(&factor.lc(), exponent as u64)?);
            shown.push((factor, sign * exponent as i64));
        }
        Ok(unit)
    };
    let unit = field.div(&split_off_unit(f.numerator(), 1)?, &split_off_unit(f.denominator(), -1)?);
    Ok((unit, shown))
}

fn no_factors() -> Error {
    Error::invalid("0 is no product of irreducible factors")
}

/// The pairs `[factor, exponent]` of a polynomial or a rational function, after its constant if
/// that is not 1.
pub fn factor(f: &RationalFunction, control: &Control) -> Result<Value> {
    let ring = f.ring();
    require_polynomial_ring(ring, "factor")?;
    let constant = f.as_constant();
    if constant.as_ref().is_some_and(Scalar::is_zero) {
        return Err(no_factors());
    }
    // What holds only parameters is a unit, so its factors can only be meant as those in them.
    let in_parameters = constant.as_ref().and_then(Scalar::as_function);
    let (unit, factors) = shown_factors(in_parameters.unwrap_or(f), control)?;
    let in_ring = |g: Polynomial| match in_parameters {
        Some(_) => ring.constant(RationalFunction::from(g).into()),
        None => g,
    };
    let first = (!unit.is_one()).then(|| (Value::scalar(ring, unit), 1));
    let pairs = factors.into_iter().map(|(g, exponent)| (in_ring(g).into(), exponent));
    Ok(Value::factorisation(first.into_iter().chain(pairs)))
}

/// The value as a rational number that has prime factors, which 0 has not.
pub fn nonzero_number(value: &Value) -> Result<Rational> {
    Some(coerce::number(value)?).filter(|number| !number.is_zero()).ok_or_else(no_factors)
}

/// The pairs `[prime, exponent]` of a number other than 0, after `[-1, 1]` if it is negative.
pub fn prime_factors(number: &Rational, control: &Control) -> Result<Value> {
    debug_assert!(!number.is_zero());
    let mut parts = [magnitude(&number.numerator()), number.denominator().into_owned()];
    let found = prime_divisors(&parts, control)?;
    if !found.cofactors.is_empty() {
        let (primes, rest) = (commas(&found.primes), commas(&found.cofactors));
        let message = format!(
            "the prime factors are [{primes}] and those of {rest}, which could not be split"
        );
        return Err(Error::invalid(message));
    }
    let sign = number.is_negative().then(|| (Value::from(-1i64), 1));
    let pairs = found.primes.into_iter().map(|p| {
        let [above, below] = parts.each_mut().map(|n| n.remove(&p).unwrap_or(0) as i64);
        (IBig::from(p).into(), above - below)
    });
    Ok(Value::factorisation(sign.into_iter().chain(pairs)))
}
