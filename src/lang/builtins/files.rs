//! Systems from files and from the usual families.

use super::Run::Values;
use super::{Builtin, builtin};
use crate::algebra::{Field, OrderSpec, Polynomial, Ring};
use crate::control::Error;
use crate::ideal::{Module, families};
use crate::lang::call::Call;
use crate::lang::coerce::{self, expected};
use crate::lang::diagnostic::{Outcome, Source};
use crate::lang::{Reading, files, layout, msolve};
use crate::render::plain;
use crate::value::Value;
use std::sync::Arc;

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "read(path)",
        "The ideal in a file in msolve's format, or in a basis that msolve wrote. Its ring becomes current.",
        "write(\"system.ms\", ideal(x^2 - y, z))\nread(\"system.ms\")",
        Values(read),
    ),
    builtin(
        "write(path, value)",
        "Writes an ideal, a basis or a list of polynomials in msolve's format, or a string as it is. A field with a generator is spelled out, which only Staircase reads. The file is written whole or not at all.",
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
    let ideal = msolve::read(&source(call)?, Reading::File, call.eval.output, &call.control)?;
    call.eval.session.enter(ideal.ring(), &call.control)?;
    Ok(ideal.into())
}

fn write(call: &mut Call) -> Outcome<Value> {
    let (path, control) = (call.eval.session.path(call.get(0, coerce::text)?), &call.control);
    match call.value(1) {
        text @ (Value::Text(_) | Value::Document(_)) => {
            files::write_whole(&path, |sink| plain::write(text, sink, control))?
        }
        Value::Basis(basis) if basis.rank().is_none() => files::write_whole(&path, |sink| {
            msolve::write(&basis.ring, &basis.in_cover, sink, control)
        })?,
        _ => call.ideal(1).and_then(|ideal| {
            Ok(files::write_whole(&path, |sink| {
                msolve::write(ideal.ring(), &ideal.generators_in_cover(), sink, control)
            })?)
        })?,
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
    Ok(Module::ideal(&ring, equations(&ring)).into())
}
