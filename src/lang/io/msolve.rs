//! Systems in msolve's format: the variables, the characteristic, and polynomials between commas.

use super::msolve_output::Heading;
use crate::eval::evaluator::Eval;
use crate::eval::session::{Output, Reading, Session};
use crate::eval::table::Functions;
use crate::eval::undefined::ONLY_POLYNOMIALS;
use crate::syntax::diagnostic::{At, Outcome, Source, Span};
use crate::syntax::dialect::Dialect;
use crate::syntax::file_names::{self, NOT_FOR_MSOLVE, Variables};
use crate::syntax::layout;
use crate::syntax::lexer::{self, Brackets, Kind, Token};
use crate::syntax::parser::Parser;
use engine::algebra::number::IBig;
use engine::algebra::text::Printer;
use engine::algebra::{
    Column, Field, OrderSpec, Polynomial, Rational, RationalFunction, Ring, Scalar, prime_power,
};
use engine::control::{Control, Error, Result, TryVec};
use engine::ideal::Submodule;
use std::sync::Arc;
use values::operations::coerce;
use values::render::plain::Sink;

/// The text of one polynomial, checked token by token. Nothing but arithmetic is allowed, and the
/// session that evaluates it has no functions, so data cannot run code.
struct Passage {
    span: Span,
    last: Option<Token>,
    brackets: Brackets,
    /// The first thing that may not stand in a polynomial.
    fault: Option<(&'static str, Span)>,
}

impl Passage {
    fn new(span: Span) -> Self {
        Self { span, last: None, brackets: Brackets::new(true), fault: None }
    }

    /// All that stands at a place.
    fn whole(text: &str, span: Span, variables: &Variables, control: &Control) -> Result<Self> {
        let mut passage = Self::new(span);
        for token in variables.tokens(text, span) {
            control.check()?;
            passage.push(token, text);
        }
        Ok(passage)
    }

    fn push(&mut self, token: Token, text: &str) {
        if self.fault.is_some() || !self.brackets.admit(token.kind) {
            return;
        }
        if let Some(last) = self.last.replace(token)
            && layout::are_two_operands(last.kind, token.kind)
            && text[last.span.end as usize..token.span.start as usize].contains('\n')
        {
            self.fault = Some((layout::MISSING_COMMA, last.span));
        }
        if matches!(token.kind, Kind::Text | Kind::Mark("[" | "⟨" | "<" | "->" | "if")) {
            self.fault.get_or_insert((ONLY_POLYNOMIALS, token.span));
        }
    }
}

/// Evaluates arithmetic in a ring's variables.
struct Reader<'a> {
    session: Session,
    ring: &'a Ring,
    variables: &'a Arc<Variables>,
    output: &'a mut dyn Output,
    control: &'a Control,
}

impl<'a> Reader<'a> {
    fn new(
        ring: &'a Ring,
        variables: &'a Arc<Variables>,
        reading: Reading,
        output: &'a mut dyn Output,
        control: &'a Control,
    ) -> Result<Self> {
        let mut session =
            Session { reading, ..Session::with_functions(Functions::none(), control.settings()) };
        session.enter(ring, control)?;
        Ok(Self { session, ring, variables, output, control })
    }

    fn polynomial(&mut self, source: &Arc<Source>, passage: Passage) -> Outcome<Polynomial> {
        self.variables.require_listed(source, passage.span, self.control)?;
        if let Some((message, place)) = passage.fault {
            return Err(Error::invalid(message)).at(source, place);
        }
        let dialect = Dialect::File(self.variables.clone());
        let expr = Parser::new(source, passage.span, true, &dialect, self.control).whole_sum()?;
        let value = Eval::new(&mut self.session, source, self.output, self.control).value(&expr)?;
        coerce::polynomial(&value, self.ring, self.control).at(source, expr.span)
    }
}

/// One polynomial, as a cell would read it.
pub fn polynomial(
    ring: &Ring,
    source: &Arc<Source>,
    output: &mut dyn Output,
    control: &Control,
) -> Outcome<Polynomial> {
    let variables = Arc::new(Variables::new(ring.names().iter().map(String::as_str))?);
    let passage = Passage::whole(&source.text, Span::whole(&source.text), &variables, control)?;
    Reader::new(ring, &variables, Reading::Cell, output, control)?.polynomial(source, passage)
}

/// The ring in variables whose names come from outside a cell.
pub fn ring(field: Field, names: &[&str]) -> Result<Ring> {
    let names = file_names::in_cell_spelling(names.iter().copied())?;
    Ring::new(field, names, None, &OrderSpec::GREVLEX)
}

