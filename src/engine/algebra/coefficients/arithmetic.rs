//! What an algorithm needs of its coefficients, and the rings that it can have on bare numbers.

use crate::algebra::number::vectors::has_wide_vectors;
use crate::algebra::number::{IBig, Modulus, UBig, convolution};
use crate::control::{Control, Result};
use dashu_base::BitTest;

/// The coefficients of a product of polynomials, unless it is left to the schoolbook method.
pub(super) type FastProduct<E> = Result<Option<Vec<E>>>;

/// A commutative ring of coefficients. Division is by units only.
pub trait Coefficients {
    type Element: Clone + PartialEq;

    fn integer(&self, n: i64) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn inv(&self, unit: &Self::Element) -> Self::Element;

    fn zero(&self) -> Self::Element {
        self.integer(0)
    }

    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    fn div(&self, a: &Self::Element, unit: &Self::Element) -> Self::Element {
        self.mul(a, &self.inv(unit))
    }

    /// Σ aᵢ bᵢ over the shorter of the two lists.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b).fold(self.zero(), |total, (x, y)| self.add(&total, &self.mul(x, y)))
    }

    /// `row -= factor · other`, over the shorter of the two lists.
    fn subtract_multiple(
        &self,
        row: &mut [Self::Element],
        factor: &Self::Element,
        other: &[Self::Element],
    ) {
        let opposite = self.neg(factor);
        for (a, b) in row.iter_mut().zip(other) {
            *a = self.add(a, &self.mul(&opposite, b));
        }
    }

    /// A power by repeated squaring, in a ring whose elements do not grow.
    fn power(&self, base: &Self::Element, exponent: &UBig) -> Self::Element {
        (0..exponent.bit_len()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, base) } else { square }
        })
    }

    /// The product of two polynomials in one variable, by a method of nearly linear cost. `None`
    /// leaves it to the schoolbook method, because there is no such method or it would not pay.
    fn fast_product(
        &self,
        _: &[Self::Element],
        _: &[Self::Element],
        _: &Control,
    ) -> FastProduct<Self::Element> {
        Ok(None)
    }

    /// The length from which division should rest on fast products. Where coefficients grow it
    /// should not, since the inverse of a series has far larger ones than the quotient.
    fn fast_division_from(&self) -> usize {
        usize::MAX
    }

    /// Whether the ring is GF(2), whose polynomials can be packed into bits.
    fn is_binary(&self) -> bool {
        false
    }
}

/// The length from which a transform beats the dot products modulo a word. It was measured for
/// 32003, 2^31 - 1 and 2^61 - 1, whose products need one transform, two, and two of thrice the length.
fn fast_product_from(p: Modulus) -> usize {
    let by_words = match p.get().ilog2() {
        ..25 => 300,
        25..56 => 500,
        56.. => 1000,
    };
    if has_wide_vectors() { by_words / 2 } else { by_words }
}

/// A fast division is this many products, but saves only the work of one schoolbook product.
const PRODUCTS_IN_DIVISION: usize = 2;
/// The length from which a transform pays for coefficients that are long integers themselves.
pub(super) const FAST_OVER_INTEGERS: usize = 16;

impl Coefficients for Modulus {
    type Element = u64;

    fn integer(&self, n: i64) -> u64 {
        self.of_signed(n)
    }
    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sum(*a, *b)
    }
    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.negative(*a)
    }
    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.product(*a, *b)
    }
    fn inv(&self, unit: &u64) -> u64 {
        self.inverse(*unit)
    }
    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.dot_product(a, b)
    }
    /// With ⌊factor · 2^64 / p⌋ at hand, no product needs a division (Shoup).
    fn subtract_multiple(&self, row: &mut [u64], factor: &u64, other: &[u64]) {
        let (p, opposite) = (self.get(), self.negative(*factor));
        let pairs = row.iter_mut().zip(other);
        if p >> 32 == 0 {
            return pairs.for_each(|(a, b)| *a = self.reduce(*a + opposite * b));
        }
        let scaled = (u128::from(opposite) << 64) / u128::from(p);
        for (a, &b) in pairs {
            let quotient = ((u128::from(scaled as u64) * u128::from(b)) >> 64) as u64;
            let product = opposite.wrapping_mul(b).wrapping_sub(quotient.wrapping_mul(p));
            *a = self.sum(*a, self.sum(product, 0));
        }
    }
    fn fast_product(&self, f: &[u64], g: &[u64], control: &Control) -> FastProduct<u64> {
        let pays = f.len().min(g.len()) >= fast_product_from(*self);
        pays.then(|| convolution::of_residues(*self, f, g, control)).transpose()
    }
    fn fast_division_from(&self) -> usize {
        PRODUCTS_IN_DIVISION * fast_product_from(*self)
    }
    fn is_binary(&self) -> bool {
        self.get() == 2
    }
}

/// The ring of integers.
pub(crate) struct Integers;

impl Coefficients for Integers {
    type Element = IBig;

    fn integer(&self, n: i64) -> IBig {
        n.into()
    }
    fn add(&self, a: &IBig, b: &IBig) -> IBig {
        a + b
    }
    fn neg(&self, a: &IBig) -> IBig {
        -a
    }
    fn mul(&self, a: &IBig, b: &IBig) -> IBig {
        a * b
    }
    fn inv(&self, unit: &IBig) -> IBig {
        unit.clone()
    }
    fn dot(&self, a: &[IBig], b: &[IBig]) -> IBig {
        a.iter().zip(b).map(|(x, y)| x * y).sum()
    }
    fn fast_product(&self, f: &[IBig], g: &[IBig], control: &Control) -> FastProduct<IBig> {
        let pays = f.len().min(g.len()) >= FAST_OVER_INTEGERS;
        pays.then(|| convolution::of_integers(f, g, control)).transpose()
    }
}
