//! A basis of an ideal in whichever order is found to be easy.

use super::basis::{CLASSROOM_WORK, basis, claimed, is_small};
use super::claims::Computed;
use super::f4::{self, Run};
use super::race::Route;
use super::route::{Job, Solved, Strategy};
use super::structure::{Approach, Definitions, is_on_top, without_multiples};
use super::{Mode, PRIME_BITS, System, Wanted, exact, modular};
use crate::algebra::{Order, Polynomial, Ring};
use crate::control::{Control, Result, TryVec, fixed_random};
use std::time::Duration;

/// A basis with so few terms is a course's example, and keeps its order.
const FEW_TERMS: usize = 300;
/// The milliseconds of counted work that two rankings get in turn. If neither ends, the declared one stays.
const TURNS: [u64; 4] = [1, 4, 16, 48];

/// The ring in the order that has won, and a minimal basis. The system is in grevlex, and the
/// other orders have its degrees unless they `may_regrade`.
pub(crate) fn basis_in_easy_order(
    system: &System,
    may_regrade: bool,
    control: &Control,
) -> Result<(Ring, Vec<Polynomial>)> {
    let (system, grading) = (&without_multiples(system, control)?, system.grading());
    let may_define = |f: &Polynomial, x| may_regrade || is_on_top(f, x, &grading);
    if let Some(definitions) = Definitions::of(system, &may_define, control)? {
        let basis = basis_in_easy_order(&definitions.rest, may_regrade, control)?;
        return definitions.joined(basis, control);
    }
    let (field, wanted) = (system.ring.field(), &Wanted::default());
    let easier = |system: &System| Approach::easier_orders(system, may_regrade, control);
    if field.is_finite() {
        let mode = Mode { certain: control.settings().certify, ..Mode::default() };
        let (winner, solved) = race(system, mode, &|| easier(system), control)?;
        let computed = Computed::over_finite_field(solved.basis, solved.is_probable);
        return Ok((winner.ring.clone(), claimed(computed, &winner, wanted, control)?));
    }
    if !field.reduces_modulo_primes() {
        return Ok((system.ring.clone(), basis(system, Strategy::Auto, wanted, control)?));
    }
    let trial = |control: &Control| exact::basis(system, Strategy::Auto, None, control);
    if let Some(elements) = control.try_within_work(CLASSROOM_WORK, trial)? {
        return Ok((system.ring.clone(), elements));
    }
    let orders = easier(system)?;
    if !orders.is_empty() {
        // The race is run at one prime only, and its winner is lifted.
        let (_, image) = system.modulo_random_prime(PRIME_BITS, &mut control.random());
        let (winner, _) = race(&image, Mode::default(), &|| Ok(orders.clone()), control)?;
        if winner.ring.order() != system.ring.order() {
            let system = system.with_order(winner.ring.order());
            return Ok((system.ring.clone(), basis(&system, Strategy::Auto, wanted, control)?));
        }
    }
    let computed = modular::basis(system, Strategy::Auto, wanted, control)?;
    Ok((system.ring.clone(), claimed(computed, system, wanted, control)?))
}

/// The ranking with the rare variables first, if the ideal's basis is plainly easier in grevlex for
/// that. The two bases are tried modulo a fixed prime, in a rehearsal, so the answer depends on the
/// system alone.
pub(crate) fn easier_ranking(system: &System, control: &Control) -> Result<Option<Vec<usize>>> {
    let field = system.ring.field();
    if is_binomial(system) || !field.is_finite() && !field.reduces_modulo_primes() {
        return Ok(None);
    }
    let Some((ranking, order)) = Approach::rare_first(system, control)? else { return Ok(None) };
    let image = match field.is_finite() {
        true => system.clone(),
        false => system.modulo_random_prime(PRIME_BITS, &mut fixed_random()).1,
    };
    let control = &control.rehearsal();
    let start = |system: &System| f4::start(system, None, Mode::default(), control);
    let (mut declared, mut reranked) = (start(&image)?, start(&image.with_order(&order))?);
    let terms = |run: &mut Box<dyn Run>, time| {
        let output = control.try_within_time(time, |turn| run.complete(&Wanted::default(), turn));
        Result::Ok(output?.map(|output| output.basis.iter().map(Polynomial::len).sum::<usize>()))
    };
    for time in TURNS.map(Duration::from_millis) {
        let (given, other) = match terms(&mut declared, time)? {
            Some(..=FEW_TERMS) => break,
            given @ Some(_) => (given, terms(&mut reranked, time)?),
            None => match terms(&mut reranked, time)? {
                None => continue,
                other => (terms(&mut declared, 2 * time)?, other),
            },
        };
        let is_easier = other.is_some_and(|other| given.is_none_or(|given| given > 2 * other));
        return Ok(is_easier.then_some(ranking));
    }
    Ok(None)
}

/// The lattice engine is quick in any order.
fn is_binomial(system: &System) -> bool {
    system.generators.iter().all(|f| f.len() <= 2)
}

/// The wanted part of the reduced basis in an elimination order. A hypersurface has the same
/// equation in every order, so that is found in an easier one.
pub(crate) fn eliminated(
    system: &System,
    wanted: &Wanted,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let (system, parameters) = (&without_multiples(system, control)?, &wanted.without_variables);
    let grading = Approach::for_hypersurface(system, parameters, control)?;
    let Some(grading) = grading.filter(|_| !is_binomial(system)) else {
        return basis(system, Strategy::Auto, wanted, control);
    };
    let regraded = grading.applied_to(system)?;
    let regraded = regraded.with_order(&regraded.ring.elimination_order(parameters));
    let found = system.with_generators(&basis(&regraded, Strategy::Auto, wanted, control)?);
    match &found.generators[..] {
        [equation] => Ok(vec![equation.monic(control)?]),
        _ => basis(&found, Strategy::Auto, wanted, control),
    }
}

/// Generators of what an elimination leaves of an ideal, if the basis in the system's order may be
/// huge and is not found at once. They depend on the system alone, and not on any race.
pub(crate) fn eliminated_in_easy_order(
    system: &System,
    wanted: &Wanted,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    if is_binomial(system) {
        return Ok(None);
    }
    let Some(order) = Approach::over_base(system, &wanted.without_variables, control)? else {
        return Ok(None);
    };
    if is_small(system, control)? {
        return Ok(None);
    }
    basis(&system.with_order(&order), Strategy::Auto, wanted, control).map(Some)
}

/// The system in the order in which F4 ends first, and its basis. The field is finite.
fn race(
    system: &System,
    mode: Mode,
    orders: &dyn Fn() -> Result<Vec<Order>>,
    control: &Control,
) -> Result<(System, Solved)> {
    let job = Job { system, wanted: &Wanted::default(), mode };
    let in_order = |order: &Order| Route::head_on(job, system.with_order(order), control);
    let others = &mut || orders()?.iter().map(in_order).try_vec();
    let solved = in_order(system.ring.order())?.lead(None, others, control)?;
    let ring = solved.basis.first().map_or(&system.ring, Polynomial::ring);
    Ok((system.with_order(ring.order()), solved))
}
