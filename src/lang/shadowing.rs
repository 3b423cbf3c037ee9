//! Brackets after a name that is both a user's number and a built-in function.
//!
//! As a rule the function is called. But `trace = 3; trace(x + 1)` was a product before there was a
//! function `trace`, so for such names that reading stays.

use super::diagnostic::{Outcome, Span};
use super::eval::Eval;
use super::syntax::{Application, ExprKind};
use crate::value::Value;

/// The functions whose names a released script may use for factors.
const ONCE_FREE: [&str; 28] = [
    "associated_primes",
    "charpoly",
    "decimal",
    "denominator",
    "discriminant",
    "elementary_symmetric",
    "gcd",
    "inverse",
    "is_primary",
    "is_prime",
    "is_radical",
    "lhs",
    "milnor_number",
    "minimal_primes",
    "multiplicity",
    "nondegeneracy",
    "numerator",
    "primary_decomposition",
    "prime_factors",
    "pseudo_divide",
    "rank",
    "resultant",
    "rhs",
    "sqrt",
    "squarefree",
    "sylvester_matrix",
    "tangent_cone",
    "trace",
];

impl Eval<'_> {
    /// The factors of `name(argument)`, if the name is one of those and stands for a factor. A list
    /// is no factor, so it goes to the function.
    pub fn shadowed_call(&mut self, call: &Application, span: Span) -> Outcome<Option<Vec<Value>>> {
        let (ExprKind::Name(name), [(None, argument)]) = (&call.target.kind, &call.arguments[..])
        else {
            return Ok(None);
        };
        let Some(function) = ONCE_FREE.into_iter().find(|own| *own == name.written) else {
            return Ok(None);
        };
        let is_factor = match self.peek(&name.key) {
            Some(Value::Number(_) | Value::Irrational(_)) => true,
            Some(Value::Polynomial(..)) => call.is_spaced || self.is_variable_name(&name.key),
            _ => false,
        };
        if !is_factor {
            return Ok(None);
        }
        let value = self.value(argument)?;
        if matches!(value, Value::List(_)) {
            return Ok(Some(vec![self.apply_builtin(
                function,
                vec![(value, argument.span)],
                span,
            )?]));
        }
        self.control.warn(
            format!("{function}(…) is read as a product, since {function} has a value"),
            format!("write {function}*(…) if that is meant; for the function, give your value another name"),
        );
        self.show_warnings(span)?;
        Ok(Some(vec![self.value(&call.target)?, value]))
    }
}
