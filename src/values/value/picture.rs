//! A picture, as a list of a few kinds of shape.

/// In pixels, from the top left corner.
pub(crate) type Point = (f64, f64);

/// Runs of text, each with its level: 0 on the line, 1 raised and -1 lowered.
pub(crate) type Label = Vec<(String, i8)>;

/// Red, green and blue, as in `0xrrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);

impl std::fmt::Display for Colour {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "#{:06x}", self.0)
    }
}

#[derive(Clone, Debug)]
pub enum Shape {
    /// Separate segments, in one colour and width.
    Lines(Vec<[Point; 2]>, Colour, f64),
    Area(Vec<Point>, Colour),
    Dot(Point, f64, Colour),
    /// The anchor is -1, 0 or 1 for text that ends, is centred or starts at the point.
    Text(Point, i8, Label, Colour),
}

#[derive(Clone, Debug)]
pub struct Picture {
    pub title: String,
    /// For a terminal, where characters can show it.
    pub sketch: Option<String>,
    pub size: Point,
    pub shapes: Vec<Shape>,
}
