//! The points of real curves that a picture of them should show.
//!
//! A bounded part of a curve has a leftmost and a highest point, and so on, and at each of those a
//! derivative of its polynomial vanishes. Both vanish at a singular or an isolated point. So a window
//! that holds these turning points holds all bounded parts.

use super::survey::turning_places;
use super::tracing::{Place, Window, degrees, exactly};
use engine::algebra::Polynomial;
use engine::control::{Control, Result};
use engine::solve::{Problem, Question, Solution, Solutions, Surd};

/// Exact points are found if the bound on their number is at most this, as it is up to degree 12.
const MOST_SOLUTIONS: u64 = 144;
/// Up to this degree the singular points are found with the exact square roots too.
const DEGREE_WITH_ROOTS: u64 = 6;

/// The isolated real solutions, in floating point.
pub(super) fn real_points(problem: &Problem, control: &Control) -> Result<(Solutions, Vec<Place>)> {
    let question = Question { unknowns: vec![0, 1], only_real: true, digits: 16 };
    let solutions = problem.solve(question, control)?;
    let field = problem.ring.field();
    let rounded = |point: &Solution| [0, 1].map(|v| point.coordinates[v].parts(field)[0].to_f64());
    let points = solutions.points.iter().map(rounded).collect();
    Ok((solutions, points))
}

/// Whether two curves have few common points, by Bézout's bound in the plane or in a product of lines.
pub(super) fn have_few_common_points(f: &Polynomial, g: &Polynomial) -> bool {
    let [degree, other] =
        [f, g].map(|h| h.monomials().map(|m| m.total_degree()).max().unwrap_or(0));
    let ([a, b], [c, d]) = (degrees(f), degrees(g));
    degree.saturating_mul(other).min(a * d + b * c) <= MOST_SOLUTIONS
}

pub(super) fn common_points(
    f: &Polynomial,
    g: &Polynomial,
    control: &Control,
) -> Result<Vec<Place>> {
    let problem = Problem::new(f.ring(), vec![f.clone().into(), g.clone().into()], Vec::new());
    Ok(real_points(&problem, control)?.1)
}

/// The least window that holds the places, which may have no width.
pub(super) fn hull(places: &[Place]) -> Option<Window> {
    let range = |v: usize| {
        let values = places.iter().map(|place| place[v].clamp(-1e100, 1e100));
        Some([values.clone().reduce(f64::min)?, values.reduce(f64::max)?])
    };
    Some([range(0)?, range(1)?])
}

pub(super) fn middle([low, high]: [f64; 2]) -> f64 {
    (low + high) / 2.0
}

/// The singular points of a curve whose equation has square roots.
fn singular_points(equation: &Surd, control: &Control) -> Result<Vec<Place>> {
    let ring = equation.ring();
    let derivative = |v: usize| equation.map(ring, |f| Ok(f.derivative(v)));
    let equations = vec![equation.clone(), derivative(0)?, derivative(1)?];
    Ok(real_points(&Problem::new(ring, equations, Vec::new()), control)?.1)
}

/// A curve, with what is known of its shape.
pub(super) struct Landmarks {
    pub polynomial: Polynomial,
    /// The points with a vertical tangent and the singular ones, if they are known exactly.
    pub vertical: Option<Vec<Place>>,
    /// Whether fractions stand for square roots in the polynomial.
    pub is_rounded: bool,
}

impl Landmarks {
    /// The polynomial has fractions for the square roots of the equation. That can split a singular
    /// point into several close ones, and make an isolated one vanish.
    pub fn new(polynomial: Polynomial, equation: &Surd, control: &Control) -> Result<Self> {
        let mut vertical = have_few_common_points(&polynomial, &polynomial)
            .then(|| common_points(&polynomial, &polynomial.derivative(1), control))
            .transpose()?;
        let is_rounded = equation.radicand().is_some();
        let is_small = polynomial.degree() <= Some(DEGREE_WITH_ROOTS);
        if let Some(places) = vertical.as_mut().filter(|_| is_rounded && is_small) {
            places.extend(singular_points(equation, control)?);
        }
        Ok(Self { polynomial, vertical, is_rounded })
    }

    /// Places that differ by less than this share of their coordinates count as one.
    pub fn resolution(&self) -> f64 {
        if self.is_rounded { 1e-5 } else { 1e-12 }
    }

    pub fn is_line(&self) -> bool {
        self.polynomial.monomials().all(|m| m.total_degree() <= 1)
    }

    /// Whether the second variable is a polynomial in the first on this curve.
    pub fn is_graph(&self) -> bool {
        let with_second = self.polynomial.filter(|m| m.exponents()[1] > 0);
        !with_second.is_zero() && with_second.monomials().all(|m| m.exponents() == [0, 1])
    }

    fn are_apart(&self, places: &[Place]) -> bool {
        let is_wide = |[low, high]: &[f64; 2]| high - low > self.resolution() * low.abs();
        hull(places).is_some_and(|window| window.iter().any(is_wide))
    }

    /// The turning and singular points, and the zeros of a graph. If those give no scale, a graph's
    /// inflections are added, and failing that a square around the points of slope 1 and -1.
    pub fn places(&self, control: &Control) -> Result<Vec<Place>> {
        let f = &self.polynomial;
        let Some(mut places) = self.vertical.clone() else { return turning_places(f, control) };
        if self.is_line() {
            return Ok(places);
        }
        let [by_x, by_y] = [0, 1].map(|v| f.derivative(v));
        places.extend(common_points(f, &by_x, control)?);
        if self.is_graph() {
            places.extend(common_points(f, &f.ring().variable(1), control)?);
        }
        if self.is_graph() && !self.are_apart(&places) {
            places.extend(common_points(f, &by_x.derivative(0), control)?);
        }
        if !self.are_apart(&places) {
            places.extend(common_points(f, &by_x.add(&by_y), control)?);
            places.extend(common_points(f, &by_x.sub(&by_y), control)?);
            if let Some(window) = hull(&places) {
                let side = window.iter().map(|[low, high]| high - low).fold(0.0, f64::max);
                places
                    .extend([-side, side].map(|offset| window.map(|range| middle(range) + offset)));
            }
        }
        Ok(places)
    }

    /// The points at which the distance from a place is stationary. Each part of the curve has one,
    /// unless it is a circle around that place.
    pub fn nearest_to(&self, place: Place, control: &Control) -> Result<Vec<Place>> {
        let (f, ring) = (&self.polynomial, self.polynomial.ring());
        let product = |v: usize| {
            let offset = ring.variable(v).sub(&ring.constant(exactly(place[v]).into()));
            offset.mul(&f.derivative(1 - v), control)
        };
        common_points(f, &product(0)?.sub(&product(1)?), control)
    }

    /// The points at which one coordinate has this value, if they are few.
    pub fn section(&self, variable: usize, value: f64, control: &Control) -> Result<Vec<Place>> {
        let (f, ring) = (&self.polynomial, self.polynomial.ring());
        let line = ring.variable(variable).sub(&ring.constant(exactly(value).into()));
        let are_few = have_few_common_points(f, &line);
        if are_few { common_points(f, &line, control) } else { Ok(Vec::new()) }
    }
}
