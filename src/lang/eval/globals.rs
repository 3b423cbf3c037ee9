//! The names of a session with their values.

use crate::syntax::tree::{Name, Spelling};
use engine::control::{Claims, Known};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use values::value::Value;

/// A name as it was written, and its value.
type Entry = (String, Known<Value>);

/// A map from canonical names. A name keeps its slot for good, and a name in a syntax tree
/// remembers where it was last found, so that a loop does not hash it.
#[derive(Clone, Default)]
pub struct Globals {
    slots: Vec<(Name, Option<Entry>)>,
    places: FxHashMap<String, usize>,
}

impl Globals {
    pub fn get(&self, key: &str) -> Option<&Entry> {
        self.slots[*self.places.get(key)?].1.as_ref()
    }

    pub fn contains_key(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    pub fn insert(&mut self, key: String, (written, value): Entry) {
        *self.slot(&Spelling::with_key(written, key)) = value;
    }

    pub(crate) fn remove(&mut self, key: &str) -> Option<Entry> {
        self.slots[*self.places.get(key)?].1.take()
    }

    pub fn keys(&self) -> impl Iterator<Item = &String> {
        self.slots.iter().filter(|(_, entry)| entry.is_some()).map(|(name, _)| &name.key)
    }

    pub fn values(&self) -> impl Iterator<Item = &Entry> + Clone {
        self.slots.iter().filter_map(|(_, entry)| entry.as_ref())
    }

    /// The remembered place may be that of another session, so it is checked.
    #[inline(always)]
    pub(crate) fn value_of(&self, name: &Spelling) -> Option<&Known<Value>> {
        let (_, entry) = match self.slots.get(name.place.load(Relaxed)) {
            Some(slot) if slot.0.is(name) => slot,
            _ => &self.slots[self.look_up(name)?],
        };
        entry.as_ref().map(|(_, value)| value)
    }

    #[inline(never)]
    fn look_up(&self, name: &Spelling) -> Option<usize> {
        self.places.get(&name.key).copied().inspect(|&place| name.place.store(place, Relaxed))
    }

    pub(crate) fn value_mut(&mut self, name: &Spelling) -> Option<&mut Known<Value>> {
        let place = self.look_up(name)?;
        self.slots[place].1.as_mut().map(|(_, value)| value)
    }

    /// Where the value of an assignment goes. The name is from now on written as it is here.
    #[inline(always)]
    pub(crate) fn slot(&mut self, name: &Name) -> &mut Known<Value> {
        let mut place = name.place.load(Relaxed);
        if !matches!(self.slots.get(place), Some((last, Some(_))) if Arc::ptr_eq(last, name)) {
            place = self.declare(name);
        }
        &mut self.slots[place].1.as_mut().expect("the name has been declared").1
    }

    #[inline(never)]
    fn declare(&mut self, name: &Name) -> usize {
        let place = *self.places.entry(name.key.clone()).or_insert(self.slots.len());
        let entry = (name.written.clone(), Known::new(Value::Nothing, Claims::default()));
        let slot = (name.clone(), Some(entry));
        match self.slots.get_mut(place) {
            Some(earlier) => *earlier = slot,
            None => self.slots.push(slot),
        }
        name.place.store(place, Relaxed);
        place
    }
}

impl std::ops::Index<&str> for Globals {
    type Output = Entry;

    fn index(&self, key: &str) -> &Entry {
        self.get(key).expect("the name has a value")
    }
}
