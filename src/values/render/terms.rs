//! Polynomials and rational functions as TeX, term by term.

use super::formula::{STACKED_WIDTH, monomial, power, wrapped};
use super::tex;
use super::typesetter::{TERMS, Typesetter};
use super::words::sign;
use engine::algebra::monomials::Degree;
use engine::algebra::{Monomial, Numerator, Polynomial, RationalFunction, Ring, Term};
use engine::control::Result;

/// In an abridged coefficient, a numerator or a denominator is shown whole up to the first number
/// of terms. A longer one would hide the monomials, and shows only the second number.
const WHOLE_COEFFICIENT: usize = 12;
const HEAD_OF_COEFFICIENT: usize = 3;

fn terms_in_coefficient(f: &Polynomial) -> usize {
    if f.len() <= WHOLE_COEFFICIENT { WHOLE_COEFFICIENT } else { HEAD_OF_COEFFICIENT }
}

impl Typesetter<'_> {
    pub fn polynomial(&mut self, f: &Polynomial, marked: bool) -> Result<Vec<String>> {
        match f.as_constant().as_ref().and_then(|c| c.as_function()) {
            Some(function) => self.fraction(function),
            None => self.terms(f.ring(), f.terms(), TERMS, marked),
        }
    }

    /// A polynomial with its lowest term first, as a series is written.
    pub fn ascending(&mut self, f: &Polynomial) -> Result<Vec<String>> {
        self.terms(f.ring(), f.terms().rev(), TERMS, false)
    }

    /// A numerator with its lowest term first, which may have a negative power of T.
    pub fn laurent(&mut self, numerator: &Numerator) -> Result<Vec<String>> {
        let origin = numerator.origin();
        let f = numerator.clone().shifted(-origin).to_polynomial()?;
        let power_of_t = |m: &Monomial| match Degree::from(m.total_degree()) + origin {
            0 => String::new(),
            degree => power("T".into(), degree),
        };
        self.sum(f.ring(), &mut f.terms().rev(), &power_of_t, TERMS, false)
    }

    /// A fraction is stacked, with its sign in front, or has a slash if it is too wide for that.
    pub fn fraction(&mut self, f: &RationalFunction) -> Result<Vec<String>> {
        match f.as_polynomial() {
            Some(f) => self.polynomial(f, false),
            None => self.proper_fraction(f, |set, part| set.polynomial(part, false)),
        }
    }

    fn proper_fraction(
        &mut self,
        f: &RationalFunction,
        part: impl Fn(&mut Self, &Polynomial) -> Result<Vec<String>>,
    ) -> Result<Vec<String>> {
        let [above, below] = f.displayed_parts();
        let mut lead = above.lc();
        if let Some(function) = lead.as_function() {
            lead = function.numerator().lc();
        }
        let is_negative = above.field().to_rational(&lead).is_some_and(|c| c.is_negative());
        let (sign, above) = if is_negative { ("-", above.neg()) } else { ("", above) };
        Ok(Self::quotient(sign, part(self, &above)?, part(self, &below)?))
    }

    pub fn quotient(sign: &str, above: Vec<String>, below: Vec<String>) -> Vec<String> {
        if [&above, &below].iter().all(|part| tex::width(&part.concat()) <= STACKED_WIDTH) {
            return vec![format!("{sign}\\dfrac{{{}}}{{{}}}", above.concat(), below.concat())];
        }
        [wrapped(&format!("{sign}("), above, ")"), wrapped("\\,/\\,(", below, ")")].concat()
    }

    /// The coefficient of a term, as a factor.
    fn coefficient(&mut self, ring: &Ring, term: &Term) -> Result<Vec<String>> {
        let field = ring.field();
        if let Some(number) = field.to_rational(&term.coefficient) {
            return Ok(vec![self.number(&number)]);
        }
        let bracketed = |pieces: Vec<String>| match pieces.len() {
            1 => pieces,
            _ => wrapped("(", pieces, ")"),
        };
        let Some(f) = term.coefficient.as_function() else {
            let sum = self.polynomial(&field.constants().in_generator(&term.coefficient), false)?;
            return Ok(vec![bracketed(sum).concat()]);
        };
        let part = |set: &mut Self, f: &Polynomial| {
            set.terms(f.ring(), f.terms(), terms_in_coefficient(f), false)
        };
        if let Some(sum) = f.as_polynomial() {
            return part(self, sum).map(bracketed);
        }
        // After a slash, the monomial would seem to be part of the denominator.
        let pieces = self.proper_fraction(f, part)?;
        Ok(if term.monomial.is_one() { pieces } else { bracketed(pieces) })
    }

    fn terms(
        &mut self,
        ring: &Ring,
        mut terms: impl ExactSizeIterator<Item = Term>,
        most: usize,
        marked: bool,
    ) -> Result<Vec<String>> {
        self.sum(ring, &mut terms, &|m| monomial(ring, m), most, marked)
    }

    /// The sum of at most `most` of the terms, whose monomials `power_product` writes.
    fn sum(
        &mut self,
        ring: &Ring,
        terms: &mut dyn ExactSizeIterator<Item = Term>,
        power_product: &dyn Fn(&Monomial) -> String,
        most: usize,
        marked: bool,
    ) -> Result<Vec<String>> {
        let (count, mut pieces) = (terms.len(), Vec::new());
        let shown = self.share(count, most);
        for (i, term) in terms.take(shown).enumerate() {
            self.control.check()?;
            let variables = power_product(&term.monomial);
            let mut size = self.coefficient(ring, &term)?;
            let is_negative = size[0].starts_with('-');
            if is_negative {
                size[0].remove(0);
            }
            if size == ["1"] && !variables.is_empty() {
                size.clear();
            }
            match wrapped(sign(is_negative, i == 0), size, &variables) {
                whole if marked && i == 0 => {
                    pieces.push(format!("\\underline{{{}}}", whole.concat()))
                }
                whole => pieces.extend(whole),
            }
        }
        pieces.extend((shown < count).then(|| tex::more_terms(count - shown)));
        Ok(if count == 0 { vec!["0".into()] } else { pieces })
    }
}
