//! The rounds of F4, with their matrices where those are small.

use super::sheet::{Sheet, multiple};
use super::{cell, f, h, monomials, with_commas};
use crate::value::{Document, Fold, Inline, Table, Value, cells, say};
use engine::algebra::monomials::Degree;
use engine::algebra::{Monomial, Polynomial, Ring};
use engine::control::{Arrange, Result};
use engine::groebner::{Multiple, Plan, Round};
use engine::ideal::Working;

/// The generators, and after them the new rows of each round.
struct Elements<'a> {
    ring: &'a Ring,
    generators: usize,
    /// Those of a round that is too large to be written out are unknown.
    list: Vec<Option<Polynomial>>,
}

/// A round's matrix before and after the elimination.
struct Elimination {
    columns: Vec<Monomial>,
    /// Each row with its label.
    before: Vec<(Vec<Inline>, Polynomial)>,
    after: Vec<Polynomial>,
}

impl Elements<'_> {
    fn name(&self, element: usize) -> String {
        element.checked_sub(self.generators).map_or_else(|| f(element), h)
    }

    /// `None` if a row is unknown, or if the prime of the rounds does not behave like the field.
    fn eliminate(
        &self,
        plan: &Plan,
        new: &[Monomial],
        sheet: &Sheet,
    ) -> Result<Option<Elimination>> {
        let order = self.ring.order();
        let mut before = Vec::new();
        for Multiple { element, lead } in &plan.rows {
            let Some(g) = &self.list[*element] else { return Ok(None) };
            let factor = lead.colon(g.lm());
            let label = multiple(&self.ring.monomial(factor.clone()), &self.name(*element));
            before.push((label, g.shift(&factor)?));
        }
        before.arrange_by(|(_, a), (_, b)| order.compare(b.lm(), a.lm()));
        let mut columns = plan.columns.clone();
        columns.arrange_by(|a, b| order.compare(b, a));

        let rows = Vec::from_iter(before.iter().map(|(_, row)| row.clone()));
        let after = Plan::echelon_form(&rows, sheet.control)?;
        let fits = rows.iter().flat_map(Polynomial::monomials).all(|m| columns.contains(&m));
        let agrees = after.len() == plan.pivots + new.len()
            && new.iter().all(|m| after.iter().any(|row| row.lm() == m));
        Ok((fits && agrees).then_some(Elimination { columns, before, after }))
    }

    fn matrix(
        &self,
        columns: &[Monomial],
        rows: impl Iterator<Item = (bool, Vec<Inline>, Polynomial)>,
        sheet: &Sheet,
    ) -> Table {
        let mut table = Table::new(&[""]);
        let heading =
            |m: &Monomial| (String::new(), vec![sheet.plain(&self.ring.monomial(m.clone()))]);
        table.columns.extend(columns.iter().map(heading));
        for (stands_out, label, row) in rows {
            let entry = |m: &Monomial| match row.coefficient_of(m) {
                c if c.is_zero() => say!("$\\cdot$"),
                c => cell(Value::scalar(self.ring, c)),
            };
            let cells = [label].into_iter().chain(columns.iter().map(entry));
            table.row(stands_out, Vec::from_iter(cells));
        }
        table
    }

    /// The new elements are already in the list.
    fn working(
        &self,
        plan: &Plan,
        new: &[Monomial],
        matrix: Elimination,
        sheet: &Sheet,
    ) -> Document {
        let mut page = Document::default();
        if !plan.pairs.is_empty() {
            let pair = |&[i, j]: &[usize; 2]| say!("$({}, {})$", self.name(i), self.name(j));
            page.paragraph(say!("Pairs: @"; with_commas(plan.pairs.iter().map(pair))));
        }
        let before = matrix.before.into_iter().map(|(label, row)| (false, label, row));
        page.paragraph(say!("Before the elimination:"));
        page.table(self.matrix(&matrix.columns, before, sheet));

        let first = self.list.len() - new.len();
        let name =
            |row: &Polynomial| new.iter().position(|m| m == row.lm()).map(|k| self.name(first + k));
        let labelled = |row: &Polynomial| {
            let label = name(row).map_or_else(Vec::new, |name| say!("${name}$"));
            (!label.is_empty(), label, row.clone())
        };
        page.paragraph(say!("In reduced echelon form, without the rows of zeros:"));
        page.table(self.matrix(&matrix.columns, matrix.after.iter().map(labelled), sheet));
        let equation = |row: &Polynomial| Some((say!("${}$", name(row)?), vec![sheet.marked(row)]));
        page.equations(matrix.after.iter().filter_map(equation));
        page
    }

    /// Takes in the new elements of a round, and gives its matrices.
    fn round(&mut self, round: &Round, number: usize, sheet: &mut Sheet) -> Result<Option<Fold>> {
        let eliminated = round.plan.as_ref().map(|plan| self.eliminate(plan, &round.new, sheet));
        let matrix = eliminated.transpose()?.flatten();
        let element =
            |m: &Monomial| matrix.as_ref()?.after.iter().find(|row| row.lm() == m).cloned();
        self.list.extend(round.new.iter().map(element));
        let Some((plan, matrix)) = round.plan.as_ref().zip(matrix) else { return Ok(None) };
        let fold = sheet.fold(say!("The matrix of round {number}"), |sheet| {
            Ok(Some(self.working(plan, &round.new, matrix, sheet)))
        })?;
        if fold.is_none() {
            let first = self.list.len() - round.new.len();
            self.list[first..].fill(None);
        }
        Ok(fold.map(|fold| Fold { is_open: true, ..fold }))
    }
}

pub(super) fn rounds(ring: &Ring, working: &Working, sheet: &mut Sheet) -> Result<Document> {
    let list = Vec::from_iter(working.input.iter().cloned().map(Some));
    let mut elements = Elements { ring, generators: list.len(), list };
    let headings = ["degree", "pairs", "generators", "matrix", "new", "leading monomials"];
    let mut table = Table { omitted: working.rounds.omitted, ..Table::new(&headings) };
    for (round, number) in working.rounds.steps.iter().zip(1..) {
        let degree = Degree::from(round.degree) + working.origin_of_rounds;
        let size = say!("${} \\times {}$", round.rows, round.columns);
        let leads = monomials(ring, &round.new, sheet.rank);
        let cells = cells![degree, round.pairs, round.generators, size, round.new.len(), leads];
        table.row(!round.new.is_empty(), cells).working = elements.round(round, number, sheet)?;
    }
    let shown = table.rows.iter().filter(|row| row.working.is_some()).count();
    let is_whole = shown == table.rows.len();

    let mut page = Document::default();
    page.paragraph(say!("The basis $h_1, h_2, \\ldots$ starts empty. A round takes the generators and the pairs of the lowest degree, without the pairs that the product and chain criteria spare. Its matrix has a row for each generator, for both multiples in each pair, and for a multiple of a basis element that leads with each other monomial that has one. After the elimination, the rows with a new leading monomial join the basis."));
    page.table(table);
    if !is_whole {
        page.note(say!("Only small matrices are written out, and only if their rows come from matrices that are."));
    }
    match working.prime {
        Some(p) if shown > 0 => page.note(say!("The matrices are written with the numbers of the field. The program takes them modulo {p}, and repeats the rounds at other primes until the rational coefficients can be reconstructed.")),
        Some(p) => page.note(say!("These are the rounds modulo {p}. They are repeated at other primes until the rational coefficients can be reconstructed.")),
        None => &mut page,
    };
    Ok(page)
}
