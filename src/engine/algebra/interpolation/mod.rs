//! Evaluation at points, and the way back from the values.

mod enlargement;
mod exponents;
mod newton;
mod nodes;
pub(crate) mod rational;
mod recurrence;

pub(crate) use enlargement::Enlargement;
pub(crate) use exponents::{Exponents, multiply_each};
pub(crate) use newton::NewtonGrid;
pub use nodes::powers;
pub(crate) use nodes::{Nodes, distinct_units, inverses, value_at};
pub(crate) use recurrence::Recurrence;
