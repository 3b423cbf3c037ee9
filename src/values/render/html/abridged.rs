//! An abridged output in a report, whose reader has no use for advice on commands.

use super::{escape, inert, note, style};
use crate::render::abridged::cut_text;
use crate::render::typesetter::ABRIDGED;

/// The HTML of an abridged output, without its footnote.
pub struct Abridged(String);

pub fn listing(text: &str) -> String {
    format!("<pre>\n{}</pre>", escape(text))
}

impl Abridged {
    /// There is none if this HTML does not end in our footnote.
    pub fn from_html(html: &str) -> Option<Self> {
        let footnote = note(ABRIDGED);
        let (shown, rest) = html.rsplit_once(footnote.strip_suffix("</div>")?)?;
        (!rest.contains("<div")).then(|| Self(format!("{shown}</div>")))
    }

    /// There is none if this text is not cut.
    pub fn from_text(text: &str) -> Option<Self> {
        cut_text(text).map(|shown| Self(listing(shown)))
    }

    pub fn with_note(self, words: &str) -> String {
        self.0 + &style::PAGE.on("div", &note(&inert(words)))
    }
}

/// A closed fold around the `whole`, which is HTML. Paper shows the `remark` in its place.
pub fn fold(title: &str, remark: &str, whole: &str) -> String {
    let summary = inert(title) + &style::HIDDEN.on("span", &inert(remark));
    style::WHOLE.on("details", &(style::SUMMARY.on("summary", &summary) + whole))
}
