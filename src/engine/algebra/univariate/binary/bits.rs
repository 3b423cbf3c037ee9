//! Sums, shifts, squares and products.

use crate::algebra::number::vectors::carryless::{SHORT, add_product};
use crate::algebra::number::vectors::has_wide_vectors;
use crate::control::{Control, Result};

/// Without an instruction for products of words, Karatsuba's method pays beyond so many.
const SHORT_BY_TABLES: usize = 6;

/// Bit i of word j is the coefficient of T^(64j + i). The last word is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Binary(Vec<u64>);

fn add_words(sum: &mut [u64], f: &[u64]) {
    sum.iter_mut().zip(f).for_each(|(to, word)| *to ^= word);
}

/// Adds f·g to `sum`, which has as many words as both together, by Karatsuba's method. Four times
/// the shorter factor, and a few words for each halving, are enough working space.
fn karatsuba(
    sum: &mut [u64],
    [f, g]: [&[u64]; 2],
    space: &mut [u64],
    control: &Control,
) -> Result<()> {
    let (f, g) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    let half = g.len().div_ceil(2);
    if f.len() <= if has_wide_vectors() { SHORT } else { SHORT_BY_TABLES } {
        add_product(sum, f, g);
        return Ok(());
    }
    control.check()?;
    if f.len() <= half {
        for (start, part) in (0..).step_by(f.len()).zip(g.chunks(f.len())) {
            karatsuba(&mut sum[start..][..f.len() + part.len()], [f, part], space, control)?;
        }
        return Ok(());
    }
    // With X = T^(64 half), the product is (1 + X)(f₀g₀ + X f₁g₁) + X (f₀ + f₁)(g₀ + g₁).
    let ((f0, f1), (g0, g1)) = (f.split_at(half), g.split_at(half));
    let (buffer, space) = space.split_at_mut(2 * half);
    for (start, factors) in [(0, [f0, g0]), (half, [f1, g1])] {
        let product = &mut buffer[..factors[0].len() + factors[1].len()];
        product.fill(0);
        karatsuba(product, factors, space, control)?;
        add_words(&mut sum[start..], product);
        add_words(&mut sum[start + half..], product);
    }
    let (f_sum, g_sum) = buffer.split_at_mut(half);
    for (both, low, high) in [(&mut *f_sum, f0, f1), (&mut *g_sum, g0, g1)] {
        both.copy_from_slice(low);
        add_words(both, high);
    }
    karatsuba(&mut sum[half..3 * half], [f_sum, g_sum], space, control)
}

/// The square of a polynomial has its coefficients at the even places.
fn spread(half: u32) -> u64 {
    let step = |bits: u64, shift: u32, mask: u64| (bits | bits << shift) & mask;
    let bytes = step(step(half.into(), 16, 0x0000_ffff_0000_ffff), 8, 0x00ff_00ff_00ff_00ff);
    let pairs = step(step(bytes, 4, 0x0f0f_0f0f_0f0f_0f0f), 2, 0x3333_3333_3333_3333);
    step(pairs, 1, 0x5555_5555_5555_5555)
}

impl Binary {
    pub fn from_words(words: Vec<u64>) -> Self {
        let mut f = Self(words);
        f.trim();
        f
    }

    /// Tⁿ.
    pub fn monomial(n: usize) -> Self {
        let mut words = vec![0; n / 64 + 1];
        words[n / 64] = 1 << (n % 64);
        Self(words)
    }

    /// From a list of coefficients in any form of GF(2).
    pub fn packed<T: PartialEq>(coefficients: &[T], zero: &T) -> Self {
        let word =
            |part: &[T]| part.iter().rev().fold(0, |word, c| word << 1 | u64::from(c != zero));
        Self::from_words(coefficients.chunks(64).map(word).collect())
    }

    /// The list of coefficients, given the elements 0 and 1.
    pub fn unpacked<T: Clone>(&self, elements: &[T; 2]) -> Vec<T> {
        (0..self.len())
            .map(|i| elements[(self.0[i / 64] >> (i % 64) & 1) as usize].clone())
            .collect()
    }

