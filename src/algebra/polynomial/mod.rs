//! Rings of polynomials, their elements, and the elements of free modules over them.

mod accumulator;
mod cancellation;
mod degrees;
mod division;
mod flat;
mod linear;
mod power;
mod product;
mod quotient;
mod ring;
mod span;
mod substitution;
mod sum;
mod terms;
#[cfg(test)]
pub(crate) mod testing;
pub(crate) mod text;
mod vector;

pub(crate) use division::{DivisionStep, divide, divide_observed, remainder};
pub(super) use power::multisets;
pub(crate) use ring::Ring;
pub(crate) use span::Span;
pub(crate) use sum::Sum;
pub(crate) use terms::{Polynomial, Term};
pub(crate) use vector::Vector;
