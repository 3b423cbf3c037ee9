//! Gröbner bases, Hilbert series and FGLM tables.
#![deny(unsafe_code)]
#![allow(dead_code)]

mod algebra;
mod control;
mod groebner;
mod ideal;
mod invariants;
mod lang;
mod render;
mod resolution;
mod solve;
