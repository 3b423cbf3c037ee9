//! The variable in which a resultant, a discriminant or a pseudo-division is taken.
//!
//! Where an argument is called `function`, it is the name by which an error calls the operation.

use super::{coerce, symbols};
use crate::value::Value;
use engine::algebra::text::brief;
use engine::algebra::{Polynomial, Ring};
use engine::control::{Control, Error, Result};

/// The value as the chosen variable, which cannot be a parameter.
pub fn variable(value: &Value, ring: &Ring, function: &str, control: &Control) -> Result<usize> {
    let Some(name) = symbols::parameter(value) else {
        return coerce::variable(value, ring, control);
    };
    Err(Error::invalid(format!("{name} is a parameter, and {function} needs a variable"))
        .with_hint(format!("declare a ring that has {name} between its square brackets")))
}

/// The variable that is meant where none is chosen: the only one that occurs in the one or two
/// operands. For constants it is the first of the ring.
pub fn only_variable(operands: &[&Polynomial], ring: &Ring, function: &str) -> Result<usize> {
    let occurring = Vec::from_iter(operands.iter().flat_map(|f| f.support()));
    let first = occurring.iter().copied().min().unwrap_or(0);
    if ring.arity() > 0 && occurring.iter().all(|&variable| variable == first) {
        return Ok(first);
    }
    let example = ring.names().get(first).map_or("x", String::as_str);
    let given = ["f", "g"][..operands.len()].join(", ");
    Err(Error::invalid(format!("{function} needs to be told the variable"))
        .with_hint(format!("write {function}({given}, {example})")))
}

/// A polynomial has a discriminant only in a variable that occurs in it.
pub fn require_discriminant(f: &Polynomial, x: usize) -> Result<()> {
    if f.involves(x) {
        return Ok(());
    }
    let (f, name) = (brief(f), &f.ring().names()[x]);
    Err(Error::invalid(format!("{f} has no discriminant in {name}, since that does not occur")))
}
