//! A value as a table in CSV, after RFC 4180. Nothing is abridged.
//!
//! Every cell but an integer or a decimal is quoted, and rows end in CRLF. CSV has no comments, so
//! that style is all that tells such a file from other people's data.

use super::plain::{self, Sink};
use super::rows;
use crate::value::Value;
use engine::control::{Control, Result, TryVec};

/// A spreadsheet evaluates a cell that begins with one of these.
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// Whether a file that begins with these bytes has the style in which we write.
pub fn is_ours(head: &[u8]) -> bool {
    let is_bare = |byte: &u8| byte.is_ascii_digit() || b"-.,\r\n".contains(byte);
    let has_our_style = |part: &[u8]| {
        let mut ended_lines = part.split(|&byte| byte == b'\n').rev().skip(1);
        part.iter().all(is_bare) && ended_lines.all(|line| line.ends_with(b"\r"))
    };
    // A row may be longer than the head, which a file with no line end at all hardly is.
    let has_row = head.contains(&b'\r') || head.len() > 1 << 16;
    has_row && head.split(|&byte| byte == b'"').step_by(2).all(has_our_style)
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// Text that a spreadsheet would evaluate gets an apostrophe, which marks it as text there. An
/// expression such as `-x + 1` gets brackets instead, since those keep its value for other readers.
fn cell(value: &Value, control: &Control) -> Result<String> {
    let text = plain::to_string(value, control)?;
    let looks_like_formula = text.trim_start().starts_with(FORMULA_STARTS);
    let size = text.strip_prefix('-').unwrap_or(&text);
    let is_digits_with = |mark| size.chars().all(|c| c.is_ascii_digit() || c == mark);
    Ok(if let Value::Text(_) = value {
        quoted(&if looks_like_formula { format!("'{text}") } else { text })
    } else if is_digits_with('.') {
        text
    } else if looks_like_formula && !is_digits_with('/') {
        quoted(&format!("({text})"))
    } else {
        quoted(&text)
    })
}

pub fn write(value: &Value, sink: &mut Sink, control: &Control) -> Result<()> {
    let mut row = |before: usize, values: &[Value], after: usize| {
        let cells = values.iter().map(|value| cell(value, control));
        let cells = cells.try_vec()?.join(",");
        sink(format!("{}{cells}{}\r\n", ",".repeat(before), ",".repeat(after)).as_bytes())
    };
    rows::visit(value, "a CSV file holds", &mut row, control).map(drop)
}
