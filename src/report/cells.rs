//! A cell as sanitised HTML, with the parts removed or folded that its tags name.

use super::language::{Words, runs_right_to_left};
use super::markup::text_of;
use super::notebook::{Attachments, Bundle, Cell, CellOutput, Metadata, STDERR, Text};
use super::{abridged, hidden, markdown, pictures, sanitize, terminal};
use lang::assist::highlights;
use std::path::Path;
use values::render::html::{self, escape};

fn highlighted(code: &str) -> String {
    let (mut out, mut at) = (String::new(), 0);
    for (range, class) in highlights(code) {
        let (before, word) = (escape(&code[at..range.start]), escape(&code[range.clone()]));
        out += &format!("{before}<span class=\"{class}\">{word}</span>");
        at = range.end;
    }
    out + &escape(&code[at..])
}

fn preformatted(class: &str, text: &str) -> String {
    let text = terminal::shown(text);
    if text.is_empty() { text } else { format!("<pre class=\"{class}\">{}</pre>", escape(&text)) }
}

/// nbconvert hands a raw cell without a format to LaTeX too, and so few authors name one.
fn is_latex(source: &str) -> bool {
    let name = source.trim_start().strip_prefix('\\');
    name.is_some_and(|name| name.starts_with(|c: char| c.is_ascii_alphabetic()))
}

/// `part` is "cell", "input" or "output", as in the tags, and a fold has the title `summary`.
fn as_tagged(html: String, part: &str, summary: &str, metadata: &Metadata) -> String {
    if html.is_empty() || metadata.removes(part) {
        String::new()
    } else if metadata.folds(part) {
        format!("<details><summary>{summary}</summary>\n{html}</details>\n")
    } else {
        html
    }
}

/// Writes the cells of one notebook.
pub(super) struct Writer<'a> {
    /// Where its pictures are looked for.
    pub folder: &'a Path,
    pub hide_code: bool,
    pub words: &'static Words,
    /// The names of the headings so far.
    pub ids: Vec<String>,
    /// What could not be shown, since it was last taken.
    pub faults: Vec<String>,
}

impl Writer<'_> {
    fn safe(&mut self, html: &str, attachments: &Attachments) -> String {
        self.faults.extend(sanitize::lost_media(html));
        let html = hidden::removed(&sanitize::clean(html));
        pictures::embedded(&html, attachments, self.folder, &mut self.faults)
    }

    /// The richest form of which anything can be shown.
    fn display(&mut self, data: &Bundle) -> String {
        let form = |kind: &str| Text::of(data.get(kind)?);
        let html = abridged::stored(data)
            .or_else(|| form("text/html"))
            .map(|html| html::with_classes(&html))
            .or_else(|| Some(markdown::to_html(&form("text/markdown")?, &mut Vec::new())));
        let picture =
            pictures::in_bundle(data).map(|address| format!("<img alt=\"\" src=\"{address}\">"));
        let needs_script = |html: &String| html.contains("<script") || html.contains("<svg");
        let html = html.filter(|html| picture.is_none() || !needs_script(html));
        // A page without scripts cannot unfold a long table for the printer, so all are open.
        let html = html.map(|html| {
            self.safe(&html, &Attachments::new()).replace("<details>", "<details open>")
        });
        let is_blank = |html: &String| !html.contains("<img") && text_of(html).trim().is_empty();
        let latex = || Some(escape(&form("text/latex")?));
        if let Some(html) = html.filter(|html| !is_blank(html)).or(picture).or_else(latex) {
            return html;
        }
        let is_rich = |kind: &&String| !kind.starts_with("text/") && *kind != "application/json";
        if let Some(kind) = data.keys().find(is_rich) {
            self.faults.push(format!("an output of the type {kind} cannot be shown"));
        } else if form("text/html").is_some_and(|html| html.contains("<script")) {
            self.faults.push("an output that needs a script cannot be shown".into());
        }
        preformatted("text", &form("text/plain").unwrap_or_default())
    }

    fn output(&mut self, output: &CellOutput) -> String {
        let html = match output {
            CellOutput::Stream { text, name } if name == STDERR => preformatted("warning", &text.0),
            CellOutput::Stream { text, .. } => preformatted("text", &text.0),
            CellOutput::DisplayData { data, .. } => self.display(data),
            CellOutput::Error { ename, evalue, traceback } if traceback.is_empty() => {
                preformatted("error", &format!("{ename}: {evalue}"))
            }
            CellOutput::Error { traceback, .. } => preformatted("error", &traceback.join("\n")),
            CellOutput::Unknown => {
                self.faults.push("an output of an unknown kind is not in the page".into());
                String::new()
            }
        };
        // Computed prose is set like written prose.
        let is_prose = matches!(output, CellOutput::DisplayData { data, .. } if data.contains_key("text/markdown") && !data.contains_key("text/html"));
        let class = if is_prose { "prose" } else { "output" };
        if html.is_empty() { html } else { format!("<div class=\"{class}\">{html}</div>\n") }
    }

    /// A cell with this `source`, which may be a piece of its own.
    pub fn cell(&mut self, cell: &Cell, source: &str) -> String {
        let metadata = cell.metadata();
        match cell {
            Cell::Code { outputs, .. } => {
                let code = if self.hide_code || source.trim().is_empty() {
                    String::new()
                } else {
                    format!("<pre class=\"code\">{}</pre>\n", highlighted(source))
                };
                let shown = outputs.iter().filter(|output| !metadata.removes_output(output));
                let outputs = shown.map(|output| self.output(output)).collect();
                as_tagged(code, "input", self.words.show_input, metadata)
                    + &as_tagged(outputs, "output", self.words.show_output, metadata)
            }
            Cell::Markdown { attachments, .. } => {
                let html = markdown::to_html(source, &mut self.ids);
                self.safe(&html, attachments)
            }
            // A raw cell that names a format is meant only for exports to that format.
            Cell::Raw { .. } => match metadata.raw_format() {
                None if cell.is_front_matter() || is_latex(source) => String::new(),
                None => preformatted("text", source),
                Some("html") => self.safe(source, &Attachments::new()),
                Some("markdown") => {
                    self.safe(&markdown::to_html(source, &mut Vec::new()), &Attachments::new())
                }
                Some(_) => String::new(),
            },
        }
    }

    /// What was the heading of a solution, for the summary of its fold.
    pub fn title(&mut self, source: &str) -> String {
        let heading = markdown::to_html(&format!("# {}", source.replace('\n', " ")), &mut self.ids);
        let heading = self.safe(&heading, &Attachments::new());
        heading.trim_end().replace("<h1", "<span").replace("</h1>", "</span>")
    }
}

/// A cell as the page shows it. It is removed only now that it is typeset, so that its macros count.
pub(super) fn placed(html: String, cell: &Cell, words: &Words) -> String {
    let html = match cell {
        Cell::Code { .. } => html,
        Cell::Markdown { metadata, .. } => {
            let direction = if runs_right_to_left(cell.source()) { " dir=\"rtl\"" } else { "" };
            let html = format!("<div class=\"prose\"{direction}>{html}</div>\n");
            as_tagged(html, "input", words.show_input, metadata)
        }
        Cell::Raw { metadata, .. } => as_tagged(html, "input", words.show_input, metadata),
    };
    as_tagged(html, "cell", words.show_cell, cell.metadata())
}
