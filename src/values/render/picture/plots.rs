//! The axes of a plot, and a Hilbert function beside its polynomial.

use super::{BLUE, FAINT, INK, ORANGE, plain_label};
use crate::value::picture::{Label, Picture, Point, Shape};
use crate::value::{Block, Document, say};
use engine::algebra::monomials::Degree;
use engine::algebra::text::commas;
use engine::algebra::{Polynomial, Series};
use engine::control::{Control, Error, Result};

/// A curve is found by the signs of its polynomial on a grid with this many cells to a side.
pub(super) const CELLS: usize = 200;

/// The part of the plane that is shown, and its size in pixels.
pub(super) struct Viewport {
    pub x: [f64; 2],
    pub y: [f64; 2],
    size: Point,
    /// Those of each axis, with their labels.
    ticks: [Vec<(f64, String)>; 2],
    /// The room for the labels on the left, in pixels.
    margin: f64,
}

/// The pixels that a character of a label takes at most.
const CHARACTER: f64 = 8.0;

/// At most about `count` round values, at least `least` apart. Their labels have the digits that
/// tell them apart.
fn ticks([low, high]: [f64; 2], count: f64, least: f64) -> Vec<(f64, String)> {
    let decade = 10f64.powf(((high - low) / (count - 1.0)).log10().floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|k| k * decade);
    let step = steps.find(|step| (high - low) / step <= count).unwrap_or(10.0 * decade).max(least);
    let exponent = |value: f64| (value.abs().log10() + 1e-9).floor();
    let is_extreme = step >= 1e5 || low.abs().max(high.abs()) < 1e-4;
    let text = |value: f64| match is_extreme {
        true if value == 0.0 => "0".into(),
        true => format!("{value:.0$e}", (exponent(value) - exponent(step)).max(1.0) as usize),
        false => format!("{value:.0$}", -exponent(step).min(0.0) as usize),
    };
    let multiples = ((low / step).ceil() as i64..=(high / step).floor() as i64).take(20);
    multiples.map(|k| (k as f64 * step, text(k as f64 * step))).collect()
}

fn widest_label(ticks: &[(f64, String)]) -> f64 {
    ticks.iter().map(|(_, label)| label.len()).max().unwrap_or(0) as f64 * CHARACTER
}

impl Viewport {
    pub fn new([x, y]: [[f64; 2]; 2], size: Point, least_step: f64) -> Self {
        let [mut across, up] = [x, y].map(|range| ticks(range, 9.0, least_step));
        // Long labels would run into each other.
        let room = size.0 / (widest_label(&across) + CHARACTER);
        if across.len() as f64 - 1.0 > room {
            across = ticks(x, room.max(2.5), least_step);
        }
        let margin = (widest_label(&up) + 10.0).max(widest_label(&across) / 2.0).max(62.0);
        Self { x, y, size, ticks: [across, up], margin }
    }

    pub fn at(&self, x: f64, y: f64) -> Point {
        (
            self.margin + self.size.0 * (x - self.x[0]) / (self.x[1] - self.x[0]),
            28.0 + self.size.1 * (self.y[1] - y) / (self.y[1] - self.y[0]),
        )
    }

    pub fn contains(&self, [x, y]: [f64; 2]) -> bool {
        (self.x[0]..=self.x[1]).contains(&x) && (self.y[0]..=self.y[1]).contains(&y)
    }

