//! Rings of invariants of finite matrix groups whose order the characteristic does not divide.

mod degrees;
mod generators;
mod group;
mod hironaka;
mod molien;

pub use group::Group;
pub use hironaka::Hironaka;
pub use molien::Class;
