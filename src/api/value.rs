//! Any value of the language, and how values are shown.

use super::compute::compute;
use super::error::{Error, Result};
use super::worker::on_large_stack;
use engine::control::{Claims, Control, Known};
use std::fmt;
use values::render::{Display, plain};
use values::value::Value as Raw;

/// Anything that a cell can hold: a group, a fan, an explanation or a picture, too.
///
/// A handle becomes a value by `into`, and a value becomes a handle by `try_into`. That is an
/// error if the value is of another kind. [`Session`](super::Session) has an example.
#[derive(Clone)]
pub struct Value(pub(super) Known<Raw>);

impl Value {
    /// The truth value, if it is one.
    pub fn to_bool(&self) -> Result<bool> {
        self.raw().as_truth().ok_or_else(|| self.is_not("true or false"))
    }

    /// Prints the value so that `evcxr_jupyter` typesets it. That kernel calls this itself.
    pub fn evcxr_display(&self) {
        if matches!(self.raw(), Raw::Nothing) {
            return;
        }
        let known = self.0.clone();
        let shown = compute(move |control| Ok(Display::new(known.get(control)?, control)?));
        let failure = |error: Error| Display { text: error.to_string(), ..Display::default() };
        for (kind, content) in shown.unwrap_or_else(failure).forms() {
            println!("EVCXR_BEGIN_CONTENT {kind}\n{content}\nEVCXR_END_CONTENT");
        }
    }

    /// A value that rests on nothing.
    pub(super) fn given(raw: impl Into<Raw>) -> Self {
        Self(Known::new(raw.into(), Claims::default()))
    }

    pub(super) fn of(known: &Known<impl Clone + Into<Raw>>) -> Self {
        Self(part(known, known.peek().clone().into()))
    }

    /// The list of some values, which rests on all that they rest on.
    pub(super) fn list(items: impl IntoIterator<Item = Self>) -> Result<Self> {
        let items = Vec::from_iter(items);
        let list = Raw::try_list(items.iter().map(|item| item.raw().clone()));
        let mut list = Self::given(list.map_err(Error::new)?);
        for item in &items {
            list.0.also_rest_on(item.0.claims());
        }
        Ok(list)
    }

    pub(super) fn raw(&self) -> &Raw {
        self.0.peek()
    }

    pub(super) fn is_not(&self, expected: &str) -> Error {
        Error::invalid(format!("expected {expected}, but this is {}", self.raw().kind()))
    }
}

/// Something taken from a whole is as sure as the whole.
pub(super) fn part<W, P>(whole: &Known<W>, part: P) -> Known<P> {
    Known::new(part, whole.claims().clone())
}

/// The plain text, as `print` writes it in a cell.
impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let raw = self.raw().clone();
        let may_nest = matches!(raw, Raw::List(_) | Raw::Document(_) | Raw::Equation(_));
        let text = move || plain::to_string(&raw, &Control::default());
        let text = if may_nest { on_large_stack(text) } else { text() };
        out.write_str(&text.unwrap_or_else(|error| error.to_string()))
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
