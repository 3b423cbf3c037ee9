//! A tree, which grows from left to right.

use super::{BLUE, INK, plain_label};
use crate::value::picture::{Colour, Picture, Point, Shape};

const GREY: Colour = Colour(0x8a8f98);
/// A larger tree is not drawn.
const MOST_LEAVES: usize = 24;
const DEEPEST: usize = 8;
/// In pixels.
const ROW: f64 = 26.0;
const CHARACTER: f64 = 6.5;
const MARGIN: f64 = 22.0;

#[derive(Clone, Copy)]
pub enum Mark {
    Inner,
    Kept,
    Dropped,
}

/// Each node has its path from the root, a label and a mark. The paths ascend.
pub fn tree(nodes: &[(&[usize], String, Mark)]) -> Option<Picture> {
    let is_leaf = |i: usize| nodes.get(i + 1).is_none_or(|next| next.0.len() <= nodes[i].0.len());
    let leaves = (0..nodes.len()).filter(|&i| is_leaf(i)).count();
    let depth = nodes.iter().map(|node| node.0.len()).max()?;
    if !(2..=MOST_LEAVES).contains(&leaves) || depth > DEEPEST {
        return None;
    }
    // A label stands above the edge that leads to its node, so deeper edges are longer.
    let across =
        |depth: usize| MARGIN + (1..=depth).map(|d| 26.0 + CHARACTER * (2 * d) as f64).sum::<f64>();
    let mut row = 0.0;
    let mut on_the_way: Vec<Point> = Vec::new();
    let mut edges = Vec::new();
    let mut shapes = Vec::new();
    for (i, (path, label, mark)) in nodes.iter().enumerate() {
        let place = (across(path.len()), MARGIN + ROW * row);
        row += f64::from(is_leaf(i));
        on_the_way.truncate(path.len());
        if let Some(&parent) = on_the_way.last() {
            let corner = (parent.0, place.1);
            edges.extend([[parent, corner], [corner, place]]);
        }
        on_the_way.push(place);
        let (colour, radius) = match mark {
            Mark::Inner => (INK, 3.0),
            Mark::Kept => (BLUE, 5.5),
            Mark::Dropped => (GREY, 3.0),
        };
        shapes.push(Shape::Dot(place, radius, colour));
        shapes.push(Shape::Text((place.0 - 7.0, place.1 - 5.0), -1, plain_label(label), colour));
    }
    shapes.insert(0, Shape::Lines(edges, GREY, 1.0));
    let title = format!("a tree of splittings with {leaves} leaves");
    let size = (across(depth) + MARGIN, MARGIN + ROW * (row - 0.5));
    Some(Picture { title, sketch: None, size, shapes })
}
