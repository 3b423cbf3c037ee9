//! Pictures: a few kinds of shape, written as SVG, as PDF or as a LaTeX `picture`.

mod pdf;
mod plots;
mod staircases;

pub(crate) use plots::{curves, hilbert_function};
pub(crate) use staircases::staircase;

use super::html::escape;
use super::tex;
use crate::algebra::{Monomial, Ring};

/// In pixels, from the top left corner.
type Point = (f64, f64);

const INK: &str = "#222222";
const FAINT: &str = "#d5d8dc";
const BLUE: &str = "#1f63b5";
const ORANGE: &str = "#d9640a";

/// Runs of text, each with its level: 0 on the line, 1 raised and -1 lowered.
type Label = Vec<(String, i8)>;

#[derive(Clone, Debug)]
enum Shape {
    /// Separate segments, in one colour and width.
    Lines(Vec<[Point; 2]>, &'static str, f64),
    Area(Vec<Point>, &'static str),
    Dot(Point, f64, &'static str),
    /// The anchor is -1, 0 or 1 for text that ends, is centred or starts at the point.
    Text(Point, i8, Label, &'static str),
}

#[derive(Clone, Debug)]
pub(crate) struct Picture {
    pub title: String,
    /// For a terminal, where characters can show it.
    pub sketch: Option<String>,
    size: Point,
    shapes: Vec<Shape>,
}

/// The shares of red, green and blue.
fn rgb(colour: &str, between: &str) -> String {
    let share =
        |at: usize| f64::from(u8::from_str_radix(&colour[at..at + 2], 16).unwrap_or(0)) / 255.0;
    [1, 3, 5].map(|at| format!("{:.2}", share(at))).join(between)
}

fn plain_label(text: impl ToString) -> Label {
    vec![(text.to_string(), 0)]
}

fn monomial_label(ring: &Ring, m: &Monomial) -> Label {
    let factor = |(v, exponent): (usize, u32)| {
        let name = crate::algebra::canonical_name(&ring.names()[v]);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        [
            (stem.to_string(), 0),
            (name[stem.len()..].into(), -1),
            (if exponent > 1 { exponent.to_string() } else { String::new() }, 1),
        ]
    };
    if m.is_one() {
        plain_label(1)
    } else {
        m.factors().flat_map(factor).filter(|(text, _)| !text.is_empty()).collect()
    }
}

impl Picture {
    /// It brings its own white ground, and so reads the same in a light and in a dark theme.
    pub fn to_svg(&self) -> String {
        let (width, height) = self.size;
        let mut out = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"Georgia,'Times New Roman',serif\" font-size=\"14\">\
             <title>{}</title><rect width=\"100%\" height=\"100%\" rx=\"6\" fill=\"#fff\"/>\n",
            escape(&self.title)
        );
        let at = |(x, y): &Point| format!("{x:.1} {y:.1}");
        for shape in &self.shapes {
            out += &match shape {
                Shape::Lines(segments, colour, width) => {
                    let path: String =
                        segments.iter().map(|[a, b]| format!("M{}L{}", at(a), at(b))).collect();
                    format!(
                        "<path d=\"{path}\" stroke=\"{colour}\" stroke-width=\"{width}\" stroke-linecap=\"round\" fill=\"none\"/>\n"
                    )
                }
                Shape::Area(corners, colour) => format!(
                    "<path d=\"M{}Z\" fill=\"{colour}\"/>\n",
                    corners.iter().map(at).collect::<Vec<_>>().join("L")
                ),
                Shape::Dot((x, y), radius, colour) => format!(
                    "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" fill=\"{colour}\"/>\n"
                ),
                Shape::Text((x, y), anchor, label, colour) => {
                    let mut level = 0;
                    let run = |(text, own): &(String, i8)| {
                        let (rise, style) = (
                            5 * (std::mem::replace(&mut level, *own) - own),
                            if text.starts_with(char::is_alphabetic) { "italic" } else { "normal" },
                        );
                        format!(
                            "<tspan dy=\"{rise}\" font-size=\"{}\" font-style=\"{style}\">{}</tspan>",
                            if *own == 0 { 14 } else { 10 },
                            escape(text)
                        )
                    };
                    format!(
                        "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{}\" fill=\"{colour}\" stroke=\"#fff\" stroke-width=\"3\" stroke-linejoin=\"round\" paint-order=\"stroke\">{}</text>\n",
                        ["end", "middle", "start"][(anchor + 1) as usize],
                        label.iter().map(run).collect::<String>()
                    )
                }
            };
        }
        out + "</svg>"
    }

    /// A line of text is as high as 23 pixels are on paper.
    pub fn lines_on_paper(&self) -> usize {
        (self.size.1 / 23.0).ceil() as usize
    }

    /// It needs no package, and has its colours if one for them is loaded.
    pub fn to_latex(&self) -> String {
        let (width, height) = self.size;
        let at = |(x, y): &Point| format!("({x:.1},{:.1})", height - y);
        let mut out = format!(
            "{{\\setlength{{\\unitlength}}{{0.6pt}}\\begin{{picture}}({width:.0},{height:.0})\n"
        );
        let mut current = INK;
        for shape in &self.shapes {
            if let Shape::Lines(_, colour, _) | Shape::Dot(.., colour) | Shape::Text(.., colour) =
                *shape
                && colour != FAINT
                && std::mem::replace(&mut current, colour) != colour
            {
                out += &format!("\\ifdefined\\color\\color[rgb]{{{}}}\\fi\n", rgb(colour, ","));
            }
            match shape {
                Shape::Lines(segments, colour, _) if *colour != FAINT => {
                    for [a, b] in segments {
                        let dots = 2.0 + (a.0 - b.0).hypot(a.1 - b.1);
                        out += &format!(
                            "\\qbezier[{dots:.0}]{}{}{}\n",
                            at(a),
                            at(&((a.0 + b.0) / 2.0, (a.1 + b.1) / 2.0)),
                            at(b)
                        );
                    }
                }
                Shape::Dot(center, radius, colour) => {
                    out += &format!(
                        "\\put{}{{\\circle{}{{{:.1}}}}}\n",
                        at(center),
                        if *colour == BLUE { "" } else { "*" },
                        2.0 * radius
                    )
                }
                Shape::Text(point, anchor, label, _) => {
                    let run = |(text, level): &(String, i8)| {
                        format!(
                            "{{}}{}{{{}}}",
                            ["_", "", "^"][(level + 1) as usize],
                            tex::text(text, "textit")
                        )
                    };
                    let text: String = label.iter().map(run).collect();
                    out += &format!(
                        "\\put{}{{\\makebox(0,0)[{}b]{{\\footnotesize\\ensuremath{{{text}}}}}}}\n",
                        at(point),
                        ["r", "", "l"][(anchor + 1) as usize]
                    );
                }
                _ => {}
            }
        }
        out + "\\end{picture}}"
    }
}
