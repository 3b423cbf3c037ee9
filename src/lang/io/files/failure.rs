//! Why a file cannot be read or written.

use engine::control::{Error, Result, limits};
use std::io;
use std::path::Path;

pub fn failure(verb: &str, path: &Path, error: &io::Error) -> Error {
    let cause = error.to_string();
    let cause = cause.split(" (os error").next().unwrap_or_default().to_lowercase();
    Error::invalid(format!("cannot {verb} {}: {cause}", path.display()))
}

pub(super) fn check_size(bytes: u64, memory_limit: usize) -> Result<()> {
    if bytes > limits::FILE_BYTES as u64 {
        Err(Error::too_large("the file", "1 GiB"))
    } else if bytes > memory_limit as u64 / 3 {
        Err(Error::MemoryLimit(memory_limit))
    } else {
        Ok(())
    }
}
