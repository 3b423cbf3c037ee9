//! What a browser lends to WebAssembly, which has no clock, chance or second thread of its own.
#![allow(unsafe_code)]

use std::cell::Cell;
use std::time::Duration;

// SAFETY: `engine.js` supplies functions of these types, and neither touches our memory.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn milliseconds() -> f64;
    safe fn random_word() -> u32;
}

/// Asking the browser costs as much as some dozens of checks.
const CHECKS_PER_LOOK: u32 = 32;

thread_local! {
    static CHECKS: Cell<u32> = const { Cell::new(0) };
    static WATCHER: Cell<fn()> = const { Cell::new(|| ()) };
}

/// The reading of a clock that never runs backwards.
pub(super) fn time() -> Duration {
    Duration::from_nanos((milliseconds() * 1e6) as u64)
}

pub(super) fn seed() -> u64 {
    u64::from(random_word()) << 32 | u64::from(random_word())
}

/// Lets a function look after the running cell, as another thread would elsewhere.
pub fn watch_with(watcher: fn()) {
    WATCHER.set(watcher);
}

/// Counts a check, and calls the watcher now and then.
#[inline]
pub(super) fn count_check() {
    CHECKS.set(CHECKS.get().wrapping_add(1));
    if CHECKS.get().is_multiple_of(CHECKS_PER_LOOK) {
        WATCHER.get()();
    }
}
