//! Radicals, components, and an ideal near a point.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Sort};
use crate::eval::signature::Role;
use engine::algebra::number::elementary;
use engine::algebra::{Coefficients, Ring, Scalar};
use engine::components;
use engine::ideal::{self};
use values::operations::{self, coerce, points};
use values::render::{self, explain};
use values::value::{Kind, Value};

const IDEAL_OR_INTEGER: Sort<Argument> =
    Sort::unconverted("an ideal or an integer", IDEAL.takes.kinds)
        .refused_as(Wanted::Ideal)
        .in_role(Role::Generators);
const POINT: Sort<Vec<Scalar>> = Sort::new(
    "a list of coordinates or of equations",
    NUMBERS.or(EQUATIONS).and(&[Kind::List, Kind::Vector, Kind::Ideal, Kind::Basis]),
    |value, call| points::coordinates(value, &call.ring()?, &call.control),
);

functions!(
    /// The ideal of all polynomials that have a power in `I`.
    #[example = "radical(ideal(x^2*y, y^3*z))"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn radical(call: Call, I: IDEAL) {
        Ok(match call.explains {
            true => explain::radical(&I, &call.control)?.into(),
            false => components::radical(&I, &call.control)?.into(),
        })
    }

    /// Whether the ideal is its own radical.
    #[example = "is_radical(ideal(xy, xz))"]
    #[needs(Field, GlobalOrder)]
    fn is_radical(call: Call, I: IDEAL) {
        Ok(components::is_radical(&I, &call.control)?.into())
    }

    /// The ideals of the components that are irreducible over the ring's field. They descend by
    /// dimension and then ascend by degree, in the same order on every run.
    #[example = "minimal_primes(ideal(y^2 - xz, x^3 - yz))"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn minimal_primes(call: Call, I: IDEAL) {
        Ok(match call.explains {
            true => explain::minimal_primes(&I, &call.control)?.into(),
            false => operations::components::minimal_primes(&I, &call.control)?,
        })
    }

    /// Whether the ideal is prime over the ring's field. The whole ring is not. For an
    /// integer, whether it is a prime number.
    #[example = "is_prime(ideal(y - x^2, z - x^3))"]
    #[needs(Field, GlobalOrder)]
    fn is_prime(call: Call, I: IDEAL_OR_INTEGER) {
        Ok(Value::Bool(match coerce::number_over_rationals(&I) {
            Some(_) => elementary::is_prime(&call.take(&I, &INTEGER)?, &call.control)?,
            None => components::is_prime(&call.take(&I, &IDEAL)?, &call.control)?,
        }))
    }

    /// An irredundant list of pairs `[primary, prime]` whose primary ideals intersect to `I`, in
    /// the order of `minimal_primes`. The component of an embedded prime is one of many.
    #[example = "primary_decomposition(ideal(x^2, xy))"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn primary_decomposition(call: Call, I: IDEAL) {
        let listing = render::components::primary_decomposition;
        Ok(match call.explains {
            true => explain::primary_decomposition(&I, listing, &call.control)?.into(),
            false => operations::components::primary_decomposition(&I, &call.control)?,
        })
    }

    /// The primes of that decomposition, both minimal and embedded.
    #[example = "associated_primes(ideal(x^2, xy))"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn associated_primes(call: Call, I: IDEAL) {
        let listing = render::components::associated_primes;
        Ok(match call.explains {
            true => explain::primary_decomposition(&I, listing, &call.control)?.into(),
            false => operations::components::associated_primes(&I, &call.control)?,
        })
    }

    /// Whether the ideal has exactly one associated prime.
    #[example = "is_primary(ideal(x^2, y))"]
    #[needs(Field, GlobalOrder)]
    fn is_primary(call: Call, I: IDEAL) {
        Ok(components::is_primary(&I, &call.control)?.into())
    }

    /// The ideal of the lowest forms of all elements, expanded about a point. The point is a list
    /// of coordinates or of equations, and by default the origin. The cone has its vertex there,
    /// and lies in the polynomial ring.
    #[example = "tangent_cone(ideal(y^2 - x^2 - x^3, z))\ntangent_cone(ideal(x^2 + y^2 + z^2 - 1), at=[1, 0, 0])"]
    #[needs(Field)]
    fn tangent_cone(call: Call, I: IDEAL, at: Keyword<POINT>) {
        Ok(I.tangent_cone(&or_origin(at, I.ring()), &call.control)?.into())
    }

    /// The multiplicity of the local ring at a point, which is the degree of the tangent cone. At
    /// an isolated point it is the length, and outside the variety it is 0.
    #[example = "multiplicity(ideal(y - x^2, y, z - 1), at=[0, 0, 1])"]
    #[needs(Field)]
    fn multiplicity(call: Call, I: IDEAL, at: Keyword<POINT>) {
        Ok(I.multiplicity(&or_origin(at, I.ring()), &call.control)?.into())
    }

    /// The length of the local ring of the partial derivatives at a point. The critical point has
    /// to be isolated.
    #[example = "milnor_number(x^2 + y^3 + z^5)"]
    #[needs(Field)]
    fn milnor_number(call: Call, f: POLYNOMIAL, at: Keyword<POINT>) {
        Ok(ideal::milnor_number(&f, &or_origin(at, f.ring()), &call.control)?.into())
    }
);

fn or_origin(point: Option<Vec<Scalar>>, ring: &Ring) -> Vec<Scalar> {
    point.unwrap_or_else(|| vec![ring.field().zero(); ring.arity()])
}
