//! Evaluation at points, and the way back from the values.

mod enlargement;
mod nodes;
pub(crate) mod rational;

pub(crate) use enlargement::Enlargement;
pub(crate) use nodes::{Nodes, distinct_units, inverses, powers, value_at};
