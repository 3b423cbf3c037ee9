//! The inner loops of the number-theoretic transforms, written once for words and for vectors.
//!
//! Values are reduced late: they stay below 4p, which fits a word (Harvey, "Faster arithmetic for
//! number-theoretic transforms", 2014).
#![allow(unsafe_code)]

use super::lanes::Lanes;
use crate::algebra::number::Montgomery;

/// The roots of unity modulo a prime that lies a little below 2^62 and is 1 modulo 2^32.
#[derive(Clone, Copy)]
pub(crate) struct Butterflies<'a> {
    pub arithmetic: Montgomery,
    /// For block i of any level, its w times 2^64. Its halves are the blocks 2i and 2i + 1.
    pub roots: &'a [u64],
}

/// One loop over lists of the same length. A split takes and leaves values below 4p. A join undoes
/// it up to a factor 2 for each level, and takes and leaves values below 2p.
pub(crate) enum Pass<'a> {
    /// Splits the block of this number into its quarters.
    Split([&'a mut [u64]; 4], usize),
    Join([&'a mut [u64]; 4], usize),
    /// Splits the block of this number down to single values.
    SplitFully(&'a mut [u64], usize),
    JoinFully(&'a mut [u64], usize),
    /// Multiplies by the second list. Both are below 4p, and the products below 2p.
    Multiply(&'a mut [u64], &'a [u64]),
    /// Adds products of values below 4p and below p. The sums stay below 2p.
    AddProducts(&'a mut [u64], &'a [u64], &'a [u64]),
    /// Multiplies values below 4p by an element, and reduces them fully.
    Scale(&'a mut [u64], u64),
}

pub(crate) fn quarters(values: &mut [u64]) -> [&mut [u64]; 4] {
    let quarter = values.len() / 4;
    let (low, high) = values.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    [a, b, c, d]
}

#[cfg(target_arch = "x86_64")]
impl super::Extension {
    super::x86::kernel!(
        pass(butterflies: Butterflies, pass: Pass) -> (),
        butterflies.run_in::<std::arch::x86_64::__m512i>(pass),
        butterflies.run_in::<std::arch::x86_64::__m256i>(pass)
    );
}

impl Butterflies<'_> {
    /// Runs a pass in the best instruction set that its length allows.
    pub fn run(self, pass: Pass) {
        #[cfg(target_arch = "x86_64")]
        if let Some(set) = super::Extension::best() {
            /// The words in two of the longest vectors.
            const PAIR: usize = 16;
            let (Pass::Split([values, ..], _)
            | Pass::Join([values, ..], _)
            | Pass::SplitFully(values, _)
            | Pass::JoinFully(values, _)
            | Pass::Multiply(values, _)
            | Pass::AddProducts(values, ..)
            | Pass::Scale(values, _)) = &pass;
            if values.len().is_multiple_of(PAIR) {
                return set.pass(self, pass);
            }
        }
        self.run_in::<u64>(pass);
    }

    /// Nothing below calls a closure on vectors, since that would not have the instruction set.
    #[inline(always)]
    fn run_in<V: Lanes>(self, pass: Pass) {
        let arithmetic = self.arithmetic;
        let (p, twice) = (V::splat(arithmetic.p.get()), V::splat(2 * arithmetic.p.get()));
        match pass {
            Pass::Split(parts, block) => self.two_levels::<V, true>(parts, block),
            Pass::Join(parts, block) => self.two_levels::<V, false>(parts, block),
            Pass::SplitFully(values, block) => self.all_levels::<V, true>(values, block),
            Pass::JoinFully(values, block) => self.all_levels::<V, false>(values, block),
            Pass::Multiply(values, factors) => {
                for (a, b) in values.chunks_exact_mut(V::COUNT).zip(factors.chunks_exact(V::COUNT))
                {
                    V::load(a)
                        .below(twice)
                        .lazy_product(V::load(b).below(twice), arithmetic)
                        .store(a);
                }
            }
            Pass::AddProducts(sums, f, g) => {
                let pairs = f.chunks_exact(V::COUNT).zip(g.chunks_exact(V::COUNT));
                for (sum, (a, b)) in sums.chunks_exact_mut(V::COUNT).zip(pairs) {
                    let product = V::load(a).lazy_product(V::load(b), arithmetic);
                    V::load(sum).plus(product).below(twice).store(sum);
                }
            }
            Pass::Scale(values, factor) => {
                for a in values.chunks_exact_mut(V::COUNT) {
                    V::load(a).lazy_product(V::splat(factor), arithmetic).below(p).store(a);
                }
            }
        }
    }

    /// A split gives x + w·y and x - w·y. A join gives x + y and w (y - x).
    #[inline(always)]
    fn butterfly<V: Lanes, const SPLITS: bool>(self, x: V, y: V, w: V) -> [V; 2] {
        let twice = V::splat(2 * self.arithmetic.p.get());
        if SPLITS {
            let (a, b) = (x.below(twice), y.lazy_product(w, self.arithmetic));
            [a.plus(b), a.plus(twice).minus(b)]
        } else {
            [x.plus(y).below(twice), y.plus(twice).minus(x).lazy_product(w, self.arithmetic)]
        }
    }

    /// The w of a block for its split, and -1/w for its join. Within a level, that is the root of
    /// the block at the same distance from the other end.
    #[inline(always)]
    fn root<const SPLITS: bool>(self, block: usize) -> u64 {
        match block.checked_ilog2() {
            _ if SPLITS => self.roots[block],
            Some(level) => self.roots[(3 << level) - 1 - block],
            None => self.arithmetic.p.get() - self.roots[0],
        }
    }

    /// The roots of the blocks that lie `depth` levels below one, repeated to fill the lanes.
    #[inline(always)]
    fn roots_below<V: Lanes, const SPLITS: bool>(self, block: usize, depth: u32) -> V {
        let last = (1 << depth) - 1;
        if SPLITS {
            let roots = &self.roots[block << depth..][..=last];
            V::from_fn(|i| roots[i & last])
        } else if let Some(level) = block.checked_ilog2() {
            let roots = &self.roots[((3 << level) - 1 - block) << depth..][..=last];
            V::from_fn(|i| roots[!i & last])
        } else {
            V::from_fn(|i| self.root::<false>(i & last))
        }
    }

    /// Two levels at once halve the loads and stores.
    #[inline(always)]
    fn two_levels<V: Lanes, const SPLITS: bool>(self, parts: [&mut [u64]; 4], block: usize) {
        let w = V::splat(self.root::<SPLITS>(block));
        let left = V::splat(self.root::<SPLITS>(2 * block));
        let right = V::splat(self.root::<SPLITS>(2 * block + 1));
        let [first, second, third, fourth] = parts;
        let low = first.chunks_exact_mut(V::COUNT).zip(second.chunks_exact_mut(V::COUNT));
        let high = third.chunks_exact_mut(V::COUNT).zip(fourth.chunks_exact_mut(V::COUNT));
        for ((first, second), (third, fourth)) in low.zip(high) {
            let [mut a, mut b] = [V::load(first), V::load(second)];
            let [mut c, mut d] = [V::load(third), V::load(fourth)];
            if SPLITS {
                [a, c] = self.butterfly::<V, SPLITS>(a, c, w);
                [b, d] = self.butterfly::<V, SPLITS>(b, d, w);
            }
            [a, b] = self.butterfly::<V, SPLITS>(a, b, left);
            [c, d] = self.butterfly::<V, SPLITS>(c, d, right);
            if !SPLITS {
                [a, c] = self.butterfly::<V, SPLITS>(a, c, w);
                [b, d] = self.butterfly::<V, SPLITS>(b, d, w);
            }
            a.store(first);
            b.store(second);
            c.store(third);
            d.store(fourth);
        }
    }

    #[inline(always)]
    fn one_level<V: Lanes, const SPLITS: bool>(self, values: &mut [u64], block: usize) {
        let w = V::splat(self.root::<SPLITS>(block));
        let (low, high) = values.split_at_mut(values.len() / 2);
        for (low, high) in low.chunks_exact_mut(V::COUNT).zip(high.chunks_exact_mut(V::COUNT)) {
            let [x, y] = self.butterfly::<V, SPLITS>(V::load(low), V::load(high), w);
            x.store(low);
            y.store(high);
        }
    }

    /// One of the levels within two vectors. After each split their lanes are zipped, which brings
    /// the next partners into the same lane (Pease). The last zip restores the order.
    #[inline(always)]
    fn inner_level<V: Lanes, const SPLITS: bool>(
        self,
        values: &mut [u64],
        first: usize,
        depth: u32,
    ) {
        for (pair, block) in values.chunks_exact_mut(2 * V::COUNT).zip(first..) {
            let (low, high) = pair.split_at_mut(V::COUNT);
            let w = self.roots_below::<V, SPLITS>(block, depth);
            let [x, y] = if SPLITS {
                let [x, y] = self.butterfly::<V, SPLITS>(V::load(low), V::load(high), w);
                x.zip(y)
            } else {
                let [x, y] = V::load(low).unzip(V::load(high));
                self.butterfly::<V, SPLITS>(x, y, w)
            };
            x.store(low);
            y.store(high);
        }
    }

    /// The depths are constants, so that the roots are read as whole vectors.
    #[inline(always)]
    fn inner_levels<V: Lanes, const SPLITS: bool>(self, values: &mut [u64], first: usize) {
        let last = V::COUNT.ilog2();
        for step in 0..=last {
            match if SPLITS { step } else { last - step } {
                0 => self.inner_level::<V, SPLITS>(values, first, 0),
                1 => self.inner_level::<V, SPLITS>(values, first, 1),
                2 => self.inner_level::<V, SPLITS>(values, first, 2),
                _ => self.inner_level::<V, SPLITS>(values, first, 3),
            }
        }
    }

    /// The joins take the levels in the opposite order.
    #[inline(always)]
    fn all_levels<V: Lanes, const SPLITS: bool>(self, values: &mut [u64], block: usize) {
        let length = values.len();
        let Some(outer) = (length / (2 * V::COUNT)).checked_ilog2() else { return };
        if !SPLITS {
            self.inner_levels::<V, SPLITS>(values, block << outer);
        } else if outer % 2 == 1 {
            self.one_level::<V, SPLITS>(values, block);
        }
        for step in 0..outer / 2 {
            let level = if SPLITS { outer % 2 + 2 * step } else { outer - 2 - 2 * step };
            for (part, block) in values.chunks_exact_mut(length >> level).zip(block << level..) {
                self.two_levels::<V, SPLITS>(quarters(part), block);
            }
        }
        if SPLITS {
            self.inner_levels::<V, SPLITS>(values, block << outer);
        } else if outer % 2 == 1 {
            self.one_level::<V, SPLITS>(values, block);
        }
    }
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use super::*;
    use crate::algebra::Modulus;
    use crate::algebra::number::vectors::Extension;

    /// Any elements serve as roots here. The values press on their bounds.
    #[test]
    fn all_instruction_sets_agree() {
        let mut random = fastrand::Rng::with_seed(1);
        let p = 0x3fff_ffee_0000_0001;
        let mut draw = |bound: u64, length: usize| {
            let each = |_| [0, bound - 1, bound - 2, random.u64(..bound)][random.usize(..4)];
            Vec::from_iter((0..length).map(each))
        };
        let mut roots = draw(p, 1024);
        roots[0] = 1;
        let butterflies =
            Butterflies { arithmetic: Montgomery::new(Modulus::new(p)), roots: &roots };
        for (set, length) in Extension::available().flat_map(|set| [16, 32, 256].map(|n| (set, n)))
        {
            for (kind, block) in [(0, 0), (0, 5), (1, 0), (1, 5), (2, 0)] {
                let bound = if kind == 1 { 2 * p } else { 4 * p };
                let (mut values, factors) = (draw(bound, length), draw(4 * p, length));
                let mut expected = values.clone();
                let pass = |values| match kind {
                    0 => Pass::SplitFully(values, block),
                    1 => Pass::JoinFully(values, block),
                    _ => Pass::Multiply(values, &factors),
                };
                butterflies.run_in::<u64>(pass(&mut expected));
                set.pass(butterflies, pass(&mut values));
                assert!(values.iter().zip(&expected).all(|(a, b)| *a < bound && a % p == b % p));
            }
        }
    }
}
