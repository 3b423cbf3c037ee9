//! Polynomials over QQ from their images modulo many random primes.
//!
//! This loop over primes has no bound and no exact test, unlike those of `algebra::modular`. The first
//! image gives the monomials and a plan, which the other primes replay in batches. A vote shows
//! whether the first prime was unlucky, and a fresh prime checks the result (Arnold, "Modular
//! algorithms for computing Gröbner bases", 2003; Traverso, "Gröbner trace algorithms", 1988).

mod reconstruct;
mod shape;
#[cfg(test)]
mod tests;

pub(super) use shape::Shape;

use crate::algebra::modular::DistinctPrimes;
use crate::algebra::{Modulus, Polynomial, Ring};
use crate::control::{Control, Result, TryVec};
use reconstruct::Reconstruction;
use shape::Residues;

/// Between two attempts at reconstruction the primes grow by one part in so many. Smaller steps
/// would waste fewer primes at the end, but more attempts on the way.
const GROWTH_DIVISOR: usize = 12;

/// Why an image is computed from nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The run records a plan that the other primes replay.
    Record,
    /// Only the image is wanted.
    Image,
}

/// The polynomials modulo one prime, unless that prime is plainly unfit.
pub(super) type Image = Option<Vec<Polynomial>>;
/// An [`Image`], with the plan by which other primes can repeat it.
pub(super) type Found<P> = Option<(Vec<Polynomial>, P)>;

/// A list of polynomials over QQ that can be computed modulo almost every prime.
pub(crate) trait Images: Sync {
    type Plan: Send + Sync;

    /// The image, computed from nothing.
    fn compute(&self, p: Modulus, purpose: Purpose, control: &Control)
    -> Result<Found<Self::Plan>>;

    /// Whether one prime may well give all coefficients, so that a record would be wasted.
    fn may_need_no_plan(&self) -> bool {
        false
    }

    /// Whether a replay of this plan is as sure as an image computed from nothing.
    fn is_conclusive(&self, _: &Self::Plan) -> bool {
        false
    }

    /// The image, with the help of what another prime showed.
    fn replay(&self, _: &Self::Plan, p: Modulus, control: &Control) -> Result<Image> {
        Ok(self.compute(p, Purpose::Image, control)?.map(|(image, _)| image))
    }

    /// How many primes [`Self::replay_values`] likes to get.
    fn primes_at_once(&self, _: &Self::Plan) -> usize {
        1
    }

    /// For each prime the coefficients of [`Self::replay`], unless it has another shape. Those of
    /// the polynomials before the one with the given number may be left out.
    fn replay_values(
        &self,
        plan: &Self::Plan,
        primes: &[Modulus],
        (shape, _): (&Shape, usize),
        control: &Control,
    ) -> Result<Vec<Option<Vec<Vec<u32>>>>> {
        let values = |&p| Ok(self.replay(plan, p, control)?.and_then(|image| shape.values(&image)));
        primes.iter().map(values).try_vec()
    }
}

impl<F: Fn(Modulus, &Control) -> Result<Image> + Sync> Images for F {
    type Plan = ();

    fn compute(&self, p: Modulus, _: Purpose, control: &Control) -> Result<Found<()>> {
        Ok(self(p, control)?.map(|image| (image, ())))
    }
}

/// The image at the next prime that is fit, computed from nothing.
fn fresh_image<P: Send + Sync>(
    images: &dyn Images<Plan = P>,
    primes: &DistinctPrimes,
    purpose: Purpose,
    control: &Control,
) -> Result<(Modulus, Vec<Polynomial>, P)> {
    loop {
        control.check()?;
        let p = primes.draw(control);
        if let Some((image, plan)) = images.compute(p, purpose, control)? {
            return Ok((p, image, plan));
        }
    }
}

/// The polynomials, in `ring`. The answer agrees with an image at a fresh prime that takes nothing
/// on trust from the others.
pub(super) fn lift<P: Send + Sync>(
    ring: &Ring,
    images: &dyn Images<Plan = P>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let control = &control.task("lifting");
    let primes = DistinctPrimes::default();
    loop {
        if let Some(lifted) = attempt(ring, images, &primes, control)? {
            return Ok(lifted);
        }
    }
}

