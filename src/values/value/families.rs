//! Patterns for the families of values that most operations treat alike.
//!
//! A `match` over `Value` has no wildcard arm, so that the compiler asks what a new kind of value
//! does there. These patterns keep such a `match` short. A new kind joins a family only after every
//! use of that family has been read.

/// Numbers, polynomials, and quotients of those.
#[macro_export]
macro_rules! any_scalar {
    () => {
        Value::Number(_)
            | Value::Irrational(_)
            | Value::Polynomial(..)
            | Value::RationalFunction(_)
            | Value::Surd(_)
    };
}

/// Fields, rings and monomial orders.
#[macro_export]
macro_rules! any_setting {
    () => {
        Value::Field(_) | Value::Ring(_) | Value::Order(_)
    };
}

/// Results that are neither elements of a ring nor made of them by brackets.
#[macro_export]
macro_rules! any_structure {
    () => {
        Value::Series(_)
            | Value::Map(_)
            | Value::Subalgebra(_)
            | Value::Group(_)
            | Value::Resolution(_)
            | Value::Betti(_)
    };
}

/// What belongs to a program or to a page.
#[macro_export]
macro_rules! no_mathematics {
    () => {
        Value::Nothing
            | Value::Bool(_)
            | Value::Text(_)
            | Value::Markdown(_)
            | Value::Document(_)
            | Value::Function(_)
    };
}
