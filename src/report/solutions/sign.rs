//! A sign: a place in a notebook at which an exercise or a solution may begin or end.

use super::findings::{Caption, Place};
use super::titles::Meaning;

#[derive(Debug)]
pub(super) enum Form {
    /// The start of a cell.
    Cell,
    Heading {
        level: usize,
        title: Caption,
    },
    /// A few words that open a paragraph or a sentence. What they label ends by `next_item`.
    Label {
        is_emphasised: bool,
        next_item: Option<usize>,
    },
    /// The comment that opens a code cell.
    FirstComment,
    /// Words in a place where they cannot settle anything, such as a table or a later comment.
    Aside,
    /// The mark of an item, as its style and its count: "(b)" is the second after `a`.
    Item(char, u32),
    /// A `<details>` with its summary, or what is written in white.
    Fold {
        end: Option<Place>,
        title: Option<Caption>,
    },
    /// An element or a block whose class or name makes it a solution.
    Block {
        end: Option<Place>,
    },
    /// Any line, after its other signs.
    Text,
}

#[derive(Debug)]
pub(super) struct Sign {
    pub place: Place,
    pub form: Form,
    pub meaning: Meaning,
    /// As the author wrote it.
    pub quotation: String,
}

impl Sign {
    pub fn heading_level(&self) -> Option<usize> {
        if let Form::Heading { level, .. } = self.form { Some(level) } else { None }
    }
}