/// A field that the second line spells out, as in `GF(2^3,w,w^3+w+1)`. Only the polynomial is
/// evaluated, and like any other of the file.
fn extension(
    source: &Arc<Source>,
    line: Span,
    output: &mut dyn Output,
    control: &Control,
) -> Outcome<Field> {
    let malformed = || {
        Error::invalid("the second line of a system gives the characteristic: 0 or a prime")
            .with_hint("or it spells out a field, as in GF(2^3, w, w^3 + w + 1) and QQ(w, w^2 + 1)")
    };
    let text = line.of(&source.text);
    let (kind, inside) = text.split_once('(').ok_or_else(malformed)?;
    let inside = inside.trim_end_matches([',', ' ']).strip_suffix(')').ok_or_else(malformed)?;
    let arguments = Vec::from_iter(file_names::listed(inside));
    let (base, degree, name, polynomial) = match (kind.trim(), &arguments[..]) {
        ("QQ", &[name, polynomial]) => (Field::rationals(), None, name, polynomial),
        ("GF", &[size, name, polynomial]) => {
            let (root, exponent) = size.split_once('^').unwrap_or((size, "1"));
            let root: IBig = root.trim().parse().map_err(|_| malformed())?;
            let exponent = exponent.trim().parse().map_err(|_| malformed())?;
            let (base, degree) =
                prime_power(&Rational::from(root).pow(exponent)?.floor(), control)?;
            (base, Some(degree), name, polynomial)
        }
        _ => return Err(malformed().into()),
    };
    let variables = Arc::new(Variables::new([name].into_iter())?);
    let generator = &variables.names[0];
    let ring = Ring::univariate(base.clone(), generator);
    let start = line.start + text.rfind(polynomial).expect("it is a part of the line") as u32;
    let span = Span { start, end: start + polynomial.len() as u32 };
    let passage = Passage::whole(&source.text, span, &variables, control)?;
    let mut reader = Reader::new(&ring, &variables, Reading::File, output, control)?;
    let modulus = reader.polynomial(source, passage)?.to_dense()?;
    Ok(match degree {
        Some(degree) => base.adjoin_of_degree(degree, generator, &modulus, control)?,
        None => base.adjoin(generator, &modulus, control)?,
    })
}

fn header(
    source: &Arc<Source>,
    [line, mut characteristic]: [Span; 2],
    output: &mut dyn Output,
    control: &Control,
) -> Outcome<(Ring, Variables)> {
    let hint = |error: Error| {
        error.with_hint("the first line of a system lists its variables between commas, and the second gives the characteristic")
    };
    if characteristic.of(&source.text).starts_with(NOT_FOR_MSOLVE) {
        characteristic.start += NOT_FOR_MSOLVE.len() as u32;
    }
    let text = characteristic.of(&source.text);
    let (constants, parameters) = file_names::split_parameters(text.trim().trim_end_matches(','));
    let listed = Vec::from_iter(file_names::listed(line.of(&source.text)));
    let all = listed.iter().chain(&parameters).copied();
    let mut variables = Variables::new(all).map_err(hint).at(source, line)?;
    let (names, parameters) = variables.names.split_at(listed.len());
    let ring = |field| Ring::new(field, names.to_vec(), None, &OrderSpec::GREVLEX);
    ring(Field::rationals()).map_err(hint).at(source, line)?;
    let size = constants.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')'));
    let field = match size.unwrap_or(constants).parse::<IBig>() {
        Ok(p) if p.is_zero() && size.is_none() => Field::rationals(),
        Ok(p) => Field::prime(&p, control).at(source, characteristic)?,
        Err(_) if constants == "QQ" => Field::rationals(),
        Err(_) => {
            let end = characteristic.start
                + (text.len() - text.trim_start().len() + constants.len()) as u32;
            extension(source, Span { end, ..characteristic }, output, control)
                .at(source, characteristic)?
        }
    };
    let ring = field.with_parameters(parameters.to_vec()).and_then(ring).at(source, line)?;
    variables.generator = field.generator().map(|(name, _)| name.into());
    Ok((ring, variables))
}

