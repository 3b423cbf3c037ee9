//! Gröbner bases, normal forms and certificates.

use super::orders::{POSITION, with_position};
use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Call, Sort};
use crate::eval::signature::Role;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::number::IBig;
use engine::algebra::text::commas;
use engine::algebra::{Order, RationalFunction, Series};
use engine::control::{Error, Result, Silent};
use engine::groebner::System;
use engine::groebner::textbook::{Criteria, check_pairs};
use engine::ideal::{Algorithm, Request, Submodule, relations_in_order, representatives};
use values::operations::coerce;
use values::render::explain;
use values::value::{Kind, Kinds, Value};

const STRINGS: Kinds = Kinds::of(&[Kind::Text]);
const ALGORITHM: Sort<Algorithm> =
    Sort::new("the name of an algorithm", STRINGS, |value, _| named_algorithm(value))
        .with_choices(|| Algorithm::NAMES.map(|(name, _)| name).into());
/// Whether the course's method is asked for.
pub(super) const BY_COLON: Sort<bool> =
    Sort::new("\"auto\" or \"colon\"", STRINGS, |value, _| match named_algorithm(value) {
        Ok(algorithm @ (Algorithm::Auto | Algorithm::Colon)) => Ok(algorithm == Algorithm::Colon),
        _ => Err(Error::invalid("algorithm= is \"auto\" or \"colon\" here")),
    })
    .with_choices(|| vec!["auto", "colon"]);
const CRITERIA: Sort<Criteria> = Sort::new(
    "a truth value or the name of one criterion",
    STRINGS.or(TRUTH.takes.kinds),
    |value, _| match (value.as_truth(), coerce::text(value)) {
        (Some(both), _) => Ok(Criteria { product: both, chain: both }),
        (_, Ok("product")) => Ok(Criteria { product: true, chain: false }),
        (_, Ok("chain")) => Ok(Criteria { product: false, chain: true }),
        _ => Err(Error::invalid("criteria= is true, false, \"product\" or \"chain\"")),
    },
)
.with_choices(|| vec!["product", "chain"]);
const SERIES: Sort<Series> =
    Sort::new("a series", Kinds::of(&[Kind::Series]), |value, _| coerce::series(value).cloned());
const PROOF: Sort<bool> = TRUTH.in_role(Role::Proof);
const CANDIDATES: Sort<Submodule> = SUBMODULE.in_role(Role::Plain);

