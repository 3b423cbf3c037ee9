//! Monomials: singly, in order, packed into words, and numbered in a table.

mod monomial;
mod names;
mod order;
mod packing;
mod row;
mod shifts;
mod table;

pub use monomial::Monomial;
pub(crate) use monomial::exponent_too_large;
pub use names::{canonical_name, index_stem};
pub use order::{Order, OrderSpec};
pub use packing::Width;
pub(crate) use packing::{Packed, by_words};
pub use packing::{Packing, Stop};
pub use row::Row;
pub use shifts::Degree;
pub(crate) use shifts::{origin, position_weights, weight_of};
pub(crate) use table::ABSENT;
pub use table::Table;
