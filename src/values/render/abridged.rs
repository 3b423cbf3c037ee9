//! The plain text that a notebook keeps of a large value, and the whole that a report adds to it.

use super::typesetter::Typesetter;
use super::{csv, displayed, html, plain, solutions, text};
use crate::value::{Document, Value};
use engine::control::{Control, Error, Result, limits};

/// The plain text of a value in a notebook is cut after this many bytes.
const PLAIN_BYTES: usize = 40_000;

/// A text without its note, if it is cut.
pub(super) fn cut_text(text: &str) -> Option<&str> {
    text.strip_suffix(&plain::cut_note(PLAIN_BYTES))
}

/// The tables that stand for a list, such as that of the solutions of a system.
fn tables_of(value: &Value) -> Option<&Document> {
    value.display().filter(|page| page.tables().next().is_some())
}

/// A list that is too long shows its tables if it has any, since those choose the rows to keep.
pub(super) fn text(value: &Value, control: &Control) -> Result<String> {
    let abridged = |page: &Document| {
        let page = solutions::keeping_real_rows(page.clone());
        text::write(&page, &mut Typesetter::abridging(control))
    };
    if let Value::Document(page) = value {
        return abridged(page);
    }
    let text = plain::abridged(value, PLAIN_BYTES, control)?;
    if let Value::List(list) = value
        && cut_text(&text).and(tables_of(value)).is_some()
    {
        return list.page(control)?.map_or(Ok(text), abridged);
    }
    Ok(text)
}

/// All of a value that a display abridges.
pub enum Whole {
    /// It is HTML.
    Typeset(String),
    Text(String),
    TooLarge,
}

/// The plain text, unless it is longer than `most` bytes. Little more than those is written.
fn text_up_to(value: &Value, most: usize, control: &Control) -> Result<Option<String>> {
    let (text, is_whole) = if let Value::Document(page) = value {
        let mut set = Typesetter { bytes_left: most, ..Typesetter::complete(control) };
        (text::write(page, &mut set)?, !set.is_abridged)
    } else {
        plain::head(value, most, control)?
    };
    Ok(Some(text).filter(|text| is_whole && text.len() <= most))
}

fn csv_up_to(value: &Value, most: usize, control: &Control) -> Result<Option<String>> {
    let mut bytes = Vec::new();
    let mut sink = |row: &[u8]| {
        bytes.extend_from_slice(row);
        if bytes.len() > most { Err(Error::GaveUp) } else { Ok(()) }
    };
    match csv::write(value, &mut sink, control) {
        Err(Error::GaveUp) => Ok(None),
        outcome => outcome.map(|()| Some(String::from_utf8_lossy(&bytes).into_owned())),
    }
}

impl Whole {
    pub fn of(value: &Value, control: &Control) -> Result<Self> {
        let Some(text) = text_up_to(value, limits::WHOLE_RESULT_BYTES, control)? else {
            return Ok(Self::TooLarge);
        };
        if text.len() <= limits::TYPESET_RESULT_BYTES
            && let Some(page) = displayed(value, control)?
        {
            return html::write(&page, &mut Typesetter::complete(control)).map(Self::Typeset);
        }
        // The items of a list lack some columns of its tables, such as the multiplicities.
        let text = match tables_of(value) {
            Some(_) => csv_up_to(value, limits::WHOLE_RESULT_BYTES, control)?.unwrap_or(text),
            None => text,
        };
        Ok(Self::Text(text))
    }
}

/// The steps that an explanation has only counted, so that not even its whole has them.
pub fn steps_not_kept(value: &Value) -> usize {
    let Value::Document(page) = value else { return 0 };
    page.tables().map(|table| table.omitted).sum()
}
