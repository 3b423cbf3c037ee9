//! Minimal primes, radicals and primary decompositions.

use super::powers::minimal_polynomial;
use super::sheet::Sheet;
use super::splittings::tree;
use super::{cell, equation, result};
use crate::render::components::Listing;
use crate::value::{Document, Inline, Table, cells, say};
use engine::algebra::gcd::squarefree_part;
use engine::components::{self, Component, Origin};
use engine::control::{Control, Result, TryVec};
use engine::ideal::Submodule;

/// The most irreducible ideals that are listed, and the work that a fold may take.
const SHOWN_PARTS: usize = 20;
const WORK: u32 = 40_000;

pub fn minimal_primes(ideal: &Submodule, control: &Control) -> Result<Document> {
    let mut page = Document::titled(say!("The minimal primes of @"; ideal));
    let primes = tree(&mut page, ideal, control)?;
    result(page, crate::render::components::minimal_primes(primes, control)?, control)
}

/// Why the radical of an ideal of dimension zero is what it is.
fn seidenberg(ideal: &Submodule, control: &Control) -> Result<Document> {
    let mut table = Table::new(&["variable", "minimal polynomial", "squarefree"]);
    let mut sheet = Sheet::new(None, control);
    for x in ideal.ring().variables() {
        let minimal = ideal.minimal_polynomial(&x, control)?;
        let part = squarefree_part(&minimal, control)?;
        let is_squarefree = part.degree() == minimal.degree();
        let row = table.row(!is_squarefree, cells![&x, minimal, is_squarefree]);
        row.working = minimal_polynomial(&x, ideal, &mut sheet)?;
        if !is_squarefree {
            row.show(2, say!("@; its squarefree part is @"; false, part));
        }
    }
    let mut page = Document::default();
    page.paragraph(say!("By Seidenberg’s lemma it is enough to add the squarefree part of the minimal polynomial of each variable."));
    page.table(table);
    Ok(page)
}

pub fn radical(ideal: &Submodule, control: &Control) -> Result<Document> {
    let mut page = Document::titled(say!("The radical of @"; ideal));
    let field = ideal.ring().field();
    // Seidenberg's lemma fails over the other fields.
    let is_perfect = field.is_finite() || field.characteristic().is_zero();
    if is_perfect && ideal.dimension(control)? <= 0 {
        page.append(seidenberg(ideal, control)?);
    } else {
        page.paragraph(say!("It is the intersection of the minimal primes."));
        tree(&mut page, ideal, control)?;
    }
    result(page, components::radical(ideal, control)?.into(), control)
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

/// The ideals on the way to an embedded component.
fn embedded(
    ideal: &Submodule,
    component: &Component<Submodule>,
    all: &[Component<Submodule>],
    exponent: u64,
    control: &Control,
) -> Result<Document> {
    let ring = ideal.ring();
    let dimension = component.prime.dimension(control)?;
    let mut meet = Submodule::ideal(ring, [ring.one()]);
    for other in all {
        let other_dimension = other.prime.dimension(control)?;
        let is_isolated_peer = other_dimension == dimension && !other.origin.is_embedded();
        if other_dimension > dimension || is_isolated_peer {
            meet = meet.intersection(&other.primary, control)?;
        }
    }
    let powers = component.prime.generators().iter().map(|f| f.pow(exponent, control));
    let powers = Submodule::ideal(ring, powers.try_vec()?);
    let mut page = Document::default();
    page.equations([equation("M", &meet), equation("I : M", ideal.quotient(&meet, control)?)]);
    page.paragraph(say!("Localising $I + $@ at the prime gives @."; powers, &component.primary));
    Ok(page)
}

pub fn primary_decomposition(
    ideal: &Submodule,
    list: Listing,
    control: &Control,
) -> Result<Document> {
    let mut page = Document::titled(say!("The primary decomposition of @"; ideal));
    tree(&mut page, ideal, control)?;
    let components = components::primary_decomposition_as_given(ideal, control)?;
    let mut table = Table::new(&["associated prime", "component"]);
    let mut sheet = Sheet::new(None, control);
    for component in &components {
        if let Some(reason) = origin(&component.origin) {
            let row = table.row(component.origin.is_embedded(), cells![&component.prime, reason]);
            if let Origin::Embedded { exponent } = component.origin {
                let write =
                    |control: &Control| embedded(ideal, component, &components, exponent, control);
                let summary = say!("The component of @, step by step"; &component.prime);
                row.working = sheet.fold(summary, |_| control.try_within_work(WORK, write))?;
            }
        }
    }
    match components.first().map(|first| &first.origin) {
        None => {}
        Some(Origin::Monomial { .. }) => {
            page.paragraph(say!("A monomial ideal splits by $J + (ab) = (J + (a)) \\cap (J + (b))$ for coprime $a$ and $b$, until only powers of variables are left. The parts in the same variables meet in a primary component."));
            let parts = components::irreducible_parts(ideal, control)?;
            if parts.len() <= SHOWN_PARTS {
                let parts = Vec::from_iter(parts.into_iter().map(cell));
                page.equations([(say!("$I$"), parts.join(&Inline::Math("{} \\cap {}".into())))]);
            }
        }
        Some(_) => {
            page.paragraph(say!("The primary components are found by descending dimension. With $M$ the intersection of those so far, the Hilbert series of $M/I$ shows whether a prime is missing. To localise an ideal at a prime is to take all $f$ for which it holds some $sf$ with $s$ outside the prime."));
            page.table(table);
        }
    }
    result(page, list(&components, control)?, control)
}
