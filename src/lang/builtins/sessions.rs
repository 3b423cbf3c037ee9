//! Saving values to a file, and loading them.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Sort};
use crate::eval::evaluator::Eval;
use crate::eval::signature::Role;
use crate::io::files::{self, Format, Kind};
use crate::io::lost_work;
use crate::io::saved_functions::mentioned_names;
use crate::syntax::diagnostic::{At, Outcome};
use crate::syntax::tree::{Expr, ExprKind, Name, Spelling};
use engine::algebra::canonical_name;
use engine::control::{Error, Result, TryVec};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::path::Path;
use values::operations::coerce;
use values::store::{self, Binding, Contents};
use values::value::Kinds;
use values::value::Value;

const NAMES: Sort<Argument> =
    Sort::unconverted("a name, a string or a list of those", Kinds::ALL).in_role(Role::Unevaluated);

functions!(
    /// Writes the values of these names, or of all names, with the current ring, the bases found so
    /// far and how sure each is. A name may be in quotes. The file is written whole or not at all,
    /// and never over one of another kind. A saved session that holds work which this one lacks is
    /// replaced only under `replace=true`.
    #[example = "I = ideal(x^2 - y, xy); G = gb(I)\nsave(\"work.stair\", I, G)"]
    fn save(call: Call, path: TEXT, names: Many<NAMES>, replace: Keyword<TRUTH>) {
        let names = Vec::from_iter(names.iter().map(|name| call.expression(name)));
        save(call.eval, &path, &names, replace.unwrap_or(false))
    }

    /// Binds the names in a file that `save` wrote, and makes its ring current. It runs no code,
    /// and changes nothing if it fails.
    #[example = "G = gb([x^2 - y, xy]); save(\"work.stair\")\nload(\"work.stair\")\nG"]
    fn load(call: Call, path: TEXT) {
        let control = &call.control;
        let file = files::read(&call.eval.session.path(&path), control.settings().memory_limit)?;
        let Contents { ring, mut bindings } =
            store::decode(&file, call.eval.session.functions, control)
                .map_err(|error| failed("load", &path, error))?;
        let session = &mut *call.eval.session;
        let is_bound = |name: &str| session.globals.contains_key(&Spelling::new(name).key);
        bindings.retain(|binding| !(binding.is_auxiliary && is_bound(&binding.name)));
        // This is the last step that can fail.
        if let Some(ring) = ring {
            session.enter_with(ring.peek(), ring.claims().clone(), control)?;
        }
        session.session_files.insert(files::fingerprint(&file));
        for Binding { name, value, .. } in bindings {
            session.set(&Spelling::new(&name), value);
        }
        Ok(Value::Nothing)
    }
);

/// So many bytes are written between two checks.
const PIECE: usize = 1 << 20;

/// Says what could not be done with which file.
fn failed(verb: &str, path: &str, error: Error) -> Error {
    let explained = |cause| format!("cannot {verb} {path}: {cause}");
    match error {
        Error::Invalid { message, hint } => Error::Invalid { message: explained(message), hint },
        Error::TooLarge(message) => Error::TooLarge(explained(message)),
        other => other,
    }
}

/// The names that an argument gives: itself, a string, or a list of those.
fn names_in(eval: &mut Eval, expr: &Expr) -> Outcome<Vec<Name>> {
    let spelled = |value: &Value| {
        coerce::text(value).map(Spelling::new).map_err(|_| {
            Error::invalid(format!("expected a name, but this is {}", value.kind()))
                .with_hint("give the value a name first, as in G = gb(I); save(path, G)")
        })
    };
    if let ExprKind::Name(name) = &expr.kind {
        return Ok(vec![name.clone()]);
    }
    if let ExprKind::List(items) = &expr.kind {
        let names = items.iter().map(|item| names_in(eval, item));
        return Ok(names.try_vec()?.concat());
    }
    let value = eval.value(expr)?;
    let Value::List(list) = &value else { return Ok(vec![spelled(&value)?]) };
    Ok(list.items.iter().map(spelled).try_vec()?)
}

fn global(eval: &Eval, key: &str, is_auxiliary: bool) -> Option<Binding> {
    let (name, value) = eval.session.globals.get(key)?.clone();
    Some(Binding { name, value, is_auxiliary })
}

