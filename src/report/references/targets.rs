//! What a reference on one page can lead to, and the address of each.

use crate::report::draft::{Draft, Statement};
use crate::report::markdown::slug;
use crate::report::markup::unescaped;
use crate::report::numbers::{ChapterNumber, chapter_of};
use crate::report::statements::Kind;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use std::path::PathBuf;

/// A page of a book, as other pages know it.
pub(in crate::report) struct Chapter {
    /// The name of its notebook.
    pub file: String,
    pub path: PathBuf,
    /// The name of its page, as it stands in a link.
    pub address: String,
    /// The front page has none.
    pub number: Option<ChapterNumber>,
}

/// A name as part of an address.
pub(in crate::report) fn encoded(name: &str) -> String {
    const RESERVED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b'~');
    utf8_percent_encode(name, RESERVED).to_string()
}

pub(super) enum Target {
    At(String),
    /// It is in a solution, and this is a handout.
    LeftOut,
}

impl Target {
    pub fn link(&self, html: &str) -> String {
        match self {
            Self::At(address) => format!("<a href=\"{address}\">{html}</a>"),
            Self::LeftOut => html.into(),
        }
    }
}

/// A statement with the index of its page.
pub(super) type Found<'a> = (usize, &'a Statement);

pub(super) struct Targets<'a> {
    pub drafts: &'a [Draft<'a>],
    /// Empty for a single report.
    pub chapters: &'a [Chapter],
    /// The index of the page on which the reference stands.
    pub here: usize,
}

impl<'a> Targets<'a> {
    fn target(&self, page: usize, id: &str, is_in_solution: bool) -> Target {
        if is_in_solution && self.drafts[page].no_solutions {
            return Target::LeftOut;
        }
        let address = if page == self.here { "" } else { &self.chapters[page].address };
        Target::At(format!("{address}#{}", encoded(&unescaped(id))))
    }

    pub fn of_page(&self, page: usize) -> Target {
        Target::At(self.chapters[page].address.clone())
    }

    pub fn of_statement(&self, (page, statement): Found) -> Target {
        self.target(page, &statement.id, statement.is_in_solution)
    }

    pub fn statements(&self) -> impl Iterator<Item = Found<'a>> + use<'a> {
        let pages = self.drafts.iter().enumerate();
        pages.flat_map(|(page, draft)| {
            draft.statements.iter().map(move |statement| (page, statement))
        })
    }

    /// Of several, one outside solutions comes first, and then one on this page.
    fn nearest(&self, candidates: impl Iterator<Item = Found<'a>>) -> Option<Found<'a>> {
        candidates.min_by_key(|(page, statement)| (statement.is_in_solution, *page != self.here))
    }

    /// The author may have named the `page`. Without that, a number that has no chapter in it
    /// leads to another page only if the book has it once.
    pub fn numbered(&self, kind: &Kind, number: &str, page: Option<usize>) -> Option<Found<'a>> {
        let has_number = |(_, statement): &Found| {
            statement.head.number.as_deref() == Some(number) && statement.head.kind == kind
        };
        let mut candidates: Vec<Found> = self.statements().filter(has_number).collect();
        let is_ambiguous = chapter_of(number).is_none() && candidates.len() > 1;
        if let Some(page) = page.or(is_ambiguous.then_some(self.here)) {
            candidates.retain(|(at, _)| *at == page);
        }
        self.nearest(candidates.into_iter())
    }

    pub fn labelled(&self, label: &str) -> Option<Found<'a>> {
        let has_label =
            |(_, statement): &Found| statement.head.labels.iter().any(|(_, given)| given == label);
        self.nearest(self.statements().filter(has_label))
    }

    /// What follows the `#` of a link: a heading, or the number, name or label of a statement.
    /// A statement is looked for in the whole book, unless the link names the `page`.
    pub fn fragment(&self, fragment: &str, page: Option<usize>) -> Option<Target> {
        let key = |text: &str| slug(text).to_lowercase();
        let wanted = key(fragment);
        let home = page.unwrap_or(self.here);
        let anchors = self.drafts[home].anchors.iter();
        let alike = anchors.filter(|anchor| key(&unescaped(&anchor.id)) == wanted);
        if let Some(anchor) = alike.min_by_key(|anchor| anchor.id != slug(fragment)) {
            return Some(self.target(home, &anchor.id, anchor.is_in_solution));
        }
        let is_meant = |(at, statement): &Found| {
            let is_named = key(&statement.id) == wanted
                || statement.head.name.iter().any(|name| key(&unescaped(name)) == wanted)
                || statement.head.labels.iter().any(|(_, label)| key(label) == wanted);
            is_named && page.is_none_or(|page| page == *at)
        };
        Some(self.of_statement(self.nearest(self.statements().filter(is_meant))?))
    }

    pub fn chapter_numbers(&self) -> impl Iterator<Item = (usize, &'a ChapterNumber)> + use<'a> {
        let pages = self.chapters.iter().enumerate();
        pages.filter_map(|(page, chapter)| Some((page, chapter.number.as_ref()?)))
    }

    /// The page of "Lecture 3". A chapter whose title has no such word is a lecture or a chapter.
    pub fn chapter(&self, word: &str, value: &str) -> Option<usize> {
        let is_called = |number: &ChapterNumber| match number.word {
            Some(typed) => typed == word,
            None => matches!(word, "Lecture" | "Chapter"),
        };
        let same =
            self.chapter_numbers().filter(|(_, number)| number.value == value && is_called(number));
        same.min_by_key(|(_, number)| number.word.is_none()).map(|(page, _)| page)
    }
}
