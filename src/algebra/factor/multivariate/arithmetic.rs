//! The forms in which the lifting computes with the elements of a finite field.

use crate::algebra::number::UBig;
use crate::algebra::{Coefficients, Field, Finite, Logarithms, Modulus, Scalar};
use crate::control::Random;
use std::hash::Hash;

/// A finite field whose elements stand for those of a [`Field`].
pub(super) trait Arithmetic: Finite<Element: Eq + Hash> {
    fn read(&self, scalar: Scalar) -> Self::Element;
    fn write(&self, element: Self::Element) -> Scalar;
}

impl Arithmetic for Field {
    fn read(&self, scalar: Scalar) -> Scalar {
        scalar
    }
    fn write(&self, element: Scalar) -> Scalar {
        element
    }
}

impl Arithmetic for Modulus {
    fn read(&self, scalar: Scalar) -> u64 {
        scalar.word()
    }
    fn write(&self, element: u64) -> Scalar {
        Scalar::from_word(element)
    }
}

/// A small field with its elements as logarithms. A dot product then takes one look-up a term.
pub(super) struct ByLogarithms<'a> {
    field: &'a Field,
    tables: &'a Logarithms,
}

impl<'a> ByLogarithms<'a> {
    pub fn new(field: &'a Field) -> Option<Self> {
        field.logarithms().map(|tables| Self { field, tables })
    }
}

impl Coefficients for ByLogarithms<'_> {
    type Element = u32;

    fn integer(&self, n: i64) -> u32 {
        self.read(self.field.integer(n))
    }
    fn zero(&self) -> u32 {
        0
    }
    #[inline]
    fn add(&self, &a: &u32, &b: &u32) -> u32 {
        self.tables.logarithm(self.tables.sum(self.tables.code(a), self.tables.code(b)))
    }
    #[inline]
    fn neg(&self, &a: &u32) -> u32 {
        self.tables.negative(a)
    }
    #[inline]
    fn mul(&self, &a: &u32, &b: &u32) -> u32 {
        self.tables.logarithm(self.tables.product(a, b))
    }
    fn inv(&self, &unit: &u32) -> u32 {
        self.tables.inverse(unit)
    }
    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let products = a.iter().zip(b).map(|(&x, &y)| self.tables.product(x, y));
        self.tables.logarithm(products.fold(0, |sum, code| self.tables.sum(sum, code)))
    }
}

impl Finite for ByLogarithms<'_> {
    fn cardinality(&self) -> UBig {
        self.tables.size().into()
    }
    fn draw(&self, random: &mut Random) -> u32 {
        self.tables.of_number(random.u32(..self.tables.size()))
    }
}

impl Arithmetic for ByLogarithms<'_> {
    fn read(&self, scalar: Scalar) -> u32 {
        self.tables.logarithm(scalar.word())
    }
    fn write(&self, element: u32) -> Scalar {
        Scalar::from_word(self.tables.code(element))
    }
}
