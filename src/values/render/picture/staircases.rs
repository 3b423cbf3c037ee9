//! The staircase of a leading ideal in two or three variables.

use super::{BLUE, FAINT, INK, ORANGE, monomial_label, plain_label, variable_label};
use crate::render::views;
use crate::value::picture::{Colour, Picture, Point, Shape};
use crate::value::{Block, Document, Value, say};
use engine::algebra::text::commas;
use engine::algebra::{Monomial, Ring};
use engine::control::{Error, Result};
use engine::groebner::monomials::unbounded_variables;
use engine::ideal::Basis;
use std::array::from_fn;

pub fn staircase(basis: &Basis) -> Result<Document> {
    let (ring, leads) = (&basis.ordered, basis.leads());
    let arity = ring.arity();
    if !(2..=3).contains(&arity) {
        let why =
            format!("a staircase is drawn in two or three variables, and this ring has {arity}");
        let hint = "leading_ideal(I) and standard_monomials(I) give the same in a list";
        return Err(Error::invalid(why).with_hint(hint));
    }
    let unbounded = unbounded_variables(&leads, arity);
    let reach = |v: usize| {
        let highest = leads.iter().map(|m| m.exponents()[v]).max().unwrap_or(0);
        highest.saturating_add(if unbounded.contains(&v) { 2 } else { 0 })
    };
    let sides: Vec<u32> = (0..arity).map(reach).collect();
    let most = if arity == 2 { 100_000 } else { 40 };
    if sides.iter().any(|&side| side > most) {
        return Err(Error::too_large("an exponent in a staircase", most));
    }
    let mut picture = match sides[..] {
        [a, b] => flat(ring, &leads, [a.max(2) + 1, b.max(2) + 1]),
        _ => solid(ring, &leads, &sides),
    };
    let generators: Vec<_> = leads.iter().map(|m| ring.monomial(m.clone())).collect();
    picture.title = format!("the staircase of ({})", commas(&generators));
    let mut page = Document(vec![Block::Picture(picture)]);
    let marks = if arity == 2 { "Blue dots" } else { "The cubes" };
    let beyond =
        if unbounded.is_empty() { "" } else { " They go on for ever where they reach the edge." };
    page.note(say!("The leading ideal for @ has the generators @, in orange. {marks} are the standard monomials.{beyond}"; views::order_of(ring), Value::list(generators)));
    Ok(page)
}

fn is_standard(leads: &[Monomial], exponents: &[u32]) -> bool {
    !leads.iter().any(|lead| lead.exponents().iter().zip(exponents).all(|(a, b)| a <= b))
}

fn generator(ring: &Ring, m: &Monomial, (x, y): Point) -> [Shape; 2] {
    let label = Shape::Text((x + 7.0, y - 7.0), 1, monomial_label(ring, m), ORANGE);
    [Shape::Dot((x, y), 5.0, ORANGE), label]
}

