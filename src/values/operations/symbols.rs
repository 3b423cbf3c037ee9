//! Parameters where a function wants a variable.

use crate::value::Value;
use engine::algebra::Ring;
use engine::control::{Control, Result};

/// The name of the parameter that the value is.
pub fn parameter(value: &Value) -> Option<&str> {
    let Value::Polynomial(f, _) = value else { return None };
    let v = f.as_constant()?.as_function()?.as_polynomial()?.as_variable()?;
    Some(&f.field().parameters()?.names()[v])
}

/// What `variable` makes of the value, or else its place among the parameters, which are counted
/// after the variables.
pub fn symbol(
    value: &Value,
    ring: &Ring,
    variable: fn(&Value, &Ring, &Control) -> Result<usize>,
    control: &Control,
) -> Result<usize> {
    match parameter(value).and_then(|name| ring.field().parameters()?.find(name)) {
        Some(place) => Ok(ring.arity() + place),
        None => variable(value, ring, control),
    }
}
