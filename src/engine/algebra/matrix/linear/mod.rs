//! Rank, trace, inverse and characteristic polynomial.
//!
//! Constants take Gaussian elimination, over QQ modulo primes. Polynomials take Bareiss's.

mod fraction_free;
mod gauss;
mod modular;
mod operations;

pub(crate) use gauss::characteristic_polynomial;
