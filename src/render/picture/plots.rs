//! A Hilbert function beside its polynomial, and real curves in the plane.

use super::{BLUE, FAINT, INK, ORANGE, monomial_label, plain_label};
use crate::algebra::text::commas;
use crate::algebra::{Polynomial, Rational, Series, gcd};
use crate::control::{Control, Error, Result};
use crate::render::plain;
use crate::render::words::counted;
use crate::solve::{Problem, Question, Surd};
use crate::value::picture::{Label, Picture, Point, Shape};
use crate::value::{Block, Document, Value, say};

const COLOURS: [(&str, &str); 5] = [
    (BLUE, "blue"),
    (ORANGE, "orange"),
    ("#2a8a4a", "green"),
    ("#8e44ad", "purple"),
    ("#b0304a", "red"),
];
/// A curve is found by the signs of its polynomial on a grid with this many cells to a side.
const CELLS: usize = 200;

/// The part of the plane that is shown, and its size in pixels.
struct Frame {
    x: [f64; 2],
    y: [f64; 2],
    size: Point,
}

fn ticks([low, high]: [f64; 2], least: f64) -> impl Iterator<Item = (f64, Label)> {
    let decade = 10f64.powf(((high - low) / 8.0).log10().floor());
    let step = [1.0, 2.0, 5.0]
        .map(|k| k * decade)
        .into_iter()
        .find(|step| (high - low) / step <= 9.0)
        .unwrap_or(10.0 * decade)
        .max(least);
    let text = move |value: f64| {
        if step >= 1e5 {
            format!("{value:.1e}")
        } else {
            format!("{value:.0$}", (-step.log10()).ceil().max(0.0) as usize)
        }
    };
    ((low / step).ceil() as i64..=(high / step).floor() as i64)
        .take(20)
        .map(move |k| (k as f64 * step, plain_label(text(k as f64 * step))))
}

impl Frame {
    fn at(&self, x: f64, y: f64) -> Point {
        (
            62.0 + self.size.0 * (x - self.x[0]) / (self.x[1] - self.x[0]),
            28.0 + self.size.1 * (self.y[1] - y) / (self.y[1] - self.y[0]),
        )
    }

    fn picture(
        &self,
        title: String,
        names: [Label; 2],
        least_step: f64,
        content: Vec<Shape>,
    ) -> Picture {
        let ([left, right], [bottom, top]) = (self.x, self.y);
        let (vertical, horizontal) =
            (|x| [self.at(x, bottom), self.at(x, top)], |y| [self.at(left, y), self.at(right, y)]);
        let grid = ticks(self.x, least_step)
            .map(|(x, _)| vertical(x))
            .chain(ticks(self.y, least_step).map(|(y, _)| horizontal(y)));
        let axes = vec![vertical(0f64.clamp(left, right)), horizontal(0f64.clamp(bottom, top))];
        let (mut shapes, corner) = (
            vec![Shape::Lines(grid.collect(), FAINT, 1.0), Shape::Lines(axes, INK, 1.0)],
            self.at(right, bottom),
        );
        shapes
            .extend(ticks(self.x, least_step).map(|(x, label)| {
                Shape::Text((self.at(x, 0.0).0, corner.1 + 20.0), 0, label, INK)
            }));
        shapes.extend(
            ticks(self.y, least_step)
                .map(|(y, label)| Shape::Text((54.0, self.at(0.0, y).1 + 5.0), -1, label, INK)),
        );
        let [across, up] = names;
        shapes.extend([
            Shape::Text((corner.0 + 14.0, corner.1 + 4.0), 1, across, INK),
            Shape::Text((62.0, 18.0), 0, up, INK),
        ]);
        shapes.extend(content);
        Picture { title, sketch: None, size: (corner.0 + 44.0, corner.1 + 32.0), shapes }
    }
}

/// The polynomial as a function of two floating-point numbers, up to the factor `scale`.
fn evaluator(f: &Polynomial, scale: &Rational) -> impl Fn(f64, f64) -> f64 + use<> {
    let term = |t: crate::algebra::Term| {
        (
            (t.coefficient.rational() / scale).to_f64(),
            [0, 1].map(|v| t.monomial.exponents().get(v).map_or(0, |&e| e as i32)),
        )
    };
    let terms: Vec<_> = f.terms().map(term).collect();
    move |x, y| terms.iter().map(|(c, [a, b])| c * x.powi(*a) * y.powi(*b)).sum()
}

