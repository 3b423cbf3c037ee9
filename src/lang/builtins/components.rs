//! Radicals, components, and an ideal near a point.

use super::Run::{Explained, Values};
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::{Coefficients, Polynomial, Ring, Scalar};
use engine::components;
use engine::control::{Control, Error, Result};
use engine::ideal::{self, Submodule};
use values::operations::coerce;
use values::render::{self, explain};
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "radical(I)",
        "The ideal of all polynomials that have a power in `I`.",
        "radical(ideal(x^2*y, y^3*z))",
        Explained(radical),
    ),
    builtin(
        "is_radical(I)",
        "Whether the ideal is its own radical.",
        "is_radical(ideal(xy, xz))",
        Values(|call| Ok(components::is_radical(&call.ideal(0)?, &call.control)?.into())),
    ),
    builtin(
        "minimal_primes(I)",
        "The ideals of the components that are irreducible over the ring's field. They descend by dimension and then ascend by degree, in the same order on every run.",
        "minimal_primes(ideal(y^2 - xz, x^3 - yz))",
        Explained(minimal_primes),
    ),
    builtin(
        "is_prime(I)",
        "Whether the ideal is prime over the ring's field. The whole ring is not.",
        "is_prime(ideal(y - x^2, z - x^3))",
        Values(|call| Ok(components::is_prime(&no_integer(call)?, &call.control)?.into())),
    ),
    builtin(
        "primary_decomposition(I)",
        "An irredundant list of pairs `[primary, prime]` whose primary ideals intersect to `I`, in the order of `minimal_primes`. The component of an embedded prime is one of many.",
        "primary_decomposition(ideal(x^2, xy))",
        Explained(primary_decomposition),
    ),
    builtin(
        "associated_primes(I)",
        "The primes of that decomposition, both minimal and embedded.",
        "associated_primes(ideal(x^2, xy))",
        Explained(associated_primes),
    ),
    builtin(
        "is_primary(I)",
        "Whether the ideal has exactly one associated prime.",
        "is_primary(ideal(x^2, y))",
        Values(|call| Ok(components::is_primary(&call.ideal(0)?, &call.control)?.into())),
    ),
    builtin(
        "tangent_cone(I, at=)",
        "The ideal of the lowest forms of all elements, expanded about a point. The point is a list of coordinates or of equations, and by default the origin. \
         The cone has its vertex there, and lies in the polynomial ring.",
        "tangent_cone(ideal(y^2 - x^2 - x^3, z))\ntangent_cone(ideal(x^2 + y^2 + z^2 - 1), at=[1, 0, 0])",
        Values(|call| {
            let ideal = call.ideal(0)?;
            Ok(ideal.tangent_cone(&point(call, ideal.ring())?, &call.control)?.into())
        }),
    ),
    builtin(
        "multiplicity(I, at=)",
        "The multiplicity of the local ring at a point, which is the degree of the tangent cone. At an isolated point it is the length, and outside the variety it is 0.",
        "multiplicity(ideal(y - x^2, y, z - 1), at=[0, 0, 1])",
        Values(|call| {
            let ideal = call.ideal(0)?;
            Ok(ideal.multiplicity(&point(call, ideal.ring())?, &call.control)?.into())
        }),
    ),
    builtin(
        "milnor_number(f, at=)",
        "The length of the local ring of the partial derivatives at a point. The critical point has to be isolated.",
        "milnor_number(x^2 + y^3 + z^5)",
        Values(|call| {
            let f = call.polynomial(0)?;
            Ok(ideal::milnor_number(&f, &point(call, f.ring())?, &call.control)?.into())
        }),
    ),
];

/// The first argument. As an ideal, any integer but 0 would be the whole ring.
fn no_integer(call: &Call) -> Outcome<Submodule> {
    call.get(0, |value| match value {
        _ if super::factors::as_number(value).is_some() => {
            Err(Error::invalid("is_prime takes an ideal, not a number")
                .with_hint("prime_factors(n) factors an integer"))
        }
        _ => Ok(()),
    })?;
    call.ideal(0)
}

fn radical(call: &mut Call) -> Outcome<Value> {
    let ideal = call.ideal(0)?;
    Ok(match call.explains {
        true => explain::radical(&ideal, &call.control)?.into(),
        false => components::radical(&ideal, &call.control)?.into(),
    })
}

fn minimal_primes(call: &mut Call) -> Outcome<Value> {
    let (ideal, control) = (call.ideal(0)?, &call.control);
    if call.explains {
        return Ok(explain::minimal_primes(&ideal, control)?.into());
    }
    Ok(render::components::minimal_primes(components::minimal_primes(&ideal, control)?, control)?)
}

fn primary_decomposition(call: &mut Call) -> Outcome<Value> {
    decomposition(call, render::components::primary_decomposition)
}

fn associated_primes(call: &mut Call) -> Outcome<Value> {
    decomposition(call, render::components::associated_primes)
}

fn decomposition(call: &Call, list: render::components::Listing) -> Outcome<Value> {
    let (ideal, control) = (call.ideal(0)?, &call.control);
    Ok(match call.explains {
        true => explain::primary_decomposition(&ideal, list, control)?.into(),
        false => list(&components::primary_decomposition(&ideal, control)?, control)?,
    })
}

/// The keyword `at`, or the origin.
fn point(call: &Call, ring: &Ring) -> Outcome<Vec<Scalar>> {
    let given = call.keyword("at", |value| coordinates(value, ring, &call.control))?;
    Ok(given.unwrap_or_else(|| vec![ring.field().zero(); ring.arity()]))
}

fn coordinates(value: &Value, ring: &Ring, control: &Control) -> Result<Vec<Scalar>> {
    let coordinates = match value {
        Value::Submodule(_) | Value::Basis(_) => return only_zero(value, ring, control),
        Value::List(list) if matches!(list.items.first(), Some(Value::Equation(_))) => {
            return only_zero(value, ring, control);
        }
        Value::List(_) | Value::Vector(..) => {
            coerce::list_of(value, control, |item| coordinate(item, ring, control))?
        }
        _ if ring.arity() == 1 => vec![coordinate(value, ring, control)?],
        _ => return Err(coerce::expected("a list of coordinates", value)),
    };
    if coordinates.len() != ring.arity() {
        return Err(Error::invalid(format!(
            "a point needs one coordinate for each of the {} variables, and this one has {}",
            ring.arity(),
            coordinates.len()
        )));
    }
    Ok(coordinates)
}

/// A rounded point would miss the variety.
fn coordinate(value: &Value, ring: &Ring, control: &Control) -> Result<Scalar> {
    if matches!(value, Value::Irrational(_) | Value::Surd(_)) {
        return Err(Error::invalid(format!("the coordinates of the point have to lie in {}", ring.field()))
            .with_hint("declare the ring over a number field, such as QQ(w, w^2 - 2); or see the multiplicities in the table of solve"));
    }
    coerce::scalar(value, ring, control)
}

/// The point that some equations describe.
fn only_zero(value: &Value, ring: &Ring, control: &Control) -> Result<Vec<Scalar>> {
    let basis = coerce::ideal(value, ring, control)?.any_basis(control)?;
    let values = basis.normal_forms(&basis.ordered.variables(), control)?;
    let point: Option<Vec<_>> = values.iter().map(Polynomial::as_constant).collect();
    point.filter(|_| !basis.is_unit()).ok_or_else(|| {
        Error::invalid(format!("this is not one point with coordinates in {}", ring.field()))
            .with_hint("give each variable one value, as in at=[x = 1, y = 2] or at=[1, 2]")
    })
}
