//! Polynomials in one variable, as lists of coefficients from the constant term upwards.
//!
//! A list has no zero at its end, so the zero polynomial is the empty list. Long products come from
//! the ring of coefficients, and long divisions and greatest common divisors are built on those.
//! Over GF(2), all but the shortest lists are packed for each of these operations.

mod binary;
mod division;
mod euclid;
pub mod integral;
mod ring;

pub(crate) use binary::{Binary, BinaryDivisor};
pub(crate) use division::Divisor;
pub(crate) use euclid::Pair;
pub(crate) use ring::{Dense, Univariate};