fn flat(ring: &Ring, leads: &[Monomial], [across, up]: [u32; 2]) -> Picture {
    let unit = (400.0 / f64::from(across.max(up))).min(44.0);
    let is_coarse = unit >= 8.0;
    let (dx, dy) =
        if is_coarse { (unit, unit) } else { (400.0 / f64::from(across), 320.0 / f64::from(up)) };
    let at = |a: u32, b: u32| (52.0 + dx * f64::from(a), 34.0 + dy * f64::from(up - b));
    let mut corners: Vec<_> = leads.iter().map(|m| (m.exponents()[0], m.exponents()[1])).collect();
    corners.sort_unstable();
    let (mut outline, mut height) = (Vec::new(), up);
    for &(a, b) in &corners {
        outline.extend([at(a, std::mem::replace(&mut height, b)), at(a, b)]);
    }
    outline.extend(corners.last().map(|&(_, b)| at(across, b)));
    let area = Shape::Area([&outline[..], &[at(across, up)]].concat(), Colour(0xfdebd7));
    let mut shapes = Vec::from_iter((!outline.is_empty()).then_some(area));
    let ticks =
        |side: u32| (0..side).step_by(side.div_ceil(if side > 999 { 6 } else { 12 }) as usize);
    let verticals = ticks(across).map(|a| [at(a, 0), at(a, up)]);
    let grid = verticals.chain(ticks(up).map(|b| [at(0, b), at(across, b)]));
    shapes.push(Shape::Lines(grid.collect(), FAINT, 1.0));
    shapes.push(Shape::Lines(vec![[at(0, 0), at(across, 0)], [at(0, 0), at(0, up)]], INK, 1.2));
    let steps = outline.windows(2).map(|ends| [ends[0], ends[1]]);
    shapes.push(Shape::Lines(steps.collect(), ORANGE, 2.2));
    let ((left, bottom), (right, _)) = (at(0, 0), at(across, 0));
    let below = |a: u32| Shape::Text((at(a, 0).0, bottom + 22.0), 0, plain_label(a), INK);
    let beside = |b: u32| Shape::Text((left - 12.0, at(0, b).1 + 5.0), -1, plain_label(b), INK);
    shapes.extend(ticks(across).map(below).chain(ticks(up).map(beside)));
    shapes.push(Shape::Text((right + 8.0, bottom + 5.0), 1, variable_label(ring, 0), INK));
    shapes.push(Shape::Text((left, 24.0), 0, variable_label(ring, 1), INK));
    let mut sketch = Vec::new();
    for b in (0..up).rev().filter(|_| is_coarse) {
        let standard = (0..across).take_while(|&a| is_standard(leads, &[a, b]));
        shapes.extend(standard.clone().map(|a| Shape::Dot(at(a, b), (unit / 5.0).min(4.5), BLUE)));
        let count = standard.count() as u32;
        let outside = |a: u32| if corners.contains(&(a, b)) { "#" } else { "." };
        let marks = (0..across).map(|a| if a < count { "o" } else { outside(a) });
        sketch.push(Vec::from_iter(marks).join(" "));
    }
    let place = |m: &Monomial| at(m.exponents()[0], m.exponents()[1]);
    shapes.extend(leads.iter().flat_map(|m| generator(ring, m, place(m))));
    let sketch = is_coarse.then(|| sketch.join("\n") + "\n(o standard, # generator)");
    Picture { title: String::new(), sketch, size: (right + 64.0, bottom + 34.0), shapes }
}

/// Each standard monomial is a cube. The faces that show are painted from the back to the front.
fn solid(ring: &Ring, leads: &[Monomial], sides: &[u32]) -> Picture {
    let ends: Vec<f64> = sides.iter().map(|&side| f64::from(side) + 1.2).collect();
    let unit = (440.0 / (ends[0] + ends[1]).max(ends[2] + ends[0].max(ends[1]) / 2.0)).min(44.0);
    let project = |[a, b, c]: [f64; 3]| {
        let across = 0.8 * (ends[0] - a) + 0.92 * b;
        (50.0 + unit * across, 30.0 + unit * (ends[2] - c + 0.52 * a + 0.36 * b))
    };
    let at = |point: [u32; 3]| project(point.map(f64::from));
    let is_cube = |point: [u32; 3]| {
        point.iter().zip(sides).all(|(e, side)| e < side) && is_standard(leads, &point)
    };
    let mut shapes = Vec::new();
    for (v, &end) in ends.iter().enumerate() {
        let along = |length: f64| project(from_fn(|w| if w == v { length } else { 0.0 }));
        let power = |e: u32| from_fn(|w| if w == v { e } else { 0 });
        let start = (0..).find(|&e| !is_cube(power(e))).map_or(0.0, f64::from);
        let (x, y) = along(end + 14.0 / unit);
        shapes.push(Shape::Lines(vec![[along(start), along(end)]], INK, 1.2));
        shapes.push(Shape::Text((x, y + 4.0), 0, variable_label(ring, v), INK));
    }
    let layer = |a: u32| (0..sides[1]).flat_map(move |b| (0..sides[2]).map(move |c| [a, b, c]));
    for cube in (0..sides[0]).flat_map(layer).filter(|&cube| is_cube(cube)) {
        for (v, colour) in [0x9fc2ec, 0x6f9fd8, 0xdbe9fa].map(Colour).into_iter().enumerate() {
            let corner = |i: u32, j: u32| from_fn(|w| cube[w] + [1, i, j][(w + 3 - v) % 3]);
            if !is_cube(corner(0, 0)) {
                let face = [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)].map(at);
                let edges = (0..4).map(|i| [face[i], face[(i + 1) % 4]]).collect();
                shapes.extend([Shape::Area(face.to_vec(), colour), Shape::Lines(edges, BLUE, 0.9)]);
            }
        }
    }
    shapes.extend(leads.iter().flat_map(|m| generator(ring, m, at(from_fn(|v| m.exponents()[v])))));
    let (left_end, right_end) = (project([ends[0], 0.0, 0.0]), project([0.0, ends[1], 0.0]));
    let bottom = left_end.1.max(right_end.1).max(at([sides[0], sides[1], 0]).1);
    let size = (right_end.0 + 60.0, bottom + 30.0);
    Picture { title: String::new(), sketch: None, size, shapes }
}
