//! Running a job under the caller's settings.

use super::error::{Error, Outcome, Result};
use super::settings::{Scope, defaults};
use super::worker::on_large_stack;
use engine::control::{self, Claims, Control, Known};
use engine::ideal::Submodule;
use std::cell::RefCell;

/// The thread that does a job.
#[derive(Clone, Copy)]
pub(super) enum Thread {
    /// For plain arithmetic, which needs little stack and often less time than a change of threads.
    Calling,
    Worker,
}

pub(super) fn compute<T: Send + 'static>(
    job: impl FnOnce(&Control) -> Outcome<T> + Send + 'static,
) -> Result<T> {
    compute_on(Thread::Worker, defaults(), job)
}

/// The answer of the engine to a question about the content of a handle.
pub(super) fn ask<A: Clone + Send + 'static, T: Send + 'static>(
    subject: &Known<A>,
    question: impl FnOnce(&A, &Control) -> control::Result<T> + Send + 'static,
) -> Result<Known<T>> {
    let subject = subject.clone();
    compute(move |control| {
        let answer = question(subject.get(control)?, control)?;
        Ok(control.known(answer))
    })
}

/// The answer of the engine to a question about two ideals or submodules.
pub(super) fn ask_of_both<T: Send + 'static>(
    first: &Known<Submodule>,
    second: &Known<Submodule>,
    question: fn(&Submodule, &Submodule, &Control) -> control::Result<T>,
) -> Result<Known<T>> {
    let second = second.clone();
    ask(first, move |first, control| question(first, second.get(control)?, control))
}

/// The settings of the caller are laid over `base`.
pub(super) fn compute_on<T: Send + 'static>(
    thread: Thread,
    base: control::Settings,
    job: impl FnOnce(&Control) -> Outcome<T> + Send + 'static,
) -> Result<T> {
    run(thread, base, Box::new(job))
}

type Job<T> = Box<dyn FnOnce(&Control) -> Outcome<T> + Send>;

/// The job is boxed, so that this is compiled once for each type of result and not for each job.
fn run<T: Send + 'static>(thread: Thread, base: control::Settings, job: Job<T>) -> Result<T> {
    let scope = Scope::current();
    let control = scope.control(base);
    let handle = control.clone();
    let overseen = move || {
        handle.check()?;
        handle.oversee(|| job(&handle))
    };
    let outcome = match thread {
        Thread::Calling => overseen(),
        Thread::Worker => on_large_stack(overseen),
    };
    record(&control.claims());
    outcome.map_err(|mut fault| {
        scope.name_limit(&mut fault);
        Error(fault)
    })
}

thread_local! {
    /// A ledger for each call of [`recording`] that this thread is inside.
    static LEDGERS: RefCell<Vec<Control>> = const { RefCell::new(Vec::new()) };
}

fn record(claims: &Claims) {
    // Only a proof can fail, and these ledgers ask for none.
    _ = LEDGERS.try_with(|all| all.borrow().iter().try_for_each(|ledger| ledger.rely_on(claims)));
}

/// The result of a closure, and all that the computations in it rest on.
pub(super) fn recording<T>(job: impl FnOnce() -> T) -> (T, Claims) {
    /// Closes the ledger, even after a panic.
    struct Open;
    impl Drop for Open {
        fn drop(&mut self) {
            LEDGERS.with_borrow_mut(Vec::pop);
        }
    }
    let ledger = Control::default();
    LEDGERS.with_borrow_mut(|all| all.push(ledger.clone()));
    let _open = Open;
    (job(), ledger.claims())
}
