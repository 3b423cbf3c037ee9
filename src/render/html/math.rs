//! Our own TeX as HTML that stands alone: italics, scripts, stacked fractions and matrices.
//!
//! As in TeX, a formula is a list of atoms, and their classes decide the spaces between them. MathML
//! is no choice here: JupyterLab's sanitiser drops its tags, which turns x² into x2.

use super::{inert, style};
use crate::render::tex::{self, Class};

/// A stretch of a formula up to this many characters wide stays on one line.
const UNBROKEN_WIDTH: usize = 18;
const SPACE: &str = " ";
const THIN_SPACE: &str = "\u{202f}";

struct Atom {
    class: Class,
    html: String,
    /// The space that the source puts before it.
    space: &'static str,
    /// In characters.
    width: usize,
    /// The number of brackets that are open before it.
    depth: isize,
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
fn spaced(atoms: &[Atom]) -> String {
    let mut html = atoms.first().map_or(String::new(), |first| first.html.clone());
    for pair in atoms.windows(2) {
        html.extend([space_between(&pair[0], &pair[1]), &pair[1].html]);
    }
    html.replace("</i><i>", "")
}

/// `nobr` is obsolete, but every browser has to know it, and it is a third as long as a style.
fn unbroken(atoms: &[Atom]) -> String {
    let html = spaced(atoms);
    if atoms.len() > 1 && html.contains(SPACE) { format!("<nobr>{html}</nobr>") } else { html }
}

fn width(atoms: &[Atom]) -> usize {
    atoms.iter().map(|atom| atom.width).sum()
}

/// The atoms in stretches between which a line may break, in the outermost brackets first.
fn wrapping(atoms: &[Atom]) -> String {
    let best = atoms.windows(2).filter_map(|pair| break_between(&pair[0], &pair[1])).min();
    let Some((_, kind)) = best.filter(|_| width(atoms) > UNBROKEN_WIDTH) else {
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
        if kind == Break::AfterComma && width(part) > UNBROKEN_WIDTH {
            // Directly inside a table, the spaces between elements would be dropped.
            style::ITEM.on("span", &format!("<span>{}</span>", wrapping(part)))
        } else {
            wrapping(part)
        }
    };
    stretches.into_iter().map(stretch).collect::<Vec<_>>().join(" ")
}

/// Unstyled, it reads `1/2 ` or `(1 + T)/(1 − T) `.
fn fraction(style: style::Style, parts: [Vec<Atom>; 2]) -> String {
    let [top, bottom] = parts.map(|part| {
        let is_compound = part.iter().any(|atom| atom.class == Class::Binary);
        let [open, close] = ["(", ")"].map(|bracket| style::HIDDEN.on("span", bracket));
        if is_compound { open + &spaced(&part) + &close } else { spaced(&part) }
    });
    style.on("span", &format!("{top}{}{bottom} ", style::BAR.on("span", "/")))
}

/// An exponent stands over a numeric subscript. A digit is half an em wide in every book face.
fn scripts(below: Option<String>, above: Option<String>) -> String {
    let digits = |script: &Option<String>| {
        script.as_ref().filter(|own| own.bytes().all(|c| c.is_ascii_digit())).map(String::len)
    };
    let overlap = match (digits(&below), digits(&above)) {
        (Some(low), Some(high)) => format!(
            " style=\"margin:0 {}em 0 -{}em\"",
            low.saturating_sub(high) as f64 / 2.0,
            low as f64 / 2.0
        ),
        _ => String::new(),
    };
    let below = below.map(|script| format!("<sub>{script}</sub>"));
    let above = above.map(|script| format!("<sup{overlap}>{script}</sup>"));
    below.into_iter().chain(above).collect()
}

/// What is left of the source.
struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.0.trim_start().strip_prefix(prefix).map(|rest| self.0 = rest).is_some()
    }

    fn token(&mut self) -> &'a str {
        let (token, rest) = tex::split_token(self.0.trim_start());
        self.0 = rest;
        token
    }

    /// An argument that holds no braces, as it stands.
    fn literal(&mut self) -> &'a str {
        self.eat("{");
        let (text, rest) = self.0.split_once('}').unwrap_or((self.0, ""));
        self.0 = rest;
        text
    }

    fn argument(&mut self) -> Vec<Atom> {
        if !self.eat("{") {
            let (class, html) = self.nucleus();
            return vec![Atom { class, html, space: "", width: 1, depth: 0 }];
        }
        let atoms = self.list();
        self.eat("}");
        atoms
    }

    /// A script has no spaces.
    fn script(&mut self, mark: &str) -> Option<String> {
        self.eat(mark).then(|| self.argument().into_iter().map(|atom| atom.html).collect())
    }

    /// What follows `\left`, which only a matrix has.
    fn matrix(&mut self) -> String {
        self.eat("(\\begin{array}");
        self.literal();
        let mut rows = String::new();
        loop {
            let mut row = style::ENTRY.on("td", &wrapping(&self.list()));
            while self.eat("&") {
                row += &style::ENTRY.on("td", &wrapping(&self.list()));
            }
            rows += &style::ROW.on("tr", &row);
            if !self.eat("\\\\") {
                break;
            }
        }
        self.eat("\\end{array}\\right)");
        style::PARENTHESES.on("span", &super::grid("", &rows))
    }

    fn nucleus(&mut self) -> (Class, String) {
        let token = self.token();
        let html = match token {
            "{" => {
                let atoms = self.list();
                self.eat("}");
                spaced(&atoms)
            }
            "\\bigl" | "\\bigr" => return self.nucleus(),
            "\\operatorname" => return (Class::Operator, inert(self.literal())),
            "\\text" | "\\mathrm" => inert(self.literal()),
            "\\textit" | "\\mathit" => format!("<i>{}</i>", inert(self.literal())),
            "\\texttt" => style::TYPEWRITER.on("span", &inert(self.literal())),
            "\\mathbb" => self.literal().chars().map(tex::blackboard).collect(),
            "\\underline" => style::UNDERLINED.on("u", &spaced(&self.argument())),
            "\\sqrt" => format!("√{}", style::OVERLINED.on("span", &spaced(&self.argument()))),
            "\\tfrac" => fraction(style::SMALL_FRACTION, [self.argument(), self.argument()]),
            "\\dfrac" => fraction(style::FRACTION, [self.argument(), self.argument()]),
            "\\left" => self.matrix(),
            _ => return symbol(token),
        };
        (Class::Ordinary, html)
    }

    /// The atoms up to the end of the group or of the matrix entry.
    fn list(&mut self) -> Vec<Atom> {
        let mut atoms: Vec<Atom> = Vec::new();
        let mut depth = 0;
        loop {
            let spaces = [("\\;", SPACE), ("\\,", THIN_SPACE)];
            let space =
                spaces.iter().find(|(command, _)| self.eat(command)).map_or("", |own| own.1);
            let start = self.0.trim_start();
            if ["", "}", "&", "\\\\", "\\end"].contains(&tex::split_token(start).0) {
                // A space at the end belongs to an empty atom.
                if !space.is_empty() {
                    atoms.push(Atom {
                        class: Class::Ordinary,
                        html: String::new(),
                        space,
                        width: 0,
                        depth,
                    });
                }
                return atoms;
            }
            let (mut class, mut html) = self.nucleus();
            let below = self.script("_");
            html += &scripts(below, self.script("^"));
            // An empty group matters only at either end, where it keeps the space of a sign.
            if matches!(&atoms[..], [_, .., last] if last.html.is_empty() && last.space.is_empty())
            {
                atoms.pop();
            }
            let follows_operand = atoms
                .last()
                .is_some_and(|last| matches!(last.class, Class::Ordinary | Class::Close));
            if class == Class::Binary && !follows_operand {
                class = Class::Ordinary;
            }
            let width = tex::width(&start[..start.len().saturating_sub(self.0.len())]);
            atoms.push(Atom { class, html, space, width, depth });
            depth += isize::from(class == Class::Open) - isize::from(class == Class::Close);
        }
    }
}

