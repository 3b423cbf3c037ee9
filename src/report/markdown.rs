//! Markdown as HTML, with its formulas left between `\(` and `\)`, or `\[` and `\]`.

use crate::render::html::escape;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

pub(super) struct Heading {
    pub level: usize,
    pub id: String,
    /// Escaped, with its formulas.
    pub title: String,
}

/// Puts each displayed formula on one line, so that Markdown finds no list or heading in it, and
/// gives a bare environment its dollars.
fn with_whole_formulas(source: &str) -> String {
    let (mut out, mut in_code, mut in_dollars, mut environment) =
        (String::new(), false, false, None);
    for line in source.lines() {
        in_code ^= line.trim_start().starts_with("```");
        let opened = line
            .strip_prefix("\\begin{")
            .and_then(|rest| rest.split_once('}'))
            .filter(|_| !in_code && !in_dollars && environment.is_none());
        if let Some((name, _)) = opened {
            environment = Some(format!("\\end{{{name}}}"));
            out += "$$";
        }
        out += line;
        in_dollars ^= !in_code
            && line.split('`').step_by(2).map(|text| text.matches("$$").count()).sum::<usize>() % 2
                == 1;
        if environment.take_if(|end| line.contains(end.as_str())).is_some() {
            out += "$$";
        }
        out.push(if in_dollars || environment.is_some() { ' ' } else { '\n' });
    }
    out
}

/// The result still has to be sanitised. Its headings are added to the list.
pub(super) fn to_html(source: &str, headings: &mut Vec<Heading>) -> String {
    let (source, mut is_linked) = (with_whole_formulas(source), Vec::new());
    let events = Parser::new_ext(
        &source,
        Options::ENABLE_MATH | Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH,
    )
    .map(|event| match event {
        Event::InlineMath(tex) => Event::Text(format!("\\({tex}\\)").into()),
        Event::DisplayMath(tex) => Event::Text(format!("\\[{tex}\\]").into()),
        // The page loads nothing, so an image on the web becomes a link to it.
        Event::Start(Tag::Image { link_type, dest_url, title, id }) => {
            is_linked.push(dest_url.contains("://"));
            Event::Start(if dest_url.contains("://") {
                Tag::Link { link_type, dest_url, title, id }
            } else {
                Tag::Image { link_type, dest_url, title, id }
            })
        }
        Event::End(TagEnd::Image) if is_linked.pop() == Some(true) => Event::End(TagEnd::Link),
        other => other,
    });
    let mut events: Vec<Event> = events.collect();
    for at in 0..events.len() {
        let inside = events[at..]
            .iter()
            .take_while(|event| !matches!(event, Event::End(TagEnd::Heading(_))));
        let Event::Start(Tag::Heading { level, .. }) = events[at] else { continue };
        let title: String = inside
            .filter_map(|event| {
                if let Event::Text(text) | Event::Code(text) = event { Some(&**text) } else { None }
            })
            .collect();
        let mut id: String = title
            .chars()
            .filter(|c| c.is_alphanumeric() || " -_.".contains(*c))
            .map(|c| if c == ' ' { '-' } else { c })
            .collect();
        if id.is_empty() || headings.iter().any(|other| other.id == id) {
            id += &format!("-{}", headings.len());
        }
        events[at] = Event::Start(Tag::Heading {
            level,
            id: Some(id.clone().into()),
            classes: Vec::new(),
            attrs: Vec::new(),
        });
        headings.push(Heading { level: level as usize, id, title: escape(&title) });
    }
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    html
}
