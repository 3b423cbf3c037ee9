//! Mistakes in the layout of a cell or a script, which the grammar alone would misread or misplace.
//!
//! The grammar sees neither comments nor the line ends inside brackets. So it would multiply two
//! equations that lack a comma, drop the index of `L#1`, and notice an open bracket only at the end.

use super::diagnostic::{At, Diagnostic, Outcome, Source, Span};
use super::lexer::{self, Kind, Token};
use super::parser;
use super::tree::Statement;
use engine::control::{Control, Error};
use std::sync::Arc;

/// The statements of a text that somebody typed.
pub(crate) fn program(source: &Arc<Source>, control: &Control) -> Outcome<Vec<Statement>> {
    let parsed = parser::parse(source, control);
    let failure = match &parsed {
        Err(failure) if !matches!(failure.error, Error::Invalid { .. }) => return parsed,
        Err(failure) => Some(&**failure),
        Ok(_) => None,
    };
    let stop = failure.and_then(|failure| match failure.is_incomplete {
        true => Some(source.text.len() as u32),
        false => failure.places.first().map(|(_, span)| span.start),
    });
    let Survey { unclosed, first_mistake } = survey(&source.text, control)?;
    if let Some(failure) = failure
        && let Some(bracket) = unclosed.into_iter().rfind(|bracket| Some(bracket.start) <= stop)
        && is_caused_by(bracket, failure, &source.text)
    {
        let error = Error::invalid(format!("this `{}` is not closed", bracket.of(&source.text)));
        let mut diagnostic = Box::<Diagnostic>::from(error).at(source, bracket);
        diagnostic.is_incomplete = failure.is_incomplete;
        return Err(diagnostic);
    }
    match first_mistake {
        Some(Mistake { error, place, next }) if stop.is_none_or(|stop| next <= stop) => {
            Err(error).at(source, place)
        }
        _ => parsed,
    }
}

/// Whether the parser stopped because it read on past the line of an open bracket.
fn is_caused_by(bracket: Span, failure: &Diagnostic, text: &str) -> bool {
    let stop = failure.places[0].1;
    let is_bad_token =
        matches!(tokens(stop.of(text)).next(), Some(Token { kind: Kind::Invalid(_), .. }));
    failure.is_incomplete || !is_bad_token && bracket.to(stop).of(text).contains('\n')
}

fn tokens(text: &str) -> impl Iterator<Item = Token> {
    lexer::tokens(text).take_while(|token| token.kind != Kind::End)
}

struct Mistake {
    error: Error,
    place: Span,
    /// The start of the token that shows the mistake. A parser that stops earlier has another cause.
    next: u32,
}

#[derive(Default)]
struct Survey {
    /// The opening brackets that have no partner, in the order of the text.
    unclosed: Vec<Span>,
    first_mistake: Option<Mistake>,
}

fn survey(text: &str, control: &Control) -> Outcome<Survey> {
    let mut found = Survey::default();
    let mut open: Vec<(&str, Span)> = Vec::new();
    let (mut last, mut line_ends) = (None::<Token>, 0);
    for token in tokens(text) {
        if token.kind == Kind::Newline {
            control.check()?;
            line_ends += 1;
            continue;
        }
        if let Some(last) = last.filter(|_| found.first_mistake.is_none()) {
            found.first_mistake = match token.kind {
                Kind::Comment => index_as_comment(last, token, text),
                _ if line_ends > 0 && !open.is_empty() => missing_comma(last, token),
                _ if line_ends == 1 => loose_summand(last, token, text),
                _ => None,
            };
            // Such a comment may hold the brackets that seem to be missing.
            if token.kind == Kind::Comment && found.first_mistake.is_some() {
                return Ok(Survey { unclosed: Vec::new(), ..found });
            }
        }
        match token.kind {
            Kind::Comment => continue,
            Kind::Mark("(") => open.push((")", token.span)),
            Kind::Mark("[") => open.push(("]", token.span)),
            Kind::Mark("{") => open.push(("}", token.span)),
            Kind::Mark("⟨") => open.push(("⟩", token.span)),
            Kind::Mark(mark @ (")" | "]" | "}" | "⟩")) => {
                if let Some(depth) = open.iter().rposition(|(partner, _)| *partner == mark) {
                    found.unclosed.extend(open.drain(depth..).skip(1).map(|(_, span)| span));
                } else {
                    open.pop();
                }
            }
            _ => {}
        }
        (last, line_ends) = (Some(token), 0);
    }
    found.unclosed.extend(open.into_iter().map(|(_, span)| span));
    found.unclosed.sort_by_key(|span| span.start);
    Ok(found)
}

