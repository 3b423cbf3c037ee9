//! The solutions of a system: a list, which a notebook shows as tables.

use super::typesetter;
use super::words::{cell, counted};
use crate::value::{Block, DeferredDisplay, Document, Inline, Table, Value, cells, say};
use engine::algebra::number::IBig;
use engine::algebra::{Field, RationalFunction};
use engine::control::{Arrange, Control, Result, TryVec};
use engine::solve::{Coordinate, Family, Solution, Solutions, SurdFraction};
use rustc_hash::FxHashMap;

/// A table keeps this many points. A display shows far fewer, and the list has them all.
const ROWS: usize = 100_000;

/// The coordinates of each point. A search finds many, so there equal ones share their value.
fn points(solutions: &Solutions, control: &Control) -> Result<Vec<Value>> {
    let ring = &solutions.problem.ring;
    let mut known: FxHashMap<u64, Value> = FxHashMap::default();
    let is_over_rationals = solutions.ideal.ring().field().is_real();
    let has_short_codes = ring.field().size().is_some_and(|size| u32::try_from(size).is_ok());
    let are_shared = solutions.is_searched && has_short_codes;
    let mut points = Vec::new();
    for point in &solutions.points {
        control.check()?;
        points.push(Value::list(point.coordinates.iter().map(|coordinate| {
            match coordinate {
                Coordinate::InField(value) if is_over_rationals => value.rational().clone().into(),
                Coordinate::InField(value) if are_shared => known
                    .entry(value.word())
                    .or_insert_with(|| Value::scalar(ring, value.clone()))
                    .clone(),
                Coordinate::InField(value) => Value::scalar(ring, value.clone()),
                Coordinate::Irrational(value) => Value::Irrational(value.clone()),
                Coordinate::Function(value) => Value::from((**value).clone()),
            }
        })));
    }
    Ok(points)
}

fn table_of_points(solutions: &Solutions, points: &[Value]) -> Table {
    let ring = &solutions.problem.ring;
    let mut table = Table { omitted: points.len().saturating_sub(ROWS), ..Table::default() };
    let heading = |&v: &usize| (ring.names()[v].clone(), vec![ring.variable(v).into()]);
    table.columns.extend(solutions.question.unknowns.iter().map(heading));
    if solutions.points.iter().all(|point| point.multiplicity.is_some()) {
        table.columns.extend(Table::new(&["multiplicity"]).columns);
    }
    let are_all_real = solutions.points.iter().all(|point| point.is_real);
    for (point, value) in solutions.points.iter().zip(points).take(ROWS) {
        let Value::List(coordinates) = value else { continue };
        let values = coordinates.items.iter().cloned().chain(point.multiplicity.map(Value::from));
        table.row(point.is_real && !are_all_real, Vec::from_iter(values.map(cell)));
    }
    table
}

/// Whether abridging would cut a real solution off this table. Only a table of points has a
/// variable as its first heading, and its real rows are those that stand out.
fn would_lose_real_rows(table: &Table) -> bool {
    let has_points = matches!(table.columns.first(), Some((_, title)) if matches!(title[..], [Inline::Value(_)]));
    has_points && table.rows.iter().skip(typesetter::ROWS).any(|row| row.stands_out)
}

/// The document to abridge. The rows that are to be left out of a table of points move to its end,
/// and the real ones last of all. Each row then shows its index in the list.
pub(super) fn keeping_real_rows(document: Document) -> Document {
    let mut page = Document::default();
    for block in document.0 {
        match block {
            Block::Table(mut table) if would_lose_real_rows(&table) => {
                let mut rows = Vec::from_iter((1usize..).zip(table.rows));
                rows.arrange_by_key(|(_, row)| !row.stands_out);
                rows[..typesetter::ROWS].arrange_by_key(|(index, _)| *index);
                rows.iter_mut().for_each(|(index, row)| row.cells.insert(0, cell(*index)));
                table.rows = rows.into_iter().map(|(_, row)| row).collect();
                table.columns.splice(..0, Table::new(&["index"]).columns);
                page.table(table).note(say!("Real solutions are the last to be left out."))
            }
            _ => page.push(block),
        };
    }
    page
}

fn table_of_conjugates(solutions: &Solutions) -> Table {
    let mut table = Table::new(&["prime ideal", "degree", "multiplicity"]);
    for family in &solutions.conjugates {
        table.row(false, cells![&family.prime, family.degree, family.multiplicity]);
    }
    table
}

fn coordinate(value: &SurdFraction, control: &Control) -> Result<Value> {
    Ok(match value.numerator.as_polynomial().zip(value.denominator.as_polynomial()) {
        Some((above, below)) => RationalFunction::new(&above, &below, control)?.into(),
        None => value.numerator.clone().into(),
    })
}

