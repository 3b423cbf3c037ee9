//! Ideals and submodules, and the operations on them.

use super::bases::BY_COLON;
use super::equations::SYSTEM;
use super::orders::POSITION;
use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::eval::signature::Role;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::Vector;
use engine::control::{Error, TryVec};
use engine::ideal::{Elimination, Submodule};
use values::operations::{coerce, mismatch, operators, systems};
use values::render::explain;
use values::value::{Kind, Value};

const GENERATORS: Sort<Argument> =
    Sort::unconverted("a polynomial, an equation or a list of those", SUBMODULE_KINDS.or(SCALARS))
        .refused_as(Wanted::Polynomial)
        .in_role(Role::Equations);
const VECTORS: Sort<Argument> = Sort::unconverted(
    "a vector, a list of them or a matrix",
    GENERATED.or(EQUATIONS).and(&[Kind::Vector, Kind::Matrix]),
)
.refused_as(Wanted::Described("a vector"));
const GENERATED_THING: Sort<Argument> = Sort::unconverted(
    "an ideal, a submodule, a subalgebra, a group or a ring",
    SUBMODULE_KINDS.and(&[Kind::Ring, Kind::Subalgebra, Kind::Group]),
)
.refused_as(Wanted::Ideal);
/// A matrix stands for its columns.
pub(super) const COLUMNS: Sort<Submodule> = Sort::new(
    "an ideal, a submodule or a matrix",
    SUBMODULE_KINDS.and(&[Kind::Matrix]),
    |value, call| {
        let (ring, control) = (&call.ring()?, &call.control);
        if value.kind() != Kind::Matrix {
            return coerce::module(value, ring, control);
        }
        let matrix = coerce::matrix(value, ring, control)?.transpose();
        let columns = (0..matrix.height()).map(|j| Vector::from_entries(ring, matrix.row(j)));
        Submodule::from_vectors(ring, matrix.width(), &Vec::from_iter(columns))
    },
)
.in_role(Role::Generators);
const SUBMODULE_OR_LIST: Sort<Argument> =
    Sort::unconverted("an ideal or a submodule, or a list of all of them", SUBMODULE_KINDS)
        .refused_as(Wanted::Ideal)
        .in_role(Role::Generators);
const ELIMINATED: Sort<Argument> = Sort::unconverted(VARIABLES.takes.wanted, VARIABLES.takes.kinds)
    .refused_as(Wanted::Described("a variable"));

