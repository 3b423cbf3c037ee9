//! The one tree behind every output format.

use super::Value;
use super::picture::Picture;

#[derive(Clone, Debug, Default)]
pub struct Document(pub Vec<Block>);

#[derive(Clone, Debug)]
pub enum Block {
    Heading(Vec<Inline>),
    Paragraph(Vec<Inline>),
    /// A remark in small print.
    Note(Vec<Inline>),
    /// Left and right sides, aligned at the equals sign.
    Equations(Vec<(Vec<Inline>, Vec<Inline>)>),
    Table(Table),
    Code(String),
    Picture(Picture),
    /// A picture with its caption, which repeats what the document says. Only HTML shows it.
    Illustration(Picture, Vec<Inline>),
    Fold(Fold),
}

/// Working that a reader can unfold. Text and LaTeX cannot fold, so they set it in under its
/// summary. It is never abridged, and so has to be short.
#[derive(Clone, Debug)]
pub struct Fold {
    pub summary: Vec<Inline>,
    pub body: Document,
    /// Whether it is unfolded at first.
    pub is_open: bool,
}

#[derive(Clone, Debug)]
pub enum Inline {
    /// Any text, the user's included. Every writer escapes it.
    Text(String),
    Code(String),
    /// TeX of our own; never the user's.
    Math(String),
    Value(Value),
    /// A polynomial or vector with its leading term marked.
    Marked(Value),
    /// A polynomial in T with its lowest term first.
    Ascending(engine::algebra::Polynomial),
    /// The product of these pairs `[factor, exponent]`.
    Product(Vec<Value>),
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The name by which `column` knows each column, and its heading.
    pub columns: Vec<(String, Vec<Inline>)>,
    pub rows: Vec<Row>,
    /// Rows that were not kept.
    pub omitted: usize,
    /// Columns that a typeset page shows in a second table, since one would be too wide.
    pub apart: std::ops::Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub cells: Vec<Vec<Inline>>,
    /// Whether something new was found in it.
    pub stands_out: bool,
    /// How the row comes about. HTML has it under the row, and text and LaTeX after the table.
    pub working: Option<Fold>,
    /// The columns whose cell shows more than its datum, each with that datum.
    pub data: Vec<(usize, Vec<Inline>)>,
}

impl Row {
    /// Shows this in the place of a cell. The function `column` still gives the cell as it was.
    pub fn show(&mut self, column: usize, shown: Vec<Inline>) {
        self.data.push((column, std::mem::replace(&mut self.cells[column], shown)));
    }

    pub fn datum(&self, column: usize) -> &[Inline] {
        let replaced = self.data.iter().find(|(place, _)| *place == column);
        replaced.map_or(&self.cells[column], |(_, datum)| datum)
    }
}

impl<T: Into<Value>> From<T> for Inline {
    fn from(value: T) -> Self {
        Self::Value(value.into())
    }
}

/// What can stand in a sentence or in a cell of a table: one item, or a line of them.
pub trait Phrase {
    fn into_line(self) -> Vec<Inline>;
}

impl<T: Into<Inline>> Phrase for T {
    fn into_line(self) -> Vec<Inline> {
        vec![self.into()]
    }
}

impl Phrase for Vec<Inline> {
    fn into_line(self) -> Vec<Inline> {
        self
    }
}

/// A formula with a space at one end goes on in the item beside it, as in `$T = $@`. An empty group
/// stands for that item, so that TeX sets its usual spaces around the sign.
fn formula(tex: &str) -> Inline {
    let group = |goes_on: bool| if goes_on { "{}" } else { "" };
    Inline::Math([group(tex.starts_with(' ')), tex, group(tex.ends_with(' '))].concat())
}

