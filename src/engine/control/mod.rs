//! Cancellation, limits, threads, rivals, progress, certainty, warnings, time and chance.
//!
//! Every long loop takes a [`Control`].

mod ambient;
mod capacity;
mod certainty;
#[cfg(not(target_arch = "wasm32"))]
mod cgroup;
pub mod clock;
mod deferred_drop;
mod error;
#[cfg(target_arch = "wasm32")]
pub mod host;
pub mod limits;
mod lists;
pub mod memory;
mod observer;
mod parallel;
mod progress;
mod random;
mod rivals;
mod seeded;
mod warning;

pub use ambient::catch_stop;
pub(crate) use ambient::overseen;
pub(crate) use certainty::Ledger;
pub use certainty::{Claim, Claims, Grounds, Known, State, Statement};
pub use error::{Error, Result};
pub use lists::{Arrange, TryVec};
pub use observer::{Log, Observer, Silent};
pub use parallel::lock;
pub use progress::Progress;
pub use random::Random;
pub(crate) use random::fixed_random;
pub(crate) use rivals::{Race, Rival, Schedule};
pub use warning::Warning;

use clock::Instant;
use seeded::Seeded;
use std::sync::atomic::{AtomicBool, AtomicI64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// The nanoseconds that a seeded run counts for the work between two checks.
const CHECK_NANOSECONDS: usize = 50;
/// The nanoseconds that a seeded run counts for one unit of [`Control::spend`].
const TERM_NANOSECONDS: usize = 30;

/// The most items that are sorted between two checks, so that an interrupt is not kept waiting.
const SORTED_AT_ONCE: usize = 1 << 17;

/// What a user may set for a whole session.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub threads: usize,
    /// The time that one cell or one script may take.
    pub time_limit: Option<Duration>,
    /// The bytes of heap that the whole process may use.
    pub memory_limit: usize,
    /// Whether every result has to be proven.
    pub certify: bool,
    /// With a seed, no outcome depends on chance or on timing, except through the limits above.
    pub seed: Option<u64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            time_limit: None,
            memory_limit: capacity::default_memory_limit(),
            certify: false,
            seed: None,
        }
    }
}

/// The handle through which a computation is interrupted, bounded and watched.
///
/// Clones share the interrupt flag, the progress, the warnings and the ledger.
#[derive(Clone, Debug)]
pub struct Control {
    shared: Arc<Shared>,
    settings: Settings,
    deadline: Option<Instant>,
    allowance: Allowance,
    ledger: Ledger,
    /// The stand-in for chance and the clock. It is present exactly if the settings have a seed.
    seeded: Option<Arc<Seeded>>,
    /// What the task that this handle serves has reported.
    figures: Option<Arc<Mutex<Progress>>>,
}

#[derive(Debug, Default)]
struct Shared {
    interrupted: AtomicBool,
    reports: progress::Reports,
    discarded: deferred_drop::DeferredDrop,
    warnings: warning::Warnings,
}

/// What a trial run may use before it gives up.
#[derive(Clone, Debug, Default)]
struct Allowance {
    work: Option<Arc<AtomicI64>>,
    /// Whether the work is only counted, for an outer handle to give up by.
    may_overdraw: bool,
    /// The reading of [`Control::elapsed`] at which the trial gives up.
    until: Option<Duration>,
    memory: Option<usize>,
}

impl Default for Control {
    /// One thread and no limits.
    fn default() -> Self {
        Self::new(Settings {
            threads: 1,
            time_limit: None,
            memory_limit: usize::MAX,
            certify: false,
            seed: None,
        })
    }
}

impl Control {
    /// The time limit counts from now, and the random numbers start from the seed.
    pub fn new(settings: Settings) -> Self {
        let (shared, allowance, ledger) = Default::default();
        Self { shared, settings, deadline: None, allowance, ledger, seeded: None, figures: None }
            .with_settings(settings)
    }

    /// The same interrupt flag and progress under new settings, which apply as in [`Self::new`].
    pub fn with_settings(&self, settings: Settings) -> Self {
        let deadline = settings.time_limit.and_then(|limit| clock::now().checked_add(limit));
        let seeded = settings.seed.map(|seed| Arc::new(Seeded::new(seed)));
        Self { settings, deadline, seeded, ..self.clone() }
    }

