//! What the generators show before any basis is computed, so that the time does not depend on how
//! a system is written.
//!
//! | file | finds |
//! |---|---|
//! | `multiples` | generators that are multiples of others |
//! | `blocks` | sets of variables that share no generator, and unused variables |
//! | `definitions` | generators that only give a name to a polynomial |
//! | `gradings`, `simplex` | positive weights for which the generators are homogeneous |
//! | `variables` | variables that occur linearly, and a ranking of the others |
//! | `approach` | the gradings and orders that follow from those, for the runs on the way to a basis |
//!
//! Nothing here depends on the field, or changes a result.

mod approach;
mod blocks;
mod definitions;
mod gradings;
mod multiples;
mod simplex;
#[cfg(test)]
mod tests;
mod variables;

pub(super) use approach::Approach;
pub(crate) use blocks::Block;
pub(super) use definitions::is_on_top;
pub(crate) use definitions::{Definitions, MayDefine};
pub(super) use gradings::Grading;
pub(crate) use multiples::without_multiples;
