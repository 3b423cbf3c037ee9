//! Newton polygons.
//!
//! That of a product is the Minkowski sum of those of its factors (Ostrowski). A summand has a part
//! of each edge, and those parts close up. If no proper choice of parts does, then one of any two
//! factors has a point for its polygon (Gao and Lauder). This takes no longer for high degrees.
//!
//! Gao and Lauder, "Decomposition of polytopes and polynomials", 2001.

use crate::algebra::Polynomial;
use crate::algebra::number::gcd_u64;
use crate::algebra::number::hull::{Point, cross, difference, upper_hull};
use crate::control::{Arrange, Control, Result};
use std::collections::BTreeMap;

/// A polygon with more choices of parts than this is likely to have a summand.
const CHOICES: u128 = 1 << 14;

/// A multiple of a primitive vector.
struct Edge {
    step: Point,
    length: i128,
}

/// The edges of the polygon of the exponents of two variables.
fn edges(f: &Polynomial, x: usize, y: usize) -> Vec<Edge> {
    let mut ranges = BTreeMap::new();
    for (m, j) in f.exponents_of(x).zip(f.exponents_of(y)) {
        let (least, most) = ranges.entry(m).or_insert((j, j));
        (*least, *most) = (j.min(*least), j.max(*most));
    }
    let mut vertices = upper_hull(ranges.iter().map(|(&m, &(_, j))| [m, j].map(i128::from)));
    // The lower hull is the upper one after half a turn.
    let opposite = |point: Point| point.map(|e| -e);
    let turned = ranges.iter().rev().map(|(&m, &(j, _))| opposite([m, j].map(i128::from)));
    vertices.extend(upper_hull(turned).into_iter().map(opposite));
    vertices.push(vertices[0]);
    vertices.dedup();
    let edge = |ends: &[Point]| {
        let vector = difference(ends[1], ends[0]);
        let [a, b] = vector.map(|e| e.unsigned_abs() as u64);
        let length = i128::from(gcd_u64(a, b));
        Edge { step: vector.map(|e| e / length), length }
    };
    vertices.windows(2).map(edge).collect()
}

/// Whether the polygon is shown to have no summands but points and itself. The parts of two long
/// edges follow from those of the others, by Cramer's rule.
fn is_indecomposable(mut edges: Vec<Edge>) -> bool {
    edges.arrange_by_key(|edge| edge.length);
    let Some(first) = edges.pop() else { return false };
    let Some(place) = edges.iter().rposition(|edge| cross(first.step, edge.step) != 0) else {
        return first.length == 1;
    };
    let second = edges.remove(place);
    let choices = edges.iter().fold(1u128, |all, edge| all.saturating_mul(edge.length as u128 + 1));
    let determinant = cross(first.step, second.step);
    let is_part = |multiple: i128, edge: &Edge| {
        multiple % determinant == 0 && (0..=edge.length).contains(&(multiple / determinant))
    };
    // The digits of the choice are the lengths of the parts.
    let closes = |mut choice: i128| {
        let mut gap = [0, 0];
        for Edge { step, length } in &edges {
            gap = difference(gap, step.map(|e| e * (choice % (length + 1))));
            choice /= length + 1;
        }
        is_part(cross(gap, second.step), &first) && is_part(cross(first.step, gap), &second)
    };
    choices <= CHOICES && !(1..choices as i128 - 1).any(closes)
}

/// Whether a polygon in `x` and another variable shows that of any two factors of `f` one is a
/// power of x times a polynomial without x.
pub(super) fn shows_irreducible(f: &Polynomial, x: usize, control: &Control) -> Result<bool> {
    for y in f.support().into_iter().filter(|&y| y != x) {
        control.check()?;
        if is_indecomposable(edges(f, x, y)) {
            return Ok(true);
        }
    }
    Ok(false)
}
