//! Minimal generators of a graded module, from bases that are complete only up to a degree.
//!
//! By Nakayama's lemma, each degree needs a basis of the vector space of its generators modulo what
//! the lower degrees generate (Kreuzer and Robbiano, "Computational Commutative Algebra 2", section 4.6).

use super::basis::{CLASSROOM_WORK, basis};
use super::claims::evidence_bytes;
use super::normal_forms::normal_forms;
use super::route::Strategy;
use super::structure::Grading;
use super::textbook::{Criteria, by_degree};
use super::{Mode, PRIME_BITS, System, Wanted, f4};
use crate::algebra::{Polynomial, Span};
use crate::control::{Arrange, Claim, Control, Grounds, Result, Silent};

/// Gives a basis of a homogeneous system that is complete at least up to a degree.
type Truncation<'a> = &'a mut dyn FnMut(&System, u64) -> Result<Vec<Polynomial>>;

/// The ascending places of minimal generators among the first `count`, modulo the others. Within a
/// degree the earlier ones are preferred. There are none if no positive grading is found.
pub(crate) fn minimal_among(
    system: &System,
    count: usize,
    control: &Control,
) -> Result<Option<Vec<usize>>> {
    let Some(grading) = Grading::homogenizing(system, control)? else { return Ok(None) };
    let system = grading.applied_to(system)?.graded();
    let field = system.ring.field();
    field.mark_generic(control);
    let (places, grounds) = if field.is_finite() {
        over_finite_field(&system, count, control)?
    } else {
        over_infinite_field(&system, count, control)?
    };
    if let Some(grounds) = grounds {
        let subject = format!("a choice of {} minimal generators over {field}", places.len());
        let (bytes, chosen) = (evidence_bytes(&system.generators), places.clone());
        let statement = move |control: &Control| {
            Ok(minimal_among(&system, count, control)?.as_ref() == Some(&chosen))
        };
        control.assume(Claim::stating(subject, grounds, bytes, statement))?;
    }
    Ok(Some(places))
}

/// The places, with the grounds for them unless they are proven.
type Choice = (Vec<usize>, Option<Grounds>);

fn over_finite_field(system: &System, count: usize, control: &Control) -> Result<Choice> {
    let mode = Mode { certain: control.settings().certify, ..Mode::default() };
    let mut is_probable = false;
    let truncation = &mut |lower: &System, degree| {
        let mut run = f4::start(lower, None, mode, control)?;
        while run.next_degree().is_some_and(|next| next <= degree) && run.round(control)?.is_some()
        {
        }
        let output = run.finish(&Wanted::default(), control)?;
        is_probable |= output.is_probable;
        Ok(output.basis)
    };
    let places = choose(system, count, truncation, control)?;
    Ok((places, is_probable.then_some(Grounds::RandomRows)))
}

fn over_infinite_field(system: &System, count: usize, control: &Control) -> Result<Choice> {
    let exact = |lower: &System, degree, control: &Control| {
        by_degree(lower, Criteria::default(), None, Some(degree), &mut Silent, &mut Silent, control)
    };
    if !system.ring.field().reduces_modulo_primes() || control.settings().certify {
        let truncation = &mut |lower: &System, degree| {
            let trial =
                control.try_within_work(CLASSROOM_WORK, |control| exact(lower, degree, control))?;
            trial.map_or_else(|| basis(lower, Strategy::Auto, &Wanted::default(), control), Ok)
        };
        return Ok((choose(system, count, truncation, control)?, None));
    }
    let trial = |control: &Control| {
        choose(system, count, &mut |lower, degree| exact(lower, degree, control), control)
    };
    if let Some(places) = control.try_within_work(2 * CLASSROOM_WORK, trial)? {
        return Ok((places, None));
    }
    // Only finitely many primes make another choice, so one that a fresh prime repeats is taken.
    let mut last = None;
    loop {
        let (_, image) = system.modulo_random_prime(PRIME_BITS, &mut control.random());
        let (places, _) = over_finite_field(&image, count, control)?;
        if last.replace(places.clone()).as_ref() == Some(&places) {
            return Ok((places, Some(Grounds::FreshPrime)));
        }
    }
}

fn choose(
    system: &System,
    count: usize,
    truncation: Truncation,
    control: &Control,
) -> Result<Vec<usize>> {
    let (generators, grading) = (&system.generators, system.grading());
    let degree = |&i: &usize| u64::try_from(grading.weigh(generators[i].lm())).unwrap_or(u64::MAX);
    let mut places = Vec::from_iter(0..count);
    places.arrange_by_key(degree);
    let levels = Vec::from_iter(places.chunk_by(|i, j| degree(i) == degree(j)));
    let (mut lower, mut kept) = (system.with_generators(&generators[count..]), Vec::new());
    // The basis serves the levels before `served`. It looks the further ahead, the more levels in a
    // row have given nothing.
    let (mut basis, mut served, mut barren) = (Vec::new(), 0, 0);
    for (k, level) in levels.iter().enumerate() {
        if k >= served && !lower.generators.is_empty() {
            served = levels.len().min(k + 1 + barren);
            basis = truncation(&lower, degree(&levels[served - 1][0]))?;
        }
        let elements = Vec::from_iter(level.iter().map(|&i| generators[i].clone()));
        let mut span = Span::new(system.ring.field());
        barren += 1;
        for (&i, rest) in level.iter().zip(normal_forms(&elements, &basis, control)?) {
            if span.grows_by(&rest, control)? {
                kept.push(i);
                lower.generators.push(generators[i].clone());
                (served, barren) = (0, 0);
            }
        }
    }
    kept.sort_unstable();
    Ok(kept)
}
