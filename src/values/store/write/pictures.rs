//! Writing pictures.

use super::writer::Writer;
use crate::store::tags::ShapeTag;
use crate::value::picture::{Picture, Point, Shape};
use engine::control::Result;

impl Writer<'_> {
    pub fn picture(&mut self, Picture { title, sketch, size, shapes }: &Picture) -> Result<()> {
        self.text(title)?;
        self.optional(sketch.as_deref(), Self::text)?;
        self.point(size)?;
        self.list(shapes, Self::shape)
    }

    fn real(&mut self, x: f64) -> Result<()> {
        self.bytes(&x.to_le_bytes())
    }

    fn point(&mut self, &(x, y): &Point) -> Result<()> {
        self.real(x)?;
        self.real(y)
    }

    /// One of -1, 0 and 1.
    fn direction(&mut self, direction: i8) {
        self.natural((direction + 1) as u64);
    }

    fn shape(&mut self, shape: &Shape) -> Result<()> {
        match shape {
            Shape::Lines(segments, colour, width) => {
                self.tag(ShapeTag::Lines).natural(colour.0.into());
                self.list(segments, |writer, ends| {
                    ends.iter().try_for_each(|end| writer.point(end))
                })?;
                self.real(*width)
            }
            Shape::Area(corners, colour) => {
                self.tag(ShapeTag::Area).natural(colour.0.into());
                self.list(corners, Self::point)
            }
            Shape::Dot(center, radius, colour) => {
                self.tag(ShapeTag::Dot).natural(colour.0.into());
                self.point(center)?;
                self.real(*radius)
            }
            Shape::Text(point, anchor, label, colour) => {
                self.tag(ShapeTag::Text).natural(colour.0.into());
                self.point(point)?;
                self.direction(*anchor);
                self.list(label, |writer, (text, level)| {
                    writer.text(text).map(|()| writer.direction(*level))
                })
            }
        }
    }
}
