//! The names of variables in a file, where other systems write `x(1)`, `_v[1]` and `m[1][2]`.

use super::diagnostic::{At, Outcome, Source, Span};
use super::lexer::{self, Kind, Lexer, Token};
use engine::algebra::canonical_name;
use engine::control::{Control, Error, Result, TryVec, limits};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// This stands before a field on the second line, where msolve would misread the system. msolve
/// refuses a negative characteristic, whereas it takes a word for the characteristic 0.
pub(crate) const NOT_FOR_MSOLVE: &str = "-1 ";

/// The variables that the first line of a file lists.
#[derive(Debug)]
pub(crate) struct Variables {
    /// The names as a cell writes them. Names that only the file tells apart get primes.
    pub names: Vec<String>,
    /// The number of each variable, by the file's spelling without spaces.
    numbers: FxHashMap<String, usize>,
    /// The numbers of the variables that got primes, with the file's spelling.
    renamed: Vec<(usize, String)>,
    /// The names that indices follow.
    stems: FxHashSet<String>,
    /// The generator of the field, which may stand beside the variables.
    pub generator: Option<String>,
}

pub(crate) fn too_many_variables() -> Error {
    Error::too_large("the number of variables", limits::VARIABLES)
}

pub(crate) fn not_listed(name: &str) -> Error {
    Error::invalid(format!("{name} is not among the variables on the first line"))
}

fn without_spaces(name: &str) -> String {
    name.split_whitespace().collect()
}

/// The length of the indices that begin the text, such as `[1, 2]` or `(1)(2)`.
fn indices_length(text: &str) -> usize {
    let mut rest = text;
    while let Some(inside) = rest.strip_prefix(['[', '(']) {
        let close = if rest.starts_with('(') { ')' } else { ']' };
        let after =
            inside.trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, ',' | ' '));
        let index = inside[..inside.len() - after.len()].trim();
        // x(1)(y) is a product.
        let is_index = if close == ')' {
            index.starts_with(|c: char| c.is_ascii_digit()) && !index.contains(char::is_alphabetic)
        } else {
            !index.is_empty()
        };
        match after.strip_prefix(close) {
            Some(after) if is_index => rest = after,
            _ => break,
        }
    }
    text.len() - rest.len()
}

/// The parts of a line between the commas that stand in no brackets.
pub(crate) fn listed(line: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0i64;
    let is_separator = move |c: char| {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        c == ',' && depth <= 0
    };
    line.split(is_separator).map(str::trim).filter(|name| !name.is_empty())
}

/// The text of a field without its parameters, and those: `GF(7)` and `a`, `b` for `GF(7)(a, b)`.
pub(crate) fn split_parameters(field: &str) -> (&str, Vec<&str>) {
    let split = || {
        let open = field.strip_suffix(')')?;
        let mut depth = 0;
        let start = open.rfind(|c| {
            depth += i32::from(c == ')') - i32::from(c == '(');
            depth < 0
        })?;
        let (constants, names) =
            (open[..start].trim_end(), Vec::from_iter(listed(&open[start + 1..])));
        let are_names = names.iter().all(|name| parts(name).is_some());
        let is_extension = matches!(names[..], [w, polynomial] if w == polynomial);
        let follows_field = constants == "QQ" || constants.ends_with(')');
        (are_names && follows_field && !is_extension).then_some((constants, names))
    };
    split().unwrap_or((field, Vec::new()))
}

/// The stem of a name and its indices, if it is a name.
fn parts(name: &str) -> Option<(&str, Vec<&str>)> {
    let begins_name = |token: &Token| token.kind == Kind::Name && token.span.start == 0;
    let first = lexer::tokens(name).next().filter(begins_name)?;
    let (stem, rest) = name.split_at(first.span.end as usize);
    let indices = rest.split(|c: char| !c.is_alphanumeric()).filter(|index| !index.is_empty());
    (indices_length(rest) == rest.len() && !name.starts_with('\\'))
        .then(|| (stem, indices.collect()))
}

fn cell_spelling(name: &str) -> Result<String> {
    let (stem, indices) = parts(name).ok_or_else(|| {
        let shown: String = name.chars().take(40).collect();
        Error::invalid(format!("`{shown}` is not a name for a variable"))
    })?;
    let is_number = |index: &&str| index.parse::<u32>().is_ok_and(|i| i.to_string() == *index);
    Ok(match (stem.ends_with('_'), indices.join(",")) {
        _ if indices.is_empty() => stem.into(),
        (_, list) if !indices.iter().all(is_number) => {
            format!("{}_{{{list}}}", stem.trim_end_matches('_'))
        }
        (true, list) => format!("{stem}({list})"),
        (false, list) => format!("{stem}[{list}]"),
    })
}

