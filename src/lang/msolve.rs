//! Systems in msolve's format: the variables, the characteristic, and polynomials between commas.

use super::coerce;
use super::diagnostic::{At, Outcome, Source, Span};
use super::eval::Eval;
use super::lexer::{self, Kind, Token};
use super::parser::Parser;
use super::session::{Output, Session};
use crate::algebra::number::IBig;
use crate::algebra::text::Printer;
use crate::algebra::{Field, OrderSpec, Polynomial, Ring, canonical_name};
use crate::control::{Control, Error, Result, limits};
use crate::ideal::Module;
use crate::render::Value;
use crate::render::plain::Sink;
use std::sync::Arc;

struct NoOutput;

impl Output for NoOutput {
    fn write(&mut self, _: &[u8]) -> Result<()> {
        Ok(())
    }

    fn show(&mut self, _: &Value, _: bool, _: &Control) -> Result<()> {
        Ok(())
    }
}

/// Evaluates arithmetic in a ring's variables. Nothing else is allowed, so data cannot run code.
pub(crate) struct Reader<'a> {
    session: Session,
    ring: &'a Ring,
    control: &'a Control,
}

impl<'a> Reader<'a> {
    pub fn new(ring: &'a Ring, control: &'a Control) -> Result<Self> {
        let mut session = Session::new(control.settings());
        session.enter(ring, control).map(|()| Self { session, ring, control })
    }

    pub fn whole(&mut self, source: &Arc<Source>) -> Outcome<Polynomial> {
        self.polynomial(source, Span { start: 0, end: source.text.len() as u32 })
    }

    fn polynomial(&mut self, source: &Arc<Source>, part: Span) -> Outcome<Polynomial> {
        let mut parser = Parser::new(source, part, true, self.control)?;
        for pair in parser.tokens().windows(2) {
            let (a, b) = (pair[0], pair[1]);
            let is_call = a.kind == Kind::Name
                && b.kind == Kind::Mark("(")
                && super::builtins::find(a.span.of(&source.text)).is_some();
            if is_call || matches!(a.kind, Kind::Text | Kind::Mark("[")) {
                return Err(Error::invalid("only polynomials can stand here")).at(source, a.span);
            }
            let ends_factor = matches!(a.kind, Kind::Name | Kind::Number | Kind::Mark(")"));
            if ends_factor
                && matches!(b.kind, Kind::Name | Kind::Number | Kind::Mark("("))
                && source.text[a.span.end as usize..b.span.start as usize].contains('\n')
            {
                return Err(Error::invalid(
                    "a comma or an operator is missing at the end of this line",
                ))
                .at(source, a.span);
            }
        }
        let expr = parser.sum()?;
        if parser.peek() != Kind::End {
            return Err(parser.unexpected("an operator or a comma"));
        }
        let value =
            Eval::new(&mut self.session, source, &mut NoOutput, self.control).value(&expr)?;
        coerce::polynomial(&value, self.ring, self.control).at(source, expr.span)
    }
}

/// The ring in variables whose names come from outside a cell.
pub(crate) fn ring(field: Field, names: &[&str]) -> Result<Ring> {
    let is_name = |name: &&str| {
        lexer::tokens(name).next().is_some_and(|token| {
            token.kind == Kind::Name && token.span.of(name) == *name && !name.starts_with('\\')
        })
    };
    if let Some(other) = names.iter().find(|name| !is_name(name)) {
        return Err(Error::invalid(format!(
            "`{}` is not a name for a variable",
            other.chars().take(40).collect::<String>()
        )));
    }
    if names.len() > limits::VARIABLES {
        return Err(Error::too_large("the number of variables", limits::VARIABLES));
    }
    Ring::new(field, names.iter().map(|name| name.to_string()).collect(), None, &OrderSpec::GREVLEX)
}

