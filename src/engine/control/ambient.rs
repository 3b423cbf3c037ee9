//! Stopping inside an operation that has no way to fail.
//!
//! The arithmetic of a field takes no [`Control`] and returns no error, since it is mostly a few
//! instructions. But one sum of rational functions may need a long gcd. Such an operation runs
//! under the handle of the innermost [`Control::oversee`] of its thread, and unwinds to there when
//! it has to stop.
//!
//! Where a panic aborts, as in WebAssembly, nothing can unwind. There the operation runs to its
//! end, and the next check outside it stops the job. Only a value that is too large, or does not
//! fit the memory, ends in a panic.

use super::{Allowance, Control, Error, Result};
use std::any::Any;
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, panic_any, resume_unwind};
use std::rc::Rc;
use std::time::Duration;

/// A browser's session survives a panic. So in a browser, an operation that outlasts the time limit
/// by this much is ended by a panic.
const GRACE: Duration = Duration::from_secs(3);

thread_local! {
    static AMBIENT: RefCell<Rc<Control>> = RefCell::default();
}

impl Control {
    /// Runs a job so that this handle also bounds the calls of [`overseen`] in it.
    pub fn oversee<T, E: From<Error>>(
        &self,
        job: impl FnOnce() -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        let (mut job, mut outcome) = (Some(job), None);
        self.oversee_erased(&mut || outcome = job.take().map(|job| job()))?;
        outcome.expect("a job that did not unwind has an outcome")
    }

    /// The part of [`Self::oversee`] that is compiled once, and not for each job.
    fn oversee_erased(&self, job: &mut dyn FnMut()) -> Result<()> {
        let overseer = if cfg!(panic = "unwind") { self.clone() } else { self.unstoppable() };
        let outer = AMBIENT.replace(Rc::new(overseer));
        let outcome = catch_unwind(AssertUnwindSafe(job));
        AMBIENT.set(outer);
        outcome.map_err(cause_of_stop)
    }

    /// A handle that counts work for this one, and heeds no interrupt or allowance.
    fn unstoppable(&self) -> Self {
        thread_local! {
            static NEVER_INTERRUPTED: Control = Control::default();
        }
        let work = self.allowance.work.clone();
        let deadline = self.deadline.filter(|_| cfg!(target_arch = "wasm32"));
        let deadline = deadline.and_then(|deadline| deadline.checked_add(GRACE));
        Self {
            shared: NEVER_INTERRUPTED.with(|control| control.shared.clone()),
            deadline,
            allowance: Allowance { work, may_overdraw: true, until: None, memory: None },
            ..self.clone()
        }
    }
}

/// The error with which an operation has stopped. Any other panic goes on.
fn cause_of_stop(payload: Box<dyn Any + Send>) -> Error {
    *payload.downcast().unwrap_or_else(|panic| resume_unwind(panic))
}

/// Like [`Control::oversee`] with the handle that already oversees this thread, but at no cost.
#[inline(always)]
pub fn catch_stop<T, E: From<Error>>(
    job: impl FnOnce() -> std::result::Result<T, E>,
) -> std::result::Result<T, E> {
    catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|payload| Err(cause_of_stop(payload).into()))
}

/// The value of an operation. Its error ends the job of the innermost [`Control::oversee`].
pub(crate) fn overseen<T>(operation: impl FnOnce(&Control) -> Result<T>) -> T {
    let control = AMBIENT.with_borrow(Rc::clone);
    operation(&control).unwrap_or_else(|error| {
        if cfg!(panic = "unwind") { resume_unwind(Box::new(error)) } else { panic_any(error) }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Settings;

    #[test]
    fn an_inner_operation_stops_with_its_overseer() {
        let control = Control::new(Settings { threads: 3, ..Settings::default() });
        let work = || overseen(|control| control.spend(10).map(|()| 7));
        assert_eq!(control.try_within_work(9, |_| Ok(work())), Ok(None));
        assert_eq!(control.try_within_work(10, |_| Ok(work())), Ok(Some(7)));
        control.interrupt();
        assert_eq!(control.oversee(|| Ok(work())), Err(Error::Interrupted));
        assert_eq!(control.map(0..9, |_, _| Ok(work())), Err(Error::Interrupted));
        assert_eq!(work(), 7);
    }

    #[test]
    fn without_unwinding_the_next_check_stops_the_job() {
        let control = Control::default();
        let trial = |control: &Control| {
            assert_eq!(control.unstoppable().spend(10), Ok(()));
            control.spend(0)
        };
        assert_eq!(control.try_within_work(9, trial), Ok(None));
        assert_eq!(control.try_within_work(10, trial), Ok(Some(())));
        control.interrupt();
        assert_eq!(control.try_within_work(10, trial), Err(Error::Interrupted));
    }
}
