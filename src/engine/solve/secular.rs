//! Starting points for the complex roots of a polynomial, good to about a double's precision.
//!
//! Near its roots, the terms of a polynomial f of high degree cancel by thousands of bits, so each
//! value is dear. But with its values at as many nodes bⱼ as it has roots,
//!
//! f(x) = c · ∏ (x - bⱼ) · (1 + Σ wⱼ / (x - bⱼ)), where wⱼ = f(bⱼ) / (c · ∏ (bⱼ - bₖ)) over k ≠ j,
//!
//! and the last factor cancels less, the nearer the nodes are to the roots. So Aberth's iteration
//! runs on that in floating point for as long as rounding allows, and its results are the next nodes.
//! Nothing here is proven, and a cluster that doubles cannot resolve is left as it is.
//!
//! Bini and Robol, "Solving secular and polynomial equations: a multiprecision algorithm", 2014.

use super::ball::Ball;
use crate::algebra::number::IBig;
use crate::control::{Control, Result};
use num_complex::Complex64 as Complex;

/// Roots may be as large as 2 to this power, and as small as its inverse.
pub(super) const RANGE: f64 = 150.0;
/// The bits to which the weights wⱼ are found.
const BITS: i64 = 60;
/// A step below this part of a point is not made.
const LEAST_STEP: f64 = 1e-14;
/// A sum below this part of its terms is taken for rounding errors.
const NOISE: f64 = 1e-13;
/// The most steps of a point from one set of nodes.
const STEPS: usize = 40;

/// A complex number times a power of two.
#[derive(Clone, Copy)]
struct Scaled(Complex, i64);

impl Scaled {
    fn new(mantissa: Complex, exponent: i64) -> Self {
        let size = mantissa.l1_norm();
        let shift = if size.is_normal() { size.log2().floor() } else { 0.0 };
        Self(mantissa * (-shift).exp2(), exponent + shift as i64)
    }

    fn times(self, factor: Complex) -> Self {
        let product = self.0 * factor;
        let is_in_range = (1e-60..1e60).contains(&product.l1_norm());
        if is_in_range { Self(product, self.1) } else { Self::new(product, self.1) }
    }
}

/// A point in the upper half plane. Its conjugate is a node too.
#[derive(Clone, Copy)]
struct Node {
    point: Complex,
    /// The value of f there, and the logarithm of its error.
    value: Option<(Scaled, i64)>,
}

/// The weight of one node. Its value is computed anew if it is too rough.
fn weight(
    f: &[IBig],
    real: &[f64],
    nodes: &[Node],
    i: usize,
    control: &Control,
) -> Result<(Node, Scaled)> {
    control.check()?;
    let Node { point, value } = nodes[i];
    let (lead, exponent) = Ball { re: f[f.len() - 1].clone(), ..Ball::default() }.floating();
    let upper = nodes.iter().enumerate().filter(|(j, _)| *j != i).map(|(_, node)| node.point);
    let lower = nodes.iter().map(|node| node.point.conj());
    let others = upper.chain(lower).chain(real.iter().map(Complex::from));
    let product = others.fold(Scaled(lead, exponent), |product, b| product.times(point - b));
    let (product, size) = (Scaled::new(product.0, product.1), point.norm().log2());
    // An error in the weight counts only beside the weight itself and beside the node.
    let allowed = product.1 + size as i64 - BITS;
    let (value, error) = match value {
        Some((value, error)) if error <= allowed.max(value.1 - BITS) => (value, error),
        _ => {
            // Each step of Horner's scheme rounds, and the later ones multiply that by the point.
            let growth = f.len() as f64 * size.max(0.0) + (f.len() as f64).log2() + 2.0;
            let (error, precision) = (allowed - BITS, (BITS - size as i64).max(0));
            let bits = error - growth as i64 + precision;
            let point = Ball::from_floating(point, 0, precision as usize);
            let (mantissa, exponent) = point.evaluate_over(f, bits as isize, control)?.floating();
            (Scaled::new(mantissa, exponent + bits), error)
        }
    };
    let weight = Scaled::new(value.0 / product.0, value.1 - product.1);
    Ok((Node { point, value: Some((value, error)) }, weight))
}

/// The last factor of f, over the power of two that brings its largest weight into range.
struct Secular {
    constant: f64,
    /// Each node in the upper half plane, with its weight.
    terms: Vec<(Complex, Complex)>,
}

