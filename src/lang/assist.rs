//! Help while typing: completion, inspection, completeness and highlighting.

use crate::builtins;
use crate::eval::session::Session;
use crate::syntax::diagnostic::Source;
use crate::syntax::lexer::{self, KEYWORDS, Kind, is_name_part};
use crate::syntax::parser;
use engine::algebra::canonical_name;
use engine::control::{Claims, Control, Known};
use engine::ideal::Algorithm;
use std::ops::Range;
use values::value::Value;

pub enum Completeness {
    Complete,
    Incomplete,
    Invalid,
}

pub fn completeness(code: &str) -> Completeness {
    match parser::parse(&Source::new("", code), &Control::default()) {
        Ok(_) => Completeness::Complete,
        Err(diagnostic) if diagnostic.is_incomplete => Completeness::Incomplete,
        Err(_) => Completeness::Invalid,
    }
}

/// The names that the code may give a value, each once.
pub fn assigned_names(code: &str) -> Vec<String> {
    let program = parser::parse(&Source::new("", code), &Control::default()).unwrap_or_default();
    let mut names = std::collections::BTreeSet::new();
    for statement in program {
        statement.assigned_names(&mut |name| _ = names.insert(name.written.clone()));
    }
    names.into_iter().collect()
}

/// The part of a name that ends the text. A coefficient before it is not part of it.
fn word_before(text: &str) -> &str {
    text[text.trim_end_matches(is_name_part).len()..]
        .trim_start_matches(|c: char| c.is_ascii_digit())
}

/// The name of the innermost call that is open at the end of the text.
fn open_call(text: &str) -> Option<&str> {
    let mut open = Vec::new();
    for token in lexer::tokens(text).take_while(|token| token.kind != Kind::End) {
        match token.kind {
            Kind::Mark("(") => open.push(word_before(&text[..token.span.start as usize])),
            Kind::Mark(")") => _ = open.pop(),
            _ => {}
        }
    }
    open.into_iter().rev().find(|name| !name.is_empty())
}

impl Session {
    /// The matches for the word before the cursor, and where that word begins. Positions are bytes.
    pub fn complete(&self, code: &str, cursor: usize) -> (Vec<String>, usize) {
        let word = word_before(&code[..cursor]);
        let before = &code[..cursor - word.len()];
        if before.ends_with('\\') {
            return (
                values::render::tex::greek_letter(word).map(String::from).into_iter().collect(),
                before.len() - 1,
            );
        }
        let mut matches: Vec<String> = if before.ends_with("algorithm=\"") {
            Algorithm::NAMES.iter().map(|(name, _)| name.to_string()).collect()
        } else {
            let keywords = open_call(before)
                .and_then(builtins::find)
                .into_iter()
                .flat_map(|builtin| builtin.keywords())
                .map(|keyword| format!("{keyword}="));
            let fixed =
                builtins::all().map(|builtin| builtin.name()).chain(KEYWORDS).map(String::from);
            self.globals
                .values()
                .map(|(name, _)| name.clone())
                .chain(fixed)
                .chain(keywords)
                .collect()
        };
        matches.retain(|name| name.starts_with(word));
        matches.sort();
        matches.dedup();
        (matches, before.len())
    }

    /// The value of the name at the cursor, or the help for it or for the call around it.
    pub fn inspect(&self, code: &str, cursor: usize) -> Option<Known<Value>> {
        let end = code.len() - code[cursor..].trim_start_matches(is_name_part).len();
        let about = |name: &str| {
            let own = self.globals.get(&canonical_name(name)).map(|(_, value)| value.clone());
            own.or_else(|| Some(Known::new(builtins::find(name)?.help().into(), Claims::default())))
        };
        about(word_before(&code[..end])).or_else(|| about(open_call(&code[..cursor])?))
    }
}

/// The parts of some code that have a colour, each with its kind.
pub fn highlights(code: &str) -> impl Iterator<Item = (Range<usize>, &'static str)> + '_ {
    lexer::tokens(code).take_while(|token| token.kind != Kind::End).filter_map(|token| {
        let class = match token.kind {
            Kind::Number | Kind::Superscript => "number",
            Kind::Text => "string",
            Kind::Comment => "comment",
            Kind::Mark(mark) if KEYWORDS.contains(&mark) => "keyword",
            Kind::Name if builtins::find(token.span.of(code)).is_some() => "function",
            _ => return None,
        };
        Some((token.span.start as usize..token.span.end as usize, class))
    })
}
