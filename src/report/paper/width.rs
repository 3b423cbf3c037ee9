//! Estimates how wide a browser sets HTML, from the widths of the characters in KaTeX's fonts and
//! from the styles of a page. A width is in ems of the surrounding text.

use super::grid::Grid;
use super::tree::Node;
use crate::report::markup::unescaped;
use unicode_width::UnicodeWidthChar;
use values::render::paper::Extent;

const DIGIT: f64 = 0.5;
/// The gap that an `Extent` leaves out of the width of a column, and adds again beside it.
pub(super) const GAP: f64 = 1.0;
/// The font sizes from `\tiny` to `\Huge`, which KaTeX numbers from 1.
const KATEX_SIZES: [f64; 11] = [0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.2, 1.44, 1.728, 2.074, 2.488];

/// With every line broken that can be, and with none broken.
#[derive(Clone, Copy, Default)]
pub(super) struct Width {
    pub least: f64,
    pub most: f64,
}

/// How many digits fit into a width.
pub(super) fn digits(width: f64) -> usize {
    (width / DIGIT) as usize
}

pub(super) fn of_digits(count: usize) -> f64 {
    count as f64 * DIGIT
}

impl Width {
    pub fn of(node: &Node) -> Self {
        let mut lines = Lines::default();
        lines.add(node, 1.0, true);
        lines.width
    }

    pub fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self { least: change(self.least), most: change(self.most) }
    }

    pub fn max(self, other: Self) -> Self {
        Self { least: self.least.max(other.least), most: self.most.max(other.most) }
    }

    /// As a column, which can be made to fit into the `room` by breaking even its words.
    pub fn extent(self, room: f64) -> Extent {
        let digits_for = |width: f64| (width / DIGIT).ceil() as usize;
        Extent { least: digits_for(self.least.min(room)), most: digits_for(self.most) }
    }
}

fn character(c: char) -> f64 {
    match c {
        '0'..='9' | '/' | '{' | '}' => DIGIT,
        ' ' | '\n' | '\t' | '\u{a0}' | '\u{202f}' => 0.25,
        '.' | ',' | ':' | ';' | '\'' | '|' => 0.28,
        '(' | ')' | '[' | ']' | '⟨' | '⟩' | 'i' | 'j' | 'l' | 't' => 0.39,
        'm' | 'w' | 'A'..='Z' => 0.85,
        '+' | '−' | '=' | '<' | '>' | '≈' | '×' => 0.78,
        _ if c.width() == Some(0) => 0.0,
        _ if c.is_alphabetic() && c.width() == Some(1) => 0.58,
        _ => 1.1,
    }
}

pub(super) fn ems(length: &str) -> Option<f64> {
    length.strip_suffix("em")?.parse().ok().filter(|ems: &f64| ems.is_finite())
}

/// The size of an element's font against that of its parent. Bold and typewriter faces are wider.
pub(super) fn font_size(node: &Node) -> f64 {
    let katex_size = |prefix: &str| {
        let number = node.classes().find_map(|class| class.strip_prefix(prefix)?.parse().ok());
        KATEX_SIZES.get(usize::checked_sub(number?, 1)?)
    };
    let of_class = |class: &str| match class {
        "sc-small-fraction" => Some(0.75),
        "sc-cell" | "sc-long-cell" | "sc-head" => Some(0.92),
        "katex" => Some(1.04),
        "mathbf" | "textbf" | "boldsymbol" => Some(1.15),
        "large-op" => Some(1.3),
        "sizing" => Some(katex_size("size")? / katex_size("reset-size")?),
        _ => None,
    };
    node.classes().find_map(of_class).unwrap_or(match node.name() {
        "sub" | "sup" => 0.7,
        "b" | "strong" | "th" | "code" => 1.15,
        _ => 1.0,
    })
}

