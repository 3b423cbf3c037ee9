//! The elements of a finite field as bare codes, with the numbers 0, …, q - 1 for them.
//!
//! The codes of the elements need not be consecutive: in odd characteristic an extension leaves
//! spare bits between its coordinates. So whoever lists the elements, or keeps a table with a place
//! for each, goes by these numbers.

use super::arithmetic::Coefficients;
use super::digits::Digits;
use super::field::{Field, Storage};
use super::scalar::Scalar;

/// The number of an element has its coordinates as the digits to the base p.
pub(crate) struct Numbering {
    field: Field,
    digits: Digits,
    is_binary: bool,
}

impl Field {
    /// `None` unless the field is finite and the codes of its elements are words. That holds for
    /// every field with fewer than 2^32 elements.
    pub(crate) fn numbering(&self) -> Option<Numbering> {
        let p = self.prime_field().word_prime()?;
        let digits = Digits::new(p, self.degree())?;
        let is_binary = p.get() == 2 && self.degree() == 1;
        let has_words = self.capabilities().storage == Storage::Words;
        has_words.then(|| Numbering { field: self.clone(), digits, is_binary })
    }
}

impl Numbering {
    /// The code of the element with this number, which is less than the size of the field.
    pub fn code(&self, number: usize) -> u64 {
        self.digits.code(number as u64)
    }

    /// The number of the element with this code.
    #[inline]
    pub fn number(&self, code: u64) -> usize {
        self.digits.index(code)
    }

    /// How many elements a word holds side by side. Over GF(2) each bit is one.
    pub fn lanes(&self) -> usize {
        if self.is_binary { u64::BITS as usize } else { 1 }
    }

    /// sum + a·b, in each lane of `sum` and `a`.
    #[inline]
    pub fn add_product(&self, sum: u64, a: u64, b: u64) -> u64 {
        match self.field.word_prime() {
            _ if self.is_binary => sum ^ (a * b),
            Some(p) => p.sum(sum, if b <= 1 { a * b } else { p.product(a, b) }),
            None => {
                let [sum, a, b] = [sum, a, b].map(Scalar::from_word);
                self.field.add(&sum, &self.field.mul(&a, &b)).word()
            }
        }
    }

    #[inline]
    pub fn power(&self, base: u64, exponent: u32) -> u64 {
        let Some(top) = exponent.checked_ilog2() else { return 1 };
        (0..top).rev().fold(base, |power, bit| {
            let square = self.add_product(0, power, power);
            if exponent >> bit & 1 == 1 { self.add_product(0, square, base) } else { square }
        })
    }
}
