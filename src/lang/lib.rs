//! The language of Staircase's cells. Each folder imports only from those before it:
//! `syntax`, `hints`, `eval`, `io`, `builtins`.
//!
//! This crate is a part of `staircase`, and has no stable API.

pub mod assist;
mod builtins;
mod cell;
mod eval;
mod hints;
mod io;
mod syntax;

pub use builtins::{FUNCTIONS, reference};
pub use eval::session::{Output, STACK_BYTES, Session, parse_size};
pub use eval::{signature, table};
pub use hints::vocabulary::ENTRIES as FOREIGN_NAMES;
pub use io::{files, msolve};
pub use syntax::diagnostic::{Diagnostic, Source};
