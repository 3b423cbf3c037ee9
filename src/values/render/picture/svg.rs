//! A picture as SVG.

use crate::render::xml::escape;
use crate::value::picture::{Picture, Point, Shape};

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
                    let run = |(text, next): &(String, i8)| {
                        let rise = 5 * (std::mem::replace(&mut level, *next) - next);
                        let is_name = text.starts_with(char::is_alphabetic);
                        let style = if is_name { "italic" } else { "normal" };
                        let (size, text) = (if *next == 0 { 14 } else { 10 }, escape(text));
                        format!(
                            "<tspan dy=\"{rise}\" font-size=\"{size}\" font-style=\"{style}\">{text}</tspan>"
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
}
