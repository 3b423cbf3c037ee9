//! Mistakes in the layout of a cell or a script, which the grammar alone would misread or misplace.
//!
//! The grammar sees neither comments nor the line ends inside brackets. So it would multiply two
//! equations that lack a comma, drop the index of `L#1`, and notice an open bracket only at the end.

use super::diagnostic::{At, Diagnostic, Outcome, Source, Span};
use super::lexer::{Kind, Lexer, Token, tokens};
use super::tree::Statement;
use super::{mistakes, parser};
use engine::control::{Control, Error};
use std::cell::RefCell;
use std::sync::Arc;

/// The statements of a text that somebody typed.
pub(crate) fn program(source: &Arc<Source>, control: &Control) -> Outcome<Vec<Statement>> {
    let survey = RefCell::new(Survey::default());
    let watch = |token| survey.borrow_mut().see(token, &source.text);
    let parsed = parser::parse_watched(source, Some(&watch), control);
    let failure = match &parsed {
        Err(failure) if !matches!(failure.error, Error::Invalid { .. }) => return parsed,
        Err(failure) => Some(&**failure),
        Ok(_) => None,
    };
    let stop = failure.and_then(|failure| match failure.is_incomplete {
        true => Some(source.text.len() as u32),
        false => failure.places.first().map(|(_, span)| span.start),
    });
    let Survey { unclosed, first_mistake, .. } = survey.take().finish(&source.text, control)?;
    let passed = unclosed.into_iter().filter(|bracket| Some(bracket.start) <= stop);
    if let Some(failure) = failure
        && let Some(bracket) = passed.max_by_key(|bracket| bracket.start)
        && is_caused_by(bracket, failure, &source.text)
    {
        let error = Error::invalid(format!("this `{}` is not closed", bracket.of(&source.text)));
        return Err(Diagnostic::placed(error, source, bracket).incomplete_if(failure.is_incomplete));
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

struct Mistake {
    error: Error,
    place: Span,
    /// The start of the token that shows the mistake. A parser that stops earlier has another cause.
    next: u32,
}

/// What the tokens so far have shown.
#[derive(Default)]
struct Survey {
    /// The opening brackets that are known to have no partner.
    unclosed: Vec<Span>,
    first_mistake: Option<Mistake>,
    /// The brackets that are open, each with the mark that would close it.
    open: Vec<(&'static str, Span)>,
    /// The last token that is no comment, and the number of line ends since.
    last: Option<Token>,
    line_ends: usize,
    /// The length of the text that has been seen.
    seen: u32,
    /// Whether the mistake is a comment, which may hold the brackets that seem to be missing.
    hides_brackets: bool,
}

impl Survey {
    fn see(&mut self, token: Token, text: &str) {
        self.seen = token.span.end;
        if matches!(token.kind, Kind::Newline | Kind::End) {
            self.line_ends += 1;
            return;
        }
        if let Some(last) = self.last.filter(|_| self.first_mistake.is_none()) {
            self.first_mistake = match token.kind {
                Kind::Comment => index_as_comment(last, token, text),
                _ if self.line_ends > 0 && [last.kind, token.kind].contains(&Kind::Mark("//")) => {
                    Some(slashes_as_comment(last, token))
                }
                _ if self.line_ends > 0 && !self.open.is_empty() => missing_comma(last, token),
                _ if self.line_ends == 1 => loose_summand(last, token, text),
                _ => None,
            };
            self.hides_brackets = self.first_mistake.is_some() && token.kind == Kind::Comment;
        }
        match token.kind {
            Kind::Comment => return,
            Kind::Mark("(") => self.open.push((")", token.span)),
            Kind::Mark("[") => self.open.push(("]", token.span)),
            Kind::Mark("{") => self.open.push(("}", token.span)),
            Kind::Mark("⟨") => self.open.push(("⟩", token.span)),
            Kind::Mark(mark @ (")" | "]" | "}" | "⟩")) => {
                if let Some(depth) = self.open.iter().rposition(|(partner, _)| *partner == mark) {
                    self.unclosed.extend(self.open.drain(depth..).skip(1).map(|(_, span)| span));
                } else {
                    self.open.pop();
                }
            }
            _ => {}
        }
        (self.last, self.line_ends) = (Some(token), 0);
    }

    /// Sees the rest of the text, which the parser has not reached.
    fn finish(mut self, text: &str, control: &Control) -> Outcome<Self> {
        for token in Lexer::new(text, Span { start: self.seen, ..Span::whole(text) }) {
            control.check()?;
            self.see(token, text);
        }
        self.unclosed.extend(self.open.iter().map(|(_, span)| span));
        if self.hides_brackets {
            self.unclosed.clear();
        }
        Ok(self)
    }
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

/// A `//` at either end of a line, where it is more likely a comment of Singular than a quotient.
fn slashes_as_comment(last: Token, token: Token) -> Mistake {
    let place = if last.kind == Kind::Mark("//") { last.span } else { token.span };
    Mistake { error: mistakes::slashes(), place, next: place.start }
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
