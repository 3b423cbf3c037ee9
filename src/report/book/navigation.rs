//! What leads through a book: previous and next on each page, and the contents and the index.

use crate::report::body::{Body, Entry, Named};
use crate::report::language::Words;
use crate::report::markup::unescaped;
use crate::report::references::encoded;

/// No heading has an id with a colon.
const CONTENTS_ID: &str = "book:contents";

/// Letters that an index sorts as the first of their group.
const ACCENTED: [&str; 10] =
    ["aàáâãäåą", "cçćč", "eèéêëęě", "iìíîï", "lł", "nñń", "oòóôõöøő", "sśš", "uùúûüű", "zźżž"];

pub(super) struct Page<'a> {
    pub address: &'a str,
    /// Typeset, and with the number of the chapter.
    pub title: String,
    /// The index of the entry that is the title, if one is.
    pub title_entry: Option<usize>,
    pub body: Body<'a>,
}

impl Page<'_> {
    fn link(&self, id: &str, html: &str) -> String {
        format!("<a href=\"{}#{}\">{html}</a>", self.address, encoded(&unescaped(id)))
    }

    /// Links to the headings of the highest level beside the title.
    fn sections(&self) -> Vec<String> {
        let entries = self.body.entries.iter().enumerate();
        let entries = entries.filter(|(i, _)| Some(*i) != self.title_entry).map(|(_, entry)| entry);
        let entries: Vec<&Entry> = entries.filter(|entry| !entry.heading.is_statement).collect();
        let highest = entries.iter().map(|entry| entry.heading.level).min();
        let sections = entries.iter().filter(|entry| Some(entry.heading.level) == highest);
        sections.map(|entry| self.link(&entry.heading.id, &entry.html)).collect()
    }
}

/// The bar of links on the page `here`. The first of the `pages` is the front page.
pub(super) fn pager(pages: &[Page], here: usize) -> String {
    let Words { book, contents, previous, next, .. } = pages[here].body.language.words();
    let link = |relation: &str, word: &str, page: &Page| {
        let Page { address, title, .. } = page;
        format!(
            "<a rel=\"{relation}\" href=\"{address}\"><small>{word}</small> <span>{title}</span></a>"
        )
    };
    let previous = pages[..here].last().map(|page| link("prev", &format!("← {previous}"), page));
    let next = pages.get(here + 1).map(|page| link("next", &format!("{next} →"), page));
    format!(
        "<nav class=\"pager\" aria-label=\"{book}\">{}<a href=\"{}#{CONTENTS_ID}\">{contents}</a>{}</nav>\n",
        previous.unwrap_or_default(),
        pages[0].address,
        next.unwrap_or_default()
    )
}

pub(super) fn contents(chapters: &[Page], Words { contents, .. }: &Words) -> String {
    let item = |page: &Page| {
        let sections: String =
            page.sections().iter().map(|link| format!("<li>{link}</li>")).collect();
        format!("<li><a href=\"{}\">{}</a><ul>{sections}</ul></li>\n", page.address, page.title)
    };
    let items: String = chapters.iter().map(item).collect();
    format!("<h2 id=\"{CONTENTS_ID}\">{contents}</h2>\n<ul class=\"chapters\">\n{items}</ul>\n")
}

/// Its letters and spaces, without capitals, accents or an article.
fn sort_key(name: &str) -> String {
    let name = unescaped(name).to_lowercase();
    let plain = |letter: char| {
        let group = ACCENTED.iter().find(|group| group.contains(letter));
        group.and_then(|group| group.chars().next()).unwrap_or(letter)
    };
    let letters = name.trim_start_matches("the ").chars();
    letters.filter(|&c| c.is_alphanumeric() || c == ' ').map(plain).collect()
}

/// The named theorems, definitions and algorithms, in the order of the alphabet.
pub(super) fn index(pages: &[Page], Words { index, .. }: &Words) -> String {
    let mut items = Vec::new();
    for page in pages {
        for Named { statement, html } in &page.body.named {
            let key = sort_key(statement.head.name.as_deref().unwrap_or_default());
            let link = page.link(&statement.id, &statement.head.title());
            items.push((key, format!("<li>{html}, {link}</li>\n")));
        }
    }
    if items.is_empty() {
        return String::new();
    }
    items.sort_by(|one, other| one.0.cmp(&other.0));
    let items: String = items.into_iter().map(|(_, item)| item).collect();
    format!("<h2 id=\"book:index\">{index}</h2>\n<ul class=\"index\">\n{items}</ul>\n")
}
