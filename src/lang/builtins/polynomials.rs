//! Functions on single polynomials, and on vectors as elements of a module.

use super::Run::{Explained, Values};
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::eval::evaluator::Eval;
use crate::syntax::diagnostic::Outcome;
use crate::syntax::tree::{Expr, ExprKind};
use engine::algebra::number::IBig;
use engine::algebra::{Coefficients, Polynomial, Vector};
use engine::control::{Error, Result, limits};
use engine::groebner::textbook;
use engine::ideal::representatives;
use values::operations::coerce;
use values::render::explain;
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "lt(f, order=, position=)",
        "The leading term of a polynomial or vector.",
        "lt(3x^2 + y)",
        Values(|call| leading(call, true)),
    ),
    builtin(
        "lm(f, order=, position=)",
        "The leading monomial.",
        "lm(3x^2 + y)",
        Values(|call| leading(call, false)),
    ),
    builtin("lc(f, order=, position=)", "The leading coefficient.", "lc(3x^2 + y)", Values(lc)),
    builtin(
        "terms(f, order=, position=)",
        "The terms, descending.",
        "terms((x + y)^2)",
        Values(terms),
    ),
    builtin(
        "multidegree(f, order=, position=)",
        "The exponents of the leading monomial.",
        "multidegree(x^2*z + y)",
        Values(multidegree),
    ),
    builtin(
        "degree(f or M, variable?)",
        "The degree of a polynomial, or its degree in one variable; 0 has degree -1. That of a homogeneous vector from a submodule counts the degrees of the positions. For an ideal, the degree of its variety, which in dimension zero counts the solutions.",
        "degree(ideal(x^2, y^3, z))",
        Values(degree),
    ),
    builtin(
        "is_homogeneous(f or M)",
        "Whether it is homogeneous for the ring's degrees.",
        "is_homogeneous(x^2 + yz)",
        Values(is_homogeneous),
    ),
    builtin(
        "homogenize(f or I, h)",
        "The homogenisation with a variable that does not occur. A new name gives a ring with one more variable, which becomes current.",
        "homogenize(ideal(y - x^2, z - x^3), h)",
        super::Run::Syntax(homogenize),
    ),
    builtin(
        "diff(f, x)",
        "The partial derivative by a variable or a parameter, of a polynomial, rational function, equation, vector or matrix. For a list or an ideal it is the list of those of the items.",
        "diff(x^2/y, y)",
        Values(super::derivatives::diff),
    ),
    builtin(
        "subs(f, variables, values…)",
        "Substitutes values for variables or parameters, all at once, in a polynomial, rational function, equation, list, matrix or ideal. Equations such as `[x = 1, y = 2]` can give both. The value at a solution is exact, and a pole is an error.",
        "subs(x^2 + y, [x, y], [y, 2])",
        Values(super::substitution::subs),
    ),
    builtin(
        "spoly(f, g, order=, position=)",
        "The S-polynomial.",
        "spoly(x^2 - y, xy - 1)",
        Explained(spoly),
    ),
    builtin(
        "divide(f, divisors, order=, position=)",
        "`[quotients, remainder]`. The first divisor that fits is used.",
        "divide(x^2*y + xy^2, [xy - 1, y^2 - 1])",
        Explained(divide),
    ),
    builtin(
        "elementary_symmetric(k, variables?)",
        "The sum of all products of `k` different variables, of the current ring or from a list.",
        "elementary_symmetric(2)",
        Values(elementary_symmetric),
    ),
];

/// The first `count` arguments, and then `others`, in the order that the call asks for.
fn ordered(call: &Call, count: usize, others: Vec<Polynomial>) -> Outcome<Vec<Polynomial>> {
    let mut elements =
        (0..count).map(|i| call.element(i, call.rank(0))).collect::<Outcome<Vec<_>>>()?;
    elements.extend(others);
    Ok(representatives(&call.ring()?, &call.order_of_elements()?, &elements, &call.control)?)
}

