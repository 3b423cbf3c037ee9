//! The Markdown that a value stands for, and its form for a front end.

use super::harmless::harmless;
use crate::render::certainty;
use crate::render::text::line;
use crate::render::typesetter::Typesetter;
use crate::value::Value;
use engine::control::{Control, Result};

/// The source of a Markdown text. A list of such texts gives each a paragraph.
pub fn source(value: &Value) -> Option<String> {
    let single = |value: &Value| {
        if let Value::Markdown(source) = value { Some(source.to_string()) } else { None }
    };
    let Value::List(list) = value else { return single(value) };
    let paragraphs = list.items.iter().map(single).collect::<Option<Vec<_>>>()?;
    (!paragraphs.is_empty()).then(|| paragraphs.join("\n\n"))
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
