//! Saved sessions. `docs/sessions.md` defines the format, and every later release has to read it.
//!
//! The format describes mathematics, and nothing of how this release keeps it in memory. `write` and
//! `read` have a file for each subject, and the two files of a subject go through it in the same order.

mod audit;
mod contents;
mod envelope;
mod read;
mod reduced;
mod tags;
mod tex;
mod write;

pub use contents::{Binding, Code, Contents, Language};
pub use envelope::{HEADER_BYTES, is_session, seal};

use audit::Audit;
use engine::control::{Control, Error, Result, limits};

/// The bytes of a file. They have been read once, so a session learns of a value that would not
/// load while it still has that value.
pub fn encode(
    contents: &Contents,
    language: &'static dyn Language,
    control: &Control,
) -> Result<Vec<u8>> {
    // The header is filled in when the length of the body is known.
    let mut file = write::contents(vec![0; HEADER_BYTES], contents, language, control)?;
    match read::contents(&file[envelope::HEADER_BYTES..], language, Audit::waived(), control) {
        // A session that nearly fills the memory has no room for a copy, and needs saving most.
        Ok(_) | Err(Error::MemoryLimit(_)) => {}
        Err(error) => return Err(error),
    }
    envelope::seal(&mut file, control)?;
    if file.len() > limits::FILE_BYTES {
        return Err(Error::too_large("the file", "1 GiB"));
    }
    Ok(file)
}

pub fn decode(file: &[u8], language: &'static dyn Language, control: &Control) -> Result<Contents> {
    read::contents(envelope::body(file, control)?, language, Audit::of_unknown_file(), control)
}
