//! What a file holds, and what the language has to supply for it.

use crate::value::{Function, Value};
use engine::algebra::Ring;
use engine::control::{Claims, Control, Error, Known, Result};

pub struct Contents {
    /// The current ring.
    pub ring: Option<Known<Ring>>,
    pub bindings: Vec<Binding>,
}

pub struct Binding {
    /// As it was written.
    pub name: String,
    pub value: Known<Value>,
    /// Whether it is saved only because a function mentions it. It then replaces no other value.
    pub is_auxiliary: bool,
}

/// A function as a file holds it.
pub enum Code {
    Builtin(String),
    Defined {
        /// The text of its definition.
        text: String,
        /// The local values that it can see, and what those rest on.
        captured: Vec<(String, Value)>,
        claims: Claims,
    },
}

/// The way from a function to its code and back, which only the language knows.
pub trait Language {
    fn code(&self, function: &Function) -> Result<Code>;
    /// It runs nothing.
    fn function(&'static self, code: Code, control: &Control) -> Result<Value>;
}

/// Adds to an error the name of the value in which it arose.
pub(super) fn in_value_of(name: &str, error: Error) -> Error {
    let named = |message| format!("{message}, in the value of {name}");
    match error {
        Error::Invalid { message, hint } => Error::Invalid { message: named(message), hint },
        Error::TooLarge(message) => Error::TooLarge(named(message)),
        other => other,
    }
}
