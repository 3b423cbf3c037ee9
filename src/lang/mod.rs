//! The language: lexer, parser, evaluator, session and built-in functions.

pub(crate) mod assist;
mod builtins;
mod call;
mod cell;
mod coerce;
mod comparison;
mod declarations;
mod diagnostic;
mod dialect;
mod dispatch;
mod equations;
mod eval;
mod expressions;
mod file_names;
pub(crate) mod files;
mod foreign;
mod fractions;
mod hints;
mod indexing;
mod inversion;
mod layout;
mod lexer;
mod mismatch;
pub(crate) mod msolve;
mod names;
mod operators;
mod parser;
mod partial_product;
mod products;
mod readings;
mod saved_functions;
#[cfg(test)]
mod saving_tests;
mod session;
mod splitting;
mod statements;
mod sums;
mod symbols;
mod syntax;
mod syntax_hints;
mod systems;
mod transport;
mod vocabulary;

pub(crate) use builtins::reference;
pub(crate) use diagnostic::{Diagnostic, Source};
pub(crate) use session::{Output, Reading, STACK_BYTES, Session, parse_size};
