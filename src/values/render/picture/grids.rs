//! A matrix or a table as a picture.

use super::{INK, plain_label};
use crate::render::{plain, rows};
use crate::value::Value;
use crate::value::picture::{Label, Picture, Shape};
use engine::control::{Control, Error, Result};
use unicode_width::UnicodeWidthStr;

const MOST_CELLS: usize = 10_000;
/// In pixels. The viewer chooses the font, so a character gets the room of a wide digit.
const CHARACTER: f64 = 8.2;
const ROW: f64 = 26.0;
const MARGIN: f64 = 12.0;

/// The plain text, with raised exponents, and with each name in a run of its own.
fn label(value: &Value, control: &Control) -> Result<Label> {
    let text = plain::to_string(value, control)?;
    if let Value::Text(_) = value {
        return Ok(plain_label(text));
    }
    let mut label = Label::new();
    let mut rest = &text[..];
    while let Some(first) = rest.chars().next() {
        let run = |text: &str, is_part: fn(char) -> bool| {
            text.find(|c| !is_part(c)).unwrap_or(text.len())
        };
        let (length, shown, level) = match first {
            '^' => {
                let end = 1 + run(&rest[1..], |c| c.is_ascii_digit());
                (end, rest[1..end].to_string(), 1)
            }
            _ if first.is_alphabetic() => {
                let end = run(rest, |c| c.is_alphanumeric() || c == '_');
                (end, rest[..end].to_string(), 0)
            }
            _ => {
                let end = run(rest, |c| !c.is_alphabetic() && c != '^');
                (end, rest[..end].replace('*', "\u{2009}").replace('-', "−"), 0)
            }
        };
        label.push((shown, level));
        rest = &rest[length..];
    }
    Ok(label)
}

/// A matrix stands in brackets, and a table has a line under its headings.
pub fn grid(value: &Value, control: &Control) -> Result<Picture> {
    let (mut cells, mut widths, mut height) = (Vec::new(), Vec::<f64>::new(), 0);
    let mut add_row = |before: usize, values: &[Value], after: usize| {
        widths.resize(widths.len().max(before + values.len() + after), 0.0);
        for (column, value) in (before..).zip(values) {
            if cells.len() == MOST_CELLS {
                let limit = format!("{MOST_CELLS} cells");
                return Err(Error::too_large("a table in a picture", limit));
            }
            let label = label(value, control)?;
            let characters: usize = label.iter().map(|(text, _)| text.width()).sum();
            widths[column] = widths[column].max(characters as f64 * CHARACTER + 2.0 * MARGIN);
            cells.push((height, column, label));
        }
        height += 1;
        Ok(())
    };
    let has_headings =
        rows::visit(value, "an SVG file holds one picture or", &mut add_row, control)?;
    let mut edges = vec![MARGIN];
    widths.iter().for_each(|width| edges.push(edges[edges.len() - 1] + width));
    let (right, bottom) = (edges[widths.len()], MARGIN + f64::from(height) * ROW);
    let text = |(row, column, label): (i32, usize, Label)| {
        let middle = edges[column] + widths[column] / 2.0;
        Shape::Text((middle, MARGIN + f64::from(row) * ROW + 18.0), 0, label, INK)
    };
    let mut lines = Vec::new();
    if has_headings {
        lines.push([(MARGIN, MARGIN + ROW), (right, MARGIN + ROW)]);
    }
    if let Value::Matrix(_) | Value::Vector(..) = value {
        for (x, serif) in [(MARGIN, 5.0), (right, -5.0)] {
            lines.extend([MARGIN, bottom].map(|y| [(x, y), (x + serif, y)]));
            lines.push([(x, MARGIN), (x, bottom)]);
        }
    }
    let shapes = cells.into_iter().map(text).chain([Shape::Lines(lines, INK, 1.0)]).collect();
    let size = (right + MARGIN, bottom + MARGIN);
    Ok(Picture { title: value.kind().name().into(), sketch: None, size, shapes })
}
