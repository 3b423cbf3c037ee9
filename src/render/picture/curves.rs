//! Real curves in the plane.

use super::plots::{CELLS, Frame, evaluator};
use super::{BLUE, INK, ORANGE, monomial_label};
use crate::algebra::text::commas;
use crate::algebra::{Polynomial, Rational, gcd};
use crate::control::{Control, Error, Result};
use crate::render::plain;
use crate::render::words::counted;
use crate::solve::{Problem, Question, Solution, Solutions, Surd};
use crate::value::picture::{Colour, Point, Shape};
use crate::value::{Block, Document, Inline, Value, say};

const COLOURS: [(Colour, &str); 8] = [
    (BLUE, "blue"),
    (ORANGE, "orange"),
    (Colour(0x2a8a4a), "green"),
    (Colour(0x8e44ad), "purple"),
    (Colour(0xb0304a), "red"),
    (Colour(0x17a2b8), "turquoise"),
    (Colour(0x8a5a2b), "brown"),
    (Colour(0xe377c2), "pink"),
];
/// In pixels.
const LINE: f64 = 2.0;
const COMMON_LINE: f64 = 3.5;
/// A point of a curve that is further than this from all that was traced gets a dot.
const GAP: f64 = 4.0;
/// Up to this degree a curve is searched for the parts that the grid misses.
const SEARCHED_DEGREE: u64 = 12;

/// What is drawn in one colour.
struct Curve {
    polynomial: Polynomial,
    width: f64,
    legend: Vec<Inline>,
}

/// Marching squares.
fn zero_set(f: &Polynomial, frame: &Frame, control: &Control) -> Result<Vec<[Point; 2]>> {
    let largest = f.terms().map(|t| t.coefficient.rational().abs()).max().unwrap_or(Rational::ONE);
    let value = evaluator(f, &largest);
    // The odd offset keeps lines such as x = 0 off the grid points.
    let between = |[low, high]: [f64; 2], i: usize| {
        low + (high - low) * (i as f64 + 0.013) / (CELLS as f64 + 0.029)
    };
    let row = |j: usize| {
        control.check().map(|()| {
            (0..=CELLS)
                .map(|i| (between(frame.x, i), between(frame.y, j)))
                .map(|(x, y)| (frame.at(x, y), value(x, y)))
                .collect()
        })
    };
    let (grid, mut segments): (Vec<Vec<(Point, f64)>>, _) =
        ((0..=CELLS).map(row).collect::<Result<_>>()?, Vec::new());
    for (i, j) in (0..CELLS).flat_map(|i| (0..CELLS).map(move |j| (i, j))) {
        let corners = [grid[j][i], grid[j][i + 1], grid[j + 1][i + 1], grid[j + 1][i]];
        let crossing = |k: usize| {
            let ((p, a), (q, b)) = (corners[k], corners[(k + 1) % 4]);
            ((a < 0.0) != (b < 0.0) && (a - b).is_finite())
                .then(|| (p.0 + (q.0 - p.0) * a / (a - b), p.1 + (q.1 - p.1) * a / (a - b)))
        };
        segments.extend(
            (0..4)
                .filter_map(crossing)
                .collect::<Vec<_>>()
                .chunks_exact(2)
                .map(|ends| [ends[0], ends[1]]),
        );
    }
    Ok(segments)
}

/// The isolated real solutions, in floating point.
fn real_points(problem: &Problem, control: &Control) -> Result<(Solutions, Vec<[f64; 2]>)> {
    let question = Question { unknowns: vec![0, 1], only_real: true, digits: 8 };
    let solutions = problem.solve(question, control)?;
    let field = problem.ring.field();
    let rounded = |point: &Solution| [0, 1].map(|v| point.coordinates[v].parts(field)[0].to_f64());
    let points = solutions.points.iter().map(rounded).collect();
    Ok((solutions, points))
}

/// The places of the isolated points and the tiny loops that lie between the points of the grid.
/// Each bounded part of a curve has a leftmost point, and there the derivative by y vanishes.
fn missed_parts(
    f: &Polynomial,
    problem: &Problem,
    frame: &Frame,
    segments: &[[Point; 2]],
    control: &Control,
) -> Result<Vec<Point>> {
    let equations = vec![f.clone().into(), f.derivative(1).into()];
    let critical = Problem::new(&problem.ring, equations, problem.denominators.clone());
    let mut missed: Vec<Point> = Vec::new();
    for [x, y] in real_points(&critical, control)?.1.into_iter().filter(|&p| frame.contains(p)) {
        let (x, y) = frame.at(x, y);
        if segments.iter().flatten().chain(&missed).all(|(u, v)| (u - x).hypot(v - y) > GAP) {
            missed.push((x, y));
        }
    }
    Ok(missed)
}

