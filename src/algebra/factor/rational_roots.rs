//! The rational roots of a polynomial over the integers.

use super::finite;
use crate::algebra::number::{self, IBig, Modulus, Rational, UBig, magnitude, primes};
use crate::algebra::univariate::Univariate;
use crate::algebra::univariate::integral::{derivative, exact_quotient, modulo};
use crate::control::{Control, Result, fixed_random};
use dashu_int::fast_div::ConstDivisor;

/// Such a prime seldom makes two roots meet, and its products still fit a word.
const PRIME_BITS: u32 = 30;

/// The rational roots of a squarefree polynomial. Each is a root modulo a prime; lifted far enough
/// by Newton's method, it times the leading coefficient is an integer.
pub(crate) fn rational_roots(f: &[IBig], control: &Control) -> Result<Vec<Rational>> {
    let lead = &f[f.len() - 1];
    let slope = derivative(f);
    let mut random = fixed_random();
    let p = loop {
        let p = Modulus::new(primes::random_prime(PRIME_BITS, &mut random));
        if p.of_integer(lead) != 0
            && Univariate::new(&p, control).gcd(&modulo(f, p), &modulo(&slope, p))?.len() == 1
        {
            break p;
        }
    };
    let bound = f.iter().map(magnitude).max().unwrap_or_default() << 2;
    let lift = |root: u64| {
        let mut root = UBig::from(root);
        let mut modulus = UBig::from(p.get());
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
    finite::roots(&Univariate::new(&p, control), &modulo(f, p))?
        .into_iter()
        .map(lift)
        .filter_map(Result::transpose)
        .collect()
}
