//! The rule that a file is replaced only by one of its own kind.

use super::endings::Format;
use super::existing::{Existing, HEAD_BYTES};
use super::kinds::{Kind, rough_text};
use super::platform;
use engine::control::{Error, Result};
use std::path::Path;

pub fn refusal(path: &Path, cause: &str) -> Error {
    Error::invalid(format!("cannot replace {}: it exists, and {cause}", path.display()))
        .with_hint("choose another name, or delete that file first")
}

fn other_kind(path: &Path, old: Kind, new: Kind) -> Error {
    refusal(path, &format!("holds {}, not {}", old.description(), new.description()))
}

/// The file that would be replaced, unless there is nothing in it to lose.
fn filled(path: &Path) -> Result<Option<Existing>> {
    Ok(platform::existing(path)?.filter(|file| !file.head.trim_ascii().is_empty()))
}

/// The file that one of this kind would replace, if any. It is an error if that has another kind.
pub fn replaceable(path: &Path, kind: Kind) -> Result<Option<Existing>> {
    let Some(file) = filled(path)? else { return Ok(None) };
    match Kind::of(&file.head) {
        old if old == kind => Ok(Some(file)),
        old => Err(other_kind(path, old, kind)),
    }
}

/// A string has the kind that it spells out. It also replaces text of no special kind, which an
/// earlier run of its cell may have written, but not the script that holds the running `code`.
pub fn require_room_for_text(path: &Path, text: &str, code: &str) -> Result<()> {
    let Some(Existing { target, head }) = filled(path)? else { return Ok(()) };
    let (old, new) = (Kind::of(&head), Kind::of(&text.as_bytes()[..text.len().min(HEAD_BYTES)]));
    if old != new && old != Kind::Text {
        return Err(other_kind(path, old, new));
    }
    if rough_text(&head).replace("\r\n", "\n").contains(code.trim()) {
        return Err(refusal(path, "holds the code that is running"));
    }
    match Format::asked_by(&target) {
        Some(format) if Some(format) != Format::asked_by(path) && format != Format::PlainText => {
            Err(refusal(path, &format!("is a link to {}", format.description())))
        }
        _ => Ok(()),
    }
}
