//! The way in: a short trial in exact arithmetic, and then the fast engine with its claim.

use super::claims::{Computed, evidence_bytes};
use super::f4::{self, Mode, Round};
use super::route::Strategy;
use super::structure::{Block, without_multiples};
use super::system::{System, Wanted, sorted_in};
use super::textbook::{completed, reduced_basis};
use super::{Walk, exact, high_powers, lattice, modular};
use crate::algebra::Polynomial;
use crate::control::{Control, Error, Observer, Result, Silent, Statement};

/// What an exact run over an infinite field may spend before the modular engine takes over: some milliseconds.
pub const CLASSROOM_WORK: u32 = 60_000;
/// The part of that for the graded basis. The change of order is mostly the dearer part, so a slow
/// start is given up early.
const GRADED_START_WORK: u32 = CLASSROOM_WORK / 3;
/// Over a finite field, Buchberger's algorithm beats F4 only up to about this much work.
const FINITE_FIELD_WORK: u32 = 2_000;

/// The wanted part of the reduced basis, ascending. If a step was left to chance, the ledger of
/// `control` gets a claim for it.
pub fn basis(
    system: &System,
    strategy: Strategy,
    wanted: &Wanted,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    system.ring.field().mark_generic(control);
    let needed = (strategy == Strategy::Auto).then(|| without_multiples(system, control));
    let needed = needed.transpose()?;
    let system = needed.as_ref().unwrap_or(system);
    if strategy == Strategy::Auto
        && let Some(elements) = lattice::basis(system, wanted, control)?
    {
        return Ok(elements);
    }
    if strategy == Strategy::Walk
        && let Some(graded) = lattice::basis(&system.graded(), &Wanted::default(), control)?
    {
        let mut walk = Walk::new(graded, &system.ring, Mode::CERTAIN).wanting(wanted);
        return Ok(wanted.among(walk.finish(control)?));
    }
    let by_route = move |system: &System, control: &Control| {
        basis_by_route(system, strategy, &Wanted::default(), control)
    };
    if let Some(elements) = high_powers::basis(system, by_route, control)? {
        return Ok(wanted.among(elements));
    }
    basis_by_route(system, strategy, wanted, control)
}

fn basis_by_route(
    system: &System,
    strategy: Strategy,
    wanted: &Wanted,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    if !system.ring.field().is_finite() && strategy != Strategy::Direct {
        let trial =
            |control: &Control| exact::basis(system, strategy, Some(GRADED_START_WORK), control);
        if let Some(elements) = control.try_within_work(CLASSROOM_WORK, trial)? {
            return Ok(wanted.among(elements));
        }
    }
    if strategy == Strategy::Auto {
        return by_structure(system, wanted, control);
    }
    claimed(modular::basis(system, strategy, wanted, control)?, system, wanted, control)
}

/// The fast engine, block by block if that may pay.
fn by_structure(system: &System, wanted: &Wanted, control: &Control) -> Result<Vec<Polynomial>> {
    let blocks = if system.is_graded() { None } else { Block::all(system, wanted)? };
    let Some(blocks) = blocks else {
        let computed = modular::basis(system, Strategy::Auto, wanted, control)?;
        return claimed(computed, system, wanted, control);
    };
    let mut elements = Vec::new();
    for block in &blocks {
        let part = match &block.system.generators[..] {
            [f] => block.wanted.among(vec![f.monic(control)?]),
            _ if blocks.len() == 1 => by_structure(&block.system, &block.wanted, control)?,
            _ => basis(&block.system, Strategy::Auto, &block.wanted, control)?,
        };
        if part.first().is_some_and(|g| g.lm().is_one()) {
            return Ok(vec![system.ring.one()]);
        }
        elements.extend(part.iter().map(|g| block.embedded(g, &system.ring)));
    }
    Ok(sorted_in(&system.ring, &elements))
}

/// Whether Buchberger's algorithm finds a basis of an ideal within [`CLASSROOM_WORK`]. This depends
/// on the system alone.
pub(crate) fn is_small(system: &System, control: &Control) -> Result<bool> {
    let trial = |control: &Control| completed(system, 0, control);
    Ok(control.try_within_work(CLASSROOM_WORK, trial)?.is_some())
}

/// The reduced basis of an ideal in a graded order, whose first `known` generators are a basis.
pub(crate) fn enlarged_basis(
    system: &System,
    known: usize,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let field = system.ring.field();
    field.mark_generic(control);
    let work = if field.is_finite() { FINITE_FIELD_WORK } else { CLASSROOM_WORK };
    let trial = |control: &Control| {
        reduced_basis(&completed(system, known, control)?, &mut Silent, control)
    };
    if let Some(elements) = control.try_within_work(work, trial)? {
        return Ok(elements);
    }
    let wanted = &Wanted::default();
    claimed(modular::basis(system, Strategy::Auto, wanted, control)?, system, wanted, control)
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
        // The chain criterion may drop all pairs of a degree, and then there is no matrix.
        if round.rows > 0 {
            observer.observe(|| round);
        }
    }
    let output = run.finish(&Wanted::default(), control)?;
    let computed = Computed::over_finite_field(output.basis, output.is_probable);
    claimed(computed, system, &Wanted::default(), control)
}

/// The elements, with the claim that they are the wanted part of the system's basis.
pub(super) fn claimed(
    computed: Computed,
    system: &System,
    wanted: &Wanted,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let statement = |elements| IsBasis { system: system.clone(), wanted: wanted.clone(), elements };
    computed.claim(&system.ring, evidence_bytes(&system.generators), statement, control)
}

/// The error of an algorithm that relies on a basis, and finds that it is none.
pub(crate) fn wrong_basis() -> Error {
    Error::invalid("this rests on a Gröbner basis that has turned out to be wrong")
        .with_hint("if it came from a saved session, make the ideal anew from its generators")
}

/// The statement that the elements are the wanted part of the system's reduced basis.
pub struct IsBasis {
    pub system: System,
    pub wanted: Wanted,
    pub elements: Vec<Polynomial>,
}

impl Statement for IsBasis {
    fn holds(&self, control: &Control) -> Result<bool> {
        let proven = basis(&self.system, Strategy::Auto, &self.wanted, control)?;
        Ok(Polynomial::have_same_terms(&proven, &self.elements))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Ring};
    use crate::control::Grounds;

    #[test]
    fn a_wrong_basis_is_refuted() {
        let ring = Ring::univariate(Field::rationals(), "x");
        let dense = |coefficients: &[i64]| Polynomial::from_integers(&ring, 0, coefficients);
        let system = System::ideal(&ring, &[dense(&[-1, 0, 1]), dense(&[-1, 0, 0, 1])]);
        let is_proven = |element: Polynomial| {
            let computed = Computed { elements: vec![element], grounds: Some(Grounds::FreshPrime) };
            claimed(computed, &system, &Wanted::default(), &Control::default().certifying()).is_ok()
        };
        assert!(is_proven(dense(&[-1, 1])) && !is_proven(dense(&[1, 1])));
    }
}
