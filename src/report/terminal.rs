//! The text of a stream as a terminal shows it. Other kernels colour it, and redraw its lines.

use anstream::adapter::strip_str;

/// A line after its backspaces and carriage returns.
fn redrawn(line: &str) -> String {
    let mut shown: Vec<char> = Vec::new();
    for pass in line.split('\r') {
        let mut written: Vec<char> = Vec::new();
        for (i, piece) in pass.split('\u{8}').enumerate() {
            written.truncate(written.len().saturating_sub(usize::from(i > 0)));
            written.extend(strip_str(piece).flat_map(str::chars));
        }
        shown.splice(..written.len().min(shown.len()), written);
    }
    String::from_iter(shown)
}

/// An escape sequence that has no end takes no more than its line.
pub(super) fn shown(text: &str) -> String {
    Vec::from_iter(text.split('\n').map(redrawn)).join("\n")
}
