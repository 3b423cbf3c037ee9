//! Ring maps, relations and subalgebras.

use super::ideals::{COLUMNS, syzygies};
use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::syntax::diagnostic::Outcome;
use engine::algebra::text::brief;
use engine::algebra::{Polynomial, Ring};
use engine::control::Error;
use engine::ideal::{RingMap, Subalgebra};
use values::operations::coerce;
use values::render::explain;
use values::value::{Kind, Kinds, Value};

const IMAGES: Sort<Argument> =
    Sort::unconverted("a list of polynomials", SEQUENCES).refused_as(Wanted::Described("a list"));
const MAP: Sort<Argument> =
    Sort::unconverted("a ring map or a matrix", Kinds::of(&[Kind::Map, Kind::Matrix]));
/// [`subalgebra`] converts it.
const SUBALGEBRA: Sort<Argument> =
    Sort::unconverted("a list of polynomials or a subalgebra", SEQUENCES.and(&[Kind::Subalgebra]))
        .refused_as(Wanted::Described("a list"));

functions!(
    /// The map from `S` to `R` that sends the variables to the images. It is applied as `phi(f)`.
    #[example = "P = QQ[t]\nphi = ring_map(R, P, [t, t^2, t^3])\nuse(R)\nphi(xz - y)"]
    fn ring_map(call: Call, S: RING, R: RING, images: IMAGES) {
        let control = &call.control;
        // The variables may be bound to a ring of which the target is a quotient.
        let maps_onto_target = |ring: &Ring| {
            let vanishes = |f: &Polynomial| f.moved(&R, control).is_ok_and(|image| image.is_zero());
            ring.cover() == R.cover() && ring.relations().iter().all(vanishes)
        };
        let image = |value: &Value| {
            if let Value::Polynomial(f, _) = value
                && maps_onto_target(f.ring())
            {
                return f.moved(&R, control);
            }
            coerce::polynomial(value, &R, control)
        };
        let images = call.at(&images, coerce::list_of(&images, control, image))?;
        Ok(RingMap::new(&S, &R, images, control)?.into())
    }

    /// The kernel of a ring map. For a matrix it is the submodule of the vectors `v` with `A*v ==
    /// 0`, which is `syz(A)`.
    #[example = "P = QQ[t]\nkernel(ring_map(R, P, [t, t^2, t^3]))"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn kernel(call: Call, phi_or_A: MAP) {
        if let Value::Map(map) = &*phi_or_A {
            return kernel(call, "The kernel of a ring map", map);
        }
        syzygies(call, &call.take(&phi_or_A, &COLUMNS)?, false)
    }

    /// The ideal of algebraic relations, in the variables `y1`, `y2`, … The current ring stays.
    #[example = "relations([x + y, xy, x^2 + y^2])"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn relations(call: Call, list: SUBALGEBRA) {
        let algebra = subalgebra(call, &list)?;
        kernel(call, "Algebraic relations", &algebra.map)
    }

    /// Whether the polynomials are algebraically independent.
    #[example = "is_independent([x + y, xy])"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn is_independent(call: Call, list: SUBALGEBRA) {
        let algebra = subalgebra(call, &list)?;
        match call.explains {
            true => kernel(call, "Algebraic independence", &algebra.map),
            false => Ok(algebra.is_independent(&call.control)?.into()),
        }
    }

    /// The algebra that the polynomials generate. It has `f in A` and a Hilbert series.
    #[example = "x^2 + y^2 in subalgebra([x + y, xy])"]
    #[needs(Field, GlobalOrder)]
    fn subalgebra(call: Call, list: SUBALGEBRA) {
        Ok(subalgebra(call, &list)?.into())
    }

    /// `f` as a polynomial in the generators `y1`, `y2`, … of a subalgebra.
    #[example = "express(x^2 + y^2, subalgebra([x + y, xy]))"]
    #[needs(Field, GlobalOrder)]
    fn express(call: Call, f: POLYNOMIAL, A: SUBALGEBRA) {
        let algebra = subalgebra(call, &A)?;
        f.ring().require_same(&algebra.map.target)?;
        let outside = || Error::invalid(format!("{} is not in the subalgebra", brief(&f)));
        Ok(algebra.express(&f, &call.control)?.ok_or_else(outside)?.into())
    }
);

/// The session notes the new variables `y1`, `y2`, …, for a hint to whoever types one.
fn subalgebra(call: &mut Call, given: &Argument) -> Outcome<Subalgebra> {
    if let Value::Subalgebra(algebra) = &given.value {
        return Ok((**algebra).clone());
    }
    let algebra = Subalgebra::new(&call.ring()?, call.take(given, &POLYNOMIALS)?)?;
    let source = &algebra.map.source;
    let variables = source.names().iter().map(|name| (name.clone(), source.clone()));
    call.eval.session.unbound_variables.extend(variables);
    Ok(algebra)
}

fn kernel(call: &Call, title: &str, map: &RingMap) -> Outcome<Value> {
    Ok(match call.explains {
        true => explain::kernel(title, map, &call.control)?.into(),
        false => map.own_graph()?.kernel(&call.control)?.into(),
    })
}
