//! How sure a result is, in words.

use super::tex;
use super::words::counted;
use crate::value::{Document, Inline, Table, Value, say};
use engine::control::{Claims, Grounds};

pub(super) fn grounds(grounds: Grounds) -> Vec<Inline> {
    match grounds {
        Grounds::RandomRows => say!(
            "found with random tests of rows, which fail with probability below $2^{{-40}}$ for each matrix"
        ),
        Grounds::FreshPrime => say!("lifted from modular images and checked at a fresh prime"),
        Grounds::FreshPoint => say!("interpolated from bases at points and checked at fresh ones"),
        Grounds::Symmetry => say!(
            "found with a test of symmetry at random points, which fails with probability below $2^{{-60}}$"
        ),
        Grounds::Digits => {
            say!("found by taking numbers as equal that agree to hundreds of digits")
        }
        Grounds::PrimalityTest => say!("found with a random test of primality"),
    }
}

/// What to say of an ideal, or of a table of solutions or components, that rests on chance.
pub(super) fn doubt(claims: &Claims, value: &Value) -> Option<Vec<Inline>> {
    let is_noted = matches!(value, Value::Submodule(_)) || value.display().is_some();
    claims.grounds().filter(|_| is_noted).map(not_proven)
}

pub(super) fn not_proven(step: Grounds) -> Vec<Inline> {
    say!("Not proven: it rests on a step that was @. `certify=true` proves it."; grounds(step))
}

/// What to say of a result that takes its parameters to have no special values.
pub(super) fn genericity(claims: &Claims, value: &Value) -> Option<Vec<Inline>> {
    let names = Some(claims.generic_parameters()).filter(|names| !names.is_empty())?;
    let names = Inline::Math(tex::names(names, ", ", "\\ldots"));
    let mut note = say!("Generic: special values of @ may give another answer."; names);
    if matches!(value, Value::Basis(basis) if basis.ring.field().parameters().is_some()) {
        note.extend(say!(
            " They are among the zeros of `nondegeneracy(I)`, taken in the same order."
        ));
    }
    Some(note)
}

pub fn how_known(claims: &Claims) -> Document {
    let mut table = Table::new(&["step", "grounds"]);
    for claim in claims.open() {
        table.row(false, [vec![Inline::Text(claim.subject.clone())], grounds(claim.grounds)]);
    }
    if table.rows.is_empty() {
        return Document::saying(say!("Proven: it rests on no step of chance."));
    }
    let steps = counted(table.rows.len(), "step");
    let mut page = Document::saying(say!("Not proven: it rests on {steps} of chance."));
    page.table(table).note(say!("`certify(…)` proves each, or says why it cannot."));
    page
}
