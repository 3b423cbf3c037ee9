//! Sharing independent jobs among the threads that the settings allow.

use super::capacity::{HELPER_STACK_BYTES, room_for};
use super::seeded::Split;
use super::{Control, Result, Settings, clock, memory};
use rayon_core::{ThreadPool, ThreadPoolBuilder, Yield};
use std::cell::Cell;
use std::cmp::Ordering;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// A lock that a panic under it does not spoil.
pub fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// At least this many threads to work beside the caller's, unless the system refuses them or
/// a `ulimit` has no room for their stacks. They last, because a new thread often waits on its
/// parent's core for longer than a job takes.
fn helpers(count: usize) -> Option<Arc<ThreadPool>> {
    static POOL: Mutex<Option<Arc<ThreadPool>>> = Mutex::new(None);
    static ROOM: LazyLock<Option<usize>> = LazyLock::new(|| room_for(HELPER_STACK_BYTES));
    let count = ROOM.map_or(count, |room| count.min(room));
    let mut pool = lock(&POOL);
    if pool.as_ref().map_or(0, |pool| pool.current_num_threads()) < count
        && let Ok(larger) =
            ThreadPoolBuilder::new().num_threads(count).stack_size(HELPER_STACK_BYTES).build()
    {
        *pool = Some(Arc::new(larger));
    }
    pool.clone()
}

/// How long a thread stays awake for another, or for the next job. Waking a core can take
/// milliseconds on a virtual machine, and a job does not end before its helpers have looked in.
const LINGER: Duration = Duration::from_millis(20);

/// A shorter list is not worth waking a thread to sort it.
const SORTED_ALONE: usize = 4096;

thread_local! {
    static IS_HELPING: Cell<bool> = const { Cell::new(false) };
}

fn linger(is_over: &dyn Fn() -> bool) {
    let until = clock::now() + LINGER;
    while !is_over() && clock::now() < until {
        std::thread::yield_now();
    }
}

/// Does a helper's share, and then looks out for the next, unless an outer job waits for this thread.
fn help(work: impl Fn()) {
    let was_helping = IS_HELPING.replace(true);
    work();
    IS_HELPING.set(was_helping);
    rayon_core::spawn(|| {
        linger(&|| IS_HELPING.get() || rayon_core::yield_now() == Some(Yield::Executed));
    });
}

/// A job with its item. Jobs are passed as trait objects, so that the code which shares them out
/// is compiled once, and not for each of a hundred callers.
type Job<'a> = &'a mut dyn FnMut(&Control) -> Result<()>;

/// Runs a job, which comes with its number in the list.
type Runner<'a> = &'a dyn Fn(usize, Job) -> Result<()>;

/// Gives the next job to a runner and returns the outcome, or `None` when no job is left.
type Queue<'a> = &'a (dyn Fn(Runner) -> Option<Result<()>> + Sync);

fn run_all(queue: Queue, runner: Runner) -> Result<()> {
    std::iter::from_fn(|| queue(runner)).collect()
}

impl Control {
    pub fn threads(&self) -> usize {
        if cfg!(target_arch = "wasm32") { 1 } else { self.settings.threads.max(1) }
    }

    /// The same handle, confined to the calling thread.
    pub fn single_threaded(&self) -> Self {
        self.with_threads(1)
    }

    /// The handle for work whose outcome depends on the timing of its threads. A seeded run
    /// does such work in one thread.
    pub fn repeatable(&self) -> Self {
        if self.seeded.is_some() { self.single_threaded() } else { self.clone() }
    }

