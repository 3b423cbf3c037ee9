//! The help for a function, and the reference page. Both are written from the table.

use crate::eval::signature::{Mark, Parameter};
use crate::eval::table::{Builtin, Functions};
use engine::algebra::text::commas;
use values::value::{Block, Document, Inline, prose, say};

pub(super) const EXAMPLE_RING: &str = "R = QQ[x, y, z]";

/// What each parameter takes and what the ring needs, in Markdown.
fn requirements(builtin: &Builtin) -> String {
    let entry = builtin.entry;
    let are_alike = |a: &Parameter, b: &Parameter| a.takes.wanted == b.takes.wanted;
    let clauses = Vec::from_iter(entry.parameters.chunk_by(are_alike).map(|alike| {
        let names = commas(alike.iter().map(|parameter| format!("`{}`", parameter.shown())));
        format!("{names}: {}.", alike[0].takes.wanted)
    }));
    let needs = Vec::from_iter(entry.needs.iter().map(|need| need.description()));
    let needs = needs.split_last().map(|(last, others)| match others {
        [] => format!("It needs {last}."),
        _ => format!("It needs {} and {last}.", commas(others)),
    });
    Vec::from_iter(clauses.into_iter().chain(needs)).join(" ")
}

pub(crate) fn page(builtin: &Builtin) -> Document {
    let mut page = Document::titled(vec![Inline::Code(builtin.signature.clone())]);
    page.paragraph(prose(builtin.entry.summary, Vec::new()));
    if !builtin.entry.parameters.is_empty() {
        page.paragraph(prose(&requirements(builtin), Vec::new()));
    }
    page.push(Block::Code(format!("{EXAMPLE_RING}\n{}", builtin.entry.example)));
    if builtin.has(Mark::Explained) {
        page.note(say!("`explain({}(…))` shows its steps.", builtin.name()));
    }
    page
}

fn areas(functions: &Functions) -> impl Iterator<Item = &[Builtin]> {
    functions.all().chunk_by(|a, b| a.area == b.area)
}

pub(super) fn overview(functions: &Functions) -> Document {
    let mut page = Document::titled(say!("Functions"));
    for area in areas(functions) {
        let names = commas(area.iter().map(Builtin::name));
        page.paragraph(vec![Inline::Text(format!("{}: {names}.", area[0].area))]);
    }
    page.note(say!("`help(gb)` or `?gb` describes one of them."));
    page
}

/// The reference page, in Markdown.
pub fn reference(functions: &Functions) -> String {
    let mut page = format!(
        "# Functions\n\n`staircase reference` writes this page from the function table. In a signature, `a?` may be left out, `a…` stands for any \
         number of arguments, and `a=` is a keyword. Where an ideal is wanted, a basis or a list of polynomials or equations will do. \
         An order may follow the other arguments without `order=`. Every function that takes only values also takes \
         [`certify=true`](certainty.md). Each example runs after `{EXAMPLE_RING}`.\n"
    );
    for area in areas(functions) {
        page += &format!("\n## {}\n", area[0].area);
        for builtin @ Builtin { entry, signature, .. } in area {
            let steps =
                if builtin.has(Mark::Explained) { " `explain` shows its steps." } else { "" };
            page += &format!("\n### `{signature}`\n\n{}{steps}\n", entry.summary);
            if !entry.parameters.is_empty() {
                page += &format!("\n{}\n", requirements(builtin));
            }
            page += &format!("\n```\n{}\n```\n", entry.example);
        }
    }
    page
}