    pub fn picture(&self, title: String, names: [Label; 2], content: Vec<Shape>) -> Picture {
        let ([left, right], [bottom, top]) = (self.x, self.y);
        let (vertical, horizontal) =
            (|x| [self.at(x, bottom), self.at(x, top)], |y| [self.at(left, y), self.at(right, y)]);
        let [ticks_across, ticks_up] = &self.ticks;
        let grid = (ticks_across.iter().map(|(x, _)| vertical(*x)))
            .chain(ticks_up.iter().map(|(y, _)| horizontal(*y)));
        let axes = vec![vertical(0f64.clamp(left, right)), horizontal(0f64.clamp(bottom, top))];
        let mut shapes =
            vec![Shape::Lines(grid.collect(), FAINT, 1.0), Shape::Lines(axes, INK, 1.0)];
        let corner = self.at(right, bottom);
        shapes.extend(ticks_across.iter().map(|(x, label)| {
            Shape::Text((self.at(*x, 0.0).0, corner.1 + 20.0), 0, plain_label(label), INK)
        }));
        shapes.extend(ticks_up.iter().map(|(y, label)| {
            Shape::Text((self.margin - 8.0, self.at(0.0, *y).1 + 5.0), -1, plain_label(label), INK)
        }));
        let [across, up] = names;
        shapes.push(Shape::Text((corner.0 + 14.0, corner.1 + 4.0), 1, across, INK));
        shapes.push(Shape::Text((self.margin, 18.0), 0, up, INK));
        shapes.extend(content);
        let right_margin = (widest_label(ticks_across) / 2.0).max(44.0);
        Picture { title, sketch: None, size: (corner.0 + right_margin, corner.1 + 32.0), shapes }
    }
}

/// A polynomial in one variable as a function in floating point.
fn evaluator(f: &Polynomial) -> impl Fn(f64) -> f64 + use<> {
    let terms = f.terms().map(|t| (t.coefficient.rational().to_f64(), t.monomial.total_degree()));
    let terms = Vec::from_iter(terms);
    move |x| terms.iter().map(|(c, exponent)| c * x.powi(*exponent as i32)).sum()
}

pub fn hilbert_function(series: &Series, last: Option<u64>, control: &Control) -> Result<Document> {
    let first = series.numerator.origin();
    let settled = series.numerator.degree() - Degree::from(series.denominator.iter().sum::<u64>());
    let last = last.map_or((settled + 5).clamp(8, 60), Degree::from).max(1);
    if last - first > 2000 {
        let what = if first < 0 { "the range of degrees" } else { "the last degree" };
        return Err(Error::too_large(&format!("{what} of a plot"), 2000));
    }
    let exact = series.expansion((last - first) as usize + 1, control)?;
    let (first, last) = (first as f64, last as f64);
    let values = Vec::from_iter(exact.iter().map(|n| n.to_f64().value().min(1e300)));
    let polynomial = series.polynomial(control)?;
    let top = values.iter().fold(1.0, |top, &value| f64::max(top, value));
    let view = Viewport::new([[first, last + 0.3], [-0.08 * top, 1.08 * top]], (420.0, 260.0), 1.0);
    let mut shapes = Vec::new();
    if let Some(at) = polynomial.as_ref().map(evaluator) {
        let degrees = (0..=CELLS).map(|i| first + (view.x[1] - first) * i as f64 / CELLS as f64);
        let points: Vec<Point> = degrees.map(|d| (d, at(d))).collect();
        let is_inside = |(_, y): &Point| (view.y[0]..=view.y[1]).contains(y);
        let inside = points.windows(2).filter(|ends| ends.iter().all(is_inside));
        let segments = inside.map(|ends| [0, 1].map(|i| view.at(ends[i].0, ends[i].1)));
        shapes.push(Shape::Lines(segments.collect(), ORANGE, 1.8));
    }
    let radius = (120.0 / (last - first)).clamp(1.0, 4.0);
    let dot = |(i, &value)| Shape::Dot(view.at(first + i as f64, value), radius, BLUE);
    shapes.extend(values.iter().enumerate().map(dot));
    let title = format!("the Hilbert function {}, …", commas(exact.iter().take(12)));
    let picture = view.picture(title, [plain_label("d"), plain_label("HF(d)")], shapes);
    let mut page = Document(vec![Block::Picture(picture)]);
    page.note(match polynomial {
        Some(f) => {
            say!("Blue dots: the Hilbert function. Orange line: the Hilbert polynomial @."; f)
        }
        None => say!("The Hilbert function. With these degrees it is no polynomial in the end."),
    });
    Ok(page)
}
