//! The fields of coefficients, with a file for each kind.
//!
//! No code outside this folder knows which kinds there are. It asks a [`Field`] for a capability,
//! such as a word-sized prime or reduction modulo primes, and has a general way for the fields that
//! lack it.

mod arithmetic;
#[cfg(test)]
pub(crate) mod axioms;
mod binary_extension;
mod column;
mod construction;
mod digits;
mod extension;
mod field;
mod large_prime;
mod logarithms;
mod number_field;
mod numbering;
mod parameters;
mod rationals;
mod scalar;
mod word_extension;
mod word_prime;

pub(crate) use arithmetic::{Coefficients, Finite, Integers, Rationals};
pub(crate) use column::Column;
pub(crate) use construction::prime_power;
pub(crate) use field::{Extension, Field};
pub(crate) use logarithms::Logarithms;
pub(crate) use numbering::Numbering;
pub(crate) use scalar::{Scalar, work_for};
