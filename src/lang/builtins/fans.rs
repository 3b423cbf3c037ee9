//! All reduced bases of an ideal.

use super::Run::{Explained, Values};
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use values::render::{self, explain};
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "groebner_fan(I)",
        "The list of all reduced bases, one for each cone of the Gröbner fan. Each has the order of some weights inside its cone. \
         A notebook draws the fan in two or three variables, and shows a table with the columns `\"weights\"`, `\"rays\"` and `\"basis\"`.",
        "groebner_fan(ideal(y - x^2, z - x^3))",
        Explained(groebner_fan),
    ),
    builtin(
        "universal_basis(I)",
        "The elements of all reduced bases, each once, monic and ascending in the ring's order. They are a Gröbner basis for every order.",
        "universal_basis(ideal(y - x^2, z - x^3))",
        Values(universal_basis),
    ),
];

fn groebner_fan(call: &mut Call) -> Outcome<Value> {
    let ideal = call.ideal(0)?;
    let control = &call.control;
    Ok(match call.explains {
        true => explain::fan(&ideal, control)?.into(),
        false => render::fans::bases(&ideal, &ideal.fan(control)?, control)?,
    })
}

fn universal_basis(call: &mut Call) -> Outcome<Value> {
    Ok(Value::list(call.ideal(0)?.universal_basis(&call.control)?))
}
