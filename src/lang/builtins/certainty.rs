//! Asking how a result is known, and for a proof.

use super::Run::{Syntax, Values};
use super::{Builtin, builtin};
use crate::eval::evaluator::Eval;
use crate::syntax::diagnostic::Outcome;
use crate::syntax::tree::Expr;
use engine::control::Claims;
use values::render;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "how_known(value)",
        "Whether any value is proven, and if not, the steps of chance that it rests on.",
        "how_known(dim(gb([x^2 - y], algorithm=\"f4\")))",
        Syntax(|eval, arguments| Ok(render::how_known(&claims(eval, arguments[0])?).into())),
    ),
    builtin(
        "is_proven(value)",
        "Whether it rests on no such step.",
        "is_proven(dim(ideal(x^2 - y)))",
        Syntax(|eval, arguments| Ok(claims(eval, arguments[0])?.grounds().is_none().into())),
    ),
    builtin(
        "certify(value)",
        "The value, after a proof of each of those steps. All other values that rest on them gain too. It is an error if a step cannot be proven.",
        "G = gb([x^2 - y], algorithm=\"f4\")\ncertify(G)",
        Values(|call| {
            call.control.certifying().rely_on(&call.control.claims())?;
            Ok(call.value(0).clone())
        }),
    ),
];

/// What is said about a value's claims does not rest on them.
fn claims(eval: &mut Eval, expr: &Expr) -> Outcome<Claims> {
    Ok(eval.apart(|eval| eval.value(expr))?.claims().clone())
}
