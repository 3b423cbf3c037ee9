//! A thread with a stack that is large enough for the deepest input.
//!
//! Each calling thread has its own, which ends with it. A thread for each job would cost more time,
//! and the counting allocator would lose the few bytes that each has not reported when it ends.

use lang::STACK_BYTES;
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{Sender, channel, sync_channel};

type Job = Box<dyn FnOnce() + Send>;

thread_local! {
    static WORKER: Option<Sender<Job>> = start();
}

fn start() -> Option<Sender<Job>> {
    let (sender, jobs) = channel::<Job>();
    let thread = std::thread::Builder::new().name("staircase".into()).stack_size(STACK_BYTES);
    thread.spawn(move || jobs.into_iter().for_each(|job| job())).ok().map(|_| sender)
}

/// Waits for a job on the large stack. Where no thread can be started, the calling one does the job.
pub(super) fn on_large_stack<T: Send + 'static>(job: impl FnOnce() -> T + Send + 'static) -> T {
    *wait_for(Box::new(|| Box::new(job()))).downcast().expect("the result keeps its type")
}

/// The type of the result is erased, since a channel is dear to compile for each.
fn wait_for(job: Box<dyn FnOnce() -> Box<dyn Any + Send> + Send>) -> Box<dyn Any + Send> {
    let Some(worker) = WORKER.try_with(Clone::clone).ok().flatten() else { return job() };
    let (reply, answer) = sync_channel(1);
    let answered = move || _ = reply.send(catch_unwind(AssertUnwindSafe(job)));
    worker.send(Box::new(answered)).expect("the worker lasts as long as its sender");
    let outcome = answer.recv().expect("the worker answers every job");
    outcome.unwrap_or_else(|panic| resume_unwind(panic))
}
