//! Products of polynomials in one variable over the integers, in nearly linear time.
//!
//! Long coefficients are split into digits. Those are laid out so far apart that their products do
//! not overlap, as in Kronecker's substitution, and then one convolution of words does all the work.

use super::cyclic::Cyclic;
use super::transform::{SUM_BITS, convolve};
use super::{IBig, Modulus, digits, largest_size};
use crate::control::{Control, Result, TryVec};

/// How the coefficients of two factors are split.
struct Layout {
    digit_bits: usize,
    /// The digits of a coefficient of each factor.
    counts: [usize; 2],
    sum_bits: usize,
}

impl Layout {
    /// The longest digits whose sums of products have at most `sum_bits` bits.
    fn new(sizes: [usize; 2], terms: usize, sum_bits: usize) -> Self {
        let room = |summands: usize| sum_bits - 2 - summands.ilog2() as usize;
        if sizes[0] + sizes[1] <= room(terms) && sizes.iter().all(|&size| size < 64) {
            return Self { digit_bits: 63, counts: [1, 1], sum_bits };
        }
        // A digit has at least this many bits for any input that fits in memory.
        const SHORTEST_DIGIT: usize = 8;
        let most_digits = sizes[0].min(sizes[1]).div_ceil(SHORTEST_DIGIT);
        let digit_bits = room(terms * most_digits) / 2;
        Self { digit_bits, counts: sizes.map(|size| size.div_ceil(digit_bits)), sum_bits }
    }

    /// The digits of a coefficient of the product.
    fn stride(&self) -> usize {
        self.counts[0] + self.counts[1] - 1
    }
}

/// The product of two lists of coefficients, neither of them empty.
pub fn of_integers(f: &[IBig], g: &[IBig], control: &Control) -> Result<Vec<IBig>> {
    // `bit_len` is a bit short for -2^k.
    let sizes = [f, g].map(|list| largest_size(list) + 1);
    let length = f.len() + g.len() - 1;
    let [one_prime, two_primes] =
        SUM_BITS.map(|bits| Layout::new(sizes, f.len().min(g.len()), bits));
    let points = |layout: &Layout| (length * layout.stride()).next_power_of_two();
    let layout = if points(&one_prime) <= points(&two_primes) { one_prime } else { two_primes };
    let stride = layout.stride();
    control.reserve(length.saturating_mul(size_of::<IBig>() + stride * size_of::<i64>()))?;
    let spread = |f: &[IBig], count: usize| -> Result<Vec<i64>> {
        let mut spread = Vec::with_capacity(f.len() * stride);
        for (i, c) in f.iter().enumerate() {
            control.check()?;
            spread.resize(i * stride, 0);
            digits::split(c, layout.digit_bits, count, &mut spread);
        }
        Ok(spread)
    };
    let first = spread(f, layout.counts[0])?;
    let second = (!std::ptr::eq(f, g)).then(|| spread(g, layout.counts[1])).transpose()?;
    let mut sums = convolve(&first, second.as_ref().unwrap_or(&first), layout.sum_bits, control)?;
    let mut words = Vec::new();
    let coefficient = |_| {
        control.check()?;
        Ok(digits::join(sums.by_ref().take(stride), layout.digit_bits, &mut words))
    };
    (0..length).map(coefficient).try_vec()
}

/// The product modulo a word.
pub(crate) fn of_residues(p: Modulus, f: &[u64], g: &[u64], control: &Control) -> Result<Vec<u64>> {
    let count = f.len() + g.len() - 1;
    let length = count.next_power_of_two();
    let cyclic = Cyclic::new(p, length, f.len().min(g.len()), control)?;
    let first = cyclic.transform(f, length, control)?;
    let second =
        if std::ptr::eq(f, g) { first.clone() } else { cyclic.transform(g, length, control)? };
    cyclic.sum_of_products(&[(&first, &cyclic.factor(second))], 0..count, control)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn coefficients_of_any_size_and_sign_are_read_back() {
        let mut random = Random::with_seed(1);
        for _ in 0..300 {
            let mut list = || {
                let extreme = IBig::ONE << random.usize(..200);
                let length = random.usize(1..20);
                let coefficient = |_| &extreme * random.i8(-1..=1) - random.i8(-1..=1);
                (0..length).map(coefficient).collect::<Vec<_>>()
            };
            let (f, g) = (list(), list());
            let mut expected = vec![IBig::ZERO; f.len() + g.len() - 1];
            for (i, a) in f.iter().enumerate() {
                g.iter().enumerate().for_each(|(j, b)| expected[i + j] += a * b);
            }
            assert_eq!(of_integers(&f, &g, &Control::default()), Ok(expected));
        }
    }

    /// The primes need one, two and three transforms.
    #[test]
    fn residues_multiply_as_integers_do() {
        let mut random = Random::with_seed(2);
        let control = &Control::default();
        for p in [2, 32003, (1 << 31) - 1, (1 << 63) - 25].map(Modulus::new) {
            for lengths in [[1, 1], [2, 1], [5, 4], [40, 9], [2100, 2100]] {
                let mut residue =
                    |_| if random.bool() { p.get() - 1 } else { random.u64(..p.get()) };
                let [f, g] = lengths.map(|length| Vec::from_iter((0..length).map(&mut residue)));
                let [a, b] =
                    [&f, &g].map(|list| Vec::from_iter(list.iter().map(|&c| IBig::from(c))));
                let exact = of_integers(&a, &b, control).unwrap();
                let expected = exact.iter().map(|c| p.of_integer(c)).collect();
                assert_eq!(of_residues(p, &f, &g, control), Ok(expected));
            }
        }
    }
}
