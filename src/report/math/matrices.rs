//! Matrices as arrays. KaTeX's own matrices need a method that Duktape, its engine on Windows, lacks.

use super::tokens::{Fault, Input, Token};

/// An array has this much space on either side, and a matrix has none.
const BACK: &str = "\\kern-0.5em{}";

/// The brackets of the matrix that a token begins or ends, and whether its name has a star.
fn brackets(token: &str, command: &str) -> Option<([&'static str; 2], bool)> {
    let name = token.strip_prefix(command)?.strip_prefix('{')?.strip_suffix('}')?;
    let pair = match name.trim_end_matches('*') {
        "matrix" => ["{", "}"],
        "pmatrix" => ["\\left(", "\\right)"],
        "bmatrix" => ["\\left[", "\\right]"],
        "Bmatrix" => ["\\left\\{", "\\right\\}"],
        "vmatrix" => ["\\left|", "\\right|"],
        "Vmatrix" => ["\\left\\|", "\\right\\|"],
        _ => return None,
    };
    Some((pair, name.ends_with('*')))
}

pub(super) fn as_arrays(tokens: Vec<Token>) -> Result<Vec<Token>, Fault> {
    // Columns that no row reaches take no room.
    let most_columns = 1 + tokens.iter().filter(|token| *token == "&").count();
    let mut input = Input::new(tokens);
    let mut out = Vec::new();
    while let Some(token) = input.next() {
        if let Some(([left, _], has_star)) = brackets(&token, "\\begin") {
            let chosen = if has_star { input.option()? } else { None };
            let alignment = chosen.map_or("c".into(), |option| option.concat());
            let columns = alignment.trim().repeat(most_columns);
            out.extend([left, BACK, "\\begin{array}", "{", &columns, "}"].map(Token::from));
        } else if let Some(([_, right], _)) = brackets(&token, "\\end") {
            out.extend(["\\end{array}", BACK, right].map(Token::from));
        } else {
            out.push(token);
        }
    }
    Ok(out)
}

#[cfg(test)]
mod tests {
    use super::super::macros::Macros;
    use super::super::tokens::write;
    use super::*;

    #[test]
    fn every_matrix_becomes_an_array_with_the_same_columns() {
        for (source, columns) in [
            (r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}^2", ["col-align-c"; 2].as_slice()),
            (r"\begin{Vmatrix*}[r] -1 \\ 1 \end{Vmatrix*}", &["col-align-r"]),
            (r"\begin{bmatrix} \matrix{a & b} & c \end{bmatrix}", &["col-align-c"; 4]),
        ] {
            let tex = write(&Macros::new().expand(source).and_then(as_arrays).unwrap());
            assert!(!tex.contains("matrix"), "{tex}");
            let html = katex::render(&tex).unwrap();
            let found = html.split('"').filter(|class| class.starts_with("col-align"));
            assert_eq!(Vec::from_iter(found), columns);
        }
    }
}
