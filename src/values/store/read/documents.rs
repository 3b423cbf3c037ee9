//! Reading documents. Their texts are escaped by whatever writes them, and their TeX is checked here.

use super::reader::{Reader, require};
use crate::store::tags::{BlockTag, InlineTag};
use crate::store::tex::is_harmless;
use crate::value::{Block, Document, Fold, Inline, Row, Table};
use engine::control::Result;

impl Reader<'_> {
    pub fn document(&mut self) -> Result<Document> {
        self.nested(|reader| reader.list(Self::block)).map(Document)
    }

    fn block(&mut self) -> Result<Block> {
        Ok(match self.tag()? {
            BlockTag::Heading => Block::Heading(self.line()?),
            BlockTag::Paragraph => Block::Paragraph(self.line()?),
            BlockTag::Note => Block::Note(self.line()?),
            BlockTag::Equations => {
                Block::Equations(self.list(|reader| Ok((reader.line()?, reader.line()?)))?)
            }
            BlockTag::Table => Block::Table(self.table()?),
            BlockTag::Code => Block::Code(self.text()?),
            BlockTag::Picture => Block::Picture(self.picture()?),
            BlockTag::Illustration => Block::Illustration(self.picture()?, self.line()?),
            BlockTag::Fold => Block::Fold(self.fold()?),
        })
    }

    fn line(&mut self) -> Result<Vec<Inline>> {
        self.list(|reader| {
            Ok(match reader.tag()? {
                InlineTag::Text => Inline::Text(reader.text()?),
                InlineTag::Code => Inline::Code(reader.text()?),
                InlineTag::Math => Inline::Math(reader.formula()?),
                InlineTag::Value => Inline::Value(reader.value()?),
                InlineTag::Marked => Inline::Marked(reader.value()?),
                InlineTag::Ascending => Inline::Ascending(reader.ring_and_polynomial(1)?),
                InlineTag::Product => Inline::Product(reader.list(Self::value)?),
            })
        })
    }

    fn formula(&mut self) -> Result<String> {
        let tex = self.text()?;
        require(is_harmless(&tex), "a formula has TeX that is not allowed").map(|()| tex)
    }

    fn fold(&mut self) -> Result<Fold> {
        Ok(Fold { summary: self.line()?, body: self.document()?, is_open: self.flag()? })
    }

    fn table(&mut self) -> Result<Table> {
        let columns = self.list(|reader| Ok((reader.text()?, reader.line()?)))?;
        let width = columns.len();
        require(width > 0, "a table has no column")?;
        let rows = self.list(|reader| reader.row(width))?;
        let omitted = self.size(i32::MAX as usize, "a number of rows")?;
        let apart = self.size(width, "a column")?..self.size(width, "a column")?;
        require(apart.is_empty() || apart.start > 0, "the first column is set apart")?;
        Ok(Table { columns, rows, omitted, apart })
    }

    fn row(&mut self, width: usize) -> Result<Row> {
        let cells = self.list(Self::line)?;
        require(cells.len() == width, "a row does not fit its table")?;
        let stands_out = self.flag()?;
        let working = self.optional(Self::fold)?;
        let data = self.list(|reader| Ok((reader.index(width, "a column")?, reader.line()?)))?;
        Ok(Row { cells, stands_out, working, data })
    }
}
