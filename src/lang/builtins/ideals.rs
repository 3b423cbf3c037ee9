//! Ideals and submodules, and the operations on them.

use super::Run::{Explained, Values};
use super::bases::is_by_colon;
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::Vector;
use engine::control::Error;
use engine::ideal::{Elimination, Submodule};
use values::operations::systems;
use values::operations::{coerce, mismatch, operators};
use values::render::explain;
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "ideal(generators…)",
        "The ideal of these polynomials or equations, or of those in a list. Ideals have `+`, `*`, `^`, `==` and `f in I`.",
        "ideal(x^2 - y, xz)",
        Values(ideal),
    ),
    builtin(
        "submodule(vectors…)",
        "The submodule of these vectors, of those in a list, or of the columns of a matrix.",
        "submodule(vector(x, y), vector(0, z))",
        Values(submodule),
    ),
    builtin(
        "gens(value)",
        "The generators of an ideal, submodule, subalgebra or group, or the variables of a ring.",
        "gens(R)",
        Values(gens),
    ),
    builtin(
        "is_subset(M, N)",
        "Whether the first lies in the second.",
        "is_subset(ideal(x^2), ideal(x))",
        Values(|call| Ok(call.module(0)?.is_subset(&call.module(1)?, &call.control)?.into())),
    ),
    builtin(
        "leading_ideal(M, order=, position=)",
        "The ideal of all leading monomials.",
        "leading_ideal(ideal(x^2 - y, xy - 1))",
        Values(|call| Ok(call.module(0)?.leading_module(&call.order()?, &call.control)?.into())),
    ),
    builtin(
        "minimal_generators(M)",
        "Those of the generators of which none can be left out. If they are homogeneous, no generating set is smaller.",
        "minimal_generators(ideal(x, y, x^2 + yz))",
        Values(minimal_generators),
    ),
    builtin(
        "syz(M, algorithm=)",
        "The module of relations among the generators, or among the columns of a matrix. `algorithm=\"colon\"` is the course's method.",
        "syz([x, y, z])",
        Explained(syz),
    ),
    builtin(
        "intersect(M, others…, algorithm=)",
        "The intersection. `algorithm=\"colon\"` is the course's method, by syzygies.",
        "intersect(ideal(x, y), ideal(z))",
        Explained(intersect),
    ),
    builtin(
        "quotient(M, J)",
        "The colon ideal or module $M : J$.",
        "quotient(ideal(xy, x^2), ideal(x))",
        Values(|call| Ok(call.module(0)?.quotient(&call.module(1)?, &call.control)?.into())),
    ),
    builtin(
        "saturate(M, J)",
        "The saturation $M : J^\\infty$.",
        "saturate(ideal(x^2*y, x^3*z), ideal(x))",
        Values(|call| Ok(call.module(0)?.saturation(&call.ideal(1)?, &call.control)?.into())),
    ),
    builtin(
        "eliminate(F or M, variables)",
        "The elements that are free of these variables. The result stays in the ring. Poles are left out first, so this gives the equations of a rational parametrisation.",
        "eliminate(ideal(y - x^2, z - x^3), [x])\neliminate([y = 1/x, z = x/(1 + x^2)], [x])",
        Explained(eliminate),
    ),
    builtin(
        "elimination_ideals(I)",
        "A list whose item `k` is the ideal without the first `k` variables, all from one lex basis.",
        "elimination_ideals(ideal(y - x^2, z - x^3))",
        Values(|call| Ok(Value::list(call.ideal(0)?.elimination_ideals(&call.control)?))),
    ),
    builtin(
        "in_radical(f, I)",
        "Whether a power of `f` lies in the ideal.",
        "in_radical(x, ideal(x^3))",
        Explained(in_radical),
    ),
    builtin(
        "has_nonzero_root(I)",
        "Whether a homogeneous ideal has a zero other than 0 over the algebraic closure.",
        "has_nonzero_root(ideal(x^2, y^2, xy + z^2))",
        Explained(has_nonzero_root),
    ),
];

fn ideal(call: &mut Call) -> Outcome<Value> {
    // In `solve(ideal(…))` the generators are passed on, if no ideal can hold them.
    if call.eval.system == Some(call.span) && call.values().any(systems::is_beyond_ideals) {
        return Ok(Value::try_list(call.values().cloned())?);
    }
    if call.count() == 1 {
        return Ok(call.ideal(0)?.into());
    }
    let ring = call.ring()?;
    Ok(Submodule::ideal(
        &ring,
        call.spread(0, |value| coerce::generators(value, &ring, &call.control))?.concat(),
    )
    .into())
}

/// The submodule that the columns of the first argument generate.
fn columns(call: &Call) -> Outcome<Submodule> {
    let ring = call.ring()?;
    let matrix = call.get(0, |value| coerce::matrix(value, &ring, &call.control))?.transpose();
    let column = |j| Vector::from_entries(&ring, matrix.row(j));
    Ok(Submodule::from_vectors(
        &ring,
        matrix.width(),
        &Vec::from_iter((0..matrix.height()).map(column)),
    )?)
}

