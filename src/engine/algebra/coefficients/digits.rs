//! Vectors over GF(p) that fit a word, and are added in a few instructions.

use crate::algebra::number::Modulus;

/// The coordinates are digits of a fixed width. For an odd p the top bit of each is spare, so that
/// a sum of two does not run over.
#[derive(Clone, Copy)]
pub(super) struct Digits {
    pub p: Modulus,
    pub count: usize,
    width: u32,
    /// The lowest bit of every digit.
    ones: u64,
}

impl Digits {
    /// `None` if so many digits do not fit.
    pub fn new(p: Modulus, count: usize) -> Option<Self> {
        let width = if p.get() == 2 { 1 } else { p.get().ilog2() + 2 };
        (count * width as usize <= 64 && width < 64).then(|| {
            let ones = (0..count as u32).fold(0, |ones, i| ones | 1 << (i * width));
            Self { p, count, width, ones }
        })
    }

    /// The digits, from the lowest upwards.
    pub fn unpack(&self, code: u64) -> impl DoubleEndedIterator<Item = u64> + use<> {
        let width = self.width;
        (0..self.count as u32).map(move |i| code >> (i * width) & ((1 << width) - 1))
    }

    pub fn pack(&self, digits: impl DoubleEndedIterator<Item = u64>) -> u64 {
        digits.rev().fold(0, |code, digit| code << self.width | digit)
    }

    /// The number that has these digits to the base p.
    #[inline]
    pub fn index(&self, code: u64) -> usize {
        if self.width == 1 {
            return code as usize;
        }
        self.unpack(code).rev().fold(0, |index, digit| index * self.p.get() + digit) as usize
    }

    /// The vector with this [`Self::index`].
    pub fn code(&self, mut index: u64) -> u64 {
        (0..self.count as u32).fold(0, |code, i| {
            let digit = index % self.p.get();
            index /= self.p.get();
            code | digit << (i * self.width)
        })
    }

    #[inline]
    pub fn sum(&self, a: u64, b: u64) -> u64 {
        if self.width == 1 { a ^ b } else { self.reduced(a + b) }
    }

    pub fn negative(&self, a: u64) -> u64 {
        if self.width == 1 { a } else { self.reduced(self.ones * self.p.get() - a) }
    }

    /// Subtracts p from the digits that reach it. Adding 2^top - p sets the top bit of just those.
    #[inline]
    fn reduced(&self, code: u64) -> u64 {
        let top = self.width - 1;
        let too_large = (code + self.ones * ((1 << top) - self.p.get())) >> top & self.ones;
        code - too_large * self.p.get()
    }
}
