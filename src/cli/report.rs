//! `staircase report`: where a page, a book or the students' notebook is written.

use super::{Failure, require_file, wrong_call};
use crate::report::Options;
use crate::report::book::{self, Book, Folder};
use crate::report::handout;
use crate::report::single::{self, Report};
use engine::control::{Error, Result, Settings};
use lang::files::{self, Format, Kind};
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct Request {
    /// A notebook, a script, or a folder of notebooks
    path: PathBuf,
    /// The page or the students' notebook to write, or the folder of a book [default: PATH with the ending .html, or PATH/book]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Leave out the code, for a handout
    #[arg(long)]
    hide_code: bool,
    /// Leave out the solutions, for a handout; their cells still run
    #[arg(long)]
    no_solutions: bool,
    /// Keep the solutions folded in the students' notebook, as a page does
    #[arg(long, conflicts_with = "no_solutions")]
    fold_solutions: bool,
    /// Use the stored outputs, and run nothing
    #[arg(long)]
    no_run: bool,
    /// Show the error of a failing cell in the page, and go on
    #[arg(long)]
    allow_errors: bool,
}

pub(super) fn write(request: &Request, settings: Settings) -> std::result::Result<(), Failure> {
    let Request { hide_code, no_solutions, no_run, allow_errors, .. } = *request;
    let is_book = request.path.is_dir();
    let ending = request.output.as_ref().and_then(|output| output.extension());
    let as_notebook = !is_book && ending.is_some_and(|ending| ending.eq_ignore_ascii_case("ipynb"));
    let options = Options { hide_code, no_solutions, no_run, allow_errors, as_notebook, settings };
    if is_book { book(request, options) } else { file(request, options) }
}

/// The cells may have written a file of this name while they ran.
fn write_page(path: &Path, page: &str) -> Result<()> {
    files::replaceable(path, Kind::Report)?;
    files::write_whole(path, |sink| sink(page.as_bytes()))
}

/// Finds what is in the way of a page before any cell runs.
fn check_room_for_page(output: &Path) -> Result<()> {
    files::replaceable(output, Kind::Report)?;
    match Format::asked_by(output) {
        None | Some(Format::Html) => Ok(()),
        Some(format) => Err(format.refusal(output, "but a report is HTML").with_hint(
            "let the name end in .html; a browser prints that page to PDF, and nbconvert makes other formats of a notebook",
        )),
    }
}

/// A notebook is written only for students, and its author has to say what becomes of the solutions.
fn check_room_for_notebook(output: &Path, options: Options, fold_solutions: bool) -> Result<()> {
    handout::require_replaceable(output, options.settings.memory_limit)?;
    if !options.no_solutions && !fold_solutions {
        return Err(Format::OtherText("a notebook").refusal(output, "but a report is HTML")
            .with_hint("let the name end in .html, or add --no-solutions or --fold-solutions for the students' notebook"));
    }
    if options.hide_code {
        return Err(Error::invalid("--hide-code is for pages, since a notebook needs its code")
            .with_hint("tag single cells with remove-input, or let the name end in .html"));
    }
    Ok(())
}

/// Writes one file: a page, or the students' notebook if the name asks for that.
fn file(request: &Request, options: Options) -> std::result::Result<(), Failure> {
    let file = &request.path;
    require_file(file)?;
    let output = request.output.clone().unwrap_or_else(|| file.with_extension("html"));
    let is_source = |output| file.canonicalize().is_ok_and(|file| file == output);
    if output.canonicalize().is_ok_and(is_source) {
        return Err(wrong_call(Error::invalid("the report would overwrite its own source")));
    }
    let check_room = || match options.as_notebook {
        true => check_room_for_notebook(&output, options, request.fold_solutions),
        false => check_room_for_page(&output),
    };
    check_room().map_err(wrong_call)?;
    let write = if options.as_notebook { single::students_notebook } else { single::html };
    let Report { text, messages } = write(file, options)?;
    // The cells may have written a file of this name while they ran.
    check_room()?;
    files::write_whole(&output, |sink| sink(text.as_bytes()))?;
    messages.iter().for_each(|message| eprintln!("{message}"));
    Ok(())
}

/// Finds what is in the way of a book before any cell runs.
fn check_room_for_book(output: &Path, folder: &Folder) -> Result<()> {
    let existing = output.ancestors().find(|path| path.exists());
    if let Some(file) = existing.filter(|path| !path.is_dir()) {
        let message = format!("a book needs a folder, and {} is a file", file.display());
        return Err(Error::invalid(message).with_hint("name a folder after -o"));
    }
    if let Some(format) = Format::asked_by(output).filter(|_| !output.exists()) {
        let error = format.refusal(output, "but a book is a folder of HTML pages");
        return Err(error.with_hint("name a folder after -o"));
    }
    for page in folder.pages().map(|page| output.join(page)) {
        if page.is_dir() {
            return Err(Error::invalid(format!("the page {} is a folder", page.display())));
        }
        files::replaceable(&page, Kind::Report)?;
    }
    Ok(())
}

/// Nothing is written until every page is ready, and nothing is ever deleted.
fn book(request: &Request, options: Options) -> std::result::Result<(), Failure> {
    let path = &request.path;
    let output = request.output.clone().unwrap_or_else(|| path.join("book"));
    let folder = Folder::read(path).map_err(wrong_call)?;
    check_room_for_book(&output, &folder).map_err(wrong_call)?;
    let Book { pages, messages } = book::write(&folder, options)?;
    messages.iter().for_each(|message| eprintln!("{message}"));
    std::fs::create_dir_all(&output).map_err(|error| files::failure("create", &output, &error))?;
    for (name, page) in &pages {
        write_page(&output.join(name), page)?;
    }
    for stale in folder.stale_pages(&output) {
        eprintln!("warning: {} is left from an earlier book", stale.display());
        eprintln!("  It belongs to no notebook now, and may hold solutions.");
    }
    _ = writeln!(std::io::stdout(), "Wrote {}", output.join(book::FRONT_PAGE).display());
    Ok(())
}