    /// A handle on which every run takes the same course, for a trial that only guides a choice.
    /// Its claims are dropped, and no outer trial makes it give up.
    pub(crate) fn rehearsal(&self) -> Self {
        let settings = Settings { threads: 1, certify: false, seed: Some(0), ..self.settings };
        let (allowance, ledger) = Default::default();
        Self { allowance, ledger, deadline: self.deadline, ..self.with_settings(settings) }
    }

    pub fn settings(&self) -> Settings {
        self.settings
    }

    /// A new stream of random numbers.
    pub fn random(&self) -> Random {
        self.seeded.as_ref().map_or_else(random::unpredictable, |seeded| seeded.random())
    }

    /// A clock to share time by: the real one, or in a seeded run the work counted so far.
    /// Only the difference of two readings has a meaning.
    pub fn elapsed(&self) -> Duration {
        self.seeded.as_ref().map_or_else(clock::uptime, |seeded| seeded.elapsed())
    }

    /// Counts a heavy step towards [`Self::elapsed`] in a seeded run. It spends nothing of the
    /// allowance of [`Self::try_within_work`].
    #[inline]
    pub fn tally(&self, nanoseconds: usize) {
        if let Some(seeded) = &self.seeded {
            seeded.tally(nanoseconds as u64);
        }
    }

    /// Makes every later [`Self::check`] fail, on this handle and on all that came from it.
    pub fn interrupt(&self) {
        self.shared.interrupted.store(true, Relaxed);
    }

    /// Fails when the computation has to stop. It costs a few nanoseconds, or one reading of
    /// the clock under a time limit.
    #[inline]
    pub fn check(&self) -> Result<()> {
        self.reserve(0)
    }

    /// Like [`Self::check`], before an allocation of `bytes` whose size the input decides.
    pub fn reserve(&self, bytes: usize) -> Result<()> {
        #[cfg(target_arch = "wasm32")]
        host::count_check();
        if self.shared.interrupted.load(Relaxed) {
            return Err(Error::Interrupted);
        }
        self.tally(CHECK_NANOSECONDS);
        if self.deadline.is_some_and(|deadline| clock::now() >= deadline) {
            return Err(Error::TimeLimit(self.settings.time_limit.unwrap_or_default()));
        }
        let needed = memory::in_use().saturating_add(bytes);
        if self.allowance.until.is_some_and(|until| self.elapsed() >= until)
            || self.allowance.memory.is_some_and(|most| needed > most)
        {
            return Err(Error::GaveUp);
        }
        if needed > self.settings.memory_limit {
            return Err(Error::MemoryLimit(self.settings.memory_limit));
        }
        Ok(())
    }

    /// Like [`Self::check`], but a trial run is not made to give up.
    pub fn check_limits(&self) -> Result<()> {
        self.check().or_else(|error| if error == Error::GaveUp { Ok(()) } else { Err(error) })
    }

    /// An unstable sort that can be stopped: long lists are halved between two checks.
    pub fn sort<T>(
        &self,
        items: &mut [T],
        compare: impl Fn(&T, &T) -> std::cmp::Ordering,
    ) -> Result<()> {
        let mut parts = vec![items];
        while let Some(part) = parts.pop() {
            self.check()?;
            if part.len() <= SORTED_AT_ONCE {
                part.sort_unstable_by(&compare);
            } else {
                let (low, _, high) = part.select_nth_unstable_by(part.len() / 2, &compare);
                parts.extend([low, high]);
            }
        }
        Ok(())
    }

    /// A stable merge sort, for a comparison that can fail.
    pub fn try_sort<T>(
        &self,
        mut items: Vec<T>,
        compare: &impl Fn(&T, &T) -> Result<std::cmp::Ordering>,
    ) -> Result<Vec<T>> {
        if items.len() < 2 {
            return Ok(items);
        }
        let right = self.try_sort(items.split_off(items.len() / 2), compare)?;
        let mut right = right.into_iter().peekable();
        let mut merged = Vec::new();
        for item in self.try_sort(items, compare)? {
            self.check()?;
            while let Some(other) = right.peek()
                && compare(other, &item)?.is_lt()
            {
                merged.extend(right.next());
            }
            merged.push(item);
        }
        merged.extend(right);
        Ok(merged)
    }

    /// Like [`Self::check`], and counts `work` (about one unit to a word-sized term operation)
    /// against the allowance of [`Self::try_within_work`].
    #[inline]
    pub fn spend(&self, work: usize) -> Result<()> {
        self.tally(work.saturating_mul(TERM_NANOSECONDS));
        let take_from = |left: &AtomicI64| left.fetch_sub(work as i64, Relaxed) < work as i64;
        let is_used_up = self.allowance.work.as_deref().is_some_and(take_from);
        if is_used_up && !self.allowance.may_overdraw { Err(Error::GaveUp) } else { self.check() }
    }

