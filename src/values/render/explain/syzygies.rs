//! Certificates, syzygies and intersections, from the divisions of the colon algorithm.

use super::sheet::Sheet;
use super::{cell, colon, ending, equation, f};
use crate::render::views::{numbered, setting};
use crate::value::{Document, Value, say};
use engine::algebra::{Matrix, Polynomial};
use engine::control::{Control, Log, Observer, Result};
use engine::groebner::textbook::Certificates;
use engine::ideal::Submodule;

/// The blocks are laid out only while they have at most this many entries.
const BLOCK_ENTRIES: usize = 40_000;

fn completion(
    title: &str,
    module: &Submodule,
    control: &Control,
) -> Result<(Document, Certificates)> {
    let (ring, input) = (module.ring(), module.generators_in_cover());
    let (certificates, mut log) = (module.certificates(control)?, Log::default());
    let mut page = Document::titled(say!("{title} in @"; setting(ring, ring)));
    certificates.steps.iter().for_each(|step| log.observe(|| step.clone()));
    page.equations(numbered("f", &input, module.rank()));
    let mut sheet = Sheet::new(module.rank(), control);
    page.append(colon::colon(&input, &log, &mut sheet)?);
    sheet.footnote(&mut page);
    Ok((page, certificates))
}

pub fn lift(element: &Polynomial, module: &Submodule, control: &Control) -> Result<Document> {
    let (mut page, certificates) = completion("A certificate of membership", module, control)?;
    let (quotients, coefficients) = module.lift_with(element, &certificates, control)?;
    let (cover, count) = (module.ring().cover(), module.generators_in_cover().len());
    let transform = Matrix::from_columns(&cover, count, &certificates.transform).transpose();
    page.paragraph(say!("The divisions also write each element of this Gröbner basis in the generators: row $i$ of $T$ gives $f_i$. Dividing $f$ by the basis leaves the quotients $q$ and no remainder."));
    let given = equation("f", Value::element(element.clone(), module.rank()));
    page.equations([given, equation("T", transform), equation("q", Value::list(quotients))]);
    let dividend = element.reordered(&cover);
    let divide = |sheet: &mut Sheet| {
        Ok(sheet.division(say!("$f$"), &dividend, &certificates.list, &f)?.map(|run| run.steps))
    };
    let summary = say!("The division of $f$, step by step");
    page.fold(Sheet::new(module.rank(), control).fold(summary, divide)?);
    page.paragraph(say!("So the coefficients on the generators are $q\\,T = $@."; Value::list(coefficients.entries(module.generators().len()))));
    Ok(page)
}

fn syzygies_titled(
    title: &str,
    module: &Submodule,
    control: &Control,
) -> Result<(Document, Submodule)> {
    let (mut page, certificates) = completion(title, module, control)?;
    let (ring, given, all) =
        (module.ring().cover(), module.generators_in_cover().len(), certificates.list.len());
    page.paragraph(say!("Each division is a syzygy of the enlarged list. Those that made a new element form, with their signs turned, the columns of $A$ over $C$, and the others those of $B$ over $D$; the lower blocks belong to the new elements."));
    if all * certificates.steps.len() <= BLOCK_ENTRIES {
        // The signs are turned so that C has ones on its diagonal.
        let columns = |is_new: bool| {
            let steps = certificates.steps.iter().filter(|step| step.remainder.is_zero() != is_new);
            let columns = steps.map(|step| step.syzygy(&ring));
            let columns = columns.map(|column| if is_new { column.neg() } else { column });
            Matrix::from_columns(&ring, all, &Vec::from_iter(columns))
        };
        let block = |of: &Matrix, rows: std::ops::Range<usize>| {
            let entry = |i: usize, j: usize| of.get(rows.start + i, j).clone();
            match rows.is_empty() || of.width() == 0 {
                true => say!("an empty block"),
                false => cell(Matrix::from_fn(&ring, rows.len(), of.width(), entry)),
            }
        };
        let halves = [columns(true), columns(false)];
        let [a, b] = halves.each_ref().map(|half| block(half, 0..given));
        let [c, d] = halves.each_ref().map(|half| block(half, given..all));
        page.equations([equation("A", a), equation("B", b), equation("C", c), equation("D", d)]);
    }
    let syzygies = module.syzygies_from(&certificates, control)?;
    page.paragraph(match all == given {
        true => say!("No element is new, so the columns of $B$ generate the syzygies of the input:"),
        false => say!("$C$ is unitriangular, and the columns of $B - A\\,C^{{-1}} D$ generate the syzygies of the input. Those that are not zero:"),
    });
    page.paragraph(cell(syzygies.clone()));
    Ok((page, syzygies))
}

pub fn syzygies(module: &Submodule, control: &Control) -> Result<Document> {
    Ok(syzygies_titled("Syzygies", module, control)?.0)
}

pub fn intersection(
    first: &Submodule,
    others: &[Submodule],
    control: &Control,
) -> Result<Document> {
    let (mut page, mut meet) = (Document::default(), first.clone());
    for other in others {
        let columns = meet.intersection_columns(other)?;
        page.append(Document::titled(say!("The intersection of @ and @"; &meet, other)));
        page.paragraph(say!("An element lies in both exactly when it is the first coordinate of a syzygy of the columns of"));
        let height = columns.shifts().len();
        page.paragraph(cell(Matrix::from_columns(meet.ring(), height, columns.generators())));
        let (working, syzygies) =
            syzygies_titled("The syzygies of the columns", &columns, control)?;
        meet = meet.first_coordinates(other, &syzygies, control)?;
        page.append(working);
    }
    let outcome = say!("The first coordinates generate the intersection: @"; meet);
    Ok(ending(page, Document::saying(outcome)))
}
