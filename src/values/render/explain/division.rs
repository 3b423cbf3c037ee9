//! Division, and normal forms.

use super::{Names, cell, equation, f, marked};
use crate::render::views::{numbered, setting, unmarked};
use crate::value::{Document, Table, Value, say};
use engine::algebra::{DivisionStep, Polynomial, divide_observed};
use engine::control::{Control, Log, Result};
use engine::ideal::Basis;

/// A row for each leading term that is cancelled or goes to the remainder.
pub(super) fn table(
    log: &Log<DivisionStep>,
    divisors: &[Polynomial],
    names: Names,
    rank: Option<usize>,
    control: &Control,
) -> Result<Table> {
    let headings = ["what is left", "divisor", "quotient term", "subtracted", "to the remainder"];
    let mut table = Table { omitted: log.omitted, ..Table::new(&headings) };
    for step in &log.steps {
        let left = vec![marked(&step.left, rank)];
        let Some((i, term)) = &step.quotient else {
            let lead = cell(Value::element(step.left.head(1), rank));
            table.row(true, [left, say!("none"), vec![], vec![], lead]);
            continue;
        };
        let factor = Polynomial::from_terms(step.left.ring(), vec![term.clone()]);
        let product = cell(Value::element(divisors[*i].mul(&factor, control)?, rank));
        table.row(false, [left, say!("${}$", names(*i)), cell(factor), product, vec![]]);
    }
    Ok(table)
}

pub fn division(
    dividend: &Polynomial,
    divisors: &[Polynomial],
    rank: Option<usize>,
    control: &Control,
) -> Result<Document> {
    let (ring, mut log) = (dividend.ring(), Log::default());
    let division = divide_observed(dividend, divisors, &mut log, control)?;
    let mut page = Document::titled(say!("Division in @"; setting(ring, ring)));
    let given = equation("f", marked(dividend, rank));
    page.equations([given].into_iter().chain(numbered("f", divisors, rank)));
    page.paragraph(say!("At each step the first divisor whose leading term divides the marked term cancels it. If none does, the term moves to the remainder."));
    page.table(table(&log, divisors, &f, rank, control)?);
    let remainder = equation("r", Value::element(division.remainder, rank));
    page.paragraph(say!("So $f = \\sum q_i f_i + r$, with"));
    page.equations(unmarked("q", &division.quotients).chain([remainder]));
    Ok(page)
}

pub fn normal_form(element: &Polynomial, basis: &Basis, control: &Control) -> Result<Document> {
    let mut page =
        division(&element.reordered(&basis.ordered), &basis.in_cover, basis.rank(), control)?;
    let is_member = basis.normal_form(element, control)?.is_zero();
    let not = if is_member { "" } else { "not " };
    page.paragraph(say!("The divisors are the reduced Gröbner basis, so $r$ is the normal form, and $f$ is {not}a member of what they generate."));
    Ok(page)
}
