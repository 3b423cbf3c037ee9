//! Numbers, fields, monomials, polynomials, matrices, series and factoring.
//!
//! Each folder uses those before it: `number`, `coefficients` with `univariate` and `factor`,
//! `monomials`, `polynomial`, `matrix`.

mod associate;
mod coefficients;
pub(crate) mod euclid;
pub(crate) mod factor;
pub(crate) mod gcd;
pub(crate) mod interpolation;
mod matrix;
pub(crate) mod monomials;
pub(crate) mod number;
mod polynomial;
mod rational_function;
mod rational_maps;
pub(crate) mod resultant;
pub(crate) mod sampling;
mod series;
mod unfolding;
pub(crate) mod univariate;

pub(crate) use coefficients::{
    Coefficients, Column, Extension, Field, Finite, Integers, Logarithms, Numbering, Rationals,
    Scalar, prime_power, work_for,
};
pub(crate) use matrix::{Echelon, Insertion, Matrix, characteristic_polynomial};
pub(crate) use monomials::{Monomial, Order, OrderSpec, Row, canonical_name, index_stem};
pub(crate) use number::{Modulus, Rational, subsets};
pub(crate) use polynomial::{
    DivisionStep, Polynomial, Ring, Span, Sum, Term, Vector, divide, divide_observed, remainder,
    text,
};
pub(crate) use rational_function::RationalFunction;
pub(crate) use series::{Numerator, Series};
pub(crate) use unfolding::Unfolding;
#[cfg(test)]
pub(crate) use {coefficients::axioms, polynomial::testing};
