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
