//! Frees the values of an interrupted computation later, and in another thread.

use super::{lock, memory};
use std::sync::Mutex;

/// Millions of terms take longer to free than the user should wait. So another thread frees them.
/// It starts only when the cell is over, since freeing would hold up the cell's allocations.
#[derive(Default)]
pub(super) struct DeferredDrop(Mutex<Vec<Box<dyn Send>>>);

impl DeferredDrop {
    pub fn push(&self, value: impl Send + 'static) {
        lock(&self.0).push(Box::new(value));
    }
}

impl Drop for DeferredDrop {
    fn drop(&mut self) {
        let values = std::mem::take(&mut *lock(&self.0));
        if !values.is_empty() {
            _ = std::thread::Builder::new().spawn(move || {
                drop(values);
                memory::report();
            });
        }
    }
}

impl std::fmt::Debug for DeferredDrop {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("DeferredDrop")
    }
}
