//! The document that shows each kind of value.

use super::certainty::grounds;
use super::words::{Sides, cell, counted};
use crate::any_scalar;
use crate::value::{Block, Document, Inline, Table, Value, cells, say};
use engine::algebra::monomials::Degree;
use engine::algebra::text::commas;
use engine::algebra::{Field, Numerator, OrderSpec, Polynomial, Ring, Series};
use engine::control::{Arrange, Control, Result};
use engine::ideal::{Basis, FglmTable};
use engine::invariants::Hironaka;
use engine::resolution::{Betti, Resolution};
use std::collections::{BTreeMap, BTreeSet};

/// Up to this dimension an FGLM table has a column for each coordinate.
const COORDINATE_COLUMNS: usize = 10;
/// Coordinates that take more characters than this in a row get a table of their own.
const COORDINATES_WIDTH: usize = 36;
/// So many terms of a series are written out.
const FIRST_TERMS: usize = 8;
/// A Betti table shows its rows of zeros only if its first and last rows are closer than this.
const BETTI_ROWS: Degree = 200;

/// The page of a value in a notebook. Values that are no mathematics have none.
pub(super) fn document(value: &Value, control: &Control) -> Result<Option<Document>> {
    let formula = || Document::saying(value.clone());
    Ok(Some(match value {
        Value::Nothing | Value::Bool(_) | Value::Text(_) | Value::Function(_) => return Ok(None),
        Value::Equation(equation) if equation.is_comparison => return Ok(None),
        Value::Document(document) => (**document).clone(),
        Value::List(list) => list.page(control)?.cloned().unwrap_or_else(formula),
        Value::Basis(value) => basis(value, control),
        Value::Series(value) => series("H(T)", value, control)?,
        Value::Betti(value) => Document(vec![Block::Table(betti(value))]),
        Value::Resolution(value) => resolution(value),
        Value::Ring(ring) => Document::saying(setting(ring, ring)),
        Value::Group(group) => {
            Document::saying(say!("@, of order {}", group.order(); value.clone()))
        }
        Value::Field(field) if field.is_finite() => {
            Document::saying([cell(value.clone()), generator_equation(field)].concat())
        }
        Value::Map(map) => {
            let mut line = say!("@$\\;\\to\\;$@"; map.source.clone(), map.target.clone());
            for (x, image) in map.source.variables().into_iter().zip(&map.images) {
                line.extend(say!(", @$\\;\\mapsto\\;$@"; x, image.clone()));
            }
            Document::saying(line)
        }
        any_scalar!() | Value::Equation(_) | Value::Vector(..) | Value::Matrix(_) => formula(),
        Value::Submodule(_) | Value::Subalgebra(_) | Value::Field(_) | Value::Order(_) => formula(),
        Value::Markdown(_) => formula(),
    }))
}

/// Each of the degrees once, ascending, with its count.
pub(super) fn multiplicities(degrees: &[impl Copy + Into<Degree>]) -> BTreeMap<Degree, usize> {
    let mut counts = BTreeMap::new();
    degrees.iter().for_each(|&degree| *counts.entry(degree.into()).or_insert(0) += 1);
    counts
}

/// The ring's order, with the ranking of the variables spelt out.
pub(super) fn order_of(ring: &Ring) -> Value {
    let names = ring.names().to_vec();
    match ring.order().spec() {
        spec if *spec == OrderSpec::LEX => OrderSpec::Lex(names),
        spec if *spec == OrderSpec::GRLEX => OrderSpec::Grlex(names),
        spec if *spec == OrderSpec::GREVLEX => OrderSpec::Grevlex(names),
        spec => spec.clone(),
    }
    .into()
}

/// A ring, the order of `ordered`, and what else a reader has to know of them.
pub(super) fn setting(ring: &Ring, ordered: &Ring) -> Vec<Inline> {
    let shown = if ring.is_quotient() { ring.clone() } else { ring.with_order(&ring.grevlex()) };
    let mut line = say!("@ with the order @"; shown, order_of(ordered));
    if ordered.order().is_position_first() {
        line.extend(say!(", positions first"));
    }
    if ring.degrees().iter().any(|&degree| degree != 1) {
        line.extend(say!(" and the degrees @"; Value::list(ring.degrees().iter().copied())));
    }
    line.extend(generator_equation(ring.field()));
    line
}

/// What the generator of a field is a root of.
fn generator_equation(field: &Field) -> Vec<Inline> {
    let field = field.constants();
    field.extension().map_or_else(Vec::new, |extension| {
        say!(", where @$ = 0$"; field.polynomial_in_generator(extension.modulus.clone()))
    })
}

/// `letter`₁ = …, `letter`₂ = …, with the leading terms marked.
pub(super) fn numbered(
    letter: &str,
    elements: &[Polynomial],
    rank: Option<usize>,
) -> impl Iterator<Item = Sides> {
    let marked = move |f: &Polynomial| Inline::Marked(Value::element(f.clone(), rank));
    elements.iter().zip(1..).map(move |(f, i)| (say!("${letter}_{{{i}}}$"), cell(marked(f))))
}

