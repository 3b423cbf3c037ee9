//! Evaluation at points and at primes, and the way back from the values.

mod enlargement;
mod nodes;
mod primes;
pub(crate) mod rational;
mod reconstruction;
mod recurrence;

pub(crate) use enlargement::Enlargement;
pub use nodes::powers;
pub(crate) use nodes::{Nodes, distinct_units, inverses, value_at};
pub use primes::Place;
pub(crate) use primes::Prime;
pub(crate) use reconstruction::reconstruct;
pub(crate) use recurrence::Recurrence;
