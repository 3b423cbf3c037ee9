//! The files that msolve writes. Of those, only a whole basis generates the ideal of its input.

use crate::syntax::diagnostic::Span;
use engine::control::{Error, Result};

/// What the comments above a basis say.
pub(crate) struct Heading {
    pub variables: Span,
    pub characteristic: Span,
    length: Option<usize>,
}

const HOW_TO_GET_A_BASIS: &str = "msolve writes the whole basis with -g 2 and without -N";

fn refusal(content: &str) -> Error {
    Error::invalid(format!("this file holds {content}")).with_hint(HOW_TO_GET_A_BASIS)
}

/// The rest of the comment with this label.
fn remark(comments: &str, label: &str) -> Option<Span> {
    let start = comments.find(label)? + label.len();
    Some(Span { start: start as u32, end: (start + comments[start..].find('\n')?) as u32 })
}

impl Heading {
    /// A system has none, since its variables come before any bracket. It is an error if the text
    /// is a result of msolve, but no whole basis.
    pub fn of(text: &str) -> Result<Option<Self>> {
        let is_comment = |line: &&str| line.trim().is_empty() || line.trim().starts_with('#');
        let end = text.split_inclusive('\n').take_while(is_comment).map(str::len).sum();
        let (comments, list) = text.split_at(end);
        if !list.trim_start().starts_with('[') {
            return Ok(None);
        }
        let lowercase = comments.to_lowercase();
        if lowercase.contains("leading ideal") {
            return Err(refusal("only the leading monomials of a basis, and not its ideal"));
        }
        if lowercase.contains("#truncated") {
            return Err(refusal("a truncated basis, which need not generate its ideal"));
        }
        let ring =
            remark(comments, "#variable order:").zip(remark(comments, "#field characteristic:"));
        let Some((variables, characteristic)) = ring else {
            let content = "a list without a ring, such as msolve's solutions, and no system";
            return Err(refusal(content));
        };
        if !list.contains("]:") && !list.trim_end().ends_with(']') {
            return Err(refusal("a basis that is cut short: its list does not end"));
        }
        let length = remark(comments, "#length of basis:")
            .and_then(|remark| remark.of(text).split_whitespace().next()?.parse().ok());
        Ok(Some(Self { variables, characteristic, length }))
    }

    /// The error if elements are missing, as they are when msolve was stopped while it wrote.
    pub fn require_length(&self, found: usize) -> Result<()> {
        let Some(length) = self.length.filter(|&length| found < length) else { return Ok(()) };
        Err(refusal(&format!("a truncated basis: {found} of its {length} elements")))
    }
}
