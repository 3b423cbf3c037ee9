//! Substituting for variables, moving between rings, and homogenising.

use super::{Polynomial, Ring, Sum, Term};
use crate::algebra::monomials::{Row, exponent_too_large};
use crate::algebra::number::{IBig, UBig};
use crate::algebra::{Coefficients, Column, Monomial, Rational, Scalar, work_for};
use crate::control::{Control, Error, Result, TryVec, limits};
use dashu_base::BitTest;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// So many terms are mapped before they are added up, since each value may be long.
const TERMS_AT_ONCE: usize = 256;
/// Powers of a coefficient are remembered up to this exponent. Higher ones are long and seldom repeat.
const REMEMBERED_EXPONENT: u32 = 256;
/// The denominators of the images are cleared if their highest powers have at most so many bits.
const CLEARED_BITS: usize = 1 << 13;
/// A composition in one variable with more terms is split into halves, whose products are fast.
const SHORT_COMPOSITION: usize = if cfg!(test) { 4 } else { 48 };

/// Horner's rule in the variables whose images are sums. The others map a term to a term.
struct Substitution<'a> {
    source: &'a Ring,
    target: &'a Ring,
    images: &'a [Polynomial],
    /// The variables for Horner's rule, ascending.
    nested: Vec<usize>,
    powers: FxHashMap<(usize, u32), Polynomial>,
    coefficient_powers: FxHashMap<(usize, u32), Scalar>,
    control: &'a Control,
}

impl Substitution<'_> {
    /// One step of Horner's rule: f times a power of an image, plus a summand.
    fn step(
        &mut self,
        f: &Polynomial,
        (v, exponent): (usize, u32),
        summand: &Polynomial,
    ) -> Result<Polynomial> {
        if f.is_zero() {
            return Ok(summand.clone());
        }
        let power = match self.powers.entry((v, exponent)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(slot) => slot.insert(self.images[v].pow(exponent.into(), self.control)?),
        };
        let summand = Some(summand).filter(|summand| !summand.is_zero());
        f.free_product_plus(power, summand, self.control)?.normalized(self.control)
    }

    /// The value of terms in the one nested variable that descend, over its power `least`.
    fn composition(&mut self, terms: &mut [Term], least: u32) -> Result<Polynomial> {
        let v = self.nested[0];
        if terms.len() <= SHORT_COMPOSITION {
            for term in terms.iter_mut() {
                let exponent = term.monomial.exponents()[v] - least;
                term.monomial = Monomial::power(self.source.arity(), v, exponent);
            }
            return self.value(terms, 0);
        }
        // Halves whose lengths are powers of two share their powers of the image.
        let (high, low) = terms.split_at_mut(terms.len() - terms.len().next_power_of_two() / 2);
        let middle = high[high.len() - 1].monomial.exponents()[v];
        let (high, low) = (self.composition(high, middle)?, self.composition(low, least)?);
        self.step(&high, (v, middle - least), &low)
    }

    /// The value of terms that descend lexicographically in the nested variables, of which those
    /// before `level` are taken care of.
    fn value(&mut self, mut terms: &[Term], level: usize) -> Result<Polynomial> {
        if level == self.nested.len()
            && let [term] = terms
        {
            let Term { coefficient, monomial } = self.image(term)?;
            return Ok(Polynomial::term(self.target, coefficient, monomial));
        }
        let mut sum = Sum::new(self.target, self.control);
        let zero = self.target.zero();
        for level in level..self.nested.len() {
            let v = self.nested[level];
            let exponent = |term: &Term| term.monomial.exponents()[v];
            let (with, without) = terms.split_at(terms.partition_point(|term| exponent(term) > 0));
            terms = without;
            let Some(mut pending) = with.first().map(exponent) else { continue };
            let mut value = zero.clone();
            for alike in with.chunk_by(|a, b| exponent(a) == exponent(b)) {
                let summand = self.value(alike, level + 1)?;
                value = self.step(&value, (v, pending - exponent(&alike[0])), &summand)?;
                pending = exponent(&alike[0]);
            }
            sum.add(&self.step(&value, (v, pending), &zero)?)?;
        }
        for part in terms.chunks(TERMS_AT_ONCE) {
            let images = part.iter().map(|term| self.image(term)).try_vec()?;
            sum.add(&Polynomial::from_terms(self.target, images))?;
        }
        sum.finish()
    }

    /// The image of a term, with the nested variables set to 1.
    fn image(&mut self, term: &Term) -> Result<Term> {
        let field = self.target.field();
        let mut coefficient = field.convert(&term.coefficient, self.source.field())?;
        let mut exponents = vec![0u64; self.target.arity()];
        let is_plain = |(v, _): &(usize, u32)| self.nested.binary_search(v).is_err();
        for (v, exponent) in term.monomial.factors().filter(is_plain) {
            let image = &self.images[v];
            if image.is_zero() {
                let monomial = Monomial::one(exponents.len());
                return Ok(Term { coefficient: field.zero(), monomial });
            }
            let power = match self.coefficient_powers.get(&(v, exponent)) {
                Some(known) => known.clone(),
                None => field.pow(&image.lc(), exponent.into())?,
            };
            Rational::check_size((coefficient.bits() + power.bits()).saturating_sub(2))?;
            coefficient = field.mul(&coefficient, &power);
            self.control.spend(work_for(coefficient.bits()))?;
            if exponent <= REMEMBERED_EXPONENT {
                self.coefficient_powers.entry((v, exponent)).or_insert(power);
            }
            for (w, e) in image.lm().factors() {
                exponents[w] = exponents[w].saturating_add(u64::from(e) * u64::from(exponent));
            }
        }
        let monomial = Monomial::checked(term.monomial.position(), exponents.iter().copied())?;
        Ok(Term { coefficient, monomial })
    }
}

