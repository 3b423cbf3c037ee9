//! The mathematics of Staircase: fields, polynomials, Gröbner bases, and what is built on them.
//!
//! It is one crate, so that the compiler inlines the arithmetic into the algorithms. It is a part of
//! `staircase`, and has no stable API.

pub mod algebra;
pub mod components;
pub mod control;
pub mod groebner;
pub mod ideal;
pub mod invariants;
pub mod resolution;
pub mod solve;