fn first_ordered(call: &Call) -> Outcome<Polynomial> {
    Ok(ordered(call, 1, Vec::new())?.remove(0))
}

/// Back in the ring of the arguments.
fn returned(call: &Call, f: &Polynomial) -> Outcome<Polynomial> {
    Ok(f.reordered(&call.ring()?).normalized(&call.control)?)
}

/// [`returned`], as an element of the free module in which the first argument lies.
fn like_first(call: &Call, f: &Polynomial) -> Outcome<Value> {
    let element = returned(call, f)?;
    Ok(match call.value(0).as_vector() {
        Some(vector) => vector.with_element(element).into(),
        None => element.into(),
    })
}

fn leading(call: &mut Call, with_coefficient: bool) -> Outcome<Value> {
    let f = first_ordered(call)?;
    let lead = f.head(1);
    let lead = if with_coefficient { lead } else { lead.monic(&call.control)? };
    Ok(Value::of_term(&call.ring()?, lead, call.value(0).as_vector(), &call.control)?)
}

fn lc(call: &mut Call) -> Outcome<Value> {
    let f = first_ordered(call)?;
    Ok(Value::scalar(&call.ring()?, if f.is_zero() { f.field().zero() } else { f.lc() }))
}

fn terms(call: &mut Call) -> Outcome<Value> {
    let (ring, f) = (call.ring()?, first_ordered(call)?);
    let value = |place: usize| {
        call.control.check()?;
        Value::of_term(&ring, f.select(place..place + 1), call.value(0).as_vector(), &call.control)
    };
    Ok(Value::list(f.places().map(value).collect::<Result<Vec<_>>>()?))
}

fn multidegree(call: &mut Call) -> Outcome<Value> {
    let f = first_ordered(call)?;
    let lead = f
        .monomials()
        .next()
        .ok_or_else(|| Error::invalid("the zero polynomial has no multidegree"))?;
    Ok(Value::list(lead.exponents().iter().map(|&e| u64::from(e))))
}

fn is_element(value: &Value) -> bool {
    matches!(value, Value::Number(_) | Value::Polynomial(..) | Value::Vector(..))
}

fn degree(call: &mut Call) -> Outcome<Value> {
    if call.count() == 1 && !is_element(call.value(0)) {
        return Ok(call.module(0)?.degree(&call.control)?.into());
    }
    if call.count() == 1
        && let Some(degree) = call.value(0).as_vector().and_then(Vector::graded_degree)
    {
        return Ok(IBig::from(degree).into());
    }
    let f = call.element(0, call.rank(0))?;
    let variable = (call.count() > 1)
        .then(|| call.get(1, |value| coerce::variable(value, f.ring(), &call.control)))
        .transpose()?;
    let degree = variable.map_or_else(|| f.degree(), |v| f.exponents_of(v).max().map(u64::from));
    Ok(degree.map_or((-1i64).into(), Value::from))
}

fn is_homogeneous(call: &mut Call) -> Outcome<Value> {
    Ok(if is_element(call.value(0)) {
        call.value(0).as_vector().and_then(Vector::graded_degree).is_some()
            || call.element(0, call.rank(0))?.is_homogeneous()
    } else {
        call.module(0)?.is_homogeneous(&call.control)?
    }
    .into())
}

