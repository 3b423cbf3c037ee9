//! The files that a browser keeps for its notebooks.
#![allow(unsafe_code)]

use super::existing::{Existing, HEAD_BYTES};
use super::failure::{check_size, failure};
use engine::control::Result;
use std::io;
use std::path::Path;
use values::render::plain::Sink;

// `engine.js` supplies these. A negative result is one of the codes of `checked`.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Fetches a file, and gives its size.
    fn open_file(path: *const u8, path_length: usize) -> f64;
    /// Copies the file that was opened last.
    fn read_file(buffer: *mut u8);
    fn write_file(path: *const u8, path_length: usize, bytes: *const u8, length: usize) -> f64;
}

const MISSING: i64 = -1;
const IS_FOLDER: i64 = -2;

fn checked(result: f64, verb: &str, path: &Path) -> Result<u64> {
    let cause = match result as i64 {
        0.. => return Ok(result as u64),
        MISSING => "no such file or directory",
        IS_FOLDER => "is a directory",
        _ => "the site did not deliver it",
    };
    Err(failure(verb, path, &io::Error::other(cause)))
}

/// The size of the file that the host now holds ready, or a code of [`checked`].
fn open(path: &Path) -> f64 {
    let name = path.to_string_lossy();
    // SAFETY: the host only reads the bytes of the name.
    unsafe { open_file(name.as_ptr(), name.len()) }
}

/// The bytes of the file for which [`open`] has just given this result.
fn contents(opened: f64, verb: &str, path: &Path, memory_limit: usize) -> Result<Vec<u8>> {
    let size = checked(opened, verb, path)?;
    check_size(size, memory_limit)?;
    let mut bytes = vec![0; size as usize];
    // SAFETY: the host writes as many bytes as it has just announced.
    unsafe { read_file(bytes.as_mut_ptr()) };
    Ok(bytes)
}

pub fn read(path: &Path, memory_limit: usize) -> Result<Vec<u8>> {
    contents(open(path), "read", path, memory_limit)
}

/// The file with this name, if there is one. The host has no links.
pub(super) fn existing(path: &Path) -> Result<Option<Existing>> {
    let opened = open(path);
    if matches!(opened as i64, MISSING | IS_FOLDER) {
        return Ok(None);
    }
    let mut head = contents(opened, "replace", path, usize::MAX)?;
    head.truncate(HEAD_BYTES);
    head.shrink_to_fit();
    Ok(Some(Existing { target: path.into(), head }))
}

/// The host gets the content in one piece, once it is complete.
pub fn write_whole(path: &Path, content: impl FnOnce(&mut Sink) -> Result<()>) -> Result<()> {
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
