//! Exact convolution of lists of words, by number-theoretic transforms modulo one or two primes.
//!
//! The forward transform splits T^n - 1 into T^(n/2) - w and T^(n/2) + w, again and again, down to
//! linear factors. There the product is pointwise, and the inverse transform joins the halves again.

use super::vectors::butterflies::{Butterflies, Pass, quarters};
use super::{Modulus, Montgomery};
use crate::control::{Control, Result};

/// Primes just below 2^62 that are 1 modulo 2^32, each with a quadratic non-residue.
pub(super) const PRIMES: [(u64, u64); 3] =
    [(0x3fff_ffee_0000_0001, 3), (0x3fff_ffb4_0000_0001, 17), (0x3fff_ffa0_0000_0001, 3)];
/// The bits, sign included, of the sums that one prime and that two primes can tell.
pub(super) const SUM_BITS: [usize; 2] = [61, 123];
/// A block of up to so many words stays in the first cache, and is finished level by level.
const IN_CACHE: usize = 1 << 11;

/// The transforms up to one length modulo one prime. The first half of a transform is the transform
/// of half the length.
pub(super) struct Transform {
    pub arithmetic: Montgomery,
    /// See [`Butterflies::roots`].
    roots: Vec<u64>,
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
            let known = roots.len();
            roots.extend_from_within(..);
            Butterflies { arithmetic, roots: &[] }.run(Pass::Scale(&mut roots[known..], step));
        }
        Self { arithmetic, roots }
    }

    pub fn run(&self, pass: Pass) {
        Butterflies { arithmetic: self.arithmetic, roots: &self.roots }.run(pass);
    }

    /// The factor that makes up for a pointwise product and for the inverse transform.
    pub fn scale(&self, length: usize) -> u64 {
        let p = self.arithmetic.p.get();
        self.arithmetic.element(self.arithmetic.element(p - (p - 1) / length as u64))
    }

    /// Takes values below 4p, and leaves such.
    pub fn forward(&self, values: &mut [u64], block: usize, control: &Control) -> Result<()> {
        control.check()?;
        if values.len() <= IN_CACHE {
            self.run(Pass::SplitFully(values, block));
            return Ok(());
        }
        self.run(Pass::Split(quarters(values), block));
        let mut parts = quarters(values).into_iter().zip(4 * block..);
        parts.try_for_each(|(part, block)| self.forward(part, block, control))
    }

    /// Takes values below 2p, and leaves such.
    pub fn backward(&self, values: &mut [u64], block: usize, control: &Control) -> Result<()> {
        control.check()?;
        if values.len() <= IN_CACHE {
            self.run(Pass::JoinFully(values, block));
            return Ok(());
        }
        for (part, block) in quarters(values).into_iter().zip(4 * block..) {
            self.backward(part, block, control)?;
        }
        self.run(Pass::Join(quarters(values), block));
        Ok(())
    }

    /// One quarter of the transform of f. With X = T^(n/4), the quarters begin as the remainders by
    /// X - 1, X + 1, X - i and X + i, which Horner's rule finds.
    fn quarter(
        &self,
        f: &[i64],
        block: usize,
        values: &mut [u64],
        control: &Control,
    ) -> Result<()> {
        let p = self.arithmetic.p.get();
        let root =
            if block.is_multiple_of(2) { self.roots[block / 2] } else { p - self.roots[block / 2] };
        values.fill(0);
        for (step, part) in f.chunks(values.len()).rev().enumerate() {
            if step > 0 {
                self.run(Pass::Scale(values, root));
            }
            // A word is less than 3p in size, so the values stay below 4p.
            for (value, &c) in values.iter_mut().zip(part) {
                *value += (c as u64).wrapping_add((3 * p) & (c >> 63) as u64);
            }
        }
        self.forward(values, block, control)
    }
}

/// The convolution modulo one of the primes. It is found a quarter at a time, which saves memory,
/// and saves the last quarter altogether if three have room for it.
fn residues(prime: (u64, u64), f: &[i64], g: &[i64], control: &Control) -> Result<Vec<u64>> {
    let count = f.len() + g.len() - 1;
    let length = count.next_power_of_two().max(4);
    let quarter = length / 4;
    let transform = Transform::new(prime, length);
    let mut product = vec![0; count.div_ceil(quarter).max(3) * quarter];
    let mut spare = vec![0; quarter];
    for (block, values) in product.chunks_exact_mut(quarter).enumerate() {
        transform.quarter(f, block, values, control)?;
        if std::ptr::eq(f, g) {
            spare.copy_from_slice(values);
        } else {
            transform.quarter(g, block, &mut spare, control)?;
        }
        transform.run(Pass::Multiply(values, &spare));
        transform.backward(values, block, control)?;
    }
    let (low, high) = product.split_at_mut(2 * quarter);
    let ((a, b), (c, mut d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    if d.is_empty() {
        // A polynomial of degree 2 in X has the values a, b, c and c + i (b - a).
        let twice = 2 * transform.arithmetic.p.get();
        d = &mut spare;
        d.iter_mut().zip(a.iter().zip(&*b)).for_each(|(d, (a, b))| *d = twice + b - a);
        transform.run(Pass::Scale(d, transform.roots[1]));
        d.iter_mut().zip(&*c).for_each(|(d, c)| *d = (*d + c).min((*d + c).wrapping_sub(twice)));
    }
    transform.run(Pass::Join([a, b, c, d], 0));
    transform.run(Pass::Scale(&mut product, transform.scale(length)));
    product.truncate(count);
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
    // Each prime has a list, a quarter and its roots, and the first leaves its result.
    control
        .reserve((f.len() + g.len()).next_power_of_two().saturating_mul(3 * size_of::<u64>()))?;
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
