//! The Gröbner fan in two or three variables, and the path of a walk through it.
//!
//! With two variables the cones are sectors of a quadrant. With three they are cut with the
//! triangle on which the weights have the sum 1.

use super::{BLUE, INK, ORANGE, plain_label, variable_label};
use crate::value::picture::{Colour, Picture, Point, Shape};
use crate::value::{Inline, say};
use engine::algebra::Ring;
use engine::control::Arrange;
use engine::groebner::{Cone, Fan};
use std::f64::consts::FRAC_PI_2;

const PALE_BLUE: Colour = Colour(0xe9f1fb);
const PALE_ORANGE: Colour = Colour(0xfdebd7);

const ORIGIN: Point = (30.0, 370.0);
const RADIUS: f64 = 320.0;
/// The share of the radius at which a walk in two variables meets the axes.
const WALK_SHARE: f64 = 0.6;
/// Where each variable has all the weight.
const CORNERS: [Point; 3] = [(30.0, 425.0), (490.0, 425.0), (260.0, 27.0)];
/// In pixels: the height of a line of text, and the width of a digit.
const LINE: f64 = 14.0;
const DIGIT: f64 = 7.5;

/// A walk, by the weights at its ends and walls, and the places of the cones that it visits.
pub struct Path {
    pub ends: [Vec<u64>; 2],
    pub walls: Vec<Vec<u64>>,
    pub cones: Vec<usize>,
}

pub(crate) fn fan_caption(ring: &Ring) -> Vec<Inline> {
    let view = match ring.arity() {
        2 => "Each axis is the weight of its variable.",
        _ => {
            "The triangle holds the weights with the sum 1; at a corner that variable has all of it."
        }
    };
    say!("{view} A cone has its number where there is room for it.")
}

/// Where the ray of some weights meets the line or the triangle of a fixed sum.
fn section(weights: impl Iterator<Item = f64> + Clone) -> Point {
    let reach = WALK_SHARE * RADIUS;
    let on_axes = [(ORIGIN.0 + reach, ORIGIN.1), (ORIGIN.0, ORIGIN.1 - reach)];
    let corners = if weights.clone().count() == 2 { &on_axes[..] } else { &CORNERS[..] };
    let sum: f64 = weights.clone().sum();
    let add = |(x, y): Point, (w, (a, b)): (f64, &Point)| (x + a * w / sum, y + b * w / sum);
    weights.zip(corners).fold((0.0, 0.0), add)
}

fn polar(radius: f64, angle: f64) -> Point {
    (ORIGIN.0 + radius * angle.cos(), ORIGIN.1 - radius * angle.sin())
}

fn angle(ray: &[i64]) -> f64 {
    (ray[1] as f64).atan2(ray[0] as f64)
}

/// A cone as it is drawn.
struct Region {
    outline: Vec<Point>,
    walls: Vec<[Point; 2]>,
    /// The place for its number, and the distance from there to the nearest wall.
    centre: Point,
    room: f64,
}

fn sector(cone: &Cone) -> Region {
    const ARC_POINTS: u8 = 24;
    let [a, b] = [0, 1].map(|k| angle(&cone.rays[k]));
    let arc = (0..=ARC_POINTS).map(|k| a + (b - a) * f64::from(k) / f64::from(ARC_POINTS));
    Region {
        outline: [ORIGIN].into_iter().chain(arc.map(|turn| polar(RADIUS, turn))).collect(),
        walls: [a, b].map(|turn| [ORIGIN, polar(RADIUS, turn)]).to_vec(),
        centre: polar(0.88 * RADIUS, (a + b) / 2.0),
        room: 0.88 * RADIUS * ((b - a).abs() / 2.0).sin(),
    }
}

fn polygon(cone: &Cone) -> Region {
    let corner = |ray: &Vec<i64>| section(ray.iter().map(|&w| w as f64));
    let mut outline = Vec::from_iter(cone.rays.iter().map(corner));
    let count = outline.len() as f64;
    let (x, y) = outline.iter().fold((0.0, 0.0), |(x, y), (a, b)| (x + a / count, y + b / count));
    let bearing = |(a, b): &Point| (b - y).atan2(a - x);
    outline.arrange_by(|p, q| bearing(p).total_cmp(&bearing(q)));
    let next = outline.iter().cycle().skip(1);
    let walls = Vec::from_iter(outline.iter().zip(next).map(|(&p, &q)| [p, q]));
    let distance = |[p, q]: &[Point; 2]| {
        ((q.0 - p.0) * (y - p.1) - (q.1 - p.1) * (x - p.0)).abs() / (q.0 - p.0).hypot(q.1 - p.1)
    };
    let room = walls.iter().map(distance).fold(f64::INFINITY, f64::min);
    Region { outline, walls, centre: (x, y), room }
}

