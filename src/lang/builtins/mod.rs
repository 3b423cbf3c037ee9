//! The function table. Dispatch, argument errors, completion, help and the reference page all
//! come from it.

mod bases;
mod certainty;
mod components;
mod decimals;
mod derivatives;
mod equations;
mod factors;
mod fans;
pub(crate) mod fields;
mod files;
mod finite;
mod hilbert;
mod ideals;
mod invariants;
mod lists;
mod maps;
mod matrices;
mod polynomials;
mod random;
mod resolutions;
mod resultants;
mod rings;
mod sessions;
mod showing;
mod substitution;

use crate::eval::call::Call;
use crate::eval::evaluator::Eval;
use crate::syntax::diagnostic::Outcome;
use crate::syntax::tree::Expr;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;
use values::value::{Block, Document, Inline, Usage, Value, prose, say};

#[derive(Clone, Copy)]
pub(crate) enum Run {
    Values(fn(&mut Call) -> Outcome<Value>),
    /// The same, for a function that returns its steps when the call asks for them.
    Explained(fn(&mut Call) -> Outcome<Value>),
    /// A function that evaluates its arguments itself.
    Syntax(fn(&mut Eval, &[&Expr]) -> Outcome<Value>),
    /// The same, for a function that has keywords.
    SyntaxWithKeywords(fn(&mut Eval, &crate::syntax::tree::Application) -> Outcome<Value>),
}

pub(crate) struct Builtin {
    /// `a?` may be left out, `a…` stands for any number of arguments, and `a=` is a keyword.
    pub signature: &'static str,
    pub summary: &'static str,
    /// It runs after [`EXAMPLE_RING`].
    pub example: &'static str,
    pub run: Run,
}

const EXAMPLE_RING: &str = "R = QQ[x, y, z]";

const fn builtin(
    signature: &'static str,
    summary: &'static str,
    example: &'static str,
    run: Run,
) -> Builtin {
    Builtin { signature, summary, example, run }
}

static AREAS: [(&str, &[Builtin]); 22] = [
    ("Lists and numbers", lists::TABLE),
    ("Rings and orders", rings::TABLE),
    ("Polynomials", polynomials::TABLE),
    ("Divisors and factors", factors::TABLE),
    ("Coefficients and resultants", resultants::TABLE),
    ("Matrices", matrices::TABLE),
    ("Ideals and modules", ideals::TABLE),
    ("Gröbner bases", bases::TABLE),
    ("The Gröbner fan", fans::TABLE),
    ("Maps and subalgebras", maps::TABLE),
    ("Hilbert series", hilbert::TABLE),
    ("Equations and fractions", equations::TABLE),
    ("Dimension zero", finite::TABLE),
    ("Components and singular points", components::TABLE),
    ("Resolutions", resolutions::TABLE),
    ("Invariants", invariants::TABLE),
    ("Random values", random::TABLE),
    ("Certainty", certainty::TABLE),
    ("Showing", showing::TABLE),
    ("Files", files::TABLE),
    ("Sessions", sessions::TABLE),
    ("Families of systems", files::FAMILIES),
];

pub(crate) fn all() -> impl Iterator<Item = &'static Builtin> {
    AREAS.iter().flat_map(|(_, table)| *table)
}

pub(crate) fn find(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<FxHashMap<&str, &Builtin>> =
        LazyLock::new(|| all().map(|builtin| (builtin.name(), builtin)).collect());
    BY_NAME.get(name).copied()
}

impl Builtin {
    pub fn name(&self) -> &'static str {
        self.signature.split('(').next().unwrap_or_default()
    }

    fn parameters(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.signature[self.name().len() + 1..self.signature.len() - 1]
            .split(", ")
            .filter(|parameter| !parameter.is_empty())
    }

    pub fn keywords(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.parameters().filter_map(|parameter| parameter.strip_suffix('='))
    }

    /// Whether its arguments are evaluated for it. Every such function takes `certify=`.
    pub fn takes_values(&self) -> bool {
        !matches!(self.run, Run::Syntax(_) | Run::SyntaxWithKeywords(_))
    }

    pub fn arity(&self) -> std::ops::RangeInclusive<usize> {
        self.parameters().fold(0..=0, |range, parameter| match parameter.chars().last() {
            Some('=') => range,
            Some('…') => *range.start()..=usize::MAX,
            Some('?') => *range.start()..=range.end() + 1,
            _ => range.start() + 1..=range.end() + 1,
        })
    }

    pub fn usage(&self) -> Usage {
        Usage { signature: self.signature, example: self.example }
    }

    /// Whether its only argument is an ideal or a submodule.
    pub fn takes_generators(&self) -> bool {
        *self.arity().end() == 1 && matches!(self.parameters().next(), Some("I" | "M"))
    }

    /// Whether its first argument may have poles, which it leaves out.
    pub fn takes_system(&self) -> bool {
        self.parameters().next().is_some_and(|own| own.split(' ').next() == Some("F"))
    }

    /// Whether `x = …` in this place can be an equation.
    pub fn takes_equation_at(&self, place: usize) -> bool {
        match self.parameters().next() {
            Some("generators…") => true,
            Some("I" | "M" | "equation") => place == 0,
            _ if self.name() == "subs" => place > 0,
            _ => place == 0 && self.takes_system(),
        }
    }

    /// Whether it only gathers or combines its arguments, so that its result has their poles.
    pub fn keeps_divisors(&self) -> bool {
        const NAMES: [&str; 12] = [
            "ideal",
            "gens",
            "append",
            "reverse",
            "sum",
            "prod",
            "vector",
            "matrix",
            "transpose",
            "det",
            "trace",
            "diff",
        ];
        NAMES.contains(&self.name())
    }

    pub fn is_order(&self) -> bool {
        self.name().ends_with("lex")
    }

    pub fn is_explained(&self) -> bool {
        matches!(self.run, Run::Explained(_))
    }

    pub fn help(&self) -> Document {
        let mut page = Document::titled(vec![Inline::Code(self.signature.into())]);
        page.paragraph(prose(self.summary, Vec::new()))
            .push(Block::Code(format!("{EXAMPLE_RING}\n{}", self.example)));
        if self.is_explained() {
            page.note(say!("`explain({}(…))` shows its steps.", self.name()));
        }
        page
    }
}

fn overview() -> Document {
    let mut page = Document::titled(say!("Functions"));
    for (area, table) in &AREAS {
        page.paragraph(vec![Inline::Text(format!(
            "{area}: {}.",
            engine::algebra::text::commas(table.iter().map(Builtin::name))
        ))]);
    }
    page.note(say!("`help(gb)` or `?gb` describes one of them."));
    page
}

/// The reference page, in Markdown.
pub fn reference() -> String {
    let mut page = format!(
        "# Functions\n\n`staircase reference` writes this page from the function table. In a signature, `a?` may be left out, `a…` stands for any \
         number of arguments, and `a=` is a keyword. `I` is an ideal, for which a basis or a list of polynomials or equations will do, and `M` is an ideal or a \
         submodule. `F` is like `I`, but may also have rational functions. An order may follow the other arguments without `order=`. Every function that takes only values also takes \
         [`certify=true`](certainty.md). Each example runs after `{EXAMPLE_RING}`.\n"
    );
    for (area, table) in &AREAS {
        page += &format!("\n## {area}\n");
        for builtin in *table {
            let steps = if builtin.is_explained() { " `explain` shows its steps." } else { "" };
            page += &format!(
                "\n### `{}`\n\n{}{steps}\n\n```\n{}\n```\n",
                builtin.signature, builtin.summary, builtin.example
            );
        }
    }
    page
}