/// Our own prose, with `$TeX$`, `` `code` ``, and an `@` for each of the phrases in turn.
pub fn prose(text: &str, phrases: Vec<Vec<Inline>>) -> Vec<Inline> {
    let (mut line, mut phrases, mut rest) = (Vec::new(), phrases.into_iter(), text);
    while let Some(at) = rest.find(['$', '`', '@']) {
        line.extend((at > 0).then(|| Inline::Text(rest[..at].into())));
        let (mark, after) = (char::from(rest.as_bytes()[at]), &rest[at + 1..]);
        let (inside, after) =
            if mark == '@' { ("", after) } else { after.split_once(mark).unwrap_or((after, "")) };
        match mark {
            '$' => line.push(formula(inside)),
            '`' => line.push(Inline::Code(inside.into())),
            _ => line.extend(phrases.next().unwrap_or_default()),
        }
        rest = after;
    }
    line.extend((!rest.is_empty()).then(|| Inline::Text(rest.into())));
    line
}

/// [`prose`] from a format string, whose arguments must not hold the user's text, and its phrases.
#[macro_export]
macro_rules! say {
    ($text:literal $(, $argument:expr)* $(; $($item:expr),*)?) => {
        $crate::value::prose(&format!($text $(, $argument)*), vec![$($($crate::value::Phrase::into_line($item)),*)?])
    };
}
pub use say;

/// The cells of a row, from a phrase for each.
macro_rules! cells {
    ($($phrase:expr),* $(,)?) => { [$($crate::value::Phrase::into_line($phrase)),*] };
}
pub(crate) use cells;

impl Document {
    pub fn titled(title: Vec<Inline>) -> Self {
        Self(vec![Block::Heading(title)])
    }

    /// A document that begins with this paragraph.
    pub fn saying(phrase: impl Phrase) -> Self {
        Self(vec![Block::Paragraph(phrase.into_line())])
    }

    pub fn paragraph(&mut self, line: Vec<Inline>) -> &mut Self {
        self.push(Block::Paragraph(line))
    }

    pub fn note(&mut self, line: Vec<Inline>) -> &mut Self {
        self.push(Block::Note(line))
    }

    pub fn equations(
        &mut self,
        sides: impl IntoIterator<Item = (Vec<Inline>, Vec<Inline>)>,
    ) -> &mut Self {
        let sides = Vec::from_iter(sides);
        if sides.is_empty() { self } else { self.push(Block::Equations(sides)) }
    }

    pub fn table(&mut self, table: Table) -> &mut Self {
        self.push(Block::Table(table))
    }

    pub fn fold(&mut self, fold: Option<Fold>) -> &mut Self {
        self.0.extend(fold.map(Block::Fold));
        self
    }

    pub fn push(&mut self, block: Block) -> &mut Self {
        self.0.push(block);
        self
    }

    pub fn append(&mut self, other: Self) -> &mut Self {
        self.0.extend(other.0);
        self
    }

    pub fn tables(&self) -> impl Iterator<Item = &Table> {
        let blocks = self.0.iter();
        blocks.filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None })
    }
}

impl Table {
    /// A heading is our own prose, and without its markup it is the column's name.
    pub fn new(headings: &[&str]) -> Self {
        let column = |heading: &&str| (heading.replace(['$', '`'], ""), prose(heading, Vec::new()));
        Self { columns: headings.iter().map(column).collect(), ..Self::default() }
    }

    /// The columns of each table on a typeset page. Each begins with the first column.
    pub fn parts(&self) -> Vec<Vec<usize>> {
        let main = (0..self.columns.len()).filter(|column| !self.apart.contains(column)).collect();
        let second =
            (!self.apart.is_empty()).then(|| [0].into_iter().chain(self.apart.clone()).collect());
        [main].into_iter().chain(second).collect()
    }

    pub fn row(&mut self, stands_out: bool, cells: impl Into<Vec<Vec<Inline>>>) -> &mut Row {
        let place = self.rows.len();
        self.rows.push(Row { cells: cells.into(), stands_out, working: None, data: Vec::new() });
        &mut self.rows[place]
    }
}
