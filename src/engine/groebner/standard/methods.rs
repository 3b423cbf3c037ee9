//! Three ways to a standard basis, which take turns.
//!
//! A Gröbner basis of the homogenised generators gives one (Lazard, "Gröbner bases, Gaussian
//! elimination and resolution of systems of algebraic equations", 1983). F4 finds it, but it also
//! describes the variety far from the origin. Mora's algorithm stops as soon as the origin is
//! settled. And at an isolated point, the generators' terms below some degree decide.

use super::mora::StandardBasis;
use super::rings::{homogenized, lowest_form};
use crate::algebra::Polynomial;
use crate::control::{Control, Error, Race, Result, Schedule, Silent};
use crate::groebner::basis::{CLASSROOM_WORK, IsBasis, basis};
use crate::groebner::claims::{Computed, evidence_bytes};
use crate::groebner::f4::{self, Mode};
use crate::groebner::route::Strategy;
use crate::groebner::system::{System, Wanted};
use crate::groebner::textbook::{Criteria, buchberger};
use std::time::Duration;

/// The main route is Lazard's method, or truncation with the larger share.
const SCHEDULE: Schedule = Schedule {
    head_start: Duration::from_millis(5),
    first_slice: Duration::from_millis(3),
    growth: 3,
    main_share: 2,
};
const SHARE_OF_TRUNCATION: u32 = 4;

type Method<'a> = Box<dyn FnMut(&Control) -> Result<Vec<Polynomial>> + Send + 'a>;

/// Over a finite field the run keeps its progress from turn to turn.
pub(super) fn by_lazard(system: &System, control: &Control) -> Result<Method<'static>> {
    let (ring, system, wanted) = (system.ring.clone(), homogenized(system)?, Wanted::default());
    let mode = Mode { certain: control.settings().certify, ..Mode::default() };
    let is_finite = ring.field().is_finite();
    let mut run = is_finite.then(|| f4::start(&system, None, mode, control)).transpose()?;
    Ok(Box::new(move |control| {
        let elements = match &mut run {
            Some(run) => {
                let output = run.complete(&wanted, control)?;
                let statement =
                    |elements| IsBasis { system: system.clone(), wanted: wanted.clone(), elements };
                let bytes = evidence_bytes(&system.generators);
                let computed = Computed::over_finite_field(output.basis, output.is_probable);
                computed.claim(&system.ring, bytes, statement, control)?
            }
            None => basis(&system, Strategy::Auto, &wanted, control)?,
        };
        Ok(elements.iter().map(|g| g.resized(&ring)).collect())
    }))
}

/// Mora's algorithm, or with a precision, truncation at degrees that rise from there.
pub(super) fn by_pairs(system: &System, mut precision: Option<u64>) -> Result<Method<'_>> {
    let mut run = StandardBasis::new(system, precision)?;
    // The term of highest degree is often what makes the point isolated, so that degree gets a try.
    let whole = system.generators.iter().filter_map(Polynomial::degree).max().unwrap_or(0) + 1;
    let next = move |k: u64| (k + k.div_ceil(2)).min(if k < whole { whole } else { u64::MAX });
    Ok(Box::new(move |control| {
        loop {
            if let Some(basis) = run.complete(control)? {
                return Ok(basis);
            }
            precision = precision.map(next);
            run = StandardBasis::new(system, precision)?;
        }
    }))
}

/// Polynomials with the lowest forms of a standard basis, if a few milliseconds of exact arithmetic
/// find them.
pub(crate) fn small_standard_basis(
    system: &System,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    if let Some(basis) = control.try_within_work(CLASSROOM_WORK, by_pairs(system, None)?)? {
        return Ok(Some(basis));
    }
    let above = homogenized(system)?;
    let trial = |control: &Control| buchberger(&above, Criteria::default(), &mut Silent, control);
    let basis = control.try_within_work(CLASSROOM_WORK, trial)?;
    Ok(basis.map(|basis| basis.iter().map(|g| g.resized(&system.ring)).collect()))
}

/// A standard basis up to its higher terms. If the origin `seems_isolated`, truncation gets most of
/// the time.
fn in_turns(system: &System, seems_isolated: bool, control: &Control) -> Result<Vec<Polynomial>> {
    let mut methods = vec![by_lazard(system, control)?, by_pairs(system, None)?];
    // Truncation succeeds only at an isolated point, and that takes enough generators.
    let may_be_isolated = system.generators.len() >= system.ring.arity();
    let favours_truncation = may_be_isolated && seems_isolated;
    if may_be_isolated {
        methods.insert(if favours_truncation { 0 } else { 1 }, by_pairs(system, Some(2))?);
    }
    let main_share = if favours_truncation { SHARE_OF_TRUNCATION } else { SCHEDULE.main_share };
    let mut race = Race::new(Schedule { main_share, ..SCHEDULE }, control);
    let mut main = methods.remove(0);
    methods.into_iter().for_each(|rival| race.enter(rival));
    match race.against(&mut main, control) {
        Err(Error::TooLarge(_) | Error::MemoryLimit(_)) if favours_truncation => {
            drop(main);
            in_turns(system, false, control)
        }
        outcome => outcome,
    }
}

/// The lowest forms of a standard basis.
pub(crate) fn lowest_forms(
    system: &System,
    seems_isolated: bool,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    Ok(in_turns(system, seems_isolated, control)?.iter().map(lowest_form).collect())
}