/// A letter is in italics, except for the capitals of Greek.
fn symbol(token: &str) -> (Class, String) {
    if let Some((class, text)) = tex::symbol(token) {
        return (class, inert(text));
    }
    let name = token.strip_prefix('\\').unwrap_or(token);
    let html = match tex::greek_letter(name) {
        Some(letter) if letter.is_lowercase() => format!("<i>{letter}</i>"),
        Some(letter) => letter.into(),
        None if token.starts_with(|c: char| c.is_ascii_alphabetic()) => format!("<i>{token}</i>"),
        None => {
            debug_assert!(name.chars().count() <= 1, "{token} has no form in HTML");
            inert(name)
        }
    };
    (Class::Ordinary, html)
}

pub(super) fn write(tex: &str) -> String {
    let mut reader = Reader(tex);
    let html = wrapping(&reader.list());
    debug_assert_eq!(reader.0.trim(), "", "left over in {tex}");
    html
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Without its styles. `~` stands for a space at which no line breaks.
    fn shown(tex: &str) -> String {
        let html = write(tex);
        let tied = |(i, part): (usize, &str)| part.replace(' ', if i % 2 == 1 { "~" } else { " " });
        let html = html.replace("</nobr>", "<nobr>").replace(" style=", "\tstyle=");
        let html: String = html.split("<nobr>").enumerate().map(tied).collect();
        ammonia::Builder::empty().add_tags(["sup", "sub"]).clean(&html).to_string()
    }

    #[test]
    fn a_sign_is_spaced_only_between_operands() {
        assert_eq!(shown("-x^{2} - (-y_{1}) = -3"), "−x<sup>2</sup>~−~(−y<sub>1</sub>)~=~−3");
        assert_eq!(shown("2^{-40}"), "2<sup>−40</sup>");
    }

    #[test]
    fn a_fraction_keeps_its_meaning_without_styles() {
        assert_eq!(shown("\\tfrac{1}{2}x"), "1/2~x");
        assert_eq!(shown("\\dfrac{1 + T}{(1 - T)^{2}}"), "(1 + T)/((1 − T)<sup>2</sup>) ");
    }

    #[test]
    fn a_line_breaks_between_items_before_it_breaks_in_one() {
        assert_eq!(
            shown("[[1000, 2000],\\; [3000, 4000],\\; 123456789x + 123456789y]"),
            "[[1000,~2000], [3000,~4000], 123456789x +~123456789y]"
        );
    }
}
