//! The files that a browser keeps for its notebooks.
#![allow(unsafe_code)]

use super::failure::{check_size, failure};
use crate::control::Result;
use crate::render::plain::Sink;
use std::io;
use std::path::Path;

// `engine.js` supplies these. A negative result is one of the codes of `checked`.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Fetches a file, and gives its size.
    fn open_file(path: *const u8, path_length: usize) -> f64;
    /// Copies the file that was opened last.
    fn read_file(buffer: *mut u8);
    fn write_file(path: *const u8, path_length: usize, bytes: *const u8, length: usize) -> f64;
}

fn checked(result: f64, verb: &str, path: &Path) -> Result<u64> {
    let cause = match result as i64 {
        0.. => return Ok(result as u64),
        -1 => "no such file or directory",
        -2 => "is a directory",
        _ => "the site did not deliver it",
    };
    Err(failure(verb, path, &io::Error::other(cause)))
}

pub(crate) fn read(path: &Path, memory_limit: usize) -> Result<Vec<u8>> {
    let name = path.to_string_lossy();
    // SAFETY: the host only reads the bytes of the name.
    let size = checked(unsafe { open_file(name.as_ptr(), name.len()) }, "read", path)?;
    check_size(size, memory_limit)?;
    let mut bytes = vec![0; size as usize];
    // SAFETY: the host writes as many bytes as it has just announced.
    unsafe { read_file(bytes.as_mut_ptr()) };
    Ok(bytes)
}

/// The host gets the content in one piece, once it is complete.
pub(crate) fn write_whole(
    path: &Path,
    content: impl FnOnce(&mut Sink) -> Result<()>,
) -> Result<()> {
    let mut bytes = Vec::new();
    content(&mut |more| {
        check_size((bytes.len() + more.len()) as u64, usize::MAX)?;
        bytes.extend_from_slice(more);
        Ok(())
    })?;
    let name = path.to_string_lossy();
    // SAFETY: the host only reads the bytes of the name and of the content.
    let result = unsafe { write_file(name.as_ptr(), name.len(), bytes.as_ptr(), bytes.len()) };
    checked(result, "write", path).map(drop)
}
