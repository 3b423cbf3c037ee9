//! Exact convolution of lists of words, by number-theoretic transforms modulo one or two primes.
//!
//! The forward transform splits T^n - 1 into T^(n/2) - w and T^(n/2) + w, again and again, down to
//! linear factors. There the product is pointwise, and the inverse transform joins the halves again.
//! Values are reduced late, as by Harvey: they stay below 4p, which fits a word.

use super::Modulus;
use crate::control::{Control, Result};

/// Primes just below 2^62 that are 1 modulo 2^32, each with a quadratic non-residue.
const PRIMES: [(u64, u64); 2] = [(0x3fff_ffee_0000_0001, 3), (0x3fff_ffb4_0000_0001, 17)];
/// The bits, sign included, of the sums that one prime and that two primes can tell.
pub(super) const SUM_BITS: [usize; 2] = [61, 123];
/// A block of up to so many words stays in the first cache, and is finished level by level.
const IN_CACHE: usize = 1 << 11;

/// The transforms of one length modulo one prime. Products are Montgomery's, and so divide by 2^64.
struct Transform {
    p: Modulus,
    /// The inverse of p modulo 2^64.
    inverse: u64,
    /// For block i of any level, its w times 2^64. Its halves are the blocks 2i and 2i + 1.
    roots: Vec<u64>,
}

impl Transform {
    fn new((p, non_residue): (u64, u64), length: usize) -> Self {
        // Each step of Newton's iteration doubles the bits that are right, and three are at first.
        let inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))));
        let mut transform = Self { p: Modulus::new(p), inverse, roots: Vec::new() };
        let unit = transform.p.sum(transform.p.reduce(u64::MAX), 1);
        // The roots of unity of the orders `length`, `length` / 2, …, 4.
        let first =
            transform.p.product(transform.p.power(non_residue, (p - 1) / length as u64), unit);
        let squares =
            std::iter::successors(Some(first), |&w| Some(transform.reduced_product(w, w)));
        let steps: Vec<u64> = squares.take(length.ilog2().saturating_sub(1) as usize).collect();
        let mut roots = Vec::with_capacity(length / 2 + 1);
        roots.push(unit);
        for &step in steps.iter().rev() {
            for i in 0..roots.len() {
                roots.push(transform.reduced_product(roots[i], step));
            }
        }
        transform.roots = roots;
        transform
    }

    /// a·b / 2^64, below 2p. The product is below 4p².
    #[inline(always)]
    fn product(&self, a: u64, b: u64) -> u64 {
        let high = |x: u64, y: u64| ((u128::from(x) * u128::from(y)) >> 64) as u64;
        let multiple = a.wrapping_mul(b.wrapping_mul(self.inverse));
        high(a, b).wrapping_add(self.p.get()).wrapping_sub(high(multiple, self.p.get()))
    }

    #[inline(always)]
    fn reduced_product(&self, a: u64, b: u64) -> u64 {
        self.p.sum(self.product(a, b), 0)
    }

    /// Maps `0..4p` to `0..2p`.
    #[inline(always)]
    fn halved(&self, a: u64) -> u64 {
        a.min(a.wrapping_sub(2 * self.p.get()))
    }

    #[inline(always)]
    fn split(&self, values: &mut [u64], block: usize) {
        let (low, high) = values.split_at_mut(values.len() / 2);
        let w = self.roots[block];
        for (x, y) in low.iter_mut().zip(high) {
            let (a, b) = (self.halved(*x), self.product(*y, w));
            *x = a.wrapping_add(b);
            *y = a.wrapping_add(2 * self.p.get()).wrapping_sub(b);
        }
    }

    /// Undoes [`Self::split`], up to a factor 2.
    #[inline(always)]
    fn join(&self, values: &mut [u64], block: usize) {
        let (low, high) = values.split_at_mut(values.len() / 2);
        // Within a level, the blocks from the other end have the roots -1/w.
        let w = match block.checked_ilog2() {
            Some(level) => self.p.get() - self.roots[(3 << level) - 1 - block],
            None => self.roots[0],
        };
        for (x, y) in low.iter_mut().zip(high) {
            let difference = x.wrapping_add(2 * self.p.get()).wrapping_sub(*y);
            *x = self.halved(x.wrapping_add(*y));
            *y = self.product(difference, w);
        }
    }

    fn forward(&self, values: &mut [u64], block: usize, control: &Control) -> Result<()> {
        control.check()?;
        if values.len() > IN_CACHE {
            self.split(values, block);
            let (low, high) = values.split_at_mut(values.len() / 2);
            self.forward(low, 2 * block, control)?;
            return self.forward(high, 2 * block + 1, control);
        }
        for level in 0..values.len().ilog2() {
            let parts = values.chunks_exact_mut(values.len() >> level);
            parts.zip(block << level..).for_each(|(part, block)| self.split(part, block));
        }
        Ok(())
    }

    fn backward(&self, values: &mut [u64], block: usize, control: &Control) -> Result<()> {
        control.check()?;
        if values.len() > IN_CACHE {
            let (low, high) = values.split_at_mut(values.len() / 2);
            self.backward(low, 2 * block, control)?;
            self.backward(high, 2 * block + 1, control)?;
            self.join(values, block);
            return Ok(());
        }
        for level in (0..values.len().ilog2()).rev() {
            let parts = values.chunks_exact_mut(values.len() >> level);
            parts.zip(block << level..).for_each(|(part, block)| self.join(part, block));
        }
        Ok(())
    }
}

/// The convolution modulo one of the primes.
fn residues(prime: (u64, u64), f: &[i64], g: &[i64], control: &Control) -> Result<Vec<u64>> {
    let count = f.len() + g.len() - 1;
    let length = count.next_power_of_two();
    let transform = Transform::new(prime, length);
    let p = transform.p;
    let values = |f: &[i64]| {
        let mut values = Vec::with_capacity(length);
        values.extend(f.iter().map(|&c| p.of_signed(c)));
        values.resize(length, 0);
        transform.forward(&mut values, 0, control).map(|()| values)
    };
    let mut product = values(f)?;
    let other = if std::ptr::eq(f, g) { product.clone() } else { values(g)? };
    for (a, b) in product.iter_mut().zip(other) {
        *a = transform.product(transform.halved(*a), transform.halved(b));
    }
    transform.backward(&mut product, 0, control)?;
    product.truncate(count);
    // This makes up for the factor 2 of each level, and for two divisions by 2^64.
    let unit = transform.roots[0];
    let scale = p.product(p.product(unit, unit), p.get() - (p.get() - 1) / length as u64);
    product.iter_mut().for_each(|a| *a = transform.reduced_product(*a, scale));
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
    let [p, q] = PRIMES.map(|(p, _)| Modulus::new(p));
    let first = residues(PRIMES[0], f, g, control)?;
    let second = if bits > SUM_BITS[0] { residues(PRIMES[1], f, g, control)? } else { Vec::new() };
    let modulo_q = Transform::new(PRIMES[1], 1);
    let scale = q.product(q.inverse(q.reduce(p.get())), modulo_q.roots[0]);
    // Garner's form: the sum is a + p·t, with t known modulo q.
    Ok(first.into_iter().enumerate().map(move |(i, a)| {
        let a = p.centered(a);
        let Some(&b) = second.get(i) else { return a.into() };
        let t = modulo_q.reduced_product(q.sum(b, q.of_signed(-a)), scale);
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