functions!(
    /// The reduced Gröbner basis, ascending. `algorithm=` is `"auto"`, `"f4"`, `"buchberger"`,
    /// `"colon"`, `"homogeneous"`, `"hilbert"`, `"fglm"` or `"walk"`. `certify=true` proves the
    /// basis, and all that `M` rests on. `hilbert=` gives the series for a driven run, and
    /// `max_degree=` stops a homogeneous one. `criteria=` is `false`, `"product"` or `"chain"`, to
    /// do without both criteria or with only one. `position="first"` compares positions before
    /// terms.
    #[example = "gb(ideal(x^2 - y, x^3 - z), order=lex)"]
    #[needs(Field)]
    #[marks(Explained)]
    fn gb(
        call: Call,
        M: SUBMODULE,
        order: Keyword<ORDER>,
        position: Keyword<POSITION>,
        algorithm: Keyword<ALGORITHM>,
        _certify: Keyword<PROOF>,
        hilbert: Keyword<SERIES>,
        max_degree: Keyword<NATURAL>,
        criteria: Keyword<CRITERIA>,
    ) {
        let criteria = criteria.unwrap_or_default();
        let algorithm = match algorithm.unwrap_or_default() {
            Algorithm::Auto if hilbert.is_some() => Algorithm::Hilbert,
            Algorithm::Auto if max_degree.is_some() => Algorithm::Homogeneous,
            Algorithm::Auto if call.explains || criteria != Criteria::default() => {
                Algorithm::Buchberger
            }
            chosen => chosen,
        };
        let order = with_position(order.unwrap_or_else(|| M.ring().order().clone()), position);
        basis_or_steps(call, &M, &order, &Request { algorithm, criteria, hilbert, max_degree })
    }

    /// Whether the list is a Gröbner basis, by Buchberger's criterion.
    #[example = "is_groebner([x^2 - y, xy - 1])"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn is_groebner(
        call: Call,
        list: CANDIDATES,
        order: Keyword<ORDER>,
        position: Keyword<POSITION>,
    ) {
        let (order, control) = (call.order_of_elements(order, position)?, &call.control);
        let (ring, shifts) = (list.ring(), list.shifts());
        let elements = [
            representatives(ring, &order, list.generators(), control)?,
            relations_in_order(ring, &order, shifts.len(), control)?,
        ];
        let system = System::shifted(&ring.with_order(&order), shifts, &elements.concat());
        Ok(match call.explains {
            true => explain::criterion(&system, list.rank(), control)?.into(),
            false => check_pairs(&system, Criteria::default(), &mut Silent, control)?.into(),
        })
    }

    /// The remainder by a Gröbner basis. It is 0 exactly for the members.
    #[example = "normal_form(x^3, ideal(x^2 - y))"]
    #[needs(Field)]
    #[marks(Explained)]
    fn normal_form(
        call: Call,
        f: ELEMENT,
        M: SUBMODULE,
        order: Keyword<ORDER>,
        position: Keyword<POSITION>,
    ) {
        let (f, control) = (element(call, &f, M.rank())?, &call.control);
        let basis = M.basis(&call.order(order, position)?, control)?;
        if call.explains {
            return Ok(explain::normal_form(&f, &basis, control)?.into());
        }
        Ok(Value::of_module(&M, basis.in_ring(&basis.normal_form(&f, control)?, control)?))
    }

    /// Coefficients that write `f` in the given generators. `algorithm="colon"` is the course's
    /// method.
    #[example = "lift(x^4 - y^2, ideal(x^2 - y, z))"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn lift(call: Call, f: ELEMENT, M: SUBMODULE, algorithm: Keyword<BY_COLON>) {
        let (f, control) = (element(call, &f, M.rank())?, &call.control);
        if call.explains {
            return Ok(explain::lift(&f, &M, control)?.into());
        }
        let coefficients = match algorithm.unwrap_or(false) {
            true => M.lift_with(&f, &M.certificates(control)?, control)?.1,
            false => M.lift(&[f], control)?.remove(0),
        };
        Ok(Value::list(coefficients.entries(M.generators().len())))
    }

    /// `[G, T]`, where row `i` of the matrix `T` writes element `i` of the basis in the generators.
    #[example = "gb_with_transform(ideal(x^2 - y, xy - 1))"]
    #[needs(Field, GlobalOrder)]
    fn gb_with_transform(
        call: Call,
        M: SUBMODULE,
        order: Keyword<ORDER>,
        position: Keyword<POSITION>,
    ) {
        let basis = M.basis(&call.order(order, position)?, &call.control)?;
        let transform = M.transform(&basis, &call.control)?;
        Ok(Value::list([Value::from(basis), transform.into()]))
    }

    /// The primes modulo which the leading ideal differs from the one over `QQ`.
    #[example = "unlucky_primes(ideal(x + y, x + 7y))"]
    #[needs(Field, GlobalOrder)]
    fn unlucky_primes(call: Call, M: SUBMODULE, order: Keyword<ORDER>) {
        let primes = M.unlucky_primes(&call.order(order, None)?, &call.control)?;
        Ok(Value::list(primes.into_iter().map(IBig::from)))
    }

    /// A squarefree polynomial in the parameters. Wherever it is not zero, the basis of `M`
    /// specialises to the reduced basis of the specialised generators.
    #[example = "QQ(a, b)[x, y]\nfactor(nondegeneracy(ideal(a*x + y - 1, x + b*y)))"]
    #[needs(Field, GlobalOrder)]
    fn nondegeneracy(call: Call, M: SUBMODULE, order: Keyword<ORDER>, position: Keyword<POSITION>) {
        let order = with_position(order.unwrap_or_else(|| M.ring().order().clone()), position);
        let condition =
            call.control.for_all_parameters(|control| M.nondegeneracy(&order, control))?;
        Ok(Value::scalar(M.ring(), RationalFunction::from(condition).into()))
    }
);

fn named_algorithm(value: &Value) -> Result<Algorithm> {
    let (names, given) = (Algorithm::NAMES, coerce::text(value).unwrap_or_default());
    let found = names.iter().find(|(name, _)| given.eq_ignore_ascii_case(name));
    found.map(|(_, algorithm)| *algorithm).ok_or_else(|| {
        let quoted = commas(names.map(|(name, _)| format!("\"{name}\"")));
        Error::invalid(format!("algorithm= is one of {quoted}"))
    })
}

pub(super) fn basis_or_steps(
    call: &Call,
    module: &Submodule,
    order: &Order,
    request: &Request,
) -> Outcome<Value> {
    Ok(match call.explains {
        true => explain::basis(module, order, request, &call.control)?.into(),
        false => module.basis_by(order, request, None, &call.control)?.into(),
    })
}
