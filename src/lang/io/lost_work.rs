//! What would be lost if a saved session were replaced by that of a later run.
//!
//! A notebook that runs again from its top defines the same names, perhaps with other values, and
//! may replace what it saved before. One of which only the first cells have run lacks names, or
//! has them in the state in which those cells leave them: a placeholder, a list that is still to
//! be filled, or an ideal whose basis is still to be found.

use engine::control::{Control, Result};
use engine::ideal::Submodule;
use rustc_hash::FxHashSet;
use std::mem::discriminant;
use std::sync::Arc;
use values::render::plain;
use values::store::Binding;
use values::value::{Origin, Value};

/// Two values count as the same item of a list if their texts agree in so many bytes.
const COMPARED_BYTES: usize = 200;

/// What is lost of these saved values, in words. `current` gives the value that a name has now.
pub(crate) fn losses<'a>(
    saved: &[Binding],
    current: impl Fn(&str) -> Option<&'a Value>,
    control: &Control,
) -> Result<Vec<String>> {
    let mut comparison = Comparison { seen: FxHashSet::default(), control };
    let mut losses = Vec::new();
    for Binding { name, value, .. } in saved {
        match (value.peek(), current(name)) {
            // A variable comes back with its ring, and is no work.
            (Value::Polynomial(_, Origin::Variable(_)), _) => {}
            (_, None) => losses.push(name.clone()),
            (old, Some(new)) => {
                losses.extend(comparison.loss(old, new)?.map(|part| format!("{part} of {name}")))
            }
        }
    }
    Ok(losses)
}

/// Whether a basis was known for the old module, and none like it is for the new one.
fn loses_basis(old: &Submodule, new: &Submodule) -> bool {
    let (before, now) = (old.known_bases(), new.known_bases());
    // The orders of different rings cannot be compared, so there any basis stands for all.
    let is_same_ring = old.ring() == new.ring();
    before.iter().any(|basis| {
        !now.iter().any(|other| !is_same_ring || other.peek().order() == basis.peek().order())
    })
}

struct Comparison<'a> {
    /// The addresses of the pairs of lists that have been compared, since lists share their parts.
    seen: FxHashSet<(usize, usize)>,
    control: &'a Control,
}

impl Comparison<'_> {
    /// The part of the old value that the new one has not reached, if any.
    fn loss(&mut self, old: &Value, new: &Value) -> Result<Option<&'static str>> {
        self.control.check()?;
        Ok(match (old, new) {
            (Value::List(old), Value::List(new)) => {
                if !self.seen.insert((Arc::as_ptr(old).addr(), Arc::as_ptr(new).addr())) {
                    return Ok(None);
                }
                self.loss_in_list(&old.items, &new.items)?
            }
            (Value::Submodule(old), Value::Submodule(new)) => {
                loses_basis(old, new).then_some("a basis")
            }
            (Value::Nothing, _) => None,
            // An integer is a common placeholder for a polynomial.
            (Value::Polynomial(f, _), Value::Number(_)) if f.len() > 1 => Some("the value"),
            _ if old.is_scalar() && new.is_scalar() => None,
            _ if old.as_truth().is_some() && new.as_truth().is_some() => None,
            _ => (discriminant(old) != discriminant(new)).then_some("the value"),
        })
    }

    /// A shorter list with other items is another result, and not an unfinished one.
    fn loss_in_list(&mut self, old: &[Value], new: &[Value]) -> Result<Option<&'static str>> {
        let mut is_beginning = new.len() < old.len();
        for (old, new) in old.iter().zip(new) {
            if self.loss(old, new)?.is_some() {
                return Ok(Some("an item"));
            }
            let text = |value| plain::head(value, COMPARED_BYTES, self.control);
            is_beginning = is_beginning && text(old)? == text(new)?;
        }
        Ok(is_beginning.then_some("the later items"))
    }
}