/// `None` when the first prime is outvoted, or the check fails.
fn attempt<P: Send + Sync>(
    ring: &Ring,
    images: &dyn Images<Plan = P>,
    primes: &DistinctPrimes,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    let fresh = |purpose, control: &Control| fresh_image(images, primes, purpose, control);
    let mut unrecorded = None;
    if control.threads() == 1 && images.may_need_no_plan() {
        let (p, image, _) = fresh(Purpose::Image, control)?;
        let shape = Shape(image);
        let mut reconstruction = Reconstruction::new(ring, &shape);
        if reconstruction.advance(&mut [Residues { p, values: shape.first_values() }], control)? {
            let (p, image, _) = fresh(Purpose::Image, control)?;
            return checked(reconstruction.finish(), shape.residues(p, image), control);
        }
        // What is lifted below owes nothing to this run, which can therefore check it.
        unrecorded = Some((p, shape.0));
    }
    // A run from nothing shares its work badly, so a second thread is better spent on the check.
    let runs = [Purpose::Record, Purpose::Image].into_iter().take(control.threads());
    let mut runs = control.map(runs, fresh)?;
    let (p, image, plan) = runs.swap_remove(0);
    let shape = Shape(image);
    let unrecorded = unrecorded.or(runs.pop().map(|(p, image, _)| (p, image)));
    let early_check = unrecorded.map(|(p, image)| shape.residues(p, image));
    let keeps_spare = early_check.is_none() && images.is_conclusive(&plan);
    let first = (p, &shape, &plan);
    let Some((lifted, spare)) = reconstructed(ring, images, first, keeps_spare, primes, control)?
    else {
        return Ok(None);
    };
    let check = match early_check.or(spare.map(Some)) {
        Some(check) => check,
        None => {
            drop(plan);
            let (p, image, _) = fresh(Purpose::Image, control)?;
            shape.residues(p, image)
        }
    };
    checked(lifted, check, control)
}

/// The polynomials, if they have these residues. There are none if their image had another shape.
fn checked(
    lifted: Vec<Polynomial>,
    check: Option<Residues>,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    let Some(Residues { p, values }) = check else { return Ok(None) };
    let agrees = |(i, f): (usize, _), control: &Control| {
        control.check().map(|()| reconstruct::has_image(f, &values[i], p))
    };
    Ok((!control.map(lifted.iter().enumerate(), agrees)?.contains(&false)).then_some(lifted))
}

/// Polynomials that the caller has to check, with their plan. `None` when the first prime is outvoted.
pub(super) fn candidate<P: Send + Sync>(
    ring: &Ring,
    images: &dyn Images<Plan = P>,
    primes: &DistinctPrimes,
    control: &Control,
) -> Result<Option<(Vec<Polynomial>, P)>> {
    let (p, image, plan) = fresh_image(images, primes, Purpose::Record, control)?;
    let lifted = reconstructed(ring, images, (p, &Shape(image), &plan), false, primes, control)?;
    Ok(lifted.map(|(lifted, _)| (lifted, plan)))
}

/// Replays the plan of a first prime at others, until all coefficients show or that prime is outvoted.
/// With `keeps_spare`, one replay takes no part in the reconstruction and is returned for a check.
fn reconstructed<P: Send + Sync>(
    ring: &Ring,
    images: &dyn Images<Plan = P>,
    (p, shape, plan): (Modulus, &Shape, &P),
    keeps_spare: bool,
    primes: &DistinctPrimes,
    control: &Control,
) -> Result<Option<(Vec<Polynomial>, Option<Residues>)>> {
    let mut known = vec![Residues { p, values: shape.first_values() }];
    let at_once = images.primes_at_once(plan);
    let mut reconstruction = Reconstruction::new(ring, shape);
    // The primes whose images have another shape than the first.
    let mut against = 0;
    let mut spare = None;
    while !reconstruction.advance(&mut known, control)? || keeps_spare && spare.is_none() {
        let count =
            (1 + known.len() / GROWTH_DIVISOR).next_multiple_of(at_once * control.threads());
        let batch: Vec<_> = (0..count).map(|_| primes.draw(control)).collect();
        // The spare has to check all polynomials, also those that are known by now.
        let first = if keeps_spare && spare.is_none() { 0 } else { reconstruction.count() };
        let replay = |primes: &[Modulus], control: &Control| -> Result<Vec<_>> {
            let values = images.replay_values(plan, primes, (shape, first), control)?.into_iter();
            Ok(values
                .zip(primes)
                .map(|(values, &p)| Some(Residues { p, values: values? }))
                .collect())
        };
        let start = control.elapsed();
        for residues in control.map(batch.chunks(at_once), replay)?.into_iter().flatten() {
            against += usize::from(residues.is_none());
            known.extend(residues);
        }
        reconstruction.time_per_prime = (control.elapsed() - start) / count as u32;
        if against > known.len() + 1 {
            return Ok(None);
        }
        if keeps_spare && spare.is_none() && known.len() > 1 {
            spare = known.pop();
        }
    }
    Ok(Some((reconstruction.finish(), spare)))
}
