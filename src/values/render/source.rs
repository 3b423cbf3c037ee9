//! A value as TeX that goes into somebody else's text.

use super::typesetter::Typesetter;
use super::{latex, views};
use crate::value::{Block, Document, Inline, Value};
use engine::control::{Control, Error, Result};

/// The whole value as one formula, for amsmath and amssymb. Its later lines are set in, so that
/// `markdown` never takes a line break and a variable u for the command `\nu`.
pub fn latex_source(value: &Value, control: &Control) -> Result<String> {
    let document = views::document(value, control)?
        .unwrap_or_else(|| Document(vec![Block::Paragraph(vec![value.clone().into()])]));
    Ok(latex::as_formula(&document, &mut Typesetter::complete(control))?.replace('\n', "\n "))
}

/// The value as a sentence would hold it: in one line, and without headings and notes. A value
/// that has no such form comes whole.
pub(super) fn in_sentence(value: &Value, control: &Control) -> Result<String> {
    let item = match value {
        Value::Document(page) if page.0.iter().any(|block| matches!(block, Block::Picture(_))) => {
            return Err(Error::invalid("a picture cannot stand inside a text")
                .with_hint("show it by a statement of its own, between two calls of markdown"));
        }
        Value::Map(_) | Value::Resolution(_) | Value::Betti(_) | Value::Document(_) => {
            return Ok(latex_source(value, control)?.replace('\n', ""));
        }
        Value::List(list) if list.is_factorisation => Inline::Product(list.items.clone()),
        Value::Series(series) => series.reduced().into(),
        _ => value.clone().into(),
    };
    Ok(Typesetter::complete(control).inline(&item)?.concat().trim().into())
}