/// The same for polynomials whose leading terms do not matter.
pub(super) fn unmarked(letter: &str, list: &[Polynomial]) -> impl Iterator<Item = Sides> {
    list.iter().zip(1..).map(move |(f, i)| (say!("${letter}_{{{i}}}$"), cell(f)))
}

/// The page of a basis, which is as sure as all that the ledger of `control` holds.
pub(super) fn basis(basis: &Basis, control: &Control) -> Document {
    let title = basis.truncated_at.map_or_else(
        || say!("Reduced Gröbner basis in "),
        |degree| say!("The elements up to degree {degree} of the reduced Gröbner basis in "),
    );
    let mut page = Document::saying([title, setting(&basis.ring, &basis.ordered)].concat());
    page.equations(numbered("g", &basis.elements, basis.rank()));
    let size = counted(basis.elements.len(), "element");
    page.note(match control.claims().grounds() {
        None => say!("{size}; proven."),
        Some(step) => say!("{size}; @. `certify=true` proves it."; grounds(step)),
    });
    page
}

/// A numerator with its lowest term first. One with negative powers is no polynomial, and stands
/// as a series without a denominator.
pub(super) fn numerator(numerator: &Numerator) -> Result<Inline> {
    if numerator.origin() < 0 {
        return Ok(Series { numerator: numerator.clone(), denominator: Vec::new() }.into());
    }
    numerator.to_polynomial().map(Inline::Ascending)
}

pub(super) fn series(name: &str, series: &Series, control: &Control) -> Result<Document> {
    let reduced = series.reduced();
    let head = Numerator::from_dense(series.expansion(FIRST_TERMS, control)?);
    let head = head.shifted(series.numerator.origin());
    let mut sides = vec![(say!("${name}$"), vec![series.clone().into()])];
    if reduced.denominator.iter().sum::<u64>() < series.denominator.iter().sum() {
        sides.push((Vec::new(), vec![reduced.clone().into()]));
    }
    if !reduced.denominator.is_empty() {
        sides.push((Vec::new(), vec![numerator(&head)?, Inline::Math("{} + \\cdots".into())]));
    }
    Ok(Document(vec![Block::Equations(sides)]))
}

/// With `coordinates` as the basis of the images, if there are few enough for a column each.
pub(super) fn visits(
    run: &[engine::groebner::fglm::Visit<Polynomial>],
    target: &Ring,
    image: &str,
    rank: Option<usize>,
    coordinates: &[Polynomial],
) -> Table {
    let mut table = Table::new(&["monomial", image]);
    table.columns.extend(coordinates.iter().map(|m| (format!("[{m}]"), say!("$[$@$]$"; m))));
    table.columns.push(("verdict".into(), say!("verdict")));
    for visit in run {
        let monomial = target.monomial(visit.monomial.clone());
        let mut cells = Vec::from(cells![monomial, Value::element(visit.image.clone(), rank)]);
        let coordinate = |m: &Polynomial| Value::scalar(target, visit.image.coefficient_of(m.lm()));
        cells.extend(coordinates.iter().map(coordinate).map(cell));
        let relation = visit.relation.as_ref().map(|g| cell(Inline::Marked(g.into())));
        cells.push(relation.unwrap_or_else(|| say!("independent")));
        table.row(visit.relation.is_some(), cells);
    }
    table
}

pub fn fglm(run: &FglmTable) -> Document {
    let source = &run.source.ordered;
    let occurring = run.visits.iter().flat_map(|visit| visit.image.monomials());
    let mut standard = Vec::from_iter(rustc_hash::FxHashSet::from_iter(occurring));
    standard.arrange_by(|a, b| source.order().compare(a, b));
    let shown = standard.iter().filter(|_| standard.len() <= COORDINATE_COLUMNS);
    let coordinates = Vec::from_iter(shown.map(|m| source.monomial(m.clone())));
    let mut page =
        Document::saying(say!("FGLM from @ to @"; order_of(source), order_of(&run.target)));
    let mut table = visits(&run.visits, &run.target, "normal form", None, &coordinates);
    // A column is as wide as its longest number, and has a gap beside it.
    let width = |m: &Polynomial| {
        let terms = run.visits.iter().flat_map(|visit| visit.image.terms());
        let terms = terms.filter(|term| term.monomial == *m.lm());
        let characters = terms.map(|term| match source.field().to_rational(&term.coefficient) {
            Some(number) => number.bits() * 3 / 10,
            None => source.field().text(&term.coefficient).len(),
        });
        characters.max().unwrap_or(0) + 3
    };
    if coordinates.iter().map(width).sum::<usize>() > COORDINATES_WIDTH {
        table.apart = 2..2 + coordinates.len();
    }
    page.table(table);
    page.note(match coordinates.is_empty() {
        true => say!("The coordinates of a normal form are its coefficients on the standard monomials."),
        false => say!("The column $[m]$ holds the coefficient of the standard monomial $m$ in the normal form."),
    });
    page
}

