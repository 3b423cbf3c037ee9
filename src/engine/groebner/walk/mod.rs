//! The Gröbner walk (Collart, Kalkbrener and Mall, "Converting bases with the Gröbner walk", 1997).
//!
//! | file | job |
//! |---|---|
//! | `crossing` | from the reduced basis on one side of a wall to that on the other |
//! | `straight` | the path of a course, which is explained |
//! | `perturbed` | the path by which a basis is computed |

mod crossing;
mod perturbed;
mod straight;
#[cfg(test)]
mod tests;

pub use crossing::Crossing;
pub(super) use crossing::cross;
pub(crate) use perturbed::Walk;
pub(crate) use straight::StraightWalk;