/// The named values by their canonical names, with the globals that their functions mention.
fn chosen(eval: &mut Eval, arguments: &[&Expr]) -> Outcome<BTreeMap<String, Binding>> {
    let mut bindings = BTreeMap::new();
    for expr in arguments {
        for name in names_in(eval, expr).at(&eval.source, expr.span)? {
            let unbound = || Error::invalid(format!("{} has no value to save", name.written));
            let value = eval.binding(&name.key).ok_or_else(unbound).at(&eval.source, expr.span)?;
            let binding =
                Binding { name: name.written.clone(), value: value.clone(), is_auxiliary: false };
            bindings.insert(name.key.clone(), binding);
        }
    }
    let mut open = Vec::from_iter(bindings.keys().cloned());
    let mut seen = FxHashSet::default();
    while let Some(key) = open.pop() {
        for mentioned in mentioned_names(bindings[&key].value.peek(), &mut seen, &eval.control)? {
            if !bindings.contains_key(&mentioned)
                && let Some(binding) = global(eval, &mentioned, true)
            {
                bindings.insert(mentioned.clone(), binding);
                open.push(mentioned);
            }
        }
    }
    Ok(bindings)
}

/// The error if the saved session at `path` holds work that is neither in `contents` nor among
/// the globals, as after a restart.
fn require_no_loss(eval: &Eval, path: &Path, contents: &Contents) -> Result<()> {
    const NAMED: usize = 5;
    let refusal = |cause: String, advice: &str| {
        Error::invalid(format!("cannot replace the saved session {}: {cause}", path.display()))
            .with_hint(format!("{advice}choose another name, or add replace=true to give it up"))
    };
    let control = &eval.control;
    let file = files::read(path, control.settings().memory_limit);
    let saved = match file.and_then(|file| store::decode(&file, eval.session.functions, control)) {
        Ok(saved) => saved,
        Err(error @ (Error::Interrupted | Error::TimeLimit(_))) => return Err(error),
        Err(error) => return Err(refusal(format!("what it holds is unknown, since {error}"), "")),
    };
    let globals = eval.session.globals.values().map(|(name, value)| (name, value));
    let chosen = contents.bindings.iter().map(|binding| (&binding.name, &binding.value));
    let current: BTreeMap<_, _> =
        globals.chain(chosen).map(|(name, value)| (canonical_name(name), value.peek())).collect();
    let value_of = |name: &str| current.get(&canonical_name(name)).copied();
    let mut losses = lost_work::losses(&saved.bindings, value_of, control)?;
    if losses.len() > NAMED {
        let more = format!("and {} more", losses.len() - NAMED);
        losses.splice(NAMED.., [more]);
    }
    if losses.is_empty() {
        return Ok(());
    }
    let cause = format!("it holds work that this session lacks: {}", losses.join(", "));
    Err(refusal(cause, "load it first, "))
}

/// No result follows from the values, so they are only looked at, and nothing is proven.
fn save(eval: &mut Eval, name: &str, names: &[&Expr], may_lose_work: bool) -> Outcome<Value> {
    let bindings: BTreeMap<_, _> = match names {
        [] => {
            let keys = eval.session.globals.keys();
            keys.filter_map(|key| Some((key.clone(), global(eval, key, false)?))).collect()
        }
        names => chosen(eval, names)?,
    };
    let path = &eval.session.path(name);
    if bindings.is_empty() {
        let error = Error::invalid("there is nothing to save: no names with values");
        return Err(error.with_hint("after a restart, load(…) brings a saved session back").into());
    }
    let existing = files::replaceable(path, Kind::Session)?;
    if let Some(format) = Format::asked_by(path).filter(|format| *format != Format::Session) {
        let hint = "let the name end in .stair; write(path, value) makes other formats";
        return Err(format.refusal(path, "which is not a saved session").with_hint(hint).into());
    }
    let contents =
        Contents { ring: eval.session.ring.clone(), bindings: bindings.into_values().collect() };
    let is_known = |head: &[u8]| eval.session.session_files.contains(&files::fingerprint(head));
    if !may_lose_work && existing.is_some_and(|file| !is_known(&file.head)) {
        require_no_loss(eval, path, &contents)?;
    }
    let control = &eval.control;
    let file = store::encode(&contents, eval.session.functions, control)
        .map_err(|error| failed("save", name, error))?;
    files::write_whole(path, |sink| {
        file.chunks(PIECE).try_for_each(|piece| control.check().and_then(|()| sink(piece)))
    })?;
    eval.session.session_files.insert(files::fingerprint(&file));
    Ok(Value::Nothing)
}
