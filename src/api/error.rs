//! Why a computation gave no value.

use engine::control;
use lang::assist::{Completeness, completeness};
use lang::{Diagnostic, Source};
use std::fmt;
use std::sync::Arc;

/// Why a computation gave no value. Its text names the cause, the place and the hint.
///
/// ```
/// use staircase::library::{ErrorKind, Field, Ring};
///
/// let error = Ring::rationals(&["x", "y"])?.polynomial("x^2 + * y").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Syntax);
/// assert_eq!(error.position().map(|at| (at.line, at.column)), Some((1, 7)));
///
/// let error = Field::finite(6).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Invalid);
/// assert_eq!(error.hint(), Some("the next prime gives GF(7)"));
/// # Ok::<(), staircase::Error>(())
/// ```
#[derive(Clone)]
pub struct Error(pub(super) Box<Fault>);

/// The result of anything that can be refused.
pub type Result<T> = std::result::Result<T, Error>;

/// The causes of an [`Error`] that a program can tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A [`Cancellation`](super::Cancellation) stopped the computation.
    Interrupted,
    /// The time limit was reached.
    TimeLimit,
    /// The memory limit was reached.
    MemoryLimit,
    /// A value would pass a fixed limit, such as that on exponents. No setting raises those.
    TooLarge,
    /// A text does not follow the grammar. [`Error::position`] says where.
    Syntax,
    /// The input does not meet a precondition: a name is unknown, two rings differ, and so on.
    Invalid,
}

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Position {
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
}

impl Error {
    /// What kind of cause it has.
    pub fn kind(&self) -> ErrorKind {
        match self.0.cause {
            control::Error::Interrupted => ErrorKind::Interrupted,
            control::Error::TimeLimit(_) => ErrorKind::TimeLimit,
            control::Error::MemoryLimit(_) => ErrorKind::MemoryLimit,
            control::Error::TooLarge(_) => ErrorKind::TooLarge,
            control::Error::Invalid { .. } if self.0.is_syntax => ErrorKind::Syntax,
            control::Error::Invalid { .. } | control::Error::GaveUp => ErrorKind::Invalid,
        }
    }

    /// The cause in words, without the place and the hint.
    pub fn message(&self) -> String {
        self.0.cause.to_string()
    }

    /// What to do instead, where something would work. It may speak in the language of cells.
    pub fn hint(&self) -> Option<&str> {
        self.0.api_hint.or(self.0.cause.hint())
    }

    /// Where it happened, if that is in the polynomial, the system or the cell that was given.
    pub fn position(&self) -> Option<Position> {
        self.0.position
    }

    pub(super) fn new(cause: control::Error) -> Self {
        Self(cause.into())
    }

    pub(super) fn invalid(message: impl Into<String>) -> Self {
        Self::new(control::Error::invalid(message))
    }
}

/// What an [`Error`] holds. Unlike that, it converts from the errors of the engine.
#[derive(Clone)]
pub(super) struct Fault {
    pub cause: control::Error,
    /// It takes the place of the hint of the cause.
    pub api_hint: Option<&'static str>,
    /// The lines that quote the text, and underline the place.
    quotation: Vec<String>,
    position: Option<Position>,
    is_syntax: bool,
}

pub(super) type Outcome<T> = std::result::Result<T, Box<Fault>>;

impl From<control::Error> for Box<Fault> {
    fn from(cause: control::Error) -> Self {
        let quotation = Vec::new();
        Box::new(Fault { cause, api_hint: None, quotation, position: None, is_syntax: false })
    }
}

impl Fault {
    /// A fault in the caller's text. It is one of syntax if the parser refuses `as_cell`, which is
    /// that text as a cell would hold it.
    pub fn in_text(diagnostic: &Diagnostic, source: &Arc<Source>, as_cell: &str) -> Box<Self> {
        let mut quotation = diagnostic.lines().split_off(1);
        quotation.truncate(quotation.len() - usize::from(diagnostic.error.hint().is_some()));
        let place = diagnostic.places.iter().find(|(text, _)| Arc::ptr_eq(text, source));
        let position = place.map(|(_, span)| end_of(&source.text[..span.start as usize]));
        let is_syntax = matches!(diagnostic.error, control::Error::Invalid { .. })
            && position.is_some()
            && !matches!(completeness(as_cell), Completeness::Complete);
        let cause = diagnostic.error.clone();
        Box::new(Self { cause, api_hint: None, quotation, position, is_syntax })
    }
}

fn end_of(text: &str) -> Position {
    let last_line = text.rsplit('\n').next().unwrap_or_default();
    Position { line: text.matches('\n').count() + 1, column: last_line.chars().count() + 1 }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message())?;
        self.0.quotation.iter().try_for_each(|line| write!(out, "\n{line}"))?;
        self.hint().map_or(Ok(()), |hint| write!(out, "\n  hint: {hint}"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// Errors are equal if their texts are.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Eq for Error {}

impl std::error::Error for Error {}
