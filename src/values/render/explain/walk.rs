//! The Gröbner walk, with its path through the fan.

use super::marked_list;
use super::sheet::Sheet;
use crate::render::picture::{self, Path};
use crate::value::{Block, Document, Table, Value, cells, say};
use engine::algebra::number::IBig;
use engine::algebra::{Polynomial, Ring};
use engine::control::{Control, Result};
use engine::groebner::{Crossing, Fan};
use engine::ideal::Working;

/// A fan that takes more work than this is not drawn.
const FAN_WORK: u32 = 600_000;

fn vector(weights: &[u64]) -> Value {
    Value::list(weights.iter().copied())
}

/// From the basis before a wall to the one behind it.
fn working(before: &[Polynomial], crossing: &Crossing, sheet: &Sheet) -> Document {
    let mut forms = Table::new(&["element", "weights of its terms", "initial form"]);
    for (g, form) in before.iter().zip(&crossing.initial_forms) {
        let weights = g.monomials().map(|m| IBig::from(m.weight(&crossing.weights)));
        forms.row(form.len() > 1, cells![sheet.marked(g), Value::list(weights), form]);
    }
    let mut lifts = Table::new(&["$h$", "$\\mathrm{NF}(h)$", "$h - \\mathrm{NF}(h)$"]);
    for (h, lifted) in crossing.initial_basis.iter().zip(&crossing.lifted) {
        let rest = h.sub(lifted).reordered(before[0].ring());
        lifts.row(false, cells![sheet.marked(h), rest, sheet.marked(lifted)]);
    }
    let mut page = Document::default();
    page.table(forms);
    page.paragraph(say!("The initial forms have the reduced basis $h$ below, in the order that compares by these weights and then by the target. Normal forms are taken by the elements above."));
    page.table(lifts);
    page.paragraph(say!("The last column is a Gröbner basis for that order. Reducing it gives the basis behind the wall."));
    page
}

/// The fan with the walk in it, where there is a picture of that.
fn map(ring: &Ring, working: &Working, control: &Control) -> Result<Document> {
    let mut page = Document::default();
    if !(2..=3).contains(&ring.arity()) {
        return Ok(page);
    }
    let whole = |control: &Control| Fan::new(ring, &working.input, control);
    let fan = match control.try_within_work(FAN_WORK, whole) {
        // The walk is done, and a fan beyond the limits only costs it its picture.
        Err(_) => control.check().map(|()| None)?,
        Ok(fan) => fan,
    };
    let Some(fan) = fan.filter(|_| working.crossings.omitted == 0) else {
        page.note(say!("The fan is too large for a picture of the walk."));
        return Ok(page);
    };
    let crossings = &working.crossings.steps;
    let bases = [&working.input].into_iter().chain(crossings.iter().map(|wall| &wall.basis));
    let path = Path {
        ends: working.segment.clone(),
        walls: crossings.iter().map(|wall| wall.weights.clone()).collect(),
        cones: bases.filter_map(|basis| fan.place_of(basis)).collect(),
    };
    let numbers = Value::list(path.cones.iter().map(|place| place + 1));
    page.push(Block::Picture(picture::fan(ring, &fan, Some(&path))));
    let caption = say!(" The walk is in orange. It visits the cones @, numbered as by `groebner_fan`."; numbers);
    page.note([picture::fan_caption(ring), caption].concat());
    Ok(page)
}

pub(super) fn walk(ring: &Ring, working: &Working, sheet: &mut Sheet) -> Result<Document> {
    let headings = ["weights", "initial forms that are no monomials", "basis behind the wall"];
    let mut table = Table { omitted: working.crossings.omitted, ..Table::new(&headings) };
    let mut before = &working.input;
    for crossing in &working.crossings.steps {
        let mut forms = crossing.initial_forms.clone();
        forms.retain(|form| form.len() > 1);
        let weights = vector(&crossing.weights);
        let (forms, basis) = (marked_list(&forms, None), marked_list(&crossing.basis, None));
        let row = table.row(false, cells![weights.clone(), forms, basis]);
        row.working = sheet.fold(say!("The wall at @, step by step"; weights), |sheet| {
            Ok(Some(self::working(before, crossing, sheet)))
        })?;
        before = &crossing.basis;
    }
    let [start, end] = working.segment.each_ref().map(|weights| vector(weights));
    let mut page = Document::default();
    page.paragraph(say!("From this grevlex basis the weights move in a straight line from @ to @, and are scaled to integers. They reach a wall where a leading term first weighs no more than a term that the target ranks above it. There a basis of the initial forms is computed for the new order, and lifted to the ideal."; start, end));
    page.table(table).append(map(ring, working, sheet.control)?);
    Ok(page)
}