fn header(source: &Arc<Source>, variables: Span, characteristic: Span) -> Outcome<Ring> {
    let names: Vec<&str> = variables
        .of(&source.text)
        .split(',')
        .map(str::trim)
        .filter(|name| !name.is_empty())
        .collect();
    let hint = |error: Error| {
        error.with_hint("the first line of a system lists its variables between commas, and the second gives the characteristic")
    };
    let rational = ring(Field::Rationals, &names).map_err(hint).at(source, variables)?;
    let field = match characteristic.of(&source.text).trim().trim_end_matches(',').parse::<IBig>() {
        Ok(p) if p.is_zero() => Ok(Field::Rationals),
        Ok(p) => Field::prime(&p),
        Err(_) => Err(Error::invalid(
            "the second line of a system gives the characteristic: 0 or a prime",
        )),
    };
    Ok(rational.with_field(field.at(source, characteristic)?))
}

/// The rest of the comment with this label, in a basis that msolve wrote.
fn remark(text: &str, label: &str) -> Option<Span> {
    let start = text.get(..text.find('[')?)?.find(label)? + label.len();
    Some(Span { start: start as u32, end: (start + text[start..].find('\n')?) as u32 })
}

/// Reads a system, or a basis that msolve wrote.
pub(crate) fn read(source: &Arc<Source>, control: &Control) -> Outcome<Module> {
    let text = &source.text;
    let mut tokens = lexer::tokens(text)
        .filter(|token| token.kind != Kind::Comment)
        .take_while(|token| token.kind != Kind::End)
        .peekable();
    let mut line = || {
        let first = tokens.find(|token| token.kind != Kind::Newline).map(|token| token.span);
        let first = first.unwrap_or(Span {
            start: text.trim_end().len() as u32,
            end: text.trim_end().len() as u32,
        });
        tokens
            .by_ref()
            .take_while(|token| token.kind != Kind::Newline)
            .fold(first, |line, token| line.to(token.span))
    };
    let written = remark(text, "#variable order:").zip(remark(text, "#field characteristic:"));
    let (variables, characteristic) = written.unwrap_or_else(|| (line(), line()));
    let ring = header(source, variables, characteristic)?;
    let (mut reader, mut generators, mut part) =
        (Reader::new(&ring, control)?, Vec::new(), None::<Span>);
    let end = Token { kind: Kind::Mark(","), span: Span::default() };
    for Token { kind, span } in tokens.chain([end]) {
        control.check()?;
        match kind {
            Kind::Newline => {}
            Kind::Mark("[") if generators.is_empty() && part.is_none() => {}
            Kind::Mark("," | "]" | ":" | ";") => generators
                .extend(part.take().map(|part| reader.polynomial(source, part)).transpose()?),
            _ => part = Some(part.unwrap_or(span).to(span)),
        }
    }
    Ok(Module::ideal(&ring, generators))
}

/// Writes what msolve reads: no spaces, and residues that are not negative.
pub(super) fn write(
    ring: &Ring,
    polynomials: &[Polynomial],
    sink: &mut Sink,
    control: &Control,
) -> Result<()> {
    if let Field::Number(_) = ring.field() {
        return Err(Error::invalid("msolve's format has no number fields"));
    }
    let names: Vec<String> = ring
        .names()
        .iter()
        .map(|name| {
            if name.is_ascii() && !name.contains('{') { name.clone() } else { canonical_name(name) }
        })
        .collect();
    sink(format!("{}\n{}\n", names.join(","), ring.field().characteristic()).as_bytes())?;
    let plain = Ring::new(Field::Rationals, names, None, &OrderSpec::GREVLEX)?;
    let nonzero: Vec<_> = polynomials.iter().filter(|f| !f.is_zero()).collect();
    for (i, f) in nonzero.iter().enumerate() {
        let lifted = |t: &crate::algebra::Term| match t.coefficient {
            crate::algebra::Scalar::Residue(r) => crate::algebra::Term {
                coefficient: crate::algebra::Scalar::Rational((r as i64).into()),
                ..t.clone()
            },
            _ => t.clone(),
        };
        for (k, run) in f.terms().chunks(1024).enumerate() {
            control.check()?;
            let (terms, mut text): (Vec<_>, _) = (run.iter().map(lifted).collect(), Vec::new());
            Printer::new(&plain).terms(&terms, k == 0, &mut text);
            text.retain(|&byte| byte != b' ');
            sink(&text)?;
        }
        sink(if i + 1 < nonzero.len() { b",\n" } else { b"\n" })?;
    }
    if nonzero.is_empty() { sink(b"0\n") } else { Ok(()) }
}
