//! The roots in the upper half plane, by Aberth's iteration, with a proof by disjoint discs.
//!
//! The disc of radius n·|f/f'| around any point holds a root. If the discs around all the
//! approximations are disjoint and miss the real line, each holds exactly one and none is missed.

use super::ball::Ball;
use crate::algebra::number::{IBig, UBig};
use crate::algebra::univariate::integral::derivative;
use crate::control::{Control, Result};
use dashu_base::BitTest;

pub(super) struct UpperRoots {
    points: Vec<Ball>,
}

fn reciprocal([a, b]: [f64; 2]) -> [f64; 2] {
    [a / (a * a + b * b), -b / (a * a + b * b)]
}

/// log₂ of the sizes of the roots, roughly: the slopes of the Newton polygon.
fn sizes(f: &[IBig]) -> Vec<f64> {
    let mut hull: Vec<(f64, f64)> = Vec::new();
    for (i, c) in f.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let (x, y) = (i as f64, c.bit_len() as f64);
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    hull.windows(2)
        .flat_map(|edge| {
            vec![
                (edge[0].1 - edge[1].1) / (edge[1].0 - edge[0].0);
                (edge[1].0 - edge[0].0) as usize
            ]
        })
        .collect()
}

impl UpperRoots {
    /// Starting points for `count` roots. The constant term is not zero.
    pub fn new(f: &[IBig], count: usize) -> Self {
        let sizes = sizes(f);
        let precision = 64 + sizes.iter().fold(0f64, |most, size| most.max(-size)) as usize;
        let start = |k: usize| {
            let (size, angle) = (
                sizes[(2 * k + 1) * sizes.len() / (2 * count)],
                0.1 + 2.9 * (0.37 + k as f64 * 0.618_034).fract(),
            );
            Ball::from_floating(
                [angle.cos(), angle.sin()].map(|x| x * (size - size.floor()).exp2()),
                size.floor() as i64,
                precision,
            )
        };
        Self { points: (0..count).map(start).collect() }
    }

    /// Iterates at this precision, or at a finer one if it was reached before. Returns the discs if
    /// they are a proof. `real` holds all the real roots.
    pub fn refine(
        &mut self,
        f: &[IBig],
        real: &[Ball],
        precision: usize,
        control: &Control,
    ) -> Result<Option<Vec<Ball>>> {
        let precision =
            self.points.iter().chain(real).map(|z| z.precision).fold(precision, usize::max);
        self.points.iter_mut().for_each(|z| *z = z.at_precision(precision));
        let (real, slope): (Vec<_>, _) =
            (real.iter().map(|x| x.at_precision(precision)).collect(), derivative(f));
        let mut radii: Vec<Option<UBig>> = vec![None; self.points.len()];
        let mut moving: Vec<usize> = (0..self.points.len()).collect();
        for _ in 0..precision + 2 * f.len() {
            for i in std::mem::take(&mut moving) {
                let z = &self.points[i];
                let (value, slope) = (z.evaluate(f, control)?, z.evaluate(&slope, control)?);
                let Some(newton) = value.div(&slope) else { continue };
                if newton.size() <= &newton.radius * 4u8 {
                    radii[i] = Some((newton.size() + newton.radius) * (f.len() - 1));
                } else {
                    self.points[i] = self.moved(i, &newton, &real);
                    moving.push(i);
                }
            }
        }
        let discs: Option<Vec<Ball>> = self
            .points
            .iter()
            .zip(radii)
            .map(|(z, radius)| Some(Ball { radius: radius?, ..z.clone() }))
            .collect();
        let is_apart = |discs: &[Ball], i: usize| {
            discs[i].im > discs[i].radius.clone().into()
                && discs[..i].iter().all(|other| discs[i].sub(other).least().is_some())
        };
        Ok(discs.filter(|discs| (0..discs.len()).all(|i| is_apart(discs, i))))
    }

    /// z - N / (1 - N·Σ 1/(z - w)), over all the other roots w. Only N needs full precision.
    fn moved(&self, i: usize, newton: &Ball, real: &[Ball]) -> Ball {
        let (z, ([a, b], exponent)) = (&self.points[i], newton.floating());
        let upper = self.points.iter().enumerate().filter(|(j, _)| *j != i).map(|(_, w)| z.sub(w));
        let differences = upper
            .chain(self.points.iter().map(|w| z.sub(&w.conjugate())))
            .chain(real.iter().map(|x| z.sub(x)));
        let mut pull = [0.0; 2];
        for (difference, own) in differences
            .map(|difference| difference.floating())
            .filter(|(difference, _)| *difference != [0.0; 2])
        {
            let ([c, d], scale) =
                (reciprocal(difference), ((exponent - own).min(300) as f64).exp2());
            pull = [pull[0] + (a * c - b * d) * scale, pull[1] + (a * d + b * c) * scale];
        }
        let mut step = newton.center();
        if pull[0].abs() + pull[1].abs() > 1e-9 {
            let [c, d] = reciprocal([1.0 - pull[0], -pull[1]]);
            step = Ball::from_floating([a * c - b * d, a * d + b * c], exponent, z.precision);
        }
        let next = z.sub(&step);
        // A point on the real line could never leave it.
        Ball {
            im: IBig::from(crate::algebra::number::magnitude(&next.im).max(step.size() >> 12)),
            ..next
        }
    }
}
