//! Exact convolution of lists of words, by number-theoretic transforms modulo one or two primes.
//!
//! The forward transform splits T^n - 1 into T^(n/2) - w and T^(n/2) + w, again and again, down to
//! linear factors. There the product is pointwise, and the inverse transform joins the halves again.
//! Values are reduced late: they stay below 4p, which fits a word (Harvey, "Faster arithmetic for
//! number-theoretic transforms", 2014).

use super::{Modulus, Montgomery};
use crate::control::{Control, Result};

/// Primes just below 2^62 that are 1 modulo 2^32, each with a quadratic non-residue.
pub(super) const PRIMES: [(u64, u64); 3] =
    [(0x3fff_ffee_0000_0001, 3), (0x3fff_ffb4_0000_0001, 17), (0x3fff_ffa0_0000_0001, 3)];
/// The bits, sign included, of the sums that one prime and that two primes can tell.
pub(super) const SUM_BITS: [usize; 2] = [61, 123];
/// A block of up to so many words stays in the first cache, and is finished level by level.
const IN_CACHE: usize = 1 << 11;

/// The butterflies, for a prime below 2^62.
impl Montgomery {
    /// Maps `0..4p` to `0..2p`.
    #[inline(always)]
    pub(super) fn halved(self, a: u64) -> u64 {
        a.min(a.wrapping_sub(2 * self.p.get()))
    }

    /// x + w·y and x - w·y.
    #[inline(always)]
    fn split(self, x: u64, y: u64, w: u64) -> (u64, u64) {
        let (a, b) = (self.halved(x), self.lazy_product(y, w));
        (a.wrapping_add(b), a.wrapping_add(2 * self.p.get()).wrapping_sub(b))
    }

    /// Undoes the split by 1/w, up to a factor 2. The values stay below 2p.
    #[inline(always)]
    fn join(self, x: u64, y: u64, w: u64) -> (u64, u64) {
        let difference = x.wrapping_add(2 * self.p.get()).wrapping_sub(y);
        (self.halved(x.wrapping_add(y)), self.lazy_product(difference, w))
    }
}

/// The transforms up to one length modulo one prime. The first half of a transform is the transform
/// of half the length.
pub(super) struct Transform {
    pub arithmetic: Montgomery,
    /// For block i of any level, its w times 2^64. Its halves are the blocks 2i and 2i + 1.
    roots: Vec<u64>,
}

/// Replaces the values that lie a quarter of the list apart.
#[inline(always)]
fn map_quarters(values: &mut [u64], map: impl Fn([u64; 4]) -> [u64; 4]) {
    let quarter = values.len() / 4;
    let (low, high) = values.split_at_mut(2 * quarter);
    let ((first, second), (third, fourth)) =
        (low.split_at_mut(quarter), high.split_at_mut(quarter));
    for ((a, b), (c, d)) in first.iter_mut().zip(second).zip(third.iter_mut().zip(fourth)) {
        [*a, *b, *c, *d] = map([*a, *b, *c, *d]);
    }
}

impl Transform {
    pub fn new((p, non_residue): (u64, u64), length: usize) -> Self {
        let arithmetic = Montgomery::new(Modulus::new(p));
        // The roots of unity of the orders `length`, `length` / 2, …, 4.
        let first = arithmetic.element(arithmetic.p.power(non_residue, (p - 1) / length as u64));
        let squares = std::iter::successors(Some(first), |&w| Some(arithmetic.product(w, w)));
        let steps: Vec<u64> = squares.take(length.ilog2().saturating_sub(1) as usize).collect();
        let mut roots = Vec::with_capacity(length / 2 + 1);
        roots.push(arithmetic.element(1));
        for &step in steps.iter().rev() {
            for i in 0..roots.len() {
                roots.push(arithmetic.product(roots[i], step));
            }
        }
        Self { arithmetic, roots }
    }

    /// The factor that makes up for a pointwise product and for the inverse transform.
    pub fn scale(&self, length: usize) -> u64 {
        let p = self.arithmetic.p.get();
        self.arithmetic.element(self.arithmetic.element(p - (p - 1) / length as u64))
    }

    /// Within a level, the blocks from the other end have the roots -1/w.
    #[inline(always)]
    fn inverse_root(&self, block: usize) -> u64 {
        match block.checked_ilog2() {
            Some(level) => self.arithmetic.p.get() - self.roots[(3 << level) - 1 - block],
            None => self.roots[0],
        }
    }

    /// Splits a block into quarters. Two levels at once halve the loads and stores.
    #[inline(always)]
    fn split(&self, values: &mut [u64], block: usize) {
        let arithmetic = self.arithmetic;
        let [w, left, right] = [block, 2 * block, 2 * block + 1].map(|i| self.roots[i]);
        map_quarters(values, |[a, b, c, d]| {
            let ((a, c), (b, d)) = (arithmetic.split(a, c, w), arithmetic.split(b, d, w));
            let ((a, b), (c, d)) = (arithmetic.split(a, b, left), arithmetic.split(c, d, right));
            [a, b, c, d]
        });
    }

    /// Undoes [`Self::split`], up to a factor 4.
    #[inline(always)]
    fn join(&self, values: &mut [u64], block: usize) {
        let arithmetic = self.arithmetic;
        let w = self.inverse_root(block);
        let (left, right) = (self.inverse_root(2 * block), self.inverse_root(2 * block + 1));
        map_quarters(values, |[a, b, c, d]| {
            let ((a, b), (c, d)) = (arithmetic.join(a, b, left), arithmetic.join(c, d, right));
            let ((a, c), (b, d)) = (arithmetic.join(a, c, w), arithmetic.join(b, d, w));
            [a, b, c, d]
        });
    }

