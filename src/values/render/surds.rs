//! Square roots, as plain text and as TeX.

use super::tex;
use super::typesetter::Typesetter;
use super::words::sign;
use engine::algebra::number::IBig;
use engine::algebra::{Coefficients, Polynomial};
use engine::control::Result;
use engine::solve::{Surd, SurdFraction};

/// A term c·√d·m. Its coefficient c is positive, and is left out if it is 1.
struct Term<'a> {
    is_negative: bool,
    coefficient: Option<Polynomial>,
    radicand: &'a IBig,
    monomial: Option<Polynomial>,
}

/// The part without a root, and the other terms.
fn split(surd: &Surd) -> (Option<&Polynomial>, impl Iterator<Item = Term<'_>>) {
    let ring = surd.ring();
    let rational = surd.parts().iter().find(|(radicand, _)| radicand.is_one()).map(|(_, f)| f);
    let others = surd.parts().iter().filter(|(radicand, _)| !radicand.is_one());
    let terms = others.flat_map(move |(radicand, f)| {
        f.terms().map(move |term| {
            let is_negative = term.coefficient.rational().is_negative();
            let size =
                if is_negative { ring.field().neg(&term.coefficient) } else { term.coefficient };
            Term {
                is_negative,
                coefficient: (!size.is_one()).then(|| ring.constant(size)),
                radicand,
                monomial: (!term.monomial.is_one()).then(|| ring.monomial(term.monomial)),
            }
        })
    });
    (rational, terms)
}

fn is_one(surd: &Surd) -> bool {
    surd.as_polynomial().and_then(|f| f.as_constant()).is_some_and(|c| c.is_one())
}

pub(super) fn text(SurdFraction { numerator, denominator }: &SurdFraction) -> String {
    let sum = |surd: &Surd| {
        let (rational, terms) = split(surd);
        let mut text = rational.map(Polynomial::to_string).unwrap_or_default();
        for Term { is_negative, coefficient, radicand, monomial } in terms {
            let [coefficient, monomial] =
                [coefficient, monomial].map(|part| part.map(|f| f.to_string()));
            let factors = [coefficient, Some(format!("sqrt({radicand})")), monomial];
            text += sign(is_negative, text.is_empty());
            text += &Vec::from_iter(factors.into_iter().flatten()).join("*");
        }
        text
    };
    match is_one(denominator) {
        true => sum(numerator),
        false => format!("({})/({})", sum(numerator), sum(denominator)),
    }
}

impl Typesetter<'_> {
    fn sum_of_roots(&mut self, surd: &Surd) -> Result<Vec<String>> {
        let (rational, terms) = split(surd);
        let mut pieces =
            rational.map_or(Ok(Vec::new()), |f| self.value(&f.clone().into(), false))?;
        let terms = Vec::from_iter(terms);
        let (count, shown) = (terms.len(), self.share(terms.len(), super::typesetter::TERMS));
        for Term { is_negative, coefficient, radicand, monomial } in terms.into_iter().take(shown) {
            let mut factor =
                |f: Option<Polynomial>| f.map_or(Ok(Vec::new()), |f| self.value(&f.into(), false));
            let [coefficient, monomial] =
                [factor(coefficient)?.concat(), factor(monomial)?.concat()];
            let radicand = self.value(&radicand.clone().into(), false)?.concat();
            let space = if monomial.is_empty() { "" } else { "\\," };
            let sign = sign(is_negative, pieces.is_empty());
            pieces.push(format!("{sign}{coefficient}\\sqrt{{{radicand}}}{space}{monomial}"));
        }
        pieces.extend((shown < count).then(|| tex::more_terms(count - shown)));
        Ok(pieces)
    }

    pub fn surd(
        &mut self,
        SurdFraction { numerator, denominator }: &SurdFraction,
    ) -> Result<Vec<String>> {
        let above = self.sum_of_roots(numerator)?;
        if is_one(denominator) {
            return Ok(above);
        }
        Ok(Self::quotient("", above, self.sum_of_roots(denominator)?))
    }
}
