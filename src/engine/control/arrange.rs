//! A stable sort that is compiled once.
//!
//! Each call of the standard sorts compiles thousands of lines for its comparison. Where sorting
//! takes no noticeable share of the time, the places of the items are sorted instead, through a
//! trait object.

use std::cmp::Ordering;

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
