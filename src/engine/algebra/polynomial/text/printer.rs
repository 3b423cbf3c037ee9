//! The terms of polynomials as plain text, written quickly enough for bases of many megabytes.

use crate::algebra::monomials::{Packing, Table};
use crate::algebra::number::decimal;
use crate::algebra::number::fractions::visit_in_lowest_terms;
use crate::algebra::{Field, Polynomial, Rational, Ring, Scalar};
use crate::control::{Control, Result};
use dashu_base::Sign;
use dashu_int::Word;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::Arc;

/// Writes polynomials in the names of one ring. It remembers the text of monomials, which repeat
/// throughout a basis.
pub struct Printer<'a> {
    ring: &'a Ring,
    /// The packing of the monomials that are remembered.
    packing: Option<Arc<Packing>>,
    monomials: Table,
    /// By the number of the monomial.
    monomial_texts: Vec<Range<u32>>,
    texts: Vec<u8>,
    /// The long denominators of the present run of terms, with the places of their digits in its text.
    denominators: FxHashMap<Box<[Word]>, Range<usize>>,
}

/// Appends the sign of a term.
#[inline]
fn write_sign(is_negative: bool, is_first: bool, out: &mut Vec<u8>) {
    if is_first {
        out.extend(is_negative.then_some(b'-'));
    } else {
        out.extend_from_slice(&[b' ', if is_negative { b'-' } else { b'+' }, b' ']);
    }
}

/// Where a term stands, which decides about signs, brackets and a factor 1.
#[derive(Clone, Copy)]
struct Context {
    is_first: bool,
    is_constant: bool,
}

impl<'a> Printer<'a> {
    /// The memory is dropped and begun again past this many bytes of text.
    const REMEMBERED: usize = 4 << 20;
    /// A denominator of fewer words is written about as quickly as it is looked up.
    const LONG: usize = 16;

    pub fn new(ring: &'a Ring) -> Self {
        Self {
            ring,
            packing: None,
            monomials: Table::new(1, 0),
            monomial_texts: Vec::new(),
            denominators: FxHashMap::default(),
            texts: Vec::new(),
        }
    }

    /// Appends the terms at these places.
    pub fn terms(
        &mut self,
        f: &Polynomial,
        places: Range<usize>,
        out: &mut Vec<u8>,
        control: &Control,
    ) -> Result<()> {
        self.run(f, places.clone(), places.start == 0, out, control)
    }

    /// Appends all terms, the lowest first.
    pub fn ascending(
        &mut self,
        f: &Polynomial,
        out: &mut Vec<u8>,
        control: &Control,
    ) -> Result<()> {
        f.places().rev().try_for_each(|i| self.run(f, i..i + 1, i + 1 == f.len(), out, control))
    }

    fn run(
        &mut self,
        f: &Polynomial,
        places: Range<usize>,
        mut is_first: bool,
        out: &mut Vec<u8>,
        control: &Control,
    ) -> Result<()> {
        let packing = f.ring().order().packing(f.width());
        let is_known = self.packing.as_ref().is_some_and(|known| Arc::ptr_eq(known, packing));
        if !is_known || self.texts.len() > Self::REMEMBERED {
            let monomials = Table::new(packing.words(), 0);
            *self = Self { packing: Some(packing.clone()), monomials, ..Self::new(self.ring) };
        }
        self.denominators.clear();
        let (field, column) = (f.field(), f.coefficients());
        let size = packing.words();
        let numbers = f.words()[places.start * size..places.end * size].chunks_exact(size);
        let monomials = Vec::from_iter(numbers.map(|m| self.monomial(packing, m)));
        let mut monomials = monomials.into_iter();
        let mut next = || {
            let text = monomials.next().expect("each term has a monomial");
            (
                Context { is_first: std::mem::take(&mut is_first), is_constant: text.is_empty() },
                text,
            )
        };
        if let Some(p) = field.word_prime() {
            for &residue in &column.words()[places] {
                let (context, monomial) = next();
                Self::small_number(p.centered(residue), 1, context, out);
                self.recall(monomial, out);
            }
        } else if let Some((numerators, denominator)) = column.as_fractions() {
            let term = &mut |sign, parts: [&[Word]; 2]| {
                let (context, monomial) = next();
                self.fraction(sign, parts, context, out);
                self.recall(monomial, out);
            };
            visit_in_lowest_terms(&numerators[places], denominator, term, control)?;
        } else {
            for place in places {
                let (context, monomial) = next();
                self.coefficient(field, &column.get(place), context, out);
                self.recall(monomial, out);
            }
        }
        Ok(())
    }

