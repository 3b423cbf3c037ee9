//! Common divisors, common multiples and factors, of polynomials and of integers.

use super::Run::{Explained, Values};
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::factor::multivariate;
use engine::algebra::number::primes::prime_divisors;
use engine::algebra::number::{self, IBig, UBig, magnitude};
use engine::algebra::text::commas;
use engine::algebra::{
    Coefficients, Monomial, Polynomial, Rational, RationalFunction, Ring, Scalar, gcd,
};
use engine::control::{Control, Error, Result};
use std::cmp::Ordering;
use values::operations::{coerce, fractions};
use values::render::explain;
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "gcd(values…)",
        "The greatest common divisor of polynomials, which is monic, or of rational numbers, which is not negative. A list stands for its items.",
        "gcd(x^3 - y^3, x^2 - y^2)",
        Explained(greatest_common_divisor),
    ),
    builtin(
        "lcm(values…)",
        "The least common multiple of polynomials, which is monic, or of rational numbers, which is not negative. A list stands for its items.",
        "lcm(x^2 - 1, x^2*y + xy)",
        Values(least_common_multiple),
    ),
    builtin(
        "squarefree(f)",
        "The squarefree part: the monic product of the distinct irreducible factors.",
        "squarefree((x - y)^3 * (2x + 1)^2)",
        Values(squarefree),
    ),
    builtin(
        "factor(f)",
        "The irreducible factors over the ring's field, as pairs `[factor, exponent]`, ascending by degree. A constant other than 1 comes first. \
         Over `QQ` and with parameters a factor has no denominators; otherwise it is monic. The factors of a denominator have negative exponents. \
         An expression in parameters alone is factored as one in them, and a rational number into primes. A notebook shows the product.",
        "factor(2x^4 - 2y^4)",
        Values(factor),
    ),
    builtin(
        "prime_factors(n)",
        "The prime factors of an integer or a fraction, as pairs `[prime, exponent]`, after `[-1, 1]` if it is negative. \
         All but the largest must have at most about 13 digits.",
        "prime_factors(360)",
        Values(prime_factors),
    ),
];

/// The ring of the arguments, for a function that has no meaning in a quotient ring.
pub(super) fn polynomial_ring(call: &Call, function: &str) -> Outcome<Ring> {
    let ring = call.ring()?;
    if ring.is_quotient() {
        return Err(Error::invalid(format!(
            "{function} needs a polynomial ring, not a quotient ring"
        ))
        .with_hint("P(f) moves the normal form of f into the polynomial ring P")
        .into());
    }
    Ok(ring)
}

/// The value as a number, if it is one or is a rational constant of a ring over QQ.
pub(super) fn as_number(value: &Value) -> Option<Rational> {
    let is_over_rationals = value.ring().is_none_or(|ring| ring.field().constants().is_real());
    coerce::number(value).ok().filter(|_| is_over_rationals)
}

/// The sizes of the numerators and the denominators, if all arguments are numbers.
fn numbers(call: &Call) -> Outcome<Option<(Vec<UBig>, Vec<UBig>)>> {
    let parts = |n: Rational| (magnitude(&n.numerator()), n.denominator().into_owned());
    Ok(call.spread(0, |value| Ok(as_number(value).map(parts)))?.into_iter().collect())
}

fn gcd_of_integers(integers: &[UBig], control: &Control) -> Result<UBig> {
    integers.iter().try_fold(UBig::ZERO, |all, n| control.check().map(|()| number::gcd(&all, n)))
}

fn lcm_of_integers(integers: &[UBig], control: &Control) -> Result<UBig> {
    integers.iter().try_fold(UBig::ONE, |all, n| control.check().map(|()| number::lcm(&all, n)))
}

fn polynomials(call: &Call) -> Outcome<Vec<Polynomial>> {
    let ring = call.ring()?;
    call.spread(0, |value| coerce::polynomial(value, &ring, &call.control))
}

fn greatest_common_divisor(call: &mut Call) -> Outcome<Value> {
    let control = &call.control;
    if let Some((above, below)) = numbers(call)? {
        let denominator = lcm_of_integers(&below, control)?;
        if !call.explains {
            return Ok(Rational::new(gcd_of_integers(&above, control)?.into(), denominator).into());
        }
        if !denominator.is_one() {
            return Err(
                Error::invalid("Euclid's steps are shown for integers, not for fractions").into()
            );
        }
        return Ok(explain::gcd_of_integers(&above, control)?.into());
    }
    let ring = polynomial_ring(call, "gcd")?;
    let polynomials = polynomials(call)?;
    Ok(if call.explains {
        explain::gcd_of_polynomials(&ring, &polynomials, control)?.into()
    } else {
        gcd::gcd_of(&ring, &polynomials, control)?.into()
    })
}

