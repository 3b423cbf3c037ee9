//! The recursion for a Hilbert series.

use super::bases::derivation;
use super::{ending, monomial_ideal};
use crate::render::views;
use crate::value::{Document, Table, cells, say};
use engine::algebra::text::commas;
use engine::control::{Control, Log, Result};
use engine::groebner::monomials::{Rule, pivot_numerator};
use engine::ideal::Submodule;

pub fn hilbert_series(module: &Submodule, control: &Control) -> Result<Document> {
    let (series, ring) = (module.hilbert_series(control)?, module.ring().cover());
    let basis = module.basis(ring.order(), control)?;
    let mut page = Document::titled(say!("The Hilbert series of the quotient by @"; module));
    page.paragraph(say!("It is that of the leading ideal for @. Coprime generators give a product of factors $1 - T^d$. Otherwise a pivot $p$ splits the ideal $J$: $\\mathrm{{HN}}(J) = \\mathrm{{HN}}(J + p) + T^{{\\deg p}}\\,\\mathrm{{HN}}(J : p)$. Generators that fall into groups with no variable in common give the product for those groups. Each row uses rows above it."; views::order_of(&ring)));
    page.append(derivation(module, ring.order(), control)?);
    for position in 0..module.shifts().len() {
        let leads = basis.leads().into_iter().filter(|m| m.position() == position);
        let mut log = Log::default();
        pivot_numerator(leads.map(|m| m.at(0)).collect(), ring.degrees(), 0, &mut log, control)?;
        let headings = ["row", "ideal", "rule", "numerator"];
        let mut table = Table { omitted: log.omitted, ..Table::new(&headings) };
        // These are the rows that no later row has used yet.
        let mut open = Vec::new();
        for (split, row) in log.steps.iter().zip(1usize..) {
            let sum = match (&split.rule, &open[..]) {
                (Rule::Pivot(p), [.., sum, colon]) => Some(say!(
                    "pivot @: row {sum} plus $T^{{{}}}$ times row {colon}",
                    ring.degree(p); ring.monomial(p.clone())
                )),
                _ => None,
            };
            let mut last_rows = |count: usize| commas(open.split_off(open.len() - count));
            let rule = match &split.rule {
                Rule::Coprime => say!("coprime"),
                Rule::Product(count) => say!("product of rows {}", last_rows(*count)),
                Rule::Pivot(p) => say!("pivot @: rows {}", last_rows(2); ring.monomial(p.clone())),
            };
            open.push(row);
            let ideal = monomial_ideal(&ring, split.generators.iter().cloned());
            let numerator = views::numerator(&split.numerator)?;
            let row = table.row(split.depth == 0, cells![row, ideal, rule, numerator]);
            if let Some(sum) = sum {
                row.show(2, sum);
            }
        }
        page.table(table);
    }
    Ok(ending(page, views::series("H(T)", &series, control)?))
}
