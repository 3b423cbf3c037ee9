//! Standard bases of an ideal in the local ring at the origin.
//!
//! The *order* of a polynomial is the degree of its lowest form, and its *lead* is the leading
//! monomial of that form. The leads of a standard basis generate those of all elements.
//!
//! | file | job |
//! |---|---|
//! | `methods` | Lazard's method, and its race with the other two |
//! | `mora` | Mora's algorithm, and Buchberger's modulo a power of the maximal ideal |
//! | `rings` | the two ways in which one more variable brings the lead to the front |
//!
//! The ring is a polynomial ring under grevlex, with all degrees 1. No generator is a unit at the origin.

mod methods;
mod mora;
mod rings;
#[cfg(test)]
mod tests;

pub(crate) use methods::{lowest_forms, small_standard_basis};
pub(crate) use rings::lowest_form;