    /// Where the text of a monomial is remembered.
    #[inline]
    fn monomial(&mut self, packing: &Packing, m: &[u64]) -> Range<u32> {
        let number = self.monomials.number(m) as usize;
        if number == self.monomial_texts.len() {
            let write = |text: &mut _| write_monomial(self.ring, packing.exponents(m), text);
            self.monomial_texts.push(remember(&mut self.texts, write));
        }
        self.monomial_texts[number].clone()
    }

    /// Appends a remembered text. A short one is copied as a block of fixed size, and cut.
    #[inline]
    fn recall(&self, text: Range<u32>, out: &mut Vec<u8>) {
        let (rest, end) = (&self.texts[text.start as usize..], out.len() + text.len());
        match rest.first_chunk::<48>() {
            Some(block) if text.len() <= block.len() => {
                out.extend_from_slice(block);
                out.truncate(end);
            }
            _ => out.extend_from_slice(&rest[..text.len()]),
        }
    }

    /// Appends the sign, the coefficient unless it is 1 before a monomial, and then a `*`.
    fn coefficient(&mut self, field: &Field, value: &Scalar, context: Context, out: &mut Vec<u8>) {
        match field.to_rational(value) {
            Some(Rational::Small(n, d)) => Self::small_number(n, d, context, out),
            Some(Rational::Large(parts)) => {
                let (sign, above) = parts.0.as_sign_words();
                self.fraction(sign, [above, parts.1.as_words()], context, out);
            }
            None => {
                let text = field.text(value);
                let is_sum = is_sum(&text);
                let size = if is_sum { &text } else { text.trim_start_matches('-') };
                write_sign(size.len() < text.len(), context.is_first, out);
                let has_brackets = is_sum && !(context.is_first && context.is_constant);
                out.extend(has_brackets.then_some(b'('));
                out.extend_from_slice(size.as_bytes());
                out.extend(has_brackets.then_some(b')'));
                out.extend((!context.is_constant).then_some(b'*'));
            }
        }
    }

    /// [`Self::coefficient`] for the words of a fraction in lowest terms.
    #[inline]
    fn fraction(&mut self, sign: Sign, parts: [&[Word]; 2], context: Context, out: &mut Vec<u8>) {
        write_sign(sign == Sign::Negative, context.is_first, out);
        if !context.is_constant && matches!(parts, [[1], [1]]) {
            return;
        }
        let [above, below] = parts;
        decimal::write(above, out);
        if !matches!(below, [1]) {
            out.push(b'/');
            if below.len() < Self::LONG {
                decimal::write(below, out);
            } else if let Some(text) = self.denominators.get(below) {
                out.extend_from_within(text.clone());
            } else {
                let start = out.len();
                decimal::write(below, out);
                self.denominators.insert(below.into(), start..out.len());
            }
        }
        if !context.is_constant {
            out.push(b'*');
        }
    }

    #[inline]
    fn small_number(numerator: i64, denominator: u32, context: Context, out: &mut Vec<u8>) {
        write_sign(numerator < 0, context.is_first, out);
        if !context.is_constant && numerator.abs() == 1 && denominator == 1 {
            return;
        }
        decimal::write_word(numerator.unsigned_abs(), out);
        if denominator != 1 {
            out.push(b'/');
            decimal::write_word(denominator.into(), out);
        }
        if !context.is_constant {
            out.push(b'*');
        }
    }
}

/// Whether the text has a sign between two terms that is in no brackets.
pub(super) fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.bytes().any(|c| {
        depth += i32::from(c == b'(') - i32::from(c == b')');
        depth == 0 && c == b' '
    })
}

fn remember(texts: &mut Vec<u8>, write: impl FnOnce(&mut Vec<u8>)) -> Range<u32> {
    let start = texts.len() as u32;
    write(texts);
    start..texts.len() as u32
}

fn write_monomial(ring: &Ring, exponents: impl Iterator<Item = u32>, out: &mut Vec<u8>) {
    for (i, (v, exponent)) in exponents.enumerate().filter(|&(_, e)| e > 0).enumerate() {
        out.extend((i > 0).then_some(b'*'));
        out.extend_from_slice(ring.names()[v].as_bytes());
        if exponent > 1 {
            out.push(b'^');
            decimal::write_word(exponent.into(), out);
        }
    }
}
