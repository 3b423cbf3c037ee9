//! The environments that KaTeX lacks, or knows only in part, in a form that it has.

use super::tokens::{self, Fault, Input, Token};

/// The groups and environments that are open at a place in a formula.
#[derive(Default)]
pub(super) struct Nesting(Vec<Token>);

impl Nesting {
    pub fn follow(&mut self, token: &str) {
        if token == "{" || token.starts_with("\\begin{") {
            self.0.push(token.into());
        } else if token == "}" || token.starts_with("\\end{") {
            self.0.pop();
        }
    }

    /// The token that opened the innermost.
    pub fn inside(&self) -> &str {
        self.0.last().map_or("", String::as_str)
    }
}

/// The columns of an array, with only alignments and rules.
fn columns(template: Vec<Token>) -> Result<String, Fault> {
    /// More columns than this come from a mistaken `*{n}{…}`.
    const MOST: usize = 1000;
    let (mut input, mut out) = (Input::new(template), String::new());
    while let Some(token) = input.next() {
        match token.as_str() {
            "@" if input.eat("{") && input.eat("}") => {}
            "@" => return Err("the columns of an array can have only an empty @{}".into()),
            "p" | "m" | "b" => out += input.argument().map(|_| "l")?,
            "*" => {
                let count = input.name()?.parse().ok().filter(|&count| count <= MOST);
                let once = tokens::write(&input.argument()?);
                out += &once.repeat(count.ok_or("the number of columns is no small number")?);
            }
            _ => out += &token,
        }
    }
    Ok(out)
}

/// An `eqnarray` becomes an `align`, which lacks the second `&` of each row.
pub(super) fn adapted(tokens: Vec<Token>) -> Result<Vec<Token>, Fault> {
    let (mut input, mut out) = (Input::new(tokens), Vec::new());
    let (mut nesting, mut ampersands) = (Nesting::default(), 0);
    while let Some(token) = input.next() {
        nesting.follow(&token);
        let in_eqnarray = nesting.inside() == "\\begin{eqnarray*}";
        out.push(match token.as_str() {
            "\\\\" if in_eqnarray => {
                ampersands = 0;
                token
            }
            "&" if in_eqnarray => {
                ampersands += 1;
                if ampersands == 2 { " ".into() } else { token }
            }
            "\\begin{array}" => {
                // KaTeX cannot align an array by its first or last row.
                input.option()?;
                format!("{token}{{{}}}", columns(input.argument()?)?)
            }
            _ => token.replace("{eqnarray*}", "{align*}"),
        });
    }
    Ok(out)
}
