//! The plain text of a value, which reads back as input. It is handed over in pieces, so that a
//! basis of any size is printed in little memory.

use super::typesetter::Typesetter;
use super::{surds, text, views};
use crate::value::{Origin, Value};
use engine::algebra::monomials::Degree;
use engine::algebra::number::IBig;
use engine::algebra::text::Printer;
use engine::algebra::{Numerator, Polynomial, Series};
use engine::control::{Control, Error, Result, lock};
use std::sync::Mutex;

/// Terms to a piece of work, and so between two checks.
const RUN: usize = 2048;

/// A piece of work: what stands before it, a polynomial, and the places of some of its terms.
type Run<'a> = (&'a str, &'a Polynomial, std::ops::Range<usize>);

pub type Sink<'a> = dyn FnMut(&[u8]) -> Result<()> + 'a;

struct Writer<'a, 'b> {
    sink: &'a mut Sink<'b>,
    control: &'a Control,
}

/// A string or a Markdown text stands for itself; inside a list it is quoted.
pub fn write(value: &Value, sink: &mut Sink, control: &Control) -> Result<()> {
    if let Value::Text(text) | Value::Markdown(text) = value {
        return sink(text.as_bytes());
    }
    Writer { sink, control }.value(value)
}

pub fn to_string(value: &Value, control: &Control) -> Result<String> {
    Ok(head(value, usize::MAX, control)?.0)
}

/// At most about `most` bytes of the text, and whether that is all of it.
pub fn head(value: &Value, most: usize, control: &Control) -> Result<(String, bool)> {
    let mut bytes = Vec::new();
    let mut sink = |piece: &[u8]| {
        control.reserve(bytes.len() + piece.len())?;
        bytes.extend_from_slice(piece);
        if bytes.len() > most { Err(Error::GaveUp) } else { Ok(()) }
    };
    let outcome = write(value, &mut sink, &control.single_threaded());
    let is_whole = bytes.len() <= most;
    bytes.truncate(most);
    if is_whole { outcome } else { Ok(()) }
        .map(|()| (String::from_utf8_lossy(&bytes).into_owned(), is_whole))
}

pub fn abridged(value: &Value, most: usize, control: &Control) -> Result<String> {
    let (text, is_whole) = head(value, most, control)?;
    Ok(if is_whole { text } else { format!("{text} …{}", cut_note(most)) })
}

/// What follows a text that is cut after `most` bytes.
pub(super) fn cut_note(most: usize) -> String {
    format!(
        "\n(cut after {most} characters; print(…) writes all of it, and write(FILE, …) saves it)"
    )
}

pub fn quoted(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", text.replace('\n', "\\n").replace('\t', "\\t"))
}

fn power(base: &str, exponent: Degree) -> String {
    if exponent == 1 { base.into() } else { format!("{base}^{exponent}") }
}

/// A numerator that has negative powers of T, with its lowest term first.
fn laurent(numerator: &Numerator) -> String {
    let term = |(degree, coefficient): &(Degree, IBig)| match (degree, &*coefficient.to_string()) {
        (0, constant) => constant.into(),
        (_, "1") => power("T", *degree),
        (_, "-1") => format!("-{}", power("T", *degree)),
        (_, factor) => format!("{factor}*{}", power("T", *degree)),
    };
    Vec::from_iter(numerator.terms().iter().map(term)).join(" + ").replace("+ -", "- ")
}

pub(super) fn series(Series { numerator, denominator }: &Series) -> Result<String> {
    let factor = |(degree, count)| power(&format!("(1 - {})", power("T", degree)), count as Degree);
    let factors = Vec::from_iter(views::multiplicities(denominator).into_iter().map(factor));
    let top = match numerator.origin() {
        0 => numerator.to_polynomial()?.to_string(),
        _ => laurent(numerator),
    };
    let wrapped = if numerator.terms().len() > 1 { format!("({top})") } else { top.clone() };
    Ok(match &factors[..] {
        [] => top,
        [only] => format!("{wrapped}/{only}"),
        _ => format!("{wrapped}/({})", factors.join("*")),
    })
}

impl Writer<'_, '_> {
    fn text(&mut self, text: impl AsRef<str>) -> Result<()> {
        (self.sink)(text.as_ref().as_bytes())
    }

    fn between<T>(
        &mut self,
        open: &str,
        items: impl IntoIterator<Item = T>,
        close: &str,
        mut each: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.text(open)?;
        for (i, item) in items.into_iter().enumerate() {
            self.control.check()?;
            self.text(if i > 0 { ", " } else { "" })?;
            each(self, item)?;
        }
        self.text(close)
    }

    fn elements(
        &mut self,
        open: &str,
        elements: &[Polynomial],
        rank: Option<usize>,
        close: &str,
    ) -> Result<()> {
        if let Some(rank) = rank {
            return self.between(open, elements, close, |writer, f| {
                writer.elements("vector(", &f.entries(rank), None, ")")
            });
        }
        self.text(open)?;
        self.polynomials(elements)?;
        self.text(close)
    }

