//! The only source of random numbers.

/// A stream of random numbers. `Control::random` gives one.
pub type Random = fastrand::Rng;

/// The same numbers in every run, whatever the seed. They suit a choice that shows in the output,
/// and that is checked afterwards, so that no result rests on their being random.
pub(crate) fn fixed_random() -> Random {
    Random::with_seed(0)
}

/// Numbers that differ from run to run.
#[allow(clippy::disallowed_methods)]
pub(super) fn unpredictable() -> Random {
    #[cfg(target_arch = "wasm32")]
    return Random::with_seed(super::host::seed());
    #[cfg(not(target_arch = "wasm32"))]
    Random::new()
}
