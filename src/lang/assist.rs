//! Help while typing: completion, inspection, completeness and highlighting.

use crate::builtins::{FUNCTIONS, help};
use crate::eval::session::Session;
use crate::eval::signature::Role;
use crate::eval::table::Builtin;
use crate::syntax::diagnostic::{Source, Span};
use crate::syntax::lexer::{self, KEYWORDS, Kind, is_name_part};
use crate::syntax::parser;
use engine::algebra::canonical_name;
use engine::control::{Claims, Control, Known};
use rustc_hash::FxHashSet;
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

/// A call whose closing bracket has not been typed yet.
struct OpenCall<'a> {
    name: &'a str,
    /// The place of the argument that is being typed.
    place: usize,
    keyword: Option<&'a str>,
}

/// The innermost call that is open at the end of the text.
fn open_call(text: &str) -> Option<OpenCall<'_>> {
    // Brackets without a name before them group, and may hold commas of their own.
    let mut open: Vec<OpenCall> = Vec::new();
    for token in lexer::tokens(text) {
        let word = || word_before(text[..token.span.start as usize].trim_end_matches(' '));
        match (token.kind, open.last_mut()) {
            (Kind::Mark("("), _) => open.push(OpenCall { name: word(), place: 0, keyword: None }),
            (Kind::Mark("["), _) => open.push(OpenCall { name: "", place: 0, keyword: None }),
            (Kind::Mark(")" | "]"), _) => _ = open.pop(),
            (Kind::Mark(","), Some(call)) => (call.place, call.keyword) = (call.place + 1, None),
            (Kind::Mark("="), Some(call)) => call.keyword = Some(word()),
            _ => {}
        }
    }
    open.into_iter().rfind(|call| !call.name.is_empty())
}

impl Session {
    /// The matches for the word before the cursor, and where that word begins. Positions are bytes.
    /// In a call, what its parameter takes comes first.
    pub fn complete(&self, code: &str, cursor: usize) -> (Vec<String>, usize) {
        let word = word_before(&code[..cursor]);
        let before = &code[..cursor - word.len()];
        if before.ends_with('\\') {
            return (
                values::render::tex::greek_letter(word).map(String::from).into_iter().collect(),
                before.len() - 1,
            );
        }
        let call = open_call(before.trim_end_matches('"'));
        let builtin = call.as_ref().and_then(|call| self.functions.find(call.name));
        let parameter = call.zip(builtin).and_then(|(call, builtin)| match call.keyword {
            Some(keyword) => builtin.keyword(keyword),
            None => builtin.positional(call.place),
        });
        let choices = parameter.map(|parameter| (parameter.takes.choices)()).unwrap_or_default();
        // Each match has a flag that says whether the parameter would refuse it.
        let mut matches = Vec::new();
        if before.ends_with('"') && !choices.is_empty() {
            matches.extend(choices.into_iter().map(|choice| (false, choice.to_string())));
        } else {
            let refuses = |kind| parameter.is_some_and(|wanted| !wanted.takes.kinds.contains(kind));
            let values = self.globals.values();
            matches
                .extend(values.map(|(name, value)| (refuses(value.peek().kind()), name.clone())));
            let wants_order = parameter.is_some_and(|wanted| wanted.takes.role == Role::Trailing);
            for function in self.functions.all() {
                let fits = parameter.is_none() || wants_order && function.is_order();
                matches.push((!fits, function.name().into()));
            }
            matches.extend(KEYWORDS.map(|word| (parameter.is_some(), word.into())));
            let keywords = builtin.into_iter().flat_map(Builtin::keywords);
            matches.extend(keywords.map(|keyword| (wants_order, keyword.shown())));
        }
        matches.retain(|(_, name)| name.starts_with(word));
        matches.sort();
        let mut seen = FxHashSet::default();
        let names = matches.into_iter().map(|(_, name)| name);
        (names.filter(|name| seen.insert(name.clone())).collect(), before.len())
    }

    /// The value of the name at the cursor, or the help for it or for the call around it.
    pub fn inspect(&self, code: &str, cursor: usize) -> Option<Known<Value>> {
        let end = code.len() - code[cursor..].trim_start_matches(is_name_part).len();
        let about = |name: &str| {
            let bound = self.globals.get(&canonical_name(name)).map(|(_, value)| value.clone());
            let page = || self.functions.find(name).map(|builtin| help::page(builtin).into());
            bound.or_else(|| Some(Known::new(page()?, Claims::default())))
        };
        about(word_before(&code[..end])).or_else(|| about(open_call(&code[..cursor])?.name))
    }
}

/// The parts of some code that have a colour, each with its kind.
pub fn highlights(code: &str) -> impl Iterator<Item = (Range<usize>, &'static str)> + '_ {
    // Before `=` a name is a keyword or gets a value, even if a function has that name.
    let is_function = |name: Span| {
        let after = code[name.end as usize..].trim_start_matches(' ');
        FUNCTIONS.find(name.of(code)).is_some()
            && (!after.starts_with('=') || after.starts_with("=="))
    };
    lexer::tokens(code).filter_map(move |token| {
        let class = match token.kind {
            Kind::Number | Kind::Superscript => "number",
            Kind::Text => "string",
            Kind::Comment => "comment",
            Kind::Mark(mark) if KEYWORDS.contains(&mark) => "keyword",
            Kind::Name if is_function(token.span) => "function",
            _ => return None,
        };
        Some((token.span.start as usize..token.span.end as usize, class))
    })
}
