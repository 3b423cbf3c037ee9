//! From the bytes of a file to its text.

use super::platform;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;
use engine::control::{Error, Result};
use std::path::Path;
use values::store;

/// The detector is slow, so it sees only so many bytes after the first that is not ASCII.
const SAMPLE_BYTES: usize = 1 << 16;

pub fn read_text(path: &Path, memory_limit: usize) -> Result<String> {
    decode(&platform::read(path, memory_limit)?, path)
}

/// The text, decoded as a web browser would: by its byte order mark, or else as UTF-8 or in the
/// code page that fits it best.
pub fn decode(bytes: &[u8], path: &Path) -> Result<String> {
    if store::is_session(bytes) {
        return Err(Error::invalid(format!("{} is a saved session, and no text", path.display()))
            .with_hint("load(…) brings its values back"));
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let sample = bytes.len().min(Encoding::ascii_valid_up_to(bytes) + SAMPLE_BYTES);
    detector.feed(&bytes[..sample], sample == bytes.len());
    let (text, _, is_malformed) = detector.guess(None, Utf8Detection::Allow).decode(bytes);
    if let Some(at) = text.find(|c| c == '\0' || is_malformed && c == char::REPLACEMENT_CHARACTER) {
        let (path, line) = (path.display(), text[..at].matches('\n').count() + 1);
        let message = format!("{path}, line {line}: these bytes are not text in a known encoding");
        return Err(Error::invalid(message).with_hint("save the file as UTF-8"));
    }
    // The Windows command `copy` ends a file with this control character.
    Ok(text.trim_end_matches('\u{1a}').into())
}
