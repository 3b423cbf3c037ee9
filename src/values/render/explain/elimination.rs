//! Elimination, kernels, and the decisions that a leading monomial settles.

use super::bases::derivation;
use super::sheet::Sheet;
use super::{cell, equation, marked, verdict};
use crate::render::views::{self, setting, unmarked};
use crate::value::{Document, Table, Value, cells, say};
use engine::algebra::Polynomial;
use engine::control::{Control, Result};
use engine::groebner::CLASSROOM_WORK;
use engine::ideal::{Elimination, RingMap, Submodule};

fn sift(page: &mut Document, elimination: &Elimination, control: &Control) -> Result<()> {
    let basis = elimination.module.basis(&elimination.order(), control)?;
    let variables = Value::list(elimination.variables.iter().map(|&v| basis.ordered.variable(v)));
    page.paragraph(say!("Take the reduced basis in @. In this order an element is free of @ as soon as its leading monomial is."; setting(&basis.ring, &basis.ordered), variables));
    let mut table = Table::new(&["element", "verdict"]);
    for g in basis.in_cover.iter() {
        let stays = elimination.wanted().has(g.lm());
        let verdict = if stays { say!("stays") } else { say!("goes") };
        table.row(stays, cells![marked(g, basis.rank()), verdict]);
    }
    page.table(table).append(derivation(&elimination.module, basis.order(), control)?);
    Ok(())
}

pub fn eliminate(elimination: &Elimination, control: &Control) -> Result<Document> {
    let mut page = Document::titled(say!("Elimination from @"; &elimination.module));
    sift(&mut page, elimination, control)?;
    page.paragraph(say!("Result: @"; elimination.result(control)?));
    Ok(page)
}

pub fn kernel(title: &str, map: &RingMap, control: &Control) -> Result<Document> {
    let (graph, mut page) = (map.own_graph()?, Document::titled(say!("{title}")));
    page.append(views::document(&map.clone().into(), control)?.unwrap_or_default());
    page.paragraph(say!("The kernel is what remains of the ideal of the graph when the variables of the target are eliminated. That ideal has the generators"));
    page.equations(unmarked("f", graph.elimination.module.generators()));
    sift(&mut page, &graph.elimination, control)?;
    let kernel = graph.kernel(control)?;
    let meaning = if kernel.generators().is_empty() { "independent" } else { "dependent" };
    page.paragraph(say!("Result: @. The images are algebraically {meaning}."; kernel));
    Ok(page)
}

/// The multipliers that write 1 in the generators.
fn certificate(ideal: &Submodule, control: &Control) -> Result<Document> {
    let certificates = ideal.certificates(control)?;
    let (_, multipliers) = ideal.lift_with(&ideal.ring().one(), &certificates, control)?;
    let mut table = Table::new(&["generator", "multiplier"]);
    for (f, a) in ideal.generators().iter().zip(multipliers.entries(ideal.generators().len())) {
        table.row(false, cells![f, a]);
    }
    let mut page = Document::default();
    page.table(table).paragraph(say!("The products in these rows add up to 1."));
    Ok(page)
}

pub fn in_radical(f: &Polynomial, ideal: &Submodule, control: &Control) -> Result<Document> {
    let extended = ideal.with_inverse_of(f, control)?;
    let (basis, y) = (extended.any_basis(control)?, extended.ring().variable(ideal.ring().arity()));
    let mut page = Document::titled(say!("Is @ in the radical of @?"; f, ideal));
    page.paragraph(say!("It is, exactly when 1 lies in the ideal $J$ that has one more generator, with the new variable @:"; y));
    page.equations([equation("J", &extended)]).append(views::basis(&basis, control));
    page.append(derivation(&extended, basis.order(), control)?);
    if basis.is_unit() {
        let write = |control: &Control| certificate(&extended, control);
        let within_work = |_: &mut Sheet| control.try_within_work(CLASSROOM_WORK, write);
        page.fold(Sheet::new(None, control).fold(say!("A certificate"), within_work)?);
    }
    let not = if basis.is_unit() { "" } else { "not " };
    page.paragraph(say!("The basis is {not}1. @"; verdict(basis.is_unit())));
    Ok(page)
}

pub fn has_nonzero_root(ideal: &Submodule, control: &Control) -> Result<Document> {
    let (answer, basis) = (ideal.has_nonzero_root(control)?, ideal.any_basis(control)?);
    let title = say!("Has @ a zero other than 0 over the algebraic closure?"; ideal);
    let rule = say!("It has none exactly when a power of every variable is a leading monomial.");
    let mut page = Document::titled(title);
    page.paragraph(rule).append(views::basis(&basis, control));
    page.append(derivation(ideal, basis.order(), control)?);
    let mut table = Table::new(&["variable", "pure power"]);
    for (v, x) in basis.ordered.variables().into_iter().enumerate() {
        let power = basis.leads().into_iter().find(|m| m.is_one() || m.pure_power() == Some(v));
        let is_missing = power.is_none();
        let power = power.map_or_else(|| say!("none"), |m| cell(basis.ordered.monomial(m)));
        table.row(is_missing, cells![x, power]);
    }
    page.table(table).paragraph(verdict(answer));
    Ok(page)
}
