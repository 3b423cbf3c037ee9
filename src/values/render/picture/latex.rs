//! A picture as a LaTeX `picture`.

use super::{BLUE, FAINT, INK, rgb};
use crate::render::tex;
use crate::value::picture::{Picture, Point, Shape};

impl Picture {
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
                        let middle = at(&((a.0 + b.0) / 2.0, (a.1 + b.1) / 2.0));
                        out += &format!("\\qbezier[{dots:.0}]{}{middle}{}\n", at(a), at(b));
                    }
                }
                Shape::Dot(center, radius, colour) => {
                    let filled = if *colour == BLUE { "" } else { "*" };
                    let diameter = 2.0 * radius;
                    out += &format!("\\put{}{{\\circle{filled}{{{diameter:.1}}}}}\n", at(center));
                }
                Shape::Text(point, anchor, label, _) => {
                    let run = |(text, level): &(String, i8)| {
                        let script = ["_", "", "^"][(level + 1) as usize];
                        format!("{{}}{script}{{{}}}", tex::text(text, "textit"))
                    };
                    let text: String = label.iter().map(run).collect();
                    let text = format!("\\footnotesize\\ensuremath{{{text}}}");
                    let side = ["r", "", "l"][(anchor + 1) as usize];
                    out += &format!("\\put{}{{\\makebox(0,0)[{side}b]{{{text}}}}}\n", at(point));
                }
                _ => {}
            }
        }
        out + "\\end{picture}}"
    }
}
