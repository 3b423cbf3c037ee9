//! Limits, threads, proofs and seeds, for the computations that a closure calls.

use super::cancellation::Cancellation;
use super::error::{Error, Fault, Result};
use engine::control::{self, Control, memory};
use std::cell::RefCell;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

/// As many as `settings(threads=)` takes in a cell.
const MOST_THREADS: usize = 1024;

/// How computations run. [`Settings::run`] applies them to all that a closure calls.
///
/// Without settings a computation takes all cores and any time, and may take steps of chance.
///
/// ```
/// use staircase::library::{ErrorKind, Ideal, Order, Session, Settings};
/// use std::time::Duration;
///
/// let mut session = Session::new();
/// let hard: Ideal = session.run("cyclic(10, QQ)")?.try_into()?;
/// let hurried = Settings::new().time_limit(Duration::from_millis(50)).threads(1);
/// let error = hurried.run(|| hard.basis(Order::Grevlex)).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::TimeLimit);
///
/// let easy: Ideal = session.run("cyclic(5, QQ)")?.try_into()?;
/// let patient = Settings::new().time_limit(Duration::from_secs(600)).seed(1);
/// assert_eq!(patient.run(|| easy.degree())?, 70.into());
/// # Ok::<(), staircase::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "settings apply only to what their method `run` is given"]
pub struct Settings {
    threads: Option<usize>,
    time_limit: Option<Duration>,
    memory_limit: Option<usize>,
    certify: bool,
    seed: Option<u64>,
    cancellations: Vec<Cancellation>,
}

impl Settings {
    /// Settings that change nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of threads that share a computation, from 1 to 1024.
    pub fn threads(self, count: usize) -> Self {
        Self { threads: Some(count), ..self }
    }

    /// The time for all of one call of [`Self::run`].
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// The bytes that the heap of the whole process may hold. The limit is checked between the
    /// steps of a computation, so leave room for one vector to double.
    ///
    /// It needs the [`CountingAllocator`](crate::library::CountingAllocator). Without that,
    /// [`Self::run`] refuses to start:
    ///
    /// ```
    /// let error = staircase::library::Settings::new().memory_limit(1 << 30).run(|| Ok(())).unwrap_err();
    /// assert_eq!(error.message(), "a memory limit needs the counting allocator");
    /// ```
    pub fn memory_limit(self, bytes: usize) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// Whether to prove every result, and all that it rests on. See [`Certainty`](super::Certainty).
    pub fn certify(self, certify: bool) -> Self {
        Self { certify, ..self }
    }

    /// Fixes the random choices. Each computation starts from the seed again.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// Lets this switch stop the computations, as well as any that was given before.
    pub fn cancellation(mut self, switch: &Cancellation) -> Self {
        self.cancellations.push(switch.clone());
        self
    }

    /// Calls the closure. The settings hold for the computations that it calls on this thread, and
    /// not for those of threads that it starts.
    ///
    /// Inside another `run`, the outer limits, switches and demand for proofs still hold.
    pub fn run<T>(&self, job: impl FnOnce() -> Result<T>) -> Result<T> {
        if self.threads.is_some_and(|count| !(1..=MOST_THREADS).contains(&count)) {
            let message = format!("the number of threads is from 1 to {MOST_THREADS}");
            return Err(Error::invalid(message));
        }
        if self.memory_limit.is_some() {
            require_counting().map_err(Error::new)?;
        }
        let _restored = Outer(CURRENT.replace(Scope::current().narrowed(self)));
        job()
    }
}

/// The error for a memory limit that could not be kept.
pub(super) fn require_counting() -> control::Result<()> {
    // The allocator counts a block of this size at once.
    let _block = std::hint::black_box(Vec::<u8>::with_capacity(4 << 20));
    if memory::in_use() > 0 {
        return Ok(());
    }
    Err(control::Error::invalid("a memory limit needs the counting allocator")
        .with_hint("declare staircase::library::CountingAllocator as the #[global_allocator]"))
}

/// What holds where nothing is set.
pub(super) fn defaults() -> control::Settings {
    static DEFAULTS: LazyLock<control::Settings> = LazyLock::new(control::Settings::default);
    *DEFAULTS
}

/// A reading of the engine's clock.
fn now() -> Duration {
    Control::default().elapsed()
}

fn tighter<T: Ord>(a: Option<T>, b: Option<T>) -> Option<T> {
    a.into_iter().chain(b).min()
}

/// The settings of all calls of [`Settings::run`] that a thread is inside.
#[derive(Clone, Default)]
pub(super) struct Scope {
    settings: Settings,
    /// The reading of the clock at which the time is up, and the limit that this comes from.
    deadline: Option<(Duration, Duration)>,
}

thread_local! {
    static CURRENT: RefCell<Scope> = RefCell::default();
}

/// Brings the outer scope back, even after a panic.
struct Outer(Scope);

impl Drop for Outer {
    fn drop(&mut self) {
        CURRENT.set(std::mem::take(&mut self.0));
    }
}

impl Scope {
    /// A thread that is ending has no settings.
    pub fn current() -> Self {
        CURRENT.try_with(|scope| scope.borrow().clone()).unwrap_or_default()
    }

    fn narrowed(self, inner: &Settings) -> Self {
        let outer = self.settings;
        let deadline = inner.time_limit.map(|limit| (now().saturating_add(limit), limit));
        let settings = Settings {
            threads: inner.threads.or(outer.threads),
            time_limit: None,
            memory_limit: tighter(inner.memory_limit, outer.memory_limit),
            certify: inner.certify || outer.certify,
            seed: inner.seed.or(outer.seed),
            cancellations: [outer.cancellations, inner.cancellations.clone()].concat(),
        };
        Self { settings, deadline: tighter(deadline, self.deadline) }
    }

    /// The handle for one computation. `base` holds the defaults, or what the cells of a session set.
    pub fn control(&self, base: control::Settings) -> Arc<Control> {
        let asked = &self.settings;
        let time_left = self.deadline.map(|(end, _)| end.saturating_sub(now()));
        let chosen_memory =
            Some(base.memory_limit).filter(|&bytes| bytes != defaults().memory_limit);
        let control = Arc::new(Control::new(control::Settings {
            threads: asked.threads.unwrap_or(base.threads),
            time_limit: tighter(time_left, base.time_limit),
            memory_limit: tighter(asked.memory_limit, chosen_memory).unwrap_or(base.memory_limit),
            certify: asked.certify || base.certify,
            seed: asked.seed.or(base.seed),
        }));
        for switch in &asked.cancellations {
            switch.watch(&control);
        }
        control
    }

    /// Words the fault as the caller set the limit, if it is one of this scope that was reached.
    pub fn name_limit(&self, fault: &mut Fault) {
        match (&mut fault.cause, self.deadline) {
            (control::Error::TimeLimit(named), Some((end, limit))) if now() >= end => {
                *named = limit;
                fault.api_hint = Some("raise it with Settings::time_limit");
            }
            (control::Error::MemoryLimit(bytes), _)
                if self.settings.memory_limit == Some(*bytes) =>
            {
                fault.api_hint = Some("raise it with Settings::memory_limit");
            }
            _ => {}
        }
    }
}
