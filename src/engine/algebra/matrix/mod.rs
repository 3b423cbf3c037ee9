//! Matrices of polynomials, their determinants, and Gaussian elimination over a field.

mod arithmetic;
mod degrees;
mod determinant;
mod echelon;
mod entries;
mod interpolation;
mod linear;
mod reduced;

pub(super) use determinant::{LARGEST_EXPANSION, laplace};
pub(crate) use echelon::Echelon;
pub use echelon::Insertion;
pub use entries::Matrix;
pub(super) use interpolation::{INVERSE_STEPS, Interpolation, Pattern};
pub(super) use linear::fraction_free::OPERATION_WORK;
pub(crate) use linear::{characteristic_polynomial, gauss_jordan};
