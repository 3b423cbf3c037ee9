//! Ideals of dimension zero.

use super::Run::{Explained, Values};
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::Order;
use engine::ideal::{Action, Algorithm, FglmTable, Request};
use values::operations::coerce;
use values::render::{explain, views};
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "standard_monomials(I, order=)",
        "The monomials outside the leading ideal, ascending.",
        "standard_monomials(ideal(x^2, y^2, z))",
        Values(standard_monomials),
    ),
    builtin(
        "multiplication_matrix(f, I, order=)",
        "The matrix of multiplication by `f`. Column `j` is the normal form of `f` times standard monomial `j`.",
        "multiplication_matrix(x, ideal(x^2 - 2, y, z))",
        Values(multiplication_matrix),
    ),
    builtin(
        "minimal_polynomial(f, I)",
        "The minimal polynomial of `f` in the quotient, in `T`.",
        "minimal_polynomial(x + y, ideal(x^2 - 2, y^2 - 3, z))",
        Values(|call| {
            Ok(call.ideal(1)?.minimal_polynomial(&call.polynomial(0)?, &call.control)?.into())
        }),
    ),
    builtin(
        "fglm(I, order?, order=, max_degree=)",
        "The basis in another order, by default `lex`, by FGLM. Positive dimension needs a bound on the degrees.",
        "fglm(ideal(x^2 - y, y^2 - z, z^2 - x), lex)",
        Explained(fglm),
    ),
    builtin(
        "fglm_table(I, order?, order=, max_degree=)",
        "The table of that run, with the columns `\"monomial\"`, `\"normal form\"` and `\"verdict\"`.",
        "fglm_table(ideal(x^2 - y, y^2 - 2, z), lex(z, y, x))",
        Values(fglm_table),
    ),
    builtin(
        "ideal_of_points(points, order=)",
        "The ideal of the polynomials that vanish at the points.",
        "ideal_of_points([[0, 0, 0], [1, 2, 3]])",
        Explained(ideal_of_points),
    ),
    builtin(
        "annihilator(matrices, v, order=)",
        "The ideal of the polynomials `f` with $f(A_1, \\ldots, A_n)\\,v = 0$, for commuting matrices.",
        "A = matrix([[0, -1], [1, 0]])\nannihilator([A, A^2, A^3], vector(1, 0))",
        Explained(annihilator),
    ),
];

fn standard_monomials(call: &mut Call) -> Outcome<Value> {
    let (ideal, control) = (call.ideal(0)?, &call.control);
    let (order, ring) = (call.order()?, ideal.ring());
    let ordered = ring.with_order(&order);
    let value =
        |m| control.check().and_then(|()| Value::of_term(ring, ordered.monomial(m), None, control));
    let monomials = ideal.standard_monomials(&order, control)?.into_iter().map(value);
    Ok(Value::list(monomials.collect::<Result<Vec<_>, _>>()?))
}

fn multiplication_matrix(call: &mut Call) -> Outcome<Value> {
    Ok(call
        .ideal(1)?
        .multiplication_matrix(&call.polynomial(0)?, &call.order()?, &call.control)?
        .into())
}

fn target(call: &Call) -> Outcome<Order> {
    let ring = call.ring()?;
    let given = (call.count() > 1)
        .then(|| call.get(1, |value| ring.resolve(&coerce::order(value)?)))
        .transpose()?;
    call.order_or(given.map_or_else(|| ring.resolve(&engine::algebra::OrderSpec::LEX), Ok)?)
}

fn fglm(call: &mut Call) -> Outcome<Value> {
    let request = Request {
        algorithm: Algorithm::Fglm,
        max_degree: call.keyword("max_degree", coerce::natural)?,
        ..Request::default()
    };
    super::bases::run(call, &call.ideal(0)?, &target(call)?, &request)
}

fn fglm_table(call: &mut Call) -> Outcome<Value> {
    let table = FglmTable::of(
        &call.ideal(0)?,
        &target(call)?,
        call.keyword("max_degree", coerce::natural)?,
        &call.control,
    )?;
    Ok(views::fglm(&table).into())
}

fn kernel(call: &Call, action: &Action, map: &str) -> Outcome<Value> {
    let (order, control) = (&call.order()?, &call.control);
    Ok(if call.explains {
        explain::kernel_of_action(action, order, map, control)?.into()
    } else {
        action.kernel(order, control)?.into()
    })
}

fn ideal_of_points(call: &mut Call) -> Outcome<Value> {
    let (ring, control) = (call.ring()?, &call.control);
    let point = |point: &Value| {
        coerce::list_of(point, control, |coordinate| coerce::scalar(coordinate, &ring, control))
    };
    let action =
        call.get(0, |value| Action::at_points(&ring, &coerce::list_of(value, control, point)?))?;
    kernel(call, &action, "that evaluates a polynomial at the points")
}

fn annihilator(call: &mut Call) -> Outcome<Value> {
    let (ring, control) = (call.ring()?, &call.control);
    let matrices = call
        .get(0, |value| coerce::list_of(value, control, |a| coerce::matrix(a, &ring, control)))?;
    let start = call.get(1, |value| {
        coerce::list_of(value, control, |entry| coerce::scalar(entry, &ring, control))
    })?;
    kernel(
        call,
        &Action::by_matrices(&ring, &matrices, start, control)?,
        "$f \\mapsto f(A_1, \\ldots, A_n)\\,v$",
    )
}
