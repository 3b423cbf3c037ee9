//! What stands in for chance and for the clock in a run with a seed.
//!
//! Random numbers come from a stream that starts at the seed. Time is counted work, in units of
//! roughly a nanosecond. Each of several parallel jobs has a stream and a meter of its own, so
//! what a job sees does not depend on how far the others have come.

use super::random::Random;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

#[derive(Debug)]
pub(super) struct Seeded {
    /// The key of the streams that [`Self::random`] gives.
    draws: Key,
    /// The key of the streams of jobs. Whether work is split into jobs depends on the number of
    /// threads, so a split must not move `draws` on.
    splits: Key,
    meter: AtomicU64,
}

/// A family of streams, and how many of them are taken.
#[derive(Debug)]
struct Key {
    seed: u64,
    taken: AtomicU64,
}

impl Key {
    fn new(seed: u64) -> Self {
        Self { seed, taken: AtomicU64::new(0) }
    }

    fn next_seed(&self) -> u64 {
        member(self.seed, self.taken.fetch_add(1, Relaxed))
    }
}

/// The seed of the stream with this number in a family. Seeds are scrambled, so that no two
/// streams are shifts of each other by a few places.
fn member(family: u64, number: u64) -> u64 {
    Random::with_seed(family.wrapping_add(number)).u64(..)
}

impl Seeded {
    pub fn new(seed: u64) -> Self {
        let mut keys = Random::with_seed(seed);
        let draws = Key::new(keys.u64(..));
        let splits = Key::new(keys.u64(..));
        Self { draws, splits, meter: AtomicU64::new(0) }
    }

    pub fn random(&self) -> Random {
        Random::with_seed(self.draws.next_seed())
    }

    #[inline]
    pub fn tally(&self, nanoseconds: u64) {
        self.meter.fetch_add(nanoseconds, Relaxed);
    }

    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.meter.load(Relaxed))
    }

    /// Prepares for a list of jobs.
    pub fn split(&self) -> Split<'_> {
        Split { whole: self, family: self.splits.next_seed() }
    }
}

/// The source of the streams and meters for a list of jobs.
pub(super) struct Split<'a> {
    whole: &'a Seeded,
    family: u64,
}

impl Split<'_> {
    /// Runs the job of this number with a state of its own, and adds its work to the whole.
    pub fn run<T>(&self, number: usize, job: impl FnOnce(Arc<Seeded>) -> T) -> T {
        let start = self.whole.meter.load(Relaxed);
        let state = Arc::new(Seeded::new(member(self.family, number as u64)));
        state.tally(start);
        let result = job(state.clone());
        self.whole.tally(state.meter.load(Relaxed) - start);
        result
    }
}
