//! A picture as a PDF page. Beside an SVG without one, `nbconvert --to latex` demands Inkscape.

use super::rgb;
use crate::value::picture::{Picture, Point, Shape};

/// In points: the mean width of a character, and the control distance that rounds a quarter circle.
const CHARACTER: f64 = 6.5;
const ROUND: f64 = 0.5523;

impl Picture {
    fn operators(&self, shape: &Shape) -> String {
        let at = |(x, y): Point| format!("{x:.1} {:.1}", self.size.1 - y);
        match shape {
            Shape::Lines(segments, colour, width) => {
                let path: String =
                    segments.iter().map(|&[a, b]| format!("{} m {} l ", at(a), at(b))).collect();
                format!("{} RG {width} w {path}S\n", rgb(*colour, " "))
            }
            Shape::Area(corners, colour) => {
                let corner = |(i, &point): (usize, &Point)| {
                    format!("{} {} ", at(point), if i == 0 { 'm' } else { 'l' })
                };
                let path: String = corners.iter().enumerate().map(corner).collect();
                format!("{} rg {path}f\n", rgb(*colour, " "))
            }
            &Shape::Dot((x, y), r, colour) => {
                let quarter = |(a, b): Point| {
                    let point =
                        |u: f64, v: f64| at((x + r * (a * u - b * v), y + r * (b * u + a * v)));
                    format!("{} {} {} c ", point(1.0, ROUND), point(ROUND, 1.0), point(0.0, 1.0))
                };
                let circle =
                    [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(quarter).concat();
                format!("{} rg {} m {circle}f\n", rgb(colour, " "), at((x + r, y)))
            }
            Shape::Text((x, y), anchor, label, colour) => {
                let width = CHARACTER
                    * label.iter().map(|(text, _)| text.chars().count()).sum::<usize>() as f64;
                // The standard font has only ASCII, and hexadecimal needs no escapes.
                let run = |(text, level): &(String, i8)| {
                    let code =
                        |c: char| format!("{:02x}", if c.is_ascii() { c } else { '?' } as u8);
                    let codes: String = text.chars().map(code).collect();
                    let size = if *level == 0 { 14 } else { 10 };
                    format!("/F {size} Tf {} Ts <{codes}> Tj ", 5 * level)
                };
                let start = at((x - width * f64::from(1 - anchor) / 2.0, *y));
                let runs: String = label.iter().map(run).collect();
                format!("BT {} rg {start} Td {runs}ET\n", rgb(*colour, " "))
            }
        }
    }

    pub fn to_pdf(&self) -> String {
        let content: String = self.shapes.iter().map(|shape| self.operators(shape)).collect();
        let objects = [
            "<</Type/Catalog/Pages 2 0 R>>".into(),
            "<</Type/Pages/Kids[3 0 R]/Count 1>>".into(),
            format!(
                "<</Type/Page/Parent 2 0 R/MediaBox[0 0 {:.0} {:.0}]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>",
                self.size.0, self.size.1
            ),
            format!("<</Length {}>>\nstream\n1 J\n{content}\nendstream", 4 + content.len()),
            "<</Type/Font/Subtype/Type1/BaseFont/Times-Italic>>".to_string(),
        ];
        let (mut file, mut index) =
            (String::from("%PDF-1.4\n"), String::from("xref\n0 6\n0000000000 65535 f \n"));
        for (object, number) in objects.iter().zip(1..) {
            index += &format!("{:010} 00000 n \n", file.len());
            file += &format!("{number} 0 obj\n{object}\nendobj\n");
        }
        format!("{file}{index}trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n", file.len())
    }
}
