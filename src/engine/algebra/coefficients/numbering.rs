//! The numbers 0, …, q - 1 for the elements of a finite field.
//!
//! The codes of the elements need not be consecutive: in odd characteristic an extension leaves
//! spare bits between its coordinates. So whoever lists the elements, or keeps a table with a place
//! for each, goes by these numbers.

use super::digits::Digits;
use super::field::{Field, Storage};

/// The number of an element has its coordinates as the digits to the base p.
#[derive(Clone, Copy)]
pub struct Numbering(Digits);

impl Field {
    /// `None` unless the field is finite and the codes of its elements are words. That holds for
    /// every field with fewer than 2^32 elements.
    pub fn numbering(&self) -> Option<Numbering> {
        let p = self.prime_field().word_prime()?;
        let digits = Digits::new(p, self.degree())?;
        (self.capabilities().storage == Storage::Words).then_some(Numbering(digits))
    }
}

impl Numbering {
    /// The code of the element with this number, which is less than the size of the field.
    pub fn code(&self, number: usize) -> u64 {
        self.0.code(number as u64)
    }

    /// The number of the element with this code.
    #[inline]
    pub fn number(&self, code: u64) -> usize {
        self.0.index(code)
    }
}
