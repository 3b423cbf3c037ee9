//! Quotients that no single element generates.
//!
//! Over K(u, v) in characteristic p, the ideal (x^p - u, y^p - v) is prime, yet no minimal
//! polynomial has degree p². And in (x^p - u, y^p - u) each variable has an irreducible minimal
//! polynomial, yet the ideal is not radical. It is enough that the quotient is purely inseparable
//! over the field of one element: the radical is prime then.

use crate::algebra::{OrderSpec, Polynomial, Ring, Span};
use crate::control::{Control, Result};
use crate::ideal::Submodule;

/// The ring K[x, U] of `polynomials`, and the `ring` K(U)[x].
pub(super) struct OverField {
    polynomials: Ring,
    ring: Ring,
}

/// A prime of dimension zero over K(U).
pub(super) struct Radical {
    /// The generators lie in K[x, U]: their denominators are cleared.
    pub generators: Vec<Polynomial>,
    pub degree: usize,
}

fn degree(ideal: &Submodule, control: &Control) -> Result<usize> {
    Ok(usize::try_from(ideal.degree(control)?).unwrap_or(usize::MAX))
}

impl OverField {
    pub fn new(ring: &Ring, dependent: &[usize], independent: &[usize]) -> Result<Self> {
        let names = |list: &[usize]| list.iter().map(|&v| ring.names()[v].clone()).collect();
        let field = ring.field().with_parameters(names(independent))?;
        let over = Ring::new(field, names(dependent), None, &OrderSpec::GREVLEX)?;
        Ok(Self { polynomials: ring.clone(), ring: over })
    }

    /// The radical, if the quotient is purely inseparable over the field that the form generates.
    /// The minimal polynomial of the form has to be irreducible.
    pub fn prime_radical(
        &self,
        generators: &[Polynomial],
        form: &Polynomial,
        control: &Control,
    ) -> Result<Option<Radical>> {
        let radical = control.for_all_parameters(|control| {
            let extended = |f: &Polynomial| f.associate_in(&self.ring, control);
            let generators: Vec<_> = generators.iter().map(extended).collect::<Result<_>>()?;
            let ideal = Submodule::ideal(&self.ring, generators);
            if !is_purely_inseparable(&ideal, &extended(form)?, control)? {
                return Ok(None);
            }
            let radical = ideal.radical_in_dimension_zero(control)?;
            let cleared = |g: &Polynomial| g.associate_in(&self.polynomials, control);
            let generators = radical.generators().iter().map(cleared).collect::<Result<_>>()?;
            Ok(Some(Radical { generators, degree: degree(&radical, control)? }))
        });
        self.polynomials.field().mark_generic(control);
        radical
    }
}

/// Whether each variable has a p^e-th power that is a polynomial in the form, modulo the ideal.
/// If any power does, then the first one with p^e at least the degree does.
fn is_purely_inseparable(ideal: &Submodule, form: &Polynomial, control: &Control) -> Result<bool> {
    let size = degree(ideal, control)? as u64;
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
