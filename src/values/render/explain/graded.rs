//! The homogeneous algorithm, and the one that a Hilbert series drives.

use super::pairs::{self, Pairs};
use super::sheet::Sheet;
use super::{cell, f, h, marked_list, monomials, with_commas};
use crate::render::views;
use crate::value::{Document, Row, Table, Value, cells, say};
use engine::algebra::{Numerator, Polynomial};
use engine::control::Result;
use engine::groebner::monomials::leads;
use engine::groebner::textbook::DegreeStep;
use engine::ideal::Working;

/// How far a run had come at the start of a degree.
struct Progress<'a> {
    working: &'a Working,
    /// The numbers of the elements found and of the pairs treated.
    elements: usize,
    pairs: usize,
}

impl Progress<'_> {
    fn list(&self) -> &[Polynomial] {
        &self.working.list[..self.elements]
    }

    /// The pairs of the degree, and then its generators.
    fn divisions(&self, step: &DegreeStep, sheet: &mut Sheet) -> Result<Option<Document>> {
        let end = self.pairs + step.pairs_divided + step.pairs_by_criteria;
        let Some(steps) = self.working.pairs.steps.get(self.pairs..end) else { return Ok(None) };
        let mut page = Document::default();
        let mut pairs = Pairs { list: self.list().to_vec(), names: &h, grows: true };
        if !steps.is_empty() {
            page.table(pairs.table(steps, sheet)?);
        }
        let mut list = pairs.list;
        for &index in &step.generators {
            let generator = &self.working.input[index];
            let Some(division) = sheet.division(say!("${}$", f(index)), generator, &list, &h)?
            else {
                return Ok(None);
            };
            let rest = division.remainder.monic(sheet.control)?;
            let outcome = match rest.is_zero() {
                true => say!("reduces to zero."),
                false => {
                    say!("leaves a remainder, which made monic is @."; sheet.named(&h(list.len()), &rest))
                }
            };
            page.paragraph(say!("The generator ${}$ @", f(index); outcome));
            if rest != generator.monic(sheet.control)? {
                page.append(division.steps);
            }
            list.extend(Some(rest).filter(|rest| !rest.is_zero()));
        }
        Ok(Some(page))
    }

    /// Names the new elements in the row's last cell, folds in the working, and moves on.
    fn complete(
        &mut self,
        row: &mut Row,
        step: &DegreeStep,
        mut preface: Document,
        sheet: &mut Sheet,
    ) -> Result<()> {
        if !step.new.is_empty() {
            let named = step.new.iter().zip(self.elements..).map(|(g, i)| sheet.named(&h(i), g));
            row.show(row.cells.len() - 1, with_commas(named));
        }
        let summary = match step.expected {
            Some((_, 0)) => say!("The last comparison"),
            _ => say!("Degree {}, step by step", step.degree),
        };
        row.working = sheet.fold(summary, |sheet| {
            Ok(self.divisions(step, sheet)?.map(|page| std::mem::take(preface.append(page))))
        })?;
        self.elements += step.new.len();
        self.pairs += step.pairs_divided + step.pairs_by_criteria;
        Ok(())
    }
}

pub(super) fn homogeneous(working: &Working, sheet: &mut Sheet) -> Result<Document> {
    let headings = ["degree", "pairs divided", "pairs skipped", "generators", "new elements"];
    let mut table = Table { omitted: working.degrees.omitted, ..Table::new(&headings) };
    let mut progress = Progress { working, elements: 0, pairs: 0 };
    for step in &working.degrees.steps {
        let (divided, skipped) = (step.pairs_divided, step.pairs_by_criteria);
        let new = marked_list(&step.new, sheet.rank);
        let cells = cells![step.degree, divided, skipped, step.generators.len(), new];
        let row = table.row(!step.new.is_empty(), cells);
        progress.complete(row, step, Document::default(), sheet)?;
    }
    let mut page = Document::default();
    page.paragraph(say!("The list $h_1, h_2, \\ldots$ starts empty. In each degree the S-polynomials of its pairs are divided by it, and then the generators of that degree. A remainder that is not zero joins it, made monic."));
    page.table(table);
    pairs::criteria(&mut page, &working.pairs.steps);
    Ok(page)
}

/// The leading ideal so far, and its numerator.
fn comparison(
    list: &[Polynomial],
    [target, difference]: [&Numerator; 2],
    sheet: &Sheet,
) -> Result<Document> {
    let generators = match list.first() {
        Some(g) => monomials(g.ring(), &leads(list), sheet.rank),
        None => Value::elements(&[], None),
    };
    let numerator = views::numerator(&target.add_shifted(-1, 0, difference))?;
    Ok(Document::saying(
        say!("The leading monomials so far are @, so $\\mathrm{{HN}}(J) = $@."; generators, numerator),
    ))
}

pub(super) fn driven(working: &Working, sheet: &mut Sheet) -> Result<Document> {
    let headings =
        ["difference", "degree", "expected", "pairs divided", "pairs saved", "new elements"];
    let mut table = Table { omitted: working.degrees.omitted, ..Table::new(&headings) };
    let mut progress = Progress { working, elements: 0, pairs: 0 };
    for step in &working.degrees.steps {
        let Some((difference, count)) = &step.expected else { continue };
        let degree = if *count > 0 { cell(step.degree) } else { vec![] };
        let new = if *count > 0 { cell(marked_list(&step.new, sheet.rank)) } else { say!("done") };
        let (divided, saved) = (step.pairs_divided, step.pairs_saved);
        let cells = cells![views::numerator(difference)?, degree, *count, divided, saved, new];
        let preface = comparison(progress.list(), [&working.numerator, difference], sheet)?;
        progress.complete(table.row(false, cells), step, preface, sheet)?;
    }
    let mut page = Document::default();
    page.paragraph(say!("The Hilbert numerator is known: $\\mathrm{{HN}}(I) = $@. The list $h_1, h_2, \\ldots$ starts empty, and $J$ is the ideal of its leading monomials."; views::numerator(&working.numerator)?));
    page.paragraph(say!("The difference $\\mathrm{{HN}}(I) - \\mathrm{{HN}}(J)$ begins with $-c\\,T^d$. So degree $d$ has exactly $c$ new elements, and its other pairs and all lower ones are saved. At a difference of 0 the basis is complete."));
    page.table(table);
    pairs::criteria(&mut page, &working.pairs.steps);
    Ok(page)
}