    /// Takes values below 4p, and leaves such.
    pub fn forward(&self, values: &mut [u64], block: usize, control: &Control) -> Result<()> {
        control.check()?;
        let length = values.len();
        if length > IN_CACHE {
            self.split(values, block);
            let mut quarters = values.chunks_exact_mut(length / 4).zip(4 * block..);
            return quarters.try_for_each(|(part, block)| self.forward(part, block, control));
        }
        for level in (0..length.ilog2() / 2).map(|pair| 2 * pair) {
            for (part, block) in values.chunks_exact_mut(length >> level).zip(block << level..) {
                self.split(part, block);
            }
        }
        if length.ilog2() % 2 == 1 {
            let roots = &self.roots[block * length / 2..];
            for ([x, y], &w) in values.as_chunks_mut().0.iter_mut().zip(roots) {
                (*x, *y) = self.arithmetic.split(*x, *y, w);
            }
        }
        Ok(())
    }

    /// Takes values below 2p, and leaves such.
    pub fn backward(&self, values: &mut [u64], block: usize, control: &Control) -> Result<()> {
        control.check()?;
        let length = values.len();
        if length > IN_CACHE {
            let mut quarters = values.chunks_exact_mut(length / 4).zip(4 * block..);
            quarters.try_for_each(|(part, block)| self.backward(part, block, control))?;
            self.join(values, block);
            return Ok(());
        }
        if length.ilog2() % 2 == 1 {
            for ([x, y], block) in values.as_chunks_mut().0.iter_mut().zip(block * length / 2..) {
                (*x, *y) = self.arithmetic.join(*x, *y, self.inverse_root(block));
            }
        }
        for level in (0..length.ilog2() / 2).rev().map(|pair| 2 * pair) {
            for (part, block) in values.chunks_exact_mut(length >> level).zip(block << level..) {
                self.join(part, block);
            }
        }
        Ok(())
    }
}

/// The convolution modulo one of the primes.
fn residues(prime: (u64, u64), f: &[i64], g: &[i64], control: &Control) -> Result<Vec<u64>> {
    let count = f.len() + g.len() - 1;
    let length = count.next_power_of_two();
    let transform = Transform::new(prime, length);
    let arithmetic = transform.arithmetic;
    let values = |f: &[i64]| {
        let mut values = Vec::with_capacity(length);
        values.extend(f.iter().map(|&c| arithmetic.p.of_signed(c)));
        values.resize(length, 0);
        transform.forward(&mut values, 0, control).map(|()| values)
    };
    let mut product = values(f)?;
    let other = if std::ptr::eq(f, g) { product.clone() } else { values(g)? };
    for (a, b) in product.iter_mut().zip(other) {
        *a = arithmetic.lazy_product(arithmetic.halved(*a), arithmetic.halved(b));
    }
    transform.backward(&mut product, 0, control)?;
    product.truncate(count);
    let scale = transform.scale(length);
    product.iter_mut().for_each(|a| *a = arithmetic.product(*a, scale));
    Ok(product)
}

/// The convolution of two lists that are not empty, whose sums have at most `bits` bits with their
/// signs. That is no more than two primes can tell.
pub(super) fn convolve(
    f: &[i64],
    g: &[i64],
    bits: usize,
    control: &Control,
) -> Result<impl Iterator<Item = i128> + use<>> {
    debug_assert!(bits <= SUM_BITS[1]);
    // Each prime has two lists and its roots, and the first leaves its result.
    control
        .reserve((f.len() + g.len()).next_power_of_two().saturating_mul(4 * size_of::<u64>()))?;
    let [p, q, _] = PRIMES.map(|(p, _)| Modulus::new(p));
    let first = residues(PRIMES[0], f, g, control)?;
    let second = if bits > SUM_BITS[0] { residues(PRIMES[1], f, g, control)? } else { Vec::new() };
    let modulo_q = Montgomery::new(q);
    let scale = modulo_q.element(q.inverse(q.reduce(p.get())));
    // Garner's form: the sum is a + p·t, with t known modulo q.
    Ok(first.into_iter().enumerate().map(move |(i, a)| {
        let a = p.centered(a);
        let Some(&b) = second.get(i) else { return a.into() };
        let t = modulo_q.product(q.sum(b, q.of_signed(-a)), scale);
        i128::from(a) + i128::from(p.get()) * i128::from(q.centered(t))
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::primes::is_prime;

    #[test]
    fn the_primes_have_roots_of_unity_of_order_2_to_the_32() {
        for (p, non_residue) in PRIMES {
            assert!(is_prime(p) && (p - 1).trailing_zeros() >= 32 && p.ilog2() == 61);
            assert_eq!(Modulus::new(p).power(non_residue, p / 2), p - 1);
        }
    }

    #[test]
    fn sums_may_reach_the_bounds() {
        let length = 2 * IN_CACHE;
        for (bits, sign) in
            [(SUM_BITS[0], 1), (SUM_BITS[0], -1), (SUM_BITS[1], 1), (SUM_BITS[1], -1)]
        {
            let largest = (1i64 << ((bits - 1 - length.ilog2() as usize) / 2)) - 1;
            let [f, g] = [largest, sign * largest].map(|c| vec![c; length]);
            let count = |k: usize| (k + 1).min(2 * length - 1 - k) as i128;
            let expected =
                (0..2 * length - 1).map(|k| count(k) * i128::from(f[0]) * i128::from(g[0]));
            assert!(convolve(&f, &g, bits, &Control::default()).unwrap().eq(expected));
        }
    }
}
