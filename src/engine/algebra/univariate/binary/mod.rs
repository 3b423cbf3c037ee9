//! Polynomials in one variable over GF(2), with 64 coefficients to a word.
//!
//! Brent, Gaudry, Thomé and Zimmermann, "Faster multiplication in GF(2)[x]", 2008.

mod bits;
mod division;
mod euclid;
#[cfg(test)]
mod tests;

pub(crate) use bits::Binary;
pub(crate) use division::BinaryDivisor;
