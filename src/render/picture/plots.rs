//! The frame of a plot, and a Hilbert function beside its polynomial.

use super::{BLUE, FAINT, INK, ORANGE, plain_label};
use crate::algebra::text::commas;
use crate::algebra::{Polynomial, Rational, Series};
use crate::control::{Control, Error, Result};
use crate::value::picture::{Label, Picture, Point, Shape};
use crate::value::{Block, Document, say};

/// A curve is found by the signs of its polynomial on a grid with this many cells to a side.
pub(super) const CELLS: usize = 200;

/// The part of the plane that is shown, and its size in pixels.
pub(super) struct Frame {
    pub x: [f64; 2],
    pub y: [f64; 2],
    pub size: Point,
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
    pub fn at(&self, x: f64, y: f64) -> Point {
        (
            62.0 + self.size.0 * (x - self.x[0]) / (self.x[1] - self.x[0]),
            28.0 + self.size.1 * (self.y[1] - y) / (self.y[1] - self.y[0]),
        )
    }

    pub fn contains(&self, [x, y]: [f64; 2]) -> bool {
        (self.x[0]..=self.x[1]).contains(&x) && (self.y[0]..=self.y[1]).contains(&y)
    }

    pub fn picture(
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
pub(super) fn evaluator(f: &Polynomial, scale: &Rational) -> impl Fn(f64, f64) -> f64 + use<> {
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
