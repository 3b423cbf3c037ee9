//! Lists of primes and of primary components, which a notebook shows as tables.

use super::words::{cell, counted};
use crate::value::{DeferredDisplay, Document, Table, Value, say};
use engine::components::Component;
use engine::control::{Control, Result, TryVec};
use engine::ideal::Submodule;

/// A way to list a primary decomposition.
pub type Listing = fn(&[Component<Submodule>], &Control) -> Result<Value>;

/// What a table may say of a component beside its prime.
struct Entry {
    primary: Option<Submodule>,
    prime: Submodule,
    is_embedded: Option<bool>,
}

fn page(entries: &[Entry], noun: &str, has_degrees: bool, control: &Control) -> Result<Document> {
    let mut page = Document::default();
    let Some(first) = entries.first() else {
        page.paragraph(say!("No {noun}s: the ideal is the whole ring."));
        return Ok(page);
    };
    let headings = [
        first.primary.as_ref().map(|_| "primary"),
        Some("prime"),
        Some("dimension"),
        has_degrees.then_some("degree"),
        first.is_embedded.map(|_| "kind"),
    ];
    let mut table = Table::new(&Vec::from_iter(headings.into_iter().flatten()));
    for Entry { primary, prime, is_embedded } in entries {
        let cells = [
            primary.clone().map(cell),
            Some(cell(prime.clone())),
            Some(cell(prime.dimension(control)?)),
            has_degrees.then(|| prime.degree(control)).transpose()?.map(cell),
            is_embedded.map(|is| if is { say!("embedded") } else { say!("isolated") }),
        ];
        table.row(*is_embedded == Some(true), Vec::from_iter(cells.into_iter().flatten()));
    }
    page.paragraph(say!("{}", counted(entries.len(), noun))).table(table);
    Ok(page)
}

/// The degree of a graph can cost far more than the decomposition, so it waits until it is shown.
fn listed(
    items: Vec<Value>,
    noun: &'static str,
    entries: Vec<Entry>,
    control: &Control,
) -> Result<Value> {
    let known = entries.iter().map(|entry| entry.prime.knows_graded_basis(control)).try_vec()?;
    if !known.contains(&false) {
        return Ok(Value::shown_as(items, page(&entries, noun, true, control)?));
    }
    let draft = page(&entries, noun, false, control)?;
    let write = move |control: &Control| page(&entries, noun, true, control);
    Ok(Value::shown_later(items, draft, DeferredDisplay::new(write)))
}

pub fn minimal_primes(primes: Vec<Submodule>, control: &Control) -> Result<Value> {
    let items = primes.iter().cloned().map(Value::from).collect();
    let entry = |prime| Entry { primary: None, prime, is_embedded: None };
    listed(items, "minimal prime", primes.into_iter().map(entry).collect(), control)
}

fn entry(Component { prime, origin, .. }: &Component<Submodule>) -> Entry {
    Entry { primary: None, prime: prime.clone(), is_embedded: Some(origin.is_embedded()) }
}

pub fn associated_primes(components: &[Component<Submodule>], control: &Control) -> Result<Value> {
    let items = components.iter().map(|component| component.prime.clone().into());
    listed(items.collect(), "associated prime", components.iter().map(entry).collect(), control)
}

pub fn primary_decomposition(
    components: &[Component<Submodule>],
    control: &Control,
) -> Result<Value> {
    let pair = |part: &Component<Submodule>| Value::list([&part.primary, &part.prime]);
    let full =
        |part: &Component<Submodule>| Entry { primary: Some(part.primary.clone()), ..entry(part) };
    let (items, entries) = (components.iter().map(pair), components.iter().map(full));
    listed(items.collect(), "primary component", entries.collect(), control)
}
