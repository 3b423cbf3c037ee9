//! The real roots of a squarefree polynomial over the integers, by Descartes' rule of signs.
//!
//! The bisection rounds its coefficients and bounds the error. If a sign is ever in doubt, it
//! starts again with twice the bits (Collins and Akritas, "Polynomial real root isolation using
//! Descartes' rule of signs", 1976).

use super::ball::{Ball, shifted};
use super::pascal;
use crate::algebra::number::{IBig, UBig, lcm, magnitude};
use crate::algebra::univariate::integral::root_bound;
use crate::control::{Control, Result};
use dashu_base::{BitTest, Sign};

/// The bits that a first attempt keeps for each degree. Cancellation mostly takes fewer.
const GUARD_BITS_PER_DEGREE: usize = 2;

/// The open interval from low / 2^precision to (low + 1) / 2^precision. It holds one root.
#[derive(Clone)]
pub(super) struct Interval {
    low: IBig,
    precision: isize,
}

/// The bits that both ends of f have. Wherever f is evaluated, some term is at least that long.
pub(super) fn spare_bits(f: &[IBig]) -> isize {
    let ends = [f.iter().find(|c| !c.is_zero()), f.last()];
    ends.into_iter().flatten().map(BitTest::bit_len).min().unwrap_or(0) as isize
}

/// A positive multiple of a polynomial on an interval, in the Bernstein basis. The sign changes of
/// the coefficients bound its roots there, and the bound is exact when it is 0 or 1.
struct Bernstein {
    coefficients: Vec<IBig>,
    /// No coefficient is further than this from the truth.
    error: UBig,
}

impl Bernstein {
    /// Exactly, on the interval from 0 to 2^bound.
    fn new(f: &[IBig], bound: isize, control: &Control) -> Result<Self> {
        let n = f.len() - 1;
        let lowest = (bound * n as isize).min(0);
        let stretched = |(c, i): (&IBig, isize)| shifted(c, bound * i - lowest);
        let mut g: Vec<IBig> = f.iter().zip(0..).map(stretched).collect();
        // The Taylor shift of the reversed polynomial gives each coefficient times its binomial.
        for pass in 0..n {
            control.check()?;
            for i in 0..n - pass {
                let (low, high) = g.split_at_mut(i + 1);
                high[0] += &low[i];
            }
        }
        let mut binomials = vec![UBig::ONE];
        (0..n).for_each(|i| binomials.push(&binomials[i] * (n - i) / (i + 1)));
        let common = binomials.iter().fold(UBig::ONE, |common, b| lcm(&common, b));
        let coefficients = g.into_iter().zip(binomials).map(|(c, b)| c * (&common / b));
        Ok(Self { coefficients: coefficients.collect(), error: UBig::ZERO })
    }

    /// Rounds off what is beyond so many bits of the least coefficient, or within the error.
    fn trimmed(mut self, guard: usize) -> Self {
        let least = self.coefficients.iter().map(BitTest::bit_len).min().unwrap_or(0);
        let shift = least.saturating_sub(guard).max(self.error.bit_len().saturating_sub(8));
        if shift > 0 {
            self.coefficients.iter_mut().for_each(|c| *c >>= shift);
            self.error = (self.error >> shift) + 2u8;
        }
        self
    }

    /// Up to 2, unless the error leaves that open.
    fn sign_changes(&self) -> Option<usize> {
        let is_sure = |c: &&IBig| magnitude(c) > self.error;
        let signs: Vec<Sign> = self.coefficients.iter().filter(is_sure).map(IBig::sign).collect();
        let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        let is_known =
            changes > 1 || self.error.is_zero() || signs.len() == self.coefficients.len();
        is_known.then_some(changes.min(2))
    }

    /// The two halves, by de Casteljau's scheme with sums in place of means.
    fn halves(self, control: &Control) -> Result<[Self; 2]> {
        let Self { coefficients, error } = self;
        let n = coefficients.len() - 1;
        let [mut left, mut right] = pascal::sides(&coefficients, control)?;
        for (k, (a, b)) in left.iter_mut().rev().zip(&mut right).enumerate() {
            *a <<= k;
            *b <<= k;
        }
        Ok([left, right].map(|coefficients| Self { coefficients, error: &error << n }))
    }
}

/// The intervals of the positive roots, unless so many guard bits are too few.
fn bisect(f: &[IBig], guard: usize, control: &Control) -> Result<Option<Vec<Interval>>> {
    let bound = root_bound(f);
    let mut open =
        vec![(Bernstein::new(f, bound, control)?, Interval { low: IBig::ZERO, precision: -bound })];
    let mut roots = Vec::new();
    while !open.is_empty() {
        let mut crowded = Vec::new();
        for (g, interval) in open {
            match g.sign_changes() {
                None => return Ok(None),
                Some(0) => {}
                Some(1) => roots.push(interval),
                Some(_) => crowded.push((g, interval)),
            }
        }
        let split = |(g, Interval { low, precision }): (Bernstein, Interval), control: &Control| {
            let half = |side: u8| Interval { low: (&low << 1) + side, precision: precision + 1 };
            Ok(g.trimmed(guard).halves(control)?.into_iter().zip([half(0), half(1)]))
        };
        open = control.map(crowded, split)?.into_iter().flatten().collect();
    }
    Ok(Some(roots))
}

