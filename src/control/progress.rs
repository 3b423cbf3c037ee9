//! What a long computation says about itself while it runs.

/// The state of the running computation. A front end polls it and shows the fields that are set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Progress {
    /// The algorithm at work, such as "F4".
    pub task: &'static str,
    pub degree: Option<u64>,
    pub pairs_left: Option<usize>,
    /// Rows and columns.
    pub matrix: Option<(usize, usize)>,
    pub primes: Option<usize>,
}
