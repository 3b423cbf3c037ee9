//! Polynomials in one variable over the integers, from the constant term upwards.

use super::Univariate;
use crate::algebra::number::{self, IBig, UBig, convolution, magnitude, primes};
use crate::algebra::{Modulus, Rational, Scalar};
use crate::control::{Control, Random, Result, fixed_random};
use dashu_base::BitTest;

/// The largest primes that a [`Modulus`] takes, since the fewest of them are needed.
const PRIME_BITS: u32 = 62;
/// From this length of both the divisor and the quotient on, the modular division is quicker.
const LONG_DIVISION: usize = 48;

/// The integers n with values = n / d, and the least such d.
pub(crate) fn clear_denominators(values: &[Scalar]) -> (Vec<IBig>, UBig) {
    number::over_common_denominator(values.iter().map(Scalar::rational))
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
    f.iter().map(|c| Scalar::from(&Rational::from(c.clone()) / &top)).collect()
}

pub(crate) fn modulo(f: &[IBig], p: Modulus) -> Vec<u64> {
    f.iter().map(|c| p.of_integer(c)).collect()
}

/// The primitive polynomial of degree one that has this root.
pub(crate) fn linear(root: &Rational) -> Vec<IBig> {
    vec![-&*root.numerator(), root.denominator().into_owned().into()]
}

pub(crate) fn derivative(f: &[IBig]) -> Vec<IBig> {
    f.iter().enumerate().skip(1).map(|(i, c)| c * IBig::from(i)).collect()
}

/// Every root is smaller in size than 2 to this power (Fujiwara's bound).
pub(crate) fn root_bound(f: &[IBig]) -> isize {
    let (degree, top) = (f.len() - 1, f[f.len() - 1].bit_len() as isize);
    let terms = f[..degree].iter().enumerate().filter(|(_, c)| !c.is_zero());
    terms
        .map(|(i, c)| (c.bit_len() as isize - top + 1).div_euclid((degree - i) as isize) + 2)
        .max()
        .unwrap_or(0)
}

