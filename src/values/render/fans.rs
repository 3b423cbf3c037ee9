//! The reduced bases of an ideal, which a notebook shows as the cones of its fan.

use super::picture;
use super::words::counted;
use crate::value::{Block, Document, Inline, Table, Value, cells, say};
use engine::control::{Control, Result};
use engine::groebner::Fan;
use engine::ideal::Submodule;

/// A fan with more cones has no picture: they could not be told apart.
const DRAWN_CONES: usize = 2000;

pub fn bases(ideal: &Submodule, fan: &Fan, control: &Control) -> Result<Value> {
    let bases = ideal.bases_of(fan, control)?;
    let vector = |entries: &Vec<i64>| Value::list(entries.iter().copied());
    let mut table = Table::new(&["cone", "weights", "rays", "basis"]);
    for ((cone, basis), number) in fan.0.iter().zip(&bases).zip(1usize..) {
        let rays = Value::list(cone.rays.iter().map(vector));
        let elements = Inline::Marked(Value::elements(&basis.elements, None));
        table.row(false, cells![number, vector(&cone.weights), rays, elements]);
    }
    let ring = ideal.ring().cover();
    let mut page = Document::saying(say!("The Gröbner fan has {}.", counted(bases.len(), "cone")));
    if (2..=3).contains(&ring.arity()) && bases.len() <= DRAWN_CONES {
        page.push(Block::Picture(picture::fan(&ring, fan, None)));
        page.note(picture::fan_caption(&ring));
    }
    page.table(table);
    page.note(say!("A vector has a weight for each of @. The rays span the cone, and its own weights lie inside it."; Value::list(ring.variables())));
    Ok(Value::shown_as(bases.into_iter().map(Value::from).collect(), page))
}
