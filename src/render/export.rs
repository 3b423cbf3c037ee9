//! A value as a file of LaTeX or SVG. A comment marks each as ours, so that `write` can replace it.

use super::typesetter::Typesetter;
use super::{displayed, latex};
use crate::control::{Control, Error, Result};
use crate::value::{Block, Document, Table, Value};

const MARK: &str = "Written by Staircase, which replaces this file unless this comment is deleted.";

/// Only a document class defines `\section`. So the file opens a document when it is compiled by
/// itself, and none when it is the `\input` of another.
const FRAME: &str = r"% Compile it as it is, or \input it into a document that has amsmath and amssymb.
\ifdefined\section
  \def\StaircaseBegin{}\def\StaircaseEnd{}
\else
  \def\StaircaseBegin{\documentclass{article}\usepackage{amsmath,amssymb,color}%
    \usepackage[margin=2cm]{geometry}\setlength{\parindent}{0pt}\pagestyle{empty}\begin{document}}
  \def\StaircaseEnd{\end{document}}
\fi";

pub(crate) fn is_our_latex(text: &str) -> bool {
    text.strip_prefix("% ").is_some_and(|comment| comment.starts_with(MARK))
}

/// An editor of pictures keeps the comment, but not in this place.
pub(crate) fn is_our_svg(text: &str) -> bool {
    text.split_once("><!-- ")
        .is_some_and(|(tag, comment)| !tag.contains('\n') && comment.starts_with(MARK))
}

/// The error for a table whose display is all that is left of a long computation.
pub(super) fn rows_not_kept(table: &Table) -> Error {
    let kept = table.rows.len();
    Error::invalid(format!("this table has kept only {kept} of {} rows", kept + table.omitted))
}

/// Whether a value has no form inside a formula, where a list would only name its kind.
fn needs_own_page(value: &Value) -> bool {
    match value {
        Value::List(list) => list.display.is_none() && list.items.iter().any(needs_own_page),
        _ => matches!(
            value,
            Value::Map(_) | Value::Resolution(_) | Value::Betti(_) | Value::Document(_)
        ),
    }
}

/// What a notebook shows of a value, with its notes on how sure it is.
fn page(value: &Value, control: &Control) -> Result<Document> {
    let mut whole = Document::default();
    match value {
        Value::List(list) if needs_own_page(value) => {
            for item in &list.items {
                whole.append(page(item, control)?);
            }
        }
        _ => match displayed(value, control)? {
            Some(shown) => whole = shown,
            None => _ = whole.paragraph(vec![value.clone().into()]),
        },
    }
    Ok(whole)
}

pub(crate) fn latex_file(value: &Value, control: &Control) -> Result<String> {
    let page = page(value, control)?;
    // The table of a list stands for its items, whereas an explanation says what it leaves out.
    if let (Value::List(_), Some(table)) = (value, page.tables().find(|table| table.omitted > 0)) {
        return Err(rows_not_kept(table).with_hint("a name that ends in .csv takes all of them"));
    }
    let (body, _) = latex::for_notebook(&page, &mut Typesetter::complete(control))?;
    Ok(format!("% {MARK}\n{FRAME}\n\\StaircaseBegin\n{body}\n\\StaircaseEnd\n"))
}

pub(crate) fn svg_file(value: &Value) -> Result<String> {
    let page = match value {
        Value::Document(page) => Some(&**page),
        Value::List(list) => list.display.as_ref(),
        _ => None,
    };
    let pictures = page.into_iter().flat_map(|page| &page.0).filter_map(|block| match block {
        Block::Picture(picture) | Block::Illustration(picture, _) => Some(picture),
        _ => None,
    });
    match pictures.collect::<Vec<_>>()[..] {
        [picture] => Ok(picture.to_svg().replacen('>', &format!("><!-- {MARK} -->"), 1) + "\n"),
        ref pictures => Err(Error::invalid(format!(
            "an SVG file holds one picture, but this is {} with {} pictures",
            value.kind(),
            pictures.len()
        ))
        .with_hint(
            "plot(…) and staircase(…) draw one, and a name that ends in .tex takes any value",
        )),
    }
}
