//! Free resolutions and Betti numbers.

use super::Run::Explained;
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::control::Error;
use engine::ideal::Submodule;
use engine::resolution::{Betti, Resolution};
use values::render::explain;
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "resolution(M)",
        "The minimal graded free resolution of the quotient. `F[i]` is the matrix of its map `i`.",
        "resolution(ideal(x, y, z))",
        Explained(resolution),
    ),
    builtin(
        "betti(M)",
        "The Betti table of the quotient, or of a resolution. Row `j` of column `i` counts generators of degree `i + j`.",
        "betti(ideal(xy, xz, yz))",
        Explained(|call| from_betti(call, |betti| Ok(betti.into()))),
    ),
    builtin(
        "betti_numbers(M)",
        "The same numbers, as a sorted list of `[i, degree, count]`.",
        "betti_numbers(ideal(xy, xz, yz))",
        Explained(betti_numbers),
    ),
    builtin(
        "regularity(M)",
        "The Castelnuovo–Mumford regularity of the ideal or submodule itself. For a resolution or a Betti table it is that of the quotient, which is one less.",
        "regularity(ideal(x^2, y^3))",
        Explained(regularity),
    ),
];

/// The value of a call on a module, with the course's steps if they are asked for.
fn with_steps(call: &Call, value: impl FnOnce(&Submodule) -> Outcome<Value>) -> Outcome<Value> {
    let module = call.module(0)?;
    let value = value(&module)?;
    Ok(if call.explains { explain::betti(&module, value, &call.control)?.into() } else { value })
}

fn resolution(call: &mut Call) -> Outcome<Value> {
    with_steps(call, |module| Ok(Resolution::of(module, &call.control)?.into()))
}

fn from_betti(call: &Call, outcome: impl FnOnce(Betti) -> Outcome<Value>) -> Outcome<Value> {
    match call.value(0) {
        Value::Betti(betti) => outcome((**betti).clone()),
        Value::Resolution(resolution) => outcome(resolution.ranks()),
        _ => with_steps(call, |module| outcome(Betti::of(module, &call.control)?)),
    }
}

fn betti_numbers(call: &mut Call) -> Outcome<Value> {
    from_betti(call, |betti| {
        Ok(Value::list(
            betti
                .0
                .into_iter()
                .map(|((index, degree), count)| Value::list([index as u64, degree, count as u64])),
        ))
    })
}

fn regularity(call: &mut Call) -> Outcome<Value> {
    let value = |regularity: Option<i64>| {
        Ok(regularity.ok_or_else(|| Error::invalid("the zero module has no regularity"))?.into())
    };
    match call.value(0) {
        Value::Betti(_) | Value::Resolution(_) => {
            from_betti(call, |betti| value(betti.regularity()))
        }
        _ => with_steps(call, |module| {
            value(Betti::of(module, &call.control)?.regularity_of_kernel(module, &call.control)?)
        }),
    }
}
