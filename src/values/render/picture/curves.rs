//! Real curves in the plane.

use super::landmarks::{Landmarks, real_points};
use super::plots::{CELLS, Viewport};
use super::tracing::{Crossing, Function, Place};
use super::windows::{Scene, scene};
use super::{BLUE, INK, ORANGE, variable_label};
use crate::render::plain;
use crate::render::words::counted;
use crate::value::picture::{Colour, Point, Shape};
use crate::value::{Block, Document, Inline, Value, say};
use engine::algebra::text::commas;
use engine::algebra::{Polynomial, gcd};
use engine::control::{Control, Error, Result, TryVec};
use engine::solve::{Problem, Solutions, Surd};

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

/// What is drawn in one colour.
struct Curve {
    equation: Surd,
    /// What is traced for the equation.
    polynomial: Polynomial,
    width: f64,
    legend: Vec<Inline>,
}

fn zero_set(f: &Polynomial, view: &Viewport, control: &Control) -> Result<Vec<[Point; 2]>> {
    let window = [view.x, view.y];
    let interpolated = |[(start, a), (end, b)]: Crossing| {
        let [p, q] = [start, end].map(|[x, y]| view.at(x, y));
        (p.0 + (q.0 - p.0) * a / (a - b), p.1 + (q.1 - p.1) * a / (a - b))
    };
    let arcs = Function::new(f, window, control)?.arcs(window, CELLS, control)?;
    Ok(arcs.into_iter().map(|arc| arc.map(interpolated)).collect())
}

/// The places of the isolated points and the tiny loops that lie between the points of the grid.
/// Each bounded part of a curve has a leftmost point, which is among the `vertical` ones.
fn missed_parts(
    f: &Polynomial,
    vertical: &[Place],
    problem: &Problem,
    view: &Viewport,
    segments: &[[Point; 2]],
    control: &Control,
) -> Result<Vec<Point>> {
    let places = match problem.denominators.clone() {
        poles if poles.is_empty() => vertical.to_vec(),
        poles => {
            let equations = vec![f.clone().into(), f.derivative(1).into()];
            real_points(&Problem::new(&problem.ring, equations, poles), control)?.1
        }
    };
    let mut missed: Vec<Point> = Vec::new();
    for [x, y] in places.into_iter().filter(|&place| view.contains(place)) {
        let (x, y) = view.at(x, y);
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
        let why = "a plot shows real curves, and the square root of a negative number is not real";
        surd.approximation(control)?.ok_or_else(|| Error::invalid(why))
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
    let curve = |f: &Surd, width: f64, legend: Vec<Inline>| -> Result<Curve> {
        Ok(Curve { equation: f.clone(), polynomial: traced(f, problem, control)?, width, legend })
    };
    let mut curves = Vec::new();
    for (f, [left, right]) in problem.equations.iter().zip(sides).filter(|(f, _)| !f.is_zero()) {
        curves.push(curve(f, LINE, say!("@$ = $@"; left.clone(), right.clone()))?);
    }
    let components = Vec::from_iter(solutions.families.iter().flat_map(|family| &family.equations));
    let is_alone = curves.len() == 1;
    if let ([curve], [component]) = (&mut curves[..], &components[..]) {
        curve.polynomial = traced(component, problem, control)?;
        curve.equation = (*component).clone();
        return Ok(curves);
    }
    if is_alone && !components.is_empty() {
        curves.clear();
    }
    for f in components {
        let (width, kind) = if is_alone { (LINE, "") } else { (COMMON_LINE, "common ") };
        curves.push(curve(f, width, say!("the {kind}component @$ = 0$"; f.clone()))?);
    }
    Ok(curves)
}

/// The curves of the equations, and their isolated common real points. The legend shows the sides of
/// the equations.
pub fn curves(
    problem: &Problem,
    sides: &[[Value; 2]],
    x: Option<[f64; 2]>,
    y: Option<[f64; 2]>,
    control: &Control,
) -> Result<Document> {
    let ring = &problem.ring;
    if ring.arity() != 2 || !ring.field().is_real() || ring.is_quotient() {
        let message = format!("curves are plotted over QQ in two variables, not in {ring}");
        let hint = "plot(hilbert_series(I)) draws a Hilbert function";
        return Err(Error::invalid(message).with_hint(hint));
    }
    let (solutions, points) = real_points(problem, control)?;
    let curves = coloured(&solutions, sides, control)?;
    let landmarks = (curves.iter())
        .map(|curve| Landmarks::new(curve.polynomial.clone(), &curve.equation, control))
        .try_vec()?;
    let Scene { window, are_empty } = scene(&landmarks, &points, [x, y], control)?;
    let view = Viewport::new(window, (360.0, 360.0), 0.0);
    let (mut shapes, mut legend) = (Vec::new(), Vec::new());
    for (i, curve) in curves.into_iter().enumerate() {
        let ((colour, name), f) = (COLOURS[i % COLOURS.len()], &curve.polynomial);
        let (segments, vertical) = (zero_set(f, &view, control)?, &landmarks[i].vertical);
        let dots = match vertical {
            Some(places) => missed_parts(f, places, problem, &view, &segments, control)?,
            None => Vec::new(),
        };
        let end = match (segments.len(), dots.len()) {
            (0, _) if vertical.is_none() => say!(
                ", of which nothing shows, although it may have isolated points or tiny loops. "
            ),
            _ if vertical.is_none() => {
                say!(", without any isolated points or tiny loops that it may have. ")
            }
            (0, 0) if are_empty[i] => say!(", which has no real point. "),
            (0, 0) => say!(", of which nothing shows. "),
            (_, 0) => say!(". "),
            (_, count) => say!(", with {} where it is too small to trace. ", counted(count, "dot")),
        };
        legend.extend([say!("In {name}: "), curve.legend, end].concat());
        shapes.push(Shape::Lines(segments, colour, curve.width));
        shapes.extend(dots.into_iter().map(|place| Shape::Dot(place, 3.0, colour)));
    }
    let inside = points.iter().filter(|&&point| view.contains(point));
    let outside = points.len() - inside.clone().count();
    shapes.extend(inside.map(|&[x, y]| Shape::Dot(view.at(x, y), 4.5, INK)));
    if !points.is_empty() {
        let kind =
            if solutions.families.is_empty() { "real solution" } else { "isolated real solution" };
        let rest = (outside > 0).then(|| format!(", {outside} of them outside the window"));
        let rest = rest.unwrap_or_default();
        legend.extend(say!("In black: {}{rest}.", counted(points.len(), kind)));
    }
    let [width, height] = window.map(|[low, high]| high - low);
    if x.and(y).is_none() && (width - height).abs() > 0.1 * width {
        legend
            .extend(say!("{}The axes differ in scale.", if points.is_empty() { "" } else { " " }));
    }
    let names = [0, 1].map(|v| variable_label(ring, v));
    let brief = |f: &Surd| match f.as_polynomial() {
        Some(f) => Ok(engine::algebra::text::brief(&f)),
        None => Ok(plain::head(&f.clone().into(), 60, control)?.0),
    };
    let equations = problem.equations.iter().map(brief).try_vec()?;
    let title = format!("the real zeros of {}", commas(equations));
    Ok(Document(vec![Block::Picture(view.picture(title, names, shapes)), Block::Note(legend)]))
}
