//! Integers, rationals and residues.

pub(crate) mod convolution;
mod crt;
pub mod cyclic;
pub mod decimal;
pub mod digits;
pub mod elementary;
mod fractions;
mod integer;
mod limbs;
mod modulus;
pub mod primes;
mod product;
mod rational;
mod reconstruction;
mod transform;
pub(crate) mod vectors;

pub(crate) use crt::{Crt, residues};
pub use dashu_int::{IBig, UBig};
pub(crate) use fractions::{lowest_terms, over_common_denominator};
pub use integer::{as_length, gcd, largest_size, lcm, magnitude};
pub(crate) use integer::{
    binomial, centered, content_with, dot_product, gcd_u64, random_below, subsets,
};
pub use modulus::Modulus;
pub use rational::Rational;
pub(crate) use reconstruction::{denominator_of, is_small_residue};
