//! The frame around the body of a file, which is the same in every version.
//!
//! ```text
//! | magic: 8 bytes | version: 4 | length of the body: 8 | body | SHA-256 of all before: 32 |
//! ```

use engine::control::{Control, Error, Result};
use sha2::{Digest, Sha256};

/// A transfer as text changes the first byte or the line end.
const MAGIC: [u8; 8] = *b"\x89STAIR\r\n";
/// Version 2 only adds alternatives to version 1, so one reader serves both.
const VERSION: u32 = 2;
pub const HEADER_BYTES: usize = 20;
const CHECKSUM_BYTES: usize = 32;
/// So many bytes are hashed between two checks.
const PIECE: usize = 1 << 20;

/// Whether a file that begins with these bytes is a saved session.
pub fn is_session(head: &[u8]) -> bool {
    head.starts_with(&MAGIC)
}

fn checksum(bytes: &[u8], control: &Control) -> Result<[u8; CHECKSUM_BYTES]> {
    let mut hash = Sha256::new();
    for piece in bytes.chunks(PIECE) {
        control.check()?;
        hash.update(piece);
    }
    Ok(hash.finalize().into())
}

/// Fills in the header before a body, and appends the checksum.
pub fn seal(file: &mut Vec<u8>, control: &Control) -> Result<()> {
    let length = (file.len() - HEADER_BYTES) as u64;
    let header = [&MAGIC[..], &VERSION.to_le_bytes(), &length.to_le_bytes()].concat();
    file[..HEADER_BYTES].copy_from_slice(&header);
    let checksum = checksum(file, control)?;
    file.reserve_exact(CHECKSUM_BYTES);
    file.extend(checksum);
    Ok(())
}

fn damaged(how: &str) -> Error {
    Error::invalid(format!("the file {how}")).with_hint("copy it anew, or save the session again")
}

/// The body of a file that is whole, and in a version that this release knows.
pub(super) fn body<'a>(file: &'a [u8], control: &Control) -> Result<&'a [u8]> {
    if file.iter().zip(MAGIC).any(|(&byte, expected)| byte != expected) {
        return Err(Error::invalid("the file is not a saved session").with_hint(
            "load takes what save wrote; read takes a system, and include takes a script",
        ));
    }
    let cut = || damaged("is cut short");
    let (_, rest) = file.split_at_checked(MAGIC.len()).ok_or_else(cut)?;
    let (version, rest) = rest.split_first_chunk().ok_or_else(cut)?;
    let version = u32::from_le_bytes(*version);
    if version > VERSION {
        return Err(Error::invalid(format!(
            "the file has version {version} of the format, which is newer than this release's {VERSION}"
        ))
        .with_hint("load it with a newer release of Staircase"));
    }
    let (length, rest) = rest.split_first_chunk().ok_or_else(cut)?;
    let (body, stated) = rest.split_last_chunk::<CHECKSUM_BYTES>().ok_or_else(cut)?;
    let length = u64::from_le_bytes(*length);
    if length > body.len() as u64 {
        return Err(cut());
    }
    if checksum(&file[..file.len() - CHECKSUM_BYTES], control)? != *stated {
        return Err(damaged("has been altered: its checksum does not match"));
    }
    if version == 0 || length != body.len() as u64 {
        return Err(damaged("has a wrong header"));
    }
    Ok(body)
}
