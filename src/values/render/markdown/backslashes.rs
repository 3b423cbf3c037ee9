//! TeX in a string, where `\n`, `\t` and `\\` are escapes too.

use crate::render::tex::split_token;
use engine::control::{Error, Result};

/// How readily a command of TeX can be taken for a line break or a tab before some letters.
#[derive(PartialEq)]
pub enum Command {
    /// The letters are no word, as in `\times`.
    Unmistakable,
    /// The letters are a word or a variable, as in `\nu`.
    OnlyInFormula,
}

const UNMISTAKABLE: &str = "nabla natural nearrow neg negthinspace neq newcommand newline newpage \
    ngeq ngeqslant ngtr nleftarrow nLeftarrow nleftrightarrow nLeftrightarrow nleq nleqslant \
    noindent nolimits nonumber normalsize not notag notin nprec npreceq nrightarrow nRightarrow \
    nsubseteq nsucc nsucceq nsupseteq ntriangleleft nvdash nwarrow \
    tanh tau tbinom text textbf textcolor textit textnormal textrm textsc textsf textstyle texttt \
    textup tfrac therefore theta thickapprox thicksim thinspace tilde times tiny title to today \
    triangle triangledown triangleleft trianglelefteq triangleq triangleright trianglerighteq \
    twoheadleftarrow twoheadrightarrow";
const ONLY_IN_FORMULA: &str = "ncong ne nexists ni nless nmid nparallel nsim nu tag tan top tr tt";

/// What is known of a command, given without its backslash, whose name begins with n or t.
pub fn command_like_escape(name: &str) -> Option<Command> {
    let is_in = |list: &str| list.split(' ').any(|command| command == name);
    (is_in(UNMISTAKABLE).then_some(Command::Unmistakable))
        .or(is_in(ONLY_IN_FORMULA).then_some(Command::OnlyInFormula))
}

/// A formula in one line. A tab or a line break that was typed as the start of a command is that
/// command again, since a formula has no use for either.
pub(super) fn as_typed(open: &str, mut body: &str) -> Result<String> {
    let has_rows = open.starts_with("\\begin") || body.contains("\\begin{");
    let mut out = String::new();
    while !body.is_empty() {
        let token;
        (token, body) = split_token(body);
        let letters = || &body[..body.bytes().take_while(u8::is_ascii_alphabetic).count()];
        out += match token {
            "\t" | "\n" if letters().is_empty() => " ",
            "\t" => "\\t",
            "\n" => after_line_break(letters(), open == "$")?,
            _ if has_rows && is_half_of_row_end(token) => {
                return Err(Error::invalid(
                    "in a string \\\\ is one backslash, and so it does not end a row of this formula",
                )
                .with_hint("write \\\\\\\\ for a new row, or \\; for a space"));
            }
            _ => token,
        };
    }
    Ok(out)
}

/// What a `\n` before these letters stands for in a formula.
fn after_line_break(letters: &str, is_inline: bool) -> Result<&'static str> {
    match command_like_escape(&format!("n{letters}")) {
        Some(_) => Ok("\\n"),
        None if letters.len() == 1 => Ok(" "),
        None if is_inline => Ok("\\n"),
        None => Err(Error::invalid(format!("\\n{letters} in a formula has two meanings"))
            .with_hint(format!(
                "write \\\\n{letters} for the command, or \\n {letters} for a line break"
            ))),
    }
}

/// Whether the token is a backslash before something that begins a row more often than a command.
fn is_half_of_row_end(token: &str) -> bool {
    let is_command = |c: char| c.is_ascii_alphabetic() || "\\{}|,;:!#$%&_".contains(c);
    token.strip_prefix('\\').is_some_and(|next| !next.starts_with(is_command))
}
