//! Fitting TeX into the width of a printed page, which can neither wrap a formula nor scroll.

use super::tex;

/// The characters in a line.
pub(super) const WIDTH: usize = 84;
/// A column is broken into lines of no less than this width.
const NARROWEST: usize = 16;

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
        let own = tex::width(&piece);
        match runs.last_mut() {
            Some(run) if used + own <= width || clings(&piece) => *run += &piece,
            _ => {
                runs.push(if piece.starts_with(' ') { format!("{{}}{piece}") } else { piece });
                used = 0;
            }
        }
        used += own;
    }
    runs
}

/// Lines of at most this width, with neighbouring words in one `\text`.
pub(super) fn lines(pieces: Pieces, width: usize) -> Vec<String> {
    let merged = |line: String| {
        ["\\text{", "\\textbf{"].into_iter().fold(line, |line, font| {
            let mut parts = line.split(font);
            let first = parts.next().unwrap_or_default().to_string();
            let join = |(out, ends_word): (String, bool), part: &str| {
                (
                    if ends_word {
                        format!("{}{part}", &out[..out.len() - 1])
                    } else {
                        format!("{out}{font}{part}")
                    },
                    part.find('}') == Some(part.len() - 1),
                )
            };
            parts.fold((first, false), join).0
        })
    };
    runs(pieces, width).into_iter().map(merged).collect()
}

/// How wide a column is with no line broken, and with all lines broken that can be.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    most: usize,
    least: usize,
}

impl Extent {
    /// That of each column.
    pub fn of(rows: &[Vec<Pieces>]) -> Vec<Self> {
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
}

/// The longest lines with which these columns fit into `width`.
pub(super) fn line_width(columns: &[Extent], width: usize) -> usize {
    let fits = |cap: &usize| columns.iter().map(|own| own.width(*cap)).sum::<usize>() <= width;
    (NARROWEST..=width).rev().find(fits).unwrap_or(NARROWEST)
}

/// The columns in as many groups as a page needs. Each repeats the first column.
pub(super) fn side_by_side(extents: &[Extent], columns: &[usize]) -> Vec<Vec<usize>> {
    let width = |own: &[usize]| own.iter().map(|&own| extents[own].width(NARROWEST)).sum::<usize>();
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for &column in columns {
        match groups.last_mut() {
            None => groups.push(vec![column]),
            Some(last) if last.len() == 1 || width(last) + width(&[column]) <= WIDTH => {
                last.push(column)
            }
            Some(_) => groups.push(vec![columns[0], column]),
        }
    }
    groups
}

/// The body of an array. It leaves room for the brackets and for a name before them.
pub(super) fn matrix(entries: &[Vec<Pieces>]) -> String {
    let cap = line_width(&Extent::of(entries), WIDTH - NARROWEST);
    let entry = |entry: &Pieces| stacked(&runs(entry.clone(), cap));
    let row = |row: &Vec<Pieces>| Vec::from_iter(row.iter().map(entry)).join(" & ");
    // Front ends take no line end in a formula between single dollars.
    rows(&Vec::from_iter(entries.iter().map(row))).replace('\n', " ")
}
