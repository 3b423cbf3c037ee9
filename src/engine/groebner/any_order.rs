//! A basis of an ideal in whichever order is found to be easy.

use super::basis::{CLASSROOM_WORK, basis, claimed, is_small};
use super::claims::Computed;
use super::race::Route;
use super::route::{Job, Solved, Strategy};
use super::structure::{Approach, without_multiples};
use super::{Mode, PRIME_BITS, System, Wanted, exact, modular};
use crate::algebra::{Order, Polynomial, Ring};
use crate::control::{Control, Result, TryVec};

/// The ring in the order that has won, and the reduced basis. The system is in grevlex, and the
/// other orders have its degrees unless they `may_regrade`.
pub(crate) fn basis_in_easy_order(
    system: &System,
    may_regrade: bool,
    control: &Control,
) -> Result<(Ring, Vec<Polynomial>)> {
    let has_linear = system.generators.iter().any(|f| f.lm().total_degree() == 1);
    let order = if has_linear { Approach::names_first(system, control)? } else { None };
    let reordered = order.map(|order| system.with_order(&order));
    let system = reordered.as_ref().unwrap_or(system);
    let (field, wanted) = (system.ring.field(), &Wanted::default());
    let easier = |system: &System| Approach::easier_orders(system, may_regrade, control);
    if field.is_finite() {
        let system = &without_multiples(system, control)?;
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
    let system = without_multiples(system, control)?;
    let orders = easier(&system)?;
    if !orders.is_empty() {
        // The race is run at one prime only, and its winner is lifted.
        let (_, image) = system.modulo_random_prime(PRIME_BITS, &mut control.random());
        let (winner, _) = race(&image, Mode::default(), &|| Ok(orders.clone()), control)?;
        if winner.ring.order() != system.ring.order() {
            let system = system.with_order(winner.ring.order());
            return Ok((system.ring.clone(), basis(&system, Strategy::Auto, wanted, control)?));
        }
    }
    let computed = modular::basis(&system, Strategy::Auto, wanted, control)?;
    let elements = claimed(computed, &system, wanted, control)?;
    Ok((system.ring, elements))
}

/// Generators of what an elimination leaves of an ideal, if the basis in the system's order may be
/// huge and is not found at once. They depend on the system alone, and not on any race.
pub(crate) fn eliminated_in_easy_order(
    system: &System,
    wanted: &Wanted,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    // The lattice engine is quick in any order.
    if system.generators.iter().all(|f| f.len() <= 2) {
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
