//! Reads and edits HTML that the sanitiser wrote, in which every element is closed and every
//! attribute is in double quotes.

use std::ops::Range;

const BREAK: &str = "<br>";
/// The elements that have no closing tag.
const VOID: [&str; 6] = ["area", "br", "col", "hr", "img", "wbr"];

/// A place, and what is to stand there instead.
pub(super) type Edit = (Range<usize>, String);

pub(super) struct Element<'a> {
    html: &'a str,
    pub name: &'a str,
    /// With its tags.
    pub outer: Range<usize>,
    /// Between its tags.
    pub inner: Range<usize>,
    /// How many elements it lies in.
    pub depth: usize,
}

impl<'a> Element<'a> {
    pub fn content(&self) -> &'a str {
        &self.html[self.inner.clone()]
    }

    pub fn opening_tag(&self) -> Range<usize> {
        self.outer.start..self.inner.start
    }

    pub fn closing_tag(&self) -> Range<usize> {
        self.inner.end..self.outer.end
    }

    /// The value is still escaped.
    pub fn attribute(&self, name: &str) -> Option<&'a str> {
        let key = format!(" {name}=");
        let mut pieces = self.html[self.opening_tag()].split('"');
        loop {
            let before = pieces.next()?;
            let value = pieces.next()?;
            if before.ends_with(&key) {
                return Some(value);
            }
        }
    }

    pub fn has_class(&self, class: &str) -> bool {
        self.attribute("class") == Some(class)
    }

    pub fn heading_level(&self) -> Option<usize> {
        self.name.strip_prefix('h')?.parse().ok()
    }
}

/// The properties of an inline style, with their values.
pub(super) fn declarations(style: &str) -> impl DoubleEndedIterator<Item = (&str, &str)> {
    let pairs = style.split(';').filter_map(|declaration| declaration.split_once(':'));
    pairs.map(|(property, value)| (property.trim(), value.trim()))
}

/// In the order in which they open.
pub(super) fn elements(html: &str) -> Vec<Element<'_>> {
    let mut found: Vec<Element> = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    let mut end = 0;
    while let Some(skipped) = html[end..].find('<') {
        let start = end + skipped;
        end = start + tag_length(&html[start..]);
        let tag = &html[start + 1..end];
        if !tag.starts_with('/') {
            let name = tag.split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
            let depth = open.len();
            if !VOID.contains(&name) && !tag.ends_with("/>") {
                open.push(found.len());
            }
            found.push(Element { html, name, outer: start..end, inner: end..end, depth });
        } else if let Some(closed) = open.pop() {
            found[closed].inner.end = start;
            found[closed].outer.end = end;
        }
    }
    found
}

/// The length of the tag at the start. A quoted attribute may hold a `>`.
pub(super) fn tag_length(html: &str) -> usize {
    let mut is_quoted = false;
    let is_end = |c: char| {
        is_quoted ^= c == '"';
        c == '>' && !is_quoted
    };
    html.find(is_end).map_or(html.len(), |at| at + 1)
}

/// The stretches of text between tags, outside code. A line break does not end one.
pub(super) fn texts(html: &str) -> Vec<Range<usize>> {
    let (mut found, mut start, mut in_code) = (Vec::new(), 0, 0usize);
    loop {
        let mut tags = html[start..].match_indices('<').map(|(at, _)| start + at);
        let end = tags.find(|&at| !html[at..].starts_with(BREAK)).unwrap_or(html.len());
        found.extend((in_code == 0 && start < end).then_some(start..end));
        match &html[end..] {
            "" => return found,
            tag if tag.starts_with("<code") || tag.starts_with("<pre") => in_code += 1,
            tag if tag.starts_with("</code") || tag.starts_with("</pre") => {
                in_code = in_code.saturating_sub(1)
            }
            _ => {}
        }
        start = end + tag_length(&html[end..]);
    }
}

pub(super) fn unescaped(html: &str) -> String {
    let entities = [
        (BREAK, "\n"),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&nbsp;", " "),
        ("&amp;", "&"),
    ];
    entities.iter().fold(html.into(), |text, (entity, plain)| text.replace(entity, plain))
}

/// Each `\name{…}` in a stretch of the HTML, with its place and its unescaped argument.
pub(super) fn commands(
    html: &str,
    within: Range<usize>,
    name: &str,
) -> Vec<(Range<usize>, String)> {
    let opening = format!("\\{name}{{");
    let command = |(at, _)| {
        let start: usize = within.start + at;
        let end = start + html[start..within.end].find('}')?;
        Some((start..end + 1, unescaped(&html[start + opening.len()..end])))
    };
    html[within.clone()].match_indices(&opening).filter_map(command).collect()
}

/// Without its tags, but still escaped.
pub(super) fn text_of(mut html: &str) -> String {
    let mut text = String::new();
    while let Some(at) = html.find('<') {
        text += &html[..at];
        html = &html[at + tag_length(&html[at..])..];
    }
    text + html
}

/// Without the spaces at its start, which may be of the kind that does not break.
pub(super) fn after_spaces(html: &str) -> &str {
    let mut rest = html.trim_start();
    while let Some(after) = rest.strip_prefix("&nbsp;") {
        rest = after.trim_start();
    }
    rest
}

/// The letters at the start, and the rest.
pub(super) fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()))
}

/// Of two edits that overlap, only the one that begins first is made.
pub(super) fn edited(html: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|(place, _)| place.start);
    let mut out = String::new();
    let mut copied = 0;
    for (place, new) in edits {
        if place.start >= copied {
            out += &html[copied..place.start];
            out += &new;
            copied = place.end;
        }
    }
    out + &html[copied..]
}
