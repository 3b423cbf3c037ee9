//! A notebook or a script as one HTML page, and a folder of notebooks as a book of such pages.
//! They need neither network nor JavaScript.
//!
//! The cells run (`execution`), and their solutions are found (`solutions`), which a `handout` has
//! to be sure of. They become sanitised HTML (`draft`), in which the statements are found. Once all
//! drafts are known, their references become links (`references`). Then the formulas are typeset
//! (`body`), and the styles are added (`page`).

mod abridged;
mod body;
pub(crate) mod book;
mod cells;
mod draft;
mod execution;
pub(crate) mod handout;
mod hidden;
mod json;
mod language;
mod markdown;
mod markup;
mod math;
pub(crate) mod notebook;
mod numbers;
mod page;
mod paper;
mod pictures;
mod references;
mod sanitize;
pub(crate) mod single;
mod solutions;
mod statements;
mod terminal;

use engine::control::Settings;
use lang::Diagnostic;

#[derive(Clone, Copy)]
pub(crate) struct Options {
    pub hide_code: bool,
    pub no_solutions: bool,
    pub no_run: bool,
    pub allow_errors: bool,
    /// The result is the students' notebook, and no page.
    pub as_notebook: bool,
    /// The limits under which the cells run and the formulas are typeset.
    pub settings: Settings,
}

type Outcome<T> = Result<T, Box<Diagnostic>>;