impl Secular {
    fn new(nodes: &[Node], weights: &[Scaled]) -> Self {
        let largest = weights.iter().map(|weight| weight.1).fold(0, i64::max);
        let scale = |exponent: i64| ((exponent - largest) as f64).exp2();
        let term = |(node, weight): (&Node, &Scaled)| (node.point, weight.0 * scale(weight.1));
        Self { constant: scale(0), terms: nodes.iter().zip(weights).map(term).collect() }
    }

    /// Where Aberth's iteration takes one of the points, unless rounding errors would decide that.
    /// The point's own node b is kept apart, since it starts there: it seeks a zero of w + (x - b)·rest.
    fn moved(&self, points: &[Complex], i: usize) -> Option<Complex> {
        let (x, (node, weight)) = (points[i], self.terms[i]);
        let (mut rest, mut terms) = (Complex::from(self.constant), self.constant);
        let (mut rest_slope, mut pull) = (Complex::ZERO, Complex::ZERO);
        let mut add = |b: Complex, w: Complex, other: Complex| {
            let inverse = (x - b).inv();
            let term = w * inverse;
            (rest, terms) = (rest + term, terms + term.l1_norm());
            rest_slope -= term * inverse;
            if other != b {
                pull += inverse - (x - other).inv();
            }
        };
        for (j, (&(b, w), &other)) in self.terms.iter().zip(points).enumerate() {
            add(b.conj(), w.conj(), other.conj());
            if j != i {
                add(b, w, other);
            }
        }
        let offset = x - node;
        let (value, slope) = (weight + offset * rest, rest + offset * rest_slope);
        let is_sound =
            value.l1_norm() > NOISE * terms * offset.l1_norm() && slope.l1_norm() > NOISE * terms;
        let step = (slope.fdiv(value) + pull).finv();
        let (next, length) = (x - step, step.l1_norm());
        // A point on the real line could never leave it.
        let next = Complex::new(next.re, next.im.abs().max(length / 4096.0));
        let is_in_range = next.l1_norm().log2().abs() < 2.0 * RANGE;
        (is_sound && is_in_range && length > LEAST_STEP * x.l1_norm()).then_some(next)
    }

    fn roots(&self, control: &Control) -> Result<Vec<Complex>> {
        let mut points = Vec::from_iter(self.terms.iter().map(|term| term.0));
        let mut moving = Vec::from_iter(0..points.len());
        for _ in 0..STEPS {
            for i in std::mem::take(&mut moving) {
                control.check()?;
                if let Some(next) = self.moved(&points, i) {
                    points[i] = next;
                    moving.push(i);
                }
            }
        }
        Ok(points)
    }
}

/// Moves the points towards the roots of f in the upper half plane, one for each. `real` holds the
/// other roots, apart from their conjugates.
pub(super) fn approach(
    f: &[IBig],
    real: &[f64],
    points: Vec<Complex>,
    control: &Control,
) -> Result<Vec<Complex>> {
    let mut nodes = Vec::from_iter(points.into_iter().map(|point| Node { point, value: None }));
    for _ in 0..f.len() + 8 {
        let weighed = control.map(0..nodes.len(), |i, control| weight(f, real, &nodes, i, control));
        let weights: Vec<Scaled>;
        (nodes, weights) = weighed?.into_iter().unzip();
        let points = Secular::new(&nodes, &weights).roots(control)?;
        if nodes.iter().map(|node| &node.point).eq(&points) {
            break;
        }
        for (node, point) in nodes.iter_mut().zip(points).filter(|(node, to)| node.point != *to) {
            *node = Node { point, value: None };
        }
    }
    Ok(nodes.iter().map(|node| node.point).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::binomial;
    use std::f64::consts::PI;

    /// In doubles, the terms of (x + 1)^n + 1 drown its values near most roots.
    #[test]
    fn roots_are_found_where_the_terms_cancel() {
        let n = 120;
        let f = Vec::from_iter((0..=n).map(|k| binomial(&n.into(), k) + u8::from(k == 0)));
        let start = (0..n / 2).map(|k| Complex::from_polar(1.0, 0.1 + 0.04 * k as f64)).collect();
        let points = approach(&f, &[], start, &Control::default()).unwrap();
        for k in 0..n / 2 {
            let root = Complex::from_polar(1.0, PI * (2 * k + 1) as f64 / n as f64) - 1.0;
            assert!(points.iter().any(|point| (point - root).norm() < 1e-12), "{root}");
        }
    }
}
