//! Substitution, whose variables and values come as two lists or as equations.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::eval::signature::Role;
use engine::control::{Error, Result};
use values::operations::substitution::{Refusal, Substitution};
use values::value::{Kind, Value};

/// The variables and the values that one argument gives.
type Sides = (Vec<Value>, Vec<Value>);

pub(super) const MADE_OF_POLYNOMIALS: Sort<Argument> = Sort::unconverted(
    "a polynomial, a rational function, an equation, a vector, a matrix, an ideal or a list",
    SCALARS.or(SUBMODULE_KINDS).and(&[Kind::Vector, Kind::Matrix]),
)
.refused_as(Wanted::Polynomial);
const LEFT_SIDES: Sort<Sides> = Sort::new(
    "a variable, an equation such as x = 1, or a list of those",
    EQUATIONS.and(&[Kind::Polynomial, Kind::List]),
    |value, call| match has_two_lists(call) {
        true => Ok((several(value).to_vec(), Vec::new())),
        false => sides_of_equations(value, call),
    },
)
.refused_as(Wanted::Described("a variable"))
.in_role(Role::Equations);
const RIGHT_SIDES: Sort<Sides> = Sort::new(
    "a value, a further equation, or a list of those",
    SCALARS.or(EQUATIONS).and(&[Kind::List]),
    |value, call| match has_two_lists(call) {
        true => Ok((Vec::new(), several(value).to_vec())),
        false => sides_of_equations(value, call),
    },
)
.refused_as(Wanted::Polynomial)
.in_role(Role::Equations);

functions!(
    /// Substitutes values for variables or parameters, all at once, in a polynomial, rational
    /// function, equation, list, matrix or ideal. Equations such as `[x = 1, y = 2]` can give both.
    /// The value at a solution is exact, and a pole is an error.
    #[example = "subs(x^2 + y, [x, y], [y, 2])"]
    fn subs(call: Call, f: MADE_OF_POLYNOMIALS, variables: LEFT_SIDES, values: Many<RIGHT_SIDES>) {
        let (mut left, mut right) = variables;
        for (more_left, more_right) in values {
            left.extend(more_left);
            right.extend(more_right);
        }
        let (ring, last) = (call.ring()?, call.arguments.len() - 1);
        match Substitution::new(&left, &right, &ring, &call.control) {
            Ok(substitution) => call.at(&f, substitution.apply(&f)),
            Err(Refusal::Variable(error)) => call.at(&call.arguments[1], Err(error)),
            Err(Refusal::Value(error)) => call.at(&call.arguments[last], Err(error)),
            Err(Refusal::Both(error)) => Err(error.into()),
        }
    }
);

fn several(value: &Value) -> &[Value] {
    if let Value::List(list) = value { &list.items } else { std::slice::from_ref(value) }
}

/// Whether the call is like `subs(f, [x, y], [1, 2])`, and so gives no equations.
fn has_two_lists(call: &Call) -> bool {
    let is_equation = |value: &Value| matches!(value, Value::Equation(_));
    matches!(&call.arguments[..], [_, variables, _] if !several(variables).iter().any(is_equation))
}

fn sides_of_equations(equations: &Value, call: &Call) -> Result<Sides> {
    let pairs = spread(equations, call, |item| {
        if let Value::Equation(equation) = item
            && let [variable, value] = &equation.sides[..]
        {
            return Ok((variable.clone(), value.clone()));
        }
        Err(Error::invalid("subs needs variables and their values")
            .with_hint("write subs(f, [x, y], [1, 2]) or subs(f, [x = 1, y = 2])"))
    });
    Ok(pairs?.into_iter().unzip())
}
