//! A document as LaTeX. All of it is in math mode, so that MathJax and KaTeX read it as well.

use super::formula::{Typesetter, runs};
use super::{Block, Document, Inline, Table, tex};
use crate::control::Result;

/// The characters in a line, and the lines in a part that a page must hold in one piece.
const WIDTH: usize = 84;
const HEIGHT: usize = 30;

/// A formula, and about how many lines it is high.
type Part = (String, usize);

fn stacked(lines: &[String]) -> String {
    match lines {
        [only] => only.clone(),
        _ => format!("\\begin{{array}}{{l}}\n{}\n\\end{{array}}", rows(lines)),
    }
}

/// A bracket at the start of a row would be read as an argument of the line break.
fn rows(lines: &[String]) -> String {
    lines
        .iter()
        .map(|line| if line.starts_with(['[', '*']) { format!("{{}}{line}") } else { line.clone() })
        .collect::<Vec<_>>()
        .join(" \\\\\n")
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

/// Lines of at most this width, with neighbouring words in one `\text`.
fn lines(pieces: Vec<String>, width: usize) -> Vec<String> {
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

/// Rows that are already written, in as many copies of an environment as pages need.
fn paged(all: Vec<Part>, open: &str, close: &str) -> Vec<Part> {
    let mut pages: Vec<(Vec<String>, usize)> = Vec::new();
    for (row, height) in all {
        if pages.last().is_none_or(|(_, used)| used + height > HEIGHT) {
            pages.push(Default::default());
        }
        pages.last_mut().into_iter().for_each(|page| {
            *page = ([&page.0[..], std::slice::from_ref(&row)].concat(), page.1 + height)
        });
    }
    pages
        .into_iter()
        .map(|(page, height)| (format!("{open}\n{}\n{close}", rows(&page)), height))
        .collect()
}

fn table(table: &Table, set: &mut Typesetter) -> Result<Vec<Part>> {
    let ((shown, more), mut cells) = (set.rows(table.rows.len(), table.omitted), Vec::new());
    let head = table
        .columns
        .iter()
        .map(|(_, title)| pieces(title, "text", set))
        .collect::<Result<Vec<_>>>()?;
    for (i, row) in table.rows[..shown].iter().enumerate() {
        cells.push(set.row(shown - i, |set| {
            row.cells.iter().map(|cell| pieces(cell, "text", set)).collect::<Result<Vec<_>>>()
        })?);
    }
    let natural = |column: usize| {
        cells
            .iter()
            .chain([&head])
            .map(|row: &Vec<Vec<String>>| tex::width(&row[column].concat()))
            .max()
            .unwrap_or(0)
    };
    let natural: Vec<usize> = (0..head.len()).map(natural).collect();
    let cap = (10..WIDTH)
        .rev()
        .find(|&cap| natural.iter().map(|&own| own.min(cap) + 2).sum::<usize>() <= WIDTH)
        .unwrap_or(10);
    let row = |row: Vec<Vec<String>>| {
        let row: Vec<_> = row.into_iter().map(|cell| lines(cell, cap)).collect();
        (
            row.iter()
                .map(|cell| if cell.is_empty() { String::new() } else { stacked(cell) })
                .collect::<Vec<_>>()
                .join(" & "),
            row.iter().map(Vec::len).max().unwrap_or(1),
        )
    };
    let open =
        format!("\\begin{{array}}{{{}}}\n{} \\\\ \\hline", "l".repeat(head.len()), row(head).0);
    Ok(paged(cells.into_iter().map(row).collect(), &open, "\\end{array}")
        .into_iter()
        .chain(more.map(|more| (tex::text(&more, "text"), 1)))
        .collect())
}

fn equations(sides: &[(Vec<Inline>, Vec<Inline>)], set: &mut Typesetter) -> Result<Vec<Part>> {
    let ((shown, more), mut all) = (set.rows(sides.len(), 0), Vec::new());
    for (i, (left, right)) in sides[..shown].iter().enumerate() {
        let (left, right) = (
            pieces(left, "text", set)?.concat(),
            set.row(shown - i, |set| pieces(right, "text", set))?,
        );
        let right = lines(right, WIDTH.saturating_sub(8 + tex::width(&left)).max(30));
        all.extend(right.iter().enumerate().map(|(k, line)| {
            (if k == 0 { format!("{left}&= {line}") } else { format!("&\\quad {line}") }, 1)
        }));
    }
    Ok(paged(all, "\\begin{aligned}", "\\end{aligned}")
        .into_iter()
        .chain(more.map(|more| (tex::text(&more, "text"), 1)))
        .collect())
}

fn parts(document: &Document, set: &mut Typesetter) -> Result<Vec<Part>> {
    let paragraph = |items: &[Inline], font: &str, set: &mut Typesetter| -> Result<Vec<Part>> {
        Ok(lines(pieces(items, font, set)?, WIDTH).into_iter().map(|line| (line, 1)).collect())
    };
    let mut parts = Vec::new();
    for block in &document.0 {
        parts.extend(match block {
            Block::Heading(title) => paragraph(title, "textbf", set)?,
            Block::Paragraph(text) | Block::Note(text) => paragraph(text, "text", set)?,
            Block::Equations(sides) => equations(sides, set)?,
            Block::Table(rows) => table(rows, set)?,
            Block::Code(code) => code.lines().map(|line| (tex::text(line, "texttt"), 1)).collect(),
            Block::Picture(picture) => vec![(picture.to_latex(), HEIGHT)],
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
    if let ([(only, 1)], [Block::Paragraph(_)]) = (&parts[..], &document.0[..]) {
        return Ok((format!("$\\displaystyle {only}$"), tex::width(only) <= 32));
    }
    let pages = paged(parts, "$\\displaystyle \\begin{array}{l}", "\\end{array}$");
    Ok((pages.into_iter().map(|(page, _)| page).collect::<Vec<_>>().join("\n\n"), false))
}
