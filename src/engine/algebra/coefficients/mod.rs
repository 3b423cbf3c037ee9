//! The fields of coefficients, with a file for each kind.
//!
//! No code outside this folder knows which kinds there are. It asks a [`Field`] for a capability,
//! such as a word-sized prime or reduction modulo primes, and has a general way for the fields that
//! lack it. Only this folder knows how an element is coded as a word.

mod arithmetic;
#[cfg(test)]
pub(crate) mod axioms;
mod binary_extension;
mod column;
mod construction;
mod delayed;
mod digits;
mod extension;
mod field;
mod forms;
mod large_prime;
mod number_field;
mod numbering;
mod parameters;
mod rationals;
mod scalar;
mod word_extension;
mod word_prime;

pub use arithmetic::Coefficients;
pub(crate) use arithmetic::Integers;
pub use column::Column;
pub use construction::prime_power;
pub(crate) use delayed::Delayed;
pub use field::Extension;
pub use field::Field;
pub(crate) use forms::{Finite, LongModulus, Tabled, with_fast_form};
pub(crate) use numbering::Numbering;
pub use scalar::Scalar;
pub(crate) use scalar::work_for;
