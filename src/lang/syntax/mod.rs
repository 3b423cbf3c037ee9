//! Text to syntax trees, and errors that point into the text.

pub(crate) mod diagnostic;
pub(crate) mod dialect;
pub(crate) mod expressions;
pub(crate) mod file_names;
pub(crate) mod layout;
pub(crate) mod lexer;
pub(crate) mod mistakes;
pub(crate) mod parser;
pub(crate) mod splitting;
pub(crate) mod strings;
pub(crate) mod tree;