impl Polynomial {
    /// Over QQ: integral multiples of this polynomial and of the nested images that give the value
    /// up to the returned factor. Horner's rule then meets no fraction. `None` if it meets none anyway.
    fn without_denominators(
        &self,
        images: &[Self],
        nested: &[usize],
        control: &Control,
    ) -> Result<Option<(Self, Vec<Self>, Scalar)>> {
        let Some((numerators, below)) = self.coefficients().as_fractions() else { return Ok(None) };
        let fractional = |&v: &usize| {
            let (_, d) = images[v].coefficients().as_fractions().filter(|(_, d)| !d.is_one())?;
            Some((v, d, self.degree_in(v) as usize))
        };
        let fractional = Vec::from_iter(nested.iter().filter_map(fractional));
        let bits =
            fractional.iter().map(|(_, d, top)| d.bit_len() as f64 * *top as f64).sum::<f64>();
        if fractional.is_empty() && below.is_one() || bits > CLEARED_BITS as f64 {
            return Ok(None);
        }
        let (mut numerators, mut below, mut images) =
            (numerators.to_vec(), below.clone(), images.to_vec());
        for (v, d, top) in fractional {
            let powers = Vec::from_iter(
                std::iter::successors(Some(UBig::ONE), |power| Some(power * d)).take(top + 1),
            );
            for (n, e) in numerators.iter_mut().zip(self.exponents_of(v)) {
                control.check()?;
                *n *= &powers[top - e as usize];
            }
            below *= &powers[top];
            images[v] = images[v].scale(&self.field().long_integer(&d.clone().into()), control)?;
        }
        let integral = self.with_coefficients(
            self.ring(),
            Column::from_integers(self.field(), numerators, UBig::ONE),
        );
        Ok(Some((integral, images, Rational::new(IBig::ONE, below).into())))
    }

    /// The value in `target` when variable i becomes `images[i]`.
    pub fn substitute(&self, target: &Ring, images: &[Self], control: &Control) -> Result<Self> {
        // In a quotient even the power of a monomial has to be reduced on the way.
        let is_nested = |&v: &usize| {
            images[v].len() > 1 || target.is_quotient() && images[v].as_constant().is_none()
        };
        let nested: Vec<usize> = self.support().into_iter().filter(is_nested).collect();
        if !nested.is_empty()
            && self.field() == target.field()
            && let Some((f, images, factor)) =
                self.without_denominators(images, &nested, control)?
        {
            return f.substitute(target, &images, control)?.scale(&factor, control);
        }
        let is_composition = self.len() > SHORT_COMPOSITION
            && !target.is_quotient()
            && !self.width().has_positions
            && matches!(nested[..], [v] if self.support() == [v] && images[v].support().len() == 1);
        let coefficients = self.coefficients().scalars(self.places(), control)?;
        let term =
            |(coefficient, monomial)| control.check().map(|()| Term { coefficient, monomial });
        let mut terms: Vec<Term> =
            coefficients.into_iter().zip(self.monomials()).map(term).try_vec()?;
        control.sort(&mut terms, |a, b| {
            let [a, b] = [a, b].map(|term| term.monomial.exponents());
            nested.iter().map(|&v| b[v]).cmp(nested.iter().map(|&v| a[v]))
        })?;
        let (source, (powers, coefficient_powers)) = (self.ring(), Default::default());
        let mut substitution =
            Substitution { source, target, images, nested, powers, coefficient_powers, control };
        if is_composition {
            return substitution.composition(&mut terms, 0);
        }
        substitution.value(&terms, 0)?.normalized(control)
    }

