//! A small field by its tables of discrete logarithms, which make a product one addition.
//!
//! An element is kept as its logarithm. Sums are formed from codes, which add without a table.

use crate::algebra::Coefficients;
use crate::algebra::coefficients::digits::Digits;
use crate::algebra::number::convolution;
use crate::algebra::univariate::Binary;
use crate::control::{Control, Result};
use std::sync::Arc;

/// The tables for one generator g of the units of GF(q).
///
/// The *logarithm* of gᵉ is kept as e + 2(q - 1), and that of zero as 0. So the sum of two shows by
/// its size whether a factor was zero, and a product needs no branch.
#[derive(Clone)]
pub(crate) struct Tabled {
    digits: Digits,
    /// q - 1.
    units: u32,
    /// Zero, and then the codes of gᵉ for e below 2(q - 1).
    powers: Arc<[u64]>,
    /// The logarithm of each element, at the index of its code.
    logarithms: Arc<[u32]>,
}

impl Tabled {
    /// The largest field with tables. They then take 1.3 MB, about the cache of one core.
    pub const LARGEST_FIELD: u64 = 1 << 16;

    /// `units` lists the codes of 1, g, g², … once round.
    pub(in crate::algebra::coefficients) fn from_units(digits: Digits, units: &[u64]) -> Self {
        let mut logarithms = vec![0; units.len() + 1];
        for (exponent, &code) in units.iter().enumerate() {
            logarithms[digits.index(code)] = (exponent + 2 * units.len()) as u32;
        }
        let powers = [&[0], units, units].concat().into();
        Self { digits, units: units.len() as u32, powers, logarithms: logarithms.into() }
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

    /// The sum of two codes.
    #[inline]
    pub fn sum(&self, a: u64, b: u64) -> u64 {
        self.digits.sum(a, b)
    }

    pub(super) fn is_of_characteristic_two(&self) -> bool {
        self.digits.p.get() == 2
    }

    /// The length from which Kronecker's substitution beats the dot products.
    pub fn fast_product_from(&self) -> usize {
        if self.is_of_characteristic_two() { 32 } else { 48 * (2 * self.digits.count - 1) }
    }

    /// A product of polynomials as one over the prime field. With k coordinates, each coefficient
    /// takes 2k - 1 places there, and comes back as the codes of low + high·wᵏ.
    fn spread_product(&self, factors: [&[u32]; 2], control: &Control) -> Result<Vec<u32>> {
        let Digits { p, count: k, .. } = self.digits;
        let (stride, length) = (2 * k - 1, factors[0].len() + factors[1].len() - 1);
        let w = self.of_number(p.get() as u32);
        let top_power = self.mul(&self.of_number(p.get().pow(k as u32 - 1) as u32), &w);
        let element = |low: u64, high: u64| {
            self.logarithm(self.sum(low, self.product(self.logarithm(high), top_power)))
        };
        if self.is_of_characteristic_two() {
            let [f, g] =
                factors.map(|f| Binary::from_fields(f.iter().map(|&c| self.code(c)), stride));
            let product = f.mul(&g, control)?;
            let fields = (0..length).map(|i| product.field(i * stride, stride));
            return Ok(fields.map(|field| element(field & ((1 << k) - 1), field >> k)).collect());
        }
        control.reserve(length.saturating_mul(stride * size_of::<u64>()))?;
        let [f, g] = factors.map(|f| {
            let mut spread = Vec::with_capacity(f.len() * stride);
            for (i, &c) in f.iter().enumerate() {
                spread.resize(i * stride, 0);
                spread.extend(self.digits.unpack(self.code(c)));
            }
            spread
        });
        let product = convolution::of_residues(p, &f, &g, control)?;
        let code = |digits: &[u64]| self.digits.pack(digits.iter().copied());
        Ok(product.chunks(stride).map(|part| element(code(&part[..k]), code(&part[k..]))).collect())
    }
}

impl Coefficients for Tabled {
    type Element = u32;

    fn integer(&self, n: i64) -> u32 {
        self.of_number(self.digits.p.of_signed(n) as u32)
    }
    #[inline]
    fn zero(&self) -> u32 {
        0
    }
    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        self.logarithm(self.sum(self.code(*a), self.code(*b)))
    }
    /// In odd characteristic -1 is half way round the units.
    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        if *a == 0 || self.units % 2 == 1 {
            return *a;
        }
        let turned = a + self.units / 2;
        if turned >= 3 * self.units { turned - self.units } else { turned }
    }
    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.logarithm(self.product(*a, *b))
    }
    fn inv(&self, unit: &u32) -> u32 {
        (3 * self.units - unit) % self.units + 2 * self.units
    }
    #[inline]
    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        self.logarithm(a.iter().zip(b).fold(0, |sum, (&x, &y)| self.sum(sum, self.product(x, y))))
    }
    fn subtract_multiple(&self, row: &mut [u32], factor: &u32, other: &[u32]) {
        let opposite = self.neg(factor);
        for (a, &b) in row.iter_mut().zip(other).filter(|(_, b)| **b != 0) {
            *a = self.logarithm(self.sum(self.code(*a), self.product(opposite, b)));
        }
    }
    fn fast_product(&self, f: &[u32], g: &[u32], control: &Control) -> Result<Option<Vec<u32>>> {
        let pays = self.digits.count > 1 && f.len().min(g.len()) >= self.fast_product_from();
        pays.then(|| self.spread_product([f, g], control)).transpose()
    }
    fn fast_division_from(&self) -> usize {
        2 * self.fast_product_from()
    }
}
