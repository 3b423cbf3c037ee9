//! Free resolutions.

use super::result;
use super::sheet::Sheet;
use crate::render::views;
use crate::render::words::counted;
use crate::value::{Document, Value, say};
use engine::control::{Control, Result};
use engine::ideal::Submodule;
use engine::resolution::Resolution;

/// The most entries of a map that is written out.
const SHOWN_ENTRIES: usize = 150;

/// The steps of a resolution, which end in `outcome`.
pub fn betti(module: &Submodule, outcome: Value, control: &Control) -> Result<Document> {
    let schreyer = Resolution::schreyer(module, control)?;
    let mut page = Document::titled(say!("A free resolution of the quotient by @"; module));
    page.paragraph(say!("By Schreyer’s theorem, the divisions of the S-pairs of a Gröbner basis are a Gröbner basis of its syzygies. Repeating this gives a resolution with these ranks:"));
    page.table(views::betti(&schreyer.ranks()));
    let maps = |_: &mut Sheet| {
        let entries = |i: usize| schreyer.degrees[i].len() * schreyer.degrees[i + 1].len();
        if (0..schreyer.length()).any(|i| entries(i) > SHOWN_ENTRIES) {
            return Ok(None);
        }
        let mut page = Document::default();
        page.paragraph(say!("The columns of $d_1$ are the reduced basis. Each column of a later map is the division of an S-pair of the columns before: its two multiples, less the quotients."));
        page.equations(views::maps(&schreyer));
        Ok(Some(page))
    };
    page.fold(Sheet::new(None, control).fold(say!("The maps of this resolution"), maps)?);
    let minimal = schreyer.betti(control)?;
    let cancelled =
        (schreyer.ranks().0.values().sum::<usize>() - minimal.0.values().sum::<usize>()) / 2;
    if cancelled == 0 {
        page.paragraph(say!(
            "No entry of a map is a constant other than 0, so this resolution is minimal."
        ));
        return result(page, outcome, control);
    }
    page.paragraph(say!("Each constant entry of a map cancels a generator on either side of it. After {} the resolution is minimal.", counted(cancelled, "cancellation")));
    if !matches!(outcome, Value::Betti(_)) {
        page.table(views::betti(&minimal));
    }
    result(page, outcome, control)
}
