//! Which files of a folder are chapters, in which order, and what their pages are called.

use crate::report::page::BOOK_MARK;
use engine::control::{Error, Result};
use lang::files;
use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};

pub(crate) const FRONT_PAGE: &str = "index.html";

pub(super) struct Source {
    pub path: PathBuf,
    pub file: String,
    /// The name of the file without its ending.
    pub stem: String,
    pub page: String,
}

pub(crate) struct Folder {
    pub(super) path: PathBuf,
    /// The notebook `index.ipynb`.
    pub(super) preface: Option<Source>,
    pub(super) chapters: Vec<Source>,
}

/// A stretch of a name. Digits compare by their value, which their count decides first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Stretch {
    Digits(usize, Vec<u8>),
    Other(Vec<u8>),
}

/// Puts 2 before 10, and names without a number last.
fn natural_order(name: &str) -> (bool, Vec<Stretch>) {
    let stretch = |bytes: &[u8]| {
        if !bytes[0].is_ascii_digit() {
            return Stretch::Other(bytes.into());
        }
        let digits: Vec<u8> = bytes.iter().copied().skip_while(|&digit| digit == b'0').collect();
        Stretch::Digits(digits.len(), digits)
    };
    let name = name.to_lowercase();
    let stretches = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    (!name.contains(|c: char| c.is_ascii_digit()), stretches.map(stretch).collect())
}

impl Source {
    /// Only a notebook that is neither hidden nor a checkpoint is one.
    fn at(path: PathBuf) -> Option<Self> {
        let file = path.file_name()?.to_string_lossy().into_owned();
        let stem = path.file_stem()?.to_string_lossy().into_owned();
        let is_notebook = path.extension()?.eq_ignore_ascii_case("ipynb") && !path.is_dir();
        let is_hidden = file.starts_with('.') || stem.ends_with("-checkpoint");
        let is_preface = stem.eq_ignore_ascii_case("index");
        let page = if is_preface { FRONT_PAGE.into() } else { format!("{stem}.html") };
        (is_notebook && !is_hidden).then_some(Self { path, file, stem, page })
    }
}

/// A book may be copied to a system that does not tell capitals from small letters.
fn check_page_names(sources: &[Source]) -> Result<()> {
    let mut files = BTreeMap::new();
    for Source { file, page, .. } in sources {
        if let Some(other) = files.insert(page.to_lowercase(), file) {
            let message = format!("{other} and {file} would both become the page {page}");
            return Err(Error::invalid(message).with_hint("rename one of them"));
        }
    }
    Ok(())
}

fn paths_in(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut paths =
        folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn is_page_of_a_book(path: &Path) -> bool {
    let mut start = [0; 100];
    path.extension().is_some_and(|ending| ending == "html")
        && path.is_file()
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && String::from_utf8_lossy(&start).contains(BOOK_MARK)
}

impl Folder {
    pub fn read(path: &Path) -> Result<Self> {
        let paths = paths_in(path).map_err(|error| files::failure("read", path, &error))?;
        let mut chapters: Vec<Source> = paths.into_iter().filter_map(Source::at).collect();
        if chapters.is_empty() {
            return Err(Error::invalid(format!("there is no notebook in {}", path.display()))
                .with_hint("a book is made of .ipynb files; scripts and subfolders do not count"));
        }
        check_page_names(&chapters)?;
        chapters.sort_by_cached_key(|source| natural_order(&source.stem));
        let preface = chapters.iter().position(|source| source.page == FRONT_PAGE);
        let preface = preface.map(|at| chapters.remove(at));
        Ok(Self { path: path.into(), preface, chapters })
    }

    /// The title of a book whose preface gives none.
    pub(super) fn name(&self) -> String {
        let path = self.path.canonicalize().unwrap_or_default();
        path.file_name().map_or("Notebooks".into(), |name| name.to_string_lossy().into())
    }

    /// The names of the book's pages, in order.
    pub fn pages(&self) -> impl Iterator<Item = &str> {
        [FRONT_PAGE].into_iter().chain(self.chapters.iter().map(|source| source.page.as_str()))
    }

    /// The pages of an earlier book in `output` that this one does not replace.
    pub fn stale_pages(&self, output: &Path) -> Vec<PathBuf> {
        let mut paths = paths_in(output).unwrap_or_default();
        paths.retain(|path| !self.pages().any(|page| path.ends_with(page)));
        paths.retain(|path| is_page_of_a_book(path));
        paths
    }
}