fn submodule(call: &mut Call) -> Outcome<Value> {
    let ring = call.ring()?;
    let vectors = match call.values().collect::<Vec<_>>()[..] {
        [Value::Submodule(_) | Value::Basis(_)] if call.module(0)?.rank().is_some() => {
            return Ok(call.module(0)?.into());
        }
        [Value::Matrix(_)] => return Ok(columns(call)?.into()),
        _ => call.spread(0, |value| coerce::vector(value, &ring, &call.control))?,
    };
    let rank = vectors
        .first()
        .ok_or_else(|| {
            Error::invalid("a submodule needs a vector, to know its rank")
                .with_hint("submodule(vector(0, 0)) is the zero module")
        })?
        .rank;
    Ok(Submodule::from_vectors(&ring, rank, &vectors)?.into())
}

fn gens(call: &mut Call) -> Outcome<Value> {
    Ok(match call.value(0) {
        Value::Ring(ring) => {
            let variables = (0..ring.arity()).map(|v| Value::variable(ring, v, &call.control));
            Value::list(variables.collect::<Result<Vec<_>, _>>()?)
        }
        basis @ Value::Basis(_) => Value::list(coerce::items(basis, &call.control)?.into_owned()),
        Value::Subalgebra(algebra) => Value::elements(&algebra.map.images, None),
        Value::Group(group) => Value::list(group.generators.iter().cloned()),
        _ => Value::list(coerce::items(&call.module(0)?.into(), &call.control)?.into_owned()),
    })
}

fn minimal_generators(call: &mut Call) -> Outcome<Value> {
    let module = call.module(0)?;
    let generators = module.minimal_generators(&call.control)?;
    Ok(Value::list(generators.into_iter().map(|g| Value::of_module(&module, g))))
}

pub(super) fn syz(call: &mut Call) -> Outcome<Value> {
    let module = if let Value::Matrix(_) = call.value(0) { columns(call) } else { call.module(0) }?;
    let control = &call.control;
    Ok(match (is_by_colon(call)?, call.explains) {
        (_, true) => explain::syzygies(&module, control)?.into(),
        (true, _) => module.syzygies_from(&module.certificates(control)?, control)?.into(),
        _ => module.syzygies(control)?.into(),
    })
}

fn intersect(call: &mut Call) -> Outcome<Value> {
    let (ring, control, is_by_colon) = (call.ring()?, &call.control, is_by_colon(call)?);
    let mut modules = match call.value(0) {
        Value::List(list)
            if call.count() == 1
                && matches!(
                    list.items.first(),
                    Some(Value::Submodule(_) | Value::Basis(_)) | None
                ) =>
        {
            call.get(0, |list| {
                coerce::list_of(list, control, |item| coerce::module(item, &ring, control))
            })?
        }
        _ => (0..call.count()).map(|i| call.module(i)).collect::<Outcome<_>>()?,
    };
    let first = if modules.is_empty() {
        Submodule::ideal(&ring, [ring.one().normalized(control)?])
    } else {
        modules.remove(0)
    };
    if call.explains {
        return Ok(explain::intersection(&first, &modules, control)?.into());
    }
    let meet = |meet: Submodule, other: &Submodule| match is_by_colon {
        true => {
            let columns = meet.intersection_columns(other)?;
            let syzygies = columns.syzygies_from(&columns.certificates(control)?, control)?;
            meet.first_coordinates(other, &syzygies, control)
        }
        false => meet.intersection(other, control),
    };
    Ok(modules.iter().try_fold(first, meet)?.into())
}

/// The first argument, without its components inside the poles.
fn outside_poles(call: &Call) -> Outcome<Submodule> {
    if !call.is_beyond_ideals() {
        return call.module(0);
    }
    let problem = call.problem()?;
    let mut surds = problem.equations.iter().chain(&problem.denominators);
    call.get(0, |_| surds.try_for_each(|own| mismatch::refuse_root(&own.clone().into())))?;
    Ok(problem.closure(&call.control)?)
}

fn eliminate(call: &mut Call) -> Outcome<Value> {
    let module = outside_poles(call)?;
    if operators::is_module(call.value(1)) && !operators::is_module(call.value(0)) {
        let error = Error::invalid("eliminate takes the ideal first, and then the variables")
            .with_hint(
                "write eliminate(I, [x]); gens(J) lists the variables that generate an ideal J",
            );
        return call.get(1, |_| Err(error));
    }
    let elimination = Elimination {
        variables: call
            .spread(1, |value| coerce::named_variable(value, module.ring(), &call.control))?,
        module,
    };
    Ok(if call.explains {
        explain::eliminate(&elimination, &call.control)?.into()
    } else {
        elimination.result(&call.control)?.into()
    })
}

fn in_radical(call: &mut Call) -> Outcome<Value> {
    let (f, ideal) = (call.polynomial(0)?, call.ideal(1)?);
    Ok(if call.explains {
        explain::in_radical(&f, &ideal, &call.control)?.into()
    } else {
        ideal.in_radical(&f, &call.control)?.into()
    })
}

fn has_nonzero_root(call: &mut Call) -> Outcome<Value> {
    let ideal = call.ideal(0)?;
    Ok(if call.explains {
        explain::has_nonzero_root(&ideal, &call.control)?.into()
    } else {
        ideal.has_nonzero_root(&call.control)?.into()
    })
}
