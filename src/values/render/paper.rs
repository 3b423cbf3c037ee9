//! Fitting TeX into the width of a printed page, which can neither wrap a formula nor scroll.
//! A report splits its tables and matrices by the same rules. Widths are counted in digits.

use super::tex;
use rustc_hash::FxHashSet;
use std::hash::Hash;
use std::ops::Range;

/// The characters in a line.
pub(super) const WIDTH: usize = 84;
/// A column is broken into lines of no less than this width.
const NARROWEST: usize = 16;
/// A rounded decimal is wider than this, and would make a poor name for its row.
const WIDEST_LABEL: usize = 13;

/// A formula in pieces, between which a line may break.
pub(super) type Pieces = Vec<String>;

/// The line break after this row. An array or a fraction would touch the next row.
fn line_break(row: &str) -> &'static str {
    if row.contains("\\end{") {
        " \\\\[2ex]"
    } else if row.contains("frac{") {
        " \\\\[0.6ex]"
    } else {
        " \\\\"
    }
}

/// A bracket at the start of a row would be read as an argument of the line break.
pub(super) fn rows(lines: &[String]) -> String {
    let row = |(i, line): (usize, &String)| {
        let start = if line.starts_with(['[', '*']) { "{}" } else { "" };
        let end = if i + 1 < lines.len() { line_break(line) } else { "" };
        format!("{start}{line}{end}")
    };
    Vec::from_iter(lines.iter().enumerate().map(row)).join("\n")
}

pub(super) fn stacked(lines: &[String]) -> String {
    match lines {
        [only] => only.clone(),
        _ => format!("\\begin{{array}}{{l}}\n{}\n\\end{{array}}", rows(lines)),
    }
}

/// Joins pieces into runs of about this width. A run that begins with a sign keeps its spacing,
/// and none begins with an equals sign or with punctuation.
fn runs(pieces: Pieces, width: usize) -> Vec<String> {
    let clings = |piece: &str| {
        let word = piece.strip_prefix("\\text{").unwrap_or_default();
        piece.starts_with("{} =") || word.starts_with([',', '.', ':', ';'])
    };
    let (mut runs, mut used): (Vec<String>, usize) = Default::default();
    for piece in pieces {
        let length = tex::width(&piece);
        match runs.last_mut() {
            Some(run) if used + length <= width || clings(&piece) => *run += &piece,
            _ => {
                runs.push(if piece.starts_with(' ') { format!("{{}}{piece}") } else { piece });
                used = 0;
            }
        }
        used += length;
    }
    runs
}

/// Lines of at most this width, with neighbouring words in one `\text`.
pub(super) fn lines(pieces: Pieces, width: usize) -> Vec<String> {
    let merged_in = |line: String, font: &str| {
        let mut parts = line.split(font);
        let (mut out, mut ends_word) = (parts.next().unwrap_or_default().to_string(), false);
        for part in parts {
            // The brace that has closed the word before is taken back.
            out.truncate(out.len() - usize::from(ends_word));
            out.extend([if ends_word { "" } else { font }, part]);
            ends_word = part.find('}') == Some(part.len() - 1);
        }
        out
    };
    let merged = |line: String| ["\\text{", "\\textbf{"].into_iter().fold(line, merged_in);
    runs(pieces, width).into_iter().map(merged).collect()
}

/// How wide a column is with no line broken, and with all lines broken that can be.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub most: usize,
    pub least: usize,
}

impl Extent {
    /// That of each column.
    pub(super) fn of(rows: &[Vec<Pieces>]) -> Vec<Self> {
        let mut extents = vec![Self::default(); rows.first().map_or(0, Vec::len)];
        for row in rows {
            for (extent, cell) in extents.iter_mut().zip(row) {
                let widths = Vec::from_iter(cell.iter().map(|piece| tex::width(piece)));
                extent.most = extent.most.max(widths.iter().sum());
                extent.least = widths.into_iter().fold(extent.least, usize::max);
            }
        }
        extents
    }

    /// The width that the column takes with its gap, if its cells are broken into lines of `cap`.
    fn width(self, cap: usize) -> usize {
        self.most.min(cap).max(self.least) + tex::GAP
    }

    /// The least width in which the column can be read, with its gap.
    pub fn narrowed(self) -> usize {
        self.width(NARROWEST)
    }
}

/// The longest lines with which these columns fit into `width`.
pub fn line_width(columns: &[Extent], width: usize) -> usize {
    let fits =
        |cap: &usize| columns.iter().map(|column| column.width(*cap)).sum::<usize>() <= width;
    (NARROWEST..=width).rev().find(fits).unwrap_or(NARROWEST)
}

/// Neighbouring columns in as few blocks as `width` allows. The blocks are about equally wide, so
/// that no column is left over by itself.
pub fn blocks(columns: &[Extent], width: usize) -> Vec<Range<usize>> {
    let filled_to = |width: usize| {
        let (mut blocks, mut used): (Vec<Range<usize>>, usize) = Default::default();
        for (i, column) in columns.iter().enumerate() {
            used += column.narrowed();
            match blocks.last_mut() {
                Some(last) if used <= width => last.end += 1,
                _ => {
                    blocks.push(i..i + 1);
                    used = column.narrowed();
                }
            }
        }
        blocks
    };
    let fewest = filled_to(width);
    let narrower = (0..width).rev().map(filled_to);
    let count = fewest.len();
    narrower.take_while(|blocks| count > 1 && blocks.len() == count).last().unwrap_or(fewest)
}

/// Whether the first column of a table tells its rows apart, and is narrow enough to stand before
/// each block of the other columns. Otherwise the rows of a table that is split get numbers.
pub fn is_label<T: Eq + Hash>(column: Extent, cells: impl IntoIterator<Item = T>) -> bool {
    let mut seen = FxHashSet::default();
    column.least <= WIDEST_LABEL && cells.into_iter().all(|cell| seen.insert(cell))
}

/// What stands over a block of a matrix. A column of dots after the `count` columns has no number.
pub fn caption(block: &Range<usize>, count: usize) -> String {
    match (block.start + 1, block.end.min(count)) {
        (first, last) if first > last => "further columns".into(),
        (first, last) if first == last => format!("column {first}"),
        (first, last) => format!("columns {first} to {last}"),
    }
}

/// A matrix of `count` columns and perhaps one of dots, with a piece for each block of columns. It
/// leaves room for the brackets and for a name before them.
pub(super) fn matrix(entries: &[Vec<Pieces>], count: usize) -> Pieces {
    const ROOM: usize = WIDTH - NARROWEST;
    let extents = Extent::of(entries);
    let array = |block: &Range<usize>| {
        let cap = line_width(&extents[block.clone()], ROOM);
        let entry = |entry: &Pieces| stacked(&runs(entry.clone(), cap));
        let row =
            |row: &Vec<Pieces>| Vec::from_iter(row[block.clone()].iter().map(entry)).join(" & ");
        // Front ends take no line end in a formula between single dollars.
        let body = rows(&Vec::from_iter(entries.iter().map(row))).replace('\n', " ");
        let open = if block.start == 0 { "(" } else { "." };
        let close = if block.end == extents.len() { ")" } else { "." };
        tex::array(open, block.len(), &body, close)
    };
    let captioned = |block: &Range<usize>| {
        format!("\\overset{{\\text{{{}}}}}{{{}}}", caption(block, count), array(block))
    };
    match &blocks(&extents, ROOM)[..] {
        [] | [_] => vec![array(&(0..extents.len()))],
        several => several.iter().map(captioned).collect(),
    }
}
