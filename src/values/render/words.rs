//! Small helpers for our own prose.

use crate::value::Inline;

/// An operator or a relation between two items. The empty groups make TeX set its usual spaces.
pub(super) fn infix(tex: &str) -> Inline {
    Inline::Math(format!("{{}} {tex} {{}}"))
}

/// "1 pair", "2 pairs".
pub fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}
