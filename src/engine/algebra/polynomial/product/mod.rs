//! The product of two polynomials, by the method that suits their shape.
//!
//! | factors | method |
//! |---|---|
//! | one is a term | add its multiplier to each monomial |
//! | one has a few terms | merge the multiples of the other (`merge`) |
//! | dense, and long | Kronecker's substitution into one product in one variable ([`kronecker`]) |
//! | few enough variables for a code of one word | a heap of blocks, each summed in an array ([`blocks`]) |
//! | any others | a hash table of the monomials ([`hashed`]) |
//!
//! Over QQ and GF(p) the coefficients are multiplied as integers, and reduced once at the end.

mod blocks;
mod hashed;
mod kronecker;
mod multiply;
mod sums;
