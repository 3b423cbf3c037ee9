//! The TeX that a document in a file may hold. Formulas reach the output unescaped, so a file gets
//! only those of this grammar, in which nothing defines, links, reads or leaves the formula:
//!
//! ```text
//! formula = {item | ("^" | "_") simple}
//! item    = simple | font "{" {character} "}" | ("\sqrt" | "\underline") group
//!         | ("\tfrac" | "\dfrac") group group
//! simple  = group | symbol | character
//! group   = "{" formula "}"
//! ```

use crate::render::tex::{is_symbol, split_token};

const FONTS: [&str; 7] =
    ["\\operatorname", "\\text", "\\textit", "\\texttt", "\\mathrm", "\\mathit", "\\mathbb"];
const SPACES_AND_ESCAPES: [&str; 7] = ["\\,", "\\;", "\\$", "\\&", "\\#", "\\%", "\\_"];
const DEEPEST_GROUP: usize = 16;

pub(super) fn is_harmless(tex: &str) -> bool {
    let opens_tag =
        |after: &str| after.starts_with(|c: char| c.is_ascii_alphabetic() || "/!?".contains(c));
    formula(tex, 0) == Some("") && !tex.split('<').skip(1).any(opens_tag)
}

fn is_character(c: char) -> bool {
    !c.is_control() && !"\\{}$&#%^_~".contains(c)
}

/// Like each function below, it gives what follows its part of the grammar.
fn formula(mut tex: &str, depth: usize) -> Option<&str> {
    loop {
        let (token, rest) = split_token(tex);
        tex = match token {
            "" | "}" => return Some(tex),
            " " => rest,
            "^" | "_" => simple(rest, depth)?,
            "\\sqrt" | "\\underline" => group(rest, depth)?,
            "\\tfrac" | "\\dfrac" => group(group(rest, depth)?, depth)?,
            _ if FONTS.contains(&token) => {
                rest.strip_prefix('{')?.trim_start_matches(is_character).strip_prefix('}')?
            }
            _ => simple(tex, depth)?,
        };
    }
}

fn simple(tex: &str, depth: usize) -> Option<&str> {
    match split_token(tex) {
        ("{", _) => group(tex, depth),
        (token, rest) if is_symbol(token) || SPACES_AND_ESCAPES.contains(&token) => Some(rest),
        _ => tex.strip_prefix(|c: char| is_character(c) && !c.is_whitespace()),
    }
}

fn group(tex: &str, depth: usize) -> Option<&str> {
    let inside = tex.strip_prefix('{').filter(|_| depth < DEEPEST_GROUP)?;
    formula(inside, depth + 1)?.strip_prefix('}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_plain_mathematics_passes() {
        for tex in ["", "^{G} = {}", "\\mathrm{LT}\\,f_i < \\tfrac{1}{\\zeta^2}", "{\\_}"] {
            assert!(is_harmless(tex), "{tex}");
        }
        let deep = "{".repeat(1000) + &"}".repeat(1000);
        let refused = "\\href{a}{b} \\input{a} \\def\\a{} $ x} {x ^^5cinput <script> </b> % & \\\\ \
                       \\text{\\input} \\text{<b>} \\sqrt\\sqrt{x} \\";
        for tex in refused.split(' ').chain([deep.as_str(), "a\nb"]) {
            assert!(!is_harmless(tex), "{tex}");
        }
    }
}
