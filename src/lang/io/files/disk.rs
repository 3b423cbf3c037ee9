//! The files of an operating system.

use super::existing::{Existing, HEAD_BYTES};
use super::failure::{check_size, failure};
use engine::control::{Result, limits};
use std::io::{self, Read, Write};
use std::path::Path;
use values::render::plain::Sink;

pub fn read_bytes(reader: impl Read, path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut bounded = reader.take(limits::FILE_BYTES as u64 + 1);
    bounded.read_to_end(&mut bytes).map_err(|error| failure("read", path, &error))?;
    check_size(bytes.len() as u64, usize::MAX).map(|()| bytes)
}

pub fn read(path: &Path, memory_limit: usize) -> Result<Vec<u8>> {
    let file = std::fs::File::open(path).map_err(|error| failure("read", path, &error))?;
    check_size(file.metadata().map_or(0, |data| data.len()), memory_limit)?;
    read_bytes(file, path)
}

/// The ordinary file with this name, if there is one. A device or a pipe holds nothing to lose.
pub(super) fn existing(path: &Path) -> Result<Option<Existing>> {
    if !path.is_file() {
        return Ok(None);
    }
    let mut head = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(HEAD_BYTES as u64).read_to_end(&mut head))
        .map_err(|error| failure("replace", path, &error))?;
    Ok(Some(Existing { target: path.canonicalize().unwrap_or_else(|_| path.into()), head }))
}

/// The content goes to a file beside the target, which then takes the target's place.
pub fn write_whole(path: &Path, content: impl FnOnce(&mut Sink) -> Result<()>) -> Result<()> {
    let failed = |error: io::Error| failure("write", path, &error);
    let (target, existing) =
        (path.canonicalize().unwrap_or_else(|_| path.into()), path.metadata().ok());
    if existing.as_ref().is_some_and(|data| !data.is_file()) {
        let mut device = std::fs::OpenOptions::new().write(true).open(path).map_err(failed)?;
        return content(&mut |bytes| device.write_all(bytes).map_err(failed));
    }
    // Taking the place of a file needs no permission to write it.
    if existing.as_ref().is_some_and(|data| data.permissions().readonly()) {
        return Err(failed(io::Error::other("the file is read-only")));
    }
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| std::fs::File::create_new(path);
    let file = tempfile::Builder::new().make_in(folder, create).map_err(failed)?;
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
