//! Asking how a result is known, and for a proof.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call};
use crate::syntax::diagnostic::Outcome;
use engine::control::Claims;
use values::render;

functions!(
    /// Whether any value is proven, and if not, the steps of chance that it rests on.
    #[example = "how_known(dim(gb([x^2 - y], algorithm=\"f4\")))"]
    fn how_known(call: Call, value: EXPRESSION) {
        Ok(render::how_known(&claims(call, &value)?).into())
    }

    /// Whether it rests on no such step.
    #[example = "is_proven(dim(ideal(x^2 - y)))"]
    fn is_proven(call: Call, value: EXPRESSION) {
        Ok(claims(call, &value)?.grounds().is_none().into())
    }

    /// The value, after a proof of each of those steps. All other values that rest on them gain
    /// too. It is an error if a step cannot be proven.
    #[example = "G = gb([x^2 - y], algorithm=\"f4\")\ncertify(G)"]
    fn certify(call: Call, value: ANY) {
        call.control.certifying().rely_on(&call.control.claims())?;
        Ok(value.value)
    }
);

/// What is said about a value's claims does not rest on them.
fn claims(call: &mut Call, argument: &Argument) -> Outcome<Claims> {
    let expr = call.expression(argument);
    Ok(call.eval.apart(|eval| eval.value(expr))?.claims().clone())
}
