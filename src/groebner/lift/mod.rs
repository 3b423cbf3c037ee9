//! Polynomials over QQ from their images modulo many random primes.

mod crt;
mod fractions;
mod reconstruct;

use crate::algebra::number::primes::random_prime;
use crate::algebra::{Modulus, Monomial, Polynomial, Ring};
use crate::control::{Control, Result};
use reconstruct::Reconstruction;
use rustc_hash::FxHashSet;

/// Eight products of residues of this size fit one batch of the vector kernels.
const PRIME_BITS: u32 = 30;

/// A list of polynomials over QQ that can be computed modulo almost every prime.
pub(crate) trait Images: Sync {
    type Plan: Sync;

    /// The image, computed from nothing; `None` for a prime that is plainly unfit. The plan is
    /// used only if `record` is set.
    fn compute(
        &self,
        p: Modulus,
        record: bool,
        control: &Control,
    ) -> Result<Option<(Vec<Polynomial>, Self::Plan)>>;

    /// Whether a replay of this plan is as sure as an image computed from nothing.
    fn is_conclusive(&self, _: &Self::Plan) -> bool {
        false
    }

    /// The image, with the help of what another prime showed.
    fn replay(
        &self,
        _: &Self::Plan,
        p: Modulus,
        control: &Control,
    ) -> Result<Option<Vec<Polynomial>>> {
        Ok(self.compute(p, false, control)?.map(|(image, _)| image))
    }

    /// The coefficients of [`Self::replay`], unless it has another shape.
    fn replay_values(
        &self,
        plan: &Self::Plan,
        p: Modulus,
        shape: &Shape,
        control: &Control,
    ) -> Result<Option<Vec<Vec<u32>>>> {
        Ok(self.replay(plan, p, control)?.and_then(|image| shape.values(&image)))
    }
}

impl<F: Fn(Modulus, &Control) -> Result<Option<Vec<Polynomial>>> + Sync> Images for F {
    type Plan = ();

    fn compute(
        &self,
        p: Modulus,
        _: bool,
        control: &Control,
    ) -> Result<Option<(Vec<Polynomial>, ())>> {
        Ok(self(p, control)?.map(|image| (image, ())))
    }
}

/// The monomials of each polynomial, as the first prime had them.
pub(crate) struct Shape(Vec<Vec<Monomial>>);

/// The coefficients at one prime: for each polynomial, one for each monomial of the shape.
struct Residues {
    p: Modulus,
    values: Vec<Vec<u32>>,
}

impl Shape {
    /// The coefficients of the polynomial of this number, if it fits.
    pub fn align<'a>(
        &self,
        number: usize,
        terms: impl Iterator<Item = (u64, &'a Monomial)>,
    ) -> Option<Vec<u32>> {
        let monomials = self.0.get(number)?;
        let (mut values, mut at) = (vec![0; monomials.len()], 0);
        for (residue, m) in terms {
            at +=
                monomials[at..].iter().position(|own| own.address() == m.address() || own == m)?
                    + 1;
            values[at - 1] = residue as u32;
        }
        (values.first() != Some(&0)).then_some(values)
    }

    pub fn values(&self, image: &[Polynomial]) -> Option<Vec<Vec<u32>>> {
        let aligned = |(number, f): (usize, &Polynomial)| {
            self.align(
                number,
                f.terms().iter().map(|term| (term.coefficient.residue(), &term.monomial)),
            )
        };
        image
            .iter()
            .enumerate()
            .map(aligned)
            .collect::<Option<_>>()
            .filter(|_| image.len() == self.0.len())
    }
}

/// Random primes, none of them twice.
#[derive(Default)]
struct Primes {
    random: fastrand::Rng,
    drawn: FxHashSet<u64>,
}

impl Primes {
    fn draw(&mut self, control: &Control) -> Modulus {
        loop {
            let p = random_prime(PRIME_BITS, &mut self.random);
            if self.drawn.insert(p) {
                control.report(|progress| progress.primes = Some(self.drawn.len()));
                return Modulus::new(p);
            }
        }
    }

    fn compute<I: Images>(
        &mut self,
        images: &I,
        record: bool,
        control: &Control,
    ) -> Result<(Modulus, Vec<Polynomial>, I::Plan)> {
        loop {
            control.check()?;
            let p = self.draw(control);
            if let Some((image, plan)) = images.compute(p, record, control)? {
                return Ok((p, image, plan));
            }
        }
    }
}

/// The polynomials, in `ring`. The answer agrees with an image at a fresh prime that takes nothing
/// on trust from the others.
pub(crate) fn lift(
    ring: &Ring,
    images: &impl Images,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let mut primes = Primes::default();
    loop {
        if let Some(lifted) = attempt(ring, images, &mut primes, control)? {
            return Ok(lifted);
        }
    }
}

/// `None` when the first prime is outvoted, or the check fails.
fn attempt(
    ring: &Ring,
    images: &impl Images,
    primes: &mut Primes,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    let (p, image, plan) = primes.compute(images, true, control)?;
    let shape = Shape(image.iter().map(|f| f.monomials().cloned().collect()).collect());
    let mut known = Vec::from_iter(shape.values(&image).map(|values| Residues { p, values }));
    drop(image);
    let (mut reconstruction, mut against) = (Reconstruction::new(ring, &shape), 0);
    while !reconstruction.advance(&mut known, control)? {
        let batch: Vec<_> = (0..(1 + known.len() / 12).next_multiple_of(control.threads()))
            .map(|_| primes.draw(control))
            .collect();
        let replay = |p, control: &Control| {
            Ok(images
                .replay_values(&plan, p, &shape, control)?
                .map(|values| Residues { p, values }))
        };
        for residues in control.map(batch, replay)? {
            against += usize::from(residues.is_none());
            known.extend(residues);
        }
        if against > known.len() + 1 {
            return Ok(None);
        }
    }
    drop(known);
    let p = primes.draw(control);
    let replayed = Some(plan)
        .filter(|plan| images.is_conclusive(plan))
        .map(|plan| images.replay(&plan, p, control));
    let (p, image) = match replayed.transpose()?.flatten() {
        Some(image) => (p, image),
        None => primes.compute(images, false, control).map(|(p, image, _)| (p, image))?,
    };
    let lifted = reconstruction.finish();
    let agrees = |(f, g): (&Polynomial, &Polynomial), control: &Control| {
        control.check().map(|()| reconstruct::has_image(f, g, p))
    };
    Ok((lifted.len() == image.len()
        && !control.map(lifted.iter().zip(&image), agrees)?.contains(&false))
    .then_some(lifted))
}
