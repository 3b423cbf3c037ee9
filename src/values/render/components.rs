//! Lists of primes and of primary components, which a notebook shows as tables.

use super::words::{cell, counted};
use crate::value::{Document, Inline, Table, Value, say};
use engine::components::Component;
use engine::control::{Control, Result};
use engine::ideal::Submodule;

/// A way to list a primary decomposition.
pub type Listing = fn(&[Component<Submodule>], &Control) -> Result<Value>;

/// The prime, its dimension and its degree.
fn description(prime: &Submodule, control: &Control) -> Result<Vec<Vec<Inline>>> {
    Ok(vec![cell(prime.clone()), cell(prime.dimension(control)?), cell(prime.degree(control)?)])
}

fn listed(items: Vec<Value>, noun: &str, table: Table) -> Value {
    let mut page = Document::default();
    if items.is_empty() {
        page.paragraph(say!("No {noun}s: the ideal is the whole ring."));
    } else {
        page.paragraph(say!("{}", counted(items.len(), noun))).table(table);
    }
    Value::shown_as(items, page)
}

pub fn minimal_primes(primes: Vec<Submodule>, control: &Control) -> Result<Value> {
    let mut table = Table::new(&["prime", "dimension", "degree"]);
    for prime in &primes {
        table.row(false, description(prime, control)?);
    }
    Ok(listed(primes.into_iter().map(Value::from).collect(), "minimal prime", table))
}

fn kind(component: &Component<Submodule>) -> Vec<Inline> {
    if component.origin.is_embedded() { say!("embedded") } else { say!("isolated") }
}

pub fn associated_primes(components: &[Component<Submodule>], control: &Control) -> Result<Value> {
    let mut table = Table::new(&["prime", "dimension", "degree", "kind"]);
    for component in components {
        let cells = [description(&component.prime, control)?, vec![kind(component)]].concat();
        table.row(component.origin.is_embedded(), cells);
    }
    let items = components.iter().map(|component| component.prime.clone().into());
    Ok(listed(items.collect(), "associated prime", table))
}

pub fn primary_decomposition(
    components: &[Component<Submodule>],
    control: &Control,
) -> Result<Value> {
    let mut table = Table::new(&["primary", "prime", "dimension", "degree", "kind"]);
    for component in components {
        let primary = vec![cell(component.primary.clone())];
        let cells = [primary, description(&component.prime, control)?, vec![kind(component)]];
        table.row(component.origin.is_embedded(), cells.concat());
    }
    let pair = |part: &Component<Submodule>| Value::list([&part.primary, &part.prime]);
    Ok(listed(components.iter().map(pair).collect(), "primary component", table))
}
