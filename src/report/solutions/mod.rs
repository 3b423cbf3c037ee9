//! Tells the solutions of exercises from the rest of a notebook, or says where that cannot be done.
//!
//! It works on the source of the cells, so that a page and the students' notebook leave out the
//! same text. Tags and delimiters settle some solutions (`marks`). For the others the cells are
//! read as lines (`outline`), in which headings, labels and folds stand out (`labels`, `signs`). The words of
//! each say what it may be (`words`, `titles`), and its setting says what it is (`sections`).

mod findings;
mod labels;
mod marks;
mod outline;
mod sections;
mod sign;
mod signs;
mod stretches;
mod survey;
mod titles;
mod words;

pub(super) use marks::TEXT_TAG;
pub(super) use stretches::{FOLD_CLASS, Role, Stretch, kept_source, without_hidden};

pub(super) use survey::Survey;
