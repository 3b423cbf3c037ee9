//! Gröbner bases, normal forms and certificates.

use super::Run::{Explained, Values};
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::number::IBig;
use engine::algebra::text::commas;
use engine::algebra::{Order, RationalFunction};
use engine::control::{Error, Result, Silent};
use engine::groebner::System;
use engine::groebner::textbook::{Criteria, check_pairs};
use engine::ideal::{Algorithm, Request, Submodule, relations_in_order, representatives};
use values::operations::coerce;
use values::render::explain;
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "gb(M, order=, position=, algorithm=, certify=, hilbert=, max_degree=, criteria=)",
        "The reduced Gröbner basis, ascending. `algorithm=` is `\"auto\"`, `\"f4\"`, `\"buchberger\"`, `\"colon\"`, `\"homogeneous\"`, `\"hilbert\"`, `\"fglm\"` or `\"walk\"`. \
         `certify=true` proves the basis, and all that `M` rests on. `hilbert=` gives the series for a driven run, and `max_degree=` stops a homogeneous one. \
         `criteria=` is `false`, `\"product\"` or `\"chain\"`, to do without both criteria or with only one. `position=\"first\"` compares positions before terms.",
        "gb(ideal(x^2 - y, x^3 - z), order=lex)",
        Explained(gb),
    ),
    builtin(
        "is_groebner(list, order=, position=)",
        "Whether the list is a Gröbner basis, by Buchberger's criterion.",
        "is_groebner([x^2 - y, xy - 1])",
        Explained(is_groebner),
    ),
    builtin(
        "normal_form(f, M, order=, position=)",
        "The remainder by a Gröbner basis. It is 0 exactly for the members.",
        "normal_form(x^3, ideal(x^2 - y))",
        Explained(normal_form),
    ),
    builtin(
        "lift(f, M, algorithm=)",
        "Coefficients that write `f` in the given generators. `algorithm=\"colon\"` is the course's method.",
        "lift(x^4 - y^2, ideal(x^2 - y, z))",
        Explained(lift),
    ),
    builtin(
        "gb_with_transform(M, order=, position=)",
        "`[G, T]`, where row `i` of the matrix `T` writes element `i` of the basis in the generators.",
        "gb_with_transform(ideal(x^2 - y, xy - 1))",
        Values(gb_with_transform),
    ),
    builtin(
        "unlucky_primes(M, order=)",
        "The primes modulo which the leading ideal differs from the one over `QQ`.",
        "unlucky_primes(ideal(x + y, x + 7y))",
        Values(unlucky_primes),
    ),
    builtin(
        "nondegeneracy(M, order=, position=)",
        "A squarefree polynomial in the parameters. Wherever it is not zero, the basis of `M` specialises to the reduced basis of the specialised generators.",
        "QQ(a, b)[x, y]\nfactor(nondegeneracy(ideal(a*x + y - 1, x + b*y)))",
        Values(nondegeneracy),
    ),
];

fn algorithm(value: &Value) -> Result<Algorithm> {
    let names = Algorithm::NAMES;
    let found = names
        .iter()
        .find(|(name, _)| coerce::text(value).is_ok_and(|given| given.eq_ignore_ascii_case(name)));
    found.map(|(_, algorithm)| *algorithm).ok_or_else(|| {
        Error::invalid(format!(
            "algorithm= is one of {}",
            commas(names.map(|(name, _)| format!("\"{name}\"")))
        ))
    })
}

/// Whether the course's method is asked for by name.
pub(super) fn is_by_colon(call: &Call) -> Outcome<bool> {
    let choice = call.keyword("algorithm", |value| match algorithm(value) {
        Ok(algorithm @ (Algorithm::Auto | Algorithm::Colon)) => Ok(algorithm == Algorithm::Colon),
        _ => Err(Error::invalid("algorithm= is \"auto\" or \"colon\" here")),
    })?;
    Ok(choice.unwrap_or(false))
}

