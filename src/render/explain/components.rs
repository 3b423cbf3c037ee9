//! Minimal primes, radicals and primary decompositions.

use super::splittings::tree;
use super::{cell, result};
use crate::algebra::factor;
use crate::components::{self, Origin};
use crate::control::{Control, Result};
use crate::ideal::Module;
use crate::render::components::Listing;
use crate::value::{Document, Inline, Table, say};

pub(crate) fn minimal_primes(ideal: &Module, control: &Control) -> Result<Document> {
    let mut page = Document::titled(say!("The minimal primes of @"; ideal.clone()));
    let primes = tree(&mut page, ideal, control)?;
    result(&mut page, crate::render::components::minimal_primes(primes, control)?, control)
}

/// Why the radical of an ideal of dimension zero is what it is.
fn seidenberg(ideal: &Module, control: &Control) -> Result<Document> {
    let mut table = Table::new(&["variable", "minimal polynomial", "squarefree"]);
    for x in ideal.ring().variables() {
        let minimal = ideal.minimal_polynomial(&x, control)?;
        let is_squarefree =
            factor::squarefree_parts(minimal.field(), &minimal.to_dense()?, control)?
                .iter()
                .all(|(_, exponent)| *exponent == 1);
        table.row(!is_squarefree, [cell(x), cell(minimal), cell(is_squarefree)]);
    }
    let mut page = Document::default();
    page.paragraph(say!("By Seidenberg’s lemma it is enough to add the squarefree part of the minimal polynomial of each variable.")).table(table);
    Ok(page)
}

pub(crate) fn radical(ideal: &Module, control: &Control) -> Result<Document> {
    let mut page = Document::titled(say!("The radical of @"; ideal.clone()));
    if ideal.dimension(control)? <= 0 {
        page.append(seidenberg(ideal, control)?);
    } else {
        page.paragraph(say!("It is the intersection of the minimal primes."));
        tree(&mut page, ideal, control)?;
    }
    result(&mut page, components::radical(ideal, control)?.into(), control)
}

/// The components of a monomial ideal all have the same reason, which is not repeated.
fn origin(origin: &Origin) -> Option<Vec<Inline>> {
    Some(match origin {
        Origin::Reduced => say!(
            "The ideal has multiplicity 1 along this minimal prime, which is its own component."
        ),
        Origin::Isolated => {
            say!("The prime is minimal, and its component is the localisation of the ideal there.")
        }
        Origin::Embedded { exponent } => say!(
            "The prime is minimal over $I : M$. Add each of its generators to the power {exponent} to $I$, and localise there."
        ),
        Origin::Monomial { .. } => return None,
    })
}

pub(crate) fn primary_decomposition(
    ideal: &Module,
    list: Listing,
    control: &Control,
) -> Result<Document> {
    let mut page = Document::titled(say!("The primary decomposition of @"; ideal.clone()));
    tree(&mut page, ideal, control)?;
    let components = components::primary_decomposition(ideal, control)?;
    let mut table = Table::new(&["associated prime", "component"]);
    for component in &components {
        if let Some(reason) = origin(&component.origin) {
            table.row(component.origin.is_embedded(), [cell(component.prime.clone()), reason]);
        }
    }
    match components.first().map(|first| &first.origin) {
        None => {}
        Some(Origin::Monomial { .. }) => {
            page.paragraph(say!("A monomial ideal splits by $J + (ab) = (J + (a)) \\cap (J + (b))$ for coprime $a$ and $b$, until only powers of variables are left. The parts in the same variables meet in a primary component."));
        }
        Some(_) => {
            page.paragraph(say!("The primary components are found by descending dimension. With $M$ the intersection of those so far, the Hilbert series of $M/I$ shows whether a prime is missing."));
            page.table(table);
        }
    }
    result(&mut page, list(&components, control)?, control)
}
