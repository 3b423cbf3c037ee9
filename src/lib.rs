//! Gröbner bases, Hilbert series and FGLM tables.
#![deny(unsafe_code)]
#![allow(dead_code)]

mod control;
