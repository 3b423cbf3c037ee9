//! Rational reconstruction: from residues back to fractions.
//!
//! The fractions of one result have nearly the same denominator. So a fraction times the denominator
//! so far is mostly a small integer, which needs no Euclidean algorithm and only half the primes.
//! The others show by a large quotient (Monagan, "Maximal quotient rational reconstruction", 2004).

use super::crt::{Crt, Remainders, Space, residues};
use crate::algebra::number::{IBig, UBig, centered, magnitude};
use crate::algebra::{Column, Field, Modulus, Rational};
use crate::control::{Control, Result};
use dashu_base::{BitTest, DivRem, RemEuclid};
use std::ops::Range;

/// A value counts as found when it is this many bits shorter than chance would have it.
const MARGIN: usize = 26;
/// The leading bits on which Lehmer's steps are taken. Sums of two such numbers fit a `u128`.
const LEHMER_BITS: usize = 126;

/// The fractions at some places, if all are short enough to be trusted, and a common denominator.
///
/// `scaled` gives the residue at a place, times `denominator` and all factors that it has been given.
fn fractions(
    places: Range<usize>,
    modulus: &UBig,
    mut denominator: UBig,
    scaled: &mut dyn FnMut(usize, Option<&UBig>) -> IBig,
    control: &Control,
) -> Result<Option<(Column, UBig)>> {
    // Runs of numerators, each with its denominator.
    let mut runs = vec![(Vec::new(), denominator.clone())];
    for place in places {
        control.check()?;
        let mut numerator = scaled(place, None);
        if !numerator.is_zero() && numerator.bit_len() + MARGIN > modulus.bit_len() {
            let Some(factor) = denominator_of(&numerator, modulus, control)? else {
                return Ok(None);
            };
            numerator = scaled(place, Some(&factor));
            denominator *= factor;
            runs.push((Vec::new(), denominator.clone()));
        }
        runs.last_mut().expect("there is a first run").0.push(numerator);
    }
    Ok(Some((Column::from_runs(runs), denominator)))
}

impl Crt {
    /// The fractions that have a row of residues for each prime, and a common denominator. `guess` is
    /// a likely part of that. The denominator goes into the scales, so it costs no long product.
    pub fn fractions(
        &self,
        rows: &[&[u32]],
        guess: &UBig,
        control: &Control,
    ) -> Result<Option<(Column, UBig)>> {
        let rescale = |scales: &mut [u64], factor: &UBig| {
            let factors = self.primes.iter().zip(residues(factor, &self.primes));
            scales.iter_mut().zip(factors).for_each(|(s, (p, factor))| *s = p.product(*s, factor))
        };
        let mut scales = self.scales.clone();
        rescale(&mut scales, guess);
        let (mut digits, mut space) = (vec![0; rows.len()], Space::default());
        let mut scaled = |place: usize, factor: Option<&UBig>| {
            if let Some(factor) = factor {
                rescale(&mut scales, factor);
            }
            let by_prime = self.primes.iter().zip(rows).zip(&scales);
            for (digit, ((p, row), &scale)) in digits.iter_mut().zip(by_prime) {
                *digit = p.reduce(u64::from(row[place]) * scale) as u32;
            }
            self.combine(&digits, &mut space)
        };
        fractions(0..rows[0].len(), &self.modulus, guess.clone(), &mut scaled, control)
    }
}

