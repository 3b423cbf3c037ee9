//! Solutions over QQ, from rational univariate representations.

use super::algebraic::{Factor, Root};
use super::ball::Ball;
use super::complex::UpperRoots;
use super::functions::Functions;
use super::pieces::Piece;
use super::representation::{Representation, sample};
use super::{Coordinate, Irrational, Solution, in_field, real, structure, verify};
use crate::algebra::{Polynomial, Scalar, factor};
use crate::control::{Control, Result, TryVec};
use crate::groebner::Sample;
use crate::ideal::Submodule;
use std::sync::Arc;

/// The roots of a polynomial are worth waking a thread once they need about so many bits in all.
const THREADED_BITS: usize = 6000;

/// Which solutions are wanted, and with how many digits.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub only_real: bool,
    pub digits: usize,
}

/// The solutions of an ideal whose dimension is not positive, in no order.
pub(super) fn points(
    ideal: &Submodule,
    wanted: Wanted,
    control: &Control,
) -> Result<Vec<Solution>> {
    let found = points_if_finite(ideal, wanted, control)?;
    found.map_or_else(|| points_from_basis(ideal, wanted, control), Ok)
}

/// [`points`] for an ideal whose basis is known, or has to be.
pub(super) fn points_from_basis(
    ideal: &Submodule,
    wanted: Wanted,
    control: &Control,
) -> Result<Vec<Solution>> {
    match ideal.dimension(control)? == 0 && ideal.colength(control)? > 1 {
        true => points(ideal, wanted, control),
        false => in_field::points(ideal, control),
    }
}

/// The solutions, if one prime shows that the dimension is zero and the representation confirms
/// it. That saves lifting a basis. Linear equations and single points are left to their basis.
pub(super) fn points_if_finite(
    ideal: &Submodule,
    wanted: Wanted,
    control: &Control,
) -> Result<Option<Vec<Solution>>> {
    let of_part = |part: &Submodule| match points_if_finite(part, wanted, control)? {
        None if part.dimension(control)? <= 0 => points_from_basis(part, wanted, control).map(Some),
        found => Ok(found),
    };
    if let Some(points) = structure::points(ideal, &of_part, control)? {
        return Ok(Some(points));
    }
    let is_linear = |f: &Polynomial| f.monomials().all(|m| m.total_degree() <= 1);
    if ideal.generators_in_cover().iter().all(is_linear) {
        return Ok(None);
    }
    let sample = sample(ideal, control)?.filter(|sample| sample.degree() > 1);
    sample.map(|sample| sampled_points(ideal, &sample, wanted, control)).transpose()
}

fn sampled_points(
    ideal: &Submodule,
    sample: &Sample,
    wanted: Wanted,
    control: &Control,
) -> Result<Vec<Solution>> {
    if sample.degree() > verify::SMALL_DEGREE
        && let Some(parts) = comaximal_parts(ideal, control)?
    {
        return Ok(control.map(&parts, |part, control| points(part, wanted, control))?.concat());
    }
    let Some(representation) = Representation::from_sample(ideal, sample, control)? else {
        return in_field::points(ideal, control);
    };
    let functions = Arc::new(Functions::new(&representation)?);
    let mut solutions = Vec::new();
    let multiplicities = representation.multiplicities(ideal, sample, control)?;
    for piece in functions.pieces(multiplicities, control)? {
        let factor = Factor { polynomial: piece.factor.clone(), functions: functions.clone() };
        solutions.extend(piece.solutions(&Arc::new(factor), wanted, control)?);
    }
    Ok(solutions)
}

/// The ideal with each prime power of a reducible generator in one variable in its place. Those
/// have no common root, so each solution lies in one part, with its multiplicity.
fn comaximal_parts(ideal: &Submodule, control: &Control) -> Result<Option<Vec<Submodule>>> {
    let ring = &ideal.ring().cover();
    let generators = ideal.generators_in_cover();
    for (k, f) in generators.iter().enumerate() {
        let [v] = f.support()[..] else { continue };
        let factors = factor::factor(ring.field(), &f.to_dense()?, control)?;
        if factors.len() > 1 {
            let part = |(h, exponent): (Vec<Scalar>, usize)| {
                let mut part = generators.clone();
                part[k] = Polynomial::from_dense(ring, v, h).pow(exponent as u64, control)?;
                Ok(Submodule::ideal(ring, part))
            };
            return factors.into_iter().map(part).try_vec().map(Some);
        }
    }
    Ok(None)
}

impl Piece {
    /// The solution at a root of the factor, if the disc gives enough digits. It then gives some
    /// digits of f' too, as [`Root`] needs.
    fn at(
        &self,
        disc: &Ball,
        is_real: bool,
        factor: &Arc<Factor>,
        digits: usize,
        control: &Control,
    ) -> Result<Option<Solution>> {
        let Functions { slope, numerators, .. } = &*factor.functions;
        let spare = real::spare_bits(slope);
        let (slope, mut coordinates) = (disc.evaluate_over(slope, spare, control)?, Vec::new());
        let root = Root::new(factor, disc.clone(), is_real);
        for (variable, (exact, g)) in self.exact.iter().zip(numerators).enumerate() {
            if let Some(value) = exact {
                coordinates.push(Coordinate::InField(Scalar::from(value.clone())));
                continue;
            }
            let value = disc.evaluate_over(g, spare, control)?.div(&slope);
            match value.and_then(|value| Irrational::coordinate(&root, variable, value, digits)) {
                Some(value) => coordinates.push(Coordinate::Irrational(value)),
                None => return Ok(None),
            }
        }
        Ok(Some(Solution { coordinates, multiplicity: Some(self.multiplicity), is_real }))
    }

    /// A rational root has only rational coordinates, and is a piece of its own; the others have no rational root.
    fn solutions(
        &self,
        factor: &Arc<Factor>,
        Wanted { only_real, digits }: Wanted,
        control: &Control,
    ) -> Result<Vec<Solution>> {
        let (f, first) = (&self.factor, 128 + 4 * digits);
        if f.len() == 2 {
            return Ok(Vec::from_iter(self.at(&Ball::default(), true, factor, digits, control)?));
        }
        let control = control.task("isolating roots");
        let control =
            &if f.len() * first > THREADED_BITS { control } else { control.single_threaded() };
        let at_real_root = |mut interval: real::Interval, control: &Control| {
            let mut precision = first;
            loop {
                let root = interval.refine(f, precision, control)?;
                if let Some(solution) = self.at(&root, true, factor, digits, control)? {
                    return Ok((interval, solution));
                }
                precision *= 2;
            }
        };
        let (mut intervals, mut solutions): (Vec<_>, Vec<_>) =
            control.map(real::isolate(f, control)?, at_real_root)?.into_iter().unzip();
        if only_real || solutions.len() == f.len() - 1 {
            return Ok(solutions);
        }
        let mut real_roots = |precision| {
            intervals.iter_mut().map(|interval| interval.refine(f, precision, control)).try_vec()
        };
        let (mut upper, mut precision) = (UpperRoots::new(f, &real_roots(first)?, control)?, first);
        while solutions.len() < f.len() - 1 {
            let real = real_roots(precision)?;
            if let Some(discs) = upper.refine(f, &real, precision, control)? {
                let at = |disc, control: &Control| self.at(disc, false, factor, digits, control);
                let found: Option<Vec<Solution>> = control.map(&discs, at)?.into_iter().collect();
                for solution in found.into_iter().flatten() {
                    solutions.extend([solution.map(|value| Ok(value.conjugate()))?, solution]);
                }
            }
            precision *= 2;
        }
        Ok(solutions)
    }
}