    /// Writes polynomials with commas between them. Threads print runs of terms, while the last
    /// ones are handed over.
    fn polynomials(&mut self, polynomials: &[Polynomial]) -> Result<()> {
        let Some(ring) = polynomials.first().map(Polynomial::ring) else { return Ok(()) };
        let mut runs: Vec<Run> = Vec::new();
        let mut size = 0;
        for (i, f) in polynomials.iter().enumerate() {
            let bits = f.bits();
            let length = RUN.div_ceil(1 + bits / 2048);
            size += f.len() * (1 + bits / 64);
            for start in (0..f.len().max(1)).step_by(length) {
                let separator = if i > 0 && start == 0 { ", " } else { "" };
                runs.push((separator, f, start..f.len().min(start + length)));
            }
        }
        let control = if size > 16 * RUN { self.control } else { &self.control.single_threaded() };
        let (printers, mut written) = (Mutex::new(Vec::new()), Vec::<Vec<u8>>::new());
        // Texts that have been handed over leave their memory to the next.
        let spare = Mutex::new(Vec::<Vec<u8>>::new());
        let print = |runs: &[Run], control: &Control| {
            let mut printer = lock(&printers).pop().unwrap_or_else(|| Printer::new(ring));
            let mut out = lock(&spare).pop().unwrap_or_default();
            out.clear();
            for (separator, f, places) in runs {
                control.check()?;
                out.extend_from_slice(separator.as_bytes());
                out.extend(f.is_zero().then_some(b'0'));
                printer.terms(f, places.clone(), &mut out, control)?;
            }
            lock(&printers).push(printer);
            Ok(out)
        };
        let (turn, threads) = if control.threads() > 1 { (32, control.threads()) } else { (1, 1) };
        for round in runs.chunks(turn * threads).chain([&[][..]]) {
            let write = || {
                written
                    .drain(..)
                    .try_for_each(|text| (self.sink)(&text).map(|()| lock(&spare).push(text)))
            };
            written = control.map_beside(write, round.chunks(threads.min(2)), print)?;
        }
        Ok(())
    }

    fn value(&mut self, value: &Value) -> Result<()> {
        match value {
            Value::Nothing => self.text("nothing"),
            Value::Bool(truth) => self.text(truth.to_string()),
            Value::Number(number) => self.text(number.to_string()),
            Value::Irrational(number) => self.text(number.shown.to_string()),
            Value::Text(text) => self.text(quoted(text)),
            Value::Markdown(source) => self.text(format!("markdown({})", quoted(source))),
            Value::List(list) => self.between("[", &list.items, "]", Self::value),
            Value::Field(field) => self.text(field.to_string()),
            Value::Ring(ring) => self.text(ring.to_string()),
            Value::Order(order) => self.text(order.to_string()),
            Value::Polynomial(_, Origin::Decimal(shown)) => self.text(shown.to_string()),
            Value::Polynomial(f, _) => {
                self.polynomials(std::slice::from_ref(value.as_ordered().unwrap_or(f)))
            }
            Value::RationalFunction(f) => self.text(f.to_string()),
            Value::Surd(surd) => self.text(surds::text(surd)),
            Value::Equation(equation) if equation.is_comparison => {
                self.text(equation.holds.to_string())
            }
            Value::Equation(equation) => {
                equation.sides.iter().enumerate().try_for_each(|(i, side)| {
                    self.text(if i > 0 { " = " } else { "" })?;
                    self.value(side)
                })
            }
            Value::Vector(vector, _) => {
                let element = value.as_ordered().unwrap_or(&vector.element);
                self.elements("vector(", &element.entries(vector.rank), None, ")")
            }
            Value::Matrix(matrix) => {
                self.between("matrix([", 0..matrix.height(), "])", |writer, i| {
                    writer.elements("[", matrix.row(i), None, "]")
                })
            }
            Value::Submodule(module) => match module.rank() {
                Some(rank) if module.generators().is_empty() => {
                    self.elements("submodule(", &[module.ring().zero()], Some(rank), ")")
                }
                None => self.elements("ideal(", module.generators(), None, ")"),
                rank => self.elements("submodule(", module.generators(), rank, ")"),
            },
            Value::Basis(basis) => self.elements("[", &basis.elements, basis.rank(), "]"),
            Value::Series(value) => self.text(series(&value.reduced())?),
            Value::Map(map) => {
                let open = format!("ring_map({}, {}, [", map.source, map.target);
                self.elements(&open, &map.images, None, "])")
            }
            Value::Subalgebra(algebra) => {
                self.elements("subalgebra([", &algebra.map.images, None, "])")
            }
            Value::Group(group) => {
                self.between("matrix_group([", &group.generators, "])", |writer, a| {
                    writer.value(&a.clone().into())
                })
            }
            Value::Resolution(resolution) => {
                self.between("[", 0..resolution.length(), "]", |writer, i| {
                    writer.value(&resolution.matrix(i).into())
                })
            }
            Value::Betti(betti) => self.text(views::betti_text(betti)),
            Value::Document(document) => {
                self.text(text::write(document, &mut Typesetter::complete(self.control))?)
            }
            Value::Function(function) => self.text(&function.name),
        }
    }
}
