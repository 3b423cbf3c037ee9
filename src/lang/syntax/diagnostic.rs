//! Errors and warnings that point into the source.

use engine::control::{Error, Warning};
use std::fmt;
use std::sync::Arc;
use unicode_width::UnicodeWidthStr;

/// So many characters are shown of a place, and on either side of it.
const CONTEXT: usize = 60;

/// A cell, a script or a file.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn new(name: impl Into<String>, text: &str) -> Arc<Self> {
        let mut text = text.replace("\r\n", "\n");
        if text.contains('\r') {
            text = text.replace('\r', "\n");
        }
        Arc::new(Self { name: name.into(), text })
    }
}

/// A part of a text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn whole(text: &str) -> Self {
        Self { start: 0, end: text.len() as u32 }
    }

    pub fn to(self, other: Self) -> Self {
        Self { start: self.start, end: other.end }
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.start as usize..self.end as usize]
    }
}

#[derive(Debug)]
pub struct Diagnostic {
    pub error: Error,
    /// Where it happened, and then the outermost call that led there.
    pub places: Vec<(Arc<Source>, Span)>,
    /// Whether more input could mend it.
    pub is_incomplete: bool,
}

pub(crate) type Outcome<T> = Result<T, Box<Diagnostic>>;

impl From<Error> for Box<Diagnostic> {
    #[cold]
    fn from(error: Error) -> Self {
        Box::new(Diagnostic { error, places: Vec::new(), is_incomplete: false })
    }
}

/// The first characters of a text, fit to be shown on one line.
fn excerpt(mut text: impl Iterator<Item = char>) -> String {
    let blanked = |c: char| if c.is_control() { ' ' } else { c };
    let mut shown: String = text.by_ref().take(CONTEXT).map(blanked).collect();
    shown.extend(text.next().map(|_| '…'));
    shown
}

impl Diagnostic {
    pub(crate) fn placed(error: Error, source: &Arc<Source>, span: Span) -> Box<Self> {
        Box::<Self>::from(error).at(source, span)
    }

    pub(crate) fn incomplete_if(mut self: Box<Self>, is_incomplete: bool) -> Box<Self> {
        self.is_incomplete = is_incomplete;
        self
    }

    /// Gives it a place, unless it has a more exact one.
    #[cold]
    pub(crate) fn at(mut self: Box<Self>, source: &Arc<Source>, span: Span) -> Box<Self> {
        if self.places.is_empty() {
            self.places.push((source.clone(), span));
        }
        self
    }

    pub(crate) fn called_from(mut self: Box<Self>, source: &Arc<Source>, span: Span) -> Box<Self> {
        self.places.truncate(1);
        self.places.push((source.clone(), span));
        self
    }

    /// The whole line in which it happened.
    pub(crate) fn line(&self) -> Option<&str> {
        let (source, span) = self.places.first()?;
        let start = source.text[..span.start as usize].rfind('\n').map_or(0, |at| at + 1);
        source.text[start..].lines().next()
    }

    /// The name under which Jupyter shows it.
    pub fn name(&self) -> &'static str {
        match self.error {
            Error::Interrupted => "KeyboardInterrupt",
            Error::TimeLimit(_) | Error::MemoryLimit(_) | Error::TooLarge(_) => "LimitError",
            _ => "Error",
        }
    }

    /// The message, each place with its text underlined, and the hint.
    pub fn lines(&self) -> Vec<String> {
        self.lines_after("error")
    }

    /// A warning is laid out as an error is.
    pub(crate) fn warning_text(warning: Warning, source: &Arc<Source>, span: Span) -> String {
        let error = Error::invalid(warning.message).with_hint(warning.hint);
        Self::placed(error, source, span).lines_after("warning").join("\n") + "\n"
    }

    fn lines_after(&self, label: &str) -> Vec<String> {
        let mut lines = vec![format!("{label}: {}", self.error)];
        for (i, (source, span)) in self.places.iter().enumerate() {
            let (before, after) = source.text.split_at(span.start as usize);
            let number = before.matches('\n').count() + 1;
            let before = before.rsplit('\n').next().unwrap_or_default();
            let line = after.split('\n').next().unwrap_or_default();
            let length = line.len().min((span.end - span.start) as usize);
            let (underlined, after) = line.split_at(length);
            let left: String = excerpt(before.chars().rev()).chars().rev().collect();
            let middle = excerpt(underlined.chars());
            let is_cut = underlined.chars().nth(CONTEXT).is_some();
            let right = if is_cut { String::new() } else { excerpt(after.chars()) };
            let role = if i == 0 { "in" } else { "called from" };
            let column = before.chars().count() + 1;
            let (indent, underline) = (" ".repeat(left.width()), "^".repeat(middle.width().max(1)));
            lines.push(format!("  {role} {}, line {number}, column {column}", source.name));
            lines.push(format!("  | {left}{middle}{right}"));
            lines.push(format!("  | {indent}{underline}"));
        }
        lines.extend(self.error.hint().map(|hint| format!("  hint: {hint}")));
        lines
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.lines().join("\n"))
    }
}

/// Turns any failure into a diagnostic at this place.
pub(crate) trait At<T> {
    fn at(self, source: &Arc<Source>, span: Span) -> Outcome<T>;
}

impl<T, E: Into<Box<Diagnostic>>> At<T> for Result<T, E> {
    #[inline]
    fn at(self, source: &Arc<Source>, span: Span) -> Outcome<T> {
        self.map_err(|error| error.into().at(source, span))
    }
}