fn criteria(value: &Value) -> Result<Criteria> {
    match (value.as_truth(), coerce::text(value)) {
        (Some(both), _) => Ok(Criteria { product: both, chain: both }),
        (_, Ok(one @ ("product" | "chain"))) => {
            Ok(Criteria { product: one == "product", chain: one == "chain" })
        }
        _ => Err(Error::invalid("criteria= is true, false, \"product\" or \"chain\"")),
    }
}

/// The basis, or its steps.
pub(super) fn run(
    call: &Call,
    module: &Submodule,
    order: &Order,
    request: &Request,
) -> Outcome<Value> {
    Ok(if call.explains {
        explain::basis(module, order, request, &call.control)?.into()
    } else {
        module.basis_by(order, request, None, &call.control)?.into()
    })
}

fn gb(call: &mut Call) -> Outcome<Value> {
    let mut request = Request {
        algorithm: call.keyword("algorithm", algorithm)?.unwrap_or_default(),
        criteria: call.keyword("criteria", criteria)?.unwrap_or_default(),
        hilbert: call.keyword("hilbert", coerce::series)?.cloned(),
        max_degree: call.keyword("max_degree", coerce::natural)?,
    };
    if request.algorithm == Algorithm::Auto {
        request.algorithm = match request {
            Request { hilbert: Some(_), .. } => Algorithm::Hilbert,
            Request { max_degree: Some(_), .. } => Algorithm::Homogeneous,
            _ if call.explains || request.criteria != Criteria::default() => Algorithm::Buchberger,
            _ => Algorithm::Auto,
        };
    }
    let module = call.module(0)?;
    run(call, &module, &call.order_or(module.ring().order().clone())?, &request)
}

fn is_groebner(call: &mut Call) -> Outcome<Value> {
    let (module, order, control) = (call.module(0)?, call.order_of_elements()?, &call.control);
    let (ring, shifts) = (module.ring(), module.shifts().to_vec());
    let list = [
        representatives(ring, &order, module.generators(), control)?,
        relations_in_order(ring, &order, shifts.len(), control)?,
    ];
    let system = System::new(&ring.with_order(&order), shifts, &list.concat());
    Ok(match call.explains {
        true => explain::criterion(&system, module.rank(), &call.control)?.into(),
        false => check_pairs(&system, Criteria::default(), &mut Silent, &call.control)?.into(),
    })
}

fn normal_form(call: &mut Call) -> Outcome<Value> {
    let module = call.module(1)?;
    let (f, basis) =
        (call.element(0, module.rank())?, module.basis(&call.order()?, &call.control)?);
    if call.explains {
        return Ok(explain::normal_form(&f, &basis, &call.control)?.into());
    }
    let remainder = basis.in_ring(&basis.normal_form(&f, &call.control)?, &call.control)?;
    Ok(Value::of_module(&module, remainder))
}

fn lift(call: &mut Call) -> Outcome<Value> {
    let (module, control) = (call.module(1)?, &call.control);
    let f = call.element(0, module.rank())?;
    let coefficients = match (is_by_colon(call)?, call.explains) {
        (_, true) => return Ok(explain::lift(&f, &module, control)?.into()),
        (true, _) => module.lift_with(&f, &module.certificates(control)?, control)?.1,
        _ => module.lift(&[f], control)?.remove(0),
    };
    Ok(Value::list(coefficients.entries(module.generators().len())))
}

fn gb_with_transform(call: &mut Call) -> Outcome<Value> {
    let module = call.module(0)?;
    let basis = module.basis(&call.order()?, &call.control)?;
    let transform = module.transform(&basis, &call.control)?;
    Ok(Value::list([Value::from(basis), transform.into()]))
}

fn unlucky_primes(call: &mut Call) -> Outcome<Value> {
    Ok(Value::list(
        call.module(0)?.unlucky_primes(&call.order()?, &call.control)?.into_iter().map(IBig::from),
    ))
}

fn nondegeneracy(call: &mut Call) -> Outcome<Value> {
    let module = call.module(0)?;
    let order = call.order_or(module.ring().order().clone())?;
    let condition =
        call.control.for_all_parameters(|control| module.nondegeneracy(&order, control))?;
    Ok(Value::scalar(module.ring(), RationalFunction::from(condition).into()))
}
