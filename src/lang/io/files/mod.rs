//! Reading text as people save it, and writing files whole or not at all, and never over a file
//! of another kind.

#[cfg(not(target_arch = "wasm32"))]
mod disk;
mod endings;
mod existing;
mod failure;
#[cfg(target_arch = "wasm32")]
mod hosted;
mod kinds;
mod replacing;
mod text;

#[cfg(not(target_arch = "wasm32"))]
use disk as platform;
#[cfg(target_arch = "wasm32")]
use hosted as platform;

#[cfg(not(target_arch = "wasm32"))]
pub use disk::read_bytes;
pub use endings::Format;
pub use existing::fingerprint;
pub use failure::failure;
pub use kinds::{Kind, REPORT_MARK};
pub use platform::{read, write_whole};
pub use replacing::{refusal, replaceable, require_room_for_text};
pub use text::{decode, read_text};
