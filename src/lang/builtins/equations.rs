//! Equations, rational functions and square roots.

use super::Run::{Explained, Values};
use super::{Builtin, builtin, decimals};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::number::IBig;
use engine::algebra::{Polynomial, Rational, RationalFunction, Ring};
use engine::control::{Error, Result};
use engine::solve::{Question, Surd};
use values::operations::{coerce, fractions, symbols};
use values::render::{explain, solutions};
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "solve(F, unknowns?, real=, digits=)",
        "The distinct solutions of equations, polynomials, rational functions or an ideal, sorted and without the poles. The coordinates are those of the unknowns, \
         by default of all variables; other variables that occur are parameters. Over `QQ` the solutions are the complex ones, or the real ones with `real=true`; \
         rational coordinates are fractions, and the others are exact algebraic numbers that show `digits=` certified digits, 10 by default. \
         Over another field they are the points in that field, over a finite one in any dimension. The solutions that are no such points \
         follow, each family as its prime ideal: the components of positive dimension, and over a number field or with parameters the roots of irreducible equations.",
        "solve([x^2 + y^2 = 3, x = y, z = 1])\nsolve([xy = 1, x = 2z], [x, y])\nsolve([x(y - 1), x(z - 2), x(x - 3)])",
        Explained(solve),
    ),
    builtin(
        "lhs(equation)",
        "The left side of `f = g` or `f == g`.",
        "lhs(x + y = 1)",
        Values(|call| side(call, <[_]>::first)),
    ),
    builtin(
        "rhs(equation)",
        "The right side.",
        "rhs(x + y = 1)",
        Values(|call| side(call, <[_]>::last)),
    ),
    builtin(
        "numerator(f)",
        "That of a fraction, of a rational function or of a function of the parameters, in lowest terms. A polynomial is its own numerator.",
        "numerator(1/x + 1/y)",
        Values(|call| Ok(parts(call)?[0].clone())),
    ),
    builtin(
        "denominator(f)",
        "The denominator that goes with `numerator(f)`. It is a positive integer or monic.",
        "denominator(1/x + 1/y)",
        Values(|call| Ok(parts(call)?[1].clone())),
    ),
    builtin(
        "sqrt(q)",
        "The principal square root of a rational number, for what `solve` and `plot` are given. It may be bound to a name on the way. Elsewhere a number field is needed.",
        "solve([x = sqrt(2) + sqrt(3), y = 1/x, z = x^2 - sqrt(24)])",
        Values(sqrt),
    ),
];

fn unknowns(call: &Call, ring: &Ring) -> Outcome<Vec<usize>> {
    if call.count() == 1 {
        return Ok((0..ring.arity()).collect());
    }
    let mut named = vec![false; ring.arity()];
    let unknowns = call.spread(1, |value| {
        let v = coerce::named_variable(value, ring, &call.control).map_err(|error| {
            error.with_hint(match symbols::parameter(value) {
                Some(_) => "a parameter of the field cannot be an unknown; make it a variable of the ring",
                None => "the unknowns follow the equations, and several go in one list, as in solve([f, g], [x, y])",
            })
        })?;
        match std::mem::replace(&mut named[v], true) {
            true => Err(Error::invalid(format!("the unknown {} is named twice", ring.names()[v]))),
            false => Ok(v),
        }
    })?;
    call.get(1, |_| match unknowns.is_empty() {
        true => Err(Error::invalid("the list of unknowns is empty")
            .with_hint("solve(F) solves for all variables")),
        false => Ok(unknowns),
    })
}

fn solve(call: &mut Call) -> Outcome<Value> {
    let digits = decimals::digits(call)?;
    let only_real = call.keyword("real", coerce::truth)?.unwrap_or(false);
    let problem = call.problem()?;
    let question = Question { unknowns: unknowns(call, &problem.ring)?, only_real, digits };
    let found = problem.solve(question, &call.control)?;
    Ok(match call.explains {
        true => explain::solve(&found, &call.control)?.into(),
        false => solutions::list(&found, &call.control)?,
    })
}

fn side(call: &Call, pick: fn(&[Value]) -> Option<&Value>) -> Outcome<Value> {
    call.get(0, |value| match value {
        Value::Equation(equation) => Ok(pick(&equation.sides).expect("it has sides").clone()),
        _ => Err(coerce::expected("an equation", value)),
    })
}

fn parts(call: &Call) -> Outcome<[Value; 2]> {
    let parts = |f: &RationalFunction| [f.numerator().clone(), f.denominator().clone()];
    call.get(0, |value| match (value, coerce::number(value)) {
        (_, Ok(number)) => {
            Ok([number.numerator().into_owned(), IBig::from(number.denominator().into_owned())]
                .map(Value::from))
        }
        (Value::RationalFunction(f), _) => Ok(parts(f).map(Value::from)),
        (Value::Polynomial(f, _), _) => {
            Ok(match f.as_constant().as_ref().and_then(|c| c.as_function()) {
                Some(function) => {
                    let constant =
                        |part: Polynomial| f.ring().constant(RationalFunction::from(part).into());
                    parts(function).map(|part| constant(part).into())
                }
                None => [value.clone(), f.ring().one().into()],
            })
        }
        _ => Err(coerce::expected("a number, a polynomial or a rational function", value)),
    })
}

fn sqrt(call: &mut Call) -> Outcome<Value> {
    let radicand = |value: &Value| -> Result<Rational> {
        coerce::number(value).map_err(|_| {
            Error::invalid(format!("sqrt takes a rational number, but this is {}", value.kind()))
                .with_hint("any other root is a further variable with an equation, as in r^2 = x")
        })
    };
    let root = Surd::root(&call.get(0, radicand)?, &call.control)?;
    Ok(fractions::simplified(root.into(), &call.control)?)
}
