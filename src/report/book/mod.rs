//! A folder of notebooks as a book: a front page, and a page for each chapter.

mod folder;
mod navigation;
mod numbering;

pub(crate) use folder::{FRONT_PAGE, Folder};

use super::body::Body;
use super::draft::{Draft, Heading};
use super::handout::{self, Sheet};
use super::language::Language;
use super::notebook::Notebook;
use super::numbers::ChapterNumber;
use super::references::{self, Chapter, encoded};
use super::solutions::Survey;
use super::{Options, Outcome, execution, page};
use engine::control::Control;
use navigation::Page;
use values::render::html::escape;

pub(crate) struct Book {
    /// Each with the name of its file.
    pub pages: Vec<(String, String)>,
    /// The warnings, and how many solutions a handout has lost.
    pub messages: Vec<String>,
}

/// The notebook of each page, with its outputs, and the warnings of the runs.
/// All are read before any runs.
fn notebooks(folder: &Folder, options: Options) -> Outcome<(Vec<Notebook>, Vec<String>)> {
    let mut warnings = Vec::new();
    let sources = || folder.preface.iter().chain(&folder.chapters);
    let notebooks =
        sources().map(|source| Notebook::read(&source.path, options.settings.memory_limit));
    let mut notebooks = notebooks.collect::<Result<Vec<_>, _>>()?;
    for (notebook, source) in notebooks.iter_mut().zip(sources()).filter(|_| !options.no_run) {
        let file = Some(&*source.file);
        warnings.extend(execution::run_if_ours(notebook, &source.path, file, options)?);
    }
    if folder.preface.is_none() {
        notebooks.insert(0, Notebook::default());
    }
    Ok((notebooks, warnings))
}

/// The index of the title: the first heading of level 1, or else a first one above all others.
fn title_among(headings: &[Heading]) -> Option<usize> {
    let (first, others) = headings.split_first()?;
    let is_above_all = others.iter().all(|other| other.level > first.level);
    headings.iter().position(|heading| heading.level == 1).or(is_above_all.then_some(0))
}

/// The number of a chapter is in its title, or else in the name of its file.
fn chapters(folder: &Folder, titles: &[Option<Heading>]) -> Vec<Chapter> {
    let typed = folder.chapters.iter().zip(&titles[1..]).map(|(source, title)| {
        let in_title = title.as_ref().and_then(|heading| ChapterNumber::in_title(&heading.title));
        in_title.or_else(|| ChapterNumber::in_file_name(&source.stem))
    });
    let numbers = numbering::fill_chapters(typed.collect());
    let file = folder.preface.as_ref().map_or("index.ipynb", |source| &source.file);
    let path = folder.path.join(file);
    let front = Chapter { file: file.into(), path, address: FRONT_PAGE.into(), number: None };
    let others = folder.chapters.iter().zip(numbers).map(|(source, number)| Chapter {
        file: source.file.clone(),
        path: source.path.clone(),
        address: encoded(&source.page),
        number: Some(number),
    });
    [front].into_iter().chain(others).collect()
}

/// What goes before a title that lacks its number. An appendix shows its letter only if it uses it.
fn number_before(title: &Heading, chapter: &Chapter, draft: &Draft) -> Option<String> {
    let value = &chapter.number.as_ref()?.value;
    let prefix = format!("{value}.");
    let mut numbers =
        draft.statements.iter().filter_map(|statement| statement.head.number.as_ref());
    let is_wanted =
        value.parse::<u32>().is_ok() || numbers.any(|number| number.starts_with(&prefix));
    (is_wanted && ChapterNumber::in_title(&title.title).is_none()).then(|| prefix + " ")
}

/// A page whose notebook has no title gets the `name` for one.
fn typeset<'a>(
    draft: &'a Draft,
    chapter: &'a Chapter,
    name: &str,
    control: &Control,
) -> Outcome<Page<'a>> {
    let mut body = Body::typeset(draft, Some(&chapter.file), control)?;
    let title_entry = title_among(&draft.headings());
    let title = match title_entry.map(|at| &body.entries[at]) {
        Some(entry) => {
            number_before(&entry.heading, chapter, draft).unwrap_or_default() + &entry.html
        }
        None => {
            body.html.insert_str(0, &format!("<h1>{name}</h1>\n"));
            name.into()
        }
    };
    Ok(Page { address: &chapter.address, title, title_entry, body })
}

