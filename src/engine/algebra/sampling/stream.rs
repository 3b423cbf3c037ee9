//! Uniform integers from a seed, by SHA-256 in counter mode.

use crate::algebra::number::{IBig, UBig, magnitude};
use dashu_base::BitTest;
use sha2::{Digest, Sha256};

#[derive(Clone, Copy)]
pub struct Seed([u8; 32]);

impl Seed {
    /// An integer is a seed by its decimal digits.
    pub fn of_text(text: &str) -> Self {
        Self(Sha256::digest(text).into())
    }

    /// The first byte is one that UTF-8 never uses, so no text gives the seed of a list.
    pub fn of_list(items: &[Self]) -> Self {
        let mut hash = Sha256::new_with_prefix([0xff]);
        items.iter().for_each(|item| hash.update(item.0));
        Self(hash.finalize().into())
    }

    /// A word that depends on all of the seed.
    pub fn word(self) -> u64 {
        self.0[..8].iter().fold(0, |word, &byte| word << 8 | u64::from(byte))
    }

    /// Each call has a stream of its own, so its value does not depend on how much the earlier
    /// calls have drawn.
    pub fn stream(self, call: u64) -> Stream {
        let prefix = Sha256::new_with_prefix(self.0).chain_update(call.to_be_bytes());
        Stream { prefix, block: [0; 32], bytes_taken: 0 }
    }
}

pub struct Stream {
    prefix: Sha256,
    block: [u8; 32],
    bytes_taken: u64,
}

impl Stream {
    fn byte(&mut self) -> u8 {
        let (number, place) = (self.bytes_taken / 32, self.bytes_taken % 32);
        if place == 0 {
            self.block = self.prefix.clone().chain_update(number.to_be_bytes()).finalize().into();
        }
        self.bytes_taken += 1;
        self.block[place as usize]
    }

    /// An integer from 0 to `count` - 1. A draw that is too large is repeated, since its remainder
    /// would favour the small integers.
    pub fn below(&mut self, count: &UBig) -> UBig {
        let bits = (count - 1u8).bit_len();
        loop {
            let bytes = Vec::from_iter((0..bits.div_ceil(8)).map(|_| self.byte()));
            let mut drawn = UBig::from_be_bytes(&bytes);
            drawn.clear_high_bits(bits);
            if drawn < *count {
                return drawn;
            }
        }
    }

    /// An integer from `low` to `high`, which must not be less. Both ends can occur.
    pub fn between(&mut self, low: &IBig, high: &IBig) -> IBig {
        low + self.below(&(magnitude(&(high - low)) + 1u8))
    }
}
