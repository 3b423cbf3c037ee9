//! Rank, trace, determinant, inverse and characteristic polynomial.
//!
//! Constants take Gaussian elimination, over QQ modulo primes. Polynomials take Bareiss's.

pub(super) mod fraction_free;
pub(super) mod gauss;
mod modular;
mod operations;

pub(crate) use gauss::{characteristic_polynomial, gauss_jordan};
