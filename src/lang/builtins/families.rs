//! Systems from the usual families of benchmarks.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Call, Sort};
use crate::syntax::diagnostic::Outcome;
use engine::algebra::{Field, OrderSpec, Polynomial, Ring};
use engine::control::Error;
use engine::ideal::{Submodule, families};
use std::ops::RangeInclusive;
use values::operations::coerce::{self, expected};
use values::value::{Kind, Kinds, Value};

const LARGEST: u64 = 200;
const SIZE: Sort<u64> =
    Sort::new("a positive integer", NUMBERS, |value, _| match coerce::natural(value)? {
        0 => Err(Error::invalid("the size of a system is at least 1")),
        n @ 1..=LARGEST => Ok(n),
        _ => Err(Error::too_large("the size of this system", LARGEST)),
    });
const FIELD: Sort<Field> = Sort::new("a field", Kinds::of(&[Kind::Field]), |value, _| {
    let Value::Field(field) = &**value else { return Err(expected("a field", value)) };
    Ok(field.clone())
});

functions!(
    /// The cyclic `n`-roots. Like the other families it lies in the current ring if that has as
    /// many variables and no field is given. Otherwise a ring in `x1`, `x2`, … over the given or
    /// the current field becomes current.
    #[example = "cyclic(4, GF(32003))"]
    fn cyclic(call: Call, n: SIZE, field: Optional<FIELD>) {
        family(call, 1..=n, field, families::cyclic)
    }

    /// Katsura's system in the `n + 1` variables `x0`, `x1`, …, with $2^n$ solutions.
    #[example = "katsura(3)"]
    fn katsura(call: Call, n: SIZE, field: Optional<FIELD>) {
        family(call, 0..=n, field, families::katsura)
    }

    /// Morgan's economics system.
    #[example = "eco(4)"]
    fn eco(call: Call, n: SIZE, field: Optional<FIELD>) {
        family(call, 1..=n, field, families::eco)
    }

    /// Noonburg's neural network.
    #[example = "noon(3)"]
    fn noon(call: Call, n: SIZE, field: Optional<FIELD>) {
        family(call, 1..=n, field, families::noon)
    }

    /// Reimer's system.
    #[example = "reimer(3)"]
    fn reimer(call: Call, n: SIZE, field: Optional<FIELD>) {
        family(call, 1..=n, field, families::reimer)
    }
);

/// A new ring gets a variable for each of the `indices`.
fn family(
    call: &mut Call,
    indices: RangeInclusive<u64>,
    field: Option<Field>,
    equations: fn(&Ring) -> Vec<Polynomial>,
) -> Outcome<Value> {
    let names = Vec::from_iter(indices.map(|i| format!("x{i}")));
    let ring = match call.eval.session.peek_ring().cloned() {
        Some(ring) if field.is_none() && ring.arity() == names.len() && !ring.is_quotient() => ring,
        current => {
            let field = field.or(current.map(|ring| ring.field().clone()));
            let ring = Ring::new(
                field.unwrap_or_else(Field::rationals),
                names,
                None,
                &OrderSpec::GREVLEX,
            )?;
            call.eval.session.enter(&ring, &call.control).map(|()| ring)?
        }
    };
    Ok(Submodule::ideal(&ring, equations(&ring)).into())
}
