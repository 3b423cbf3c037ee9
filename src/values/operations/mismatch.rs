//! The errors for a value of the wrong kind.

use crate::value::Value;
use engine::algebra::Polynomial;
use engine::algebra::text::brief;
use engine::control::{Error, Result};
use engine::solve::{SurdFraction, number_field_hint};

pub(crate) const RESIDUE_HINT: &str = "integer(c) gives the residue of c, from 0 to p - 1";
pub(crate) const ANONYMOUS_HINT: &str = "an arrow makes a function, which is called like (a -> a^2)(3); a substitution is written like subs(f, [x = 1])";
pub(crate) const RELATIONS_HINT: &str =
    "of the relations only = and == make an equation, as in solve([x + y = 1, x = y, z = 0])";

/// What a function or an operator needs. The hint for a value of another kind depends on it.
#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    Polynomial,
    Ideal,
    Integer,
    RationalNumber,
    RealNumber,
    /// Something that has no hints of its own, in words such as "a table".
    Described(&'a str),
}

impl<'a> From<&'a str> for Wanted<'a> {
    fn from(words: &'a str) -> Self {
        Self::Described(words)
    }
}

pub fn expected<'a>(wanted: impl Into<Wanted<'a>>, value: &Value) -> Error {
    wrong_kind(wanted.into(), value)
}

fn wrong_kind(wanted: Wanted, value: &Value) -> Error {
    let what = match wanted {
        Wanted::Polynomial => "a polynomial",
        Wanted::Ideal => "an ideal",
        Wanted::Integer => "an integer",
        Wanted::RationalNumber => "a rational number",
        Wanted::RealNumber => "a real number",
        Wanted::Described(words) => words,
    };
    let wants_polynomials = matches!(wanted, Wanted::Polynomial | Wanted::Ideal);
    let wants_number =
        matches!(wanted, Wanted::Integer | Wanted::RationalNumber | Wanted::RealNumber);
    let error = Error::invalid(format!("expected {what}, but this is {}", value.kind()));
    if matches!(value, Value::Function(function) if function.is_anonymous) {
        error.with_hint(ANONYMOUS_HINT)
    } else if let Value::Function(function) = value {
        error.with_hint(format!("a function is called with brackets: {}(…)", function.name))
    } else if wants_polynomials && let Value::Bool(_) = value {
        error.with_hint(format!("{RELATIONS_HINT}; saturate(I, ideal(f)) removes the zeros of f"))
    } else if wants_polynomials && let Value::RationalFunction(f) = value {
        let [above, below] = f.displayed_parts();
        not_divisible(&above, &below, &error.to_string()).with_hint(
            "solve and eliminate take rational functions; elsewhere numerator(f) clears the denominator, and divide(f, [g]) gives a quotient and a remainder",
        )
    } else if let Value::Surd(surd) = value {
        misplaced_root(surd)
    } else if let Value::Polynomial(f, _) = value
        && f.as_constant().is_some()
        && !f.field().is_real()
    {
        let field = f.field();
        let error = Error::invalid(format!("expected {what}, but this is an element of {field}"));
        if wants_number && field.is_finite() { error.with_hint(RESIDUE_HINT) } else { error }
    } else {
        error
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
    if let Value::Surd(surd) = value { Err(misplaced_root(surd)) } else { Ok(()) }
}
