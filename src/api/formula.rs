//! Asking the language, so that a method has the checks and the answers of a cell.

use super::compute::{Thread, compute_on};
use super::error::{Error, Result};
use super::settings::defaults;
use super::streams::Streams;
use super::value::{Value, part};
use engine::algebra::canonical_name;
use lang::{Session, Source};
use values::value::Value as Raw;

/// The value of an expression in which the names stand for these values.
pub(super) fn evaluate<const N: usize>(
    formula: &'static str,
    bindings: [(&'static str, Value); N],
) -> Result<Value> {
    evaluate_on(Thread::Worker, formula, bindings)
}

pub(super) fn evaluate_on<const N: usize>(
    thread: Thread,
    formula: &'static str,
    bindings: [(&'static str, Value); N],
) -> Result<Value> {
    compute_on(thread, defaults(), move |control| {
        let mut session = Session::new(control.settings());
        for (name, value) in bindings {
            bind(&mut session, name, value);
        }
        let mut streams = Streams::default();
        let outcome = session.run(&Source::new("the call", formula), &mut streams, control);
        // The caller did not write the formula, so an error does not point into it.
        outcome.map_err(|diagnostic| diagnostic.error)?;
        Ok(Value(streams.result(control)?))
    })
}

pub(super) fn bind(session: &mut Session, name: &str, value: Value) {
    session.globals.insert(canonical_name(name), (name.into(), value.0));
}

impl Value {
    /// The items of a list, or of anything else that a cell can loop over, such as the rows of a
    /// matrix.
    pub fn items(&self) -> Result<Vec<Self>> {
        let Raw::List(list) = self.raw() else {
            return evaluate("[item for item in L]", [("L", self.clone())])?.items();
        };
        Ok(list.items.iter().map(|item| Self(part(&self.0, item.clone()))).collect())
    }

    pub(super) fn items_as<T: TryFrom<Self, Error = Error>>(&self) -> Result<Vec<T>> {
        self.items()?.into_iter().map(T::try_from).collect()
    }
}
