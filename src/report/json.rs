//! JSON as Python writes it, which has more than the standard allows.

use super::markup::{Edit, edited};

/// The longer one comes before the one that it ends with.
const NON_NUMBERS: [&str; 3] = ["NaN", "-Infinity", "Infinity"];
const ESCAPE_LENGTH: usize = "\\ud800".len();

/// The number in an escape `\uXXXX` at the start.
fn code_unit(text: &str) -> Option<u16> {
    u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok()
}

/// Standard JSON, with `null` for what is not a number, and � for half of a surrogate pair.
pub(super) fn standardised(json: &str) -> String {
    let mut edits: Vec<Edit> = Vec::new();
    let (mut at, mut is_in_string) = (0, false);
    while let Some(skipped) =
        json.as_bytes()[at.min(json.len())..].iter().position(|byte| b"\"\\NI-".contains(byte))
    {
        at += skipped;
        let rest = &json[at..];
        let mut length = 1;
        if rest.starts_with('"') {
            is_in_string = !is_in_string;
        } else if rest.starts_with('\\') {
            length = match (code_unit(rest), rest.get(ESCAPE_LENGTH..).and_then(code_unit)) {
                (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => 2 * ESCAPE_LENGTH,
                (Some(0xd800..0xe000), _) => {
                    edits.push((at..at + ESCAPE_LENGTH, char::REPLACEMENT_CHARACTER.into()));
                    ESCAPE_LENGTH
                }
                _ => 2,
            };
        } else if !is_in_string
            && let Some(word) = NON_NUMBERS.iter().find(|word| rest.starts_with(*word))
        {
            length = word.len();
            edits.push((at..at + length, "null".into()));
        }
        at += length;
    }
    edited(json, edits)
}
