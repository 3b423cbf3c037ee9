//! Monomials: singly, in order, packed into words, and numbered in a table.

mod monomial;
mod names;
mod order;
mod packing;
mod row;
mod table;

pub(crate) use monomial::{Monomial, exponent_too_large};
pub(crate) use names::{canonical_name, index_stem};
pub(crate) use order::{Order, OrderSpec};
pub(crate) use packing::{Packed, Packing, Stop, Width, by_words};
pub(crate) use row::Row;
pub(crate) use table::{ABSENT, Table};
