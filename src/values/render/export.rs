//! A value as a file of LaTeX or SVG. A comment marks each as ours, so that `write` can replace it.

use super::rows::rows_not_kept;
use super::source::needs_own_page;
use super::typesetter::Typesetter;
use super::{displayed, latex, picture};
use crate::value::{Block, Document, Value};
use engine::control::{Control, Error, Result};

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

pub fn is_our_latex(text: &str) -> bool {
    text.strip_prefix("% ").is_some_and(|comment| comment.starts_with(MARK))
}

/// An editor of pictures keeps the comment, but not in this place.
pub fn is_our_svg(text: &str) -> bool {
    text.split_once("><!-- ")
        .is_some_and(|(tag, comment)| !tag.contains('\n') && comment.starts_with(MARK))
}

/// Whether the value, or an item of a list that has no display, needs a page of its own.
fn holds_page(value: &Value) -> bool {
    let Value::List(list) = value else { return needs_own_page(value) };
    list.display.is_none() && list.items.iter().any(holds_page)
}

/// What a notebook shows of a value, with its notes on how sure it is.
fn page(value: &Value, control: &Control) -> Result<Document> {
    if let Value::List(list) = value
        && holds_page(value)
    {
        let mut whole = Document::default();
        for item in &list.items {
            whole.append(page(item, control)?);
        }
        return Ok(whole);
    }
    Ok(displayed(value, control)?.unwrap_or_else(|| Document::saying(value.clone())))
}

pub fn latex_file(value: &Value, control: &Control) -> Result<String> {
    let page = page(value, control)?;
    // The table of a list stands for its items, whereas an explanation says what it leaves out.
    if let (Value::List(_), Some(table)) = (value, page.tables().find(|table| table.omitted > 0)) {
        return Err(rows_not_kept(table).with_hint("a name that ends in .csv takes all of them"));
    }
    let (body, _) = latex::for_notebook(&page, &mut Typesetter::complete(control))?;
    Ok(format!("% {MARK}\n{FRAME}\n\\StaircaseBegin\n{body}\n\\StaircaseEnd\n"))
}

/// The picture that a value shows, or else its table.
pub fn svg_file(value: &Value, control: &Control) -> Result<String> {
    let page = if let Value::Document(page) = value { Some(&**page) } else { value.display() };
    let pictures = page.into_iter().flat_map(|page| &page.0).filter_map(|block| match block {
        Block::Picture(picture) | Block::Illustration(picture, _) => Some(picture),
        _ => None,
    });
    let svg = match pictures.collect::<Vec<_>>()[..] {
        [] => picture::grid(value, control)?.to_svg(),
        [picture] => picture.to_svg(),
        ref pictures => {
            let count = pictures.len();
            let message = format!("an SVG file holds one picture, but this display has {count}");
            let hint = "a name that ends in .tex takes the whole display";
            return Err(Error::invalid(message).with_hint(hint));
        }
    };
    Ok(svg.replacen('>', &format!("><!-- {MARK} -->"), 1) + "\n")
}
