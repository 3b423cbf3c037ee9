//! A value as TeX that goes into somebody else's text.

use super::typesetter::Typesetter;
use super::{latex, products, views};
use crate::value::{Block, Document, Inline, Value};
use crate::{any_scalar, any_setting};
use engine::control::{Control, Error, Result};

/// The whole value as one formula, for amsmath and amssymb. Its later lines are set in, so that
/// `markdown` never takes a line break and a variable u for the command `\nu`.
pub fn latex_source(value: &Value, control: &Control) -> Result<String> {
    let document =
        views::document(value, control)?.unwrap_or_else(|| Document::saying(value.clone()));
    Ok(latex::as_formula(&document, &mut Typesetter::complete(control))?.replace('\n', "\n "))
}

/// Whether a value has no form inside a formula, which would only name its kind.
pub(super) fn needs_own_page(value: &Value) -> bool {
    match value {
        Value::Map(_) | Value::Resolution(_) | Value::Betti(_) | Value::Document(_) => true,
        any_scalar!() | any_setting!() | Value::List(_) | Value::Equation(_) => false,
        Value::Vector(..) | Value::Matrix(_) | Value::Submodule(_) | Value::Basis(_) => false,
        Value::Series(_) | Value::Subalgebra(_) | Value::Group(_) | Value::Nothing => false,
        Value::Bool(_) | Value::Text(_) | Value::Markdown(_) | Value::Function(_) => false,
    }
}

/// The value as a sentence would hold it: in one line, and without headings and notes. A value
/// that has no such form comes whole.
pub(super) fn in_sentence(value: &Value, control: &Control) -> Result<String> {
    let is_picture = |block: &Block| matches!(block, Block::Picture(_));
    if matches!(value, Value::Document(page) if page.0.iter().any(is_picture)) {
        return Err(Error::invalid("a picture cannot stand inside a text")
            .with_hint("show it by a statement of its own, between two calls of markdown"));
    }
    if needs_own_page(value) {
        return Ok(latex_source(value, control)?.replace('\n', ""));
    }
    let item = if let Value::Series(series) = value {
        series.reduced().into()
    } else if let Some(pairs) = products::pairs(value) {
        Inline::Product(pairs.to_vec())
    } else {
        value.clone().into()
    };
    Ok(Typesetter::complete(control).inline(&item)?.concat().trim().into())
}