fn table_of_families(solutions: &Solutions, control: &Control) -> Result<Table> {
    let ring = solutions.problem.ring.cover();
    let mut table = Table::new(&["prime ideal", "dimension", "degree"]);
    let has_linear = solutions.families.iter().any(|family| family.parametrisation.is_some());
    if has_linear {
        let unknowns = Value::list(solutions.question.unknowns.iter().map(|&v| ring.variable(v)));
        table.columns.push(("parametrisation".into(), say!("parametrisation of @"; unknowns)));
    }
    for Family { prime, dimension, degree, parametrisation, .. } in &solutions.families {
        let mut cells = Vec::from(cells![prime, *dimension, degree.clone()]);
        if let Some(values) = parametrisation {
            let values = values.iter().map(|value| coordinate(value, control));
            cells.push(cell(Value::list(values.try_vec()?)));
        } else if has_linear {
            cells.push(say!("not linear"));
        }
        table.row(false, cells);
    }
    Ok(table)
}

fn families(count: usize) -> String {
    if count == 1 { "1 family".into() } else { format!("{count} families") }
}

fn notes_on_families(page: &mut Document, solutions: &Solutions) {
    let arity = solutions.problem.ring.arity();
    let mut rings = solutions.families.iter().map(|family| family.prime.ring());
    if let Some(ring) = rings.find(|ring| ring.arity() > arity) {
        let roots = ring.variables().split_off(arity).into_iter();
        let meaning = |(root, radicand): (_, &IBig)| say!(", @$ = \\sqrt{{{radicand}}}$"; root);
        let meanings = roots.zip(&solutions.radicands).flat_map(meaning).skip(1);
        page.note(say!("Here @."; Vec::from_iter(meanings)));
    }
    if solutions.question.only_real {
        page.note(say!("The real points of the families are solutions too. A family that is not linear may have few, or none."));
    }
}

fn headline(solutions: &Solutions, field: &Field) -> Vec<Inline> {
    let count = solutions.points.len();
    let real = solutions.points.iter().filter(|point| point.is_real).count();
    let isolated = if solutions.families.is_empty() { "" } else { "isolated " };
    match (field.is_real(), solutions.question.only_real) {
        (false, _) => {
            let count = counted(count, &format!("{isolated}solution"));
            say!("{count} with coordinates in @"; Value::Field(field.clone()))
        }
        (_, true) => say!("{}", counted(real, &format!("{isolated}real solution"))),
        _ => {
            say!("{}, of which {real} real", counted(count, &format!("{isolated}complex solution")))
        }
    }
}

/// With commas between them. Many stand in a list, which a display abridges.
pub(super) fn listed(values: impl IntoIterator<Item: Into<Value>>) -> Vec<Inline> {
    const FEW: usize = 10;
    let values = Vec::<Value>::from_iter(values.into_iter().map(Into::into));
    if values.len() > FEW {
        return vec![Value::list(values).into()];
    }
    values.into_iter().flat_map(|value| say!(", @"; value)).skip(1).collect()
}

/// What must not vanish.
pub(super) fn denominators(solutions: &Solutions) -> Vec<Inline> {
    listed(solutions.problem.denominators.iter().cloned())
}

fn notes(page: &mut Document, solutions: &Solutions) {
    let is_irrational =
        |point: &Solution| point.coordinates.iter().any(|c| matches!(c, Coordinate::Irrational(_)));
    if solutions.points.iter().any(is_irrational) {
        page.note(say!("Integers and fractions are exact. A decimal is irrational, and is off by less than one unit of its last place."));
    }
    if !solutions.problem.denominators.is_empty() {
        let poles = denominators(solutions);
        page.note(say!("Left out are the poles, which are the zeros of @."; poles));
    }
}

/// The display of the solutions, whose points are these items.
fn page(solutions: &Solutions, items: &[Value], control: &Control) -> Result<Document> {
    let field = solutions.ideal.ring().field();
    let mut page = Document::default();
    if !items.is_empty() || solutions.families.is_empty() && solutions.conjugates.is_empty() {
        page.paragraph(headline(solutions, field));
    }
    if !items.is_empty() {
        page.table(table_of_points(solutions, items));
    }
    if !solutions.families.is_empty() {
        page.paragraph(say!("{} of infinitely many solutions", families(solutions.families.len())));
        page.table(table_of_families(solutions, control)?);
        notes_on_families(&mut page, solutions);
    }
    if !solutions.conjugates.is_empty() {
        let count = families(solutions.conjugates.len());
        let field = Value::Field(field.clone());
        page.paragraph(say!("{count} of solutions that are algebraic over @"; field));
        page.table(table_of_conjugates(solutions));
    }
    notes(&mut page, solutions);
    Ok(page)
}

/// The points, and then the prime ideals of the families.
pub fn list(solutions: &Solutions, control: &Control) -> Result<Value> {
    let mut items = points(solutions, control)?;
    let shown = page(solutions, &items, control)?;
    if solutions.lacks_multiplicities() && !items.is_empty() {
        let solutions = solutions.clone();
        let write = move |control: &Control| {
            let solutions = &solutions.clone().with_multiplicities(control)?;
            page(solutions, &points(solutions, control)?, control)
        };
        return Ok(Value::shown_later(items, shown, DeferredDisplay::new(write)));
    }
    items.extend(solutions.families.iter().map(|family| family.prime.clone().into()));
    items.extend(solutions.conjugates.iter().map(|family| family.prime.clone().into()));
    Ok(Value::shown_as(items, shown))
}
