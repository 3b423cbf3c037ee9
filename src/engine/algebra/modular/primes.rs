//! The sizes of the primes that modular methods work with, and the supply of such primes.

use crate::algebra::number::Modulus;
use crate::algebra::number::primes::{is_prime, random_prime};
use crate::control::{Control, Random, fixed_random, lock};
use rustc_hash::FxHashSet;
use std::sync::Mutex;

/// The usual size. Eight products of such residues fit one batch of the vector kernels.
pub const PRIME_BITS: u32 = 30;
/// The longest primes whose sums of products are cheap. They suit a method in which each prime costs
/// inverses, or in which a random point must seldom be unlucky.
pub(crate) const LONG_PRIME_BITS: u32 = 62;
/// Each of the [`half_word_primes`] adds at least so many bits to their product.
pub(crate) const HALF_WORD_BITS: usize = 31;

/// The primes below 2^32, descending. A product of two residues fits a word.
pub(crate) fn half_word_primes() -> impl Iterator<Item = Modulus> {
    (0..1 << 32).rev().filter(|&p| is_prime(p)).map(Modulus::new)
}

pub(crate) fn primes_from(least: u64) -> impl Iterator<Item = Modulus> {
    (least..).filter(|&p| is_prime(p)).map(Modulus::new)
}

pub fn random_modulus(bits: u32, random: &mut Random) -> Modulus {
    Modulus::new(random_prime(bits, random))
}

/// Endless primes of one size, the same in every run. They are for methods that prove their result.
pub(crate) fn fixed_primes(bits: u32) -> impl Iterator<Item = Modulus> {
    let mut random = fixed_random();
    std::iter::repeat_with(move || random_modulus(bits, &mut random))
}

/// Random primes of the usual size for several threads, none of them twice.
#[derive(Default)]
pub(crate) struct DistinctPrimes(Mutex<FxHashSet<u64>>);

impl DistinctPrimes {
    pub fn draw(&self, control: &Control) -> Modulus {
        let mut random = control.random();
        let mut drawn = lock(&self.0);
        loop {
            let p = random_modulus(PRIME_BITS, &mut random);
            if drawn.insert(p.get()) {
                control.report(|progress| progress.primes = Some(drawn.len()));
                return p;
            }
        }
    }
}
