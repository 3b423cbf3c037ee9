//! Functions that take a polynomial as one in a chosen variable.

use super::Run::{Explained, Values};
use super::factors::polynomial_ring;
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::text::brief;
use engine::algebra::{Polynomial, euclid, resultant};
use engine::control::Error;
use std::collections::BTreeSet;
use values::operations::{coerce, symbols};
use values::render::explain;
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "resultant(f, g, x?)",
        "The resultant in the variable `x`: the determinant of Sylvester's matrix. `x` may be left out if no other variable occurs.",
        "resultant(x^2 + y^2 - 1, xy - z, x)",
        Explained(resultant),
    ),
    builtin(
        "sylvester_matrix(f, g, x?)",
        "Sylvester's matrix in `x`. Its first rows hold the coefficients of `f` from the highest down, and the others those of `g`.",
        "sylvester_matrix(x^2 + y^2 - 1, xy - z, x)",
        Values(|call| {
            let ([f, g], x) = operands(call, "sylvester_matrix")?;
            Ok(resultant::sylvester_matrix(&f, &g, x, &call.control)?.into())
        }),
    ),
    builtin(
        "discriminant(f, x?)",
        "The discriminant in `x`, which is $b^2 - 4ac$ for $ax^2 + bx + c$.",
        "discriminant(x^3 + yx + z, x)",
        Explained(discriminant),
    ),
    builtin(
        "coefficients(f or series, x or n?)",
        "The coefficients of a polynomial in the variable `x`, from degree 0 up, or the first `n` coefficients of a series.",
        "coefficients(x^2*y + x^2 - z, x)\ncoefficients(hilbert_series(ideal(xy)), 5)",
        Values(coefficients),
    ),
    builtin(
        "pseudo_divide(f, g, x?)",
        "`[q, r]` with $c^k f = q g + r$, where $r$ has a lower degree in `x` than $g$. Here $c$ is the leading coefficient of $g$ in `x`, \
         and $k = \\max(\\deg f - \\deg g + 1, 0)$.",
        "pseudo_divide(x^2 + y, xy - 1, x)",
        Values(pseudo_divide),
    ),
];

/// The first N arguments, and the variable: the next argument, or else the only one that occurs.
fn operands<const N: usize>(call: &Call, function: &str) -> Outcome<([Polynomial; N], usize)> {
    let ring = polynomial_ring(call, function)?;
    let operands: Vec<_> = (0..N).map(|i| call.polynomial(i)).collect::<Outcome<_>>()?;
    let occurring: BTreeSet<usize> = operands.iter().flat_map(Polynomial::support).collect();
    let first = occurring.first().copied().unwrap_or(0);
    let variable = if call.count() > N {
        call.get(N, |value| match symbols::parameter(value) {
            Some(name) => Err(Error::invalid(format!(
                "{name} is a parameter, and {function} needs a variable"
            ))
            .with_hint(format!("declare a ring that has {name} between its square brackets"))),
            None => coerce::variable(value, &ring, &call.control),
        })?
    } else if occurring.len() < 2 && ring.arity() > 0 {
        first
    } else {
        let error = Error::invalid(format!("{function} needs to be told the variable"));
        let example = ring.names().get(first).map_or("x", String::as_str);
        let given = ["f", "g"][..N].join(", ");
        return Err(error.with_hint(format!("write {function}({given}, {example})")).into());
    };
    Ok((std::array::from_fn(|i| operands[i].clone()), variable))
}

fn resultant(call: &mut Call) -> Outcome<Value> {
    let ([f, g], x) = operands(call, "resultant")?;
    Ok(if call.explains {
        explain::resultant(&f, &g, x, &call.control)?.into()
    } else {
        resultant::resultant(&f, &g, x, &call.control)?.into()
    })
}

fn discriminant(call: &mut Call) -> Outcome<Value> {
    let ([f], x) = operands(call, "discriminant")?;
    if !f.involves(x) {
        let name = &f.ring().names()[x];
        let message =
            format!("{} has no discriminant in {name}, since that does not occur", brief(&f));
        return call.get(0, |_| Err(Error::invalid(message)));
    }
    Ok(if call.explains {
        explain::discriminant(&f, x, &call.control)?.into()
    } else {
        resultant::discriminant(&f, x, &call.control)?.into()
    })
}

fn coefficients(call: &mut Call) -> Outcome<Value> {
    let Value::Series(series) = call.value(0) else {
        let ([f], x) = operands(call, "coefficients")?;
        return Ok(Value::list(f.coefficients_in(x)?));
    };
    if call.count() < 2 {
        return Err(Error::invalid("a series has infinitely many coefficients")
            .with_hint("coefficients(H, 10) gives the first ten")
            .into());
    }
    Ok(Value::list(series.coefficients(call.get(1, coerce::count)?, &call.control)?))
}

fn pseudo_divide(call: &mut Call) -> Outcome<Value> {
    let ([f, g], x) = operands(call, "pseudo_divide")?;
    if g.is_zero() {
        return call.get(1, |_| Err(Error::invalid("division by zero")));
    }
    let division = euclid::pseudo_divide(&f, &g, x, &call.control)?;
    Ok(Value::list([division.quotient, division.remainder]))
}
