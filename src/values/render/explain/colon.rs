//! Buchberger's algorithm by colon ideals.

use super::sheet::{Sheet, multiple};
use super::{cell, equation, f, monomial_ideal};
use crate::value::{Document, Table, cells, say};
use engine::algebra::Polynomial;
use engine::control::{Log, Result};
use engine::groebner::textbook::ColonStep;

const VERDICT: usize = 4;

/// Where the multiplier comes from, the product, and its division by the list.
fn working(step: &ColonStep, list: &[Polynomial], sheet: &Sheet) -> Result<Option<Document>> {
    let element = &list[step.index];
    let ring = element.ring();
    let left = multiple(&ring.monomial(step.multiplier.clone()), &f(step.index));
    let product = element.shift(&step.multiplier)?;
    let Some(division) = sheet.division(left.clone(), &product, list, &f)? else { return Ok(None) };

    let earlier = list[..step.index].iter().filter(|g| !g.is_zero()).map(Polynomial::lm);
    let earlier = earlier.filter(|m| m.position() == element.lm().position()).map(|m| m.at(0));
    let lead = ring.monomial(element.lm().at(0));
    let quotient = monomial_ideal(ring, step.colon.iter().cloned());
    let earlier = monomial_ideal(ring, earlier);
    let colon = say!("@$ : $@$ = $@"; earlier, lead, quotient);
    let name = format!("M_{{{}}}", step.index + 1);
    let mut page = Document::default();
    page.equations([equation(&name, colon), (left, cell(sheet.marked(&product)))]);
    page.append(division.steps);
    Ok(Some(page))
}

pub(super) fn colon(
    input: &[Polynomial],
    log: &Log<ColonStep>,
    sheet: &mut Sheet,
) -> Result<Document> {
    let mut list = input.to_vec();
    let headings = ["$i$", "$M_i$", "$m$", "remainder", "verdict"];
    let mut table = Table { omitted: log.omitted, ..Table::new(&headings) };
    for step in &log.steps {
        let ring = step.remainder.ring();
        let multiplier = ring.monomial(step.multiplier.clone());
        let new = f(list.len());
        let is_new = !step.remainder.is_zero();
        let colon = monomial_ideal(ring, step.colon.iter().cloned());
        let remainder = sheet.marked(&step.remainder);
        let verdict = if is_new { say!("new: ${new}$") } else { say!("reduces to zero") };
        let row = table.row(is_new, cells![step.index + 1, colon, &multiplier, remainder, verdict]);
        let summary = say!("@, step by step"; multiple(&multiplier, &f(step.index)));
        row.working = sheet.fold(summary, |sheet| working(step, &list, sheet))?;
        if is_new {
            row.show(VERDICT, say!("new: @"; sheet.named(&new, &step.remainder)));
            list.push(step.remainder.clone());
        }
    }
    let mut page = Document::default();
    page.paragraph(say!("For each $i$, $M_i = (\\mathrm{{LM}}\\,f_1, \\ldots, \\mathrm{{LM}}\\,f_{{i-1}}) : \\mathrm{{LM}}\\,f_i$. For each of its minimal generators $m$, if it has any, the product $m f_i$ is divided by the list so far. A remainder that is not zero joins the list as it is, so that it has the coefficient 1 in that division."));
    page.table(table);
    Ok(page)
}