    /// From fields of fewer than 64 bits, the lowest first.
    pub fn from_fields(fields: impl ExactSizeIterator<Item = u64>, width: usize) -> Self {
        let mut words = vec![0; fields.len() * width / 64 + 2];
        for (field, start) in fields.zip((0usize..).step_by(width)) {
            let shifted = u128::from(field) << (start % 64);
            words[start / 64] |= shifted as u64;
            words[start / 64 + 1] |= (shifted >> 64) as u64;
        }
        Self::from_words(words)
    }

    /// Fewer than 64 coefficients, from that of T^start upwards.
    #[inline]
    pub fn field(&self, start: usize, width: usize) -> u64 {
        let word = |j: usize| u128::from(self.0.get(start / 64 + j).copied().unwrap_or(0));
        ((word(1) << 64 | word(0)) >> (start % 64)) as u64 & ((1 << width) - 1)
    }

    fn trim(&mut self) {
        self.0.truncate(self.0.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1));
    }

    pub fn words(&self) -> &[u64] {
        &self.0
    }

    /// The number of coefficients: one more than the degree, and 0 for the zero polynomial.
    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    /// The exponents of the terms, ascending.
    pub fn exponents(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(j, &word)| {
            let rests =
                std::iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
            rests
                .take_while(|&rest| rest != 0)
                .map(move |rest| 64 * j + rest.trailing_zeros() as usize)
        })
    }

    /// Adds g·Tⁿ.
    pub fn add_shifted(&mut self, g: &Self, n: usize) {
        let Some(&top) = g.0.last() else { return };
        let (start, bits) = (n / 64, n % 64);
        self.0.resize(self.0.len().max(start + g.0.len() + 1), 0);
        let sum = &mut self.0[start..];
        sum[0] ^= g.0[0] << bits;
        for (to, (low, high)) in sum[1..].iter_mut().zip(g.0.iter().zip(&g.0[1..])) {
            *to ^= high << bits | low >> 1 >> (63 - bits);
        }
        sum[g.0.len()] ^= top >> 1 >> (63 - bits);
        self.trim();
    }

    pub fn plus(mut self, g: &Self) -> Self {
        self.0.resize(self.0.len().max(g.0.len()), 0);
        add_words(&mut self.0, &g.0);
        Self::from_words(self.0)
    }

    /// The quotient by Tⁿ.
    pub fn above(&self, n: usize) -> Self {
        let Some(words @ [.., top]) = self.0.get(n / 64..) else { return Self::default() };
        let bits = n % 64;
        let pairs = words.iter().zip(&words[1..]);
        let lower = pairs.map(|(low, high)| low >> bits | high << 1 << (63 - bits));
        Self::from_words(lower.chain([top >> bits]).collect())
    }

    /// The first `count` coefficients from the top, followed by zeros if there are fewer.
    pub fn leading(&self, count: usize) -> Self {
        if let Some(excess) = self.len().checked_sub(count) {
            return self.above(excess);
        }
        let mut padded = Self::default();
        padded.add_shifted(self, count - self.len());
        padded
    }

    pub fn square(&self) -> Self {
        let mut words = vec![[0; 2]; self.0.len()];
        for (pair, &word) in words.iter_mut().zip(&self.0) {
            *pair = [spread(word as u32), spread((word >> 32) as u32)];
        }
        Self::from_words(words.into_flattened())
    }

    pub fn mul(&self, g: &Self, control: &Control) -> Result<Self> {
        let shorter = self.0.len().min(g.0.len());
        if shorter == 0 {
            return Ok(Self::default());
        }
        let halvings = (shorter / SHORT_BY_TABLES).checked_ilog2().map(|log| log as usize + 2);
        let mut space = vec![0; halvings.map_or(0, |count| 4 * (shorter + count))];
        let mut product = vec![0; self.0.len() + g.0.len()];
        karatsuba(&mut product, [&self.0, &g.0], &mut space, control)?;
        Ok(Self::from_words(product))
    }
}
