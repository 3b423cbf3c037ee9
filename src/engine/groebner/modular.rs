//! The fast engine over any field: F4 and its routes, lifted where need be.

use super::claims::Computed;
use super::reductions::from_images;
use super::route::{Job, Strategy};
use super::{Mode, System, Wanted, certify};
use crate::algebra::{Coefficients, Extension, Monomial, Polynomial, Row, Scalar, Term, Unfolding};
use crate::control::{Control, Result, TryVec};

pub(super) fn basis(
    system: &System,
    strategy: Strategy,
    wanted: &Wanted,
    control: &Control,
) -> Result<Computed> {
    let certain = control.settings().certify;
    let mode = Mode { certain, ..Mode::default() };
    let field = system.ring.field();
    let extension = field.constants().extension().filter(|extension| !extension.base.is_finite());
    if field.is_finite() {
        let solved = Job { system, wanted, mode }.solve(strategy, control)?;
        Ok(Computed::over_finite_field(solved.basis, solved.is_probable))
    } else if let Some(extension) = extension {
        over_base_field(system, extension, wanted, control)
    } else if certain {
        let elements = wanted.among(certify::certified(system, control)?);
        Ok(Computed { elements, grounds: None })
    } else {
        from_images(system, strategy, wanted, mode, control)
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
    let parameters = field.parameters().map_or(Vec::new(), |ring| ring.names().to_vec());
    let base = extension.base.with_parameters(parameters)?;
    let ring = system.ring.with_field(base.clone()).extended([("w".into(), 1)])?;
    let ring = ring.with_order(&order.with_rows(rows));
    let spread = |coordinates: &[Scalar], m: &Monomial| -> Vec<Term> {
        let exponent = |v, e| if v == w { e } else { m.exponents()[v] };
        let times_w = |e| Monomial::new(m.position(), (0..w + 1).map(|v| exponent(v, e)));
        let term = |(c, e): (&Scalar, u32)| Term { coefficient: c.clone(), monomial: times_w(e) };
        coordinates.iter().zip(0..).map(term).collect()
    };
    let relations = (0..system.rank())
        .map(|position| spread(&extension.modulus, &Monomial::one(w).at(position)));
    let mut generators = Vec::new();
    for f in &system.generators {
        let f = without_denominators(f, control)?;
        let terms =
            f.terms().flat_map(|t| spread(&field.components(&t.coefficient, &base), &t.monomial));
        generators.push(Polynomial::from_terms(&ring, terms.collect()));
    }
    generators.extend(relations.map(|terms| Polynomial::from_terms(&ring, terms)));
    let over_base = System::new(&ring, system.shifts.clone(), &generators);
    let computed = basis(&over_base, Strategy::Auto, wanted, control)?;
    let (_, generator) = field.constants().generator().expect("the constants are an extension");
    let gather = |t: Term| {
        let (exponents, power) = t.monomial.exponents().split_at(w);
        let power = field.pow(&generator, power[0].into())?;
        let coefficient = field.mul(&field.convert(&t.coefficient, &base)?, &power);
        let monomial = Monomial::new(t.monomial.position(), exponents.iter().copied());
        control.check().map(|()| Term { coefficient, monomial })
    };
    let element =
        |g: &Polynomial| Ok(Polynomial::from_terms(&system.ring, g.terms().map(gather).try_vec()?));
    let free_of_w = computed.elements.iter().filter(|g| g.lm().exponents()[w] == 0);
    Ok(Computed { elements: free_of_w.map(element).try_vec()?, ..computed })
}

/// An associate of f whose coefficients have no parameter in a denominator.
fn without_denominators(f: &Polynomial, control: &Control) -> Result<Polynomial> {
    let Some(unfolding) = Unfolding::of(f.ring()) else { return Ok(f.clone()) };
    Ok(unfolding.fold(&unfolding.cleared(f, control)?))
}
