//! The text that a string in quotes stands for.
//!
//! The escapes are `\n`, `\t`, `\\`, `\"` and `\'`. Any other backslash stays, as in a Windows path,
//! and so does one that belongs to TeX.

use values::render::markdown::{Command, command_like_escape};
use values::render::tex::{split_token, tokens};

/// Whether the text after a command goes on to a dollar that could close a formula.
fn leads_to_closing_dollar(rest: &str) -> bool {
    rest.split_once('$').is_some_and(|(inside, _)| !inside.ends_with([' ', '(']))
}

pub(crate) fn unquoted(literal: &str) -> String {
    let mut inside = literal.chars();
    inside.next().and(inside.next_back());
    let (mut out, mut rest, mut is_after_dollar) = (String::new(), inside.as_str(), false);
    // Whoever writes an environment with single backslashes ends its rows with two.
    let has_rows =
        rest.contains('{') && tokens(rest).any(|token| matches!(token, "\\begin" | "\\end"));
    while !rest.is_empty() {
        let token;
        (token, rest) = split_token(rest);
        is_after_dollar ^= token == "$";
        let is_command = |name: &str| match command_like_escape(name) {
            Some(Command::Unmistakable) => true,
            Some(Command::OnlyInFormula) => is_after_dollar && leads_to_closing_dollar(rest),
            None => false,
        };
        match token.strip_prefix('\\') {
            Some("\\") if has_rows && !rest.starts_with(['n', 't']) => {
                rest = rest.strip_prefix("\\\\").unwrap_or(rest);
                out += token;
            }
            Some(escaped @ ("\\" | "\"" | "'")) => out += escaped,
            Some(name) if name.starts_with(['n', 't']) && !is_command(name) => {
                out.extend([if name.starts_with('n') { "\n" } else { "\t" }, &name[1..]])
            }
            _ => out += token,
        }
    }
    out
}
