//! Remarks on input that has a defensible reading, which may not be the one that was meant.

use super::{Control, lock};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A cell gets at most this many different warnings.
const MOST: usize = 10;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// What was read.
    pub message: String,
    /// How to write each meaning.
    pub hint: String,
}

/// The warnings of one cell.
#[derive(Debug, Default)]
pub(super) struct Warnings {
    has_new: AtomicBool,
    /// All warnings so far, and how many of them have been taken.
    list: Mutex<(Vec<Warning>, usize)>,
}

impl Control {
    /// A warning that the cell has had before is dropped.
    pub fn warn(&self, message: impl Into<String>, hint: impl Into<String>) {
        let warning = Warning { message: message.into(), hint: hint.into() };
        let (all, _) = &mut *lock(&self.shared.warnings.list);
        if all.len() < MOST && !all.contains(&warning) {
            all.push(warning);
            self.shared.warnings.has_new.store(true, Relaxed);
        }
    }

    #[inline]
    pub fn has_new_warnings(&self) -> bool {
        self.shared.warnings.has_new.load(Relaxed)
    }

    /// The warnings that have come since the last call.
    pub fn new_warnings(&self) -> Vec<Warning> {
        let warnings = &self.shared.warnings;
        let (all, taken) = &mut *lock(&warnings.list);
        warnings.has_new.store(false, Relaxed);
        all[std::mem::replace(taken, all.len())..].to_vec()
    }
}