fn least_common_multiple(call: &mut Call) -> Outcome<Value> {
    let control = &call.control;
    if let Some((above, below)) = numbers(call)? {
        let denominator = gcd_of_integers(&below, control)?.max(UBig::ONE);
        return Ok(Rational::new(lcm_of_integers(&above, control)?.into(), denominator).into());
    }
    let polynomials = polynomials(call)?;
    // That of monomials serves S-polynomials, and so has a meaning in a quotient ring too.
    if polynomials.iter().all(|f| f.len() == 1) {
        let ring = call.ring()?;
        let monomial =
            polynomials.iter().fold(Monomial::one(ring.arity()), |all, f| all.lcm(f.lm()));
        return Ok(ring.monomial(monomial).normalized(control)?.into());
    }
    let one = polynomial_ring(call, "lcm")?.one();
    Ok(polynomials.iter().try_fold(one, |all, f| gcd::lcm(&all, f, control))?.into())
}

fn squarefree(call: &mut Call) -> Outcome<Value> {
    if matches!(call.value(0), Value::Number(n) if n.is_integer() && n.abs() > 1.into()) {
        let error = Error::invalid("squarefree takes a polynomial, not an integer");
        return Err(error.with_hint("factor(n) gives the primes of an integer").into());
    }
    polynomial_ring(call, "squarefree")?;
    let f = call.polynomial(0)?;
    Ok(if f.is_zero() { f } else { gcd::squarefree_part(&f, &call.control)? }.into())
}

/// For monic polynomials: by degree, then with the larger leading monomial first, and then by the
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
    let mut units = [f.numerator().lc(), f.denominator().lc()];
    let mut shown = Vec::new();
    for ((part, sign), unit) in
        [(f.numerator(), 1), (f.denominator(), -1)].into_iter().zip(&mut units)
    {
        let mut factors = multivariate::factor(part, control)?;
        control.sort(&mut factors, |(f, _), (g, _)| compare_factors(f, g))?;
        for (monic, exponent) in factors {
            let factor = monic.integral_associate(control)?;
            *unit = field.div(unit, &field.pow(&factor.lc(), exponent as u64)?);
            shown.push((factor, sign * exponent as i64));
        }
    }
    Ok((field.div(&units[0], &units[1]), shown))
}

fn no_factors() -> Error {
    Error::invalid("0 is no product of irreducible factors")
}

fn factor(call: &mut Call) -> Outcome<Value> {
    if as_number(call.value(0)).is_some() {
        return prime_factors(call);
    }
    let ring = polynomial_ring(call, "factor")?;
    let control = &call.control;
    let f = call.get(0, |value| fractions::function(value, &ring, control))?;
    let constant = f.as_constant();
    if constant.as_ref().is_some_and(Scalar::is_zero) {
        return Err(no_factors().into());
    }
    // What holds only parameters is a unit, so its factors can only be meant as those in them.
    let in_parameters = constant.as_ref().and_then(Scalar::as_function);
    let (unit, factors) = shown_factors(in_parameters.unwrap_or(&f), control)?;
    let in_ring = |g: Polynomial| match in_parameters {
        Some(_) => ring.constant(RationalFunction::from(g).into()),
        None => g,
    };
    let first = (!unit.is_one()).then(|| (Value::scalar(&ring, unit), 1));
    let pairs = factors.into_iter().map(|(g, exponent)| (in_ring(g).into(), exponent));
    Ok(Value::factorisation(first.into_iter().chain(pairs)))
}

fn prime_factors(call: &mut Call) -> Outcome<Value> {
    let nonzero = |n: Rational| if n.is_zero() { Err(no_factors()) } else { Ok(n) };
    let number = call.get(0, |value| nonzero(coerce::number(value)?))?;
    let mut parts = [magnitude(&number.numerator()), number.denominator().into_owned()];
    let found = prime_divisors(&parts, &call.control)?;
    if !found.cofactors.is_empty() {
        return Err(Error::invalid(format!(
            "the prime factors are [{}] and those of {}, which could not be split",
            commas(&found.primes),
            commas(&found.cofactors)
        ))
        .into());
    }
    let sign = number.is_negative().then(|| (Value::from(-1i64), 1));
    let pairs = found.primes.into_iter().map(|p| {
        let [above, below] = parts.each_mut().map(|n| n.remove(&p).unwrap_or(0) as i64);
        (IBig::from(p).into(), above - below)
    });
    Ok(Value::factorisation(sign.into_iter().chain(pairs)))
}
