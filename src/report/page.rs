//! The page itself: its table of contents, and the styles and fonts around its body.

use super::body::Entry;
use super::draft::Heading;
use super::language::Language;
use base64::prelude::{BASE64_STANDARD, Engine};
use lang::files::REPORT_MARK;
use values::render::html;

/// Every page of a book has this in its first lines, and no other page.
pub(super) const BOOK_MARK: &str = " class=\"book\">";

macro_rules! fonts {
    ($($name:literal $class:literal),*) => { [$(($name, $class, include_bytes!(concat!("katex/KaTeX_", $name, ".woff2")).as_slice())),*] };
}

/// Each font of KaTeX, with a word that stands in a page that needs it.
const FONTS: [(&str, &str, &[u8]); 20] = fonts!(
    "Main-Regular" "", "Main-Bold" "", "Main-Italic" "", "Main-BoldItalic" "", "Math-Italic" "", "Math-BoldItalic" "boldsymbol", "AMS-Regular" "",
    "Size1-Regular" "", "Size2-Regular" "", "Size3-Regular" "", "Size4-Regular" "", "Typewriter-Regular" "tt\"", "Script-Regular" "mathscr",
    "Caligraphic-Regular" "mathcal", "Caligraphic-Bold" "mathcal", "Fraktur-Regular" "mathfrak", "Fraktur-Bold" "mathfrak",
    "SansSerif-Regular" "sf\"", "SansSerif-Bold" "sf\"", "SansSerif-Italic" "sf\""
);

fn font_faces(body: &str) -> String {
    let face = |(name, _, bytes): &(&str, &str, &[u8])| {
        let (family, variant) = name.split_once('-').unwrap_or_default();
        let weight = if variant.contains("Bold") { 700 } else { 400 };
        let style = if variant.contains("Italic") { "italic" } else { "normal" };
        format!(
            "@font-face{{font-family:KaTeX_{family};font-weight:{weight};font-style:{style};src:url(data:font/woff2;base64,{})}}\n",
            BASE64_STANDARD.encode(bytes)
        )
    };
    FONTS.iter().filter(|(_, class, _)| body.contains(class)).map(face).collect()
}

pub(super) fn contents(caption: &str, entries: &[Entry]) -> String {
    let item = |Entry { heading: Heading { level, id, .. }, html }: &Entry| {
        format!("<li class=\"level{level}\"><a href=\"#{id}\">{html}</a></li>\n")
    };
    // Exercises and other statements are too many to list, unless they are the sections.
    let is_listed =
        |Entry { heading, .. }: &&Entry| heading.level <= if heading.is_statement { 2 } else { 3 };
    let items: String = entries.iter().filter(is_listed).map(item).collect();
    if items.is_empty() {
        return items;
    }
    format!(
        "<nav class=\"contents\" aria-label=\"{caption}\"><p>{caption}</p><ul>\n{items}</ul></nav>\n"
    )
}

/// The `title` is escaped text.
pub(super) fn write(title: &str, body: &str, language: &Language, is_in_book: bool) -> String {
    let body = &super::paper::fitted(body);
    let root =
        format!("<html lang=\"{}\"{}", language.tag(), if is_in_book { BOOK_MARK } else { ">" });
    format!(
        "<!DOCTYPE html>\n{root}\n<head>\n<meta charset=\"utf-8\">\n\
         {REPORT_MARK}\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}</title>\n\
         <style>\n{}{}{}{}</style>\n</head>\n<body>\n{body}</body>\n</html>\n",
        font_faces(body),
        include_str!("katex/katex.css"),
        html::style_sheet(),
        include_str!("page.css"),
    )
}