    /// The polynomial of `target` that has the same variable names.
    pub fn moved(&self, target: &Ring, control: &Control) -> Result<Self> {
        let source = self.ring();
        if source.has_same_variables(target) {
            return self.reordered(target).normalized(control);
        }
        let place = |v: usize| {
            let name = &source.names()[v];
            target.find(name).map(|place| (v, place)).ok_or_else(|| {
                Error::invalid(format!("the ring {target} has no variable {name}"))
                    .with_hint("ring_map(S, R, [images]) maps between rings with other variables")
            })
        };
        let places: Vec<_> = self.support().into_iter().map(place).try_vec()?;
        let coefficients = if source.field() == target.field() {
            self.coefficients().clone()
        } else {
            let image = |c: Scalar| {
                control.check().and_then(|()| target.field().convert(&c, source.field()))
            };
            let scalars = self.coefficients().scalars(self.places(), control)?;
            Column::new(target.field(), scalars.into_iter().map(image).try_vec()?)
        };
        let packing = self.packing();
        let moved = Self::from_exponents(target, coefficients, |i, exponents| {
            let m = &self.words()[i * packing.words()..];
            places.iter().for_each(|&(v, place)| exponents[place] = packing.exponent(m, v));
            packing.position(m)
        });
        moved.normalized(control)
    }

    /// Fills each term up to the top degree with the variable `h` of `target`, which has degree 1
    /// and does not occur. `target` is this ring, or this ring with `h` added at the end.
    pub fn homogenized(&self, target: &Ring, h: usize, grading: &Row) -> Result<Self> {
        let top = self.top_weight(grading).unwrap_or(0);
        if self.weights(grading).any(|degree| top - degree > limits::EXPONENT.into()) {
            return Err(exponent_too_large());
        }
        Ok(self.map_exponents(target, |exponents, position| {
            exponents[h] = (top - grading.weigh_exponents(exponents, position)) as u32;
            position
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::testing::{Shape, rings};
    use crate::control::Random;

    #[test]
    fn a_substitution_is_the_sum_of_the_images_of_the_terms() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        for (ring, is_composition) in
            rings().into_iter().flat_map(|r| [(r.clone(), false), (r, true)])
        {
            let shape = match is_composition {
                false => Shape { terms: 12, variables: 4, exponent: 3, bits: 5, rank: 2 },
                true => Shape { terms: 15, variables: 1, exponent: 14, bits: 5, rank: 1 },
            };
            let f = shape.draw(&ring, &mut random);
            let image = |_| {
                let terms =
                    [0, 1, 1, 1, 2, 2, 3, 3][random.usize(..8)] + 4 * usize::from(is_composition);
                Shape { terms, exponent: 1, rank: 1, ..shape }.draw(&ring, &mut random)
            };
            let images: Vec<_> = (0..ring.arity()).map(image).collect();
            let expected = f.terms().fold(ring.zero(), |sum, Term { coefficient, monomial }| {
                let unit = Monomial::one(ring.arity()).at(monomial.position());
                let powers =
                    monomial.factors().map(|(v, e)| images[v].pow(e.into(), control).unwrap());
                let start = Polynomial::term(&ring, coefficient, unit);
                sum.add(&powers.fold(start, |value, power| value.mul(&power, control).unwrap()))
            });
            assert_eq!(f.substitute(&ring, &images, control), Ok(expected), "{ring}");
        }
    }
}