    fn split(&self) -> Option<Split<'_>> {
        self.seeded.as_ref().map(|seeded| seeded.split())
    }

    /// Runs one job of a list. In a seeded run the job gets its own random numbers and meter.
    fn run_job(&self, split: &Option<Split>, number: usize, job: Job) -> Result<()> {
        let Some(split) = split else { return job(self) };
        split.run(number, |seeded| job(&Self { seeded: Some(seeded), ..self.clone() }))
    }

    fn with_threads(&self, threads: usize) -> Self {
        Self { settings: Settings { threads, ..self.settings }, ..self.clone() }
    }

    /// Applies `job` to every item and returns the results in order, or the first error.
    ///
    /// Waking a thread costs tens of microseconds: call [`Self::single_threaded`] first when
    /// all the jobs together take no longer than that.
    pub fn map<I: Send, T: Send>(
        &self,
        items: impl IntoIterator<Item = I, IntoIter: ExactSizeIterator + Send>,
        job: impl Fn(I, &Self) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let items = items.into_iter();
        self.collect(items.len().saturating_sub(1), &mut || Ok(()), items, &job)
    }

    /// [`Self::sort`], with a part of a long list for each thread.
    pub fn sort_shared<T: Send>(
        &self,
        items: &mut [T],
        compare: impl Fn(&T, &T) -> Ordering + Sync,
    ) -> Result<()> {
        let mut parts = vec![items];
        while parts.len() < self.repeatable().threads() && parts[0].len() > SORTED_ALONE {
            self.check()?;
            let longest = parts.remove(0);
            let (low, _, high) = longest.select_nth_unstable_by(longest.len() / 2, &compare);
            parts.extend([low, high]);
        }
        self.map(parts, |part, control| control.sort(part, &compare)).map(drop)
    }

    /// Like [`Self::map`], but the calling thread does `first` before it joins in.
    pub fn map_beside<I: Send, T: Send>(
        &self,
        first: impl FnOnce() -> Result<()>,
        items: impl IntoIterator<Item = I, IntoIter: ExactSizeIterator + Send>,
        job: impl Fn(I, &Self) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let (items, mut first) = (items.into_iter(), Some(first));
        self.collect(items.len(), &mut || first.take().map_or(Ok(()), |first| first()), items, &job)
    }

    /// The results of the jobs, in the order of the items.
    fn collect<I: Send, T: Send>(
        &self,
        most_helpers: usize,
        first: &mut dyn FnMut() -> Result<()>,
        items: impl ExactSizeIterator<Item = I> + Send,
        job: &(dyn Fn(I, &Self) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        let mut results = Vec::new();
        results.resize_with(items.len(), || None);
        let (items, slots) = (Mutex::new(items.enumerate()), Mutex::new(&mut results));
        self.share(most_helpers, first, &|runner| {
            let (number, item) = lock(&items).next()?;
            let mut item = Some(item);
            Some(runner(number, &mut |control| {
                let result = job(item.take().expect("a job runs once"), control)?;
                lock(&slots)[number] = Some(result);
                Ok(())
            }))
        })?;
        Ok(results.into_iter().map(|result| result.expect("every job has run")).collect())
    }

    fn share(
        &self,
        most_helpers: usize,
        first: &mut dyn FnMut() -> Result<()>,
        queue: Queue,
    ) -> Result<()> {
        let (count, split) = (most_helpers.min(self.threads() - 1), self.split());
        if count == 0 {
            first()?;
            let runner: Runner = &|number, job| self.run_job(&split, number, job);
            return self.oversee(|| run_all(queue, runner));
        }
        // With fewer jobs than threads, each job may share its work further.
        let control = self.with_threads(self.threads() / (count + 1));
        let outcomes = Mutex::new(Vec::new());
        let work = || {
            let outcome = run_all(queue, &|number, job| {
                control.run_job(&split, number, &mut |control| control.oversee(|| job(control)))
            });
            lock(&outcomes).push(outcome);
            memory::report();
        };
        let mut own_share = || first().map(|()| work());
        match helpers(self.threads() - 1) {
            Some(pool) => pool.in_place_scope(|scope| {
                (0..count).for_each(|_| scope.spawn(|_| help(work)));
                // A helper that waits has to take the jobs that nobody else has.
                own_share().map(|()| linger(&|| IS_HELPING.get() || lock(&outcomes).len() > count))
            }),
            None => own_share(),
        }?;
        std::mem::take(&mut *lock(&outcomes)).into_iter().collect()
    }
}
