//! Ideals of dimension zero.

use super::bases::basis_or_steps;
use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Call, Sort};
use crate::syntax::diagnostic::Outcome;
use engine::algebra::{Matrix, Order, OrderSpec, Ring, Scalar};
use engine::control::{Control, Result, TryVec};
use engine::ideal::{Action, Algorithm, FglmTable, Request, Submodule};
use values::operations::coerce;
use values::render::{explain, views};
use values::value::Value;

const POINTS: Sort<Action> = Sort::new("a list of points", SEQUENCES, |value, call| {
    let (ring, control) = (call.ring()?, &call.control);
    Action::at_points(
        &ring,
        &coerce::list_of(value, control, |point| scalars(point, &ring, control))?,
    )
});
const SCALAR_VECTOR: Sort<Vec<Scalar>> =
    Sort::new("a vector of constants", SEQUENCES, |value, call| {
        scalars(value, &call.ring()?, &call.control)
    });
const MATRICES: Sort<Vec<Matrix>> = Sort::new("a list of matrices", SEQUENCES, |value, call| {
    let ring = call.ring()?;
    coerce::list_of(value, &call.control, |item| coerce::matrix(item, &ring, &call.control))
});

functions!(
    /// The monomials outside the leading ideal, ascending.
    #[example = "standard_monomials(ideal(x^2, y^2, z))"]
    #[needs(Field)]
    fn standard_monomials(call: Call, I: IDEAL, order: Keyword<ORDER>) {
        let (order, ring, control) = (call.order(order, None)?, I.ring(), &call.control);
        let ordered = ring.with_order(&order);
        let value = |monomial| {
            control.check()?;
            Value::of_term(ring, ordered.monomial(monomial), None, control)
        };
        let monomials = I.standard_monomials(&order, control)?.into_iter().map(value);
        Ok(Value::list(monomials.try_vec()?))
    }

    /// The matrix of multiplication by `f`. Column `j` is the normal form of `f` times standard
    /// monomial `j`.
    #[example = "multiplication_matrix(x, ideal(x^2 - 2, y, z))"]
    #[needs(Field, GlobalOrder)]
    fn multiplication_matrix(call: Call, f: POLYNOMIAL, I: IDEAL, order: Keyword<ORDER>) {
        Ok(I.multiplication_matrix(&f, &call.order(order, None)?, &call.control)?.into())
    }

    /// The minimal polynomial of `f` in the quotient, in `T`.
    #[example = "minimal_polynomial(x + y, ideal(x^2 - 2, y^2 - 3, z))"]
    #[needs(Field, GlobalOrder)]
    fn minimal_polynomial(call: Call, f: POLYNOMIAL, I: IDEAL) {
        Ok(I.minimal_polynomial(&f, &call.control)?.into())
    }

    /// The basis in another order, by default `lex`, by FGLM. Positive dimension needs a bound on
    /// the degrees.
    #[example = "fglm(ideal(x^2 - y, y^2 - z, z^2 - x), lex)"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn fglm(
        call: Call,
        I: IDEAL,
        order_: Optional<ORDER>,
        order: Keyword<ORDER>,
        max_degree: Keyword<NATURAL>,
    ) {
        let request = Request { algorithm: Algorithm::Fglm, max_degree, ..Request::default() };
        basis_or_steps(call, &I, &or_lex(order.or(order_), &I)?, &request)
    }

    /// The table of that run, with the columns `"monomial"`, `"normal form"` and `"verdict"`.
    #[example = "fglm_table(ideal(x^2 - y, y^2 - 2, z), lex(z, y, x))"]
    #[needs(Field, GlobalOrder)]
    fn fglm_table(
        call: Call,
        I: IDEAL,
        order_: Optional<ORDER>,
        order: Keyword<ORDER>,
        max_degree: Keyword<NATURAL>,
    ) {
        let target = or_lex(order.or(order_), &I)?;
        Ok(views::fglm(&FglmTable::of(&I, &target, max_degree, &call.control)?).into())
    }

    /// The ideal of the polynomials that vanish at the points.
    #[example = "ideal_of_points([[0, 0, 0], [1, 2, 3]])"]
    #[needs(Field, GlobalOrder, NoRelations)]
    #[marks(Explained)]
    fn ideal_of_points(call: Call, points: POINTS, order: Keyword<ORDER>) {
        kernel(call, &points, order, "that evaluates a polynomial at the points")
    }

    /// The ideal of the polynomials `f` with $f(A_1, \ldots, A_n)\,v = 0$, for commuting matrices.
    #[example = "A = matrix([[0, -1], [1, 0]])\nannihilator([A, A^2, A^3], vector(1, 0))"]
    #[needs(Field, GlobalOrder, NoRelations)]
    #[marks(Explained)]
    fn annihilator(call: Call, matrices: MATRICES, v: SCALAR_VECTOR, order: Keyword<ORDER>) {
        let action = Action::by_matrices(&call.ring()?, &matrices, v, &call.control)?;
        kernel(call, &action, order, "$f \\mapsto f(A_1, \\ldots, A_n)\\,v$")
    }
);

fn scalars(list: &Value, ring: &Ring, control: &Control) -> Result<Vec<Scalar>> {
    coerce::list_of(list, control, |item| coerce::scalar(item, ring, control))
}

fn or_lex(order: Option<Order>, ideal: &Submodule) -> Result<Order> {
    order.map_or_else(|| ideal.ring().resolve(&OrderSpec::LEX), Ok)
}

/// `map` describes the linear map in the steps.
fn kernel(call: &Call, action: &Action, order: Option<Order>, map: &str) -> Outcome<Value> {
    let (order, control) = (&call.order(order, None)?, &call.control);
    Ok(match call.explains {
        true => explain::kernel_of_action(action, order, map, control)?.into(),
        false => action.kernel(order, control)?.into(),
    })
}
