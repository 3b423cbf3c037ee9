//! A document as LaTeX. All of it is in math mode, so that MathJax and KaTeX read it as well.

use super::paper::{self, Extent, Pieces, WIDTH, lines, rows, stacked};
use super::tex;
use super::typesetter::{Typesetter, Written};
use super::words::Sides;
use crate::value::{Block, Document, Fold, Inline, Table};
use engine::control::Result;

/// The lines in a part that a page must hold in one piece.
const HEIGHT: usize = 30;
/// A formula up to this many characters wide fits the screen of a phone.
const SHORT: usize = 32;

/// A formula, and about how many lines it is high.
type Chunk = (String, usize);

/// A line is as high as the matrices in it, at most.
fn chunk(line: String) -> Chunk {
    let height = 1 + line.matches("\\\\").count();
    (line, height)
}

fn pieces(items: &[Inline], font: &str, set: &mut Typesetter) -> Result<Vec<String>> {
    let mut pieces = Vec::new();
    for item in items {
        match item {
            Inline::Text(text) => {
                pieces.extend(text.split_inclusive(' ').map(|word| tex::text(word, font)))
            }
            Inline::Code(code) => pieces.push(tex::text(code, "texttt")),

            _ => pieces.extend(set.inline(item)?),
        }
    }
    Ok(pieces)
}

/// Rows that are already written, in as many copies of an environment as pages need.
fn paged(all: Vec<Chunk>, open: &str, close: &str) -> Vec<Chunk> {
    let mut pages: Vec<(Vec<String>, usize)> = Vec::new();
    for (row, height) in all {
        match pages.last_mut() {
            Some((page, used)) if *used + height <= HEIGHT => {
                page.push(row);
                *used += height;
            }
            _ => pages.push((vec![row], height)),
        }
    }
    let framed =
        |(page, height): (Vec<String>, _)| (format!("{open}\n{}\n{close}", rows(&page)), height);
    pages.into_iter().map(framed).collect()
}

/// Some columns of a table, whose first row holds the headings.
fn columns(cells: &[Vec<Pieces>], extents: &[Extent], group: &[usize]) -> Vec<Chunk> {
    let cap = paper::line_width(&Vec::from_iter(group.iter().map(|&i| extents[i])), WIDTH);
    let row = |row: &Vec<Pieces>| {
        let row = Vec::from_iter(group.iter().map(|&column| lines(row[column].clone(), cap)));
        let line = |k: usize| {
            let cells = row.iter().map(|cell| cell.get(k).map_or("", String::as_str));
            Vec::from_iter(cells).join(" & ")
        };
        let height = row.iter().map(Vec::len).max().unwrap_or(0).max(1);
        chunk(rows(&Vec::from_iter((0..height).map(line))))
    };
    let (alignment, (head, _)) = ("l".repeat(group.len()), row(&cells[0]));
    let open = format!("\\begin{{array}}{{{alignment}}}\n{head} \\\\ \\hline");
    paged(cells[1..].iter().map(row).collect(), &open, "\\end{array}")
}

/// The columns of a `part` in as many groups as a page needs. Each group begins with the first
/// column if that names the rows, and else with the last one, which numbers them.
fn side_by_side(cells: &[Vec<Pieces>], extents: &[Extent], part: Vec<usize>) -> Vec<Vec<usize>> {
    let extents_of = |columns: &[usize]| Vec::from_iter(columns.iter().map(|&i| extents[i]));
    if paper::blocks(&extents_of(&part), WIDTH).len() <= 1 {
        return vec![part];
    }
    let (label, others) = match paper::is_label(extents[0], cells[1..].iter().map(|row| &row[0])) {
        true => (0, &part[1..]),
        false => (extents.len() - 1, &part[..]),
    };
    let blocks = paper::blocks(&extents_of(others), WIDTH - extents[label].narrowed());
    blocks.into_iter().map(|block| [&[label], &others[block]].concat()).collect()
}

