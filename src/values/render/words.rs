//! Small helpers for our own prose.

use crate::value::{Inline, Phrase};

/// The left and the right side of an equation.
pub(super) type Sides = (Vec<Inline>, Vec<Inline>);

/// An equation whose left side is this TeX.
pub(super) fn equation(left: &str, right: impl Phrase) -> Sides {
    (vec![Inline::Math(left.into())], right.into_line())
}

pub(super) fn cell(phrase: impl Phrase) -> Vec<Inline> {
    phrase.into_line()
}

/// What stands before a term of a sum.
pub(super) fn sign(is_negative: bool, is_first: bool) -> &'static str {
    match (is_negative, is_first) {
        (true, true) => "-",
        (true, false) => " - ",
        (false, true) => "",
        (false, false) => " + ",
    }
}

/// "1 pair", "2 pairs".
pub fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}
