//! Matrices of polynomials, their determinants, and Gaussian elimination over a field.

mod determinant;
mod echelon;
mod entries;
mod interpolation;
mod linear;

pub(crate) use echelon::{Echelon, Insertion};
pub(crate) use entries::Matrix;
