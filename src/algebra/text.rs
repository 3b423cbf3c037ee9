//! The plain text of algebraic values, which reads back as input.

use super::number::{UBig, decimal};
use super::{Field, Monomial, OrderSpec, Polynomial, Rational, Ring, Scalar, Term};
use rustc_hash::FxHashMap;
use std::fmt::{self, Display, Formatter};
use std::ops::Range;

/// Writes polynomials of one ring. It remembers the text of monomials and denominators, which
/// repeat throughout a basis.
pub(crate) struct Printer<'a> {
    ring: &'a Ring,
    /// By address; the borrow `'a` keeps every monomial alive, so no address is reused.
    monomials: FxHashMap<usize, Range<u32>>,
    denominators: FxHashMap<&'a UBig, Range<u32>>,
    texts: Vec<u8>,
}

impl<'a> Printer<'a> {
    /// The memory is dropped and begun again past this many bytes of text.
    const REMEMBERED: usize = 4 << 20;

    pub fn new(ring: &'a Ring) -> Self {
        Self {
            ring,
            monomials: FxHashMap::default(),
            denominators: FxHashMap::default(),
            texts: Vec::new(),
        }
    }

    /// Appends a run of terms; `first` says whether it begins its polynomial.
    pub fn terms(&mut self, terms: &'a [Term], first: bool, out: &mut Vec<u8>) {
        for (i, term) in terms.iter().enumerate() {
            if self.texts.len() > Self::REMEMBERED {
                *self = Self::new(self.ring);
            }
            self.term(term, first && i == 0, out);
        }
    }

    #[inline]
    fn term(&mut self, term: &'a Term, first: bool, out: &mut Vec<u8>) {
        let sign = |negative: bool, out: &mut Vec<u8>| match first {
            true => out.extend(negative.then_some(b'-')),
            false => out.extend_from_slice(&[b' ', if negative { b'-' } else { b'+' }, b' ']),
        };
        let constant = term.monomial.is_one();
        let small = match (self.ring.field(), &term.coefficient) {
            (Field::Prime(p), Scalar::Residue(r)) => Some((p.centered(*r), 1)),
            (_, Scalar::Rational(Rational::Small(n, d))) => Some((*n, *d)),
            _ => None,
        };
        let mut is_written = true;
        if let Some((n, d)) = small {
            sign(n < 0, out);
            is_written = constant || n.abs() != 1 || d != 1;
            if is_written {
                out.extend_from_slice(itoa::Buffer::new().format(n.unsigned_abs()).as_bytes());
            }
            if d != 1 {
                out.push(b'/');
                out.extend_from_slice(itoa::Buffer::new().format(d).as_bytes());
            }
        } else if let Scalar::Rational(Rational::Large(parts)) = &term.coefficient {
            sign(parts.0 < 0.into(), out);
            decimal::write(parts.0.as_sign_words().1, out);
            if !parts.1.is_one() {
                out.push(b'/');
                let known = self.denominators.entry(&parts.1);
                let at = known.or_insert_with(|| {
                    remember(&mut self.texts, |t| decimal::write(parts.1.as_words(), t))
                });
                out.extend_from_slice(&self.texts[at.start as usize..at.end as usize]);
            }
        } else {
            let inner = self.ring.field().in_generator(&term.coefficient);
            let negative =
                inner.terms().len() == 1 && inner.lt().coefficient.coordinates()[0].is_negative();
            sign(negative, out);
            let text = match inner.terms().len() > 1 && !(first && constant) {
                true => format!("({inner})"),
                false => if negative { inner.neg() } else { inner }.to_string(),
            };
            out.extend_from_slice(text.as_bytes());
        }
        if !constant {
            out.extend(is_written.then_some(b'*'));
            let known = self.monomials.entry(term.monomial.address());
            let at = known.or_insert_with(|| {
                remember(&mut self.texts, |t| write_monomial(self.ring, &term.monomial, t))
            });
            out.extend_from_slice(&self.texts[at.start as usize..at.end as usize]);
        }
    }
}

fn remember(texts: &mut Vec<u8>, write: impl FnOnce(&mut Vec<u8>)) -> Range<u32> {
    let start = texts.len() as u32;
    write(texts);
    start..texts.len() as u32
}

fn write_monomial(ring: &Ring, monomial: &Monomial, out: &mut Vec<u8>) {
    for (i, (v, exponent)) in monomial.factors().enumerate() {
        out.extend((i > 0).then_some(b'*'));
        out.extend_from_slice(ring.names()[v].as_bytes());
        if exponent > 1 {
            out.push(b'^');
            out.extend_from_slice(itoa::Buffer::new().format(exponent).as_bytes());
        }
    }
}

/// The items, separated by commas.
pub(crate) fn commas<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// The text of a value inside a message, cut short if it is long.
pub(crate) fn brief(f: &Polynomial) -> String {
    let head = Polynomial::from_sorted(f.ring(), f.terms().iter().take(8).cloned().collect());
    let text = head.to_string();
    let whole = head.terms().len() == f.terms().len() && text.len() <= 120;
    if whole { text } else { text.chars().take(120).chain(" …".chars()).collect() }
}

impl Field {
    /// An element of a number field, as a polynomial in the generator over QQ.
    pub fn in_generator(&self, value: &Scalar) -> Polynomial {
        self.polynomial_in_generator(value.coordinates())
    }

    pub fn polynomial_in_generator(&self, coefficients: &[Rational]) -> Polynomial {
        let ring =
            Ring::univariate(Self::Rationals, self.generator().map_or("w", |(name, _)| name));
        Polynomial::from_dense(&ring, 0, coefficients.iter().cloned().map(Scalar::Rational))
    }
}

impl Display for Polynomial {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        Printer::new(self.ring()).terms(self.terms(), true, &mut text);
        out.write_str(if self.is_zero() {
            "0"
        } else {
            str::from_utf8(&text).map_err(|_| fmt::Error)?
        })
    }
}

impl Display for Field {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rationals => out.write_str("QQ"),
            Self::Prime(p) => write!(out, "GF({})", p.get()),
            Self::Number(field) => {
                write!(
                    out,
                    "QQ({}, {})",
                    field.generator,
                    self.polynomial_in_generator(&field.minimal_polynomial)
                )
            }
        }
    }
}

impl Display for OrderSpec {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut named = |name: &str, ranking: &[String]| match ranking {
            [] => out.write_str(name),
            _ => write!(out, "{name}({})", commas(ranking)),
        };
        match self {
            Self::Lex(ranking) => named("lex", ranking),
            Self::Grlex(ranking) => named("grlex", ranking),
            Self::Grevlex(ranking) => named("grevlex", ranking),
            Self::Block(blocks) => write!(out, "block({})", commas(blocks)),
            Self::Weights(weights, tie) => write!(out, "weights([{}], tie={tie})", commas(weights)),
            Self::Matrix(rows) => {
                write!(
                    out,
                    "matrix_order([{}])",
                    commas(rows.iter().map(|row| format!("[{}]", commas(row))))
                )
            }
        }
    }
}

impl Display for Ring {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut parts = self.names().to_vec();
        if *self.order().spec() != OrderSpec::GREVLEX {
            parts.push(format!("order={}", self.order().spec()));
        }
        if self.degrees().iter().any(|&degree| degree != 1) {
            parts.push(format!("degrees=[{}]", commas(self.degrees())));
        }
        write!(out, "{}[{}]", self.field(), commas(parts))?;
        if self.is_quotient() {
            write!(out, " / ideal({})", commas(self.relations()))
        } else {
            Ok(())
        }
    }
}
