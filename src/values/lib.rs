//! What a cell of Staircase can hold, with the operations on it, its writers, and its saved form.
//!
//! This crate is a part of `staircase`, and has no stable API.

pub mod operations;
pub mod render;
pub mod store;
pub mod value;
