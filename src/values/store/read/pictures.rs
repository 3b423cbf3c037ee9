//! Reading pictures.

use super::reader::{Reader, require};
use crate::store::tags::ShapeTag;
use crate::value::picture::{Colour, Picture, Point, Shape};
use engine::control::Result;

/// In pixels.
const LONGEST_SIDE: f64 = 1e6;

impl Reader<'_> {
    pub fn picture(&mut self) -> Result<Picture> {
        let title = self.text()?;
        let sketch = self.optional(Self::text)?;
        let size = self.point()?;
        let fits = [size.0, size.1].iter().all(|side| (0.0..=LONGEST_SIDE).contains(side));
        require(fits, "the size of a picture is out of range")?;
        Ok(Picture { title, sketch, size, shapes: self.list(Self::shape)? })
    }

    fn real(&mut self) -> Result<f64> {
        self.bytes().map(f64::from_le_bytes)
    }

    fn point(&mut self) -> Result<Point> {
        Ok((self.real()?, self.real()?))
    }

    /// One of -1, 0 and 1.
    fn direction(&mut self) -> Result<i8> {
        Ok(self.at_most(2, "a direction")? as i8 - 1)
    }

    fn shape(&mut self) -> Result<Shape> {
        let tag = self.tag()?;
        let colour = Colour(self.at_most(0xff_ffff, "a colour")? as u32);
        Ok(match tag {
            ShapeTag::Lines => {
                let segments = self.list(|reader| Ok([reader.point()?, reader.point()?]))?;
                Shape::Lines(segments, colour, self.real()?)
            }
            ShapeTag::Area => Shape::Area(self.list(Self::point)?, colour),
            ShapeTag::Dot => Shape::Dot(self.point()?, self.real()?, colour),
            ShapeTag::Text => {
                let run = |reader: &mut Self| Ok((reader.text()?, reader.direction()?));
                Shape::Text(self.point()?, self.direction()?, self.list(run)?, colour)
            }
        })
    }
}
