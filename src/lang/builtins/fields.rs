//! The functions that make fields. They get their arguments unevaluated, since one is a new name.

use crate::algebra::{Field, Rational, Ring, Scalar, prime_power};
use crate::control::Error;
use crate::lang::coerce;
use crate::lang::diagnostic::{At, Outcome};
use crate::lang::eval::Eval;
use crate::lang::syntax::{Expr, ExprKind, Name, Spelling};
use crate::value::Value;

fn generator_name<'a>(eval: &Eval, expr: &'a Expr) -> Outcome<&'a Name> {
    let ExprKind::Name(name) = &expr.kind else {
        return Err(Error::invalid("expected a name for the generator of the field"))
            .at(&eval.source, expr.span);
    };
    Ok(name)
}

/// The coefficients of a polynomial in the generator, over a prime field.
fn coefficients(eval: &mut Eval, base: &Field, name: &Name, expr: &Expr) -> Outcome<Vec<Scalar>> {
    let line = Ring::univariate(base.clone(), &name.written);
    let current = eval.session.ring.replace(eval.control.known(line.clone()));
    let value = eval.with_variables_of(&line, expr);
    eval.session.ring = current;
    coerce::polynomial(&value?, &line, &eval.control)
        .and_then(|f| f.to_dense())
        .at(&eval.source, expr.span)
}

/// The field as a value, with its generator bound to its name.
fn introduce(eval: &mut Eval, field: Field) -> Value {
    if let Some((name, w)) = field.generator() {
        let w = Ring::scalars(field.clone()).constant(w);
        eval.session.set(&Spelling::new(name), eval.control.known(w.into()));
    }
    Value::Field(field)
}

pub(super) fn number_field(eval: &mut Eval, arguments: &[&Expr]) -> Outcome<Value> {
    let name = generator_name(eval, arguments[0])?;
    if let ExprKind::Name(other) = &arguments[1].kind
        && other.key != name.key
        && eval.peek(&other.key).is_none_or(|own| own.as_named_variable().is_some())
    {
        return Err(Error::invalid("there are no fields of rational functions")
            .with_hint(
                "a ring has square brackets, as in QQ[x, y]; QQ(w, w^2 + 1) is a number field",
            )
            .into());
    }
    let base = Field::rationals();
    let polynomial = coefficients(eval, &base, name, arguments[1])?;
    let field = base.adjoin(&name.written, &polynomial, &eval.control);
    Ok(introduce(eval, field.at(&eval.source, arguments[1].span)?))
}

pub(super) fn finite_field(eval: &mut Eval, arguments: &[&Expr]) -> Outcome<Value> {
    let place = arguments[0].span;
    let value = eval.value(arguments[0])?;
    let size = coerce::number(&value).ok().filter(Rational::is_integer);
    let size = size.ok_or_else(|| coerce::expected("a prime or a power of one", &value));
    let size = size.at(&eval.source, place)?.floor();
    let Some(second) = arguments.get(1) else {
        let field = Field::galois(&size, &eval.control).at(&eval.source, place)?;
        return Ok(introduce(eval, field));
    };
    if let ExprKind::Number(degree) = &second.kind {
        let error = Error::invalid("expected a name for the generator of the field")
            .with_hint(format!("the size is one number, as in GF({size}^{degree})"));
        return Err(error).at(&eval.source, second.span);
    }
    let name = generator_name(eval, second)?;
    let (base, degree) = prime_power(&size, &eval.control).at(&eval.source, place)?;
    let field = match arguments.get(2) {
        None => base
            .primitive_extension(&name.written, degree, &eval.control)
            .at(&eval.source, place)?,
        Some(expr) => {
            let polynomial = coefficients(eval, &base, name, expr)?;
            base.adjoin_of_degree(degree, &name.written, &polynomial, &eval.control)
                .at(&eval.source, expr.span)?
        }
    };
    Ok(introduce(eval, field))
}
