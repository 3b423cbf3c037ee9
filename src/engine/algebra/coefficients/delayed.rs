//! Sums of products in a field, with one reduction at the end where the field allows that.

use super::{Coefficients, Field, Scalar};
use crate::algebra::number::Products;

/// An element, less some products. The default is zero, and costs no memory on the heap.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Delayed {
    element: Option<Scalar>,
    /// Modulo a long prime: the products of the residues, as integers.
    products: Products,
}

impl Delayed {
    pub fn new(element: Option<Scalar>) -> Self {
        Self { element, products: Products::default() }
    }

    #[inline]
    pub fn subtract_product(&mut self, a: &Scalar, b: &Scalar, field: &Field) {
        if field.is_finite() && field.extension().is_none() {
            let words = field.characteristic().as_words().len();
            return a.with_code(|a| b.with_code(|b| self.products.add(a, b, words)));
        }
        let product = field.mul(a, b);
        let difference = match &self.element {
            Some(element) => field.sub(element, &product),
            None => field.neg(&product),
        };
        self.element = (!difference.is_zero()).then_some(difference);
    }

    /// The value, unless it is zero.
    pub fn reduce(self, field: &Field) -> Option<Scalar> {
        if self.products.is_empty() {
            return self.element;
        }
        let p = field.characteristic();
        let mut residue = p - self.products.total() % p;
        if let Some(element) = self.element {
            element.with_code(|code| residue += code);
        }
        if residue >= *p {
            residue -= p;
        }
        (!residue.is_zero()).then(|| Scalar::from_code(residue))
    }
}
