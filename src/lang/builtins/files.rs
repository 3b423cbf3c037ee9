//! Reading and writing files.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::io::files::{self, Format, Kind};
use crate::io::msolve;
use crate::syntax::diagnostic::{Outcome, Source};
use crate::syntax::layout;
use engine::algebra::{Polynomial, Ring};
use engine::control::{Error, Result};
use std::path::Path;
use std::sync::Arc;
use values::operations::coerce;
use values::render::plain::{self, Sink};
use values::render::{csv, export, markdown};
use values::value::{self, Value};

/// The text of the file of this name.
const SOURCE: Sort<Arc<Source>> =
    Sort::new("the name of a file", TEXT.takes.kinds, |value, call| {
        let (name, limit) = (coerce::text(value)?, call.control.settings().memory_limit);
        Ok(Source::new(name, &files::read_text(&call.eval.session.path(name), limit)?))
    });

functions!(
    /// The ideal in a file in msolve's format, or in a whole basis that msolve wrote. Its ring
    /// becomes current.
    #[example = "write(\"system.ms\", ideal(x^2 - y, z))\nread(\"system.ms\")"]
    fn read(call: Call, path: SOURCE) {
        let ideal = msolve::read(&path, call.eval.output, &call.control)?;
        call.eval.session.enter(ideal.ring(), &call.control)?;
        Ok(ideal.into())
    }

    /// Writes a value in the format that the name asks for: a system for msolve as `.ms`,
    /// solutions, a matrix, a list or a table as `.csv`, anything as `.tex` or `.txt`, and a
    /// picture or such a table as `.svg`. A string is written as it is, and a text from `markdown`
    /// as `.md`. The file is written whole or not at all, and never over one of another kind.
    #[example = "write(\"basis.ms\", gb(ideal(x^2 - y, xy)))"]
    fn write(call: Call, path: TEXT, value: ANY) {
        write(call, &call.eval.session.path(&path), &value).map(|()| Value::Nothing)
    }

    /// Runs a script in this session.
    #[example = "write(\"script.stc\", \"f = x + 1\")\ninclude(\"script.stc\")\nf"]
    fn include(call: Call, path: SOURCE) {
        let folder = call.eval.session.path(&path.name).parent().map(Into::into);
        let outer = std::mem::replace(&mut call.eval.session.folder, folder);
        let outcome = call.eval.framed(&path, None, call.span, |eval| {
            eval.program(&layout::program(&path, &eval.control)?)
        });
        call.eval.session.folder = outer;
        outcome.map(|()| Value::Nothing)
    }
);

/// Whether a value stands for a system, if the name of its file leaves that open.
fn is_system(value: &Value) -> bool {
    if let Value::List(list) = value {
        // The items of a list with a display are alternatives, such as solutions or components.
        let is_alternative =
            |item: &Value| list.display.is_some() && GENERATED.contains(item.kind());
        let is_generator = |item: &Value| {
            matches!(item, Value::Number(_)) || is_system(item) && !is_alternative(item)
        };
        return list.items.iter().all(is_generator) && list.items.iter().any(is_system);
    }
    matches!(value, Value::Polynomial(..) | Value::Equation(_))
        || value.kind() == value::Kind::Ideal
        || matches!(value, Value::Basis(basis) if basis.rank().is_none())
}

/// Writes a file of a kind that we make.
fn replace(path: &Path, kind: Kind, content: impl FnOnce(&mut Sink) -> Result<()>) -> Result<()> {
    files::replaceable(path, kind)?;
    files::write_whole(path, content)
}

fn write_system(call: &Call, path: &Path, value: &Argument) -> Outcome<()> {
    let write = |ring: &Ring, polynomials: &[Polynomial]| {
        Ok(replace(path, Kind::System, |sink| {
            msolve::write(ring, polynomials, sink, &call.control)
        })?)
    };
    if let Value::Basis(basis) = &value.value
        && basis.rank().is_none()
    {
        return write(&basis.ring, &basis.in_cover);
    }
    if matches!(&value.value, Value::List(list) if list.display.is_some()) && !is_system(value) {
        let error = Format::System.refusal(path, "but this list is no system");
        return Err(error.with_hint("a name that ends in .csv, .tex or .txt takes it").into());
    }
    let ideal = call.take(value, &IDEAL)?;
    write(ideal.ring(), &ideal.generators_in_cover())
}

fn write_text(call: &Call, path: &Path, text: &str) -> Result<()> {
    files::require_room_for_text(path, text, &call.eval.source.text)?;
    files::write_whole(path, |sink| sink(text.as_bytes()))
}

fn cannot_make(format: Format, path: &Path, value: &Value) -> Error {
    let reason = format!("and {} is not {}", value.kind(), format.description());
    format.refusal(path, &reason).with_hint(match format {
        Format::Session => "save(path, names…) writes one",
        Format::Html => "the command `staircase report` makes one of a notebook or a script",
        Format::Markdown => "markdown(…) makes a text of values",
        _ => "write makes .ms, .csv, .tex, .svg and .txt",
    })
}

fn write(call: &Call, path: &Path, value: &Argument) -> Outcome<()> {
    let (format, control) = (Format::asked_by(path), &call.control);
    if let Some(source) = markdown::source(value) {
        if let Some(format) =
            format.filter(|format| !matches!(format, Format::Markdown | Format::PlainText))
        {
            let hint = "a name that ends in .md takes it, and `staircase report` makes a web page";
            return Err(format.refusal(path, "but this is a Markdown text").with_hint(hint).into());
        }
        return Ok(write_text(call, path, &(source + "\n"))?);
    }
    match (format, coerce::text(value)) {
        (Some(format @ (Format::Session | Format::Binary(_))), _) => {
            return Err(cannot_make(format, path, value).into());
        }
        (_, Ok(text)) => write_text(call, path, text)?,
        (Some(format @ (Format::Html | Format::Markdown | Format::OtherText(_))), _) => {
            return Err(cannot_make(format, path, value).into());
        }
        (Some(Format::Csv), _) => {
            replace(path, Kind::ExportedTable, |sink| csv::write(value, sink, control))?
        }
        (Some(Format::Latex), _) => replace(path, Kind::ExportedLatex, |sink| {
            sink(export::latex_file(value, control)?.as_bytes())
        })?,
        (Some(Format::Svg), _) => replace(path, Kind::ExportedPicture, |sink| {
            sink(export::svg_file(value, control)?.as_bytes())
        })?,
        (Some(Format::System), _) => write_system(call, path, value)?,
        (Some(Format::PlainText) | None, _) if is_system(value) => write_system(call, path, value)?,
        (Some(Format::PlainText) | None, _) => {
            write_text(call, path, &plain::to_string(value, control)?)?
        }
    }
    Ok(())
}
