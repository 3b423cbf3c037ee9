//! What a long computation says about itself while it runs.
//!
//! An algorithm reports through a handle from [`Control::task`]. The figures live as long as that
//! handle does, so those of work that has ended or failed are never shown.

use super::{Control, lock};
use std::sync::{Arc, Mutex, Weak};

/// The state of the running computation. A front end polls it and shows the fields that are set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// The algorithm at work, such as "F4".
    pub task: &'static str,
    pub degree: Option<u64>,
    pub pairs_left: Option<usize>,
    /// The numbers of rows and of columns.
    pub matrix: Option<(usize, usize)>,
    pub primes: Option<usize>,
}

/// What the handles of one computation have reported.
#[derive(Debug, Default)]
pub(super) struct Reports {
    /// What was reported outside any task.
    outermost: Mutex<Progress>,
    /// The figures of each task, in the order in which the tasks began.
    tasks: Mutex<Vec<Weak<Mutex<Progress>>>>,
}

impl Control {
    /// The handle for a piece of work, which is shown under this name until the handle is dropped.
    pub fn task(&self, name: &'static str) -> Self {
        let figures = Arc::new(Mutex::new(Progress { task: name, ..Progress::default() }));
        let mut tasks = lock(&self.shared.reports.tasks);
        tasks.retain(|task| task.strong_count() > 0);
        tasks.push(Arc::downgrade(&figures));
        Self { figures: Some(figures), ..self.clone() }
    }

    /// Updates the figures of this handle's task.
    pub fn report(&self, update: impl FnOnce(&mut Progress)) {
        update(&mut lock(self.figures.as_deref().unwrap_or(&self.shared.reports.outermost)));
    }

    /// The figures of the latest task that has not ended, with the primes of a lifting that it serves.
    pub fn progress(&self) -> Progress {
        let Reports { outermost, tasks } = &self.shared.reports;
        let running = Vec::from_iter(lock(tasks).iter().filter_map(Weak::upgrade));
        let primes = running.iter().rev().find_map(|task| lock(task).primes);
        let latest = running.last().map_or(outermost, Arc::as_ref);
        Progress { primes, ..lock(latest).clone() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_end_with_their_task() {
        let control = Control::default();
        let lifting = control.task("lifting");
        lifting.report(|progress| progress.primes = Some(3));
        let outer = Progress { task: "lifting", primes: Some(3), ..Progress::default() };
        let round = lifting.task("F4");
        round.single_threaded().report(|progress| progress.degree = Some(7));
        assert_eq!(control.progress(), Progress { task: "F4", degree: Some(7), ..outer.clone() });
        drop(round);
        assert_eq!(control.progress(), outer);
        drop(lifting);
        assert_eq!(control.progress(), Progress::default());
    }
}
