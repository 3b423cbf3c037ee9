//! Quotients that no single element generates.
//!
//! Over K(u, v) in characteristic p, the ideal (x^p - u, y^p - v) is prime, yet no minimal
//! polynomial has degree p². And in (x^p - u, y^p - u) each variable has an irreducible minimal
//! polynomial, yet the ideal is not radical. It is enough that the quotient is purely inseparable
//! over the field of one element: the radical is prime then.

use crate::algebra::{OrderSpec, Polynomial, Ring, Span};
use crate::control::{Control, Result, TryVec};
use crate::ideal::Submodule;

/// The ring K(U)[x] for a ring K[x, U].
pub(super) fn over_field(ring: &Ring, dependent: &[usize], independent: &[usize]) -> Result<Ring> {
    let names = |list: &[usize]| list.iter().map(|&v| ring.names()[v].clone()).collect();
    let field = ring.field().with_parameters(names(independent))?;
    Ring::new(field, names(dependent), None, &OrderSpec::GREVLEX)
}

/// The radical, if the quotient is purely inseparable over the field that the form generates.
/// The minimal polynomial of the form has to be irreducible. The radical is a prime of dimension
/// zero in `over`, and comes as its generators without denominators, and its degree.
pub(super) fn prime_radical(
    over: &Ring,
    generators: &[Polynomial],
    form: &Polynomial,
    control: &Control,
) -> Result<Option<(Vec<Polynomial>, usize)>> {
    let radical = control.for_all_parameters(|control| {
        let extended = |f: &Polynomial| f.associate_in(over, control);
        let generators: Vec<_> = generators.iter().map(extended).try_vec()?;
        let ideal = Submodule::ideal(over, generators);
        if !is_purely_inseparable(&ideal, &extended(form)?, control)? {
            return Ok(None);
        }
        let radical = ideal.radical_in_dimension_zero(control)?;
        let cleared = |g: &Polynomial| g.associate_in(form.ring(), control);
        let generators = radical.generators().iter().map(cleared).try_vec()?;
        Ok(Some((generators, radical.colength(control)?)))
    });
    form.field().mark_generic(control);
    radical
}

/// Whether each variable has a p^e-th power that is a polynomial in the form, modulo the ideal.
/// If any power does, then the first one with p^e at least the degree does.
fn is_purely_inseparable(ideal: &Submodule, form: &Polynomial, control: &Control) -> Result<bool> {
    let size = ideal.colength(control)? as u64;
    let p = u64::try_from(form.field().characteristic()).ok();
    let Some(p) = p.filter(|p| (2..=size).contains(p)) else { return Ok(false) };
    let basis = ideal.any_basis(control)?;
    let form = basis.normal_form(form, control)?;
    let mut span = Span::new(form.field());
    let mut power = basis.ordered.one();
    while span.grows_by(&power, control)? {
        power = basis.normal_form(&power.mul(&form, control)?, control)?;
    }
    for mut power in basis.ordered.variables() {
        for _ in 0..=(size - 1).ilog(p) {
            power = basis.normal_form(&power.pow(p, control)?, control)?;
        }
        if span.grows_by(&power, control)? {
            return Ok(false);
        }
    }
    Ok(true)
}
