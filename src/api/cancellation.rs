//! Stopping computations from another thread.

use engine::control::{Control, lock};
use std::fmt;
use std::sync::{Arc, Mutex, Weak};

/// A switch that stops computations from any thread. Its clones are the same switch.
///
/// A computation that is stopped leaves no half-made basis behind, so all values stay usable.
///
/// ```
/// use staircase::library::{Cancellation, ErrorKind, Ideal, Order, Session, Settings};
/// use std::{thread, time::Duration};
///
/// let hard: Ideal = Session::new().run("cyclic(10, QQ)")?.try_into()?;
/// let switch = Cancellation::new();
/// let settings = Settings::new().cancellation(&switch);
/// thread::spawn(move || {
///     thread::sleep(Duration::from_millis(50));
///     switch.cancel();
/// });
/// let error = settings.run(|| hard.basis(Order::Grevlex)).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Interrupted);
///
/// // The ideal is still there. It has no zero in this subspace.
/// let subspace = hard.ring().ideal(&["x1", "x2", "x3", "x4", "x5", "x6", "x7"])?;
/// assert_eq!(hard.sum(&subspace)?.basis(Order::Grevlex)?.to_string(), "[1]");
/// # Ok::<(), staircase::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Cancellation(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    is_cancelled: bool,
    running: Vec<Weak<Control>>,
}

impl Cancellation {
    /// A switch that has not been thrown.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the computations that run under it, and all later ones. It does not wait for them.
    pub fn cancel(&self) {
        let mut state = lock(&self.0);
        state.is_cancelled = true;
        for control in state.running.iter().filter_map(Weak::upgrade) {
            control.interrupt();
        }
    }

    /// Whether [`Self::cancel`] was called.
    pub fn is_cancelled(&self) -> bool {
        lock(&self.0).is_cancelled
    }

    /// Lets the switch stop a computation, for as long as that holds its handle.
    pub(super) fn watch(&self, control: &Arc<Control>) {
        let mut state = lock(&self.0);
        state.running.retain(|earlier| earlier.strong_count() > 0);
        state.running.push(Arc::downgrade(control));
        if state.is_cancelled {
            control.interrupt();
        }
    }
}

impl fmt::Debug for Cancellation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Cancellation").field("is_cancelled", &self.is_cancelled()).finish()
    }
}
