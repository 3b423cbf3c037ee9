//! The types of parameters that several functions share.

use crate::eval::call::{Argument, Call, Sort};
use crate::eval::signature::Role;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::number::IBig;
use engine::algebra::{Matrix, Order, Polynomial, Ring};
use engine::control::Result;
use engine::ideal::Submodule;
use std::sync::Arc;
pub(super) use values::operations::coerce::Wanted;
use values::operations::coerce::{self, expected};
use values::operations::decimals;
use values::value::{Kind, Kinds, Value};

/// A constant polynomial is a number too.
pub(super) const NUMBERS: Kinds = Kinds::of(&[Kind::Integer, Kind::Fraction, Kind::Polynomial]);
pub(super) const EQUATIONS: Kinds = Kinds::of(&[Kind::Equation, Kind::Comparison]);
pub(super) const ALGEBRAIC_NUMBERS: Kinds = NUMBERS.and(&[Kind::Irrational, Kind::Surd]);
pub(super) const SCALARS: Kinds = ALGEBRAIC_NUMBERS.and(&[Kind::RationalFunction]);
/// An equation stands for the difference of its sides. An irrational number is let through to the
/// conversion, whose error says what to do with it.
pub(super) const POLYNOMIAL_KINDS: Kinds = NUMBERS.or(EQUATIONS).and(&[Kind::Irrational]);
/// What [`spread`] opens.
pub(super) const GENERATED: Kinds =
    Kinds::of(&[Kind::List, Kind::Basis, Kind::Ideal, Kind::Submodule]);
pub(super) const SUBMODULE_KINDS: Kinds = POLYNOMIAL_KINDS.or(GENERATED);
/// All that a loop can run over.
pub(super) const SEQUENCES: Kinds =
    GENERATED.and(&[Kind::Vector, Kind::Matrix, Kind::Group, Kind::Resolution]);

/// The conversions of the items of a list, or that of a single value.
pub(super) fn spread<T>(
    value: &Value,
    call: &Call,
    mut convert: impl FnMut(&Value) -> Result<T>,
) -> Result<Vec<T>> {
    match GENERATED.contains(value.kind()) {
        true => coerce::list_of(value, &call.control, convert),
        false => Ok(vec![convert(value)?]),
    }
}

/// The conversions of the items of all arguments, where a list stands for its items.
pub(super) fn spread_all<T>(
    call: &Call,
    arguments: &[Argument],
    convert: &dyn Fn(&Value) -> Result<T>,
) -> Outcome<Vec<T>> {
    let mut all = Vec::new();
    for argument in arguments {
        all.extend(call.at(argument, spread(argument, call, convert))?);
    }
    Ok(all)
}

pub(super) const ANY: Sort<Argument> = Sort::unconverted("any value", Kinds::ALL);
/// [`Call::expression`] gives its syntax tree.
pub(super) const EXPRESSION: Sort<Argument> =
    Sort::unconverted("an expression", Kinds::ALL).in_role(Role::Unevaluated);

pub(super) const TRUTH: Sort<bool> =
    Sort::new("true or false", EQUATIONS.and(&[Kind::Truth]), |value, _| coerce::truth(value));
pub(super) const TEXT: Sort<Arc<str>> =
    Sort::new("a string", Kinds::of(&[Kind::Text]), |value, _| Ok(coerce::text(value)?.into()));
pub(super) const LIST: Sort<Vec<Value>> = Sort::new("a list", SEQUENCES, |value, call| {
    Ok(coerce::items(value, &call.control)?.into_owned())
});
/// [`Call::invoke`] calls it.
pub(super) const FUNCTION: Sort<Argument> =
    Sort::unconverted("a function", Kinds::of(&[Kind::Function, Kind::Map, Kind::Ring]));

pub(super) const INTEGER: Sort<IBig> =
    Sort::new("an integer", NUMBERS, |value, _| coerce::long_integer(value));
pub(super) const SMALL_INTEGER: Sort<i64> =
    Sort::new("an integer", NUMBERS, |value, _| coerce::integer(value));
pub(super) const NATURAL: Sort<u64> =
    Sort::new("an integer from 0 on", NUMBERS, |value, _| coerce::natural(value));
pub(super) const COUNT: Sort<usize> =
    Sort::new("an integer from 0 on", NUMBERS, |value, _| coerce::count(value));
pub(super) const DIGITS: Sort<usize> =
    Sort::new("a positive integer", NUMBERS, |value, _| decimals::digits(value));

pub(super) const RING: Sort<Ring> = Sort::new("a ring", Kinds::of(&[Kind::Ring]), |value, _| {
    if let Value::Ring(ring) = &**value { Ok(ring.clone()) } else { Err(expected("a ring", value)) }
});
/// Without `order=` it may follow the other arguments.
pub(super) const ORDER: Sort<Order> = Sort::new(
    "a monomial order",
    Kinds::of(&[Kind::Order, Kind::Function, Kind::Text]),
    |value, call| call.ring()?.resolve(&coerce::order(value)?),
)
.in_role(Role::Trailing);

pub(super) const POLYNOMIAL: Sort<Polynomial> =
    Sort::new("a polynomial", POLYNOMIAL_KINDS, |value, call| {
        coerce::polynomial(value, &call.ring()?, &call.control)
    });
pub(super) const POLYNOMIALS: Sort<Vec<Polynomial>> =
    Sort::new("a list of polynomials", SEQUENCES, |value, call| {
        let (ring, control) = (&call.ring()?, &call.control);
        coerce::list_of(value, control, |item| coerce::polynomial(item, ring, control))
    });
pub(super) const VARIABLE: Sort<usize> =
    Sort::new("a variable", Kinds::of(&[Kind::Polynomial]), |value, call| {
        coerce::variable(value, &call.ring()?, &call.control)
    });
/// Each is the variable that it was named as, whatever a quotient ring makes of it.
pub(super) const VARIABLES: Sort<Vec<usize>> =
    Sort::new("a variable or a list of them", GENERATED.and(&[Kind::Polynomial]), |value, call| {
        let ring = call.ring()?;
        spread(value, call, |item| coerce::named_variable(item, &ring, &call.control))
    });
/// [`element`] converts it, once the rank is known.
pub(super) const ELEMENT: Sort<Argument> = Sort::unconverted(
    "a polynomial or a vector",
    POLYNOMIAL_KINDS.and(&[Kind::Vector, Kind::List]),
)
.refused_as(Wanted::Polynomial);

/// An argument as an element of the ring, or of its free module of this rank.
pub(super) fn element(
    call: &Call,
    argument: &Argument,
    rank: Option<usize>,
) -> Outcome<Polynomial> {
    call.at(argument, coerce::element(argument, &call.ring()?, rank, &call.control))
}

pub(super) const MATRIX: Sort<Matrix> =
    Sort::new("a matrix", Kinds::of(&[Kind::Matrix, Kind::List]), |value, call| {
        coerce::matrix(value, &call.ring()?, &call.control)
    });
pub(super) const IDEAL: Sort<Submodule> = Sort::new(
    "an ideal",
    POLYNOMIAL_KINDS.and(&[Kind::List, Kind::Basis, Kind::Ideal]),
    |value, call| coerce::ideal(value, &call.ring()?, &call.control),
)
.in_role(Role::Generators);
pub(super) const SUBMODULE: Sort<Submodule> =
    Sort::new("an ideal or a submodule", SUBMODULE_KINDS, |value, call| {
        coerce::module(value, &call.ring()?, &call.control)
    })
    .in_role(Role::Generators);
