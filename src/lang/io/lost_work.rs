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
        let old = value.peek();
        // A variable comes back with its ring, and is no work.
        if let Value::Polynomial(_, Origin::Variable(_)) = old {
            continue;
        }
        losses.extend(match current(name) {
            None => Some(name.clone()),
            Some(new) => comparison.loss(old, new)?.map(|part| format!("{part} of {name}")),
        });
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
        if let (Value::List(old), Value::List(new)) = (old, new) {
            let is_new_pair = self.seen.insert((Arc::as_ptr(old).addr(), Arc::as_ptr(new).addr()));
            return if is_new_pair { self.loss_in_list(&old.items, &new.items) } else { Ok(None) };
        }
        if let (Value::Submodule(old), Value::Submodule(new)) = (old, new) {
            return Ok(loses_basis(old, new).then_some("a basis"));
        }
        // An integer is a common placeholder for a polynomial.
        let is_placeholder =
            matches!((old, new), (Value::Polynomial(f, _), Value::Number(_)) if f.len() > 1);
        let are_alike = discriminant(old) == discriminant(new)
            || old.is_scalar() && new.is_scalar()
            || old.as_truth().is_some() && new.as_truth().is_some();
        let is_lost = !matches!(old, Value::Nothing) && (is_placeholder || !are_alike);
        Ok(is_lost.then_some("the value"))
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
