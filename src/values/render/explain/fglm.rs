//! FGLM, for normal forms and for other linear maps.

use super::sheet::Sheet;
use super::{ending, f};
use crate::render::views::{self, numbered, setting};
use crate::value::{Block, Document, Fold, Table, say};
use engine::algebra::{Order, Polynomial};
use engine::control::{Control, Log, Result};
use engine::groebner::fglm::Visit;
use engine::ideal::{Action, FglmTable};

/// The division behind a normal form. There is none if the variable times the earlier normal form
/// needs no division.
fn working(
    visit: &Visit<Polynomial>,
    earlier: &[Visit<Polynomial>],
    run: &FglmTable,
    sheet: &mut Sheet,
) -> Result<Option<Fold>> {
    let source = &run.source.ordered;
    let origin = |(v, exponent): (usize, u32)| {
        let lower = visit.monomial.with_exponent(v, exponent - 1);
        Some((source.variable(v), earlier.iter().find(|seen| seen.monomial == lower)?))
    };
    let Some((x, lower)) = visit.monomial.factors().filter_map(origin).last() else {
        return Ok(None);
    };
    let product = lower.image.shift(x.lm())?;
    if product == visit.image {
        return Ok(None);
    }
    let [monomial, lower] = [visit, lower].map(|visit| source.monomial(visit.monomial.clone()));
    let left = say!("@$\\,\\mathrm{{NF}}($@$)$"; x, lower);
    sheet.fold(say!("$\\mathrm{{NF}}($@$)$, step by step"; monomial), |sheet| {
        let division = sheet.division(left.clone(), &product, &run.source.in_cover, &f)?;
        let mut page = Document::default();
        page.equations([(left, vec![sheet.marked(&product)])]);
        Ok(division.map(|division| std::mem::take(page.append(division.steps))))
    })
}

pub(super) fn change_of_order(run: &FglmTable, sheet: &mut Sheet) -> Result<Document> {
    let mut page = Document::default();
    page.paragraph(say!("Monomials are visited in ascending order, except multiples of leading monomials already found. A normal form that depends on the earlier ones gives a basis element. Each normal form is the remainder of a variable times an earlier one, on division by the old basis:"));
    page.equations(numbered("f", &run.source.in_cover, sheet.rank)).append(views::fglm(run));
    for block in &mut page.0 {
        let Block::Table(table) = block else { continue };
        for (k, (row, visit)) in table.rows.iter_mut().zip(&run.visits).enumerate() {
            row.working = working(visit, &run.visits[..k], run, sheet)?;
            if sheet.is_full() {
                break;
            }
        }
    }
    Ok(page)
}

pub fn kernel_of_action(
    action: &Action,
    order: &Order,
    map: &str,
    control: &Control,
) -> Result<Document> {
    let mut log = Log::default();
    let basis = action.kernel_observed(order, &mut log, control)?.basis(order, control)?;
    let mut page = Document::titled(say!("FGLM in @"; setting(&basis.ring, &basis.ordered)));
    page.paragraph(say!("The ideal is the kernel of the linear map {map}. A monomial whose values depend on the earlier ones gives a basis element."));
    let visits = views::visits(&log.steps, &basis.ordered, "values", Some(action.size()), &[]);
    page.table(Table { omitted: log.omitted, ..visits });
    Ok(ending(page, views::basis(&basis, control)))
}