fn homogenize(eval: &mut Eval, arguments: &[&Expr]) -> Outcome<Value> {
    let (value, control) = (eval.value(arguments[0])?, &eval.control.clone());
    let ring = coerce::ring_among([&value])
        .or(eval.session.peek_ring())
        .cloned()
        .ok_or_else(|| coerce::expected("a polynomial or an ideal", &value))?;
    if ring.is_quotient() {
        return Err(
            Error::invalid("homogenize needs a polynomial ring, not a quotient ring").into()
        );
    }
    let is_own = |key: &str| {
        ring.find(key).is_some()
            || matches!(eval.peek(key), Some(Value::Polynomial(f, _)) if *f.ring() == ring)
    };
    let (target, h) = match &arguments[1].kind {
        ExprKind::Name(name) if !is_own(&name.key) => {
            let wider = ring.extended([(name.written.clone(), 1)])?;
            (
                wider.with_order(
                    &wider.resolve(ring.order().spec()).unwrap_or_else(|_| wider.grevlex()),
                ),
                ring.arity(),
            )
        }
        ExprKind::Name(name) if ring.find(&name.key).is_some() => {
            (ring.clone(), ring.find(&name.key).unwrap_or_default())
        }
        _ => (ring.clone(), coerce::variable(&eval.value(arguments[1])?, &ring, control)?),
    };
    let module = coerce::ideal(&value, &ring, control)?;
    if target.degrees()[h] != 1
        || h < ring.arity() && module.generators().iter().any(|f| f.involves(h))
    {
        return Err(Error::invalid(format!(
            "homogenize needs a variable of degree 1 that does not occur, and {} is not one",
            target.names()[h]
        ))
        .with_hint("give a new name, and the ring gets that variable")
        .into());
    }
    let result = match is_element(&value) {
        true => module.generators()[0].homogenized(&target, h, &ring.grading(&[]))?.into(),
        false => module.homogenized(&target, h, control)?.into(),
    };
    if target != ring {
        eval.session.enter(&target, control)?;
    }
    Ok(result)
}

fn spoly(call: &mut Call) -> Outcome<Value> {
    let (pair, rank) = (ordered(call, 2, Vec::new())?, call.rank(0));
    let (f, g) = (&pair[0], &pair[1]);
    if call.explains {
        return Ok(explain::s_polynomial(f, g, rank, &call.control)?.into());
    }
    like_first(call, &textbook::s_polynomial(f, g, &call.control)?)
}

fn divide(call: &mut Call) -> Outcome<Value> {
    let (rank, ring) = (call.rank(0), call.ring()?);
    let divisors = call.spread(1, |value| coerce::element(value, &ring, rank, &call.control))?;
    let mut divisors = ordered(call, 1, divisors)?;
    let f = divisors.remove(0);
    if call.explains {
        return Ok(explain::division(&f, &divisors, rank, &call.control)?.into());
    }
    let division = engine::algebra::divide(&f, &divisors, &call.control)?;
    let quotients =
        division.quotients.iter().map(|q| returned(call, q)).collect::<Outcome<Vec<_>>>()?;
    Ok(Value::list([Value::list(quotients), like_first(call, &division.remainder)?]))
}

fn elementary_symmetric(call: &mut Call) -> Outcome<Value> {
    let (ring, control) = (call.ring()?, &call.control);
    let k = call.get(0, coerce::count)?;
    if ring.arity() == 0 && call.count() == 1 {
        return Err(Error::invalid("elementary_symmetric needs variables")
            .with_hint("variables come with a ring, as in R = QQ[x, y]")
            .into());
    }
    let variables = if call.count() > 1 { call.polynomials(1)? } else { ring.variables() };
    let count = variables.len();
    if k > count {
        return Ok(ring.zero().into());
    }
    let terms: f64 = (0..k.min(count - k)).map(|i| (count - i) as f64 / (i + 1) as f64).product();
    if terms > limits::TERMS as f64 {
        return Err(limits::expansion_too_large().into());
    }
    // Entry j is that of degree j in the variables so far, as long as degree k still needs it.
    let mut by_degree = vec![ring.zero(); k + 1];
    by_degree[0] = ring.one().normalized(control)?;
    for (i, x) in variables.iter().enumerate() {
        for j in ((k + i + 1).saturating_sub(count).max(1)..=k.min(i + 1)).rev() {
            control.check()?;
            by_degree[j] = by_degree[j].add(&by_degree[j - 1].mul(x, control)?);
        }
    }
    Ok(by_degree.swap_remove(k).into())
}
