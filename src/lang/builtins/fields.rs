//! The functions that make fields. They get their arguments unevaluated, since those are new names.

use crate::eval::declarations::declares_names;
use crate::eval::evaluator::Eval;
use crate::syntax::diagnostic::{At, Outcome};
use crate::syntax::tree::{Expr, ExprKind, Name, Spelling};
use engine::algebra::{Field, Rational, Ring, Scalar, prime_power};
use engine::control::Error;
use values::operations::coerce;
use values::value::Value;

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

/// The field as a value, with its generator and its parameters bound to their names.
fn introduce(eval: &mut Eval, field: Field) -> Value {
    let scalars = Ring::scalars(field.clone());
    for (name, symbol) in field.symbols() {
        eval.session.forget_stem_of(name, &eval.control);
        eval.session.set(&Spelling::new(name), eval.control.known(scalars.constant(symbol).into()));
    }
    Value::Field(field)
}

/// `K(a, b, u1..u4)`.
pub(crate) fn with_parameters(
    eval: &mut Eval,
    base: &Field,
    arguments: &[&Expr],
) -> Outcome<Value> {
    if let Some(other) = arguments.iter().find(|expr| !declares_names(expr)) {
        let error = Error::invalid("expected the name of a parameter").with_hint(
            "QQ(a, b) and GF(7)(a) have parameters, and QQ(w, w^2 + 1) is a number field",
        );
        return Err(error).at(&eval.source, other.span);
    }
    let names = eval.declared_names(arguments.iter().copied())?;
    for name in &names {
        if let Some(value @ (Value::Number(_) | Value::Irrational(_) | Value::List(_))) =
            eval.peek(name)
        {
            eval.control.warn(
                format!("{name} no longer names {}, but a parameter of this field", value.kind()),
                "a field with brackets declares parameters, and converts nothing; R(a) moves a value into a ring",
            );
        }
    }
    Ok(introduce(eval, base.with_parameters(names)?))
}

/// Whether the second of `QQ(w, f)` is a polynomial in the first, and no further parameter.
fn is_polynomial_in(eval: &Eval, first: &Expr, second: &Expr) -> bool {
    let (ExprKind::Name(w), ExprKind::Name(f)) = (&first.kind, &second.kind) else {
        return !declares_names(second);
    };
    let has_generator = |value: &Value| matches!(value, Value::Polynomial(f, _) if f.ring().find(&w.key).is_some_and(|v| f.involves(v)));
    w.key == f.key || !eval.is_variable_name(&f.key) && eval.peek(&f.key).is_some_and(has_generator)
}

pub(super) fn over_rationals(eval: &mut Eval, arguments: &[&Expr]) -> Outcome<Value> {
    let base = Field::rationals();
    match arguments {
        [first, second] if is_polynomial_in(eval, first, second) => {
            let name = generator_name(eval, first)?;
            let polynomial = coefficients(eval, &base, name, second)?;
            let field = base.adjoin(&name.written, &polynomial, &eval.control);
            Ok(introduce(eval, field.at(&eval.source, second.span)?))
        }
        _ => with_parameters(eval, &base, arguments),
    }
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
