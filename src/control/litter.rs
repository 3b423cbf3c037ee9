//! What an interrupted computation leaves behind.

use super::{Control, lock, memory};
use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;

/// Millions of terms take longer to free than the user should wait. So another thread frees them,
/// and only when the cell is over, since it would hold up the allocator meanwhile.
#[derive(Default)]
pub(super) struct Litter(Mutex<Vec<Box<dyn Send>>>);

impl Control {
    /// Drops a value: at once, or after an interrupt with the last clone of this handle.
    pub fn discard(&self, value: impl Send + 'static) {
        if self.shared.interrupted.load(Relaxed) {
            lock(&self.shared.litter.0).push(Box::new(value));
        }
    }
}

impl Drop for Litter {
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

impl std::fmt::Debug for Litter {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("Litter")
    }
}
