//! Functions in a saved session: their text, and the global names that they may need.

use crate::eval::evaluator::Callable;
use crate::eval::table::Functions;
use crate::syntax::diagnostic::Source;
use crate::syntax::parser;
use crate::syntax::tree::{Definition, Name, Spelling};
use engine::control::{Control, Error, Result};
use rustc_hash::FxHashSet;
use std::sync::Arc;
use values::store::{Code, Language};
use values::value::{Function, List, Value};

impl Language for Functions {
    fn code(&self, function: &Function) -> Result<Code> {
        if let Some(Callable::Builtin(builtin)) = function.body.downcast_ref() {
            return Ok(Code::Builtin(builtin.name().into()));
        }
        let (Some(Callable::User(definition, names, claims)), Value::List(values)) =
            (function.body.downcast_ref(), &function.captured)
        else {
            return Err(Error::invalid(format!("the function {} has no text", function.name)));
        };
        let names = names.iter().map(|name| name.written.clone());
        Ok(Code::Defined {
            text: definition.text().into(),
            captured: names.zip(values.items.iter().cloned()).collect(),
            claims: claims.clone(),
        })
    }

    fn function(&'static self, code: Code, control: &Control) -> Result<Value> {
        match code {
            Code::Builtin(name) => match self.find(&name) {
                Some(builtin) => Ok(builtin.into()),
                None => Err(Error::invalid(format!("this release has no function {name}"))
                    .with_hint("load the file with a newer release of Staircase")),
            },
            Code::Defined { text, captured, claims } => {
                let source = Source::new("saved function", &text);
                let definition = parser::parse_definition(&source, control)
                    .map_err(|diagnostic| diagnostic.error)?;
                let (names, values) =
                    captured.into_iter().map(|(name, value)| (Spelling::new(&name), value)).unzip();
                let values = List::new(values, None, false);
                Ok(Callable::defined(definition, names, values, claims, self))
            }
        }
    }
}

/// The canonical names in a definition, other than its own, its parameters and those it captured.
fn free_names(definition: &Definition, captured: &[Name]) -> Vec<String> {
    let bound = definition.parameters.iter().chain(captured).chain(&definition.name);
    let bound = FxHashSet::from_iter(bound.map(|name| &name.key));
    let keys = parser::names_in(definition.text()).map(|name| name.key.clone());
    keys.filter(|key| !bound.contains(key)).collect()
}

/// The free names of all functions in a value. `seen` has the addresses of what has been searched before.
pub(crate) fn mentioned_names(
    value: &Value,
    seen: &mut FxHashSet<usize>,
    control: &Control,
) -> Result<Vec<String>> {
    let mut names = Vec::new();
    let mut open = vec![value];
    while let Some(value) = open.pop() {
        control.check()?;
        if let Value::List(list) = value
            && seen.insert(Arc::as_ptr(list).addr())
        {
            open.extend(&list.items);
        } else if let Value::Function(function) = value
            && seen.insert(Arc::as_ptr(function).addr())
        {
            if let Some(Callable::User(definition, captured, _)) = Callable::of(value) {
                names.extend(free_names(definition, captured));
            }
            open.push(&function.captured);
        }
    }
    Ok(names)
}
