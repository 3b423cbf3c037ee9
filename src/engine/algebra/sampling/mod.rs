//! Random values that a user asks for, such as the variant of an exercise for one student.
//!
//! A seed has to give the same values on every platform and in every later release. So
//! `docs/language.md` defines each draw, and nothing here may change the draws or their order. The
//! randomised algorithms have a source of their own, in `control`.

mod monomials;
mod polynomials;
mod stream;

pub use polynomials::{Sampler, Shape};
pub use stream::{Seed, Stream};
