//! As in TeX, a formula is a list of atoms, whose classes decide the spaces and the line breaks.

use super::style;
use crate::render::tex::Class;

/// A stretch of a formula up to this many characters wide stays on one line.
const UNBROKEN_WIDTH: usize = 18;
/// Items in more brackets than this get no box: a browser is slow to lay out boxes within boxes.
const ITEM_DEPTH: isize = 3;
pub(super) const SPACE: &str = " ";
pub(super) const THIN_SPACE: &str = "\u{202f}";

pub(super) struct Atom {
    pub class: Class,
    pub html: String,
    /// The space that the source puts before it.
    pub space: &'static str,
    /// In characters.
    pub width: usize,
    /// The number of brackets that are open before it.
    pub depth: isize,
}

/// The places where a line may break, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Break {
    AfterComma,
    BeforeRelation,
    BeforeSign,
    AtSpace,
}

fn break_between(left: &Atom, right: &Atom) -> Option<(isize, Break)> {
    let kind = match (left.class, right.class) {
        _ if left.html.is_empty() || right.html.is_empty() => return None,
        (Class::Punctuation, _) => Break::AfterComma,
        (_, Class::Relation) => Break::BeforeRelation,
        (_, Class::Binary) => Break::BeforeSign,
        _ if right.space == SPACE => Break::AtSpace,
        _ => return None,
    };
    Some((right.depth, kind))
}

fn space_between(left: &Atom, right: &Atom) -> &'static str {
    match (left.class, right.class) {
        (Class::Binary | Class::Relation | Class::Punctuation, _) => SPACE,
        (_, Class::Binary | Class::Relation) => SPACE,
        (Class::Operator, Class::Ordinary) | (Class::Ordinary, Class::Operator) => THIN_SPACE,
        _ => right.space,
    }
}

/// The atoms on one line.
pub(super) fn spaced(atoms: &[Atom]) -> String {
    let mut html = atoms.first().map_or(String::new(), |first| first.html.clone());
    for pair in atoms.windows(2) {
        html.extend([space_between(&pair[0], &pair[1]), &pair[1].html]);
    }
    html.replace("</i><i>", "")
}

fn unbroken(atoms: &[Atom]) -> String {
    let html = spaced(atoms);
    if atoms.len() > 1 && html.contains(SPACE) { style::UNBROKEN.on("span", &html) } else { html }
}

fn width(atoms: &[Atom]) -> usize {
    atoms.iter().map(|atom| atom.width).sum()
}

/// The atoms in stretches between which a line may break, in the outermost brackets first.
pub(super) fn wrapping(atoms: &[Atom]) -> String {
    let best = atoms.windows(2).filter_map(|pair| break_between(&pair[0], &pair[1])).min();
    let Some((depth, kind)) = best.filter(|_| width(atoms) > UNBROKEN_WIDTH) else {
        return unbroken(atoms);
    };
    let mut stretches: Vec<std::ops::Range<usize>> = Vec::new();
    for part in atoms.chunk_by(|left, right| break_between(left, right) != best) {
        let start = stretches.last().map_or(0, |last| last.end);
        let end = start + part.len();
        match stretches.last_mut() {
            Some(last) if width(&atoms[last.start..end]) <= UNBROKEN_WIDTH => last.end = end,
            _ => stretches.push(start..end),
        }
    }
    let stretch = |range| {
        let part: &[Atom] = &atoms[range];
        if kind == Break::AfterComma && depth <= ITEM_DEPTH && width(part) > UNBROKEN_WIDTH {
            // Directly inside a table, the spaces between elements would be dropped.
            style::ITEM.on("span", &format!("<span>{}</span>", wrapping(part)))
        } else {
            wrapping(part)
        }
    };
    stretches.into_iter().map(stretch).collect::<Vec<_>>().join(" ")
}
