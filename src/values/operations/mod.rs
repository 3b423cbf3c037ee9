//! Operations on values of any kind: coercion, arithmetic, comparison and indexing.
//!
//! The language and the Rust API both call them, so nothing here knows of source text or a session.

pub mod coerce;
pub mod comparison;
pub mod distinct;
pub mod equations;
pub mod fractions;
pub mod indexing;
pub mod inversion;
pub mod mismatch;
pub mod operators;
pub mod partial_product;
pub mod symbols;
pub mod systems;
pub mod transport;