fn ends_operand(kind: Kind) -> bool {
    matches!(kind, Kind::Name | Kind::Number | Kind::Text | Kind::Superscript)
        || matches!(kind, Kind::Mark(")" | "]" | "}" | "⟩" | "true" | "false"))
}

/// Whether two tokens, with only a line end between them, belong to two operands. Two groups in
/// curly brackets are the parts of `\frac`.
pub(crate) fn are_two_operands(before: Kind, after: Kind) -> bool {
    let begins_operand = matches!(after, Kind::Name | Kind::Number | Kind::Text)
        || matches!(after, Kind::Mark("(" | "[" | "{" | "⟨" | "\\frac" | "√" | "true" | "false"));
    ends_operand(before) && begins_operand && (before, after) != (Kind::Mark("}"), Kind::Mark("{"))
}

pub(crate) const MISSING_COMMA: &str = "a comma or an operator is missing at the end of this line";

fn missing_comma(last: Token, token: Token) -> Option<Mistake> {
    are_two_operands(last.kind, token.kind).then(|| Mistake {
        error: Error::invalid(MISSING_COMMA)
            .with_hint("end the line with , if a new item follows, and with * if a factor does"),
        place: last.span,
        next: token.span.start,
    })
}

/// A line that looks like the rest of the sum above it, but would be a statement of its own.
fn loose_summand(last: Token, token: Token, text: &str) -> Option<Mistake> {
    let is_spaced = text[token.span.end as usize..].starts_with(' ');
    let is_operator = token.kind == Kind::Mark("+") || token.kind == Kind::Mark("-") && is_spaced;
    (is_operator && ends_operand(last.kind)).then(|| Mistake {
        error: Error::invalid("this line begins with an operator, but the line above has ended")
            .with_hint("move the operator to the end of the line above, or put the sum in brackets; a new statement is written like -f"),
        place: token.span,
        next: token.span.start,
    })
}

/// A comment that is attached to a value and looks like Macaulay2's `L#1`, `L#i` or `L#(i + 1)`.
fn index_as_comment(last: Token, comment: Token, text: &str) -> Option<Mistake> {
    let is_attached = last.span.end == comment.span.start
        && matches!(last.kind, Kind::Name | Kind::Mark(")" | "]" | "}"));
    let rest = Some(&comment.span.of(text)[1..]).filter(|_| is_attached)?;
    let mut inside = tokens(rest);
    let first = inside.next().filter(|first| first.span.start == 0)?;
    let word = first.span.of(rest);
    let is_prose = inside.next().is_some_and(|second| second.kind == Kind::Name);
    let is_in_code = || tokens(text).any(|name| name.span.of(text) == word);
    let is_index = match first.kind {
        Kind::Number => !is_prose,
        Kind::Name => !is_prose && (word.chars().count() == 1 || is_in_code()),
        Kind::Mark("(") => last.kind == Kind::Name,
        Kind::Mark("-") => rest[word.len()..].starts_with(|c: char| c.is_ascii_digit()),
        _ => false,
    };
    is_index.then(|| Mistake {
        error: Error::invalid("this `#` could pick an item or start a comment")
            .with_hint("the first item is written L[1], and a comment has a space before its #"),
        place: comment.span,
        next: comment.span.start,
    })
}
