//! Polynomials over QQ from their images modulo many random primes.

mod crt;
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

    /// The image, with the help of what another prime showed.
    fn replay(
        &self,
        _: &Self::Plan,
        p: Modulus,
        control: &Control,
    ) -> Result<Option<Vec<Polynomial>>> {
        Ok(self.compute(p, false, control)?.map(|(image, _)| image))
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
struct Shape(Vec<Vec<Monomial>>);

/// The coefficients at one prime: for each polynomial, one for each monomial of the shape.
struct Residues {
    p: Modulus,
    values: Vec<Vec<u32>>,
}

impl Shape {
    fn residues(&self, p: Modulus, image: &[Polynomial]) -> Option<Residues> {
        let aligned = |(monomials, f): (&Vec<Monomial>, &Polynomial)| {
            let mut terms = f.terms().iter().peekable();
            let mut value = |m: &Monomial| {
                terms
                    .next_if(|term| term.monomial == *m)
                    .map_or(0, |term| term.coefficient.residue() as u32)
            };
            let values: Vec<u32> = monomials.iter().map(&mut value).collect();
            (terms.next().is_none() && values.first() != Some(&0)).then_some(values)
        };
        let values = self.0.iter().zip(image).map(aligned).collect::<Option<_>>()?;
        (image.len() == self.0.len()).then_some(Residues { p, values })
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

/// The polynomials, in `ring`. The answer agrees with an image that
/// was computed from nothing at a fresh prime.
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
    let mut known = Vec::from_iter(shape.residues(p, &image));
    drop(image);
    let (mut reconstruction, mut against) = (Reconstruction::new(ring, &shape), 0);
    while !reconstruction.advance(&mut known, control)? {
        let batch: Vec<_> = (0..(1 + known.len() / 12).next_multiple_of(control.threads()))
            .map(|_| primes.draw(control))
            .collect();
        let replay = |p, control: &Control| {
            Ok(images.replay(&plan, p, control)?.and_then(|image| shape.residues(p, &image)))
        };
        for residues in control.map(batch, replay)? {
            against += usize::from(residues.is_none());
            known.extend(residues);
        }
        if against > known.len() + 1 {
            return Ok(None);
        }
    }
    drop((plan, known));
    let (p, image, _) = primes.compute(images, false, control)?;
    let lifted = reconstruction.finish();
    let agrees = |(f, g): (&Polynomial, &Polynomial), control: &Control| {
        control.check().map(|()| reconstruct::has_image(f, g, p))
    };
    Ok((lifted.len() == image.len()
        && !control.map(lifted.iter().zip(&image), agrees)?.contains(&false))
    .then_some(lifted))
}
