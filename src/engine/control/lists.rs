//! Sorting and collecting in forms that are quick to compile.
//!
//! Each call of a standard sort compiles some two thousand lines for its comparison, and each
//! `collect` into a `Result` some five hundred for its iterator.

use std::cmp::Ordering;

pub trait TryVec<T, E>: Iterator<Item = Result<T, E>> + Sized {
    /// All values, or the first error.
    fn try_vec(self) -> Result<Vec<T>, E> {
        let mut values = Vec::new();
        for value in self {
            values.push(value?);
        }
        Ok(values)
    }
}

impl<T, E, I: Iterator<Item = Result<T, E>>> TryVec<T, E> for I {}

/// A stable sort of the places of the items, through a trait object. It is for lists whose sorting
/// takes no noticeable share of the time.
pub trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Each key is computed once.
    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let swaps = swaps(self.len(), &|i, j| compare(&self[i], &self[j]));
        swap_all(self, &swaps);
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys = Vec::from_iter(self.iter().map(key));
        swap_all(self, &swaps(keys.len(), &|i, j| keys[i].cmp(&keys[j])));
    }
}

/// For each place in turn, the place with which a swap brings the right item there.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources = Vec::from_iter(0..count);
    sources.sort_by(|&i, &j| compare(i, j));
    for place in 0..count {
        // An item from an earlier place has been swapped away from there.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

fn swap_all<T>(items: &mut [T], swaps: &[usize]) {
    for (place, &source) in swaps.iter().enumerate() {
        items.swap(place, source);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn it_agrees_with_the_stable_sort() {
        let mut random = Random::with_seed(1);
        for length in 0..60 {
            let items = Vec::from_iter((0..length).map(|place| (random.u8(..9), place)));
            let [mut expected, mut by_key, mut compared] = [(); 3].map(|()| items.clone());
            expected.sort_by_key(|item| item.0);
            by_key.arrange_by_key(|item| item.0);
            compared.arrange_by(|a, b| a.0.cmp(&b.0));
            assert_eq!([&by_key, &compared], [&expected; 2]);
        }
    }
}