/// The total of each column, and the rows with their labels. Entry (j, i) counts the generators of
/// degree i + j in homological index i.
pub(super) fn betti_grid(betti: &Betti) -> (Vec<usize>, Vec<(Degree, Vec<usize>)>) {
    let width = betti.0.keys().map(|(index, _)| index + 1).max().unwrap_or(0);
    let occupied = betti.0.keys().map(|&(index, degree)| degree - index as Degree);
    let mut labels = Vec::from_iter(BTreeSet::from_iter(occupied));
    if let [first, .., last] = labels[..]
        && last - first < BETTI_ROWS
    {
        labels = (first..=last).collect();
    }
    let count = |j: Degree, i: usize| betti.0.get(&(i, j + i as Degree)).copied().unwrap_or(0);
    let row = |j: Degree| (j, Vec::from_iter((0..width).map(|i| count(j, i))));
    let rows = Vec::from_iter(labels.into_iter().map(row));
    ((0..width).map(|i| rows.iter().map(|(_, row)| row[i]).sum()).collect(), rows)
}

pub(super) fn betti(betti: &Betti) -> Table {
    let (totals, rows) = betti_grid(betti);
    let mut table = Table::new(&[""]);
    table.columns.extend((0..totals.len()).map(|i| (i.to_string(), vec![i.into()])));
    let entries = |label: String, row: Vec<usize>| {
        let entry = |count: usize| if count == 0 { say!("$\\cdot$") } else { cell(count) };
        Vec::from_iter([say!("{label}:")].into_iter().chain(row.into_iter().map(entry)))
    };
    table.row(true, entries("total".into(), totals));
    for (j, row) in rows {
        table.row(false, entries(j.to_string(), row));
    }
    table
}

pub(super) fn betti_text(betti: &Betti) -> String {
    let (totals, rows) = betti_grid(betti);
    let line = |label: String, entries: Vec<String>| {
        let widths = totals.iter().enumerate().map(|(i, total)| total.max(&i).to_string().len());
        let padded = entries.iter().zip(widths).map(|(entry, width)| format!(" {entry:>width$}"));
        format!("{label:>6}{}", padded.collect::<String>())
    };
    let counts = |row: &[usize]| {
        row.iter().map(|&count| if count == 0 { ".".into() } else { count.to_string() }).collect()
    };
    let head = [
        line(String::new(), (0..totals.len()).map(|i| i.to_string()).collect()),
        line("total:".into(), counts(&totals)),
    ];
    let body = rows.iter().map(|(j, row)| line(format!("{j}:"), counts(row)));
    Vec::from_iter(head.into_iter().chain(body)).join("\n")
}

pub(super) fn maps(resolution: &Resolution) -> impl Iterator<Item = Sides> {
    (0..resolution.length()).map(|i| (say!("$d_{{{}}}$", i + 1), cell(resolution.matrix(i))))
}

fn resolution(resolution: &Resolution) -> Document {
    let mut chain = Vec::new();
    for (index, degrees) in resolution.degrees.iter().enumerate() {
        let mut joint = if index > 0 { "{} \\leftarrow " } else { "" };
        for (degree, count) in multiplicities(degrees) {
            let twist = if degree == 0 { String::new() } else { format!("({})", -degree) };
            let power = if count == 1 { String::new() } else { format!("^{{{count}}}") };
            chain.push(Inline::Math(format!("{joint}R{twist}{power}")));
            joint = "{} \\oplus ";
        }
    }
    chain.push(Inline::Math(if chain.is_empty() { "0" } else { "{} \\leftarrow 0" }.into()));
    let title = say!("Minimal free resolution over $R = $@"; resolution.ring.clone());
    let mut page = Document::saying(title);
    page.paragraph(chain).equations(maps(resolution));
    page
}

pub fn hironaka(ring: &Ring, parts: &Hironaka) -> Document {
    let mut sum = say!("@$^{{G}} = $"; ring.clone());
    sum.extend((1..=parts.secondary.len()).map(|i| {
        Inline::Math(format!("{}\\eta_{{{i}}} A", if i > 1 { "{} \\oplus " } else { "" }))
    }));
    let generators = (1..=parts.primary.len()).map(|i| format!("\\theta_{{{i}}}"));
    let (generators, field) = (commas(generators), Value::Field(ring.field().clone()));
    let mut page = Document::saying(say!("@, where $A = $@$[{generators}]$"; sum, field));
    page.paragraph(say!("Primary invariants:")).equations(unmarked("\\theta", &parts.primary));
    page.paragraph(say!("Secondary invariants:")).equations(unmarked("\\eta", &parts.secondary));
    page
}
