//! The fast engine over any field: F4 and its routes, lifted where need be.

use super::claims::Computed;
use super::head_on::head_on;
use super::reductions::lifted;
use super::route::{Job, Strategy};
use super::{Mode, System, Wanted, certify};
use crate::algebra::{Coefficients, Extension, Monomial, Polynomial, Row, Scalar, Term};
use crate::control::{Control, Result};

pub(super) fn basis(
    system: &System,
    strategy: Strategy,
    wanted: &Wanted,
    control: &Control,
) -> Result<Computed> {
    let certain = control.settings().certify;
    let mode = Mode { certain, ..Mode::default() };
    let field = system.ring.field();
    if field.is_finite() {
        let solved = Job { system, wanted, mode }.solve(strategy, control)?;
        Ok(Computed::over_finite_field(solved.basis, solved.is_probable))
    } else if field.reduces_modulo_primes() && certain {
        let elements = wanted.among(certify::certified(system, control)?);
        Ok(Computed { elements, grounds: None })
    } else if field.reduces_modulo_primes() {
        lifted(system, strategy, wanted, mode, control)
    } else if let Some(extension) = field.extension() {
        over_base_field(system, extension, wanted, control)
    } else {
        Ok(Computed { elements: wanted.among(head_on(system, mode, control)?), grounds: None })
    }
}

/// The generator becomes a last variable, below all others, with its minimal polynomial as one
/// more relation. The elements whose leads are free of the generator are the basis over the field.
fn over_base_field(
    system: &System,
    extension: &Extension,
    wanted: &Wanted,
    control: &Control,
) -> Result<Computed> {
    let field = system.ring.field();
    let w = system.ring.arity();
    let order = system.ring.order();
    let rows = order.rows().iter().map(|row| row.restricted(w)).chain([Row::Up(w)]);
    let ring = system
        .ring
        .with_field(extension.base.clone())
        .extended([("w".into(), 1)])?
        .with_order(&order.with_rows(rows));
    let spread = |coordinates: &[Scalar], m: &Monomial| -> Vec<Term> {
        let monomial = |e: u32| {
            Monomial::new(
                m.position(),
                (0..w + 1).map(|v| if v == w { e } else { m.exponents()[v] }),
            )
        };
        coordinates
            .iter()
            .zip(0..)
            .map(|(c, e)| Term { coefficient: c.clone(), monomial: monomial(e) })
            .collect()
    };
    let relations = (0..system.rank())
        .map(|position| spread(&extension.modulus, &Monomial::one(w).at(position)));
    let generators = system.generators.iter().map(|f| {
        f.terms().flat_map(|t| spread(&field.coordinates(&t.coefficient), &t.monomial)).collect()
    });
    let generators: Vec<_> =
        generators.chain(relations).map(|terms| Polynomial::from_terms(&ring, terms)).collect();
    let computed = basis(
        &System::new(&ring, system.shifts.clone(), &generators),
        Strategy::Auto,
        wanted,
        control,
    )?;
    let gather = |t: Term| {
        let mut coordinates = vec![extension.base.zero(); t.monomial.exponents()[w] as usize];
        coordinates.push(t.coefficient);
        let monomial =
            Monomial::new(t.monomial.position(), t.monomial.exponents()[..w].iter().copied());
        Term { coefficient: field.element(coordinates), monomial }
    };
    let own = computed.elements.iter().filter(|g| g.lm().exponents()[w] == 0);
    Ok(Computed {
        elements: own
            .map(|g| Polynomial::from_terms(&system.ring, g.terms().map(gather).collect()))
            .collect(),
        ..computed
    })
}
