//! Leaving out the items of a list that are equal to earlier ones.
//!
//! Only items with the same hash are compared. What a value equals depends on its neighbours, as 8
//! equals 1 only in a ring such as GF(7)[x]. So values that may be compared are hashed together.

use super::{coerce, comparison};
use crate::value::{Value, any_setting, any_structure};
use engine::algebra::{Polynomial, Ring};
use engine::control::{Control, Result};
use rustc_hash::FxHashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The first of each class of equal items, in their order.
pub fn unique(items: &[Value], control: &Control) -> Result<Vec<Value>> {
    let mut by_hash: FxHashMap<u64, Vec<&Value>> = FxHashMap::default();
    let mut kept = Vec::new();
    'items: for (item, hash) in items.iter().zip(hashes(&Vec::from_iter(items), control)?) {
        let alike = by_hash.entry(hash).or_default();
        for earlier in &*alike {
            if comparison::equal(earlier, item, control)? {
                continue 'items;
            }
        }
        alike.push(item);
        kept.push(item.clone());
    }
    Ok(kept)
}

/// A number for each value, such that equal values get the same.
fn hashes(values: &[&Value], control: &Control) -> Result<Vec<u64>> {
    let no_lists = values.iter().copied().filter(|value| !matches!(value, Value::List(_)));
    let ring = coerce::ring_among(no_lists).cloned();
    let has_ring = ring.is_some();
    let ring = ring.unwrap_or_else(coerce::rational_numbers);
    let mut states = vec![DefaultHasher::new(); values.len()];
    // For each place in a list, the items there and the numbers of the lists that they belong to.
    let mut places: Vec<(Vec<&Value>, Vec<usize>)> = Vec::new();
    for (number, (value, state)) in values.iter().zip(&mut states).enumerate() {
        control.check()?;
        if let (Value::Number(number), false) = (value, has_ring) {
            number.hash(state);
        } else if hash_surface(value, &ring, state, control).is_none() {
            return control.check().map(|()| vec![0; values.len()]);
        }
        if let Value::List(list) = value {
            places.resize(places.len().max(list.items.len()), Default::default());
            for ((items, owners), item) in places.iter_mut().zip(&list.items) {
                items.push(item);
                owners.push(number);
            }
        }
    }
    for (items, owners) in places {
        for (hash, owner) in hashes(&items, control)?.into_iter().zip(owners) {
            states[owner].write_u64(hash);
        }
    }
    Ok(states.iter().map(Hasher::finish).collect())
}

/// Hashes all of a value but the items of a list. That fails if the value has no normal form in
/// this ring, and so could be equal to anything.
fn hash_surface(
    value: &Value,
    ring: &Ring,
    state: &mut DefaultHasher,
    control: &Control,
) -> Option<()> {
    let mut hash_terms = |f: &Polynomial| {
        f.len().hash(state);
        f.terms().for_each(|term| term.hash(state));
    };
    match value {
        Value::Number(_) | Value::Polynomial(..) => {
            hash_terms(&coerce::polynomial(value, ring, control).ok()?);
        }
        Value::Vector(..) => hash_terms(&coerce::vector(value, ring, control).ok()?.element),
        Value::Matrix(_) => {
            coerce::matrix(value, ring, control).ok()?.entries().iter().for_each(hash_terms);
        }
        Value::RationalFunction(f) => f.hash(state),
        Value::Bool(_) | Value::Equation(_) => value.as_truth().hash(state),
        Value::Text(text) | Value::Markdown(text) => text.hash(state),
        Value::List(_) | Value::Nothing => {}
        Value::Irrational(_)
        | Value::Surd(_)
        | Value::Submodule(_)
        | Value::Basis(_)
        | Value::Document(_)
        | Value::Function(_)
        | any_setting!()
        | any_structure!() => return None,
    }
    Some(())
}
