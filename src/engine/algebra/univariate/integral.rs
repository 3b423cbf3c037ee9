//! Polynomials in one variable over the integers, from the constant term upwards.

use super::Univariate;
use crate::algebra::modular::{Attempts, Image, LONG_PRIME_BITS, Remainders};
use crate::algebra::modular::{fixed_primes, lift_until_confirmed};
use crate::algebra::number::hull::{Point, upper_hull};
use crate::algebra::number::{self, IBig, UBig, convolution, magnitude};
use crate::algebra::{Modulus, Rational, Scalar};
use crate::control::{Control, Result};
use dashu_base::BitTest;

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

/// The upper hull of the points (k, bits of fₖ). Its slopes tell the sizes of the roots.
pub(crate) fn newton_polygon(f: &[IBig]) -> Vec<Point> {
    upper_hull((0..).zip(f).filter(|(_, c)| !c.is_zero()).map(|(k, c)| [k, c.bit_len() as i128]))
}

/// Every root is smaller in size than 2 to this power (Fujiwara's bound).
pub(crate) fn root_bound(f: &[IBig]) -> isize {
    let (degree, top) = (f.len() - 1, f[f.len() - 1].bit_len() as isize);
    let terms = f[..degree].iter().enumerate().filter(|(_, c)| !c.is_zero());
    let bits =
        terms.map(|(i, c)| (c.bit_len() as isize - top + 1).div_euclid((degree - i) as isize));
    bits.max().map_or(0, |most| most + 2)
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

/// The quotient from its images modulo primes. If g divides f over QQ only, the images are those
/// of fractions and never settle, so the primitive part of g goes first.
fn long_exact_quotient(f: &[IBig], g: &[IBig], control: &Control) -> Result<Option<Vec<IBig>>> {
    let primitive = primitive_part(g.to_vec());
    let lead = &primitive[g.len() - 1];
    let content = &g[g.len() - 1] / lead;
    let mut images = fixed_primes(LONG_PRIME_BITS).filter(|p| p.of_integer(lead) != 0).map(|p| {
        let ring = Univariate::new(&p, control);
        let (quotient, rest) = ring.divide(&modulo(f, p), &modulo(&primitive, p))?;
        Ok(if rest.is_empty() { Image::Residues(p, quotient) } else { Image::Hopeless })
    });
    let confirm = |Remainders { integers: quotient, .. }: &Remainders| {
        let divided = |c: &IBig| (c % &content).is_zero().then(|| c / &content);
        let is_right = convolution::of_integers(quotient, &primitive, control)? == f;
        Ok(is_right.then(|| quotient.iter().map(divided).collect()))
    };
    Ok(lift_until_confirmed(&mut images, Attempts::WhenStable, None, &confirm)?.flatten())
}

/// The primitive gcd of two primitive polynomials. Trial divisions make it certain.
///
/// Brown, "On Euclid's algorithm and the computation of polynomial greatest common divisors", 1971.
pub fn gcd(f: &[IBig], g: &[IBig], control: &Control) -> Result<Vec<IBig>> {
    let (Some(a), Some(b)) = (f.last(), g.last()) else { return Ok([f, g].concat()) };
    let lead = IBig::from(number::gcd(&magnitude(a), &magnitude(b)));
    let keeps_degrees = |p: &Modulus| p.of_integer(a) != 0 && p.of_integer(b) != 0;
    let mut images = fixed_primes(LONG_PRIME_BITS).filter(keeps_degrees).map(|p| {
        let ring = Univariate::new(&p, control);
        let image = ring.scale(&ring.gcd(&modulo(f, p), &modulo(g, p))?, &p.of_integer(&lead));
        // A constant image proves that there is no common factor to lift.
        Ok(if image.len() > 1 { Image::Residues(p, image) } else { Image::Hopeless })
    });
    let confirm = |known: &Remainders| {
        let divisor = primitive_part(known.integers.clone());
        let divides = |h| exact_quotient(h, &divisor, control).map(|quotient| quotient.is_some());
        Ok((divides(f)? && divides(g)?).then_some(divisor))
    };
    let common = lift_until_confirmed(&mut images, Attempts::WhenStable, None, &confirm)?;
    Ok(common.unwrap_or_else(|| vec![IBig::ONE]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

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
                [&a, &b].map(|h| convolution::of_integers(h, &common, control).unwrap());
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
