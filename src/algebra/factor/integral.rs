//! Polynomials in one variable over the integers, from the constant term upwards.

use crate::algebra::dense::Univariate;
use crate::algebra::number::{self, IBig, UBig, magnitude, primes};
use crate::algebra::{Modulus, Rational, Scalar};
use crate::control::{Control, Result};
use dashu_int::fast_div::ConstDivisor;

/// The integers n with values = n / d, and the least such d.
pub(crate) fn clear_denominators(values: &[Scalar]) -> (Vec<IBig>, UBig) {
    let rational = |c: &Scalar| c.coordinates().first().cloned().unwrap_or(Rational::ZERO);
    let values: Vec<Rational> = values.iter().map(rational).collect();
    let widen = |d: UBig, c: &Rational| {
        if (&d % &*c.denominator()).is_zero() { d } else { number::lcm(&d, &c.denominator()) }
    };
    let common = values.iter().fold(UBig::ONE, widen);
    (values.iter().map(|c| &*c.numerator() * (&common / &*c.denominator())).collect(), common)
}

/// The multiple of a polynomial over QQ with coprime integer coefficients.
pub(crate) fn primitive(f: &[Scalar]) -> Vec<IBig> {
    primitive_part(clear_denominators(f).0)
}

pub(crate) fn primitive_part(f: Vec<IBig>) -> Vec<IBig> {
    let content = f.iter().fold(UBig::ZERO, |g, c| number::gcd(&g, &magnitude(c)));
    let content =
        IBig::from_parts(f.last().map_or(dashu_base::Sign::Positive, IBig::sign), content);
    f.into_iter().map(|c| c / &content).collect()
}

pub(crate) fn to_monic(f: &[IBig]) -> Vec<Scalar> {
    let top = Rational::from(f.last().cloned().unwrap_or(IBig::ONE));
    f.iter().map(|c| Scalar::Rational(&Rational::from(c.clone()) / &top)).collect()
}

pub(crate) fn modulo(f: &[IBig], p: Modulus) -> Vec<u64> {
    f.iter().map(|c| p.of_integer(c)).collect()
}

pub(crate) fn derivative(f: &[IBig]) -> Vec<IBig> {
    f.iter().enumerate().skip(1).map(|(i, c)| c * IBig::from(i)).collect()
}

/// f / g, if g divides f over the integers. `g` is not zero.
pub(crate) fn exact_quotient(
    f: &[IBig],
    g: &[IBig],
    control: &Control,
) -> Result<Option<Vec<IBig>>> {
    let top = g.len() - 1;
    let (mut rest, mut quotient) = (f.to_vec(), Vec::new());
    for i in (0..f.len().saturating_sub(top)).rev() {
        control.check()?;
        let multiple = &rest[i + top] / &g[top];
        rest[i..].iter_mut().zip(g).for_each(|(r, c)| *r -= c * &multiple);
        if !rest[i + top].is_zero() {
            return Ok(None);
        }
        quotient.push(multiple);
    }
    quotient.reverse();
    Ok(rest.iter().all(IBig::is_zero).then_some(quotient))
}

/// The primitive gcd of two primitive polynomials, by Brown's modular method. The trial division
/// at the end makes it certain.
pub(crate) fn gcd(f: &[IBig], g: &[IBig], control: &Control) -> Result<Vec<IBig>> {
    let (Some(a), Some(b)) = (f.last(), g.last()) else {
        return Ok([f, g].concat());
    };
    let lead = IBig::from(number::gcd(&magnitude(a), &magnitude(b)));
    let mut random = fastrand::Rng::with_seed(0);
    let (mut lifted, mut modulus): (Vec<IBig>, IBig) = (Vec::new(), IBig::ONE);
    loop {
        let p = Modulus::new(primes::random_prime(62, &mut random));
        if [a, b, &modulus].into_iter().any(|n| p.of_integer(n) == 0) {
            continue;
        }
        let ring = Univariate::new(&p, control);
        let image = ring.scale(&ring.gcd(&modulo(f, p), &modulo(g, p))?, &p.of_integer(&lead));
        if image.len() == 1 {
            return Ok(vec![IBig::ONE]);
        }
        if lifted.is_empty() || image.len() < lifted.len() {
            (lifted, modulus) = (vec![IBig::ZERO; image.len()], IBig::ONE);
        } else if image.len() > lifted.len() {
            continue;
        }
        let (inverse, mut settled) = (p.inverse(p.of_integer(&modulus)), true);
        for (c, residue) in lifted.iter_mut().zip(image) {
            let digit = p.centered(p.product(p.sum(residue, p.negative(p.of_integer(c))), inverse));
            settled &= digit == 0;
            *c += &modulus * IBig::from(digit);
        }
        modulus *= IBig::from(p.get());
        if settled {
            let divisor = primitive_part(lifted.clone());
            if exact_quotient(f, &divisor, control)?.is_some()
                && exact_quotient(g, &divisor, control)?.is_some()
            {
                return Ok(divisor);
            }
        }
    }
}

/// The rational roots of a squarefree polynomial. Each is a root modulo a prime; lifted far enough
/// by Newton's method, it times the leading coefficient is an integer.
pub(crate) fn rational_roots(f: &[IBig], control: &Control) -> Result<Vec<Rational>> {
    let (lead, slope, mut random) = (&f[f.len() - 1], derivative(f), fastrand::Rng::with_seed(0));
    let p = loop {
        let p = Modulus::new(primes::random_prime(30, &mut random));
        if p.of_integer(lead) != 0
            && Univariate::new(&p, control).gcd(&modulo(f, p), &modulo(&slope, p))?.len() == 1
        {
            break p;
        }
    };
    let bound = f.iter().map(magnitude).max().unwrap_or_default() << 2;
    let lift = |root: u64| {
        let (mut root, mut modulus) = (UBig::from(root), UBig::from(p.get()));
        while modulus <= bound {
            modulus = modulus.sqr();
            let ring = ConstDivisor::new(modulus.clone());
            let x = ring.reduce(root);
            let at = |g: &[IBig]| {
                g.iter().rev().try_fold(ring.reduce(0u8), |value, c| {
                    control.check().map(|()| value * &x + ring.reduce(c.clone()))
                })
            };
            root = (&x - at(f)? / at(&slope)?).residue();
        }
        let value = &Rational::from(number::centered(root * magnitude(lead) % &modulus, &modulus))
            / &IBig::from(magnitude(lead)).into();
        let (a, b) = (value.numerator().into_owned(), IBig::from(value.denominator().into_owned()));
        let divides = if a.is_zero() { f[0].is_zero() } else { (&f[0] % &a).is_zero() };
        Ok((divides && exact_quotient(f, &[-a, b], control)?.is_some()).then_some(value))
    };
    super::finite::roots(p, &modulo(f, p), control)?
        .into_iter()
        .map(lift)
        .filter_map(Result::transpose)
        .collect()
}
