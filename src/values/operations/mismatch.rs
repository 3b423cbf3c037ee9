//! The errors for a value of the wrong kind.

use crate::value::Value;
use engine::algebra::Polynomial;
use engine::algebra::text::brief;
use engine::control::{Error, Result};
use engine::solve::{SurdFraction, number_field_hint};

pub(crate) const RESIDUE_HINT: &str = "integer(c) gives the residue of c, from 0 to p - 1";
pub(crate) const RELATIONS_HINT: &str =
    "of the relations only = and == make an equation, as in solve([x + y = 1, x = y, z = 0])";

pub fn expected(what: &str, value: &Value) -> Error {
    let error = Error::invalid(format!("expected {what}, but this is {}", value.kind()));
    match value {
        Value::Function(function) => {
            error.with_hint(format!("a function is called with brackets: {}(…)", function.name))
        }
        Value::Bool(_) if matches!(what, "a polynomial" | "an ideal") => error
            .with_hint(format!("{RELATIONS_HINT}; saturate(I, ideal(f)) removes the zeros of f")),
        Value::RationalFunction(f) if matches!(what, "a polynomial" | "an ideal") => {
            let [above, below] = f.displayed_parts();
            not_divisible(&above, &below, &error.to_string()).with_hint(
                "solve and eliminate take rational functions; elsewhere numerator(f) clears the denominator, and divide(f, [g]) gives a quotient and a remainder",
            )
        }
        Value::Surd(own) => misplaced_root(own),
        Value::Polynomial(f, _) if f.as_constant().is_some() && !f.field().is_real() => {
            let error =
                Error::invalid(format!("expected {what}, but this is an element of {}", f.field()));
            let wants_number = matches!(what, "an integer" | "a rational number" | "a real number");
            if wants_number && f.field().is_finite() {
                error.with_hint(RESIDUE_HINT)
            } else {
                error
            }
        }
        _ => error,
    }
}

pub(crate) fn not_divisible(above: &Polynomial, below: &Polynomial, context: &str) -> Error {
    Error::invalid(format!("{context}: {} is not divisible by {}", brief(above), brief(below)))
}

pub(crate) fn misplaced_root(value: &SurdFraction) -> Error {
    let radicand = value.radicand().expect("such a value has a root");
    Error::invalid(format!("sqrt({radicand}) can stand only in what solve and plot are given"))
        .with_hint(number_field_hint(radicand))
}

/// A square root is no result of its own.
pub fn refuse_root(value: &Value) -> Result<()> {
    if let Value::Surd(own) = value { Err(misplaced_root(own)) } else { Ok(()) }
}
