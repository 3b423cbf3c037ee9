//! Random integers, polynomials and matrices.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::eval::draws;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::Ring;
use engine::algebra::number::{IBig, UBig};
use engine::algebra::sampling::{Sampler, Seed, Shape, Stream};
use engine::control::{Error, Result};
use values::operations::coerce;
use values::value::{Kind, Kinds, Value};

pub(super) const SEEDS: Kinds = NUMBERS.and(&[Kind::Text, Kind::List]);
const SEED: Sort<Seed> =
    Sort::new("an integer, a string or a list of those", SEEDS, |value, call| {
        draws::seed(value, &call.control)
    });
const END_OR_CHOICES: Sort<Argument> =
    Sort::unconverted("an integer or a list of them", NUMBERS.and(&[Kind::List]))
        .refused_as(Wanted::Integer);
/// [`ring_of`] converts it.
const RING_OR_FIELD: Sort<Argument> =
    Sort::unconverted("a ring or a field", Kinds::of(&[Kind::Ring, Kind::Field]));
const BOUND: Sort<UBig> = Sort::new("a positive integer", NUMBERS, |value, _| {
    let bound = coerce::long_integer(value).ok().and_then(|bound| UBig::try_from(bound).ok());
    bound
        .filter(|bound| !bound.is_zero())
        .ok_or_else(|| Error::invalid("bound= is a positive integer"))
});
const TERMS: Sort<usize> =
    Sort::new("a positive integer", NUMBERS, |value, _| match coerce::count(value)? {
        0 => Err(Error::invalid("terms= is at least 1")),
        terms => Ok(terms),
    });

functions!(
    /// An integer from `low` to `high`, both included, or one from a list of integers. After
    /// `settings(seed=…)` the random values are the same in every run. A call with `seed=` depends
    /// on that alone: an integer, a string or a list of those.
    #[example = "settings(seed=\"Ada\")\n[random_integer(1, 10), random_integer([-2, -1, 1, 2])]"]
    fn random_integer(
        call: Call,
        low: END_OR_CHOICES,
        high: Optional<INTEGER>,
        seed: Keyword<SEED>,
    ) {
        let Some(high) = high else {
            let choices = call.at(&low, choices(&low, call))?;
            return drawn(call, seed, |stream| {
                let place = usize::try_from(stream.below(&choices.len().into()));
                Ok(choices[place.expect("it is less than a length")].clone())
            });
        };
        let low = call.take(&low, &INTEGER)?;
        if low > high {
            let error = Error::invalid("the range is empty, since its first end is the larger one");
            return Err(error.with_hint(THROWS_A_DIE).into());
        }
        drawn(call, seed, |stream| Ok(stream.between(&low, &high)))
    }

    /// A polynomial of exactly this degree, in the current ring unless another is given. Each
    /// monomial gets a random coefficient, or else it has exactly `terms=` terms. The coefficients
    /// are integers from `-bound` to `bound`: by default up to 9, and over a finite field any
    /// elements. In a quotient ring it is the class of such a polynomial.
    #[example = "random_polynomial(3, terms=4, bound=5, seed=1)"]
    #[needs(Grading)]
    fn random_polynomial(
        call: Call,
        R: Loose<RING_OR_FIELD>,
        degree: NATURAL,
        terms: Keyword<TERMS>,
        homogeneous: Keyword<TRUTH>,
        bound: Keyword<BOUND>,
        seed: Keyword<SEED>,
    ) {
        let (ring, control) = (ring_of(call, R)?, call.control.clone());
        let shape = shape(&ring, degree, terms, homogeneous)?;
        drawn(call, seed, |stream| Sampler::new(&ring, bound, &control).polynomial(&shape, stream))
    }

    /// A matrix of random coefficients, or with `degree=` of polynomials as from
    /// `random_polynomial`. It is square unless `columns` is given. A field will do for `R`.
    #[example = "random_matrix(2, 3, seed=[\"Ada\", 2])"]
    #[needs(Grading)]
    fn random_matrix(
        call: Call,
        R: Loose<RING_OR_FIELD>,
        rows: COUNT,
        columns: Optional<COUNT>,
        degree: Keyword<NATURAL>,
        terms: Keyword<TERMS>,
        homogeneous: Keyword<TRUTH>,
        bound: Keyword<BOUND>,
        seed: Keyword<SEED>,
    ) {
        let (ring, control) = (ring_of(call, R)?, call.control.clone());
        if degree.is_none() && (terms.is_some() || homogeneous.is_some()) {
            let keyword = if terms.is_some() { "terms" } else { "homogeneous" };
            let message = format!("{keyword}= needs degree=, since the entries are constants");
            return Err(Error::invalid(message).into());
        }
        let shape = degree.map(|degree| shape(&ring, degree, terms, homogeneous)).transpose()?;
        let (sampler, sizes) =
            (Sampler::new(&ring, bound, &control), [rows, columns.unwrap_or(rows)]);
        drawn(call, seed, |stream| sampler.matrix(sizes, shape.as_ref(), stream))
    }
);

const THROWS_A_DIE: &str = "random_integer(1, 6) throws a die";

/// Draws from the seed of the call, or else from the session's sequence.
fn drawn<T: Into<Value>>(
    call: &mut Call,
    seed: Option<Seed>,
    draw: impl FnOnce(&mut Stream) -> Result<T>,
) -> Outcome<Value> {
    let value = match seed {
        Some(seed) => draw(&mut seed.stream(0)),
        None => call.eval.session.draws(&call.control).next(draw),
    };
    Ok(value?.into())
}

fn choices(value: &Value, call: &Call) -> Result<Vec<IBig>> {
    let Value::List(list) = value else {
        return Err(Error::invalid("random_integer needs both ends of the range, or a list")
            .with_hint(THROWS_A_DIE));
    };
    if list.items.is_empty() {
        return Err(Error::invalid("an empty list has no integer to choose"));
    }
    coerce::list_of(value, &call.control, coerce::long_integer)
}

/// The given ring, or else the current one. Another field than that one's stands for its scalars.
fn ring_of(call: &Call, given: Option<Argument>) -> Result<Ring> {
    let (session, given) = (&call.eval.session, given.as_deref());
    if let Some(Value::Ring(ring)) = given {
        return Ok(ring.clone());
    }
    if let Some(Value::Field(field)) = given
        && session.peek_ring().is_none_or(|ring| ring.field() != field)
    {
        return Ok(Ring::scalars(field.clone()));
    }
    session.current_ring(&call.control)?.map_or_else(|| call.ring(), |ring| Ok(ring.clone()))
}

fn shape(
    ring: &Ring,
    degree: u64,
    terms: Option<usize>,
    is_homogeneous: Option<bool>,
) -> Result<Shape> {
    if ring.arity() == 0 && degree > 0 {
        let error = Error::invalid("a random polynomial needs a ring with variables");
        return Err(error.with_hint("declare one first, as in R = QQ[x, y]"));
    }
    Ok(Shape { degree, is_homogeneous: is_homogeneous.unwrap_or(false), terms })
}
