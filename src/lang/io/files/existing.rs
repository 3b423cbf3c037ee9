//! What is known of a file before it is replaced.

use std::hash::{DefaultHasher, Hasher};
use std::path::PathBuf;

/// The kind of a file is told from so many bytes at its start.
pub(super) const HEAD_BYTES: usize = 1 << 20;

pub struct Existing {
    /// Where the name leads, after all links.
    pub target: PathBuf,
    /// Its first bytes, up to [`HEAD_BYTES`].
    pub head: Vec<u8>,
}

/// A number by which a session recognises a saved session that it has written or loaded. The head
/// is enough for that, since it states the length of the whole file.
pub fn fingerprint(file: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(&file[..file.len().min(HEAD_BYTES)]);
    hasher.finish()
}
