//! Exact division over QQ with long coefficients, from dense divisions modulo primes.
//!
//! By Gauss's lemma the quotient by a primitive polynomial has integer coefficients. One prime at
//! which the division fails shows that there is no quotient, and a product confirms the one found.

use super::dense::Kronecker;
use super::words::Divisor;
use crate::algebra::modular::{Attempts, Image, Remainders, fixed_primes, lift_until_confirmed};
use crate::algebra::monomials::{Packed, Stop};
use crate::algebra::number::{IBig, Rational, UBig, content_with, largest_size};
use crate::algebra::{Column, Field, Polynomial};
use crate::control::Control;
use std::cell::{Cell, OnceCell};

/// With so many bits, the sums of products fit two words for a divisor of any length.
const PRIME_BITS: u32 = 49;
/// In products of words: what each prime costs for a term of the dividend, beyond its words, and
/// what a product of long integers costs, beyond theirs.
const TERM_COST: f64 = if cfg!(test) { 1.0 } else { 100.0 };
const PRODUCT_COST: f64 = 40.0;

/// f / g, or `None` if there is a remainder. It overflows if this way would not pay, or if a prime
/// divides a coefficient of the quotient.
pub(super) fn quotient([f, g]: [&Polynomial; 2], control: &Control) -> Packed<Option<Polynomial>> {
    let [Some((dividend, f_below)), Some((divisor, g_below))] =
        [f, g].map(|h| h.coefficients().as_fractions())
    else {
        return Err(Stop::Overflow);
    };
    let code = Kronecker::new(f, g).ok_or(Stop::Overflow)?;
    let [f_words, g_words] = [dividend, divisor].map(|list| largest_size(list) as f64 / 64.0);
    let quotient_words = (f_words - g_words).max(0.0) + 1.0;
    let at_each_prime = code.cost([f, g]) + f.len() as f64 * (TERM_COST + 2.0 * f_words);
    let directly = code.products([f, g]) * (PRODUCT_COST + quotient_words * (g_words + 2.0) / 2.0);
    // The confirmation costs about as much as the images.
    if 2.0 * (quotient_words + 1.0) * at_each_prime > directly {
        return Err(Stop::Overflow);
    }
    let content = content_with(divisor, &UBig::ZERO);
    let divisor: Vec<IBig> = divisor.iter().map(|c| c / &content).collect();
    let over_integers = |h: &Polynomial, integers: &[IBig]| {
        h.with_coefficients(
            f.ring(),
            Column::from_integers(f.field(), integers.to_vec(), UBig::ONE),
        )
    };
    let (first_image, is_inexact) = (OnceCell::<Polynomial>::new(), Cell::new(false));
    let mut images = fixed_primes(PRIME_BITS).map(|p| {
        let ring = f.ring().with_field(Field::modulo(p));
        let [f, g] = [(f, dividend), (g, &divisor)].map(|(h, integers)| {
            h.with_coefficients(&ring, Column::from_words(p.of_integers(integers)))
        });
        let image = match Divisor::new(&f, &g).filter(|_| !f.is_zero()) {
            Some((divisor, dividend)) => code.quotient([&f, &g], dividend, &divisor, control),
            None => Err(Stop::Overflow),
        };
        Ok(match image {
            Ok(Some(image))
                if first_image.get_or_init(|| image.clone()).has_monomials_of(&image) =>
            {
                Image::Residues(p, image.coefficients().words().to_vec())
            }
            Ok(image) => {
                is_inexact.set(image.is_none());
                Image::Hopeless
            }
            Err(Stop::Overflow) => Image::Hopeless,
            Err(Stop::Error(error)) => return Err(error),
        })
    });
    let confirm = |known: &Remainders| {
        let quotient =
            over_integers(first_image.get().expect("there is an image"), &known.integers);
        let product = quotient.free_product(&over_integers(g, &divisor), control)?;
        Ok((product == over_integers(f, dividend)).then_some(quotient))
    };
    match lift_until_confirmed(&mut images, Attempts::WhenStable, None, &confirm)? {
        Some(quotient) => {
            let scale = Rational::new(g_below.clone().into(), f_below * content);
            Ok(Some(quotient.scale(&scale.into(), control)?))
        }
        None if is_inexact.get() => Ok(None),
        None => Err(Stop::Overflow),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{Shape, rings};
    use crate::control::Random;

    #[test]
    fn a_product_with_long_coefficients_is_undone() {
        let mut random = Random::with_seed(1);
        let (ring, control) = (&rings()[0], &Control::default());
        for (variables, exponent, terms) in [(1, 150, 300), (2, 14, 300), (3, 5, 300)] {
            let shape = Shape { terms, variables, exponent, bits: 130, rank: 1 };
            let [g, h] = [7, 22].map(|below| {
                let integral = shape.draw(ring, &mut random).integral_associate(control).unwrap();
                integral
                    .scale(&Rational::new(6.into(), UBig::from(below as u8)).into(), control)
                    .unwrap()
            });
            let product = g.mul(&h, control).unwrap();
            assert_eq!(quotient([&product, &g], control).unwrap(), Some(h));
            assert_eq!(quotient([&product.add(&ring.one()), &g], control).unwrap(), None);
        }
    }
}