impl Remainders {
    /// The elements at some places of a list over QQ or a number field, if they are short enough to
    /// be trusted. The remainders are those of the coordinates, one element after another.
    pub fn elements(
        &self,
        field: &Field,
        places: Range<usize>,
        control: &Control,
    ) -> Result<Option<Column>> {
        let modulus = &magnitude(&self.modulus);
        let mut scale = UBig::ONE;
        let mut scaled = |place: usize, factor: Option<&UBig>| {
            if let Some(factor) = factor {
                scale *= factor;
            }
            let n = &self.integers[place];
            if scale.is_one() {
                n.clone()
            } else {
                centered((n * &scale).rem_euclid(&self.modulus), modulus)
            }
        };
        let places = places.start * field.degree()..places.end * field.degree();
        let found = fractions(places, modulus, UBig::ONE, &mut scaled, control)?;
        let Some((coordinates, _)) = found else { return Ok(None) };
        if field.reduces_modulo_primes() {
            return Ok(Some(coordinates));
        }
        let coordinates = coordinates.scalars(0..coordinates.len(), control)?;
        let elements =
            coordinates.chunks(field.degree()).map(|chunk| field.element(chunk.to_vec()));
        Ok(Some(Column::collect(field, elements)))
    }
}

/// The fraction with this residue modulo a prime below 2^31 whose two parts are least. There
/// always is one, so it is a guess that the caller has to prove.
pub(crate) fn least_fraction(residue: u64, p: Modulus) -> Rational {
    let (mut rests, mut cofactors) = ([p.get() as i64, residue as i64], [0, 1]);
    while rests[1] * rests[1] > p.get() as i64 {
        let quotient = rests[0] / rests[1];
        rests = [rests[1], rests[0] - quotient * rests[1]];
        cofactors = [cofactors[1], cofactors[0] - quotient * cofactors[1]];
    }
    &Rational::from(rests[1]) / &Rational::from(cofactors[1])
}

/// The d of a fraction n/d with this residue that is far shorter than the modulus. The Euclidean
/// algorithm passes through it, and then meets a huge quotient.
pub(crate) fn denominator_of(
    residue: &IBig,
    modulus: &UBig,
    control: &Control,
) -> Result<Option<UBig>> {
    let margin = MARGIN + modulus.bit_len().ilog2() as usize;
    // Two successive remainders, and the sizes of their cofactors of the residue.
    let mut r = [modulus.clone(), magnitude(residue)];
    let mut t = [UBig::ZERO, UBig::ONE];
    while !r[1].is_zero() {
        control.check()?;
        if r[0].bit_len() >= r[1].bit_len() + margin {
            return Ok(Some(std::mem::take(&mut t[1])));
        }
        let shift = r[0].bit_len().saturating_sub(LEHMER_BITS);
        let head = |n: &UBig| u128::try_from(n >> shift).expect("only the leading bits are left");
        if let Some((steps, [u, v])) = lehmer(head(&r[0]), head(&r[1])) {
            let row = |i: usize| {
                let (x, y) = (&r[0] * u[i], &r[1] * v[i]);
                if (steps + i).is_multiple_of(2) { x - y } else { y - x }
            };
            (r, t) = ([row(0), row(1)], [0, 1].map(|i| &t[0] * u[i] + &t[1] * v[i]));
        } else {
            let (quotient, rest) = (&r[0]).div_rem(&r[1]);
            (r, t) = ([std::mem::take(&mut r[1]), rest], [t[1].clone(), &t[0] + quotient * &t[1]]);
        }
    }
    Ok(None)
}

/// The Euclidean steps that the leading bits decide, short of any large quotient: their number,
/// and the sizes of the cofactors of both numbers.
fn lehmer(mut a: u128, mut b: u128) -> Option<(usize, [[u64; 2]; 2])> {
    let mut steps = 0;
    let (mut u, mut v) = ([1u64, 0], [0u64, 1]);
    while b > a >> (MARGIN - 2) {
        let quotient = a / b;
        let rest = a % b;
        let next = |x: [u64; 2]| u128::from(x[0]) + quotient * u128::from(x[1]);
        // Collins's condition: the bits that were cut off cannot change this quotient.
        if next(v) >> 63 != 0 || rest < next(v) || b - rest < next(v) + u128::from(v[1]) {
            break;
        }
        (a, b) = (b, rest);
        (u, v) = ([u[1], next(u) as u64], [v[1], next(v) as u64]);
        steps += 1;
    }
    (steps > 0).then_some((steps, [u, v]))
}
