//! Factoring over QQ and over number fields, modulo primes.
//!
//! Often one image is enough. But a polynomial that is irreducible over the field may split modulo
//! every prime, as x⁴ + y⁴ does. So in general the factors in x at a point of integers are found over
//! the field itself. Their images start the lifting at each prime, and say which factors at different
//! primes belong together.

use super::factoring::{Factoring, Goal, Lifted, Start, with_cofactor};
use crate::algebra::modular::{Attempts, Image, Place, Prime, Remainders, lift_until_confirmed};
use crate::algebra::{Coefficients, Column, Polynomial, Scalar};
use crate::control::Result;
use std::sync::Arc;

/// The coordinates of the first point have so many bits. Long ones slow the factoring in x.
const POINT_BITS: u32 = 10;

/// The irreducible factors, unless the choices of this attempt are unlucky.
pub(super) fn attempt(factoring: &Factoring, failures: u32) -> Result<Option<Vec<Polynomial>>> {
    let Factoring { f, control, .. } = *factoring;
    let field = f.field();
    if failures == 0
        && let Some(factors) = by_one_image(factoring, Prime::number(field, 0, control)?)?
    {
        return Ok(Some(factors));
    }
    let random = &mut control.random();
    let bound = 1 << (POINT_BITS + 2 * failures).min(i64::BITS - 2);
    let draw = || field.integer(random.i64(-bound..bound));
    let Some(start) = factoring.start(field, f.coefficients(), draw)? else { return Ok(None) };
    // An unlucky image would spoil all later ones, so an attempt has a limit, which grows.
    let degrees: usize = factoring.exponents.iter().map(|column| column.degree as usize).sum();
    let height = f.bits() + degrees + u64::BITS as usize;
    let most_bits = height.saturating_mul(4usize.saturating_pow(failures + 1));
    let mut lifts = (failures as usize..).map(|number| {
        let prime = Prime::number(field, number, control)?;
        Ok(lift_at(factoring, &prime, &start)?.map(|images| (prime, images)))
    });
    from_lifts(factoring, &mut lifts, most_bits)
}

/// A prime, with the lifting at each of its places, unless a choice was unlucky.
type Lifts = Option<(Arc<Prime>, Vec<Lifted>)>;

/// The factors, from the images of all but the last at primes whose product has up to `most_bits`.
fn from_lifts(
    factoring: &Factoring,
    lifts: &mut dyn Iterator<Item = Result<Lifts>>,
    most_bits: usize,
) -> Result<Option<Vec<Polynomial>>> {
    let Factoring { f, control, .. } = *factoring;
    let Some(first) = lifts.next().transpose()?.flatten() else { return Ok(None) };
    // All images have to share the blocks and the monomials of the first.
    let model = first.1[0].clone();
    let is_alike = |image: &Lifted| {
        let mut pairs = image.factors.iter().zip(&model.factors);
        image.blocks == model.blocks && pairs.all(|(g, h)| g.has_monomials_of(h))
    };
    let coefficients =
        |image: &Lifted| image.factors.iter().flat_map(|g| g.coefficients().iter()).collect();
    let mut images = std::iter::once(Ok(Some(first))).chain(lifts).map(|lifts| match lifts? {
        Some((prime, images)) if images.iter().all(is_alike) => {
            let values = Vec::from_iter(images.iter().map(coefficients));
            Ok(Image::Residues(prime.p, prime.combine(&values, control)?))
        }
        _ => Ok(Image::Hopeless),
    });
    let confirm = |known: &Remainders| {
        let (mut candidates, mut start) = (Vec::new(), 0);
        for g in &model.factors {
            let Some(column) = known.elements(f.field(), start..start + g.len(), control)? else {
                return Ok(None);
            };
            candidates.push(g.with_coefficients(f.ring(), column));
            start += g.len();
        }
        with_cofactor(f, candidates, control)
    };
    lift_until_confirmed(&mut images, Attempts::AtEachPrime, Some(most_bits), &confirm)
}

/// The factors, if those of one image give them: because it is irreducible, or because they are
/// the images of polynomials with short rational coefficients.
fn by_one_image(factoring: &Factoring, prime: Arc<Prime>) -> Result<Option<Vec<Polynomial>>> {
    let Factoring { f, control, .. } = *factoring;
    let place = &prime.places[0];
    let image = prime.reduce(f.field(), f.coefficients(), place, control)?;
    let Some(image) = image else { return Ok(None) };
    let random = &mut control.random();
    let Some(start) = factoring.start(&place.field, &image, || place.field.random(random))? else {
        return Ok(None);
    };
    let ring = f.ring().with_field(place.field.clone());
    let goal = if f.field().degree() == 1 { Goal::Factors } else { Goal::Blocks };
    match factoring.lift(&ring, &image, &start, goal)? {
        Some(lifted) if lifted.factors.len() + 1 == lifted.blocks.len() => {
            from_lifts(factoring, &mut std::iter::once(Ok(Some((prime, vec![lifted])))), usize::MAX)
        }
        _ => Ok(None),
    }
}

/// The lifting of a start at each place of a prime.
fn lift_at(factoring: &Factoring, prime: &Prime, start: &Start) -> Result<Option<Vec<Lifted>>> {
    let Factoring { f, control, .. } = *factoring;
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
        factoring.lift(&ring, &image, &Start { point, factors }, Goal::Factors)
    };
    prime.places.iter().map(at_place).collect()
}
