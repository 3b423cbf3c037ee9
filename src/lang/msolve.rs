//! Systems in msolve's format: the variables, the characteristic, and polynomials between commas.

use super::coerce;
use super::diagnostic::{At, Outcome, Source, Span};
use super::eval::Eval;
use super::file_names::{self, Variables};
use super::lexer::{self, Kind, Token};
use super::parser::Parser;
use super::session::{Output, Reading, Session};
use crate::algebra::number::IBig;
use crate::algebra::text::Printer;
use crate::algebra::{Field, OrderSpec, Polynomial, Ring};
use crate::control::{Control, Error, Result};
use crate::ideal::Module;
use crate::render::plain::Sink;
use std::sync::Arc;

/// Evaluates arithmetic in a ring's variables. Nothing else is allowed, so data cannot run code.
struct Reader<'a> {
    session: Session,
    ring: &'a Ring,
    variables: &'a Variables,
    output: &'a mut dyn Output,
    control: &'a Control,
}

impl<'a> Reader<'a> {
    fn new(
        ring: &'a Ring,
        variables: &'a Variables,
        reading: Reading,
        output: &'a mut dyn Output,
        control: &'a Control,
    ) -> Result<Self> {
        let mut session = Session { reading, ..Session::new(control.settings()) };
        session.enter(ring, control)?;
        Ok(Self { session, ring, variables, output, control })
    }

    fn polynomial(&mut self, source: &Arc<Source>, part: Span) -> Outcome<Polynomial> {
        let end = |token| self.variables.end(token, &source.text);
        let mut parser = Parser::with_ends(source, part, true, &end, self.control)?;
        self.variables.rename(&mut parser)?;
        for pair in parser.tokens().windows(2) {
            let (a, b) = (pair[0], pair[1]);
            let is_call = a.kind == Kind::Name
                && b.kind == Kind::Mark("(")
                && super::builtins::find(a.span.of(&source.text)).is_some();
            if is_call || matches!(a.kind, Kind::Text | Kind::Mark("[" | "⟨" | "<")) {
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
        let expr = parser.whole_sum()?;
        let value = Eval::new(&mut self.session, source, self.output, self.control).value(&expr)?;
        coerce::polynomial(&value, self.ring, self.control).at(source, expr.span)
    }
}

/// One polynomial, as a cell would read it.
pub(crate) fn polynomial(
    ring: &Ring,
    source: &Arc<Source>,
    output: &mut dyn Output,
    control: &Control,
) -> Outcome<Polynomial> {
    let variables = Variables::new(ring.names().iter().map(String::as_str))?;
    Reader::new(ring, &variables, Reading::Cell, output, control)?
        .polynomial(source, Span::whole(&source.text))
}

/// The ring in variables whose names come from outside a cell.
pub(crate) fn ring(field: Field, names: &[&str]) -> Result<Ring> {
    Ring::new(
        field,
        file_names::in_cell_spelling(names.iter().copied())?,
        None,
        &OrderSpec::GREVLEX,
    )
}

fn header(source: &Arc<Source>, line: Span, characteristic: Span) -> Outcome<(Ring, Variables)> {
    let hint = |error: Error| {
        error.with_hint("the first line of a system lists its variables between commas, and the second gives the characteristic")
    };
    let variables =
        Variables::new(file_names::listed(line.of(&source.text))).map_err(hint).at(source, line)?;
    let rational = Ring::new(Field::Rationals, variables.names.clone(), None, &OrderSpec::GREVLEX);
    let rational = rational.map_err(hint).at(source, line)?;
    let field = match characteristic.of(&source.text).trim().trim_end_matches(',').parse::<IBig>() {
        Ok(p) if p.is_zero() => Ok(Field::Rationals),
        Ok(p) => Field::prime(&p),
        Err(_) => Err(Error::invalid(
            "the second line of a system gives the characteristic: 0 or a prime",
        )),
    };
    Ok((rational.with_field(field.at(source, characteristic)?), variables))
}

/// The rest of the comment with this label, in a basis that msolve wrote.
fn remark(text: &str, label: &str) -> Option<Span> {
    let start = text.get(..text.find("\n[")?)?.find(label)? + label.len();
    Some(Span { start: start as u32, end: (start + text[start..].find('\n')?) as u32 })
}

/// Reads a system, or a basis that msolve wrote.
pub(crate) fn read(
    source: &Arc<Source>,
    reading: Reading,
    output: &mut dyn Output,
    control: &Control,
) -> Outcome<Module> {
    let text = &source.text;
    let is_inside = |token: &Token| token.kind != Kind::End;
    let mut tokens =
        lexer::tokens(text).filter(|token| token.kind != Kind::Comment).take_while(is_inside);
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
    let (listing, characteristic) = written.unwrap_or_else(|| (line(), line()));
    let (ring, variables) = header(source, listing, characteristic)?;
    variables.warn_of_renaming(control);
    let mut reader = Reader::new(&ring, &variables, reading, output, control)?;
    Eval::new(&mut reader.session, source, reader.output, control).show_warnings(listing)?;
    let body =
        Span { start: if written.is_some() { 0 } else { characteristic.end }, ..Span::whole(text) };
    let end = |token| variables.end(token, text);
    let tokens = lexer::tokens_in(text, body, &end).take_while(is_inside);
    let (mut generators, mut part) = (Vec::new(), None::<Span>);
    for Token { kind, span } in
        tokens.chain([Token { kind: Kind::Mark(","), span: Span::default() }])
    {
        control.check()?;
        match kind {
            Kind::Newline | Kind::Comment => {}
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
    let names = file_names::for_writing(ring.names());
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
