//! Joins strings and values into Markdown. How a value is written depends on whether it stands in
//! prose, in a formula or in code.

use super::backslashes::as_typed;
use super::spans::{Span, spans};
use crate::render::plain;
use crate::render::source::in_sentence;
use crate::value::Value;
use engine::control::{Control, Error, Result};

/// It holds the place of a value while the text is read.
const PLACE: char = '\u{fffc}';

pub enum Piece {
    Markdown(String),
    Value { value: Value, tex: String },
}

impl Piece {
    pub fn typeset(value: Value, control: &Control) -> Result<Self> {
        Ok(Self::Value { tex: in_sentence(&value, control)?, value })
    }
}

/// Whether prose shows the value as plain text. So a number can count a heading or an item.
fn is_word(value: &Value) -> bool {
    matches!(value, Value::Number(number) if number.is_integer() && !number.is_negative())
        || matches!(value, Value::Equation(equation) if equation.is_comparison)
        || matches!(value, Value::Bool(_))
}

/// Whether the TeX ends in something that may take only the next character as its argument.
fn awaits_argument(tex: &str) -> bool {
    let stem = tex.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    tex.trim_end().ends_with(['^', '_']) || stem.len() < tex.len() && stem.ends_with('\\')
}

/// Two formulas that touch would read as the `$$` of a displayed one.
fn push_formula(out: &mut String, open: &str, body: &str, close: &str) {
    if out.ends_with('$') {
        out.push(' ');
    }
    // Pandoc takes no dollar with a space on its inner side for a delimiter.
    let trimmed = body.trim();
    let filler = match trimmed {
        "" => "{}",
        _ if trimmed.ends_with('\\') && body.ends_with(' ') => " {}",
        _ => "",
    };
    out.extend([open, if open.starts_with('$') { trimmed } else { body }, filler, close]);
}

fn unclosed(rest: &str) -> Error {
    let start = String::from_iter(rest.lines().take(1).flat_map(str::chars).take(30));
    let start = start.replace(PLACE, "…");
    Error::invalid(format!("the formula that begins with {start} is not closed"))
        .with_hint("end it in the same paragraph, with its braces balanced; a dollar sign is \\$")
}

/// Whether an exponent after the value would seem to belong to only a part of it.
fn is_compound(value: &Value) -> bool {
    value.is_scalar() && !is_word(value) && value.as_named_variable().is_none()
}

/// Appends a text, and lets `write` append a value at each of its places. That gets the value, its
/// TeX, and the text that follows.
fn fill<'a>(
    out: &mut String,
    text: &str,
    values: &mut impl Iterator<Item = (&'a Value, &'a str)>,
    write: impl Fn(&mut String, &Value, &str, &str) -> Result<()>,
) -> Result<()> {
    let mut parts = text.split(PLACE);
    out.extend(parts.next());
    for (part, (value, tex)) in parts.zip(values) {
        write(out, value, tex, part)?;
        *out += part;
    }
    Ok(())
}

pub fn compose(pieces: &[Piece], control: &Control) -> Result<String> {
    let (mut text, mut values) = (String::new(), Vec::new());
    for piece in pieces {
        match piece {
            Piece::Markdown(source) => text += &source.replace(PLACE, "\u{fffd}"),
            Piece::Value { value, tex } => {
                text.push(PLACE);
                values.push((value, tex.as_str()));
            }
        }
    }
    let as_plain = |out: &mut String, value: &Value, _: &str, _: &str| {
        plain::to_string(value, control).map(|text| *out += &text)
    };
    let in_prose = |out: &mut String, value: &Value, tex: &str, next: &str| {
        if is_word(value) {
            return as_plain(out, value, tex, next);
        }
        push_formula(out, "$", tex, "$");
        Ok(())
    };
    let in_formula = |out: &mut String, value: &Value, tex: &str, next: &str| {
        let is_base = next.trim_start().starts_with('^') && is_compound(value);
        out.extend(match awaits_argument(out) {
            _ if is_base => ["\\left(", tex, "\\right)"],
            true => ["{", tex, "}"],
            false => ["", tex, ""],
        });
        // A letter that follows must not lengthen a command such as \rangle.
        out.extend(awaits_argument(out).then_some(' '));
        Ok(())
    };
    let (mut out, values) = (String::new(), &mut values.into_iter());
    for span in spans(&text, control)? {
        match span {
            Span::Prose(prose) => fill(&mut out, prose, values, in_prose)?,
            Span::Code(code) => fill(&mut out, code, values, as_plain)?,
            Span::Formula { open, body, close } => {
                let mut tex = String::new();
                fill(&mut tex, &as_typed(open, body)?, values, in_formula)?;
                push_formula(&mut out, open, &tex, close);
            }
            Span::Unclosed(rest) => return Err(unclosed(rest)),
        }
    }
    Ok(out)
}
