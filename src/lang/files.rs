//! Reading text as people save it, and writing files whole or not at all.

use crate::control::{Error, Result, limits};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::{self, Read, Write};
use std::path::Path;

pub(crate) fn failure(verb: &str, path: &Path, error: &io::Error) -> Error {
    let cause = error.to_string();
    Error::invalid(format!(
        "cannot {verb} {}: {}",
        path.display(),
        cause.split(" (os error").next().unwrap_or_default().to_lowercase()
    ))
}

pub(crate) fn read_bytes(reader: impl Read, path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader
        .take(limits::FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| failure("read", path, &error))?;
    if bytes.len() > limits::FILE_BYTES {
        Err(Error::too_large("the file", "1 GiB"))
    } else {
        Ok(bytes)
    }
}

pub(crate) fn read(path: &Path, memory_limit: usize) -> Result<Vec<u8>> {
    let file = std::fs::File::open(path).map_err(|error| failure("read", path, &error))?;
    match file.metadata().map_or(0, |data| data.len()) {
        size if size > limits::FILE_BYTES as u64 => Err(Error::too_large("the file", "1 GiB")),
        size if size > memory_limit as u64 / 3 => Err(Error::MemoryLimit(memory_limit)),
        _ => read_bytes(file, path),
    }
}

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

/// The content goes to a file beside the target, which then takes the target's place.
pub(crate) fn write_whole(
    path: &Path,
    content: impl FnOnce(&mut crate::render::plain::Sink) -> Result<()>,
) -> Result<()> {
    let failed = |error: io::Error| failure("write", path, &error);
    let (target, existing) =
        (path.canonicalize().unwrap_or_else(|_| path.into()), path.metadata().ok());
    if existing.as_ref().is_some_and(|data| !data.is_file()) {
        let mut device = std::fs::OpenOptions::new().write(true).open(path).map_err(failed)?;
        return content(&mut |bytes| device.write_all(bytes).map_err(failed));
    }
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let file = tempfile::Builder::new()
        .make_in(folder, |path| std::fs::File::create_new(path))
        .map_err(failed)?;
    let mut writer = io::BufWriter::new(file.as_file());
    content(&mut |bytes| writer.write_all(bytes).map_err(failed))?;
    writer.flush().map_err(failed)?;
    drop(writer);
    existing
        .map_or(Ok(()), |data| file.as_file().set_permissions(data.permissions()))
        .map_err(failed)?;
    file.as_file().sync_all().map_err(failed)?;
    file.persist(&target).map(drop).map_err(|error| failed(error.error))
}