/// Reads a system, or a basis that msolve wrote.
pub fn read(
    source: &Arc<Source>,
    output: &mut dyn Output,
    control: &Control,
) -> Outcome<Submodule> {
    let text = &source.text;
    let mut tokens = lexer::tokens(text).filter(|token| token.kind != Kind::Comment);
    let end = text.trim_end().len() as u32;
    let mut line = || {
        let first = tokens.find(|token| token.kind != Kind::Newline);
        let first = first.map_or(Span { start: end, end }, |token| token.span);
        let rest = tokens.by_ref().take_while(|token| token.kind != Kind::Newline);
        rest.fold(first, |line, token| line.to(token.span))
    };
    let first_line = Span { start: 0, end: text.find('\n').unwrap_or(text.len()) as u32 };
    let heading = Heading::of(text).at(source, first_line)?;
    let (listing, characteristic) = match &heading {
        Some(heading) => (heading.variables, heading.characteristic),
        None => (line(), line()),
    };
    let (ring, variables) = header(source, [listing, characteristic], output, control)?;
    variables.warn_of_renaming(control);
    let variables = Arc::new(variables);
    let mut reader = Reader::new(&ring, &variables, Reading::File, output, control)?;
    Eval::new(&mut reader.session, source, reader.output, control).show_warnings(listing)?;
    let body =
        Span { start: if heading.is_some() { 0 } else { characteristic.end }, ..Span::whole(text) };
    let last_comma = Token { kind: Kind::Mark(","), span: Span::default() };
    let mut generators = Vec::new();
    let mut passage = None::<Passage>;
    for token in variables.tokens(text, body).chain([last_comma]) {
        control.check()?;
        match token.kind {
            Kind::Newline | Kind::Comment => {
                if let Some(passage) = &mut passage {
                    passage.push(token, text);
                }
            }
            Kind::Mark("[") if generators.is_empty() && passage.is_none() => {}
            Kind::Mark("," | "]" | ":" | ";") => generators.extend(
                passage.take().map(|passage| reader.polynomial(source, passage)).transpose()?,
            ),
            _ => {
                let passage = passage.get_or_insert_with(|| Passage::new(token.span));
                passage.span = passage.span.to(token.span);
                passage.push(token, text);
            }
        }
    }
    if let Some(heading) = heading {
        heading.require_length(generators.len()).at(source, first_line)?;
    }
    Ok(Submodule::ideal(&ring, generators))
}

/// The polynomial over QQ with the residues in `0..p`, if it lies over GF(p).
fn with_natural_residues(f: &Polynomial) -> Polynomial {
    let field = f.field();
    if !field.is_finite() || field.extension().is_some() {
        return f.clone();
    }
    let p = Rational::from(IBig::from(field.characteristic().clone()));
    let natural = |n: Rational| if n.is_negative() { &n + &p } else { n }.into();
    let residues = f.coefficients().iter().filter_map(|c| field.to_rational(&c)).map(natural);
    let ring = f.ring().with_field(Field::rationals());
    f.with_coefficients(&ring, Column::new(ring.field(), residues.collect()))
}

/// The same polynomial, over a field that may spell the parameters differently.
fn with_parameters_of(field: &Field, f: &Polynomial, control: &Control) -> Result<Polynomial> {
    let Some(ring) = field.parameters().filter(|_| field != f.field()) else {
        return Ok(f.clone());
    };
    let renamed = |c: Scalar| {
        let c = f.field().to_function(&c);
        let [above, below] = [c.numerator(), c.denominator()].map(|part| part.reordered(ring));
        RationalFunction::from_coprime(&above, &below, control).map(Scalar::from)
    };
    let coefficients = f.coefficients().iter().map(renamed).try_vec()?;
    Ok(f.with_coefficients(&f.ring().with_field(field.clone()), Column::new(field, coefficients)))
}

/// Whether msolve can hold the monomials. It keeps 16 bits of an exponent, and drops the others.
fn fits_msolve(f: &Polynomial) -> bool {
    let fits = |degree| degree <= u64::from(u16::MAX);
    f.degree().is_none_or(fits) || f.monomials().all(|monomial| fits(monomial.total_degree()))
}

/// Writes what msolve reads: no spaces, and residues that are not negative. Where msolve would
/// take the text for another system, the second line makes it fail, and spells out the field.
/// It refuses a prime that is too large for it by itself.
pub(crate) fn write(
    ring: &Ring,
    polynomials: &[Polynomial],
    sink: &mut Sink,
    control: &Control,
) -> Result<()> {
    const TERMS_AT_ONCE: usize = 1024;
    let parameters = ring.field().parameters().map_or(&[][..], Ring::names);
    let mut names = file_names::for_writing(&[ring.names(), parameters].concat());
    let field = ring.field().constants().with_parameters(names.split_off(ring.arity()))?;
    let is_for_msolve =
        field.symbol_names().next().is_none() && polynomials.iter().all(fits_msolve);
    let second_line = if is_for_msolve {
        field.characteristic().to_string()
    } else {
        format!("{NOT_FOR_MSOLVE}{}", field.to_string().replace(' ', ""))
    };
    sink(format!("{}\n{second_line}\n", names.join(",")).as_bytes())?;
    let plain = Ring::new(Field::rationals(), names, None, &OrderSpec::GREVLEX)?;
    let mut printer = Printer::new(&plain);
    let nonzero: Vec<_> = polynomials.iter().filter(|f| !f.is_zero()).collect();
    for (i, f) in nonzero.iter().enumerate() {
        let f = with_natural_residues(&with_parameters_of(&field, f, control)?);
        for start in f.places().step_by(TERMS_AT_ONCE) {
            control.check()?;
            let mut text = Vec::new();
            printer.terms(&f, start..f.len().min(start + TERMS_AT_ONCE), &mut text, control)?;
            text.retain(|&byte| byte != b' ');
            sink(&text)?;
        }
        sink(if i + 1 < nonzero.len() { b",\n" } else { b"\n" })?;
    }
    if nonzero.is_empty() { sink(b"0\n") } else { Ok(()) }
}
