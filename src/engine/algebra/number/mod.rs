//! Integers, rationals and residues.

pub(crate) mod convolution;
pub mod cyclic;
pub mod decimal;
pub mod digits;
mod dot;
pub mod elementary;
pub(crate) mod fractions;
pub(crate) mod hull;
mod integer;
pub(super) mod limbs;
mod modulus;
mod montgomery;
pub mod primes;
mod product;
mod rational;
mod transform;
pub(crate) mod vectors;

pub use dashu_int::{IBig, UBig};
pub(crate) use dot::{Products, dot_product};
pub(crate) use fractions::{lowest_terms, over_common_denominator};
pub use integer::{as_length, gcd, largest_size, lcm, magnitude};
pub(crate) use integer::{
    binomial, centered, content_with, divisors, gcd_u64, random_below, subsets,
};
pub use modulus::Modulus;
pub(crate) use montgomery::Montgomery;
pub use rational::Rational;
