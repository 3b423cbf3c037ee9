//! Modular methods: a result over ZZ, QQ or a number field, from its images modulo primes.
//!
//! | file | job |
//! |---|---|
//! | `primes` | the sizes of primes, and their supply |
//! | `places` | the finite fields that a number field becomes modulo a prime |
//! | `crt` | Chinese remainders: for all primes at once, and for one after another |
//! | `reconstruction` | from residues to fractions |
//! | `simultaneous` | a common denominator from fewer primes, by a lattice |
//! | `lifting` | the loops over primes: up to a bound, or until a result is confirmed |
//!
//! See von zur Gathen and Gerhard, "Modern Computer Algebra", chapters 5 and 6.

mod crt;
mod lifting;
mod places;
mod primes;
mod reconstruction;
mod simultaneous;

pub(crate) use crt::{Crt, Remainders};
pub(crate) use lifting::{Attempts, Image, lift_until_confirmed, lift_within_bound, primes_needed};
pub(crate) use places::{Place, Prime};
pub(crate) use primes::{DistinctPrimes, HALF_WORD_BITS, LONG_PRIME_BITS};
pub use primes::{PRIME_BITS, random_modulus};
pub(crate) use primes::{fixed_primes, half_word_primes, primes_from};
pub(crate) use reconstruction::{denominator_of, least_fraction};
pub(crate) use simultaneous::DenominatorLattice;
