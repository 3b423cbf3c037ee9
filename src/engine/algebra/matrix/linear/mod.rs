//! Products, echelon forms, rank, trace, determinant, inverse and characteristic polynomial.
//!
//! Constants take Gaussian elimination, over QQ modulo primes. Polynomials take Bareiss's.

mod binary;
pub(super) mod blocks;
mod dixon;
pub(super) mod fraction_free;
pub(super) mod gauss;
mod integers;
pub(super) mod modular;
mod operations;
mod residues;

pub(crate) use gauss::{characteristic_polynomial, gauss_jordan};
