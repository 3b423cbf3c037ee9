//! Rows of displayed formulas, their labels, and references to them from anywhere on the page.
//!
//! A row has a number only by `\tag`, as in JupyterLab, or because something refers to its label.

use super::environments::Nesting;
use super::tokens::{self, Fault, Input, Token};
use rustc_hash::{FxHashMap, FxHashSet};

/// The environments in which each row has a tag of its own.
const WITH_ROWS: [&str; 3] = ["\\begin{align*}", "\\begin{alignat*}", "\\begin{gather*}"];

enum Piece {
    Token(Token),
    /// With the tag of its row.
    Label(String, Option<String>),
    Reference {
        label: String,
        in_brackets: bool,
    },
}

/// A formula without macros.
pub(super) struct Formula(Vec<Piece>);

/// For each label its tag, and the number of the formula that has it.
#[derive(Default)]
pub(super) struct Labels(FxHashMap<String, (String, usize)>);

impl Formula {
    pub fn new(tokens: Vec<Token>) -> Result<Self, Fault> {
        let mut input = Input::new(tokens);
        let mut pieces = Vec::new();
        let mut nesting = Nesting::default();
        let (mut row_start, mut tag) = (0, None);
        loop {
            let token = input.next();
            let ends_row = |token: &Token| token == "\\\\" && WITH_ROWS.contains(&nesting.inside());
            if token.as_ref().is_none_or(ends_row) {
                for piece in &mut pieces[row_start..] {
                    if let Piece::Label(_, row_tag) = piece {
                        row_tag.clone_from(&tag);
                    }
                }
                (row_start, tag) = (pieces.len(), None);
            }
            let Some(token) = token else { return Ok(Self(pieces)) };
            nesting.follow(&token);
            pieces.push(match token.as_str() {
                "\\label" => Piece::Label(input.name()?, None),
                "\\ref" | "\\eqref" => {
                    Piece::Reference { label: input.name()?, in_brackets: token == "\\eqref" }
                }
                "\\tag" => {
                    let star = if input.eat("*") { "*" } else { "" };
                    let text = tag.insert(tokens::write(&input.argument()?));
                    Piece::Token(format!("\\tag{star}{{{text}}}"))
                }
                _ => Piece::Token(token),
            });
        }
    }

    fn labels(&self) -> impl Iterator<Item = (&String, &Option<String>)> {
        self.0.iter().filter_map(|piece| match piece {
            Piece::Label(label, tag) => Some((label, tag)),
            _ => None,
        })
    }

    fn references(&self) -> impl Iterator<Item = &String> {
        self.0.iter().filter_map(|piece| match piece {
            Piece::Reference { label, .. } => Some(label),
            _ => None,
        })
    }

    pub fn has_label(&self) -> bool {
        self.labels().next().is_some()
    }

    /// The number of the formula that this one refers to, if it is nothing but a reference.
    pub fn target(&self, labels: &Labels) -> Option<usize> {
        let is_space =
            |piece: &Piece| matches!(piece, Piece::Token(token) if tokens::is_space(token));
        let mut pieces = self.0.iter().filter(|piece| !is_space(piece));
        match (pieces.next()?, pieces.next()) {
            (Piece::Reference { label, .. }, None) => labels.0.get(label).map(|(_, place)| *place),
            _ => None,
        }
    }

    /// The source for KaTeX.
    pub fn write(&self, labels: &Labels) -> Result<String, Fault> {
        let token = |piece: &Piece| match piece {
            Piece::Token(token) => Ok(token.clone()),
            Piece::Label(label, row_tag) => {
                let number = labels.0.get(label).filter(|_| row_tag.is_none());
                Ok(number.map_or(" ".into(), |(tag, _)| format!("\\tag{{{tag}}}")))
            }
            Piece::Reference { label, in_brackets } => match labels.0.get(label) {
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
        let pieces = formulas.clone().flat_map(|(_, formula)| &formula.0);
        let tags = pieces.filter_map(|piece| match piece {
            Piece::Token(token) => token.strip_prefix("\\tag{")?.strip_suffix('}'),
            _ => None,
        });
        let taken: FxHashSet<&str> = tags.collect();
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