/// The space that an element takes beside its content, in ems of its own font.
fn spacing(node: &Node) -> f64 {
    let of_style = |(property, value): (&str, &str)| match property {
        "margin-left" | "margin-right" | "padding-left" | "width" => ems(value),
        "margin" => Some(value.split(' ').skip(1).step_by(2).filter_map(ems).sum()),
        _ => None,
    };
    let of_class = |class: &str| match class {
        "sc-fraction" | "sc-small-fraction" => Some(0.3),
        "sc-parentheses" => Some(0.6),
        "sc-entry" => Some(1.0),
        "sc-cell" | "sc-long-cell" | "sc-head" => Some(1.2),
        "nulldelimiter" => Some(0.12),
        "delimsizing" => Some(0.3),
        _ => None,
    };
    let of_name = if matches!(node.name(), "td" | "th") { 1.4 } else { 0.0 };
    node.style().filter_map(of_style).sum::<f64>()
        + node.classes().find_map(of_class).unwrap_or(of_name)
}

pub(super) fn is_unbroken(node: &Node) -> bool {
    node.classes()
        .any(|class| ["sc-unbroken", "sc-fraction", "sc-left-side", "base"].contains(&class))
        || node.style().any(|declaration| matches!(declaration, ("white-space", "nowrap" | "pre")))
}

/// Whether it stands in a line as one box, with lines of its own inside.
fn is_box(node: &Node) -> bool {
    const BOXES: &str =
        "sc-fraction sc-small-fraction sc-underlined sc-item sc-parentheses base vlist-t";
    matches!(node.name(), "td" | "th")
        || node.classes().any(|class| BOXES.split(' ').any(|name| name == class))
}

fn is_block(node: &Node) -> bool {
    matches!(node.name(), "div" | "p" | "li" | "br" | "summary" | "table")
        || node
            .classes()
            .any(|class| ["sc-bar", "vlist-r", "newline", "katex-display"].contains(&class))
}

/// Whether it is not shown, or fits into any width by its own styles.
pub(super) fn takes_no_room(node: &Node) -> bool {
    matches!(node.name(), "pre" | "img" | "svg") || node.is("sc-hidden")
}

/// The lines so far, with the widths of the last line and of its last word.
#[derive(Default)]
struct Lines {
    width: Width,
    line: f64,
    word: f64,
}

impl Lines {
    fn push(&mut self, Width { least, most }: Width, may_break_around: bool) {
        self.line += most;
        self.word = if may_break_around { least } else { self.word + least };
        self.width = self.width.max(Width { least: self.word, most: self.line });
        if may_break_around {
            self.word = 0.0;
        }
    }

    fn advance(&mut self, by: f64, may_break_around: bool) {
        self.push(Width { least: by, most: by }, may_break_around);
    }

    fn end_line_if(&mut self, ends: bool) {
        if ends {
            (self.line, self.word) = (0.0, 0.0);
        }
    }

    fn add(&mut self, node: &Node, size: f64, wraps: bool) {
        if node.is_text() {
            for c in unescaped(&node.source.replace("&nbsp;", "\u{a0}")).chars() {
                let may_break = c.is_ascii_whitespace() || c.width() == Some(2);
                self.advance(size * character(c), wraps && may_break);
            }
            return;
        }
        if takes_no_room(node) {
            return;
        }
        let size = size * font_size(node);
        let wraps_inside = wraps && !is_unbroken(node);
        self.end_line_if(is_block(node));
        if node.name() == "table" {
            let width = Grid::of(node).width().map(|width| size * width);
            self.push(if wraps { width } else { Width { least: width.most, ..width } }, wraps);
        } else if is_box(node) {
            let mut inside = Self::default();
            inside.add_children(node, size, wraps_inside);
            let beside = size * spacing(node);
            self.push(inside.width.map(|width| width + beside), wraps);
        } else {
            self.advance(size * spacing(node), false);
            self.add_children(node, size, wraps_inside);
        }
        self.end_line_if(is_block(node));
    }

    fn add_children(&mut self, node: &Node, size: f64, wraps: bool) {
        // KaTeX stacks the children of this class.
        let is_stack = node.is("vlist");
        for child in &node.children {
            self.add(child, size, wraps);
            self.end_line_if(is_stack);
        }
    }
}
