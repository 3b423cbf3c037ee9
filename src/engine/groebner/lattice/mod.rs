//! Ideals of binomials, computed on exponent vectors. The field hardly matters, the size of the
//! exponents costs little, and nothing is left to chance.
//!
//! | file | job |
//! |---|---|
//! | `binomials` | from polynomials to exponents and a character, and back |
//! | `presentation` | the test that an ideal is the whole ideal of its lattice |
//! | `echelon`, `cone` | sublattices and short bases; rays and gradings |
//! | `lifting` | generators of the ideal of a lattice |
//! | `completion`, `pairs`, `divisors`, `vectors` | Buchberger's algorithm |
//! | `fibres` | minimal generators |
//!
//! Each function here gives `None` for input that it does not suit, or whose exponents outgrow
//! its words. The general engine then takes over.

mod binomials;
mod completion;
mod cone;
mod divisors;
mod echelon;
mod fibres;
mod lifting;
mod pairs;
mod presentation;
#[cfg(test)]
mod tests;
mod vectors;

use super::system::{System, Wanted};
use crate::algebra::{Polynomial, Ring};
use crate::control::{Control, Error, Result, TryVec, limits};
use binomials::Binomials;
use completion::Problem;
use presentation::is_plainly_saturated;
use vectors::{Binomial, Comparisons};

/// Generators that are nearly a basis are completed within this much work for each.
const TRIAL_WORK: usize = 16;

fn unless_too_large<T>(outcome: Result<Option<T>>) -> Result<Option<T>> {
    if let Err(Error::TooLarge(_)) = outcome { Ok(None) } else { outcome }
}

fn with_binomials<T>(
    ring: &Ring,
    list: &[Polynomial],
    control: &Control,
    job: impl FnOnce(&Binomials) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let binomials = Binomials::of(ring, list, control);
    unless_too_large(binomials.and_then(|found| found.as_ref().map_or(Ok(None), job)))
}

/// The wanted part of the reduced basis, ascending.
pub(super) fn basis(
    system: &System,
    wanted: &Wanted,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    with_binomials(&system.ring, &system.generators, control, |binomials| {
        let Some((basis, coordinates)) = exponents_of_basis(binomials, wanted, control)? else {
            return Ok(None);
        };
        let elements = basis.iter().map(|g| binomials.polynomial(g, &coordinates, control));
        let mut elements = wanted.among(elements.try_vec()?);
        control.sort(&mut elements, |f, g| system.ring.order().compare(f.lm(), g.lm()))?;
        Ok(Some(elements))
    })
}

/// At least the wanted elements of the basis, and the coordinates in which they are written.
fn exponents_of_basis(
    binomials: &Binomials,
    wanted: &Wanted,
    control: &Control,
) -> Result<Option<(Vec<Binomial>, Vec<usize>)>> {
    let (given, order) = (&binomials.generators, binomials.ring.order());
    let is_saturated = is_plainly_saturated(given, control)?;
    let complete = |generators: Vec<_>, grading, coordinates: Vec<usize>, control: &Control| {
        let variables = Vec::from_iter(coordinates.iter().map(|&v| binomials.variables[v]));
        let order = Comparisons::new(order.rows(), &variables, &generators);
        let problem = Problem { generators, order, grading, is_saturated, projected: Vec::new() };
        Ok((problem.basis(control)?, coordinates))
    };
    let all = binomials.coordinates();
    if is_saturated {
        let trial =
            |control: &Control| complete(given.clone(), vec![0; all.len()], all.clone(), control);
        let work = (TRIAL_WORK * given.len()) as u32;
        if let Some(found) = unless_too_large(control.try_within_work(work, trial))? {
            return Ok(Some(found));
        }
    }
    let is_eliminated = |&&v: &&usize| wanted.without_variables.contains(&binomials.variables[v]);
    let (eliminated, kept): (Vec<usize>, Vec<usize>) = all.iter().partition(is_eliminated);
    if !is_saturated || eliminated.is_empty() {
        let grading = binomials.grading(control)?;
        if !grading.contains(&0) || !is_saturated && order.is_graded(binomials.ring.arity()) {
            return complete(given.clone(), grading, all, control).map(Some);
        } else if !is_saturated {
            // With no degree to go by, a change of order is mostly better than a run head-on.
            return Ok(None);
        }
    }
    // What an elimination leaves of the ideal of a lattice is the ideal of a sublattice.
    let mut lattice = binomials.lattice();
    lattice.clear(&eliminated, control)?;
    let basis = lattice.short_basis(&kept, control)?;
    let (generators, grading) = lifting::generators(&basis, kept.len(), control)?;
    complete(generators, grading, kept, control).map(Some)
}

/// Whether the system visibly generates the ideal of a lattice, so that any elimination is quick.
pub(crate) fn is_lattice_ideal(system: &System, control: &Control) -> Result<bool> {
    let test =
        |binomials: &Binomials| is_plainly_saturated(&binomials.generators, control).map(Some);
    Ok(with_binomials(&system.ring, &system.generators, control, test)? == Some(true))
}

/// Positive weights of the variables for which a system of binomials is homogeneous.
pub(crate) fn positive_grading(system: &System, control: &Control) -> Result<Option<Vec<u64>>> {
    with_binomials(&system.ring, &system.generators, control, |binomials| {
        let mut weights = system.ring.degrees().to_vec();
        let grading = binomials.grading(control)?;
        binomials.variables.iter().zip(grading).for_each(|(&v, weight)| weights[v] = weight);
        let is_allowed = |weight| (1..=limits::WEIGHT).contains(weight);
        Ok(weights.iter().all(is_allowed).then_some(weights))
    })
}

/// Minimal generators of an ideal of binomials that has a positive grading, as a sublist. Of those
/// that can stand in for each other, the earlier are kept.
pub(crate) fn minimal_generators(
    ring: &Ring,
    list: &[Polynomial],
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    with_binomials(ring, list, control, |binomials| {
        let grading = binomials.grading(control)?;
        if ring.is_quotient() || grading.contains(&0) {
            return Ok(None);
        }
        let places = fibres::minimal(&binomials.generators, &grading, control)?;
        Ok(places.map(|places| places.into_iter().map(|i| list[i].clone()).collect()))
    })
}
