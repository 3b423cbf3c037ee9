//! The sum of two lists, or of two strings.

use crate::value::Value;
use engine::control::{Control, Error, Result, limits};
use std::sync::Arc;

/// Whether the values are two lists or two strings.
pub fn are_joined(a: &Value, b: &Value) -> bool {
    matches!((a, b), (Value::List(_), Value::List(_)) | (Value::Text(_), Value::Text(_)))
}

/// Adds to a value one with which it is joined, in place unless something else holds the first.
/// That stays as it was if this fails.
pub fn join(first: &mut Value, second: &Value, control: &Control) -> Result<()> {
    if let (Value::List(a), Value::List(b)) = (&mut *first, second) {
        control.reserve(2 * (a.items.len() + b.items.len()) * size_of::<Value>())?;
        Arc::make_mut(a).extend(b)?;
    } else if let (Value::Text(a), Value::Text(b)) = (first, second) {
        if a.len() + b.len() > limits::FILE_BYTES {
            return Err(Error::too_large("the string", "1 GiB"));
        }
        control.reserve(2 * (a.len() + b.len()))?;
        Arc::make_mut(a).push_str(b);
    }
    Ok(())
}