/// The polynomial to be traced: with fractions for its square roots, and without its components
/// inside the poles.
fn traced(equation: &Surd, problem: &Problem, control: &Control) -> Result<Polynomial> {
    let real = |surd: &Surd| {
        surd.approximation(control)?.ok_or_else(|| {
            Error::invalid(
                "a plot shows real curves, and the square root of a negative number is not real",
            )
        })
    };
    // A square factor would change no sign.
    let parts = gcd::squarefree_parts(&real(equation)?, control)?;
    let mut f = parts.iter().try_fold(problem.ring.one(), |f, (part, _)| f.mul(part, control))?;
    for denominator in &problem.denominators {
        [_, f, _] = gcd::cofactors(&f, &real(denominator)?, control)?;
    }
    Ok(f)
}

/// One equation is drawn component by component. Of several, each has its own colour, and the
/// components that they have in common are drawn over them.
fn coloured(solutions: &Solutions, sides: &[[Value; 2]], control: &Control) -> Result<Vec<Curve>> {
    let problem = &solutions.problem;
    let mut curves = Vec::new();
    for (f, [left, right]) in problem.equations.iter().zip(sides).filter(|(f, _)| !f.is_zero()) {
        let legend = say!("@${{}} = {{}}$@"; left.clone(), right.clone());
        curves.push(Curve { polynomial: traced(f, problem, control)?, width: LINE, legend });
    }
    let components = Vec::from_iter(solutions.families.iter().flat_map(|own| &own.equations));
    let is_alone = curves.len() == 1;
    if let ([curve], [component]) = (&mut curves[..], &components[..]) {
        curve.polynomial = traced(component, problem, control)?;
        return Ok(curves);
    }
    if is_alone && !components.is_empty() {
        curves.clear();
    }
    for f in components {
        let (width, kind) = if is_alone { (LINE, "") } else { (COMMON_LINE, "common ") };
        let legend = say!("the {kind}component @${{}} = 0$"; f.clone());
        curves.push(Curve { polynomial: traced(f, problem, control)?, width, legend });
    }
    Ok(curves)
}

/// The curves of the equations, and their isolated common real points. The legend shows the sides of
/// the equations.
pub(crate) fn curves(
    problem: &Problem,
    sides: &[[Value; 2]],
    x: Option<[f64; 2]>,
    y: Option<[f64; 2]>,
    control: &Control,
) -> Result<Document> {
    let ring = &problem.ring;
    if ring.arity() != 2 || !ring.field().is_real() || ring.is_quotient() {
        return Err(Error::invalid(format!(
            "curves are plotted over QQ in two variables, not in {ring}"
        ))
        .with_hint("plot(hilbert_series(I)) draws a Hilbert function"));
    }
    let (solutions, points) = real_points(problem, control)?;
    let reach = points.iter().flatten().fold(2f64, |reach, c| reach.max(c.abs()).min(1e100)) * 1.5;
    let frame = Frame {
        x: x.unwrap_or([-reach, reach]),
        y: y.or(x).unwrap_or([-reach, reach]),
        size: (360.0, 360.0),
    };
    let (mut shapes, mut legend) = (Vec::new(), Vec::new());
    let curves = coloured(&solutions, sides, control)?;
    for (curve, (colour, name)) in curves.into_iter().zip(COLOURS.into_iter().cycle()) {
        let segments = zero_set(&curve.polynomial, &frame, control)?;
        let is_searched = curve.polynomial.degree() <= Some(SEARCHED_DEGREE);
        let dots = match is_searched {
            true => missed_parts(&curve.polynomial, problem, &frame, &segments, control)?,
            false => Vec::new(),
        };
        let end = match (segments.len(), dots.len()) {
            _ if !is_searched => {
                say!(", without any isolated points or tiny loops that it may have. ")
            }
            (0, 0) => say!(", of which nothing shows. "),
            (_, 0) => say!(". "),
            (_, count) => say!(", with {} where it is too small to trace. ", counted(count, "dot")),
        };
        legend.extend([say!("In {name}: "), curve.legend, end].concat());
        shapes.push(Shape::Lines(segments, colour, curve.width));
        shapes.extend(dots.into_iter().map(|place| Shape::Dot(place, 3.0, colour)));
    }
    let inside = points.iter().filter(|&&point| frame.contains(point));
    let outside = points.len() - inside.clone().count();
    shapes.extend(inside.map(|&[x, y]| Shape::Dot(frame.at(x, y), 4.5, INK)));
    if !points.is_empty() {
        let kind =
            if solutions.families.is_empty() { "real solution" } else { "isolated real solution" };
        let rest = if outside > 0 {
            format!(", {outside} of them outside the window")
        } else {
            String::new()
        };
        legend.extend(say!("In black: {}{rest}.", counted(points.len(), kind)));
    }
    let names = [0, 1].map(|v| monomial_label(ring, ring.variable(v).lm()));
    let brief = |f: &Surd| match f.as_polynomial() {
        Some(f) => Ok(crate::algebra::text::brief(&f)),
        None => Ok(plain::head(&f.clone().into(), 60, control)?.0),
    };
    let equations = problem.equations.iter().map(brief).collect::<Result<Vec<_>>>()?;
    let title = format!("the real zeros of {}", commas(equations));
    Ok(Document(vec![
        Block::Picture(frame.picture(title, names, 0.0, shapes)),
        Block::Note(legend),
    ]))
}
