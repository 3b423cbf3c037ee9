//! Reading text as people save it, and writing files whole or not at all.

#[cfg(not(target_arch = "wasm32"))]
mod disk;
mod failure;
#[cfg(target_arch = "wasm32")]
mod hosted;

#[cfg(not(target_arch = "wasm32"))]
pub(crate) use disk::{read, read_bytes, write_whole};
pub(crate) use failure::failure;
#[cfg(target_arch = "wasm32")]
pub(crate) use hosted::{read, write_whole};

use crate::control::{Error, Result};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::path::Path;

pub(crate) fn read_text(path: &Path, memory_limit: usize) -> Result<String> {
    decode(&read(path, memory_limit)?, path)
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let read = [u32::from_le_bytes, u32::from_be_bytes]
        .into_iter()
        .find(|read| bytes.first_chunk().is_some_and(|first| read(*first) == 0xFEFF))?;
    bytes[4..].chunks(4).map(|unit| char::from_u32(read(unit.try_into().ok()?))).collect()
}

/// UTF-8, UTF-16 or UTF-32, and otherwise the Windows code page for western Europe.
pub(crate) fn decode(bytes: &[u8], path: &Path) -> Result<String> {
    let zeros = |parity: usize| {
        bytes.iter().take(400).skip(parity).step_by(2).filter(|&&byte| byte == 0).count() * 4
            > bytes.len().min(400)
    };
    let guess = [(UTF_16LE, 1), (UTF_16BE, 0)]
        .into_iter()
        .find(|&(_, parity)| zeros(parity))
        .map(|(encoding, _)| (encoding, 0));
    let text = match (utf32(bytes), Encoding::for_bom(bytes).or(guess), str::from_utf8(bytes)) {
        (Some(text), ..) => text,
        (_, Some((encoding, mark)), _) => {
            encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned()
        }
        (.., Ok(text)) => text.into(),
        // A file that has proper UTF-8 beside its stray bytes is damaged, not in a code page.
        _ if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => {
            String::from_utf8_lossy(bytes).into_owned()
        }
        _ => WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
    };
    match text
        .find(['\0', '\u{fffd}'])
        .filter(|&at| text[at..].starts_with('\0') || str::from_utf8(bytes).is_err())
    {
        Some(at) => Err(Error::invalid(format!(
            "{}, line {}: these bytes are not text in one encoding",
            path.display(),
            text[..at].matches('\n').count() + 1
        ))
        .with_hint("save the file as UTF-8")),
        None => Ok(text.trim_end_matches('\u{1a}').into()),
    }
}
