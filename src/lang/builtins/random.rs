//! Random integers, polynomials and matrices.

use super::Run::Values;
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::eval::draws;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::Ring;
use engine::algebra::number::UBig;
use engine::algebra::sampling::{Sampler, Shape, Stream};
use engine::control::{Error, Result};
use values::operations::coerce;
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "random_integer(low, high?, seed=)",
        "An integer from `low` to `high`, both included, or one from a list of integers. After `settings(seed=…)` the random values are the same in every run. A call with `seed=` depends on that alone: an integer, a string or a list of those.",
        "settings(seed=\"Ada\")\n[random_integer(1, 10), random_integer([-2, -1, 1, 2])]",
        Values(random_integer),
    ),
    builtin(
        "random_polynomial(R?, degree, terms=, homogeneous=, bound=, seed=)",
        "A polynomial of exactly this degree, in the current ring unless another is given. Each monomial gets a random coefficient, or else it has exactly `terms=` terms. The coefficients are integers from `-bound` to `bound`: by default up to 9, and over a finite field any elements. In a quotient ring it is the class of such a polynomial.",
        "random_polynomial(3, terms=4, bound=5, seed=1)",
        Values(random_polynomial),
    ),
    builtin(
        "random_matrix(R?, rows, columns?, degree=, terms=, homogeneous=, bound=, seed=)",
        "A matrix of random coefficients, or with `degree=` of polynomials as from `random_polynomial`. It is square unless `columns` is given. A field will do for `R`.",
        "random_matrix(2, 3, seed=[\"Ada\", 2])",
        Values(random_matrix),
    ),
];

/// Draws from the seed of the call, or else from the session's sequence.
fn drawn<T: Into<Value>>(
    call: &mut Call,
    draw: impl FnOnce(&mut Stream) -> Result<T>,
) -> Outcome<Value> {
    let value = match call.keyword("seed", |value| draws::seed(value, &call.control))? {
        Some(seed) => draw(&mut seed.stream(0)),
        None => call.eval.session.draws(&call.control).next(draw),
    };
    Ok(value?.into())
}

fn random_integer(call: &mut Call) -> Outcome<Value> {
    if call.count() == 1 {
        let choices = call.get(0, |value| match value {
            Value::List(list) if list.items.is_empty() => {
                Err(Error::invalid("an empty list has no integer to choose"))
            }
            Value::List(_) => coerce::list_of(value, &call.control, coerce::long_integer),
            _ => Err(Error::invalid("random_integer needs both ends of the range, or a list")
                .with_hint("random_integer(1, 6) throws a die")),
        })?;
        return drawn(call, |stream| {
            let place = usize::try_from(stream.below(&choices.len().into()));
            Ok(choices[place.expect("it is less than a length")].clone())
        });
    }
    let (low, high) = (call.get(0, coerce::long_integer)?, call.get(1, coerce::long_integer)?);
    if low > high {
        let error = Error::invalid("the range is empty, since its first end is the larger one");
        return Err(error.with_hint("random_integer(1, 6) throws a die").into());
    }
    drawn(call, |stream| Ok(stream.between(&low, &high)))
}

/// The ring that the first or the last argument names, or else the current one, and the places of
/// the other arguments.
fn ring_and_rest(call: &Call) -> Outcome<(Ring, std::ops::Range<usize>)> {
    let (count, current) = (call.count(), call.eval.session.peek_ring());
    for (place, rest) in [(0, 1..count), (count - 1, 0..count - 1)] {
        match call.value(place) {
            Value::Ring(ring) => return Ok((ring.clone(), rest)),
            Value::Field(field) if current.is_none_or(|ring| ring.field() != field) => {
                return Ok((Ring::scalars(field.clone()), rest));
            }
            Value::Field(_) => return Ok((current_ring(call)?, rest)),
            _ => {}
        }
    }
    Ok((current_ring(call)?, 0..count))
}

fn current_ring(call: &Call) -> Outcome<Ring> {
    let current = call.eval.session.current_ring(&call.control)?;
    current.map_or_else(|| call.ring(), |ring| Ok(ring.clone()))
}

fn bound(call: &Call) -> Outcome<Option<UBig>> {
    call.keyword("bound", |value| {
        let bound = coerce::long_integer(value).ok().and_then(|bound| UBig::try_from(bound).ok());
        bound
            .filter(|bound| !bound.is_zero())
            .ok_or_else(|| Error::invalid("bound= is a positive integer"))
    })
}

fn shape(call: &Call, ring: &Ring, degree: u64) -> Outcome<Shape> {
    if ring.arity() == 0 && degree > 0 {
        let error = Error::invalid("a random polynomial needs a ring with variables");
        return Err(error.with_hint("declare one first, as in R = QQ[x, y]").into());
    }
    let terms = call.keyword("terms", |value| match coerce::count(value)? {
        0 => Err(Error::invalid("terms= is at least 1")),
        terms => Ok(terms),
    })?;
    let is_homogeneous = call.keyword("homogeneous", coerce::truth)?.unwrap_or(false);
    Ok(Shape { degree, is_homogeneous, terms })
}

fn random_polynomial(call: &mut Call) -> Outcome<Value> {
    let (ring, rest) = ring_and_rest(call)?;
    if rest.len() != 1 {
        let error = Error::invalid("random_polynomial takes one degree, and perhaps a ring");
        return Err(error.with_hint("write random_polynomial(R, 3, terms=4), say").into());
    }
    let shape = shape(call, &ring, call.get(rest.start, coerce::natural)?)?;
    let control = call.control.clone();
    let sampler = Sampler::new(&ring, bound(call)?, &control);
    drawn(call, |stream| sampler.polynomial(&shape, stream))
}

fn random_matrix(call: &mut Call) -> Outcome<Value> {
    let (ring, rest) = ring_and_rest(call)?;
    if !(1..=2).contains(&rest.len()) {
        let error = Error::invalid("random_matrix takes one or two sizes, and perhaps a ring");
        return Err(error.with_hint("write random_matrix(R, 2, 3, bound=5), say").into());
    }
    let sizes = [call.get(rest.start, coerce::count)?, call.get(rest.end - 1, coerce::count)?];
    let degree = call.keyword("degree", coerce::natural)?;
    for keyword in ["terms", "homogeneous"].into_iter().filter(|_| degree.is_none()) {
        call.keyword(keyword, |_| -> Result<()> {
            Err(Error::invalid(format!(
                "{keyword}= needs degree=, since the entries are constants"
            )))
        })?;
    }
    let shape = degree.map(|degree| shape(call, &ring, degree)).transpose()?;
    let control = call.control.clone();
    let sampler = Sampler::new(&ring, bound(call)?, &control);
    drawn(call, |stream| sampler.matrix(sizes, shape.as_ref(), stream))
}