/// The polynomial has no rational root, so no end of an interval is one.
pub(super) fn isolate(f: &[IBig], control: &Control) -> Result<Vec<Interval>> {
    let mirrored: Vec<IBig> =
        f.iter().enumerate().map(|(i, c)| if i % 2 == 0 { c.clone() } else { -c }).collect();
    let mut guard = GUARD_BITS_PER_DEGREE * f.len() + 64;
    let mut positive_roots = |f: &[IBig]| loop {
        match bisect(f, guard, control)? {
            Some(roots) => return Result::Ok(roots),
            None => guard *= 2,
        }
    };
    let mut roots = positive_roots(f)?;
    let reflected = |root: Interval| Interval { low: -root.low - 1, ..root };
    roots.extend(positive_roots(&mirrored)?.into_iter().map(reflected));
    Ok(roots)
}

/// f(point / 2^precision)·2^scale, correct in its sign and in its first `bits` bits, and the scale.
fn value_at(
    f: &[IBig],
    point: &IBig,
    precision: isize,
    bits: usize,
    control: &Control,
) -> Result<(IBig, isize)> {
    let (point, precision) = (point << (-precision).max(0) as usize, precision.max(0) as usize);
    // Each step of Horner's scheme rounds by two units, which the later ones multiply by the point.
    let growth = (f.len() - 1) * (point.bit_len() + 1).saturating_sub(precision);
    let error = f.len().ilog2() as usize + 2 + growth;
    let mut kept = error + bits + precision + f.len();
    loop {
        let scale = kept as isize - spare_bits(f);
        let value = f.iter().rev().try_fold(IBig::ZERO, |value, c| {
            control.check().map(|()| ((value * &point) >> precision) + shifted(c, scale))
        })?;
        if value.bit_len() > error + bits + 1 {
            return Ok((value, scale));
        }
        kept *= 2;
    }
}

impl Interval {
    /// Narrows to this precision by Abbott's method: the secant picks one of 2^step parts, and the
    /// step doubles as long as that part holds the root.
    pub fn refine(&mut self, f: &[IBig], precision: usize, control: &Control) -> Result<Ball> {
        let mut step = self.precision.max(2) as usize / 2;
        while self.precision < precision as isize {
            step = step.min((precision as isize - self.precision) as usize);
            let (a, a_scale) = value_at(f, &self.low, self.precision, step + 2, control)?;
            let (b, b_scale) = value_at(f, &(&self.low + 1), self.precision, step + 2, control)?;
            let finest = a_scale.max(b_scale);
            let left = magnitude(&a) << (finest - a_scale) as usize;
            let right = magnitude(&b) << (finest - b_scale) as usize;
            let finer = self.precision + step as isize;
            let mut low = (&self.low << step) + (&left << step) / (left + right);
            let sign = |x: &IBig| value_at(f, x, finer, 0, control).map(|(value, _)| value.sign());
            if step == 1 {
                low = (&self.low << 1) + u8::from(sign(&((&self.low << 1) + 1))? == a.sign());
            } else if sign(&low)? != a.sign() || sign(&(&low + 1))? == a.sign() {
                step /= 2;
                continue;
            }
            (self.low, self.precision, step) = (low, finer, 2 * step);
        }
        let precision = self.precision as usize;
        Ok(Ball { re: self.low.clone(), im: IBig::ZERO, radius: UBig::ONE, precision })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::convolution;

    /// The roots of (scale·x - center)² - 2 are (center ± √2) / scale.
    #[test]
    fn close_roots_are_told_apart_with_however_few_guard_bits() {
        let control = &Control::default();
        let scale = IBig::from(10).pow(30);
        let centers: Vec<IBig> = (-3..9).map(|k| &scale * (k / 3) + 5 * k).collect();
        let f = centers.iter().fold(vec![IBig::ONE, IBig::ZERO, IBig::ONE], |f, c| {
            convolution::of_integers(&f, &[c * c - 2, -2 * c * &scale, &scale * &scale], control)
                .unwrap()
        });
        let scaled =
            |mut root: Interval| (root.refine(&f, 200, control).unwrap().re * &scale) >> 200;
        let mut floors: Vec<IBig> = isolate(&f, control).unwrap().into_iter().map(scaled).collect();
        floors.sort();
        assert_eq!(floors, Vec::from_iter(centers.iter().flat_map(|c| [c - 2, c + 1])));

        let counts = [1, 30, 300, 30_000]
            .map(|guard| bisect(&f, guard, control).unwrap().map(|roots| roots.len()));
        assert_eq!((counts[0], counts[3]), (None, Some(17)));
        assert!(counts.iter().flatten().all(|&count| count == 17));
    }
}
