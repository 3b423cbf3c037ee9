//! The fast engine over each kind of field: F4 and its routes, lifted where need be.

use super::claims::Computed;
use super::reductions::lifted;
use super::route::{Job, Strategy};
use super::{Mode, System, Wanted, certify};
use crate::algebra::{Field, Monomial, NumberField, Polynomial, Rational, Row, Scalar, Term};
use crate::control::{Control, Result};

pub(super) fn basis(
    system: &System,
    strategy: Strategy,
    wanted: &Wanted,
    control: &Control,
) -> Result<Computed> {
    let certain = control.settings().certify;
    let mode = Mode { certain, ..Mode::default() };
    match system.ring.field() {
        Field::Prime(_) => {
            let solved = Job { system, wanted, mode }.solve(strategy, control)?;
            Ok(Computed::over_finite_field(solved.basis, solved.is_probable))
        }
        Field::Rationals if certain => {
            let elements = wanted.among(certify::certified(system, control)?);
            Ok(Computed { elements, grounds: None })
        }
        Field::Rationals => lifted(system, strategy, wanted, mode, control),
        Field::Number(field) => over_number_field(system, field, wanted, control),
    }
}

/// The generator becomes a last variable, below all others, with its minimal polynomial as one
/// more relation. The elements whose leads are free of the generator are the basis over the field.
fn over_number_field(
    system: &System,
    field: &NumberField,
    wanted: &Wanted,
    control: &Control,
) -> Result<Computed> {
    let w = system.ring.arity();
    let order = system.ring.order();
    let rows = order.rows().iter().map(|row| row.restricted(w)).chain([Row::Up(w)]);
    let ring = system
        .ring
        .with_field(Field::Rationals)
        .extended([("w".into(), 1)])?
        .with_order(&order.with_rows(rows));
    let spread = |coordinates: &[Rational], m: &Monomial| -> Vec<Term> {
        let monomial = |e: u32| {
            Monomial::new(
                m.position(),
                (0..w + 1).map(|v| if v == w { e } else { m.exponents()[v] }),
            )
        };
        coordinates
            .iter()
            .zip(0..)
            .map(|(c, e)| Term { coefficient: Scalar::Rational(c.clone()), monomial: monomial(e) })
            .collect()
    };
    let relations = (0..system.rank())
        .map(|position| spread(&field.minimal_polynomial, &Monomial::one(w).at(position)));
    let generators = system.generators.iter().map(|f| {
        f.terms().iter().flat_map(|t| spread(t.coefficient.coordinates(), &t.monomial)).collect()
    });
    let generators: Vec<_> =
        generators.chain(relations).map(|terms| Polynomial::from_terms(&ring, terms)).collect();
    let computed = basis(
        &System::new(&ring, system.shifts.clone(), &generators),
        Strategy::Auto,
        wanted,
        control,
    )?;
    let gather = |t: &Term| {
        let mut coordinates = vec![Rational::ZERO; t.monomial.exponents()[w] as usize];
        coordinates.extend_from_slice(t.coefficient.coordinates());
        let monomial =
            Monomial::new(t.monomial.position(), t.monomial.exponents()[..w].iter().copied());
        Term { coefficient: Scalar::from_coordinates(coordinates), monomial }
    };
    let own = computed.elements.iter().filter(|g| g.lm().exponents()[w] == 0);
    Ok(Computed {
        elements: own
            .map(|g| Polynomial::from_terms(&system.ring, g.terms().iter().map(gather).collect()))
            .collect(),
        ..computed
    })
}
