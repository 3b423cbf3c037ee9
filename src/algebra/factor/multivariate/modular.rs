//! Factoring over QQ and over number fields, modulo primes.
//!
//! A polynomial that is irreducible over the field may split modulo every prime, as x⁴ + y⁴ does. So
//! the factors in x at a point of integers are found over the field itself. Their images start the
//! lifting at each prime, and say which factors at different primes belong together.

use super::frame::{Frame, Goal, Lifted, Start, with_cofactor};
use super::places::{Place, Prime};
use crate::algebra::number::{IBig, UBig, centered, denominator_of, is_small_residue, magnitude};
use crate::algebra::univariate::integral::Lifting;
use crate::algebra::{Coefficients, Column, Polynomial, Rational, Ring, Scalar};
use crate::control::{Control, Result};
use dashu_base::{BitTest, RemEuclid};

/// The coordinates of the first point have so many bits. Long ones slow the factoring in x.
const POINT_BITS: u32 = 10;

/// The irreducible factors, unless the choices of this attempt are unlucky.
pub(super) fn attempt(frame: &Frame, failures: u32) -> Result<Option<Vec<Polynomial>>> {
    let Frame { f, control, .. } = *frame;
    let field = f.field();
    let prime = Prime::draw(field, control)?;
    if failures == 0 && is_irreducible_at(frame, &prime)? {
        return Ok(Some(vec![f.monic(control)?]));
    }
    let random = &mut control.random();
    let bound = 1 << (POINT_BITS + 2 * failures).min(i64::BITS - 2);
    let draw = || field.integer(random.i64(-bound..bound));
    let Some(start) = frame.start(field, f.coefficients(), draw)? else { return Ok(None) };
    // An unlucky image would spoil all later ones, so an attempt has a limit, which grows.
    let height = f.bits() + frame.exponents.degrees.iter().sum::<usize>() + u64::BITS as usize;
    by_primes(frame, &start, prime, height.saturating_mul(4usize.saturating_pow(failures + 1)))
}

/// Lifts a start at one prime after another, until their product has `most_bits` bits.
fn by_primes(
    frame: &Frame,
    start: &Start,
    mut prime: Prime,
    most_bits: usize,
) -> Result<Option<Vec<Polynomial>>> {
    let Frame { f, control, .. } = *frame;
    let Some(mut images) = lift_at(frame, &prime, start)? else { return Ok(None) };
    let model = images[0].clone();
    let coordinates = |g: &Polynomial| Lifting::new(g.len() * f.field().degree());
    let mut residues: Vec<_> = model.factors.iter().map(coordinates).collect();
    while images.iter().all(|image| are_alike(image, &model)) {
        for (i, own) in residues.iter_mut().enumerate() {
            let values = |image: &Lifted| image.factors[i].coefficients().iter().collect();
            let values: Vec<_> = images.iter().map(values).collect();
            own.absorb(prime.p, &prime.combine(&values, control)?);
        }
        let candidate = |(g, own)| reconstruct(f.ring(), g, own, control);
        let candidates = model.factors.iter().zip(&residues).map(candidate);
        if let Some(candidates) = candidates.collect::<Result<_>>()?
            && let Some(factors) = with_cofactor(f, candidates, control)?
        {
            return Ok(Some(factors));
        }
        // A single block needs no candidates and has been accepted, so there are residues.
        let modulus = &residues[0].modulus;
        prime = Prime::draw(f.field(), control)?;
        if modulus.bit_len() > most_bits || prime.p.of_integer(modulus) == 0 {
            break;
        }
        let Some(next) = lift_at(frame, &prime, start)? else { break };
        images = next;
    }
    Ok(None)
}

/// Whether an image proves it, which saves factoring in x over the field itself.
fn is_irreducible_at(frame: &Frame, prime: &Prime) -> Result<bool> {
    let Frame { f, control, .. } = *frame;
    let place = &prime.places[0];
    let image = prime.reduce(f.field(), f.coefficients(), place, control)?;
    let Some(image) = image else { return Ok(false) };
    let random = &mut control.random();
    let Some(start) = frame.start(&place.field, &image, || place.field.random(random))? else {
        return Ok(false);
    };
    let ring = f.ring().with_field(place.field.clone());
    Ok(frame.lift(&ring, &image, &start, Goal::Blocks)?.is_some_and(|own| own.blocks.len() == 1))
}

/// The lifting of a start at each place of a prime.
fn lift_at(frame: &Frame, prime: &Prime, start: &Start) -> Result<Option<Vec<Lifted>>> {
    let Frame { f, control, .. } = *frame;
    let field = f.field();
    let at_place = |place: &Place| {
        let reduce = |list: &Vec<Scalar>| {
            let images = prime.reduce(field, &Column::new(field, list.clone()), place, control)?;
            Ok(images.map(|images| images.iter().collect::<Vec<_>>()))
        };
        let point = reduce(&start.point)?.filter(|point| !point.iter().any(Scalar::is_zero));
        let factors = start.factors.iter().map(reduce).collect::<Result<_>>()?;
        let image = prime.reduce(field, f.coefficients(), place, control)?;
        let (Some(point), Some(factors), Some(image)) = (point, factors, image) else {
            return Ok(None);
        };
        let ring = f.ring().with_field(place.field.clone());
        frame.lift(&ring, &image, &Start { point, factors }, Goal::Factors)
    };
    prime.places.iter().map(at_place).collect()
}

/// Whether two images have the same blocks and the same monomials.
fn are_alike(image: &Lifted, other: &Lifted) -> bool {
    let mut pairs = image.factors.iter().zip(&other.factors);
    image.blocks == other.blocks && pairs.all(|(g, h)| g.has_monomials_of(h))
}

/// The polynomial of `ring` with the monomials of `model`, if the residues of its coordinates are
/// those of short fractions. Each is first multiplied by the denominator of those before it.
fn reconstruct(
    ring: &Ring,
    model: &Polynomial,
    residues: &Lifting,
    control: &Control,
) -> Result<Option<Polynomial>> {
    let field = ring.field();
    let modulus = &magnitude(&residues.modulus);
    let times = |c: &IBig, d: &UBig| centered((c * d).rem_euclid(&residues.modulus), modulus);
    let mut denominator = UBig::ONE;
    let mut coordinates = Vec::new();
    for c in &residues.coefficients {
        control.check()?;
        let mut numerator = times(c, &denominator);
        if !is_small_residue(&numerator, modulus) {
            let Some(more) = denominator_of(&numerator, modulus, control)? else { return Ok(None) };
            numerator = times(&numerator, &more);
            denominator *= more;
        }
        coordinates.push(Scalar::from(Rational::new(numerator, denominator.clone())));
    }
    let elements = coordinates.chunks(field.degree()).map(|own| field.element(own.to_vec()));
    Ok(Some(model.with_coefficients(ring, Column::collect(field, elements))))
}
