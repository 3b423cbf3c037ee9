//! Tables of discrete logarithms, which make a product in a small field one addition.

use super::digits::Digits;

/// The tables for one generator g of the units of GF(q).
///
/// The *logarithm* of gᵉ is kept as e + 2(q - 1), and that of zero as 0. So the sum of two shows by
/// its size whether a factor was zero, and a product needs no branch.
pub struct Logarithms {
    digits: Digits,
    /// q - 1.
    units: u32,
    /// Zero, and then the codes of gᵉ for e below 2(q - 1).
    powers: Vec<u64>,
    /// By the index of a code.
    logarithms: Vec<u32>,
}

impl Logarithms {
    /// The largest field with tables. They then take 1.3 MB, about the cache of one core.
    pub(super) const LARGEST_FIELD: u64 = 1 << 16;

    /// `units` lists the codes of 1, g, g², … once round.
    pub(super) fn new(digits: Digits, units: &[u64]) -> Self {
        let mut logarithms = vec![0; units.len() + 1];
        for (exponent, &code) in units.iter().enumerate() {
            logarithms[digits.index(code)] = (exponent + 2 * units.len()) as u32;
        }
        Self {
            digits,
            units: units.len() as u32,
            powers: [&[0], units, units].concat(),
            logarithms,
        }
    }

    /// The number of elements of the field.
    pub fn size(&self) -> u32 {
        self.units + 1
    }

    /// The logarithm of the element that has this number, from 0 to q - 1.
    pub fn of_number(&self, number: u32) -> u32 {
        self.logarithms[number as usize]
    }

    #[inline]
    pub fn logarithm(&self, code: u64) -> u32 {
        self.logarithms[self.digits.index(code)]
    }

    /// The code of the element with this logarithm.
    #[inline]
    pub fn code(&self, logarithm: u32) -> u64 {
        self.product(logarithm, 2 * self.units)
    }

    /// The code of the product of the elements with these logarithms.
    #[inline]
    pub fn product(&self, a: u32, b: u32) -> u64 {
        self.powers[(a + b).saturating_sub(4 * self.units - 1) as usize]
    }

    /// The logarithm of the inverse of the unit with this logarithm.
    pub fn inverse(&self, unit: u32) -> u32 {
        (3 * self.units - unit) % self.units + 2 * self.units
    }

    /// The logarithm of the negative of the element with this logarithm. In odd characteristic -1
    /// is half way round the units.
    #[inline]
    pub fn negative(&self, a: u32) -> u32 {
        if a == 0 || self.units % 2 == 1 {
            return a;
        }
        let turned = a + self.units / 2;
        if turned >= 3 * self.units { turned - self.units } else { turned }
    }

    /// The sum of two codes.
    #[inline]
    pub fn sum(&self, a: u64, b: u64) -> u64 {
        self.digits.sum(a, b)
    }
}
