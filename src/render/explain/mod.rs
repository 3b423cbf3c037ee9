//! The steps that an algorithm took, set as a textbook would set them.
//!
//! Each function here runs the real algorithm with an observer, and lays out what that saw.

mod bases;
mod beyond;
mod division;
mod elimination;
mod hilbert;
mod syzygies;

pub(crate) use bases::{basis, kernel_of_action};
pub(crate) use beyond::{
    betti, fundamental_invariants, hironaka, invariants, molien, radical, reynolds, solve,
};
pub(crate) use division::{criterion, division, normal_form, s_polynomial};
pub(crate) use elimination::{eliminate, has_nonzero_root, in_radical, kernel};
pub(crate) use hilbert::hilbert_series;
pub(crate) use syzygies::{intersection, lift, syzygies};

use crate::algebra::{Monomial, Polynomial, Ring};
use crate::control::Log;
use crate::value::{Inline, Table, Value, say};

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

fn cell(value: impl Into<Value>) -> Vec<Inline> {
    vec![Inline::Value(value.into())]
}

fn marked(f: &Polynomial, rank: Option<usize>) -> Inline {
    Inline::Marked(Value::element(f.clone(), rank))
}

fn monomials(ring: &Ring, list: &[Monomial], rank: Option<usize>) -> Value {
    Value::list(list.iter().map(|m| Value::element(ring.monomial(m.clone()), rank)))
}

/// The name of element `index` of a list.
fn f(index: usize) -> String {
    format!("f_{{{}}}", index + 1)
}

fn verdict(truth: bool) -> Vec<Inline> {
    say!("Result: `{truth}`.")
}
