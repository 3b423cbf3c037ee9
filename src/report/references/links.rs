//! The references that the author marked as such: links, and `\ref` to the label of a statement.

use super::targets::{Target, Targets};
use crate::report::markup::{Edit, commands, elements, unescaped};
use crate::report::math;
use crate::report::pictures::percent_decoded;
use std::path::Path;
use values::render::html::escape;

/// Where a link to a chapter or within the page leads. Any other link has no target here.
fn target(address: &str, targets: &Targets, faults: &mut Vec<String>) -> Option<Target> {
    let (file, fragment) = address.split_once('#').unwrap_or((address, ""));
    let fragment = percent_decoded(fragment);
    if file.contains("//") || file.is_empty() && fragment.is_empty() {
        return None;
    }
    let page = if file.is_empty() { None } else { Some(page(file, targets, faults)?) };
    if fragment.is_empty() {
        return page.map(|page| targets.of_page(page));
    }
    targets.fragment(&fragment, page).or_else(|| {
        let address = percent_decoded(address);
        faults.push(format!("the link {address} leads to no heading or statement"));
        page.map(|page| targets.of_page(page))
    })
}

/// The page of the notebook that a link names.
fn page(file: &str, targets: &Targets, faults: &mut Vec<String>) -> Option<usize> {
    let name = percent_decoded(file);
    let folder = targets.chapters.get(targets.here)?.path.parent().unwrap_or(Path::new(""));
    let Ok(path) = folder.join(&name).canonicalize() else {
        if name.ends_with(".ipynb") {
            faults.push(format!("the link {name} leads to no notebook"));
        }
        return None;
    };
    let mut chapters = targets.chapters.iter();
    chapters.position(|chapter| chapter.path.canonicalize().is_ok_and(|full| full == path))
}

/// Points links at pages instead of notebooks. A link into a solution that is left out becomes text.
pub(super) fn to_anchors(html: &str, targets: &Targets, faults: &mut Vec<String>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for link in elements(html) {
        let Some(address) = link.attribute("href") else { continue };
        match target(&unescaped(address), targets, faults) {
            Some(Target::At(new)) => {
                let tag = &html[link.opening_tag()];
                let tag = tag.replace(&format!("href=\"{address}\""), &format!("href=\"{new}\""));
                edits.push((link.opening_tag(), tag));
            }
            Some(Target::LeftOut) => {
                edits.push((link.opening_tag(), String::new()));
                edits.push((link.closing_tag(), String::new()));
            }
            None => {}
        }
    }
    edits
}

/// Writes the number of a statement for each `\ref` to its label. Alone in a formula it is a link.
/// The labels of equations are left to the typesetter.
pub(super) fn to_labels(html: &str, targets: &Targets) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (formula, tex) in math::formulas(html) {
        for (command, label) in commands(html, formula.clone(), "ref") {
            let Some(found) = targets.labelled(label.trim()) else { continue };
            let head = &found.1.head;
            let target = targets.of_statement(found);
            let name = head.name.as_ref().filter(|_| matches!(target, Target::At(_)));
            let text = match (&head.number, name) {
                (Some(number), _) => number.clone(),
                (None, Some(name)) => format!("({name})"),
                (None, None) => format!("({})", escape(&label)),
            };
            edits.push(if tex.trim() == format!("\\ref{{{label}}}") {
                (formula.clone(), target.link(&text))
            } else {
                (command, format!("\\text{{{text}}}"))
            });
        }
    }
    edits
}
