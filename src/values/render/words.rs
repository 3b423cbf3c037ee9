//! Small helpers for our own prose.

/// "1 pair", "2 pairs".
pub fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}