/// The whole page `here`. The first of the `pages` is the front page.
fn framed(pages: &[Page], here: usize, names: &[String]) -> String {
    let pager = navigation::pager(pages, here);
    let body = &pages[here].body;
    let words = body.language.words();
    if here == 0 {
        let lists = navigation::contents(&pages[1..], words) + &navigation::index(pages, words);
        let html = format!("<main>\n{}{lists}</main>\n{pager}", body.html);
        return page::write(&names[0], &html, body.language, true);
    }
    let contents = page::contents(words.on_this_page, &body.entries);
    let html = format!("{pager}{contents}<main>\n{}</main>\n{pager}", body.html);
    page::write(&format!("{} – {}", names[here], names[0]), &html, body.language, true)
}

/// A notebook that states no language has that of the preface, or else the one that its prose
/// shows, or else that of the first notebook that has one.
fn languages(notebooks: &[Notebook]) -> Vec<Language> {
    let language = |notebook| {
        Language::declared(notebook)
            .or_else(|| Language::declared(&notebooks[0]))
            .or_else(|| Language::detected(notebook))
    };
    let known = Vec::from_iter(notebooks.iter().map(language));
    let first = known.iter().flatten().next().cloned().unwrap_or_default();
    known.into_iter().map(|language| language.unwrap_or_else(|| first.clone())).collect()
}

pub(crate) fn write(folder: &Folder, options: Options) -> Outcome<Book> {
    let (mut notebooks, mut warnings) = notebooks(folder, options)?;
    let sources = || [folder.preface.as_ref()].into_iter().chain(folder.chapters.iter().map(Some));
    let surveys = notebooks.iter().zip(sources()).map(|(notebook, source)| {
        Survey::of(&notebook.cells, source.map_or("", |source| &source.stem))
    });
    let surveys = Vec::from_iter(surveys);
    let mut summary = Vec::new();
    if options.no_solutions {
        let sheets = notebooks.iter_mut().zip(&surveys).zip(sources());
        let sheets = sheets.map(|((notebook, survey), source)| Sheet {
            notebook,
            survey,
            file: source.map(|source| &*source.file),
        });
        summary = handout::prepare(&mut Vec::from_iter(sheets))?;
    }
    let drafts = notebooks.iter().zip(&surveys).zip(languages(&notebooks));
    let drafts = drafts.map(|((notebook, survey), language)| {
        Draft::new(notebook, survey, language, &folder.path, options)
    });
    let mut drafts = Vec::from_iter(drafts);

    let title = |draft: &Draft| {
        let mut headings = draft.headings();
        title_among(&headings).map(|at| headings.swap_remove(at))
    };
    let titles: Vec<Option<Heading>> = drafts.iter().map(title).collect();
    let stems = folder.chapters.iter().map(|source| source.stem.clone());
    let names: Vec<String> = (titles.iter().zip([folder.name()].into_iter().chain(stems)))
        .map(|(title, name)| title.as_ref().map_or(escape(&name), Heading::plain_title))
        .collect();

    let chapters = chapters(folder, &titles);
    numbering::fill_statements(&mut drafts, &chapters);
    warnings.extend(numbering::repetitions(&drafts, &chapters));
    drafts.iter_mut().for_each(Draft::set_anchors);
    warnings.extend(references::link(&mut drafts, &chapters));

    let mut pages = Vec::new();
    for ((draft, chapter), name) in drafts.iter().zip(&chapters).zip(&names) {
        let mut page = typeset(draft, chapter, name, &Control::new(options.settings))?;
        warnings.append(&mut page.body.warnings);
        pages.push(page);
    }
    let file = |(here, name): (usize, &str)| (name.into(), framed(&pages, here, &names));
    let pages = folder.pages().enumerate().map(file).collect();
    Ok(Book { pages, messages: [warnings, summary].concat() })
}
