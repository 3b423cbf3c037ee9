//! Gröbner bases of ideals and submodules: the course's algorithms, the fast engine, and the
//! choice between them.

mod certify;
mod claims;
#[cfg(test)]
mod examples;
mod f4;
pub(crate) mod fglm;
mod lift;
mod modular;
pub(crate) mod monomials;
mod parametrization;
mod race;
mod route;
mod simd;
mod system;
pub(crate) mod textbook;
mod walk;

pub(crate) use claims::{evidence_bytes, lift_basis};
pub(crate) use f4::{Mode, Round};
pub(crate) use parametrization::parametrization;
pub(crate) use route::Strategy;
pub(crate) use system::{System, Wanted, rank_of};
pub(crate) use walk::{Crossing, Walk};

use crate::algebra::{Polynomial, Ring, remainder};
use crate::control::{Control, Error, Observer, Result, Silent};
use claims::Computed;
use simd::with_arithmetic;
use textbook::{Criteria, buchberger, reduced_basis};

/// What an exact run over QQ may spend before the modular engine takes over: some milliseconds.
pub(crate) const CLASSROOM_WORK: u32 = 60_000;

/// The wanted part of the reduced basis, ascending. If a step was left to chance, the ledger of
/// `control` gets a claim for it.
pub(crate) fn basis(
    system: &System,
    strategy: Strategy,
    wanted: &Wanted,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    if system.ring.field().size().is_none() && strategy != Strategy::Direct {
        let exact =
            control.try_within_work(CLASSROOM_WORK, |control| exact(system, strategy, control))?;
        if let Some(elements) = exact {
            return Ok(wanted.among(elements));
        }
    }
    modular::basis(system, strategy, wanted, control)?.claim(system, wanted, control)
}

/// The strategy in exact arithmetic, as a trial.
fn exact(system: &System, strategy: Strategy, control: &Control) -> Result<Vec<Polynomial>> {
    let mode = Mode::default();
    if system.rank() > 1 || strategy == Strategy::Auto && system.is_graded() {
        return direct(system, mode, control);
    }
    let graded = system.with_order(&system.graded_order());
    // The change of order is mostly the dearer part, so a slow start is given up early.
    let start = control
        .try_within_work(CLASSROOM_WORK / 3, |control| direct(&graded, mode, control))?
        .ok_or(Error::GaveUp)?;
    let is_finite =
        monomials::unbounded_variables(&monomials::leads(&start), system.ring.arity()).is_empty();
    if is_finite && strategy != Strategy::Walk {
        return fglm::by_normal_forms(
            &graded.ring,
            &start,
            &system.ring,
            None,
            &mut Silent,
            control,
        );
    }
    let mut walk = Walk::new(start, &system.ring, mode);
    while walk.step(control)?.is_some() {}
    Ok(walk.basis)
}

/// The reduced basis head-on, in the system's own field: by F4 over a finite field, else by Buchberger.
fn direct(system: &System, mode: Mode, control: &Control) -> Result<Vec<Polynomial>> {
    if system.ring.field().size().is_some() {
        let mut run = f4::start(system, None, mode, control)?;
        return Ok(run.complete(&Wanted::default(), control)?.basis);
    }
    let basis = buchberger(system, Criteria::default(), &mut Silent, control)?;
    reduced_basis(&basis, &mut Silent, control)
}

/// Runs F4 on a system over a finite field, to report its rounds.
pub(crate) fn f4_rounds(
    system: &System,

    observer: &mut impl Observer<Round>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let mode = Mode { exhaustive: true, certain: control.settings().certify, record: false };
    let mut run = f4::start(system, None, mode, control)?;
    while let Some(round) = run.round(control)? {
        observer.observe(|| round);
    }
    let output = run.finish(&Wanted::default(), control)?;
    Computed::over_finite_field(output.basis, output.is_probable).claim(
        system,
        &Wanted::default(),
        control,
    )
}

/// The ring of a basis that is not empty, if its field is finite.
fn finite_ring_of(basis: &[Polynomial]) -> Option<&Ring> {
    basis.first().map(Polynomial::ring).filter(|ring| ring.field().size().is_some())
}

/// The normal forms by a Gröbner basis in the same ring.
pub(crate) fn normal_forms(
    elements: &[Polynomial],
    basis: &[Polynomial],
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let by_division =
        |control: &Control| elements.iter().map(|f| remainder(f, basis, control)).collect();
    let Some(ring) = finite_ring_of(basis) else {
        return by_division(control);
    };
    // A matrix has to read the whole basis first, so it pays only for longer divisions.
    let size: usize = basis.iter().map(|g| g.terms().len()).sum();
    if let Some(done) =
        control.try_within_work((200 + size / 4).try_into().unwrap_or(u32::MAX), by_division)?
    {
        return Ok(done);
    }
    with_arithmetic!(ring.field(), field => {
        let mut reducer = f4::Reducer::new(field, ring, rank_of(elements), basis, control)?;
        reducer.normal_forms(elements, control)
    })
}

/// The reduced basis, from a monic Gröbner basis.
fn interreduce(mut basis: Vec<Polynomial>, control: &Control) -> Result<Vec<Polynomial>> {
    let Some(ring) = finite_ring_of(&basis).cloned() else {
        return reduced_basis(&basis, &mut Silent, control);
    };
    basis.sort_by(|f, g| {
        ring.order().compare(f.lm(), g.lm()).then(f.terms().len().cmp(&g.terms().len()))
    });
    let mut minimal: Vec<Polynomial> = Vec::new();
    for g in basis {
        control.check()?;
        if !minimal.iter().any(|kept| kept.lm().divides(g.lm())) {
            minimal.push(g);
        }
    }
    let tails: Vec<_> =
        minimal.iter().map(|g| Polynomial::from_sorted(&ring, g.terms()[1..].to_vec())).collect();
    let tails = normal_forms(&tails, &minimal, control)?;
    Ok(minimal
        .iter()
        .zip(tails)
        .map(|(g, tail)| Polynomial::from_sorted(&ring, [&g.terms()[..1], tail.terms()].concat()))
        .collect())
}

/// Elements other than zero in the order of another ring, ascending.
pub(crate) fn sorted_in(ring: &Ring, elements: &[Polynomial]) -> Vec<Polynomial> {
    let mut elements: Vec<_> = elements.iter().map(|g| g.reordered(ring)).collect();
    elements.sort_by(|f, g| ring.order().compare(f.lm(), g.lm()));
    elements
}
