//! Operations on values of any kind: coercion, arithmetic, comparison and indexing.
//!
//! The language and the Rust API both call them, so nothing here knows of source text or a session.

pub mod coerce;
pub mod comparison;
pub mod components;
mod constants;
pub mod decimals;
pub mod derivatives;
pub mod distinct;
pub mod equations;
pub mod factors;
pub mod fractions;
pub mod indexing;
pub mod inversion;
pub mod joining;
pub mod mismatch;
mod notation;
mod operand;
pub mod operators;
pub mod partial_product;
pub mod points;
pub mod resultants;
pub mod substitution;
pub mod symbols;
pub mod systems;
pub mod transport;
pub mod words;

pub use notation::{Operator, Relation, Sign};
