//! Free resolutions and Betti numbers.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::eval::signature::Role;
use crate::syntax::diagnostic::Outcome;
use engine::control::Error;
use engine::ideal::Submodule;
use engine::resolution::{Betti, Resolution};
use values::render::explain;
use values::value::{Kind, Value};

const RESOLVED: Sort<Argument> = Sort::unconverted(
    "an ideal, a submodule, a resolution or a Betti table",
    SUBMODULE_KINDS.and(&[Kind::Resolution, Kind::Betti]),
)
.refused_as(Wanted::Ideal)
.in_role(Role::Generators);

functions!(
    /// The minimal graded free resolution of the quotient. `F[i]` is the matrix of its map `i`.
    #[example = "resolution(ideal(x, y, z))"]
    #[needs(Field, Grading)]
    #[marks(Explained)]
    fn resolution(call: Call, M: SUBMODULE) {
        with_steps(call, &M, Resolution::of(&M, &call.control)?.into())
    }

    /// The Betti table of the quotient, or of a resolution. Row `j` of column `i` counts generators
    /// of degree `i + j`.
    #[example = "betti(ideal(xy, xz, yz))"]
    #[needs(Field, Grading)]
    #[marks(Explained)]
    fn betti(call: Call, M: RESOLVED) {
        from_betti(call, &M, Value::from)
    }

    /// The same numbers, as a sorted list of `[i, degree, count]`.
    #[example = "betti_numbers(ideal(xy, xz, yz))"]
    #[needs(Field, Grading)]
    #[marks(Explained)]
    fn betti_numbers(call: Call, M: RESOLVED) {
        let triple = |((index, degree), count)| {
            Value::list([Value::from(index), Value::from(degree), Value::from(count)])
        };
        from_betti(call, &M, |betti| Value::list(betti.0.into_iter().map(triple)))
    }

    /// The Castelnuovo–Mumford regularity of the ideal or submodule itself. For a resolution or a
    /// Betti table it is that of the quotient, which is one less.
    #[example = "regularity(ideal(x^2, y^3))"]
    #[needs(Field, Grading)]
    #[marks(Explained)]
    fn regularity(call: Call, M: RESOLVED) {
        let none = || Error::invalid("the zero module has no regularity");
        if let Some(betti) = known_betti(&M) {
            return Ok(betti.regularity().ok_or_else(none)?.into());
        }
        let (module, control) = (call.take(&M, &SUBMODULE)?, &call.control);
        let regularity = Betti::of(&module, control)?.regularity_of_kernel(&module, control)?;
        with_steps(call, &module, regularity.ok_or_else(none)?.into())
    }
);

/// The value of a call on a module, with the course's steps if they are asked for.
fn with_steps(call: &Call, module: &Submodule, value: Value) -> Outcome<Value> {
    Ok(if call.explains { explain::betti(module, value, &call.control)?.into() } else { value })
}

fn known_betti(value: &Value) -> Option<Betti> {
    if let Value::Resolution(resolution) = value {
        return Some(resolution.ranks());
    }
    if let Value::Betti(betti) = value { Some((**betti).clone()) } else { None }
}

fn from_betti(call: &Call, given: &Argument, value: impl FnOnce(Betti) -> Value) -> Outcome<Value> {
    if let Some(betti) = known_betti(given) {
        return Ok(value(betti));
    }
    let module = call.take(given, &SUBMODULE)?;
    with_steps(call, &module, value(Betti::of(&module, &call.control)?))
}
