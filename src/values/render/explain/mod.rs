//! The steps that an algorithm took, set as a textbook would set them.
//!
//! Each function here runs the real algorithm with an observer, and lays out what that saw.

mod bases;
mod colon;
mod components;
mod division;
mod elimination;
mod euclid;
mod fan;
mod fglm;
mod graded;
mod hilbert;
mod invariants;
mod pairs;
mod powers;
mod resolutions;
mod resultants;
mod rounds;
mod sheet;
mod solutions;
mod splittings;
mod syzygies;
mod walk;

pub use bases::basis;
pub use components::{minimal_primes, primary_decomposition, radical};
pub use division::{division, normal_form};
pub use elimination::{eliminate, has_nonzero_root, in_radical, kernel};
pub use euclid::{gcd_of_integers, gcd_of_polynomials};
pub use fan::fan;
pub use fglm::kernel_of_action;
pub use hilbert::hilbert_series;
pub use invariants::{fundamental_invariants, hironaka, invariants, molien, reynolds};
pub use pairs::{criterion, s_polynomial};
pub use resolutions::betti;
pub use resultants::{discriminant, resultant};
pub use solutions::solve;
pub use syzygies::{intersection, lift, syzygies};

use super::views;
use super::words::{cell, equation};
use crate::value::{Document, Inline, Table, Value, say};
use engine::algebra::{Monomial, Polynomial, Ring};
use engine::control::{Control, Log, Result};
use engine::ideal::Submodule;

/// The TeX for the name of each element of a list.
type Names<'a> = &'a dyn Fn(usize) -> String;

/// A table with a row for each step of a log.
fn steps<Step, const N: usize>(
    headings: [&str; N],
    log: &Log<Step>,
    mut row: impl FnMut(&Step) -> (bool, [Vec<Inline>; N]),
) -> Table {
    let mut table = Table { omitted: log.omitted, ..Table::new(&headings) };
    for (stands_out, cells) in log.steps.iter().map(&mut row) {
        table.row(stands_out, cells);
    }
    table
}

fn marked(f: &Polynomial, rank: Option<usize>) -> Inline {
    Inline::Marked(Value::element(f.clone(), rank))
}

fn marked_list(elements: &[Polynomial], rank: Option<usize>) -> Inline {
    Inline::Marked(Value::elements(elements, rank))
}

fn with_commas(phrases: impl Iterator<Item = Vec<Inline>>) -> Vec<Inline> {
    Vec::from_iter(phrases).join(&Inline::Text(", ".into()))
}

fn monomials(ring: &Ring, list: &[Monomial], rank: Option<usize>) -> Value {
    Value::list(list.iter().map(|m| Value::element(ring.monomial(m.clone()), rank)))
}

/// The name of element `index` of a list.
fn f(index: usize) -> String {
    format!("f_{{{}}}", index + 1)
}

/// The name of element `index` of a basis that is built apart from the generators.
fn h(index: usize) -> String {
    format!("h_{{{}}}", index + 1)
}

fn monomial_ideal(ring: &Ring, generators: impl Iterator<Item = Monomial>) -> Submodule {
    Submodule::ideal(ring, Vec::from_iter(generators.map(|m| ring.monomial(m))))
}

fn verdict(truth: bool) -> Vec<Inline> {
    say!("Result: `{truth}`.")
}

/// The page, ended with the outcome of the algorithm.
fn result(page: Document, value: Value, control: &Control) -> Result<Document> {
    Ok(ending(page, views::document(&value, control)?.unwrap_or_default()))
}

/// The page, ended with this outcome under its heading.
fn ending(mut page: Document, outcome: Document) -> Document {
    page.append(Document::titled(say!("Result"))).append(outcome);
    page
}