/// The variables at the ends of the axes, and the rays between them that have room for a label.
fn quadrant_labels(ring: &Ring, fan: &Fan) -> Vec<Shape> {
    let mut shapes = vec![
        Shape::Text((ORIGIN.0 + RADIUS + 8.0, ORIGIN.1 + 5.0), 1, variable_label(ring, 0), INK),
        Shape::Text((ORIGIN.0 - 8.0, ORIGIN.1 - RADIUS), -1, variable_label(ring, 1), INK),
    ];
    let mut rays = Vec::from_iter(fan.0.iter().flat_map(|cone| &cone.rays));
    rays.arrange_by(|a, b| angle(a).total_cmp(&angle(b)));
    let mut last = polar(RADIUS + 8.0, 0.0);
    for ray in rays.into_iter().filter(|ray| angle(ray) < FRAC_PI_2) {
        let text = format!("({}, {})", ray[0], ray[1]);
        let (x, y) = polar(RADIUS + 8.0, angle(ray));
        if last.1 - y >= LINE || last.0 - x >= DIGIT * text.len() as f64 {
            shapes.push(Shape::Text((x, y + 2.0), 1, plain_label(text), BLUE));
            last = (x, y);
        }
    }
    shapes
}

fn corner_labels(ring: &Ring) -> Vec<Shape> {
    let label = |(v, (x, y)): (usize, Point)| {
        let (anchor, rise) = [(1, -18.0), (-1, -18.0), (0, 9.0)][v];
        Shape::Text((x, y - rise), anchor, variable_label(ring, v), INK)
    };
    CORNERS.into_iter().enumerate().map(label).collect()
}

/// An arrow, with a dot at each wall.
fn arrow(path: &Path) -> Vec<Shape> {
    let at = |weights: &Vec<u64>| section(weights.iter().map(|&w| w as f64));
    let [start, end] = path.ends.each_ref().map(at);
    let mut shapes = Vec::new();
    if start != end {
        let back = (start.1 - end.1).atan2(start.0 - end.0);
        let barb =
            |turn: f64| (end.0 + 13.0 * (back + turn).cos(), end.1 + 13.0 * (back + turn).sin());
        let lines = vec![[start, end], [end, barb(0.4)], [end, barb(-0.4)]];
        shapes.push(Shape::Lines(lines, ORANGE, 2.2));
    }
    shapes.extend(path.walls.iter().map(|weights| Shape::Dot(at(weights), 4.0, ORANGE)));
    shapes.push(Shape::Dot(start, 2.2, INK));
    shapes
}

pub fn fan(ring: &Ring, fan: &Fan, path: Option<&Path>) -> Picture {
    let is_flat = ring.arity() == 2;
    let regions = Vec::from_iter(fan.0.iter().map(if is_flat { sector } else { polygon }));
    let mut shapes = Vec::new();
    for (place, region) in regions.iter().enumerate() {
        let is_visited = path.is_some_and(|path| path.cones.contains(&place));
        let colour = if is_visited { PALE_ORANGE } else { PALE_BLUE };
        shapes.push(Shape::Area(region.outline.clone(), colour));
    }
    let walls = regions.iter().flat_map(|region| region.walls.iter().copied());
    shapes.push(Shape::Lines(walls.collect(), BLUE, 1.0));
    shapes.extend(if is_flat { quadrant_labels(ring, fan) } else { corner_labels(ring) });
    shapes.extend(path.into_iter().flat_map(arrow));
    for (Region { centre: (x, y), room, .. }, number) in regions.into_iter().zip(1usize..) {
        if 2.0 * room >= 3.0 + DIGIT * number.to_string().len() as f64 {
            shapes.push(Shape::Text((x, y + 4.0), 0, plain_label(number), INK));
        }
    }
    let with_walk = if path.is_some() { ", with the path of the walk" } else { "" };
    let size = if is_flat { (420.0, 390.0) } else { (520.0, 452.0) };
    Picture { title: format!("the Gröbner fan{with_walk}"), sketch: None, size, shapes }
}
