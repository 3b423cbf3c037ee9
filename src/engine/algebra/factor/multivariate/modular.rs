//! Factoring over QQ and over number fields, modulo primes.
//!
//! Often one image is enough. But a polynomial that is irreducible over the field may split modulo
//! every prime, as x⁴ + y⁴ does. So in general the factors in x at a point of integers are found over
//! the field itself. Their images start the lifting at each prime, and say which factors at different
//! primes belong together.

use super::frame::{Frame, Goal, Lifted, Start, with_cofactor};
use crate::algebra::interpolation::{Place, Prime, reconstruct};
use crate::algebra::univariate::integral::Lifting;
use crate::algebra::{Coefficients, Column, Polynomial, Scalar};
use crate::control::{Control, Result};
use dashu_base::BitTest;

/// The coordinates of the first point have so many bits. Long ones slow the factoring in x.
const POINT_BITS: u32 = 10;

/// The irreducible factors, unless the choices of this attempt are unlucky.
pub(super) fn attempt(frame: &Frame, failures: u32) -> Result<Option<Vec<Polynomial>>> {
    let Frame { f, control, .. } = *frame;
    let field = f.field();
    if failures == 0
        && let Some(factors) = by_one_image(frame, &*Prime::number(field, 0, control)?)?
    {
        return Ok(Some(factors));
    }
    let random = &mut control.random();
    let bound = 1 << (POINT_BITS + 2 * failures).min(i64::BITS - 2);
    let draw = || field.integer(random.i64(-bound..bound));
    let Some(start) = frame.start(field, f.coefficients(), draw)? else { return Ok(None) };
    // An unlucky image would spoil all later ones, so an attempt has a limit, which grows.
    let height = f.bits() + frame.exponents.degrees.iter().sum::<usize>() + u64::BITS as usize;
    by_primes(
        frame,
        &start,
        failures as usize,
        height.saturating_mul(4usize.saturating_pow(failures + 1)),
    )
}

/// Lifts a start at one prime after another, until their product has `most_bits` bits.
fn by_primes(
    frame: &Frame,
    start: &Start,
    first_prime: usize,
    most_bits: usize,
) -> Result<Option<Vec<Polynomial>>> {
    let Frame { f, control, .. } = *frame;
    let mut known = None;
    for number in first_prime.. {
        let prime = Prime::number(f.field(), number, control)?;
        let Some(images) = lift_at(frame, &prime, start)? else { break };
        let residues = known.get_or_insert_with(|| Residues::new(f, images[0].clone()));
        if !residues.fit(&prime, &images) || residues.bits() > most_bits {
            break;
        }
        residues.absorb(&prime, &images, control)?;
        if let Some(factors) = residues.factors(f, control)? {
            return Ok(Some(factors));
        }
    }
    Ok(None)
}

/// The factors, if those of one image give them: because it is irreducible, or because they are
/// the images of polynomials with short rational coefficients.
fn by_one_image(frame: &Frame, prime: &Prime) -> Result<Option<Vec<Polynomial>>> {
    let Frame { f, control, .. } = *frame;
    let place = &prime.places[0];
    let image = prime.reduce(f.field(), f.coefficients(), place, control)?;
    let Some(image) = image else { return Ok(None) };
    let random = &mut control.random();
    let Some(start) = frame.start(&place.field, &image, || place.field.random(random))? else {
        return Ok(None);
    };
    let ring = f.ring().with_field(place.field.clone());
    let goal = if f.field().degree() == 1 { Goal::Factors } else { Goal::Blocks };
    match frame.lift(&ring, &image, &start, goal)? {
        Some(lifted) if lifted.factors.len() + 1 == lifted.blocks.len() => {
            let mut residues = Residues::new(f, lifted.clone());
            residues.absorb(prime, &[lifted], control)?;
            residues.factors(f, control)
        }
        _ => Ok(None),
    }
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

/// All factors but the last, modulo the primes so far.
struct Residues {
    /// The first image, whose blocks and monomials all others have to share.
    model: Lifted,
    /// For each factor, the coordinates of one coefficient after another.
    coordinates: Vec<Lifting>,
}

impl Residues {
    fn new(f: &Polynomial, model: Lifted) -> Self {
        let unknown = |g: &Polynomial| Lifting::new(g.len() * f.field().degree());
        Self { coordinates: model.factors.iter().map(unknown).collect(), model }
    }

    fn bits(&self) -> usize {
        self.coordinates.first().map_or(0, |own| own.modulus.bit_len())
    }

    /// Whether the prime is new, and the images at its places are like the model.
    fn fit(&self, prime: &Prime, images: &[Lifted]) -> bool {
        let is_alike = |image: &Lifted| {
            let mut pairs = image.factors.iter().zip(&self.model.factors);
            image.blocks == self.model.blocks && pairs.all(|(g, h)| g.has_monomials_of(h))
        };
        let is_new = self.coordinates.iter().all(|own| prime.p.of_integer(&own.modulus) != 0);
        is_new && images.iter().all(is_alike)
    }

    fn absorb(&mut self, prime: &Prime, images: &[Lifted], control: &Control) -> Result<()> {
        for (i, own) in self.coordinates.iter_mut().enumerate() {
            let values = |image: &Lifted| image.factors[i].coefficients().iter().collect();
            let values: Vec<_> = images.iter().map(values).collect();
            own.absorb(prime.p, &prime.combine(&values, control)?);
        }
        Ok(())
    }

    /// The factors of `f`, if the primes suffice.
    fn factors(&self, f: &Polynomial, control: &Control) -> Result<Option<Vec<Polynomial>>> {
        let candidate = |(g, own): (&Polynomial, _)| {
            Ok(reconstruct(f.field(), own, control)?
                .map(|column| g.with_coefficients(f.ring(), column)))
        };
        let candidates = self.model.factors.iter().zip(&self.coordinates).map(candidate);
        match candidates.collect::<Result<_>>()? {
            Some(candidates) => with_cofactor(f, candidates, control),
            None => Ok(None),
        }
    }
}
