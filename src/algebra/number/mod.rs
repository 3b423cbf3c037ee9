//! Integers, rationals and residues.

pub(crate) mod convolution;
mod crt;
pub(crate) mod cyclic;
pub(crate) mod decimal;
pub(crate) mod digits;
mod fractions;
mod integer;
mod limbs;
mod modulus;
pub(crate) mod primes;
mod product;
mod rational;
mod reconstruction;
mod transform;
pub(crate) mod vectors;

pub(crate) use crt::{Crt, residues};
pub(crate) use dashu_int::{IBig, UBig};
pub(crate) use fractions::{lowest_terms, over_common_denominator};
pub(crate) use integer::{
    as_length, binomial, centered, content_with, dot_product, gcd, gcd_u64, largest_size, lcm,
    magnitude, random_below, subsets,
};
pub(crate) use modulus::Modulus;
pub(crate) use rational::Rational;
pub(crate) use reconstruction::{denominator_of, is_small_residue};
