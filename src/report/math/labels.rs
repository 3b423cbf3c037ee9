//! Rows of displayed formulas, their labels, and references to them from anywhere on the page.
//!
//! A row has a number only by `\tag`, as in JupyterLab, or because something refers to its label.

use super::environments::Nesting;
use super::tokens::{self, Fault, Input, Token};
use rustc_hash::{FxHashMap, FxHashSet};

/// The environments in which each row has a tag of its own.
const WITH_ROWS: [&str; 3] = ["\\begin{align*}", "\\begin{alignat*}", "\\begin{gather*}"];

enum Part {
    Token(Token),
    /// With the tag of its row.
    Label(String, Option<String>),
    Reference {
        label: String,
        in_brackets: bool,
    },
}

/// A formula without macros.
pub(super) struct Formula(Vec<Part>);

/// For each label its tag, and the number of the formula that has it.
#[derive(Default)]
pub(super) struct Labels(FxHashMap<String, (String, usize)>);

impl Formula {
    pub fn new(tokens: Vec<Token>) -> Result<Self, Fault> {
        let mut input = Input::new(tokens);
        let mut parts = Vec::new();
        let mut nesting = Nesting::default();
        let (mut row_start, mut tag) = (0, None);
        loop {
            let token = input.next();
            let ends_row = |token: &Token| token == "\\\\" && WITH_ROWS.contains(&nesting.inside());
            if token.as_ref().is_none_or(ends_row) {
                for part in &mut parts[row_start..] {
                    if let Part::Label(_, row_tag) = part {
                        row_tag.clone_from(&tag);
                    }
                }
                (row_start, tag) = (parts.len(), None);
            }
            let Some(token) = token else { return Ok(Self(parts)) };
            nesting.follow(&token);
            parts.push(match token.as_str() {
                "\\label" => Part::Label(input.name()?, None),
                "\\ref" | "\\eqref" => {
                    Part::Reference { label: input.name()?, in_brackets: token == "\\eqref" }
                }
                "\\tag" => {
                    let star = if input.eat("*") { "*" } else { "" };
                    Part::Token(format!(
                        "\\tag{star}{{{}}}",
                        tag.insert(tokens::write(&input.argument()?))
                    ))
                }
                _ => Part::Token(token),
            });
        }
    }

    fn labels(&self) -> impl Iterator<Item = (&String, &Option<String>)> {
        self.0.iter().filter_map(|part| match part {
            Part::Label(label, tag) => Some((label, tag)),
            _ => None,
        })
    }

    fn references(&self) -> impl Iterator<Item = &String> {
        self.0.iter().filter_map(|part| match part {
            Part::Reference { label, .. } => Some(label),
            _ => None,
        })
    }

    pub fn has_label(&self) -> bool {
        self.labels().next().is_some()
    }

    /// The number of the formula that this one refers to, if it is nothing but a reference.
    pub fn target(&self, labels: &Labels) -> Option<usize> {
        let mut parts = self
            .0
            .iter()
            .filter(|part| !matches!(part, Part::Token(token) if tokens::is_space(token)));
        match (parts.next()?, parts.next()) {
            (Part::Reference { label, .. }, None) => labels.0.get(label).map(|(_, place)| *place),
            _ => None,
        }
    }

    /// The source for KaTeX.
    pub fn write(&self, labels: &Labels) -> Result<String, Fault> {
        let token = |part: &Part| match part {
            Part::Token(token) => Ok(token.clone()),
            Part::Label(label, row_tag) => {
                let number = labels.0.get(label).filter(|_| row_tag.is_none());
                Ok(number.map_or(" ".into(), |(tag, _)| format!("\\tag{{{tag}}}")))
            }
            Part::Reference { label, in_brackets } => match labels.0.get(label) {
                Some((tag, _)) if *in_brackets => Ok(format!("\\text{{({tag})}}")),
                Some((tag, _)) => Ok(format!("\\text{{{tag}}}")),
                None => Err(format!("no formula has the label {label}")),
            },
        };
        Ok(tokens::write(&self.0.iter().map(token).collect::<Result<Vec<_>, _>>()?))
    }
}

impl Labels {
    /// Each formula comes with its number. Of two equal labels the first counts.
    pub fn new<'a>(formulas: impl Iterator<Item = (usize, &'a Formula)> + Clone) -> Self {
        let wanted: FxHashSet<_> =
            formulas.clone().flat_map(|(_, formula)| formula.references()).collect();
        let taken: FxHashSet<&str> = formulas
            .clone()
            .flat_map(|(_, formula)| &formula.0)
            .filter_map(|part| match part {
                Part::Token(token) => token.strip_prefix("\\tag{")?.strip_suffix('}'),
                _ => None,
            })
            .collect();
        let mut free =
            (1..).map(|n: usize| n.to_string()).filter(|tag| !taken.contains(tag.as_str()));
        let mut labels = Self::default();
        for (place, formula) in formulas {
            for (label, tag) in formula.labels().filter(|(label, _)| wanted.contains(label)) {
                let tag = || (tag.clone().or_else(|| free.next()).unwrap_or_default(), place);
                labels.0.entry(label.clone()).or_insert_with(tag);
            }
        }
        labels
    }
}