pub(crate) fn in_cell_spelling<'a>(names: impl Iterator<Item = &'a str>) -> Result<Vec<String>> {
    let names: Vec<String> = names.map(cell_spelling).try_vec()?;
    if names.len() > limits::VARIABLES { Err(too_many_variables()) } else { Ok(names) }
}

/// Adds primes to a name until no other has its canonical form. A prime cannot follow a bracket.
fn made_free(name: &str, taken: &mut FxHashSet<String>) -> String {
    let mut name = canonical_name(name).replace(',', "_");
    while !taken.insert(name.clone()) {
        name.push('\'');
    }
    name
}

impl Variables {
    pub fn new<'a>(listed: impl Iterator<Item = &'a str>) -> Result<Self> {
        let listed: Vec<&str> = listed.collect();
        let mut names = in_cell_spelling(listed.iter().copied())?;
        let mut taken: FxHashSet<String> = names.iter().map(|name| canonical_name(name)).collect();
        let (mut seen, mut numbers, mut renamed) =
            (FxHashSet::default(), FxHashMap::default(), Vec::new());
        for (number, (name, spelling)) in names.iter_mut().zip(&listed).enumerate() {
            if numbers.insert(without_spaces(spelling), number).is_some() {
                return Err(Error::invalid(format!("the name {spelling} is declared twice")));
            }
            if !seen.insert(canonical_name(name)) {
                *name = made_free(name, &mut taken);
                renamed.push((number, spelling.to_string()));
            }
        }
        let indexed =
            listed.iter().filter_map(|name| parts(name)).filter(|(_, indices)| !indices.is_empty());
        let stems = indexed.map(|(stem, _)| stem.into()).collect();
        Ok(Self { names, numbers, renamed, stems, generator: None })
    }

    pub fn warn_of_renaming(&self, control: &Control) {
        for (number, spelling) in &self.renamed {
            control.warn(
                format!("{spelling} is called {} here, since a cell cannot tell it from another variable", self.names[*number]),
                "in a cell x1, x_1 and x[1] are one name; gens(ring()) lists the variables",
            );
        }
    }

    /// Where a token ends, if indices are a part of a name.
    pub fn end(&self, token: Token, text: &str) -> u32 {
        let Token { kind, span } = token;
        let is_stem =
            kind == Kind::Name && !self.stems.is_empty() && self.stems.contains(span.of(text));
        span.end + if is_stem { indices_length(&text[span.end as usize..]) as u32 } else { 0 }
    }

    /// The tokens of a part of a file in these variables.
    pub fn tokens<'a>(&'a self, text: &'a str, part: Span) -> impl Iterator<Item = Token> {
        let mut lexer = Lexer::new(text, part);
        std::iter::repeat_with(move || lexer.token(|token| self.end(token, text)))
            .take_while(|token| !matches!(token.kind, Kind::End))
    }

    /// The name as a cell writes it, where a cell would read it otherwise.
    pub fn respelled(&self, name: &str) -> Option<String> {
        if self.stems.is_empty() && self.renamed.is_empty() {
            return None;
        }
        Some(match self.numbers.get(&without_spaces(name)) {
            Some(&number) => self.names[number].clone(),
            None => cell_spelling(name).unwrap_or(name.into()),
        })
    }

    /// Once a variable is renamed, a name that is not listed could stand for the wrong one.
    pub fn require_listed(
        &self,
        source: &Arc<Source>,
        part: Span,
        control: &Control,
    ) -> Outcome<()> {
        if self.renamed.is_empty() {
            return Ok(());
        }
        for Token { kind, span } in self.tokens(&source.text, part) {
            control.check()?;
            let name = span.of(&source.text);
            let is_variable = kind == Kind::Name && self.generator.as_deref() != Some(name);
            if is_variable && !self.numbers.contains_key(&without_spaces(name)) {
                return Err(not_listed(name)).at(source, span);
            }
        }
        Ok(())
    }
}

/// Spellings that msolve reads, and that are read back as the same names. It parts the variables
/// at every comma, so two indices are written `m[1][2]`.
pub(crate) fn for_writing(names: &[String]) -> Vec<String> {
    let mut taken: FxHashSet<String> = names.iter().map(|name| canonical_name(name)).collect();
    let spelled = |name: &String| {
        let key = canonical_name(name);
        if !name.contains(',') {
            return if name.is_ascii() && !name.contains('{') { name.clone() } else { key };
        }
        let (stem, indices) = name.split_once(['{', '[', '(']).unwrap_or_default();
        let indices = indices.trim_end_matches(['}', ']', ')']).replace(',', "][");
        let bracketed = format!("{}[{indices}]", stem.strip_suffix('_').unwrap_or(stem));
        match cell_spelling(&bracketed) {
            Ok(read) if canonical_name(&read) == key => bracketed,
            _ => made_free(name, &mut taken),
        }
    };
    names.iter().map(spelled).collect()
}
