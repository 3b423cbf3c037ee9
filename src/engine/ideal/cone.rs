//! The tangent cone at the origin: the ideal of the forms of lowest degree of all elements.
//!
//! The lowest forms of a standard basis generate the cone.
//!
//! The ring is a polynomial ring under grevlex, with all degrees 1.

use super::{Basis, Submodule};
use crate::algebra::{Polynomial, Ring};
use crate::control::{Control, Result};
use crate::groebner::{
    Definitions, System, lift_basis, lowest_form, lowest_forms, small_standard_basis,
};

/// What is wanted of a cone.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Detail {
    Equations,
    /// Any ideal with the same Hilbert series will do.
    HilbertSeries,
}

/// The cone of the ideal with these generators, of which none is zero.
pub(super) fn at_origin(
    ring: &Ring,
    generators: &[Polynomial],
    detail: Detail,
    control: &Control,
) -> Result<Submodule> {
    ring.field().mark_generic(control);
    let forms = Vec::from_iter(generators.iter().map(lowest_form));
    if forms.iter().any(|form| form.lm().is_one()) {
        return Ok(Submodule::ideal(ring, [ring.one()]));
    }
    // A definition c·x - f is x itself in other coordinates, which keep the local ring.
    if detail == Detail::HilbertSeries
        && let Some(Definitions { mut rest, equations }) =
            Definitions::of(&System::ideal(ring, generators), &|_, _| true, control)?
    {
        rest.generators.extend(equations.iter().map(|&(x, _)| ring.variable(x)));
        return at_origin(ring, &rest.generators, detail, control);
    }
    // The lowest forms are enough if they are a regular sequence, since Koszul's relations lift.
    let forms = Submodule::ideal(ring, forms);
    let expected_dimension = ring.arity() as i64 - generators.len() as i64;
    if generators.iter().all(Polynomial::is_homogeneous)
        || expected_dimension >= 0 && forms.dimension(control)? == expected_dimension
    {
        return Ok(forms);
    }
    let system = System::ideal(ring, generators);
    if let Some(basis) = small_standard_basis(&system, control)? {
        return Ok(Submodule::ideal(ring, Vec::from_iter(basis.iter().map(lowest_form))));
    }
    let basis = move |system: &System, control: &Control| {
        // A multiplicity is mostly asked for at an isolated point.
        let forms = lowest_forms(system, detail == Detail::HilbertSeries, control)?;
        let ring = &system.ring;
        let lead = |form: &Polynomial| ring.monomial(form.lm().clone());
        let cone = match detail {
            Detail::Equations => Submodule::ideal(ring, forms),
            Detail::HilbertSeries => Submodule::ideal(ring, Vec::from_iter(forms.iter().map(lead))),
        };
        Ok(cone.basis(ring.order(), control)?.in_cover.to_vec())
    };
    // Over QQ the cone has far shorter numbers than a standard basis, so only the cone is lifted.
    let elements = if ring.field().reduces_modulo_primes() {
        let whole = system.clone();
        let image =
            |p, control: &Control| system.modulo(p).map(|image| basis(&image, control)).transpose();
        lift_basis(ring, image, move |control| basis(&whole, control), control)?
    } else {
        basis(&system, control)?
    };
    Basis::new(&Submodule::ideal(ring, []), ring.order(), elements, control)?.module(control)
}
