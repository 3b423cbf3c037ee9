//! From values to the body of a file.

mod claims;
mod documents;
mod irrationals;
mod modules;
mod pictures;
mod polynomials;
mod rings;
mod values;
mod writer;

use super::contents::{Contents, Language, in_value_of};
use engine::control::{Arrange, Control, Known, Result};
use writer::Writer;

/// Appends the body to `file`.
pub(super) fn contents(
    file: Vec<u8>,
    Contents { ring, bindings }: &Contents,
    language: &'static dyn Language,
    control: &Control,
) -> Result<Vec<u8>> {
    let mut writer = Writer::new(file, language, control);
    // A reader makes the claims in the order of the file, and that is the order of `how_known`.
    let sets =
        bindings.iter().map(|binding| binding.value.claims()).chain(ring.iter().map(Known::claims));
    let mut claims = Vec::from_iter(sets.flat_map(|set| set.open()));
    claims.arrange_by_key(|claim| claim.number());
    claims.dedup_by_key(|claim| claim.number());
    writer.list(claims, Writer::claim)?;
    writer.optional(ring.as_ref(), |writer, ring| writer.known(ring, Writer::ring))?;
    writer.list(bindings, |writer, binding| {
        writer.text(&binding.name)?;
        writer.flag(binding.is_auxiliary);
        writer.known(&binding.value, Writer::value).map_err(|why| in_value_of(&binding.name, why))
    })?;
    Ok(writer.finish())
}
