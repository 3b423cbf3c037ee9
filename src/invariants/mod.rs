//! Rings of invariants of finite matrix groups whose order the characteristic does not divide.

mod degrees;
mod generators;
mod group;
mod hironaka;
mod molien;

pub(crate) use group::Group;
pub(crate) use hironaka::Hironaka;
pub(crate) use molien::Class;