pub(crate) fn hilbert_function(
    series: &Series,
    last: Option<u64>,
    control: &Control,
) -> Result<Document> {
    let settled = series.numerator.degree().saturating_sub(series.denominator.iter().sum());
    let last = last.unwrap_or(settled.saturating_add(5).clamp(8, 60)).max(1);
    if last > 2000 {
        return Err(Error::too_large("the last degree of a plot", 2000));
    }
    let exact = series.coefficients(last as usize + 1, control)?;
    let (values, polynomial): (Vec<f64>, _) = (
        exact.iter().map(|n| n.to_f64().value().min(1e300)).collect(),
        series.polynomial(control)?,
    );
    let top = values.iter().fold(1.0, |top, &value| f64::max(top, value));
    let frame =
        Frame { x: [0.0, last as f64 + 0.3], y: [-0.08 * top, 1.08 * top], size: (420.0, 260.0) };
    let mut shapes = Vec::new();
    if let Some(at) = polynomial.as_ref().map(|f| evaluator(f, &Rational::ONE)) {
        let points: Vec<Point> = (0..=CELLS)
            .map(|i| frame.x[1] * i as f64 / CELLS as f64)
            .map(|d| (d, at(d, 0.0)))
            .collect();
        let inside = points
            .windows(2)
            .filter(|ends| ends.iter().all(|(_, y)| (frame.y[0]..=frame.y[1]).contains(y)));
        shapes.push(Shape::Lines(
            inside.map(|ends| [0, 1].map(|i| frame.at(ends[i].0, ends[i].1))).collect(),
            ORANGE,
            1.8,
        ));
    }
    shapes.extend(values.iter().enumerate().map(|(d, &value)| {
        Shape::Dot(frame.at(d as f64, value), (120.0 / last as f64).clamp(1.0, 4.0), BLUE)
    }));
    let picture = frame.picture(
        format!("the Hilbert function {}, …", commas(exact.iter().take(12))),
        [plain_label("d"), plain_label("HF(d)")],
        1.0,
        shapes,
    );
    let mut page = Document(vec![Block::Picture(picture)]);
    page.note(match polynomial {
        Some(f) => {
            say!("Blue dots: the Hilbert function. Orange line: the Hilbert polynomial @."; f)
        }
        None => say!("The Hilbert function. With these degrees it is no polynomial in the end."),
    });
    Ok(page)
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

/// The curve of each equation, and their common real points if those are finitely many. The legend
/// shows the sides of the equations.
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
    let mut points: Vec<[f64; 2]> = Vec::new();
    if problem.closure(control)?.dimension(control)? == 0 {
        let question = Question { unknowns: vec![0, 1], only_real: true, digits: 8 };
        points.extend(
            problem
                .solve(question, control)?
                .points
                .iter()
                .map(|point| [0, 1].map(|v| point.coordinates[v].parts(ring.field())[0].to_f64())),
        );
    }
    let reach = points.iter().flatten().fold(2f64, |reach, c| reach.max(c.abs()).min(1e100)) * 1.5;
    let frame = Frame {
        x: x.unwrap_or([-reach, reach]),
        y: y.or(x).unwrap_or([-reach, reach]),
        size: (360.0, 360.0),
    };
    let (mut shapes, mut legend) = (Vec::new(), Vec::new());
    let curves = problem.equations.iter().zip(sides).filter(|(f, _)| !f.is_zero());
    for ((f, [left, right]), (colour, name)) in curves.zip(COLOURS.into_iter().cycle()) {
        shapes.push(Shape::Lines(
            zero_set(&traced(f, problem, control)?, &frame, control)?,
            colour,
            2.0,
        ));
        legend.extend(say!("In {name}: @${{}} = {{}}$@. "; left.clone(), right.clone()));
    }
    let inside = points.iter().filter(|[x, y]| {
        (frame.x[0]..=frame.x[1]).contains(x) && (frame.y[0]..=frame.y[1]).contains(y)
    });
    shapes.extend(inside.map(|&[x, y]| Shape::Dot(frame.at(x, y), 4.5, INK)));
    if !points.is_empty() {
        legend.extend(say!("In black: {}.", counted(points.len(), "real solution")));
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
