//! Fields, monomials, orders, rings, polynomials, vectors, matrices and series.

pub(crate) mod dense;
mod division;
mod echelon;
pub(crate) mod factor;
mod field;
mod matrix;
mod monomial;
pub(crate) mod number;
mod order;
mod polynomial;
mod product;
mod ring;
mod series;
mod substitution;
mod sum;
pub(crate) mod text;
mod vector;

pub(crate) use dense::Coefficients;
pub(crate) use division::{divide, divide_observed, remainder};
pub(crate) use echelon::{Echelon, Insertion, Span};
pub(crate) use field::{Field, NumberField, Scalar};
pub(crate) use matrix::{Matrix, subsets};
pub(crate) use monomial::Monomial;
pub(crate) use number::{Modulus, Rational};
pub(crate) use order::{Order, OrderSpec, Row};
pub(crate) use polynomial::{Polynomial, Term};
pub(crate) use ring::{Ring, canonical_name, index_stem};
pub(crate) use series::{Numerator, Series};
pub(crate) use sum::Sum;
pub(crate) use vector::Vector;
