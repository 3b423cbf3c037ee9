//! Writing documents.

use super::writer::Writer;
use crate::store::tags::{BlockTag, InlineTag};
use crate::value::{Block, Document, Fold, Inline, Row, Table};
use engine::control::Result;

impl Writer<'_> {
    pub fn document(&mut self, document: &Document) -> Result<()> {
        self.nested(|writer| writer.list(&document.0, Self::block))
    }

    fn block(&mut self, block: &Block) -> Result<()> {
        match block {
            Block::Heading(line) => self.tag(BlockTag::Heading).line(line),
            Block::Paragraph(line) => self.tag(BlockTag::Paragraph).line(line),
            Block::Note(line) => self.tag(BlockTag::Note).line(line),
            Block::Equations(sides) => {
                self.tag(BlockTag::Equations).list(sides, |writer, (left, right)| {
                    writer.line(left)?;
                    writer.line(right)
                })
            }
            Block::Table(table) => self.tag(BlockTag::Table).table(table),
            Block::Code(code) => self.tag(BlockTag::Code).text(code),
            Block::Picture(picture) => self.tag(BlockTag::Picture).picture(picture),
            Block::Illustration(picture, caption) => {
                self.tag(BlockTag::Illustration).picture(picture)?;
                self.line(caption)
            }
            Block::Fold(fold) => self.tag(BlockTag::Fold).fold(fold),
        }
    }

    fn line(&mut self, line: &[Inline]) -> Result<()> {
        self.list(line, |writer, item| match item {
            Inline::Text(text) => writer.tag(InlineTag::Text).text(text),
            Inline::Code(code) => writer.tag(InlineTag::Code).text(code),
            Inline::Math(tex) => writer.tag(InlineTag::Math).text(tex),
            Inline::Value(value) => writer.tag(InlineTag::Value).value(value),
            Inline::Marked(value) => writer.tag(InlineTag::Marked).value(value),
            Inline::Ascending(f) => writer.tag(InlineTag::Ascending).ring_and_polynomial(f),
            Inline::Product(pairs) => writer.tag(InlineTag::Product).list(pairs, Self::value),
        })
    }

    fn fold(&mut self, Fold { summary, body, is_open }: &Fold) -> Result<()> {
        self.line(summary)?;
        self.document(body)?;
        self.flag(*is_open);
        Ok(())
    }

    fn table(&mut self, Table { columns, rows, omitted, apart }: &Table) -> Result<()> {
        self.list(columns, |writer, (name, heading)| {
            writer.text(name)?;
            writer.line(heading)
        })?;
        self.list(rows, Self::row)?;
        [*omitted, apart.start, apart.end].into_iter().for_each(|n| self.size(n));
        Ok(())
    }

    fn row(&mut self, Row { cells, stands_out, working, data }: &Row) -> Result<()> {
        self.list(cells, |writer, cell| writer.line(cell))?;
        self.flag(*stands_out);
        self.optional(working.as_ref(), Self::fold)?;
        self.list(data, |writer, (column, datum)| {
            writer.size(*column);
            writer.line(datum)
        })
    }
}
