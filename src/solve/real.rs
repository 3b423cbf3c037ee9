//! The real roots of a squarefree polynomial over the integers, by Descartes' rule of signs.

use super::ball::Ball;
use crate::algebra::number::{IBig, UBig, magnitude};
use crate::control::{Control, Result};
use dashu_base::{BitTest, Sign};

/// The open interval from low / 2^precision to (low + 1) / 2^precision. It holds one root.
#[derive(Clone)]
pub(super) struct Interval {
    low: IBig,
    precision: isize,
}

/// Every root is smaller in size than 2 to this power (Fujiwara's bound).
pub(super) fn root_bound(f: &[IBig]) -> isize {
    let (degree, top) = (f.len() - 1, f[f.len() - 1].bit_len() as isize);
    let terms = f[..degree].iter().enumerate().filter(|(_, c)| !c.is_zero());
    terms
        .map(|(i, c)| (c.bit_len() as isize - top + 1).div_euclid((degree - i) as isize) + 2)
        .max()
        .unwrap_or(0)
}

/// One of the n passes that turn f(x) into f(x + 1). After it, coefficient `pass` is final.
fn shift_pass(f: &mut [IBig], pass: usize) {
    for i in (pass..f.len() - 1).rev() {
        let (low, high) = f.split_at_mut(i + 1);
        low[i] += &high[0];
    }
}

/// A bound on the roots between 0 and 1 that is exact when it is 0 or 1. It stops counting at 2.
fn sign_changes(f: &[IBig], control: &Control) -> Result<usize> {
    let mut g: Vec<IBig> = f.iter().rev().cloned().collect();
    let (mut changes, mut last) = (0, None);
    for pass in 0..g.len() {
        control.check()?;
        let is_settled = g[pass..].iter().all(|c| Some(c.sign()) == last);
        if changes > 1 || is_settled {
            break;
        }
        shift_pass(&mut g, pass);
        if !g[pass].is_zero() {
            changes += usize::from(
                last.replace(g[pass].sign()).is_some_and(|last| last != g[pass].sign()),
            );
        }
    }
    Ok(changes)
}

/// f(2^k · x), cleared of powers of two.
fn stretched(f: &[IBig], k: isize) -> Vec<IBig> {
    let twos = |(i, c): (usize, &IBig)| Some(c.trailing_zeros()? as isize + k * i as isize);
    let least = f.iter().enumerate().filter_map(twos).min().unwrap_or(0);
    let shifted = |(i, c): (usize, &IBig)| match k * i as isize - least {
        shift @ 0.. => c << shift as usize,
        shift => c >> -shift as usize,
    };
    f.iter().enumerate().map(shifted).collect()
}

/// The polynomial has no rational root, so no end of an interval is one.
pub(super) fn isolate(f: &[IBig], control: &Control) -> Result<Vec<Interval>> {
    let bound = root_bound(f);
    let mirrored: Vec<IBig> =
        f.iter().enumerate().map(|(i, c)| if i % 2 == 0 { c.clone() } else { -c }).collect();
    let mut roots = Vec::new();
    for (side, is_negative) in [(f, false), (&mirrored, true)] {
        let mut open =
            vec![(stretched(side, bound), Interval { low: IBig::ZERO, precision: -bound })];
        while !open.is_empty() {
            let examine = |(g, interval): (Vec<IBig>, Interval), control: &Control| {
                let changes = sign_changes(&g, control)?;
                if changes < 2 {
                    return Ok(((changes == 1).then_some(interval), Vec::new()));
                }
                let left = stretched(&g, -1);
                let mut right = left.clone();
                (0..g.len())
                    .try_for_each(|pass| control.check().map(|()| shift_pass(&mut right, pass)))?;
                let half = |side: u8| Interval {
                    low: (&interval.low << 1) + side,
                    precision: interval.precision + 1,
                };
                Ok((None, vec![(left, half(0)), (right, half(1))]))
            };
            let control = if f.len() > 32 { control.clone() } else { control.single_threaded() };
            for (root, halves) in control.map(std::mem::take(&mut open), examine)? {
                roots.extend(root.map(|root| Interval {
                    low: if is_negative { -root.low - 1 } else { root.low },
                    ..root
                }));
                open.extend(halves);
            }
        }
    }
    Ok(roots)
}

/// f at point / 2^precision, correct in its sign and in its first `bits` bits, and its scale.
fn value_at(
    f: &[IBig],
    point: &IBig,
    precision: isize,
    bits: usize,
    control: &Control,
) -> Result<(IBig, usize)> {
    let (point, precision) = (point << (-precision).max(0) as usize, precision.max(0) as usize);
    // Each step of Horner's scheme rounds by one unit, which the later ones multiply by the point.
    let error = f.len().ilog2() as usize
        + 1
        + (f.len() - 1) * (point.bit_len() + 1).saturating_sub(precision);
    let mut scale = 0;
    loop {
        let value = f.iter().rev().try_fold(IBig::ZERO, |value, c| {
            control.check().map(|()| ((value * &point) >> precision) + (c << scale))
        })?;
        if value.bit_len() > error + bits + 1 {
            return Ok((value, scale));
        }
        scale = 2 * scale + error + bits + precision;
    }
}

impl Interval {
    /// Narrows to this precision by Abbott's method: the secant picks one of 2^step parts, and the
    /// step doubles as long as that part holds the root.
    pub fn refine(&mut self, f: &[IBig], precision: usize, control: &Control) -> Result<Ball> {
        let mut step = self.precision.max(2) as usize / 2;
        while self.precision < precision as isize {
            step = step.min((precision as isize - self.precision) as usize);
            let ((a, a_scale), (b, b_scale)) = (
                value_at(f, &self.low, self.precision, step + 2, control)?,
                value_at(f, &(&self.low + 1), self.precision, step + 2, control)?,
            );
            let (left, right) = (magnitude(&a) << b_scale, magnitude(&b) << a_scale);
            let (finer, mut low) = (
                self.precision + step as isize,
                (&self.low << step) + (&left << step) / (left + right),
            );
            let sign = |point: &IBig| -> Result<Sign> {
                Ok(value_at(f, point, finer, 0, control)?.0.sign())
            };
            if step == 1 {
                low = (&self.low << 1) + u8::from(sign(&((&self.low << 1) + 1))? == a.sign());
            } else if sign(&low)? != a.sign() || sign(&(&low + 1))? == a.sign() {
                step /= 2;
                continue;
            }
            (self.low, self.precision, step) = (low, finer, 2 * step);
        }
        Ok(Ball {
            re: self.low.clone(),
            im: IBig::ZERO,
            radius: UBig::ONE,
            precision: self.precision as usize,
        })
    }
}
