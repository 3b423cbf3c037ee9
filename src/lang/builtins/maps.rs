//! Ring maps, relations and subalgebras.

use super::Run::{Explained, Values};
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::text::brief;
use engine::algebra::{Polynomial, Ring};
use engine::control::Error;
use engine::ideal::{RingMap, Subalgebra};
use values::operations::coerce::{self, expected};
use values::render::explain;
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "ring_map(S, R, images)",
        "The map from `S` to `R` that sends the variables to the images. It is applied as `phi(f)`.",
        "P = QQ[t]\nphi = ring_map(R, P, [t, t^2, t^3])\nuse(R)\nphi(xz - y)",
        Values(ring_map),
    ),
    builtin(
        "kernel(phi or A)",
        "The kernel of a ring map. For a matrix it is the submodule of the vectors `v` with `A*v == 0`, which is `syz(A)`.",
        "P = QQ[t]\nkernel(ring_map(R, P, [t, t^2, t^3]))",
        Explained(kernel),
    ),
    builtin(
        "relations(list)",
        "The ideal of algebraic relations, in the variables `y1`, `y2`, … The current ring stays.",
        "relations([x + y, xy, x^2 + y^2])",
        Explained(|call| {
            let algebra = algebra(call, 0)?;
            kernel_of(call, "Algebraic relations", &algebra.map)
        }),
    ),
    builtin(
        "is_independent(list)",
        "Whether the polynomials are algebraically independent.",
        "is_independent([x + y, xy])",
        Explained(is_independent),
    ),
    builtin(
        "subalgebra(list)",
        "The algebra that the polynomials generate. It has `f in A` and a Hilbert series.",
        "x^2 + y^2 in subalgebra([x + y, xy])",
        Values(|call| Ok(algebra(call, 0)?.into())),
    ),
    builtin(
        "express(f, A)",
        "`f` as a polynomial in the generators `y1`, `y2`, … of a subalgebra.",
        "express(x^2 + y^2, subalgebra([x + y, xy]))",
        Values(express),
    ),
];

fn algebra(call: &mut Call, i: usize) -> Outcome<Subalgebra> {
    if let Value::Subalgebra(algebra) = call.value(i) {
        return Ok((**algebra).clone());
    }
    let algebra = Subalgebra::new(&call.ring()?, call.polynomials(i)?)?;
    let source = &algebra.map.source;
    let variables = source.names().iter().map(|name| (name.clone(), source.clone()));
    call.eval.session.unbound_variables.extend(variables);
    Ok(algebra)
}

fn ring_map(call: &mut Call) -> Outcome<Value> {
    let ring = |i: usize| {
        call.get(i, |value| {
            if let Value::Ring(ring) = value { Ok(ring) } else { Err(expected("a ring", value)) }
        })
    };
    let (source, target, control) = (ring(0)?, ring(1)?, &call.control);
    // The variables may be bound to a ring of which the target is a quotient.
    let maps_onto_target = |ring: &Ring| {
        let vanishes = |f: &Polynomial| f.moved(target, control).is_ok_and(|image| image.is_zero());
        ring.cover() == target.cover() && ring.relations().iter().all(vanishes)
    };
    let image = |value: &Value| match value {
        Value::Polynomial(f, _) if maps_onto_target(f.ring()) => f.moved(target, control),
        _ => coerce::polynomial(value, target, control),
    };
    Ok(RingMap::new(
        source,
        target,
        call.get(2, |value| coerce::list_of(value, control, image))?,
        control,
    )?
    .into())
}

fn kernel_of(call: &Call, title: &str, map: &RingMap) -> Outcome<Value> {
    Ok(if call.explains {
        explain::kernel(title, map, &call.control)?.into()
    } else {
        map.own_graph()?.kernel(&call.control)?.into()
    })
}

fn kernel(call: &mut Call) -> Outcome<Value> {
    match call.value(0) {
        Value::Map(map) => kernel_of(call, "The kernel of a ring map", map),
        Value::Matrix(_) => super::ideals::syz(call),
        _ => call.get(0, |value| Err(expected("a ring map or a matrix", value))),
    }
}

fn is_independent(call: &mut Call) -> Outcome<Value> {
    let algebra = algebra(call, 0)?;
    if call.explains {
        kernel_of(call, "Algebraic independence", &algebra.map)
    } else {
        Ok(algebra.is_independent(&call.control)?.into())
    }
}

fn express(call: &mut Call) -> Outcome<Value> {
    let (f, algebra) = (call.polynomial(0)?, algebra(call, 1)?);
    f.ring().require_same(&algebra.map.target)?;
    Ok(algebra
        .express(&f, &call.control)?
        .ok_or_else(|| Error::invalid(format!("{} is not in the subalgebra", brief(&f))))?
        .into())
}
