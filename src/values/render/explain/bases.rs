//! The frame of the algorithms for a basis: the input, the interreduction and the result.

use super::sheet::{Sheet, Worked};
use super::{colon, ending, f, fglm, graded, h, pairs, rounds, walk};
use crate::render::views::{self, numbered, setting};
use crate::value::{Document, Table, say};
use engine::algebra::{Order, Polynomial};
use engine::control::{Control, Result};
use engine::groebner::textbook::InterreductionStep::{Dropped, Reduced};
use engine::ideal::{Algorithm, Basis, Request, Submodule, Working};

/// A run with more work than this is too long to be folded into another explanation.
const DERIVATION_WORK: u32 = 20_000;

pub fn basis(
    module: &Submodule,
    order: &Order,
    request: &Request,
    control: &Control,
) -> Result<Document> {
    let mut working = Working::default();
    let basis = module.basis_by(order, request, Some(&mut working), control)?;
    let (ring, input) = (&basis.ordered, &working.input);
    let sheet = &mut Sheet::new(module.rank(), control);
    let (title, body) = match request.algorithm {
        Algorithm::Auto | Algorithm::Buchberger => {
            ("Buchberger’s algorithm", pairs::buchberger(input, &working.pairs, sheet)?)
        }
        Algorithm::Colon => {
            ("Buchberger’s algorithm by colon ideals", colon::colon(input, &working.colons, sheet)?)
        }
        Algorithm::Homogeneous => {
            ("The homogeneous algorithm", graded::homogeneous(&working, sheet)?)
        }
        Algorithm::Hilbert => ("The Hilbert-driven algorithm", graded::driven(&working, sheet)?),
        Algorithm::F4 => ("F4", rounds::rounds(ring, &working, sheet)?),
        Algorithm::Fglm => {
            let table = working.table.as_ref().map(|run| fglm::change_of_order(run, sheet));
            ("FGLM", table.transpose()?.unwrap_or_default())
        }
        Algorithm::Walk => ("The Gröbner walk", walk::walk(ring, &working, sheet)?),
    };
    let mut page = Document::titled(say!("{title} in @"; setting(&basis.ring, ring)));
    page.equations(numbered("f", input, sheet.rank)).append(body);
    if !working.list.is_empty() {
        let is_extension = matches!(request.algorithm, Algorithm::Buchberger | Algorithm::Colon);
        page.append(interreduction(&working, &basis, is_extension, sheet)?);
    }
    sheet.footnote(&mut page);
    Ok(ending(page, views::basis(&basis, control)))
}

/// For an explanation that starts from a basis: the run of Buchberger's algorithm that finds it,
/// folded. A run that is too long for that loses its divisions, and a longer one is only named.
pub(super) fn derivation(module: &Submodule, order: &Order, control: &Control) -> Result<Document> {
    let request = Request { algorithm: Algorithm::Buchberger, ..Request::default() };
    let mut working = Working::default();
    // The copy has a cache of its own, so the run leaves no trace in the module.
    let copy = module.sibling(module.generators().to_vec());
    let run = |control: &Control| copy.basis_by(order, &request, Some(&mut working), control);
    let mut page = Document::default();
    if let Some(basis) = control.try_within_work(DERIVATION_WORK, run)? {
        for mut inner in [Sheet::new, Sheet::full].map(|sheet| sheet(module.rank(), control)) {
            let mut body = Document::default();
            body.equations(numbered("f", &working.input, module.rank()));
            body.append(pairs::buchberger(&working.input, &working.pairs, &mut inner)?);
            body.append(interreduction(&working, &basis, true, &mut inner)?);
            inner.footnote(&mut body);
            let summary = say!("The basis, by Buchberger’s algorithm");
            if let Some(fold) = Sheet::new(None, control).fold(summary, |_| Ok(Some(body)))? {
                page.fold(Some(fold));
                return Ok(page);
            }
        }
    }
    page.note(say!("`explain(gb(…))` shows how the basis is found."));
    Ok(page)
}

/// `is_extension` says whether the list begins with the generators.
fn interreduction(
    working: &Working,
    basis: &Basis,
    is_extension: bool,
    sheet: &mut Sheet,
) -> Result<Document> {
    let list = &working.list;
    let names = if is_extension { f } else { h };
    let mut page = Document::titled(say!("Minimising and reducing"));
    if is_extension {
        page.equations(numbered("f", list, sheet.rank).skip(working.input.len()));
    }
    if working.interreduction.steps.is_empty() {
        page.paragraph(say!("The list is already minimal, monic and reduced."));
        return Ok(page);
    }
    // An element of the result keeps the name of the first one with its leading monomial.
    let name_of_reduced = |k: usize| {
        let leads_alike = |g: &Polynomial| !g.is_zero() && g.lm() == basis.in_cover[k].lm();
        names(list.iter().position(leads_alike).unwrap_or_default())
    };
    let omitted = working.interreduction.omitted;
    let mut table = Table { omitted, ..Table::new(&["element", "what happens"]) };
    for step in &working.interreduction.steps {
        let (Dropped { index, .. } | Reduced { index, .. }) = *step;
        let outcome = match step {
            Dropped { by, .. } => {
                say!("is dropped: its leading monomial is a multiple of that of ${}$", names(*by))
            }
            Reduced { result, .. } => say!("becomes @"; sheet.marked(result)),
        };
        let name = names(index);
        let element = &list[index];
        let first = if is_extension { say!("${name}$") } else { vec![sheet.marked(element)] };
        let row = table.row(false, [first, outcome]);
        if !is_extension {
            row.show(0, sheet.named(&name, element));
        }
        if let Reduced { result, .. } = step {
            let count = basis.in_cover.iter().take_while(|g| g.lm() != result.lm()).count();
            let smaller = &basis.in_cover[..count];
            row.working = sheet.fold(say!("${name}$, step by step"), |sheet| {
                let division =
                    sheet.division(say!("${name}$"), element, smaller, &name_of_reduced)?;
                let Some(Worked { mut steps, remainder }) = division else { return Ok(None) };
                steps.append(sheet.made_monic(&remainder, &name)?);
                Ok(Some(steps))
            })?;
        }
    }
    page.paragraph(say!("From the least leading monomial upwards, each element that stays is divided by the smaller ones, as they are by then, and made monic."));
    page.table(table);
    Ok(page)
}
