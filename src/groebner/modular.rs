//! The fast engine over each kind of field: F4 and its routes, lifted where need be.

use super::lift::{Images, Shape};
use super::route::{Job, Plan, Strategy};
use super::{Computed, Mode, System, Wanted, certify};
use crate::algebra::{
    Field, Modulus, Monomial, NumberField, Polynomial, Rational, Row, Scalar, Term,
};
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

/// The bases of a system over QQ modulo primes.
pub(super) struct Reductions<'a> {
    pub system: &'a System,
    pub strategy: Strategy,
    pub wanted: &'a Wanted,
    /// For the check at a fresh prime.
    pub mode: Mode,
}

impl Images for Reductions<'_> {
    type Plan = Plan;

    fn compute(
        &self,
        p: Modulus,
        record: bool,
        control: &Control,
    ) -> Result<Option<(Vec<Polynomial>, Plan)>> {
        let Some(system) = &self.system.modulo(p) else { return Ok(None) };
        let mode = Mode { certain: self.mode.certain && !record, record, ..self.mode };
        let solved = Job { system, wanted: self.wanted, mode }.solve(self.strategy, control)?;
        Ok(Some((solved.basis, solved.plan)))
    }

    fn is_conclusive(&self, plan: &Plan) -> bool {
        plan.is_conclusive()
    }

    fn replay(
        &self,
        plan: &Plan,
        p: Modulus,
        control: &Control,
    ) -> Result<Option<Vec<Polynomial>>> {
        let Some(system) = &self.system.modulo(p) else { return Ok(None) };
        Job { system, wanted: self.wanted, mode: Mode::default() }.replay(plan, control)
    }

    fn replay_values(
        &self,
        plan: &Plan,
        p: Modulus,
        shape: &Shape,
        control: &Control,
    ) -> Result<Option<Vec<Vec<u32>>>> {
        // A head-on run needs no polynomials in between.
        let (Plan::Direct(Some(trace)), Some(system)) = (plan, self.system.modulo(p)) else {
            return Ok(self.replay(plan, p, control)?.and_then(|image| shape.values(&image)));
        };
        let values =
            trace.replay(&system, |number, f| shape.align(number, f.residues()), control)?;
        Ok(values.and_then(|values| values.into_iter().collect()))
    }
}

pub(super) fn lifted(
    system: &System,
    strategy: Strategy,
    wanted: &Wanted,
    mode: Mode,
    control: &Control,
) -> Result<Computed> {
    Computed::lifted(&system.ring, &Reductions { system, strategy, wanted, mode }, control)
}

/// The generator becomes a last variable, below all others, with its minimal polynomial as one
/// more relation. The elements of that basis whose leads are free of it are the basis over the field.
fn over_number_field(
    system: &System,
    field: &NumberField,
    wanted: &Wanted,
    control: &Control,
) -> Result<Computed> {
    let (w, order) = (system.ring.arity(), system.ring.order());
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
