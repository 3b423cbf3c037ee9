//! Running text with computed values in it, as Markdown.

mod backslashes;
mod composing;
mod harmless;
mod showing;
mod spans;

pub(crate) use backslashes::{Command, command_like_escape};
pub(crate) use composing::{Piece, compose};
pub(crate) use showing::source;
pub(super) use showing::with_notes;
