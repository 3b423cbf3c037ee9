//! Macros, which last from one formula to all later ones, as they do in a notebook.
//!
//! They are expanded here and not by KaTeX, which forgets them, refuses to redefine its own
//! commands, and knows neither optional arguments nor new environments.

use super::tokens::{self, Fault, Input, Token};
use rustc_hash::FxHashMap;

/// A formula whose macros give more tokens than this is taken to be endless.
const MOST_TOKENS: usize = 100_000;

enum Parameter {
    Plain,
    /// A star that may be left out.
    Star,
    /// In square brackets, with its default.
    Optional(Vec<Token>),
    /// Up to these tokens, as `\def` allows.
    Delimited(Vec<Token>),
}

struct Macro {
    /// What has to come before the first argument.
    prefix: Vec<Token>,
    parameters: Vec<Parameter>,
    body: Vec<Token>,
}

#[derive(Clone)]
enum Meaning {
    Macro(std::rc::Rc<Macro>),
    /// What KaTeX means by this token, whatever it has been redefined to since.
    Original(Token),
}

/// The two ends of an environment go by the names `\begin{…}` and `\end{…}`.
pub(super) struct Macros(FxHashMap<String, Meaning>);

impl Macro {
    fn apply(&self, input: &mut Input) -> Result<Vec<Token>, Fault> {
        if !self.prefix.iter().all(|token| input.eat(token)) {
            return Err(format!("a {} is missing", tokens::write(&self.prefix)));
        }
        let argument = |parameter: &Parameter| match parameter {
            Parameter::Plain => input.argument(),
            Parameter::Star => Ok(Vec::from_iter(input.eat("*").then(|| "*".into()))),
            Parameter::Optional(default) => Ok(input.option()?.unwrap_or_else(|| default.clone())),
            Parameter::Delimited(closing) => input.up_to(closing),
        };
        let arguments = self.parameters.iter().map(argument).collect::<Result<Vec<_>, _>>()?;
        let (mut out, mut body) = (Vec::new(), self.body.iter().peekable());
        while let Some(token) = body.next().filter(|_| out.len() <= MOST_TOKENS) {
            let number =
                body.peek().filter(|_| token == "#").and_then(|digit| digit.parse::<usize>().ok());
            match number.and_then(|number| arguments.get(number.checked_sub(1)?)) {
                Some(argument) => {
                    body.next();
                    out.extend_from_slice(argument);
                }
                // A doubled sign belongs to a definition inside this one.
                None => out.push(
                    body.next_if(|next| token == "#" && *next == "#").unwrap_or(token).clone(),
                ),
            }
        }
        Ok(out)
    }
}

/// The `[2][default]` of `\newcommand`.
fn counted_parameters(input: &mut Input) -> Result<Vec<Parameter>, Fault> {
    let count = input.option()?.map_or(Ok(0), |count| count.concat().trim().parse::<u8>());
    let count = count.map_err(|_| "the number of arguments is no small number")?;
    let first = input.option()?.map(Parameter::Optional);
    let others = std::iter::repeat_with(|| Parameter::Plain);
    Ok(first.into_iter().chain(others).take(count.into()).collect())
}

/// The `#1,#2.{…}` of `\def`.
fn by_template(input: &mut Input) -> Result<Macro, Fault> {
    let template = input.up_to(&["{".into()])?;
    let mut parts = template.split(|token| token == "#");
    let prefix = parts.next().unwrap_or_default().to_vec();
    let parameter = |part: &[Token]| match part {
        [_number, closing @ ..] if !closing.iter().all(|token| tokens::is_space(token)) => {
            Parameter::Delimited(closing.to_vec())
        }
        _ => Parameter::Plain,
    };
    let body = input.up_to(&["}".into()])?;
    Ok(Macro { prefix, parameters: parts.map(parameter).collect(), body })
}

impl Macros {
    /// With what MathJax knows and KaTeX does not.
    pub fn new() -> Self {
        let mut macros = Self(FxHashMap::default());
        macros.expand(include_str!("prelude.tex")).expect("our own definitions are sound");
        macros
    }

    fn insert(&mut self, name: String, parameters: Vec<Parameter>, body: Vec<Token>) {
        self.0.insert(name, Meaning::Macro(Macro { prefix: Vec::new(), parameters, body }.into()));
    }

