//! Running text with computed values in it, as Markdown.

mod backslashes;
mod composing;
mod harmless;
mod showing;
mod spans;

pub use backslashes::{Command, command_like_escape};
pub use composing::{Piece, compose};
pub use showing::source;
pub(super) use showing::with_notes;