    /// Runs `trial`, or gives `None` once it has spent `work`. The outcome does not depend on the
    /// speed of the machine.
    pub fn try_within_work<T>(
        &self,
        work: u32,
        trial: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let work = Some(Arc::new(AtomicI64::new(work.into())));
        self.attempt(Allowance { work, may_overdraw: false, ..self.allowance.clone() }, trial)
    }

    /// Runs `trial`, or gives `None` after `time` by [`Self::elapsed`], or when the trial has
    /// taken half of the free memory.
    pub fn try_within_time<T>(
        &self,
        time: Duration,
        trial: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let until = self.elapsed() + time;
        let until = Some(self.allowance.until.map_or(until, |outer| outer.min(until)));
        let memory = Some(memory::in_use() / 2 + self.settings.memory_limit / 2);
        self.attempt(Allowance { until, memory, ..self.allowance.clone() }, trial)
    }

    fn attempt<T>(
        &self,
        allowance: Allowance,
        trial: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let control = Self { allowance, ..self.clone() };
        match control.oversee(|| trial(&control)) {
            Err(Error::GaveUp) => self.spend(0).map(|()| None),
            outcome => outcome.map(Some),
        }
    }

    /// Drops a value: at once, or after an interrupt with the last clone of this handle.
    pub fn discard(&self, value: impl Send + 'static) {
        if self.shared.interrupted.load(Relaxed) {
            self.shared.discarded.push(value);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trial_gives_up_without_stopping_its_caller() {
        let control = Control::default();
        let spin = |control: &Control| (0..100).try_for_each(|_| control.spend(10));
        assert_eq!(control.try_within_work(999, spin), Ok(None));
        assert_eq!(control.try_within_work(1000, spin), Ok(Some(())));
        assert_eq!(control.try_within_time(Duration::ZERO, spin), Ok(None));
        control.interrupt();
        assert_eq!(control.try_within_work(1000, spin), Err(Error::Interrupted));
    }

    #[test]
    fn limits_name_themselves() {
        let settings = Settings { memory_limit: 1 << 40, ..Control::default().settings };
        assert_eq!(Control::new(settings).reserve(1 << 41), Err(Error::MemoryLimit(1 << 40)));
        let hurried = Control::new(Settings { time_limit: Some(Duration::ZERO), ..settings });
        assert_eq!(hurried.check(), Err(Error::TimeLimit(Duration::ZERO)));
    }

    fn seeded(seed: u64, threads: usize) -> Control {
        Control::new(Settings { seed: Some(seed), threads, ..Settings::default() })
    }

    #[test]
    fn a_seed_fixes_the_numbers_and_the_work_of_every_job() {
        let run = |control: Control| {
            let draw = |i, control: &Control| control.spend(i).map(|()| control.random().u64(..));
            let mut numbers = [(); 2].map(|()| control.map(0..50, draw).unwrap()).concat();
            numbers.extend([(); 2].map(|()| control.random().u64(..)));
            (numbers, control.elapsed())
        };
        let (numbers, work) = run(seeded(1, 1));
        assert_eq!(run(seeded(1, 3)), (numbers.clone(), work));
        assert!(work > Duration::ZERO);
        let all = [numbers, run(seeded(2, 1)).0].concat();
        assert_eq!(std::collections::BTreeSet::from_iter(&all).len(), all.len());
        assert_ne!(run(Control::default()).0, run(Control::default()).0);
    }

    #[test]
    fn a_seeded_trial_is_timed_by_its_work() {
        let control = seeded(0, 1);
        let second = Duration::from_secs(1);
        let work = |nanoseconds| {
            move |control: &Control| {
                control.map(0..3, |_, control| {
                    control.tally(nanoseconds);
                    control.check()
                })
            }
        };
        assert!(control.try_within_time(second, work(300_000_000)).unwrap().is_some());
        assert!(control.try_within_time(second, work(400_000_000)).unwrap().is_none());
        assert!(control.try_within_work(0, work(400_000_000)).unwrap().is_some());
    }

    #[test]
    fn a_parallel_map_keeps_the_order() {
        let control = Control::new(Settings { threads: 3, ..Settings::default() });
        let squares = control.map(0..100, |i, _| Ok(i * i));
        assert_eq!(squares, Ok((0..100).map(|i| i * i).collect()));
    }
}
