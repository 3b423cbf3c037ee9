//! What a survey of a notebook finds: solutions with their places, and doubts with their causes.

use std::ops::Range;

/// A place in the source of a cell. Cells are counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub cell: usize,
    pub at: usize,
}

impl Place {
    pub fn after(cell: usize) -> Self {
        Self { cell: cell + 1, at: 0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Section,
    /// A `<details>` within one cell.
    Fold,
    /// What stands between two delimiters in one cell.
    Delimited,
}

#[derive(Clone, Debug)]
pub(super) struct Solution {
    pub start: Place,
    pub end: Place,
    /// In its first cell.
    pub title: Option<Caption>,
    pub kind: Kind,
}

/// Why something may be a solution.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::report) enum Cause {
    Mention,
    Tag,
    Hidden,
    Working,
    Repetition,
    Sequel,
    NextItem,
    ExerciseInSolution,
    Unopened,
    Unclosed,
    FileName,
}

impl Cause {
    pub fn description(self) -> &'static str {
        match self {
            Self::Mention => "its words may name the solution of an exercise",
            Self::Tag => "it has this tag",
            Self::Hidden => "it follows an exercise, and is folded or invisible",
            Self::Working => "it follows an exercise, and may answer it",
            Self::Repetition => "this exercise has been posed before",
            Self::Sequel => "the solution before it may go on here",
            Self::NextItem => "it may be the next question, or a part of the solution before it",
            Self::ExerciseInSolution => {
                "it may be a new exercise, or a part of the solution before it"
            }
            Self::Unopened => "a solution ends here that has no beginning",
            Self::Unclosed => "a solution begins here that has no end",
            Self::FileName => "the name of the file speaks of solutions, and none is marked",
        }
    }
}

#[derive(Debug)]
pub(in crate::report) struct Doubt {
    /// Counted from 0.
    pub cell: usize,
    pub cause: Cause,
    pub quotation: String,
}

/// A title in the source of a cell.
#[derive(Clone, Debug)]
pub(super) struct Caption {
    pub outer: Range<usize>,
    pub inner: Range<usize>,
}

/// Those of the `solutions`, which are in order and apart, that reach into a cell.
pub(super) fn reaching(solutions: &[Solution], cell: usize) -> &[Solution] {
    let first = solutions.partition_point(|solution| solution.end <= Place { cell, at: 0 });
    &solutions[first..]
        [..solutions[first..].partition_point(|solution| solution.start.cell <= cell)]
}
