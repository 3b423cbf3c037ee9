//! Hilbert series, and what is read off them.

use super::Run::{Explained, Values};
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::Series;
use engine::control::Error;
use engine::ideal::Submodule;
use values::operations::coerce;
use values::render::explain;
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "hilbert_series(M)",
        "The Hilbert series of the quotient by a homogeneous ideal or submodule, or that of a ring or a subalgebra.",
        "hilbert_series(ideal(xy, z^2))",
        Explained(hilbert_series),
    ),
    builtin(
        "hilbert_numerator(M)",
        "Its numerator in `T`, over one factor $1 - T^d$ for each variable of degree $d$.",
        "hilbert_numerator(ideal(xy, z^2))",
        Values(|call| Ok(series(call)?.numerator.to_polynomial()?.into())),
    ),
    builtin(
        "hilbert_function(M, d)",
        "The dimension of the quotient in degree `d`.",
        "hilbert_function(ideal(xy), 5)",
        Values(|call| coefficient(call, &series(call)?)),
    ),
    builtin(
        "hilbert_polynomial(M)",
        "The polynomial in `d` that equals the Hilbert function in large degrees.",
        "hilbert_polynomial(ideal(xy))",
        Values(|call| polynomial(call, &series(call)?, "use hilbert_function or hilbert_series")),
    ),
    builtin(
        "affine_hilbert_function(M, d)",
        "The dimension of the polynomials of degree at most `d` modulo any ideal, homogeneous or not. It does not depend on the ring's order.",
        "affine_hilbert_function(ideal(x - y^3), 2)",
        Values(|call| coefficient(call, &module(call)?.affine_hilbert_series(&call.control)?)),
    ),
    builtin(
        "affine_hilbert_polynomial(M)",
        "The polynomial in `d` that equals the affine Hilbert function in large degrees.",
        "affine_hilbert_polynomial(ideal(x - y^3, z))",
        Values(|call| {
            let series = module(call)?.affine_hilbert_series(&call.control)?;
            polynomial(call, &series, "use affine_hilbert_function")
        }),
    ),
    builtin(
        "dim(M)",
        "The Krull dimension of the quotient; it is -1 for the whole ring.",
        "dim(ideal(xy, xz))",
        Values(|call| Ok(module(call)?.dimension(&call.control)?.into())),
    ),
];

/// A ring stands for its zero ideal.
fn module(call: &Call) -> Outcome<Submodule> {
    if let Value::Ring(ring) = call.value(0) {
        Ok(Submodule::ideal(ring, []))
    } else {
        call.module(0)
    }
}

fn series(call: &Call) -> Outcome<Series> {
    Ok(match call.value(0) {
        Value::Series(series) => (**series).clone(),
        Value::Subalgebra(algebra) => algebra.hilbert_series(&call.control)?,
        _ => module(call)?.hilbert_series(&call.control)?,
    })
}

fn hilbert_series(call: &mut Call) -> Outcome<Value> {
    Ok(match call.value(0) {
        _ if !call.explains => series(call)?.into(),
        Value::Subalgebra(algebra) => {
            explain::hilbert_series(&algebra.graded_relations(&call.control)?, &call.control)?
                .into()
        }
        _ => explain::hilbert_series(&module(call)?, &call.control)?.into(),
    })
}

fn coefficient(call: &Call, series: &Series) -> Outcome<Value> {
    let degree = call.get(1, coerce::integer)?;
    Ok(u64::try_from(degree)
        .map_or(Ok(0.into()), |degree| series.coefficient(degree, &call.control))?
        .into())
}

fn polynomial(call: &Call, series: &Series, instead: &str) -> Outcome<Value> {
    let none = || {
        Error::invalid(
            "with these degrees the Hilbert function is no polynomial in the end, but has a period",
        )
        .with_hint(instead)
    };
    Ok(series.polynomial(&call.control)?.ok_or_else(none)?.into())
}
