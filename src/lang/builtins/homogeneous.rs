//! Homogeneous parts, and the ways between affine and projective space.

use super::polynomials::is_element;
use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::eval::signature::Role;
use crate::syntax::diagnostic::Outcome;
use crate::syntax::tree::ExprKind;
use engine::algebra::{Polynomial, Ring};
use engine::control::Error;
use values::operations::coerce;
use values::value::{Kinds, Value};

const POLYNOMIAL_OR_IDEAL: Sort<Argument> =
    Sort::unconverted("a polynomial or an ideal", IDEAL.takes.kinds).refused_as(Wanted::Ideal);
const VARIABLE_OR_NAME: Sort<Argument> =
    Sort::unconverted("a variable or a new name", Kinds::ALL).in_role(Role::Unevaluated);

functions!(
    /// The sum of the terms of degree `d`, by the ring's degrees. A quotient ring needs homogeneous
    /// relations.
    #[example = "homogeneous_part((x + y + 1)^3, 2)"]
    #[needs(Grading)]
    fn homogeneous_part(call: Call, f: POLYNOMIAL, d: SMALL_INTEGER) {
        let ring = f.ring();
        if !ring.relations().iter().all(Polynomial::is_homogeneous) {
            let error = Error::invalid(
                "this quotient ring has no grading, since its relations are not homogeneous",
            );
            let hint = "P(f) moves the normal form of f into the polynomial ring P";
            return Err(error.with_hint(hint).into());
        }
        Ok(f.filter(|m| i128::from(ring.degree(m)) == i128::from(d)).into())
    }

    /// The homogenisation with a variable that does not occur. A new name gives a ring with one
    /// more variable, which becomes current.
    #[example = "homogenize(ideal(y - x^2, z - x^3), h)"]
    #[needs(Field, GlobalOrder, Grading, NoRelations)]
    fn homogenize(call: Call, f_or_I: POLYNOMIAL_OR_IDEAL, h: VARIABLE_OR_NAME) {
        let ring = call.peek_ring().cloned();
        let ring = ring.ok_or_else(|| coerce::expected("a polynomial or an ideal", &f_or_I))?;
        let (target, h) = homogenizing_variable(call, &ring, &h)?;
        let (ideal, control) = (coerce::ideal(&f_or_I, &ring, &call.control)?, &call.control);
        let occurs = h < ring.arity() && ideal.generators().iter().any(|f| f.involves(h));
        if occurs || target.degrees()[h] != 1 {
            let name = &target.names()[h];
            let error = Error::invalid(format!(
                "homogenize needs a variable of degree 1 that does not occur, and {name} is not one"
            ));
            return Err(error.with_hint("give a new name, and the ring gets that variable").into());
        }
        let result = match is_element(&f_or_I) {
            true => ideal.generators()[0].homogenized(&target, h, &ring.grading(&[]))?.into(),
            false => ideal.homogenized(&target, h, control)?.into(),
        };
        if target != ring {
            call.eval.session.enter(&target, control)?;
        }
        Ok(result)
    }

    /// The polynomial or the ideal with 1 in the place of the variable `h`. It stays in its ring.
    #[example = "dehomogenize(x^2 + yz + z^2, z)"]
    #[needs(NoRelations)]
    fn dehomogenize(call: Call, f_or_I: POLYNOMIAL_OR_IDEAL, h: VARIABLE) {
        let ideal = call.take(&f_or_I, &IDEAL)?;
        let affine = ideal.mapped(ideal.ring(), |f| {
            call.control.check()?;
            Ok(f.map_monomials(f.ring(), |m| m.with_exponent(h, 0)))
        })?;
        Ok(if is_element(&f_or_I) { affine.generators()[0].clone().into() } else { affine.into() })
    }
);

/// The variable that `h` gives, in `ring` or, if it is a new name, in a ring with one more.
fn homogenizing_variable(call: &mut Call, ring: &Ring, h: &Argument) -> Outcome<(Ring, usize)> {
    let expr = call.expression(h);
    if let ExprKind::Name(name) = &expr.kind {
        if let Some(variable) = ring.find(&name.key) {
            return Ok((ring.clone(), variable));
        }
        if !matches!(call.eval.peek(&name.key), Some(Value::Polynomial(f, _)) if f.ring() == ring) {
            let wider = ring.extended([(name.written.clone(), 1)])?;
            let order = wider.resolve(ring.order().spec()).unwrap_or_else(|_| wider.grevlex());
            return Ok((wider.with_order(&order), ring.arity()));
        }
    }
    Ok((ring.clone(), coerce::variable(&call.eval.value(expr)?, ring, &call.control)?))
}