fn table(table: &Table, set: &mut Typesetter) -> Result<Vec<Chunk>> {
    let Written { head, mut cells, workings, more } =
        set.table(table, |cell, set| pieces(cell, "text", set))?;
    cells.insert(0, head);
    let numbers = [String::new()].into_iter().chain((1usize..).map(|number| number.to_string()));
    cells.iter_mut().zip(numbers).for_each(|(row, number)| row.push(vec![number]));
    let extents = Extent::of(&cells);
    let groups = table.parts().into_iter().flat_map(|part| side_by_side(&cells, &extents, part));
    let mut parts = Vec::from_iter(groups.flat_map(|group| columns(&cells, &extents, &group)));
    parts.extend(more.map(|more| (tex::text(&more, "text"), 1)));
    for working in workings.into_iter().flatten() {
        parts.extend(fold(working, set)?);
    }
    Ok(parts)
}

/// The summary in italics, and under it the folded part, set in.
fn fold(fold: &Fold, set: &Typesetter) -> Result<Vec<Chunk>> {
    let set = &mut set.unabridged();
    let summary = lines(pieces(&fold.summary, "textit", set)?, WIDTH).into_iter().map(chunk);
    let set_in = |(formula, height): Chunk| (format!("\\quad {formula}"), height);
    Ok(summary.chain(parts(&fold.body, set)?.into_iter().map(set_in)).collect())
}

fn equations(sides: &[Sides], set: &mut Typesetter) -> Result<Vec<Chunk>> {
    let ((shown, more), mut all) = (set.rows(sides.len(), 0), Vec::new());
    for (i, (left, right)) in sides[..shown].iter().enumerate() {
        let left = pieces(left, "text", set)?.concat();
        let right = set.row(shown - i, |set| pieces(right, "text", set))?;
        let right = lines(right, WIDTH.saturating_sub(8 + tex::width(&left)).max(30));
        all.extend(right.iter().enumerate().map(|(k, line)| {
            chunk(if k == 0 { format!("{left}&= {line}") } else { format!("&\\quad {line}") })
        }));
    }
    let more = more.map(|more| (tex::text(&more, "text"), 1));
    Ok(paged(all, "\\begin{aligned}", "\\end{aligned}").into_iter().chain(more).collect())
}

fn parts(document: &Document, set: &mut Typesetter) -> Result<Vec<Chunk>> {
    let paragraph = |items: &[Inline], font: &str, set: &mut Typesetter| -> Result<Vec<Chunk>> {
        Ok(lines(pieces(items, font, set)?, WIDTH).into_iter().map(chunk).collect())
    };
    set.is_on_paper = true;
    let mut parts = Vec::new();
    for block in &document.0 {
        parts.extend(match block {
            Block::Heading(title) => paragraph(title, "textbf", set)?,
            Block::Paragraph(text) | Block::Note(text) => paragraph(text, "text", set)?,
            Block::Equations(sides) => equations(sides, set)?,
            Block::Table(rows) => table(rows, set)?,
            Block::Code(code) => code.lines().map(|line| (tex::text(line, "texttt"), 1)).collect(),
            Block::Picture(picture) => vec![(picture.to_latex(), picture.lines_on_paper())],
            Block::Illustration(..) => Vec::new(),
            Block::Fold(working) => fold(working, set)?,
        });
    }
    if let Some(text) = set.footnote() {
        parts.extend(paragraph(&text, "text", set)?);
    }
    Ok(parts)
}

pub(super) fn as_formula(document: &Document, set: &mut Typesetter) -> Result<String> {
    Ok(stacked(&parts(document, set)?.into_iter().map(|(part, _)| part).collect::<Vec<_>>()))
}

/// One formula in dollars for each page, and whether the document is a single short formula.
pub(super) fn for_notebook(document: &Document, set: &mut Typesetter) -> Result<(String, bool)> {
    let parts = parts(document, set)?;
    if let ([(only, _)], [Block::Paragraph(_)]) = (&parts[..], &document.0[..]) {
        return Ok((format!("$\\displaystyle {only}$"), tex::width(only) <= SHORT));
    }
    let pages = paged(parts, "$\\displaystyle \\begin{array}{l}", "\\end{array}$");
    Ok((pages.into_iter().map(|(page, _)| page).collect::<Vec<_>>().join("\n\n"), false))
}
