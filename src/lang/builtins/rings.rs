//! Fields, rings and monomial orders.

use super::Run::{Syntax, Values};
use super::{Builtin, builtin};
use crate::algebra::{Field, OrderSpec, Rational, Ring};
use crate::control::{Error, limits};
use crate::lang::call::Call;
use crate::lang::coerce;
use crate::lang::diagnostic::{At, Outcome};
use crate::lang::eval::Eval;
use crate::lang::syntax::{Expr, ExprKind};
use crate::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "QQ(w, polynomial)",
        "The number field of an irreducible polynomial in a new name. `QQ` alone is the field of rational numbers.",
        "K = QQ(w, w^2 + w + 1)\nw^3",
        Syntax(number_field),
    ),
    builtin(
        "GF(p)",
        "The field with $p$ elements, for a prime below $2^{63}$.",
        "GF(7)[a, b]",
        Values(prime_field),
    ),
    builtin(
        "use(R)",
        "Makes a ring current again, and binds its variables.",
        "use(R)",
        Values(enter),
    ),
    builtin(
        "ring(value?)",
        "The ring of a value, or the current ring.",
        "ring(relations([x, x^2]))",
        Values(|call| Ok(call.ring()?.into())),
    ),
    builtin(
        "lex(variables…)",
        "The lexicographic order. Alone it ranks the variables as declared; with variables, in the order given, so that `lex(z, y, x)` is `lex(z > y > x)`.",
        "gb([x - y^2], order=lex(z, y, x))",
        Values(|call| ranked(call, OrderSpec::Lex)),
    ),
    builtin(
        "grlex(variables…)",
        "By degree, and then by `lex`.",
        "lt(xz + y^2, order=grlex)",
        Values(|call| ranked(call, OrderSpec::Grlex)),
    ),
    builtin(
        "grevlex(variables…)",
        "By degree; then the smaller exponent of the last variable wins. This is the default.",
        "lt(xz + y^2, order=grevlex)",
        Values(|call| ranked(call, OrderSpec::Grevlex)),
    ),
    builtin(
        "deglex(variables…)",
        "The same as `grlex`.",
        "lt(xz + y^2, order=deglex)",
        Values(|call| ranked(call, OrderSpec::Grlex)),
    ),
    builtin(
        "degrevlex(variables…)",
        "The same as `grevlex`.",
        "lt(xz + y^2, order=degrevlex)",
        Values(|call| ranked(call, OrderSpec::Grevlex)),
    ),
    builtin(
        "block(orders…)",
        "The product order: the first order decides, and ties go to the next.",
        "lt(x + y^2, order=block(lex(x), grevlex(y, z)))",
        Values(block),
    ),
    builtin(
        "weights(list, tie=)",
        "By the weighted degree, with ties going to another order, by default `grevlex`.",
        "lt(x + y^2, order=weights([3, 1, 0], tie=lex))",
        Values(weights),
    ),
    builtin(
        "matrix_order(rows)",
        "By the weights in each row in turn.",
        "lt(x + y, order=matrix_order([[1, 1, 1], [0, 1, 0], [1, 0, 0]]))",
        Values(matrix_order),
    ),
];

fn number_field(eval: &mut Eval, arguments: &[&Expr]) -> Outcome<Value> {
    let ExprKind::Name(name) = &arguments[0].kind else {
        return Err(Error::invalid("expected a name for the generator of the field"))
            .at(&eval.source, arguments[0].span);
    };
    if matches!(&arguments[1].kind, ExprKind::Name(other) if other.key != name.key && eval.peek(&other.key).is_none_or(|own| own.as_named_variable().is_some()))
    {
        return Err(Error::invalid("there are no fields of rational functions")
            .with_hint(
                "a ring has square brackets, as in QQ[x, y]; QQ(w, w^2 + 1) is a number field",
            )
            .into());
    }
    let line = Ring::univariate(Field::Rationals, &name.written);
    let current = eval.session.ring.replace(eval.control.known(line.clone()));
    let value = eval.with_variables_of(&line, arguments[1]);
    eval.session.ring = current;
    let dense = coerce::polynomial(&value?, &line, &eval.control)
        .and_then(|f| f.to_dense())
        .at(&eval.source, arguments[1].span)?;
    let coefficients: Vec<Rational> =
        dense.iter().filter_map(|c| Field::Rationals.to_rational(c)).collect();
    let field = Field::number(&name.written, &coefficients, &eval.control)
        .at(&eval.source, arguments[1].span)?;
    if let Some((_, w)) = field.generator() {
        let w = Ring::scalars(field.clone()).constant(w);
        eval.session.set(name, eval.control.known(w.into()));
    }
    Ok(Value::Field(field))
}

fn prime_field(call: &mut Call) -> Outcome<Value> {
    let prime = |value| {
        coerce::number(value)
            .ok()
            .filter(Rational::is_integer)
            .ok_or_else(|| coerce::expected("a prime", value))
    };
    call.get(0, |value| Field::prime(&prime(value)?.floor()).map(Value::Field))
}

fn enter(call: &mut Call) -> Outcome<Value> {
    let ring = call
        .get(0, |value| value.ring().cloned().ok_or_else(|| coerce::expected("a ring", value)))?;
    call.eval.session.enter(&ring, &call.control)?;
    Ok(Value::Nothing)
}

fn ranked(call: &mut Call, kind: fn(Vec<String>) -> OrderSpec) -> Outcome<Value> {
    let ring = call.ring()?;
    Ok(kind(call.spread(0, |value| {
        Ok(ring.names()[coerce::named_variable(value, &ring, &call.control)?].clone())
    })?)
    .into())
}

/// Orders nest like lists, and under the same limit on their size.
fn nested(order: OrderSpec) -> Outcome<Value> {
    fn parts(order: &OrderSpec) -> usize {
        match order {
            OrderSpec::Block(blocks) => {
                blocks
                    .iter()
                    .map(|block| {
                        if let OrderSpec::Block(_) | OrderSpec::Weights(..) = block {
                            parts(block)
                        } else {
                            0
                        }
                    })
                    .sum::<usize>()
                    + 1
            }
            OrderSpec::Weights(_, tie) => parts(tie) + 1,
            _ => 0,
        }
    }
    if parts(&order) > limits::NESTING {
        Err(Error::too_large("the depth of the order", limits::NESTING).into())
    } else {
        Ok(order.into())
    }
}

fn block(call: &mut Call) -> Outcome<Value> {
    nested(OrderSpec::Block(call.spread(0, coerce::order)?))
}

fn weights(call: &mut Call) -> Outcome<Value> {
    let weights = call.get(0, |value| coerce::list_of(value, &call.control, coerce::integer))?;
    nested(OrderSpec::Weights(
        weights,
        call.keyword("tie", coerce::order)?.unwrap_or(OrderSpec::GREVLEX).into(),
    ))
}

fn matrix_order(call: &mut Call) -> Outcome<Value> {
    let row = |row: &Value| coerce::list_of(row, &call.control, coerce::integer);
    Ok(OrderSpec::Matrix(call.get(0, |value| coerce::list_of(value, &call.control, row))?).into())
}
