//! Reading and writing files, and systems from the usual families.

use super::Run::Values;
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::io::files::{self, Format, Kind};
use crate::io::msolve;
use crate::syntax::diagnostic::{Outcome, Source};
use crate::syntax::layout;
use engine::algebra::{Field, OrderSpec, Polynomial, Ring};
use engine::control::{Error, Result};
use engine::ideal::{Submodule, families};
use std::path::Path;
use std::sync::Arc;
use values::operations::coerce::{self, expected};
use values::render::plain::{self, Sink};
use values::render::{csv, export, markdown};
use values::value::Value;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "read(path)",
        "The ideal in a file in msolve's format, or in a whole basis that msolve wrote. Its ring becomes current.",
        "write(\"system.ms\", ideal(x^2 - y, z))\nread(\"system.ms\")",
        Values(read),
    ),
    builtin(
        "write(path, value)",
        "Writes a value in the format that the name asks for: a system for msolve as `.ms`, solutions, a matrix, a list or a table as `.csv`, anything as `.tex` or `.txt`, and a picture or such a table as `.svg`. A string is written as it is, and a text from `markdown` as `.md`. The file is written whole or not at all, and never over one of another kind.",
        "write(\"basis.ms\", gb(ideal(x^2 - y, xy)))",
        Values(write),
    ),
    builtin(
        "include(path)",
        "Runs a script in this session.",
        "write(\"script.stc\", \"f = x + 1\")\ninclude(\"script.stc\")\nf",
        Values(include),
    ),
];

pub(super) const FAMILIES: &[Builtin] = &[
    builtin(
        "cyclic(n, field?)",
        "The cyclic `n`-roots. Like the other families it lies in the current ring if that has as many variables and no field is given. \
         Otherwise a ring in `x1`, `x2`, … over the given or the current field becomes current.",
        "cyclic(4, GF(32003))",
        Values(|call| family(call, 1, families::cyclic)),
    ),
    builtin(
        "katsura(n, field?)",
        "Katsura's system in the `n + 1` variables `x0`, `x1`, …, with $2^n$ solutions.",
        "katsura(3)",
        Values(|call| family(call, 0, families::katsura)),
    ),
    builtin(
        "eco(n, field?)",
        "Morgan's economics system.",
        "eco(4)",
        Values(|call| family(call, 1, families::eco)),
    ),
    builtin(
        "noon(n, field?)",
        "Noonburg's neural network.",
        "noon(3)",
        Values(|call| family(call, 1, families::noon)),
    ),
    builtin(
        "reimer(n, field?)",
        "Reimer's system.",
        "reimer(3)",
        Values(|call| family(call, 1, families::reimer)),
    ),
];

fn source(call: &Call) -> Outcome<Arc<Source>> {
    call.get(0, |value| {
        let name = coerce::text(value)?;
        Ok(Source::new(
            name,
            &files::read_text(&call.eval.session.path(name), call.control.settings().memory_limit)?,
        ))
    })
}

fn read(call: &mut Call) -> Outcome<Value> {
    let ideal = msolve::read(&source(call)?, call.eval.output, &call.control)?;
    call.eval.session.enter(ideal.ring(), &call.control)?;
    Ok(ideal.into())
}

/// Whether a value stands for a system, if the name of its file leaves that open.
fn is_system(value: &Value) -> bool {
    match value {
        Value::Submodule(module) => module.rank().is_none(),
        Value::Basis(basis) => basis.rank().is_none(),
        Value::Polynomial(..) | Value::Equation(_) => true,
        Value::List(list) => {
            let is_generator = |item: &Value| match item {
                Value::Number(_) => true,
                Value::List(_) | Value::Submodule(_) | Value::Basis(_)
                    if list.display.is_some() =>
                {
                    false
                }
                _ => is_system(item),
            };
            list.items.iter().all(is_generator) && list.items.iter().any(is_system)
        }
        _ => false,
    }
}

/// Writes a file of a kind that we make.
fn replace(path: &Path, kind: Kind, content: impl FnOnce(&mut Sink) -> Result<()>) -> Result<()> {
    files::replaceable(path, kind)?;
    files::write_whole(path, content)
}

