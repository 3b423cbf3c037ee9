//! The roots in the upper half plane, by Aberth's iteration, with a proof by disjoint discs.
//!
//! The disc of radius n·|f/f'| around any point holds a root. If the discs around all the
//! approximations are disjoint and miss the real line, each holds exactly one and none is missed.
//! The iteration starts from the points that `secular` finds, unless the roots are too large or too small for doubles.
//!
//! Aberth, "Iteration methods for finding all zeros of a polynomial simultaneously", 1973.

use super::ball::Ball;
use super::secular;
use crate::algebra::number::hull::{self, Point};
use crate::algebra::number::{IBig, UBig, magnitude};
use crate::algebra::univariate::integral::{derivative, newton_polygon};
use crate::control::{Control, Result};
use num_complex::Complex64 as Complex;
use std::f64::consts::PI;

pub(super) struct UpperRoots {
    points: Vec<Ball>,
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
    /// Starting points for all roots but the `real` ones. The constant term is not zero.
    pub fn new(f: &[IBig], real: &[Ball], control: &Control) -> Result<Self> {
        let (sizes, count) = (sizes(f), (f.len() - 1 - real.len()) / 2);
        let precision = 128 + sizes.iter().fold(0f64, |most, size| most.max(-size)) as usize;
        let sizes_above = (0..count).map(|k| sizes[(2 * k + 1) * sizes.len() / (2 * count)]);
        let mut points = Vec::new();
        // Points of one size are spread evenly. The golden ratio turns each circle against the others.
        for circle in Vec::from_iter(sizes_above).chunk_by(|a, b| a == b) {
            let turn = 0.05 + 0.9 * (0.37 + points.len() as f64 * 0.618_034).fract();
            points.extend(circle.iter().zip(0..).map(|(size, k)| {
                let angle = PI * (f64::from(k) + turn) / circle.len() as f64;
                (Complex::from_polar((size - size.floor()).exp2(), angle), size.floor() as i64)
            }));
        }
        if sizes.iter().all(|size| size.abs() < secular::RANGE) {
            let plain = |(mantissa, exponent): (Complex, i64)| mantissa * (exponent as f64).exp2();
            let real = Vec::from_iter(real.iter().map(|x| plain(x.floating()).re));
            let nearer =
                secular::approach(f, &real, points.into_iter().map(plain).collect(), control)?;
            points = nearer.into_iter().map(|z| (z, 0)).collect();
        }
        let ball = |(z, exponent): (Complex, i64)| {
            let off_the_line = Complex::new(z.re, z.im.max(f64::EPSILON * z.re.abs()));
            Ball::from_floating(off_the_line, exponent, precision)
        };
        Ok(Self { points: points.into_iter().map(ball).collect() })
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
            let newton = |&i: &usize, control: &Control| {
                let z = &self.points[i];
                Ok(z.evaluate(f, control)?.div(&z.evaluate(&slope, control)?))
            };
            let steps = control.map(&moving, newton)?;
            for (i, newton) in std::mem::take(&mut moving).into_iter().zip(steps) {
                control.check()?;
                let Some(newton) = newton else { continue };
                if newton.size() <= &newton.radius * 4u8 {
                    radii[i] = Some((newton.size() + newton.radius) * (f.len() - 1));
                } else {
                    self.points[i] = self.moved(i, &newton, &real);
                    moving.push(i);
                }
            }
            if moving.is_empty() {
                break;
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
        let (z, (mantissa, exponent)) = (&self.points[i], newton.floating());
        let upper = self.points.iter().enumerate().filter(|(j, _)| *j != i).map(|(_, w)| z.sub(w));
        let lower = self.points.iter().map(|w| z.sub(&w.conjugate()));
        let differences = upper.chain(lower).chain(real.iter().map(|x| z.sub(x)));
        let differences = differences.map(|difference| difference.floating());
        let pull: Complex = differences
            .filter(|(difference, _)| *difference != Complex::ZERO)
            .map(|(difference, size)| {
                mantissa / difference * ((exponent - size).min(300) as f64).exp2()
            })
            .sum();
        let step = match pull.l1_norm() > 1e-9 {
            true => Ball::from_floating(mantissa / (1.0 - pull), exponent, z.precision),
            false => newton.center(),
        };
        let next = z.sub(&step);
        // A point on the real line could never leave it.
        Ball { im: IBig::from(magnitude(&next.im).max(step.size() >> 12)), ..next }
    }
}
