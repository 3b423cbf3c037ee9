//! Sums and products in K[T].

use super::binary::Binary;
use crate::algebra::Coefficients;
use crate::control::{Control, Result, TryVec};

/// Over GF(2), two lists are packed if both have at least this length.
const PACKED_FROM: usize = 12;

pub(crate) type Dense<K> = Vec<<K as Coefficients>::Element>;

/// The ring K[T].
pub(crate) struct Univariate<'a, K> {
    pub over: &'a K,
    pub control: &'a Control,
}

impl<'a, K: Coefficients> Univariate<'a, K> {
    pub fn new(over: &'a K, control: &'a Control) -> Self {
        Self { over, control }
    }

    pub fn variable(&self) -> Dense<K> {
        vec![self.over.zero(), self.over.one()]
    }

    pub fn trimmed(&self, mut f: Dense<K>) -> Dense<K> {
        let zero = self.over.zero();
        f.truncate(f.iter().rposition(|c| *c != zero).map_or(0, |top| top + 1));
        f
    }

    /// The two polynomials as bits, if the ring is GF(2) and that pays.
    pub(super) fn packed(&self, f: &[K::Element], g: &[K::Element]) -> Option<[Binary; 2]> {
        let pays = f.len().min(g.len()) >= PACKED_FROM && self.over.is_binary();
        pays.then(|| [f, g].map(|h| Binary::packed(h, &self.over.zero())))
    }

    pub fn unpacked(&self, f: &Binary) -> Dense<K> {
        f.unpacked(&[self.over.zero(), self.over.one()])
    }

    pub fn add(&self, f: &[K::Element], g: &[K::Element]) -> Dense<K> {
        let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
        let low = long.iter().zip(short).map(|(a, b)| self.over.add(a, b));
        self.trimmed(low.chain(long[short.len()..].iter().cloned()).collect())
    }

    pub fn sub(&self, f: &[K::Element], g: &[K::Element]) -> Dense<K> {
        self.add(f, &g.iter().map(|c| self.over.neg(c)).collect::<Vec<_>>())
    }

    pub fn scale(&self, f: &[K::Element], factor: &K::Element) -> Dense<K> {
        self.trimmed(f.iter().map(|c| self.over.mul(c, factor)).collect())
    }

    pub fn monic(&self, f: &[K::Element]) -> Dense<K> {
        f.last().map_or_else(Vec::new, |top| self.scale(f, &self.over.inv(top)))
    }

    pub fn derivative(&self, f: &[K::Element]) -> Dense<K> {
        let terms = f.iter().zip(0..).skip(1);
        self.trimmed(terms.map(|(c, i)| self.over.mul(c, &self.over.integer(i))).collect())
    }

    pub fn mul(&self, f: &[K::Element], g: &[K::Element]) -> Result<Dense<K>> {
        if f.is_empty() || g.is_empty() {
            return Ok(Vec::new());
        }
        if let Some([f, g]) = self.packed(f, g) {
            return Ok(self.unpacked(&f.mul(&g, self.control)?));
        }
        let fast = self.over.fast_product(f, g, self.control)?;
        Ok(self.trimmed(fast.map_or_else(|| self.schoolbook_product(f, g), Ok)?))
    }

    /// The product of two lists that are not empty, with each coefficient as one dot product.
    pub fn schoolbook_product(&self, f: &[K::Element], g: &[K::Element]) -> Result<Dense<K>> {
        let reversed: Dense<K> = g.iter().rev().cloned().collect();
        let top = g.len() - 1;
        let coefficient = |k: usize| {
            self.control.check()?;
            Ok(self.over.dot(&f[k.saturating_sub(top)..], &reversed[top.saturating_sub(k)..]))
        };
        (0..f.len() + top).map(coefficient).try_vec()
    }

    /// For each block, the product of the factors with the numbers in it.
    pub fn products(&self, factors: &[Dense<K>], blocks: &[Vec<usize>]) -> Result<Vec<Dense<K>>> {
        let product = |block: &Vec<usize>| {
            let first = factors[block[0]].clone();
            block[1..].iter().try_fold(first, |all, &i| self.mul(&all, &factors[i]))
        };
        blocks.iter().map(product).try_vec()
    }

    /// The first `length` coefficients of the product, zeros included.
    pub fn truncated_product(
        &self,
        f: &[K::Element],
        g: &[K::Element],
        length: usize,
    ) -> Result<Dense<K>> {
        let mut product = self.mul(&f[..f.len().min(length)], &g[..g.len().min(length)])?;
        product.resize(length, self.over.zero());
        Ok(product)
    }
}
