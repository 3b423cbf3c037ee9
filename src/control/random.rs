//! The source of random numbers.

/// A stream of random numbers.
pub(crate) type Random = fastrand::Rng;
