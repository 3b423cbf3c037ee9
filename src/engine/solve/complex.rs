//! The roots in the upper half plane, by Aberth's iteration, with a proof by disjoint discs.
//!
//! The disc of radius n·|f/f'| around any point holds a root. If the discs around all the
//! approximations are disjoint and miss the real line, each holds exactly one and none is missed.
//!
//! Aberth, "Iteration methods for finding all zeros of a polynomial simultaneously", 1973.

use super::ball::Ball;
use crate::algebra::number::hull::{self, Point};
use crate::algebra::number::{IBig, UBig, magnitude};
use crate::algebra::univariate::integral::{derivative, newton_polygon};
use crate::control::{Control, Result};

pub(super) struct UpperRoots {
    points: Vec<Ball>,
}

fn reciprocal([a, b]: [f64; 2]) -> [f64; 2] {
    [a / (a * a + b * b), -b / (a * a + b * b)]
}

/// log₂ of the sizes of the roots, roughly: the slopes of the Newton polygon.
fn sizes(f: &[IBig]) -> Vec<f64> {
    let of_edge = |edge: &[Point]| {
        let [run, rise] = hull::difference(edge[1], edge[0]);
        vec![-rise as f64 / run as f64; run as usize]
    };
    newton_polygon(f).windows(2).flat_map(of_edge).collect()
}

impl UpperRoots {
    /// Starting points for `count` roots. The constant term is not zero.
    pub fn new(f: &[IBig], count: usize) -> Self {
        let sizes = sizes(f);
        let precision = 64 + sizes.iter().fold(0f64, |most, size| most.max(-size)) as usize;
        let start = |k: usize| {
            let size = sizes[(2 * k + 1) * sizes.len() / (2 * count)];
            let angle = 0.1 + 2.9 * (0.37 + k as f64 * 0.618_034).fract();
            let mantissa = [angle.cos(), angle.sin()].map(|x| x * (size - size.floor()).exp2());
            Ball::from_floating(mantissa, size.floor() as i64, precision)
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
        let disc = |(z, radius): (&Ball, Option<UBig>)| Some(Ball { radius: radius?, ..z.clone() });
        let discs: Option<Vec<Ball>> = self.points.iter().zip(radii).map(disc).collect();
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
        let lower = self.points.iter().map(|w| z.sub(&w.conjugate()));
        let differences = upper.chain(lower).chain(real.iter().map(|x| z.sub(x)));
        let differences = differences.map(|difference| difference.floating());
        let mut pull = [0.0; 2];
        for (difference, size) in differences.filter(|(mantissa, _)| *mantissa != [0.0; 2]) {
            let ([c, d], scale) =
                (reciprocal(difference), ((exponent - size).min(300) as f64).exp2());
            pull = [pull[0] + (a * c - b * d) * scale, pull[1] + (a * d + b * c) * scale];
        }
        let mut step = newton.center();
        if pull[0].abs() + pull[1].abs() > 1e-9 {
            let [c, d] = reciprocal([1.0 - pull[0], -pull[1]]);
            step = Ball::from_floating([a * c - b * d, a * d + b * c], exponent, z.precision);
        }
        let next = z.sub(&step);
        // A point on the real line could never leave it.
        Ball { im: IBig::from(magnitude(&next.im).max(step.size() >> 12)), ..next }
    }
}
