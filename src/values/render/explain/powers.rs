//! A minimal polynomial, from the normal forms of the powers.

use super::cell;
use super::sheet::Sheet;
use crate::render::views::numbered;
use crate::value::{Document, Fold, Table, say};
use engine::algebra::Polynomial;
use engine::control::{Control, Result};
use engine::ideal::Submodule;

/// A larger quotient has too many powers to be shown.
const LARGEST_QUOTIENT: u32 = 12;
const WORK: u32 = 40_000;

fn powers(form: &Polynomial, ideal: &Submodule, control: &Control) -> Result<Option<Document>> {
    if ideal.dimension(control)? != 0 || ideal.degree(control)? > LARGEST_QUOTIENT.into() {
        return Ok(None);
    }
    let basis = ideal.any_basis(control)?;
    let minimal = ideal.minimal_polynomial(form, control)?;
    let last = minimal.degree().unwrap_or_default();
    let mut table = Table::new(&["$k$", "normal form of $T^k$"]);
    for k in 0..=last {
        table.row(k == last, [cell(k), cell(basis.normal_form(&form.pow(k, control)?, control)?)]);
    }
    let mut page =
        Document::saying(say!("The powers of $T = $@ are divided by the reduced basis"; form));
    page.equations(numbered("g", &basis.in_cover, None)).table(table);
    page.paragraph(say!("The last is the first that depends linearly on those before it, and the dependence is @."; minimal));
    Ok(Some(page))
}

/// The working for the minimal polynomial of a form, if the quotient is small.
pub(super) fn minimal_polynomial(
    form: &Polynomial,
    ideal: &Submodule,
    sheet: &mut Sheet,
) -> Result<Option<Fold>> {
    sheet.fold(say!("The minimal polynomial of @, step by step"; form), |sheet| {
        Ok(sheet.control.try_within_work(WORK, |control| powers(form, ideal, control))?.flatten())
    })
}
