//! The signatures of the latest messages, by which a message that is sent again is recognised.

use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// So many signatures are remembered, as in `jupyter_client`. They take about 6 MB.
const REMEMBERED: usize = 1 << 16;

/// The bytes of an HMAC-SHA256. Its hexadecimal text would not do, since that has several spellings.
type Signature = [u8; 32];

#[derive(Default)]
pub(super) struct Signatures {
    set: FxHashSet<Signature>,
    oldest_first: VecDeque<Signature>,
}

impl Signatures {
    /// Remembers a signature, and says whether it is new.
    pub fn insert(&mut self, signature: Signature) -> bool {
        if !self.set.insert(signature) {
            return false;
        }
        if self.oldest_first.len() == REMEMBERED
            && let Some(oldest) = self.oldest_first.pop_front()
        {
            self.set.remove(&oldest);
        }
        self.oldest_first.push_back(signature);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_latest_signatures_are_refused_and_no_more_are_kept() {
        let signature = |n: usize| std::array::from_fn(|i| n.to_le_bytes()[i % 4]);
        let mut signatures = Signatures::default();
        assert!((0..3 * REMEMBERED).all(|n| signatures.insert(signature(n))));
        assert!((2 * REMEMBERED..3 * REMEMBERED).all(|n| !signatures.insert(signature(n))));
        assert_eq!([signatures.set.len(), signatures.oldest_first.len()], [REMEMBERED; 2]);
    }
}