/// f / g, if g divides f over the integers. `g` is not zero.
pub fn exact_quotient(f: &[IBig], g: &[IBig], control: &Control) -> Result<Option<Vec<IBig>>> {
    let top = g.len() - 1;
    if g.len().min(f.len().saturating_sub(top)) >= LONG_DIVISION {
        return long_exact_quotient(f, g, control);
    }
    let mut rest = f.to_vec();
    let mut quotient = Vec::new();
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

/// A polynomial that is known modulo a growing product of primes.
pub(crate) struct Lifting {
    /// The representatives nearest to zero.
    pub coefficients: Vec<IBig>,
    pub modulus: IBig,
}

impl Lifting {
    pub fn new(length: usize) -> Self {
        Self { coefficients: vec![IBig::ZERO; length], modulus: IBig::ONE }
    }

    /// Takes in the image at one more prime, and says whether that changed nothing.
    pub fn absorb(&mut self, p: Modulus, image: &[u64]) -> bool {
        let inverse = p.inverse(p.of_integer(&self.modulus));
        let mut is_settled = true;
        for (c, &residue) in self.coefficients.iter_mut().zip(image) {
            let digit = p.centered(p.product(p.sum(residue, p.negative(p.of_integer(c))), inverse));
            is_settled &= digit == 0;
            *c += &self.modulus * IBig::from(digit);
        }
        self.modulus *= IBig::from(p.get());
        is_settled
    }
}

/// The next prime that divides none of these numbers.
pub(crate) fn prime_avoiding(numbers: &[&IBig], random: &mut Random) -> Modulus {
    loop {
        let p = Modulus::new(primes::random_prime(PRIME_BITS, random));
        if numbers.iter().all(|n| p.of_integer(n) != 0) {
            return p;
        }
    }
}

/// The quotient from its images modulo primes. If g divides f over QQ only, the images are those
/// of fractions and never settle, so the primitive part of g goes first.
fn long_exact_quotient(f: &[IBig], g: &[IBig], control: &Control) -> Result<Option<Vec<IBig>>> {
    let primitive = primitive_part(g.to_vec());
    let lead = &primitive[g.len() - 1];
    let content = &g[g.len() - 1] / lead;
    let mut quotient = Lifting::new(f.len() + 1 - g.len());
    let mut random = fixed_random();
    loop {
        let p = prime_avoiding(&[lead, &quotient.modulus], &mut random);
        let (image, rest) =
            Univariate::new(&p, control).divide(&modulo(f, p), &modulo(&primitive, p))?;
        if !rest.is_empty() {
            return Ok(None);
        }
        if quotient.absorb(p, &image)
            && convolution::of_integers(&quotient.coefficients, &primitive, control)? == f
        {
            let divided = |c: IBig| (&c % &content).is_zero().then(|| c / &content);
            return Ok(quotient.coefficients.into_iter().map(divided).collect());
        }
    }
}

/// The primitive gcd of two primitive polynomials, by Brown's modular method. The trial division
/// at the end makes it certain.
pub fn gcd(f: &[IBig], g: &[IBig], control: &Control) -> Result<Vec<IBig>> {
    let (Some(a), Some(b)) = (f.last(), g.last()) else {
        return Ok([f, g].concat());
    };
    let lead = IBig::from(number::gcd(&magnitude(a), &magnitude(b)));
    let mut random = fixed_random();
    let mut lifting = Lifting::new(0);
    loop {
        let p = prime_avoiding(&[a, b, &lifting.modulus], &mut random);
        let ring = Univariate::new(&p, control);
        let image = ring.scale(&ring.gcd(&modulo(f, p), &modulo(g, p))?, &p.of_integer(&lead));
        if image.len() == 1 {
            return Ok(vec![IBig::ONE]);
        }
        // An unlucky prime shows by a gcd of too high a degree.
        if lifting.coefficients.is_empty() || image.len() < lifting.coefficients.len() {
            lifting = Lifting::new(image.len());
        }
        if image.len() == lifting.coefficients.len() && lifting.absorb(p, &image) {
            let divisor = primitive_part(lifting.coefficients.clone());
            if exact_quotient(f, &divisor, control)?.is_some()
                && exact_quotient(g, &divisor, control)?.is_some()
            {
                return Ok(divisor);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_common_factor_is_found_and_divided_out() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        for length in [2, 5, 2 * LONG_DIVISION] {
            let mut draw = || -> Vec<IBig> {
                (1..length).map(|_| random.i128(..).into()).chain([IBig::from(1)]).collect()
            };
            let [common, a, b] = [(); 3].map(|()| draw());
            let [f, mut g] =
                [&a, &b].map(|own| convolution::of_integers(own, &common, control).unwrap());
            assert_eq!(gcd(&f, &g, control), Ok(common.clone()));
            assert_eq!(exact_quotient(&g, &common, control), Ok(Some(b)));
            let doubled: Vec<_> = common.iter().map(|c| c * 2).collect();
            assert_eq!(exact_quotient(&g, &doubled, control), Ok(None));
            g[length / 2] += 1;
            assert_eq!(exact_quotient(&g, &common, control), Ok(None));
        }
    }

    #[test]
    fn a_quotient_may_outgrow_the_dividend() {
        let control = &Control::default();
        let power = |f: Vec<IBig>| {
            (0..60).fold(vec![IBig::ONE], |power, _| {
                convolution::of_integers(&power, &f, control).unwrap()
            })
        };
        let [quotient, g] = [vec![IBig::ONE; 30], vec![IBig::NEG_ONE, IBig::ONE]].map(power);
        let f = convolution::of_integers(&quotient, &g, control).unwrap();
        assert_eq!(exact_quotient(&f, &g, control), Ok(Some(quotient)));
    }
}
