//! The fast forms of a finite field. Their elements are bare numbers, and not scalars.
//!
//! | form | field | an element is kept as |
//! |---|---|---|
//! | `Modulus` | GF(p) below 2^63 | its residue |
//! | `Montgomery` | the same, for many single products | its residue times 2^64 |
//! | [`LongModulus`] | any GF(p) | its residue, as a long integer |
//! | [`Tabled`] | a small GF(p^k) | its discrete logarithm |
//!
//! Each form is [`Finite`], and so is the field itself, which serves where no form does.

mod finite;
mod long;
mod montgomery;
mod tabled;

pub(crate) use finite::{Finite, with_fast_form};
pub(crate) use long::LongModulus;
pub(crate) use tabled::Tabled;
