//! The forms in which a finite field is given to the factoring.

use crate::algebra::factor::residues::Residues;
use crate::algebra::number::UBig;
use crate::algebra::{Coefficients, Field, Finite, Logarithms, Modulus, Scalar};
use crate::control::Random;

pub(in crate::algebra::factor) trait Ground: Finite + Sized {
    /// The prime and the coefficients, if those are bare residues, which can be transformed.
    fn residues<'a>(&self, _: &'a [Self::Element]) -> Option<(Modulus, &'a [u64])> {
        None
    }
}

impl Ground for Modulus {
    fn residues<'a>(&self, f: &'a [u64]) -> Option<(Modulus, &'a [u64])> {
        Some((*self, f))
    }
}

impl Ground for Field {}

impl Ground for Residues {}

/// A small field whose elements are kept as their logarithms.
pub(crate) struct Tabled<'a> {
    field: &'a Field,
    tables: &'a Logarithms,
}

impl<'a> Tabled<'a> {
    /// `None` for a field without tables.
    pub fn new(field: &'a Field) -> Option<Self> {
        Some(Self { field, tables: field.logarithms()? })
    }

    pub fn logarithms(&self, f: &[Scalar]) -> Vec<u32> {
        f.iter().map(|c| self.tables.logarithm(c.word())).collect()
    }

    pub fn scalars(&self, f: &[u32]) -> Vec<Scalar> {
        f.iter().map(|&c| Scalar::from_word(self.tables.code(c))).collect()
    }
}

impl Coefficients for Tabled<'_> {
    type Element = u32;

    fn integer(&self, n: i64) -> u32 {
        self.tables.logarithm(self.field.integer(n).word())
    }
    fn zero(&self) -> u32 {
        0
    }
    fn add(&self, a: &u32, b: &u32) -> u32 {
        self.tables.logarithm(self.tables.sum(self.tables.code(*a), self.tables.code(*b)))
    }
    fn neg(&self, a: &u32) -> u32 {
        self.tables.negative(*a)
    }
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.tables.logarithm(self.tables.product(*a, *b))
    }
    fn inv(&self, unit: &u32) -> u32 {
        self.tables.inverse(*unit)
    }
    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let products = a.iter().zip(b).map(|(&x, &y)| self.tables.product(x, y));
        self.tables.logarithm(products.fold(0, |sum, product| self.tables.sum(sum, product)))
    }
}

impl Finite for Tabled<'_> {
    fn cardinality(&self) -> UBig {
        self.tables.size().into()
    }
    fn draw(&self, random: &mut Random) -> u32 {
        self.tables.of_number(random.u32(..self.tables.size()))
    }
}

impl Ground for Tabled<'_> {}
