//! From the body of a file to values.
//!
//! The checksum says nothing about who wrote a file. So every index, size and invariant that later
//! code relies on is checked here, and no bytes make the reader panic.

mod claims;
mod documents;
mod irrationals;
mod modules;
mod pictures;
mod polynomials;
mod reader;
mod rings;
mod values;

use super::audit::Audit;
use super::contents::{Binding, Contents, Language, in_value_of};
use engine::control::{Control, Result};
use reader::{Reader, require};

pub(super) fn contents(
    body: &[u8],
    language: &'static dyn Language,
    audit: Audit,
    control: &Control,
) -> Result<Contents> {
    let mut reader = Reader::new(body, language, audit, control);
    reader.list(Reader::claim)?;
    let ring = reader.optional(|reader| reader.known(Reader::ring))?;
    let bindings = reader.list(|reader| {
        let name = reader.name()?;
        let is_auxiliary = reader.flag()?;
        let value = reader.known(Reader::value).map_err(|error| in_value_of(&name, error))?;
        Ok(Binding { name, value, is_auxiliary })
    })?;
    require(reader.rest.is_empty(), "bytes follow the last value")?;
    Ok(Contents { ring, bindings })
}
