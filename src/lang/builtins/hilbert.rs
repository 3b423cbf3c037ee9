//! Hilbert series, and what is read off them.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::eval::signature::Role;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::Series;
use engine::control::Error;
use engine::ideal::Submodule;
use values::operations::coerce;
use values::render::explain;
use values::value::{Kind, Value};

/// A ring stands for its zero ideal.
const QUOTIENT: Sort<Submodule> = Sort::new(
    "an ideal, a submodule or a ring",
    SUBMODULE_KINDS.and(&[Kind::Ring]),
    |value, call| {
        if let Value::Ring(ring) = &**value {
            return Ok(Submodule::ideal(ring, []));
        }
        coerce::module(value, &call.ring()?, &call.control)
    },
)
.in_role(Role::Generators);
/// [`series`] converts it.
const GRADED: Sort<Argument> = Sort::unconverted(
    "an ideal, a submodule, a ring, a subalgebra or a series",
    QUOTIENT.takes.kinds.and(&[Kind::Series, Kind::Subalgebra]),
)
.refused_as(Wanted::Ideal)
.in_role(Role::Generators);

functions!(
    /// The Hilbert series of the quotient by a homogeneous ideal or submodule, or that of a ring or
    /// a subalgebra.
    #[example = "hilbert_series(ideal(xy, z^2))"]
    #[needs(Field, Grading)]
    #[marks(Explained)]
    fn hilbert_series(call: Call, M: GRADED) {
        if !call.explains {
            return Ok(series(call, &M)?.into());
        }
        let module = if let Value::Subalgebra(algebra) = &*M {
            algebra.graded_relations(&call.control)?
        } else {
            call.take(&M, &QUOTIENT)?
        };
        Ok(explain::hilbert_series(&module, &call.control)?.into())
    }

    /// Its numerator in `T`, over one factor $1 - T^d$ for each variable of degree $d$.
    #[example = "hilbert_numerator(ideal(xy, z^2))"]
    #[needs(Field, Grading)]
    fn hilbert_numerator(call: Call, M: GRADED) {
        Ok(series(call, &M)?.numerator.to_polynomial()?.into())
    }

    /// The dimension of the quotient in degree `d`.
    #[example = "hilbert_function(ideal(xy), 5)"]
    #[needs(Field, Grading)]
    fn hilbert_function(call: Call, M: GRADED, d: SMALL_INTEGER) {
        Ok(series(call, &M)?.coefficient(d.into(), &call.control)?.into())
    }

    /// The polynomial in `d` that equals the Hilbert function in large degrees.
    #[example = "hilbert_polynomial(ideal(xy))"]
    #[needs(Field, Grading)]
    fn hilbert_polynomial(call: Call, M: GRADED) {
        polynomial(call, &series(call, &M)?, "use hilbert_function or hilbert_series")
    }

    /// The dimension of the polynomials of degree at most `d` modulo any ideal, homogeneous or not.
    /// It does not depend on the ring's order.
    #[example = "affine_hilbert_function(ideal(x - y^3), 2)"]
    #[needs(Field, GlobalOrder, Grading)]
    fn affine_hilbert_function(call: Call, M: QUOTIENT, d: SMALL_INTEGER) {
        Ok(M.affine_hilbert_series(&call.control)?.coefficient(d.into(), &call.control)?.into())
    }

    /// The polynomial in `d` that equals the affine Hilbert function in large degrees.
    #[example = "affine_hilbert_polynomial(ideal(x - y^3, z))"]
    #[needs(Field, GlobalOrder, Grading)]
    fn affine_hilbert_polynomial(call: Call, M: QUOTIENT) {
        polynomial(call, &M.affine_hilbert_series(&call.control)?, "use affine_hilbert_function")
    }

    /// The Krull dimension of the quotient; it is -1 for the whole ring.
    #[example = "dim(ideal(xy, xz))"]
    #[needs(Field)]
    fn dim(call: Call, M: QUOTIENT) {
        Ok(M.dimension(&call.control)?.into())
    }
);

fn series(call: &Call, graded: &Argument) -> Outcome<Series> {
    Ok(if let Value::Series(series) = &graded.value {
        (**series).clone()
    } else if let Value::Subalgebra(algebra) = &graded.value {
        algebra.hilbert_series(&call.control)?
    } else {
        call.take(graded, &QUOTIENT)?.hilbert_series(&call.control)?
    })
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
