//! Markdown as HTML, in JupyterLab's dialect. Its formulas are left as they were written.

use super::math::{self, Stash};
use super::pictures::percent_decoded;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, TextMergeStream};
use std::ops::Range;
use values::render::html::escape;

pub(super) const DIALECT: Options =
    Options::ENABLE_TABLES.union(Options::ENABLE_STRIKETHROUGH).union(Options::ENABLE_TASKLISTS);

/// The name of a heading in a link.
pub(super) fn slug(title: &str) -> String {
    let kept = title.chars().filter(|c| c.is_alphanumeric() || " -_.".contains(*c));
    kept.map(|c| if c == ' ' { '-' } else { c }).collect()
}

/// A dollar that was written `\$` gets an element of its own, where it can delimit no formula.
fn with_plain_dollar<'a>(source: &str, event: Event<'a>, place: Range<usize>) -> Vec<Event<'a>> {
    let before = &source[..place.start];
    let is_escaped = (before.len() - before.trim_end_matches('\\').len()) % 2 == 1;
    match &event {
        Event::Text(text) if is_escaped && text.starts_with('$') => {
            let rest = Event::Text(text[1..].to_string().into());
            vec![Event::InlineHtml("<span>$</span>".into()), rest]
        }
        _ => vec![event],
    }
}

/// Text as HTML, with a link for each address that stands in it.
fn with_links(text: &str) -> String {
    let word = |word: &str| {
        let Some(start) = word.find("https://").or_else(|| word.find("http://")) else {
            return escape(word);
        };
        let has_brackets = word[start..].contains('(');
        let is_trailing =
            |c: char| c.is_whitespace() || ".,:;!?'\"".contains(c) || c == ')' && !has_brackets;
        let end = word.trim_end_matches(is_trailing).len();
        let [before, address, after] =
            [&word[..start], &word[start..end], &word[end..]].map(escape);
        format!("{before}<a href=\"{address}\">{address}</a>{after}")
    };
    text.split_inclusive(char::is_whitespace).map(word).collect()
}

/// The events for a page that loads nothing and has no forms.
fn adapted<'a>(events: impl Iterator<Item = Event<'a>>) -> Vec<Event<'a>> {
    // How each link, image or block of code that is open has to end.
    let mut open = Vec::new();
    let adapt = |event| match event {
        Event::Start(mut tag @ (Tag::Image { .. } | Tag::Link { .. } | Tag::CodeBlock(_))) => {
            // JupyterLab keeps the punctuation in the name of a heading.
            if let Tag::Link { dest_url, .. } = &mut tag
                && dest_url.starts_with('#')
            {
                *dest_url = format!("#{}", slug(&percent_decoded(dest_url))).into();
            }
            open.push(tag.to_end());
            Event::Start(tag)
        }
        Event::End(end @ (TagEnd::Image | TagEnd::Link | TagEnd::CodeBlock)) => {
            Event::End(open.pop().unwrap_or(end))
        }
        Event::Text(text) if open.is_empty() && text.contains("://") => {
            Event::InlineHtml(with_links(&text).into())
        }
        Event::TaskListMarker(is_done) => Event::Text(if is_done { "☑ " } else { "☐ " }.into()),
        other => other,
    };
    events.map(adapt).collect()
}

/// Gives each heading a name that is not yet among the `ids`, and adds it to them.
fn name_headings(events: &mut [Event], formulas: &Stash, ids: &mut Vec<String>) {
    for at in 0..events.len() {
        let [Event::Start(Tag::Heading { id: name, .. }), rest @ ..] = &mut events[at..] else {
            continue;
        };
        let mut title = String::new();
        let is_inside = |event: &&Event| !matches!(event, Event::End(TagEnd::Heading(_)));
        for event in rest.iter().take_while(is_inside) {
            if let Event::Text(text) | Event::Code(text) = event {
                title += text;
            }
        }
        let mut id = slug(&formulas.put_back(&title, str::to_string));
        if id.is_empty() || ids.contains(&id) {
            id += &format!("-{}", ids.len());
        }
        *name = Some(id.clone().into());
        ids.push(id);
    }
}

/// The result still has to be sanitised. The names of its headings are added to the `ids`.
pub(super) fn to_html(source: &str, ids: &mut Vec<String>) -> String {
    let (source, formulas) = Stash::take_from(source);
    let events = Parser::new_ext(&source, DIALECT)
        .into_offset_iter()
        .flat_map(|(event, place)| with_plain_dollar(&source, event, place));
    let mut events: Vec<Event> = TextMergeStream::new(events).collect();
    name_headings(&mut events, &formulas, ids);
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, adapted(events.into_iter()).into_iter());
    formulas.put_back(&html, escape)
}

/// The words of the prose, without its formulas, code and markup.
pub(super) fn plain_text(source: &str) -> String {
    let source = math::masked(source);
    let words = |event| if let Event::Text(text) = event { Some(format!("{text} ")) } else { None };
    Parser::new_ext(&source, DIALECT).filter_map(words).collect()
}

/// Each line such as `[book]: https://example.org`, with its label.
pub(super) fn link_definitions(source: &str) -> Vec<(String, &str)> {
    let parser = Parser::new_ext(source, DIALECT);
    let definitions = parser.reference_definitions().iter();
    let lines = definitions.map(|(label, line)| (label.into(), &source[line.span.clone()]));
    let mut found = Vec::from_iter(lines);
    found.sort();
    found
}
