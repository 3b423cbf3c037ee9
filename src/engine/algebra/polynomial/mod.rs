//! Rings of polynomials, their elements, and the elements of free modules over them.

mod accumulator;
mod cancellation;
mod degrees;
mod division;
mod flat;
mod linear;
mod linear_sum;
mod merge;
mod power;
mod product;
mod quotient;
mod ring;
mod span;
mod squaring;
mod substitution;
mod sum;
mod terms;
#[cfg(test)]
pub(crate) mod testing;
pub mod text;
mod vector;

pub use division::{DivisionStep, divide, divide_observed};
pub(crate) use division::{remainder, truncated_remainder};
pub(super) use power::multisets;
pub use ring::Ring;
pub(crate) use span::Span;
pub(crate) use squaring::{low_degree_for, with_squaring};
pub use sum::Sum;
pub use terms::{Polynomial, Term};
pub use vector::Vector;
