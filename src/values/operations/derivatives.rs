//! Partial derivatives, by a variable or by a parameter of the field.
//!
//! A *symbol* is the number of a variable, or that of a parameter, counted after the variables.

use super::{coerce, equations, fractions, transport};
use crate::value::{Value, any_setting, any_structure, no_mathematics};
use engine::algebra::text::brief;
use engine::algebra::{Polynomial, RationalFunction, Ring};
use engine::control::{Control, Error, Result, TryVec};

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

/// The derivative by a symbol that [`require_well_defined`] has passed. For a list or an ideal it
/// is the list of the derivatives of the items.
pub fn derivative(value: &Value, symbol: usize, ring: &Ring, control: &Control) -> Result<Value> {
    let of_part = |part: &Value| derivative(part, symbol, ring, control);
    match value {
        Value::RationalFunction(_) => {
            of_function(&fractions::function(value, ring, control)?, symbol, ring, control)
        }
        Value::Surd(_) => {
            let quotient = fractions::quotient(value, ring, control)?;
            fractions::simplified(quotient.derivative(symbol, control)?, control)
        }
        Value::Equation(equation) => {
            let sides = equation.sides.iter().map(of_part).try_vec()?;
            equations::equation(sides, equation.is_comparison, equation.divisors.clone(), control)
        }
        Value::List(_) | Value::Submodule(_) | Value::Basis(_) => {
            Value::try_list(coerce::list_of(value, control, of_part)?)
        }
        Value::Polynomial(..) | Value::Vector(..) | Value::Matrix(_) => {
            let of_entry = |f: &Polynomial| {
                of_polynomial(&coerce::into_ring(f, ring, control)?, symbol, ring, control)
            };
            transport::transported(value, ring, &of_entry, control)
        }
        Value::Number(_) | Value::Irrational(_) => {
            of_part(&coerce::polynomial(value, ring, control)?.into())
        }
        any_setting!() | any_structure!() | no_mathematics!() => {
            Err(coerce::expected(coerce::Wanted::Polynomial, value))
        }
    }
}

/// In a quotient ring, a derivative is well defined only if those of the relations are zero.
pub fn require_well_defined(ring: &Ring, symbols: &[usize], control: &Control) -> Result<()> {
    for relation in ring.relations() {
        for &symbol in symbols {
            let derivative = of_polynomial(relation, symbol, ring, control)?;
            if !matches!(derivative, Value::Polynomial(f, _) if f.is_zero()) {
                return Err(Error::invalid(format!(
                    "a derivative in this quotient ring depends on how an element is written, \
                     since that of the relation {} is not 0",
                    brief(relation)
                ))
                .with_hint("differentiate in the polynomial ring, and move the result with Q(…)"));
            }
        }
    }
    Ok(())
}
