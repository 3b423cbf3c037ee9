//! Sharing independent jobs among the threads that the settings allow.

use super::{Control, Result, Settings, memory};
use std::sync::{Mutex, PoisonError};

impl Control {
    pub fn threads(&self) -> usize {
        self.settings.threads.max(1)
    }

    /// The same handle, confined to the calling thread.
    pub fn single_threaded(&self) -> Self {
        Self { settings: Settings { threads: 1, ..self.settings }, ..self.clone() }
    }

    /// Drops a value. After an interrupt another thread does, since millions of terms take longer
    /// to free than the user should wait.
    pub fn discard(&self, value: impl Send + 'static) {
        if self.shared.interrupted.load(std::sync::atomic::Ordering::Relaxed) {
            _ = std::thread::Builder::new().spawn(move || {
                drop(value);
                memory::report();
            });
        }
    }

    /// Applies `job` to every item and returns the results in order, or the first error.
    ///
    /// Starting a thread costs tens of microseconds: call [`Self::single_threaded`] first when
    /// all the jobs together take no longer than that.
    pub fn map<I: Send, T: Send>(
        &self,
        items: impl IntoIterator<Item = I, IntoIter: ExactSizeIterator + Send>,
        job: impl Fn(I, &Self) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let items = items.into_iter();
        let workers = self.threads().min(items.len());
        if workers <= 1 {
            return items.map(|item| job(item, self)).collect();
        }
        let control = self.single_threaded();
        let queue = Mutex::new(items.enumerate());
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work = || {
            let jobs = std::iter::from_fn(next);
            let done = jobs.map(|(i, item)| Ok((i, job(item, &control)?))).collect();
            memory::report();
            done
        };
        let shares: Vec<Result<Vec<(usize, T)>>> = std::thread::scope(|scope| {
            // Where the system refuses a thread, the others take its share.
            let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, work).ok();
            let others: Vec<_> = (1..workers).filter_map(spawn).collect();
            let own = work();
            let joined = others.into_iter().map(|other| other.join());
            let joined = joined.map(|end| end.unwrap_or_else(|p| std::panic::resume_unwind(p)));
            joined.chain([own]).collect()
        });
        let mut done = Vec::new();
        for share in shares {
            done.extend(share?);
        }
        done.sort_unstable_by_key(|(i, _)| *i);
        Ok(done.into_iter().map(|(_, result)| result).collect())
    }
}