fn write_system(call: &Call, path: &Path) -> Outcome<()> {
    let write = |ring: &Ring, polynomials: &[Polynomial]| {
        Ok(replace(path, Kind::System, |sink| {
            msolve::write(ring, polynomials, sink, &call.control)
        })?)
    };
    match call.value(1) {
        Value::Basis(basis) if basis.rank().is_none() => write(&basis.ring, &basis.in_cover),
        // Solutions and components are alternatives, and no equations that hold together.
        value @ Value::List(list) if list.display.is_some() && !is_system(value) => {
            let error = Format::System.refusal(path, "but this list is no system");
            Err(error.with_hint("a name that ends in .csv, .tex or .txt takes it").into())
        }
        _ => {
            let ideal = call.ideal(1)?;
            write(ideal.ring(), &ideal.generators_in_cover())
        }
    }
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

fn write(call: &mut Call) -> Outcome<Value> {
    let path = &call.eval.session.path(call.get(0, coerce::text)?);
    let (value, control) = (call.value(1), &call.control);
    if let Some(source) = markdown::source(value) {
        return match Format::asked_by(path) {
            None | Some(Format::Markdown | Format::PlainText) => {
                Ok(write_text(call, path, &(source + "\n")).map(|()| Value::Nothing)?)
            }
            Some(format) => Err(format
                .refusal(path, "but this is a Markdown text")
                .with_hint(
                    "a name that ends in .md takes it, and `staircase report` makes a web page",
                )
                .into()),
        };
    }
    match (Format::asked_by(path), value) {
        (Some(format @ (Format::Session | Format::Binary(_))), _) => {
            return Err(cannot_make(format, path, value).into());
        }
        (_, Value::Text(text)) => write_text(call, path, text)?,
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
        (Some(Format::System), _) => write_system(call, path)?,
        (Some(Format::PlainText) | None, _) if is_system(value) => write_system(call, path)?,
        (Some(Format::PlainText) | None, _) => {
            write_text(call, path, &plain::to_string(value, control)?)?
        }
    }
    Ok(Value::Nothing)
}

fn include(call: &mut Call) -> Outcome<Value> {
    let source = source(call)?;
    let folder = call.eval.session.path(&source.name).parent().map(Into::into);
    let outer = std::mem::replace(&mut call.eval.session.folder, folder);
    let outcome = call.eval.framed(&source, None, call.span, |eval| {
        eval.program(&layout::program(&source, &eval.control)?)
    });
    call.eval.session.folder = outer;
    outcome.map(|()| Value::Nothing)
}

/// `first` is the index of the first variable.
fn family(call: &mut Call, first: u64, equations: fn(&Ring) -> Vec<Polynomial>) -> Outcome<Value> {
    const LARGEST: u64 = 200;
    let n = call.get(0, |value| match coerce::natural(value)? {
        0 => Err(Error::invalid("the size of a system is at least 1")),
        n if n > LARGEST => Err(Error::too_large("the size of this system", LARGEST)),
        n => Ok(n),
    })?;
    let field = (call.count() > 1)
        .then(|| {
            call.get(1, |value| {
                if let Value::Field(field) = value {
                    Ok(field.clone())
                } else {
                    Err(expected("a field", value))
                }
            })
        })
        .transpose()?;
    let (current, names): (_, Vec<_>) =
        (call.eval.session.peek_ring().cloned(), (first..=n).map(|i| format!("x{i}")).collect());
    let ring = match current {
        Some(ring) if field.is_none() && ring.arity() == names.len() && !ring.is_quotient() => ring,
        _ => {
            let ring = Ring::new(
                field.or(current.map(|ring| ring.field().clone())).unwrap_or_else(Field::rationals),
                names,
                None,
                &OrderSpec::GREVLEX,
            )?;
            call.eval.session.enter(&ring, &call.control).map(|()| ring)?
        }
    };
    Ok(Submodule::ideal(&ring, equations(&ring)).into())
}
