//! Free resolutions.

use super::result;
use crate::control::{Control, Result};
use crate::ideal::Module;
use crate::render::views;
use crate::render::words::counted;
use crate::resolution::Resolution;
use crate::value::{Document, Value, say};

/// The steps of a resolution, which end in `outcome`.
pub(crate) fn betti(module: &Module, outcome: Value, control: &Control) -> Result<Document> {
    let schreyer = Resolution::schreyer(module, control)?;
    let mut page = Document::titled(say!("A free resolution of the quotient by @"; module.clone()));
    page.paragraph(say!("By Schreyer’s theorem, the divisions of the S-pairs of a Gröbner basis are a Gröbner basis of its syzygies. Repeating this gives a resolution with these ranks:"));
    page.table(views::betti(&schreyer.ranks()));
    let minimal = schreyer.betti(control)?;
    let cancelled =
        (schreyer.ranks().0.values().sum::<usize>() - minimal.0.values().sum::<usize>()) / 2;
    page.paragraph(say!("Each constant entry of a map cancels a generator on either side of it. After {} the resolution is minimal.", counted(cancelled, "cancellation")));
    if !matches!(outcome, Value::Betti(_)) {
        page.table(views::betti(&minimal));
    }
    result(&mut page, outcome, control)
}
