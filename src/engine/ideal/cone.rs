//! The tangent cone at the origin: the ideal of the forms of lowest degree of all elements.
//!
//! The lowest forms of a standard basis generate the cone. A standard basis comes from a Gröbner
//! basis of the homogenised generators, in an order that prefers high powers of the new variable
//! (Lazard, "Gröbner bases, Gaussian elimination and resolution of systems of algebraic equations",
//! 1983). That basis also describes the variety far from the origin, so for larger input a
//! truncation of the generators may be far quicker.
//!
//! The ring is a polynomial ring under grevlex, with all degrees 1.

use super::{Basis, Submodule};
use crate::algebra::{Polynomial, Ring, Row};
use crate::control::{Control, Race, Result, Schedule, Silent, TryVec};
use crate::groebner::textbook::{Criteria, buchberger};
use crate::groebner::{self, CLASSROOM_WORK, Strategy, System, Wanted, lift_basis};
use std::time::Duration;

/// Lazard's method goes first, and truncation gets as much time.
const SCHEDULE: Schedule = Schedule {
    head_start: Duration::from_millis(10),
    first_slice: Duration::from_millis(10),
    growth: 3,
    main_share: 1,
};

/// The degree of the lowest form of a polynomial that is not zero.
fn order(f: &Polynomial) -> u64 {
    f.monomials().map(|m| m.total_degree()).min().expect("the polynomial has a term")
}

fn lowest_form(f: &Polynomial) -> Polynomial {
    let order = order(f);
    f.filter(|m| m.total_degree() == order)
}

/// The cone of the ideal with these generators, of which none is zero.
pub(super) fn at_origin(
    ring: &Ring,
    generators: &[Polynomial],
    control: &Control,
) -> Result<Submodule> {
    ring.field().mark_generic(control);
    if generators.iter().any(|f| order(f) == 0) {
        return Ok(Submodule::ideal(ring, [ring.one()]));
    }
    // The lowest forms are enough if they are a regular sequence, since Koszul's relations lift.
    let forms = Submodule::ideal(ring, Vec::from_iter(generators.iter().map(lowest_form)));
    let expected_dimension = ring.arity() as i64 - generators.len() as i64;
    if generators.iter().all(Polynomial::is_homogeneous)
        || expected_dimension >= 0 && forms.dimension(control)? == expected_dimension
    {
        return Ok(forms);
    }
    let system = homogenized(ring, generators)?;
    let trial = |control: &Control| buchberger(&system, Criteria::default(), &mut Silent, control);
    match control.try_within_work(CLASSROOM_WORK, trial)? {
        Some(basis) => Ok(Submodule::ideal(ring, lowest_forms(ring, &basis))),
        None if ring.field().reduces_modulo_primes() => lifted(ring, generators, control),
        None => in_turns(ring, generators, control),
    }
}

/// Over QQ the cone has far shorter numbers than a standard basis, so only the cone is lifted.
fn lifted(ring: &Ring, generators: &[Polynomial], control: &Control) -> Result<Submodule> {
    let basis = |system: &System, control: &Control| {
        let cone = in_turns(&system.ring, &system.generators, control)?;
        Ok(cone.basis(system.ring.order(), control)?.in_cover.to_vec())
    };
    let system = System::ideal(ring, generators);
    let whole = system.clone();
    let image =
        |p, control: &Control| system.modulo(p).map(|image| basis(&image, control)).transpose();
    let elements = lift_basis(ring, image, move |control| basis(&whole, control), control)?;
    Basis::new(&Submodule::ideal(ring, []), ring.order(), elements, control)?.module(control)
}

/// The generators homogenised by a new last variable, in Lazard's order.
fn homogenized(ring: &Ring, generators: &[Polynomial]) -> Result<System> {
    let h = ring.arity();
    let above = ring.extended([("h".into(), 1)])?;
    let rows = [Row::Degree, Row::Up(h)].into_iter().chain((0..h).rev().map(Row::Down));
    let above = above.with_order(&above.order().with_rows(rows));
    let generators = generators.iter().map(|f| f.homogenized(&above, h, &Row::Degree));
    Ok(System::ideal(&above, &generators.try_vec()?))
}

/// The lowest forms of the elements of a basis, with the new variable set to 1.
fn lowest_forms(ring: &Ring, basis: &[Polynomial]) -> Vec<Polynomial> {
    basis.iter().map(|g| lowest_form(&g.resized(ring))).collect()
}

/// Forms that generate the cone, by Lazard's method.
fn lazard(ring: &Ring, generators: &[Polynomial], control: &Control) -> Result<Vec<Polynomial>> {
    let system = homogenized(ring, generators)?;
    Ok(lowest_forms(ring, &groebner::basis(&system, Strategy::Auto, &Wanted::default(), control)?))
}

/// The cone, if the generators' terms below the degree k decide it. Those terms give the cone's
/// forms below that degree, which suffice once they generate every monomial of degree k.
fn truncated(
    ring: &Ring,
    generators: &[Polynomial],
    k: u64,
    control: &Control,
) -> Result<Option<Submodule>> {
    let low_terms = generators.iter().map(|f| f.filter(|m| m.total_degree() < k));
    let mut generators = Vec::from_iter(low_terms.filter(|f| !f.is_zero()));
    let bound = Submodule::ideal(ring, ring.variables()).power(k, control)?;
    generators.extend(bound.generators().iter().cloned());
    let mut forms = lazard(ring, &generators, control)?;
    forms.retain(|f| order(f) < k);
    let cone = Submodule::ideal(ring, forms);
    Ok(bound.is_subset(&cone, control)?.then_some(cone))
}

/// Truncation succeeds only at an isolated point. With enough generators the origin may be one, and
/// then truncation at rising degrees is a rival of Lazard's method.
fn in_turns(ring: &Ring, generators: &[Polynomial], control: &Control) -> Result<Submodule> {
    let mut by_lazard =
        |control: &Control| Ok(Submodule::ideal(ring, lazard(ring, generators, control)?));
    if generators.len() < ring.arity() {
        return by_lazard(control);
    }
    let mut k = 2;
    let mut race = Race::new(SCHEDULE, control);
    race.enter(move |control| {
        loop {
            if let Some(cone) = truncated(ring, generators, k, control)? {
                return Ok(cone);
            }
            k += k.div_ceil(3);
        }
    });
    race.against(&mut by_lazard, control)
}
