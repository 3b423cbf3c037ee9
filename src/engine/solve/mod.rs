//! The solutions of a system of equations.
//!
//! A [`Problem`] may have poles, square roots and parameters. `solutions` turns it into an ideal in
//! the unknowns alone, and the field of that ideal decides the method:
//!
//! | field | method | result |
//! |---|---|---|
//! | QQ | `rational` | the complex points, as exact algebraic numbers |
//! | finite | `finite` | all points in the field, in any dimension |
//! | a number field, or with parameters | `generic` | the points in the field, and a prime ideal for each other family |
//!
//! Over an infinite field the components of positive dimension are taken out first (`family`), and
//! those methods get the isolated points. Independent blocks of variables, triangular systems and
//! equations that are powers are taken apart before any basis is computed (`structure`).

mod algebraic;
mod ball;
mod complex;
mod decimal;
mod descent;
mod elements;
mod enumeration;
mod evaluation;
mod family;
mod finite;
mod functions;
mod generic;
mod in_field;
mod multiplicities;
mod pascal;
mod pieces;
mod planes;
mod point;
mod problem;
mod rational;
mod real;
mod representation;
mod search;
mod secular;
mod solutions;
mod square_roots;
mod structure;
mod surd;
mod tables;
#[cfg(test)]
mod tests;
mod triangular;
mod unknowns;
mod verify;

pub use algebraic::{Algebraic, Factor, Formula, Irrational, Node, Operation, RealParts, Root};
pub use ball::Ball;
pub use decimal::Approximation;
pub use family::Family;
pub use functions::Functions;
pub use point::{Coordinate, Solution};
pub use problem::Problem;
pub use solutions::{Question, Solutions};
pub use surd::{Surd, SurdFraction, number_field_hint};
pub use verify::Evidence;
