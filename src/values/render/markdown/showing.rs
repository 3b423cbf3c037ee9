//! The Markdown that a value stands for, and its form for a front end.

use super::harmless::harmless;
use crate::render::certainty;
use crate::render::text::line;
use crate::render::typesetter::Typesetter;
use crate::value::Value;
use engine::control::{Control, Result};

/// The source of a Markdown text. A list of such texts gives each a paragraph.
pub fn source(value: &Value) -> Option<String> {
    let single = |value: &Value| match value {
        Value::Markdown(source) => Some(source.to_string()),
        _ => None,
    };
    match value {
        Value::List(list) if !list.items.is_empty() => {
            Some(list.items.iter().map(single).collect::<Option<Vec<_>>>()?.join("\n\n"))
        }
        _ => single(value),
    }
}

/// What a front end gets of a Markdown text, with a note if it rests on chance or is generic.
pub(in crate::render) fn with_notes(value: &Value, control: &Control) -> Result<Option<String>> {
    let Some(mut text) = source(value) else { return Ok(None) };
    let claims = control.claims();
    let notes =
        [claims.grounds().map(certainty::not_proven), certainty::genericity(&claims, value)];
    for note in notes.into_iter().flatten() {
        text += &format!("\n\n*{}*", line(&note, &mut Typesetter::complete(control))?);
    }
    harmless(&text, control).map(Some)
}
