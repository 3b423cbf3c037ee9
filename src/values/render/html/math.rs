//! Our own TeX as HTML that stands alone: italics, scripts, stacked fractions and matrices.
//!
//! MathML is no choice here: JupyterLab's sanitiser drops its tags, which turns x² into x2.

use super::atoms::{Atom, SPACE, THIN_SPACE, spaced, wrapping};
use super::{inert, style};
use crate::render::tex::{self, Class};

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
        script.as_ref().filter(|text| text.bytes().all(|c| c.is_ascii_digit())).map(String::len)
    };
    let overlap = match (digits(&below), digits(&above)) {
        (Some(low), Some(high)) => format!(
            " style=\"margin:0 {}em 0 -{}em;vertical-align:0.6em\"",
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

    /// The last of the explicit spaces that come next.
    fn space(&mut self) -> &'static str {
        let spaces = [("\\;", SPACE), ("\\,", THIN_SPACE)];
        let next = || spaces.into_iter().find(|(command, _)| self.eat(command));
        std::iter::from_fn(next).last().map_or("", |(_, space)| space)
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
            "\\underline" => style::UNDERLINED.on("span", &spaced(&self.argument())),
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
            let space = self.space();
            let start = self.0.trim_start();
            if ["", "}", "&", "\\\\", "\\end"].contains(&tex::split_token(start).0) {
                // A space at the end belongs to an empty atom.
                if !space.is_empty() {
                    let html = String::new();
                    atoms.push(Atom { class: Class::Ordinary, html, space, width: 0, depth });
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
            let is_operand = |atom: &Atom| matches!(atom.class, Class::Ordinary | Class::Close);
            if class == Class::Binary && !atoms.last().is_some_and(is_operand) {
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
        // In TeX's own faces the character for a prime is large, and waits to be raised.
        None if token == "'" => "<i>'</i>".into(),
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

    /// Without its styles.
    fn shown(tex: &str) -> String {
        ammonia::Builder::empty().add_tags(["sup", "sub"]).clean(&write(tex)).to_string()
    }

    #[test]
    fn a_sign_is_spaced_only_between_operands() {
        assert_eq!(shown("-x^{2} - (-y_{1}) = -3"), "−x<sup>2</sup> − (−y<sub>1</sub>) = −3");
        assert_eq!(shown("2^{-40}"), "2<sup>−40</sup>");
    }

    #[test]
    fn a_fraction_keeps_its_meaning_without_styles() {
        assert_eq!(shown("\\tfrac{1}{2}x"), "1/2 x");
        assert_eq!(shown("\\dfrac{1 + T}{(1 - T)^{2}}"), "(1 + T)/((1 − T)<sup>2</sup>) ");
    }

    #[test]
    fn a_line_breaks_between_items_and_before_signs() {
        let stretches = |tex: &str| {
            let html = write(tex);
            let attribute = style::UNBROKEN.attribute();
            let parts = html.split(&attribute).skip(1);
            Vec::from_iter(parts.map(|part| part[1..part.find('<').unwrap()].to_string()))
        };
        assert_eq!(
            stretches("[[1000, 2000],\\; [3000, 4000],\\; 1 + 123456789 + 123456789]"),
            ["[[1000, 2000],", "[3000, 4000],", "1 + 123456789", "+ 123456789]"]
        );
        assert_eq!(
            stretches("(1 + 12345678) {} \\leftarrow (2 + 12345678)"),
            ["(1 + 12345678)", "← (2 + 12345678)"]
        );
    }
}