functions!(
    /// The ideal of these polynomials or equations, or of those in a list. Ideals have `+`, `*`,
    /// `^`, `==` and `f in I`.
    #[example = "ideal(x^2 - y, xz)"]
    #[marks(KeepsPoles)]
    fn ideal(call: Call, generators: Many<GENERATORS>) {
        // In `solve(ideal(…))` the generators are passed on, if no ideal can hold them.
        if call.eval.system == Some(call.span) && call.values().any(systems::is_beyond_ideals) {
            return Ok(Value::try_list(call.values().cloned())?);
        }
        if let [only] = &generators[..] {
            return Ok(call.take(only, &IDEAL)?.into());
        }
        let (ring, control) = (&call.ring()?, &call.control);
        let lists = spread_all(call, &generators, &|item| coerce::generators(item, ring, control))?;
        Ok(Submodule::ideal(ring, lists.concat()).into())
    }

    /// The submodule of these vectors, of those in a list, or of the columns of a matrix.
    #[example = "submodule(vector(x, y), vector(0, z))"]
    fn submodule(call: Call, vectors: Many<VECTORS>) {
        if let [only] = &vectors[..]
            && (only.kind() == Kind::Matrix || operators::is_module(only))
        {
            let module = call.take(only, &COLUMNS)?;
            if module.rank().is_some() {
                return Ok(module.into());
            }
        }
        let ring = call.ring()?;
        let all = spread_all(call, &vectors, &|item| coerce::vector(item, &ring, &call.control))?;
        let Some(first) = all.first() else {
            let error = Error::invalid("a submodule needs a vector, to know its rank");
            return Err(error.with_hint("submodule(vector(0, 0)) is the zero module").into());
        };
        Ok(Submodule::from_vectors(&ring, first.rank, &all)?.into())
    }

    /// The generators of an ideal, submodule, subalgebra or group, or the variables of a ring.
    #[example = "gens(R)"]
    #[marks(KeepsPoles)]
    fn gens(call: Call, value: GENERATED_THING) {
        let control = &call.control;
        Ok(if let Value::Ring(ring) = &*value {
            let variables = (0..ring.arity()).map(|v| Value::variable(ring, v, control));
            Value::list(variables.try_vec()?)
        } else if let Value::Subalgebra(algebra) = &*value {
            Value::elements(&algebra.map.images, None)
        } else if let Value::Group(group) = &*value {
            Value::list(group.generators.iter().cloned())
        } else if let Value::Basis(_) = &*value {
            Value::list(call.take(&value, &LIST)?)
        } else {
            Value::list(
                coerce::items(&call.take(&value, &SUBMODULE)?.into(), control)?.into_owned(),
            )
        })
    }

    /// Whether the first lies in the second.
    #[example = "is_subset(ideal(x^2), ideal(x))"]
    #[needs(Field)]
    fn is_subset(call: Call, M: SUBMODULE, N: SUBMODULE) {
        Ok(M.is_subset(&N, &call.control)?.into())
    }

    /// The ideal of all leading monomials.
    #[example = "leading_ideal(ideal(x^2 - y, xy - 1))"]
    #[needs(Field)]
    fn leading_ideal(call: Call, M: SUBMODULE, order: Keyword<ORDER>, position: Keyword<POSITION>) {
        Ok(M.leading_module(&call.order(order, position)?, &call.control)?.into())
    }

    /// Those of the generators of which none can be left out. If they are homogeneous, no
    /// generating set is smaller.
    #[example = "minimal_generators(ideal(x, y, x^2 + yz))"]
    #[needs(Field)]
    fn minimal_generators(call: Call, M: SUBMODULE) {
        let generators = M.minimal_generators(&call.control)?;
        Ok(Value::list(generators.into_iter().map(|g| Value::of_module(&M, g))))
    }

    /// The module of relations among the generators, or among the columns of a matrix.
    /// `algorithm="colon"` is the course's method.
    #[example = "syz([x, y, z])"]
    #[needs(Field)]
    #[marks(Explained)]
    fn syz(call: Call, M: COLUMNS, algorithm: Keyword<BY_COLON>) {
        syzygies(call, &M, algorithm.unwrap_or(false))
    }

    /// The intersection. `algorithm="colon"` is the course's method, by syzygies.
    #[example = "intersect(ideal(x, y), ideal(z))"]
    #[needs(Field)]
    #[marks(Explained)]
    fn intersect(
        call: Call,
        M: SUBMODULE_OR_LIST,
        others: Many<SUBMODULE>,
        algorithm: Keyword<BY_COLON>,
    ) {
        let (ring, control, mut others) = (call.ring()?, &call.control, others);
        let is_list_of_all = others.is_empty()
            && matches!(&*M, Value::List(list) if list.items.first().is_none_or(operators::is_module));
        let first = if is_list_of_all {
            others = call.at(&M, spread(&M, call, |item| coerce::module(item, &ring, control)))?;
            match others.is_empty() {
                true => Submodule::ideal(&ring, [ring.one().normalized(control)?]),
                false => others.remove(0),
            }
        } else {
            call.take(&M, &SUBMODULE)?
        };
        if call.explains {
            return Ok(explain::intersection(&first, &others, control)?.into());
        }
        let meet = |meet: Submodule, other: &Submodule| {
            if algorithm != Some(true) {
                return meet.intersection(other, control);
            }
            let columns = meet.intersection_columns(other)?;
            let syzygies = columns.syzygies_from(&columns.certificates(control)?, control)?;
            meet.first_coordinates(other, &syzygies, control)
        };
        Ok(others.iter().try_fold(first, meet)?.into())
    }

    /// The colon ideal or module $M : J$.
    #[example = "quotient(ideal(xy, x^2), ideal(x))"]
    #[needs(Field)]
    fn quotient(call: Call, M: SUBMODULE, J: SUBMODULE) {
        Ok(M.quotient(&J, &call.control)?.into())
    }

    /// The saturation $M : J^\infty$.
    #[example = "saturate(ideal(x^2*y, x^3*z), ideal(x))"]
    #[needs(Field)]
    fn saturate(call: Call, M: SUBMODULE, J: IDEAL) {
        Ok(M.saturation(&J, &call.control)?.into())
    }

    /// The elements that are free of these variables. The result stays in the ring. Poles are left
    /// out first, so this gives the equations of a rational parametrisation.
    #[example = "eliminate(ideal(y - x^2, z - x^3), [x])\neliminate([y = 1/x, z = x/(1 + x^2)], [x])"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn eliminate(call: Call, F_or_M: SYSTEM, variables: ELIMINATED) {
        let module = outside_poles(call, &F_or_M)?;
        if operators::is_module(&variables) && !operators::is_module(&F_or_M) {
            let error = Error::invalid("eliminate takes the ideal first, and then the variables");
            let hint =
                "write eliminate(I, [x]); gens(J) lists the variables that generate an ideal J";
            return call.at(&variables, Err(error.with_hint(hint)));
        }
        let elimination = Elimination { variables: call.take(&variables, &VARIABLES)?, module };
        Ok(match call.explains {
            true => explain::eliminate(&elimination, &call.control)?.into(),
            false => elimination.result(&call.control)?.into(),
        })
    }

    /// A list whose item `k` is the ideal without the first `k` variables, all from one lex basis.
    #[example = "elimination_ideals(ideal(y - x^2, z - x^3))"]
    #[needs(Field, GlobalOrder)]
    fn elimination_ideals(call: Call, I: IDEAL) {
        Ok(Value::list(I.elimination_ideals(&call.control)?))
    }

    /// Whether a power of `f` lies in the ideal.
    #[example = "in_radical(x, ideal(x^3))"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn in_radical(call: Call, f: POLYNOMIAL, I: IDEAL) {
        Ok(match call.explains {
            true => explain::in_radical(&f, &I, &call.control)?.into(),
            false => I.in_radical(&f, &call.control)?.into(),
        })
    }

    /// Whether a homogeneous ideal has a zero other than 0 over the algebraic closure.
    #[example = "has_nonzero_root(ideal(x^2, y^2, xy + z^2))"]
    #[needs(Field, GlobalOrder, Grading)]
    #[marks(Explained)]
    fn has_nonzero_root(call: Call, I: IDEAL) {
        Ok(match call.explains {
            true => explain::has_nonzero_root(&I, &call.control)?.into(),
            false => I.has_nonzero_root(&call.control)?.into(),
        })
    }
);

pub(super) fn syzygies(call: &Call, module: &Submodule, is_by_colon: bool) -> Outcome<Value> {
    let control = &call.control;
    Ok(match (call.explains, is_by_colon) {
        (true, _) => explain::syzygies(module, control)?.into(),
        (false, true) => module.syzygies_from(&module.certificates(control)?, control)?.into(),
        (false, false) => module.syzygies(control)?.into(),
    })
}

/// A system without its components inside the poles.
fn outside_poles(call: &Call, system: &Argument) -> Outcome<Submodule> {
    if !call.is_beyond_ideals(system) {
        return call.take(system, &SUBMODULE);
    }
    let problem = call.problem(system)?;
    for surd in problem.equations.iter().chain(&problem.denominators) {
        call.at(system, mismatch::refuse_root(&surd.clone().into()))?;
    }
    Ok(problem.closure(&call.control)?)
}