    /// Reads a definition, and says whether the command begins one.
    fn define(&mut self, command: &str, input: &mut Input) -> Result<bool, Fault> {
        match command {
            "\\newcommand" | "\\renewcommand" | "\\providecommand" => {
                input.eat("*");
                let name = input.name()?;
                let parameters = counted_parameters(input)?;
                let body = input.argument()?;
                if command != "\\providecommand" || !self.0.contains_key(&name) {
                    self.insert(name, parameters, body);
                }
            }
            "\\newenvironment" | "\\renewenvironment" => {
                let name = input.name()?;
                let parameters = counted_parameters(input)?;
                self.insert(format!("\\begin{{{name}}}"), parameters, input.argument()?);
                self.insert(format!("\\end{{{name}}}"), Vec::new(), input.argument()?);
            }
            "\\def" | "\\gdef" => {
                self.0.insert(input.name()?, Meaning::Macro(by_template(input)?.into()));
            }
            "\\let" => {
                let name = input.name()?;
                input.eat("=");
                let other = input.name()?;
                let meaning = self.0.get(&other).cloned().unwrap_or(Meaning::Original(other));
                self.0.insert(name, meaning);
            }
            "\\DeclareMathOperator" => {
                let star = if input.eat("*") { "*" } else { "" };
                let name = input.name()?;
                let body = format!("\\operatorname{star}{{{}}}", tokens::write(&input.argument()?));
                self.insert(name, Vec::new(), tokens::read(&body));
            }
            // The brackets grow with their content, whatever star or size is given.
            "\\DeclarePairedDelimiter" | "\\DeclarePairedDelimiters" => {
                let name = input.name()?;
                let body = format!("\\left{} #3\\right{} ", input.name()?, input.name()?);
                let parameters =
                    vec![Parameter::Star, Parameter::Optional(Vec::new()), Parameter::Plain];
                self.insert(name, parameters, tokens::read(&body));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The formula without macros. Its own definitions are kept for later ones.
    pub fn expand(&mut self, source: &str) -> Result<Vec<Token>, Fault> {
        let mut input = Input::new(tokens::read(source));
        let (mut out, mut spent) = (Vec::new(), 0);
        while let Some(mut name) = input.next() {
            if name == "\\begin" || name == "\\end" {
                name = format!("{name}{{{}}}", input.name()?);
            }
            match self.0.get(&name).cloned() {
                Some(Meaning::Macro(definition)) => {
                    let body = definition.apply(&mut input);
                    let body = body.map_err(|fault| format!("{fault} after {name}"))?;
                    spent += 1 + body.len();
                    if spent > MOST_TOKENS {
                        return Err(format!("the expansion of {name} does not end"));
                    }
                    input.push_front(body);
                }
                Some(Meaning::Original(token)) => out.push(token),
                None if self.define(&name, &mut input)? => {}
                None => out.push(name),
            }
        }
        Ok(out)
    }
}

/// The definitions in a formula, without what it shows.
pub(super) fn definitions(source: &str) -> String {
    let all = tokens::read(source);
    let (mut macros, mut input) = (Macros(FxHashMap::default()), Input::new(all.clone()));
    let mut kept = Vec::new();
    loop {
        let start = all.len() - input.remaining();
        let Some(command) = input.next() else { return tokens::write(&kept) };
        if macros.define(&command, &mut input) == Ok(true) {
            kept.extend_from_slice(&all[start..all.len() - input.remaining()]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn expanded(source: &str) -> Result<String, Fault> {
        Macros::new().expand(source).map(|tokens| tokens::write(&tokens))
    }

    #[test]
    fn each_kind_of_definition_expands() {
        let cases = [
            (r"\newcommand{\v}[2][n]{#2_1..#2_#1}\v x\v[3]{y}", "x_1..x_ny_1..y_3"),
            (r"\def\p(#1,#2){#2:#1}\p(a,{b,c})", "{b,c}:a"),
            (r"\let\t\phi\let\phi=\varphi\let\varphi\t\phi\varphi x", r"\varphi\phi x"),
            (r"\DeclareMathOperator*{\a}{arg}\a", r"\operatorname*{arg}"),
            (r"\DeclarePairedDelimiter\n\lVert\rVert\n*{x}", r"\left\lVert x\right\rVert"),
            (r"\newenvironment{m}[1]{#1(}{)}\begin{m}{f}x\end{m}", "f(x)"),
            ("a % \\undefined{\n+ 5\\%", "a + 5\\%"),
        ];
        for (source, expected) in cases {
            assert_eq!(expanded(source).unwrap(), expected);
        }
    }

    #[test]
    fn endless_macros_are_faults() {
        for source in [r"\def\a{\a}\a", r"\def\a#1{\a{#1#1}}\a x"] {
            assert_eq!(expanded(source).unwrap_err(), r"the expansion of \a does not end");
        }
    }
}
