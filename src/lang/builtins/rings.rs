//! Fields, rings and monomial orders.

use super::Run::{Syntax, Values};
use super::{Builtin, builtin, fields};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::OrderSpec;
use engine::control::{Error, limits};
use values::operations::coerce;
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "QQ(names…)",
        "`QQ(a, b)` is the field of rational functions in the parameters $a$ and $b$; any other field takes parameters in the same way, as in `GF(7)(a, b)`. \
         `QQ(w, w^2 + 1)` is the number field of an irreducible polynomial in a new name. `QQ` alone is the field of rational numbers.",
        "QQ(a, b)[x, y]\ngb([a*x + y - 1, x^2 + y^2 - b])",
        Syntax(fields::over_rationals),
    ),
    builtin(
        "GF(q, w?, polynomial?)",
        "The field with $q = p^k$ elements, of up to 4,096 bits. For $k > 1$ it has a generator, by default `w`, which is a root of an irreducible polynomial of degree $k$. \
         Without one, that is the first primitive polynomial when the coefficients are read as digits to the base $p$.",
        "GF(2^8, w, w^8 + w^4 + w^3 + w + 1)[a, b]\n1/w",
        Syntax(fields::finite_field),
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
