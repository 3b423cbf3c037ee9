//! Pseudo-division, and Euclid's algorithm as a textbook has it. `gcd` has the fast methods.

use super::gcd::gcd_of;
use super::number::UBig;
use super::{Monomial, Polynomial, Sum, divide, work_for};
use crate::control::{Control, Observer, Result, TryVec};
use dashu_base::{BitTest, DivRem};

pub struct EuclidStep<T> {
    pub quotient: T,
    pub remainder: T,
}

/// A polynomial in x as the gcd of its coefficients times the rest.
#[derive(Clone)]
pub struct Primitive {
    pub whole: Polynomial,
    pub content: Polynomial,
    pub part: Polynomial,
}

impl Primitive {
    pub fn of(f: &Polynomial, x: usize, control: &Control) -> Result<Self> {
        if f.is_zero() {
            return Ok(Self { whole: f.clone(), content: f.clone(), part: f.clone() });
        }
        let over = |g: &Polynomial| Ok(f.exact_quotient(g, control)?.expect("it is a factor"));
        let monic_content = gcd_of(f.ring(), &f.coefficients_in(x)?, control)?;
        let part = over(&monic_content)?.integral_associate(control)?;
        Ok(Self { whole: f.clone(), content: over(&part)?, part })
    }
}

/// The q and r with cᵏ·f = q·g + r and deg r < deg g in x. Here g is not zero, c is its leading
/// coefficient in x, and k = deg f - deg g + 1, or 0 if that is negative.
pub fn pseudo_divide(
    f: &Polynomial,
    g: &Polynomial,
    x: usize,
    control: &Control,
) -> Result<EuclidStep<Polynomial>> {
    let ring = f.ring();
    let mut left = f.coefficients_in(x)?;
    let mut lower = g.coefficients_in(x)?;
    let lead = lower.pop().expect("the divisor is not zero");
    // Each step multiplies all that is left by c. The coefficients below the divisor's reach get
    // their power of c only when it arrives there.
    let mut powers = vec![ring.one()];
    let mut quotient = Vec::new();
    for shift in (0..left.len().saturating_sub(lower.len())).rev() {
        control.check()?;
        let power = &powers[quotient.len()];
        left[shift] = left[shift].mul(power, control)?;
        let top = left.pop().expect("it reaches past the divisor");
        for (c, other) in left[shift..].iter_mut().zip(&lower) {
            *c = c.mul(&lead, control)?.sub(&top.mul(other, control)?);
        }
        powers.push(power.mul(&lead, control)?);
        quotient.push(top);
    }
    let scaled = quotient.iter().rev().zip(&powers).map(|(c, power)| c.mul(power, control));
    let quotient: Vec<_> = scaled.try_vec()?;
    let assembled = |coefficients: &[Polynomial]| {
        let mut sum = Sum::new(ring, control);
        for (c, degree) in coefficients.iter().zip(0..) {
            sum.add(&c.shift(&Monomial::power(ring.arity(), x, degree))?)?;
        }
        sum.finish()
    };
    Ok(EuclidStep { quotient: assembled(&quotient)?, remainder: assembled(&left)? })
}

/// The last remainder that is not zero.
pub fn of_integers(
    [mut a, mut b]: [UBig; 2],
    observer: &mut impl Observer<EuclidStep<UBig>>,
    control: &Control,
) -> Result<UBig> {
    while !b.is_zero() {
        control.spend(work_for(a.bit_len()))?;
        let (quotient, remainder) = a.div_rem(&b);
        observer.observe(|| EuclidStep { quotient, remainder: remainder.clone() });
        a = std::mem::replace(&mut b, remainder);
    }
    Ok(a)
}

/// The last remainder that is not zero, for polynomials in one variable.
pub fn in_one_variable(
    [mut f, mut g]: [Polynomial; 2],
    observer: &mut impl Observer<EuclidStep<Polynomial>>,
    control: &Control,
) -> Result<Polynomial> {
    while !g.is_zero() {
        let mut division = divide(&f, std::slice::from_ref(&g), control)?;
        let remainder = division.remainder;
        control.spend(remainder.len() * work_for(remainder.bits()))?;
        let quotient = division.quotients.remove(0);
        observer.observe(|| EuclidStep { quotient, remainder: remainder.clone() });
        f = std::mem::replace(&mut g, remainder);
    }
    Ok(f)
}

/// The last member of the primitive remainder sequence that is not zero. The two polynomials are
/// primitive in x, and the observer sees each pseudo-remainder.
pub fn primitive_sequence(
    [mut f, mut g]: [Polynomial; 2],
    x: usize,
    observer: &mut impl Observer<Primitive>,
    control: &Control,
) -> Result<Polynomial> {
    while !g.is_zero() {
        let remainder = Primitive::of(&pseudo_divide(&f, &g, x, control)?.remainder, x, control)?;
        f = std::mem::replace(&mut g, remainder.part.clone());
        observer.observe(|| remainder);
    }
    Ok(f)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::gcd::gcd;
    use crate::algebra::testing::{Shape, rings};
    use crate::control::{Random, Silent};

    #[test]
    fn pseudo_division_has_its_identity() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        for ring in rings() {
            for (upper, lower) in [(5, 2), (3, 3), (1, 4), (4, 0), (0, 0)] {
                let [f, g] = [upper, lower].map(|exponent| {
                    Shape { terms: 4, variables: 2, exponent, bits: 8, rank: 1 }
                        .draw(&ring, &mut random)
                });
                let Some(lead) = g.coefficients_in(0).unwrap().pop() else { continue };
                let EuclidStep { quotient, remainder } = pseudo_divide(&f, &g, 0, control).unwrap();
                let k = (f.degree_in(0) + 1).saturating_sub(g.degree_in(0));
                let multiple = lead.pow(k.into(), control).unwrap().mul(&f, control).unwrap();
                assert_eq!(quotient.mul(&g, control).unwrap().add(&remainder), multiple, "{ring}");
                assert!(remainder.is_zero() || remainder.degree_in(0) < g.degree_in(0), "{ring}");
            }
        }
    }

    #[test]
    fn the_sequences_end_in_the_gcd() {
        let mut random = Random::with_seed(2);
        let control = &Control::default();
        for (ring, variables) in rings().iter().flat_map(|ring| [(ring, 1), (ring, 2)]) {
            let shape = Shape { terms: 3, variables, exponent: 2, bits: 4, rank: 1 };
            let common = shape.draw(ring, &mut random);
            let pair =
                [(); 2].map(|()| shape.draw(ring, &mut random).mul(&common, control).unwrap());
            let parts = pair.each_ref().map(|f| Primitive::of(f, 0, control).unwrap().part);
            let expected = gcd(&parts[0], &parts[1], control);
            let last = primitive_sequence(parts, 0, &mut Silent, control).unwrap();
            assert_eq!(last.monic(control), expected, "{ring}");
            if variables == 1 {
                let last = in_one_variable(pair, &mut Silent, control).unwrap();
                assert_eq!(last.monic(control), expected, "{ring}");
            }
        }
    }
}
