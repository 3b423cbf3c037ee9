//! What a file holds, as its first bytes show.

use crate::syntax::file_names;
use std::borrow::Cow;
use values::render::{csv, export};
use values::store;

/// Every report and every page of a book has this line in its head.
pub const REPORT_MARK: &str = "<meta http-equiv=\"Content-Security-Policy\" \
    content=\"default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'\">";

/// The commands that show LaTeX to be somebody's text, and more than a formula.
const LATEX_COMMANDS: [&str; 7] = [
    "\\documentclass",
    "\\begin{document}",
    "\\chapter",
    "\\section",
    "\\subsection",
    "\\newcommand",
    "\\begin{proof}",
];

/// The first six kinds are those that we write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Session,
    System,
    Report,
    ExportedTable,
    ExportedLatex,
    ExportedPicture,
    MsolveBasis,
    Notebook,
    Json,
    /// HTML, SVG or other XML.
    Markup,
    Latex,
    /// Any other text, such as a script, notes or data.
    Text,
    Binary,
}

/// Enough of the text to find ASCII marks in, whatever its code page.
pub(super) fn rough_text(head: &[u8]) -> Cow<'_, str> {
    encoding_rs::UTF_8.decode(head).0
}

/// Whether the text begins with a line of names and a line that gives a field.
fn is_system(text: &str) -> bool {
    let code = text.split(['\n', '\r']).map(|line| line.split('#').next().unwrap_or(line).trim());
    let mut lines = code.filter(|line| !line.is_empty());
    let (Some(names), Some(field)) = (lines.next(), lines.next()) else { return false };
    let is_number = |line: &str| line.bytes().all(|byte| byte.is_ascii_digit());
    let field = field.trim_start_matches(file_names::NOT_FOR_MSOLVE).trim_end_matches(',');
    // A column of numbers under a heading begins like a system in one variable.
    let is_column = lines.next().is_some_and(|line| line.parse::<f64>().is_ok())
        && lines.next().is_some_and(|line| line.parse::<f64>().is_ok());
    (is_number(field) || field.starts_with("GF(") || field.starts_with("QQ"))
        && !field.contains(['[', ';'])
        && !is_column
        && file_names::in_cell_spelling(file_names::listed(names)).is_ok()
}

impl Kind {
    pub(super) fn of(head: &[u8]) -> Self {
        let text = rough_text(head);
        let start = text.trim_start();
        let is_our_page = || {
            start.starts_with("<!DOCTYPE html>")
                && start.lines().take(5).any(|line| line == REPORT_MARK)
        };
        match start.chars().next() {
            _ if store::is_session(head) => Self::Session,
            _ if text.contains('\0') || text.starts_with("%PDF") => Self::Binary,
            Some('<') if is_our_page() => Self::Report,
            Some('<') if export::is_our_svg(&text) => Self::ExportedPicture,
            Some('<') => Self::Markup,
            Some('{') if text.contains("\"cells\"") => Self::Notebook,
            Some('{') if start[1..].trim_start().starts_with(['"', '}']) => Self::Json,
            Some('#') if text.contains("\n#variable order:") => Self::MsolveBasis,
            _ if export::is_our_latex(&text) => Self::ExportedLatex,
            _ if csv::is_ours(head) => Self::ExportedTable,
            _ if is_system(&text) => Self::System,
            _ if LATEX_COMMANDS.iter().any(|command| text.contains(command)) => Self::Latex,
            _ => Self::Text,
        }
    }

    /// With its article, if it takes one.
    pub(super) fn description(self) -> &'static str {
        match self {
            Self::Session => "a saved session",
            Self::System => "a system",
            Self::Report => "a report",
            Self::ExportedTable => "a table from write",
            Self::ExportedLatex => "LaTeX from write",
            Self::ExportedPicture => "a picture from write",
            Self::MsolveBasis => "a result of msolve",
            Self::Notebook => "a notebook",
            Self::Json => "JSON",
            Self::Markup => "somebody's HTML or SVG",
            Self::Latex => "somebody's LaTeX",
            Self::Text => "text",
            Self::Binary => "binary data",
        }
    }
}
