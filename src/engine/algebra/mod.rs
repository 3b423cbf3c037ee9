//! Numbers, fields, monomials, polynomials, matrices, series and factoring.
//!
//! Each folder uses those before it: `number`, `coefficients` with `univariate` and `factor`,
//! `monomials`, `polynomial`, `matrix`.

mod associate;
mod coefficients;
pub mod congruences;
pub mod euclid;
pub mod factor;
pub mod gcd;
pub(crate) mod interpolation;
mod matrix;
pub(crate) mod modular;
pub mod monomials;
pub mod number;
mod polynomial;
mod rational_function;
mod rational_maps;
pub mod resultant;
pub mod sampling;
mod series;
mod unfolding;
pub mod univariate;

pub use coefficients::{Coefficients, Column, Extension, Field, Scalar, prime_power};
pub(crate) use coefficients::{Delayed, Integers, work_for};
pub(crate) use coefficients::{Finite, LongModulus, Numbering, Tabled, with_fast_form};
pub use matrix::Insertion;
pub use matrix::Matrix;
pub(crate) use matrix::{Echelon, characteristic_polynomial};
pub use monomials::{Monomial, Order, OrderSpec, Row, canonical_name, index_stem};
pub(crate) use number::subsets;
pub use number::{Modulus, Rational};
pub use polynomial::{
    DivisionStep, Polynomial, Ring, Sum, Term, Vector, divide, divide_observed, text,
};
pub(crate) use polynomial::{Span, low_degree_for, remainder, truncated_remainder, with_squaring};
pub use rational_function::RationalFunction;
pub use series::{Numerator, Series};
pub use unfolding::Unfolding;
#[cfg(test)]
pub(crate) use {coefficients::axioms, polynomial::testing};
