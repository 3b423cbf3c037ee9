//! Finite groups and their invariants.

use super::Run::{Explained, Values};
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::Matrix;
use engine::control::{Error, Silent};
use engine::invariants::Group;
use values::operations::coerce::{self, expected};
use values::render::{explain, views};
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "matrix_group(matrices)",
        "The finite group that the matrices generate. It acts by $f(x) \\mapsto f(Ax)$, and `len(G)` is its order.",
        "matrix_group([matrix([[0, -1, 0], [1, 0, 0], [0, 0, 1]])])",
        Values(matrix_group),
    ),
    builtin(
        "permutation_group(permutations)",
        "The group of these permutations of the variables. Each lists the images of 1, 2, …",
        "permutation_group([[2, 3, 1], [2, 1, 3]])",
        Values(permutation_group),
    ),
    builtin(
        "reynolds(f, G)",
        "The average of `f` over the group.",
        "reynolds(x^2*y, permutation_group([[2, 3, 1]]))",
        Explained(reynolds),
    ),
    builtin(
        "molien_series(G)",
        "The Hilbert series of the ring of invariants.",
        "molien_series(permutation_group([[2, 3, 1]]))",
        Explained(molien_series),
    ),
    builtin(
        "invariants(G, d)",
        "A basis of the invariants of degree `d`.",
        "invariants(permutation_group([[2, 3, 1]]), 3)",
        Explained(invariants),
    ),
    builtin(
        "fundamental_invariants(G)",
        "A minimal set of generators of the ring of invariants, ascending by degree.",
        "fundamental_invariants(permutation_group([[2, 3, 1]]))",
        Explained(fundamental_invariants),
    ),
    builtin(
        "hironaka(G)",
        "`[primary, secondary]`: the ring of invariants is a free module over the algebra of the first, with the second as its basis.",
        "hironaka(permutation_group([[2, 3, 1]]))",
        Explained(hironaka),
    ),
];

fn group<'a>(call: &'a Call, i: usize) -> Outcome<&'a Group> {
    call.get(i, |value| {
        if let Value::Group(group) = value {
            Ok(&**group)
        } else {
            Err(expected("a group", value).with_hint("matrix_group([A, B]) makes one"))
        }
    })
}

fn matrix_group(call: &mut Call) -> Outcome<Value> {
    let ring = call.ring()?;
    Ok(Group::new(
        &ring,
        call.spread(0, |value| coerce::matrix(value, &ring, &call.control))?,
        &call.control,
    )?
    .into())
}

fn permutation_group(call: &mut Call) -> Outcome<Value> {
    let (ring, control) = (call.ring()?, &call.control);
    let matrix = |value: &Value| {
        let (images, n) = (coerce::list_of(value, control, coerce::natural)?, ring.arity());
        if images.len() != n || !(1..=n as u64).all(|i| images.contains(&i)) {
            return Err(Error::invalid(format!(
                "a permutation lists each of the numbers from 1 to {n} once"
            )));
        }
        Matrix::try_from_fn(&ring, n, n, |i, j| {
            Ok(if images[i] == j as u64 + 1 { ring.one() } else { ring.zero() })
        })
    };
    Ok(Group::new(&ring, call.get(0, |value| coerce::list_of(value, control, matrix))?, control)?
        .into())
}

fn reynolds(call: &mut Call) -> Outcome<Value> {
    let (group, control) = (group(call, 1)?, &call.control);
    let f = call.get(0, |value| coerce::polynomial(value, &group.ring, control))?;
    Ok(if call.explains {
        explain::reynolds(&f, group, control)?.into()
    } else {
        group.reynolds(&f, control)?.into()
    })
}

fn molien_series(call: &mut Call) -> Outcome<Value> {
    let (group, control) = (group(call, 0)?, &call.control);
    Ok(if call.explains {
        explain::molien(group, control)?.into()
    } else {
        group.molien_series(control)?.into()
    })
}

fn invariants(call: &mut Call) -> Outcome<Value> {
    let (group, degree, control) = (group(call, 0)?, call.get(1, coerce::natural)?, &call.control);
    Ok(if call.explains {
        explain::invariants(group, degree, control)?.into()
    } else {
        Value::list(group.invariants(degree, &mut Silent, control)?)
    })
}

fn fundamental_invariants(call: &mut Call) -> Outcome<Value> {
    let (group, control) = (group(call, 0)?, &call.control);
    Ok(if call.explains {
        explain::fundamental_invariants(group, control)?.into()
    } else {
        Value::list(group.fundamental_invariants(&mut Silent, control)?)
    })
}

fn hironaka(call: &mut Call) -> Outcome<Value> {
    let group = group(call, 0)?;
    if call.explains {
        return Ok(explain::hironaka(group, &call.control)?.into());
    }
    let parts = group.hironaka(&call.control)?;
    Ok(Value::shown_as(
        vec![Value::elements(&parts.primary, None), Value::elements(&parts.secondary, None)],
        views::hironaka(&group.ring, &parts),
    ))
}
