//! The options of a run of F4.

#[derive(Clone, Copy, Default)]
pub(crate) struct Mode {
    /// Reduce every row, and screen none by random forms.
    pub certain: bool,
    /// Keep a [`super::Trace`], by which the run can be repeated at other primes.
    pub record: bool,
    /// Build every matrix, as the textbook does, even where a count shows that it gives nothing.
    pub exhaustive: bool,
}

impl Mode {
    pub const CERTAIN: Self = Self { certain: true, record: false, exhaustive: false };
}
