//! Products and inverses in QQ[w] / (m), without arithmetic on fractions.
//!
//! Each sum of fractions costs a gcd, and in Euclid's algorithm over QQ the remainders grow far
//! beyond the result. So a product is reduced over the integers, and an inverse is lifted from its
//! images modulo primes. An element is the list of its coordinates, and is not zero.

use super::field::Field;
use super::scalar::Scalar;
use crate::algebra::modular::{Attempts, Image, LONG_PRIME_BITS, Remainders};
use crate::algebra::modular::{fixed_primes, lift_until_confirmed};
use crate::algebra::number::{IBig, Modulus, UBig, lowest_terms, magnitude};
use crate::algebra::univariate::Univariate;
use crate::algebra::univariate::integral::{clear_denominators, modulo};
use crate::algebra::{Coefficients, Integers};
use crate::control::{Control, Result};

/// The coordinates of a product as numerators over one denominator, not in lowest terms.
fn unreduced_product(
    factors: [&[Scalar]; 2],
    modulus: &[Scalar],
    control: &Control,
) -> Result<(Vec<IBig>, UBig)> {
    let [(f, f_denominator), (g, g_denominator)] = factors.map(clear_denominators);
    let ring = Univariate::new(&Integers, control);
    let mut rest = ring.mul(&f, &g)?;
    let (modulus, _) = clear_denominators(modulus);
    let (lead, lower) = modulus.split_last().expect("the modulus is not zero");
    // As in a pseudo-division, this power of the lead makes every quotient an integer.
    let steps = rest.len().saturating_sub(lower.len());
    let scale = lead.pow(steps);
    if !scale.is_one() {
        rest = ring.scale(&rest, &scale);
    }
    for shift in (0..steps).rev() {
        control.check()?;
        let quotient = rest.pop().expect("a term is left for each step") / lead;
        Integers.subtract_multiple(&mut rest[shift..], &quotient, lower);
    }
    Ok((ring.trimmed(rest), f_denominator * g_denominator * magnitude(&scale)))
}

pub(super) fn product(
    factors: [&[Scalar]; 2],
    modulus: &[Scalar],
    control: &Control,
) -> Result<Vec<Scalar>> {
    let (numerators, denominator) = unreduced_product(factors, modulus, control)?;
    Ok(lowest_terms(numerators, &denominator, control)?.into_iter().map(Scalar::from).collect())
}

/// The number of primes follows the size of the inverse, and no bound on it. A product confirms the
/// result, so that nothing rests on chance.
pub(super) fn inverse(
    unit: &[Scalar],
    modulus: &[Scalar],
    control: &Control,
) -> Result<Vec<Scalar>> {
    let degree = modulus.len() - 1;
    let (numerators, denominator) = clear_denominators(unit);
    let denominator = IBig::from(denominator);
    let (minimal, _) = clear_denominators(modulus);
    let is_fit =
        |p: &Modulus| p.of_integer(&minimal[degree]) != 0 && p.of_integer(&denominator) != 0;
    let mut images = fixed_primes(LONG_PRIME_BITS).filter(is_fit).map(|p| {
        control.check()?;
        let ring = Univariate::new(&p, control);
        let residues = ring.trimmed(modulo(&numerators, p));
        // Only the finitely many primes that divide the norm give no inverse.
        let Some(image) = ring.inverse_mod(&residues, &modulo(&minimal, p))? else {
            return Ok(Image::Unlucky);
        };
        let mut image = ring.scale(&image, &p.of_integer(&denominator));
        image.resize(degree, 0);
        Ok(Image::Residues(p, image))
    });
    let confirm = |known: &Remainders| {
        let Some(candidate) = known.elements(&Field::rationals(), 0..degree, control)? else {
            return Ok(None);
        };
        let candidate = candidate.scalars(0..degree, control)?;
        let (product, below) = unreduced_product([unit, &candidate], modulus, control)?;
        Ok((product == [IBig::from(below)]).then_some(candidate))
    };
    let inverse = lift_until_confirmed(&mut images, Attempts::AfterGrowth(4), None, &confirm)?;
    Ok(inverse.expect("a unit has an inverse"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Rational;
    use crate::control::{Error, Random};

    fn fractions(length: usize, random: &mut Random) -> Vec<Scalar> {
        let fraction = |_| Rational::new((random.i64(-99..99) | 1).into(), random.u8(1..7).into());
        (0..length).map(fraction).map(Scalar::from).collect()
    }

    #[test]
    fn products_and_inverses_are_those_of_the_arithmetic_on_fractions() {
        let (field, control) = (Field::rationals(), &Control::default());
        let ring = Univariate::new(&field, control);
        let random = &mut Random::with_seed(1);
        for degree in [2, 3, 7, 18] {
            let modulus = ring.monic(&fractions(degree + 1, random));
            for length in [1, 2, degree] {
                let [f, g] = [length, degree].map(|length| fractions(length, random));
                assert_eq!(product([&f, &g], &modulus, control), ring.mul_mod(&f, &g, &modulus));
                let found = ring.trimmed(inverse(&f, &modulus, control).unwrap());
                assert_eq!(ring.mul_mod(&f, &found, &modulus), Ok(vec![field.one()]));
                assert_eq!(ring.trimmed(inverse(&found, &modulus, control).unwrap()), f);
            }
        }
    }

    #[test]
    fn an_operation_of_the_field_stops_with_its_overseer() {
        let control = Control::default();
        let random = &mut Random::with_seed(2);
        let field = Field::rationals().adjoin("w", &fractions(21, random), &control).unwrap();
        control.interrupt();
        for length in [2, 20] {
            let a = field.element(fractions(length, random));
            assert_eq!(control.oversee(|| Ok(field.inv(&a))), Err(Error::Interrupted));
            assert_eq!(control.oversee(|| Ok(field.mul(&a, &a))), Err(Error::Interrupted));
        }
    }
}
