//! The language: lexer, parser, evaluator, session and built-in functions.

pub(crate) mod assist;
mod builtins;
mod call;
mod coerce;
mod comparison;
mod diagnostic;
mod eval;
mod expressions;
pub(crate) mod files;
mod foreign;
mod indexing;
mod lexer;
pub(crate) mod msolve;
mod names;
mod operators;
mod parser;
mod session;
mod statements;
mod syntax;

pub(crate) use builtins::reference;
pub(crate) use diagnostic::{Diagnostic, Source};
pub(crate) use session::{Output, STACK_BYTES, Session, parse_size};
