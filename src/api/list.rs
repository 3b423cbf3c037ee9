//! Lists that a notebook shows as tables.

use super::handle::handle;
use super::value::Value;

/// A list of results, which a notebook shows as a table. It can be used as a slice.
#[derive(Clone)]
pub struct List<T> {
    items: Vec<T>,
    whole: Value,
}

handle!(List<T>, |list| list.whole.clone());

impl<T> List<T> {
    pub(super) fn new(items: Vec<T>, whole: Value) -> Self {
        Self { items, whole }
    }
}

impl<T> std::ops::Deref for List<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a List<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}
