//! `diff`, by a variable or by a parameter of the field.

use crate::eval::call::Call;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::text::brief;
use engine::algebra::{Polynomial, RationalFunction, Ring};
use engine::control::{Control, Error, Result};
use values::operations::equations;
use values::operations::{coerce, fractions, symbols, transport};
use values::value::Value;

/// The derivative by a variable, or by the parameter that follows the variables in this count.
fn of_function(
    f: &RationalFunction,
    symbol: usize,
    ring: &Ring,
    control: &Control,
) -> Result<Value> {
    if symbol < ring.arity() {
        return Ok(f.derivative(symbol, control)?.into());
    }
    transport::folded(&f.unfolded(control)?.derivative(symbol, control)?, ring, control)
}

fn of_polynomial(f: &Polynomial, symbol: usize, ring: &Ring, control: &Control) -> Result<Value> {
    if symbol < ring.arity() {
        return Ok(f.derivative(symbol).moved(ring, control)?.into());
    }
    of_function(&f.reordered(&ring.cover()).into(), symbol, ring, control)
}

fn derivative(value: &Value, symbol: usize, ring: &Ring, control: &Control) -> Result<Value> {
    let within = |item: &Value| derivative(item, symbol, ring, control);
    match value {
        Value::RationalFunction(_) => {
            of_function(&fractions::function(value, ring, control)?, symbol, ring, control)
        }
        Value::Surd(_) => fractions::simplified(
            fractions::quotient(value, ring, control)?.derivative(symbol, control)?,
            control,
        ),
        Value::Equation(own) => {
            let sides = own.sides.iter().map(within).collect::<Result<_>>()?;
            equations::equation(sides, own.is_comparison, own.divisors.clone(), control)
        }
        Value::List(_) | Value::Submodule(_) | Value::Basis(_) => {
            Value::try_list(coerce::list_of(value, control, within)?)
        }
        Value::Polynomial(..) | Value::Vector(..) | Value::Matrix(_) => {
            let map = |f: &Polynomial| {
                of_polynomial(&coerce::into_ring(f, ring, control)?, symbol, ring, control)
            };
            transport::transported(value, ring, &map, control)
        }
        _ => within(&coerce::polynomial(value, ring, control)?.into()),
    }
}

pub(super) fn diff(call: &mut Call) -> Outcome<Value> {
    let (ring, control) = (&call.ring()?, &call.control);
    let symbol = call.get(1, |value| symbols::symbol(value, ring, coerce::variable, control))?;
    require_derivatives(ring, &[symbol], control)?;
    call.get(0, |value| derivative(value, symbol, ring, control))
}

/// In a quotient ring, a derivative is well defined only if those of the relations are zero.
pub(super) fn require_derivatives(ring: &Ring, symbols: &[usize], control: &Control) -> Result<()> {
    for (relation, &v) in ring.relations().iter().flat_map(|f| symbols.iter().map(move |v| (f, v)))
    {
        if !matches!(of_polynomial(relation, v, ring, control)?, Value::Polynomial(f, _) if f.is_zero())
        {
            return Err(Error::invalid(format!(
                "a derivative in this quotient ring depends on how an element is written, since that of the relation {} is not 0",
                brief(relation)
            ))
            .with_hint("differentiate in the polynomial ring, and move the result with Q(…)"));
        }
    }
    Ok(())
}
