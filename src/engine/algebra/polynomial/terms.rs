//! Polynomials, and elements of free modules: how they are kept, made and read.

use super::flat::{Monomials, Unsorted};
use super::ring::Ring;
use crate::algebra::monomials::{Packing, Row, Width};
use crate::algebra::{Coefficients, Column, Field, Monomial, Scalar};
use crate::control::{Control, Error, Result, limits};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// One term by itself. A polynomial does not keep its terms in this form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub coefficient: Scalar,
    pub monomial: Monomial,
}

/// The terms descend in the ring's order and none is zero. Cloning shares them.
///
/// With monomials that have positions, this is an element of a free module.
#[derive(Clone, Debug)]
pub struct Polynomial {
    terms: Arc<FlatTerms>,
    ring: Ring,
}

#[derive(Debug)]
struct FlatTerms {
    monomials: Monomials,
    coefficients: Column,
    /// The leading monomial, once it has been asked for.
    lead: OnceLock<Monomial>,
}

/// Making polynomials.
impl Polynomial {
    pub(super) fn new(ring: &Ring, (monomials, coefficients): (Monomials, Column)) -> Self {
        let terms = Arc::new(FlatTerms { monomials, coefficients, lead: OnceLock::new() });
        let f = Self { ring: ring.clone(), terms };
        debug_assert_eq!(f.words().len(), f.len() * f.packing().words());
        debug_assert!(f.packed().is_sorted_by(|a, b| f.packing().compare(a, b).is_gt()));
        debug_assert!((0..f.len()).all(|i| !f.coefficients().is_zero(i)));
        f
    }

    /// From monomials in a packing of the ring's order. They descend, and no coefficient is zero.
    pub fn from_packed(ring: &Ring, packing: &Packing, words: Vec<u64>, column: Column) -> Self {
        Self::new(ring, (Monomials { width: packing.width, words }, column))
    }

    /// The sum of terms with these coefficients. `each` writes the exponents of one of them, over
    /// those of the one before, and returns its position. It may be asked twice.
    pub fn from_exponents(
        ring: &Ring,
        coefficients: Column,
        each: impl FnMut(usize, &mut [u32]) -> usize,
    ) -> Self {
        let Monomials { width, words } =
            Monomials::pack(ring.order(), Width::default(), coefficients.len(), each);
        let terms = Unsorted { packing: ring.order().packing(width), words, coefficients };
        Self::new(ring, terms.collect(ring.field()))
    }

    /// The sum of the products of the monomials and the coefficients.
    pub fn from_parts(ring: &Ring, monomials: &[Monomial], coefficients: Column) -> Self {
        Self::from_exponents(ring, coefficients, |i, exponents| {
            exponents.copy_from_slice(monomials[i].exponents());
            monomials[i].position()
        })
    }

    /// The sum of any terms.
    pub fn from_terms(ring: &Ring, terms: Vec<Term>) -> Self {
        let (monomials, coefficients): (Vec<_>, _) =
            terms.into_iter().map(|term| (term.monomial, term.coefficient)).unzip();
        Self::from_parts(ring, &monomials, Column::new(ring.field(), coefficients))
    }

    pub fn term(ring: &Ring, coefficient: Scalar, monomial: Monomial) -> Self {
        Self::from_parts(ring, &[monomial], Column::single(ring.field(), coefficient))
    }

    /// The polynomial in `variable` with these coefficients, from the constant term upwards.
    pub fn from_dense(
        ring: &Ring,
        variable: usize,
        coefficients: impl IntoIterator<Item = Scalar>,
    ) -> Self {
        let mut coefficients = Vec::from_iter(coefficients);
        coefficients.reverse();
        let length = coefficients.len();
        Self::from_exponents(ring, Column::new(ring.field(), coefficients), |i, exponents| {
            exponents[variable] = (length - 1 - i) as u32;
            0
        })
    }

    #[cfg(test)]
    pub fn from_integers(ring: &Ring, variable: usize, coefficients: &[i64]) -> Self {
        Self::from_dense(ring, variable, coefficients.iter().map(|&c| ring.field().integer(c)))
    }

    /// The same monomials with other coefficients, in a ring with the same order.
    pub fn with_coefficients(&self, ring: &Ring, coefficients: Column) -> Self {
        let terms =
            Unsorted { packing: self.packing(), words: self.words().to_vec(), coefficients };
        Self::new(ring, terms.collect(ring.field()))
    }

    /// The same terms in a ring that differs in its order or its relations. Nothing is reduced.
    pub fn reordered(&self, ring: &Ring) -> Self {
        if ring.order() == self.ring.order() {
            return Self { ring: ring.clone(), terms: self.terms.clone() };
        }
        self.resized(ring)
    }

    /// Moves to a ring with more variables at the end, or sets the last variables to 1.
    pub fn resized(&self, ring: &Ring) -> Self {
        self.map_exponents(ring, |_, position| position)
    }

    /// The polynomial of `ring` with each monomial changed. `map` gets the exponents, as far as
    /// `ring` has variables for them, and returns the new position.
    pub fn map_exponents(&self, ring: &Ring, map: impl Fn(&mut [u32], usize) -> usize) -> Self {
        let packing = self.packing();
        Self::from_exponents(ring, self.coefficients().clone(), |i, exponents| {
            let m = &self.words()[i * packing.words()..];
            exponents.fill(0);
            exponents.iter_mut().zip(packing.exponents(m)).for_each(|(to, e)| *to = e);
            map(exponents, packing.position(m))
        })
    }

    /// [`Self::map_exponents`] within the same ring, for a change that keeps the positions.
    pub fn change_exponents(&self, change: impl Fn(&mut [u32])) -> Self {
        self.map_exponents(&self.ring, |exponents, position| {
            change(exponents);
            position
        })
    }

    /// The polynomial of `ring` with each monomial replaced.
    pub fn map_monomials(&self, ring: &Ring, map: impl Fn(&Monomial) -> Monomial) -> Self {
        let images: Vec<_> = self.monomials().map(|m| map(&m)).collect();
        Self::from_parts(ring, &images, self.coefficients().clone())
    }

    /// The terms at these ascending places.
    pub fn select(&self, places: impl Iterator<Item = usize> + Clone) -> Self {
        let packing = self.packing();
        let size = packing.words();
        let words =
            places.clone().flat_map(|i| &self.words()[i * size..][..size]).copied().collect();
        Self::from_packed(&self.ring, packing, words, self.coefficients().select(places))
    }

    /// The terms whose monomials pass the test.
    pub fn filter(&self, keep: impl Fn(&Monomial) -> bool) -> Self {
        let kept: Vec<_> =
            self.monomials().enumerate().filter(|(_, m)| keep(m)).map(|(i, _)| i).collect();
        self.select(kept.into_iter())
    }

    /// The first `count` terms, or all if there are fewer.
    pub fn head(&self, count: usize) -> Self {
        self.select(0..count.min(self.len()))
    }

    /// All but the leading term.
    pub fn tail(&self) -> Self {
        self.select(1..self.len())
    }
}

/// The flat arrays.
impl Polynomial {
    pub fn coefficients(&self) -> &Column {
        &self.terms.coefficients
    }

    /// The same for all polynomials that share these arrays, and for no other while one of them lives.
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.terms).addr()
    }

    pub fn width(&self) -> Width {
        self.terms.monomials.width
    }

    pub fn packing(&self) -> &Packing {
        self.ring.order().packing(self.width())
    }

    pub fn words(&self) -> &[u64] {
        &self.terms.monomials.words
    }

    /// The words of each monomial.
    pub fn packed(&self) -> std::slice::ChunksExact<'_, u64> {
        self.words().chunks_exact(self.packing().words())
    }

    /// The words in a packing of the same order that is at least as wide.
    pub fn words_in(&self, packing: &Packing) -> Cow<'_, [u64]> {
        self.terms.monomials.words_in(self.ring.order(), packing)
    }
}

/// Reading polynomials.
impl Polynomial {
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn field(&self) -> &Field {
        self.ring.field()
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.coefficients().len()
    }

    pub fn is_zero(&self) -> bool {
        self.words().is_empty()
    }

    pub fn monomial(&self, place: usize) -> Monomial {
        let packing = self.packing();
        let m = &self.words()[place * packing.words()..];
        Monomial::new(packing.position(m), packing.exponents(m))
    }

    /// Each is unpacked and allocated, so a loop over a long polynomial should read the flat arrays.
    pub fn monomials(
        &self,
    ) -> impl DoubleEndedIterator<Item = Monomial> + ExactSizeIterator + Clone {
        self.places().map(|place| self.monomial(place))
    }

    /// As dear as [`Self::monomials`], and each fraction is brought to lowest terms.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = Term> + ExactSizeIterator + Clone {
        self.places().map(|place| Term {
            coefficient: self.coefficients().get(place),
            monomial: self.monomial(place),
        })
    }

    pub fn places(&self) -> Range<usize> {
        0..self.len()
    }

    /// The leading coefficient of a polynomial other than zero.
    pub fn lc(&self) -> Scalar {
        self.coefficients().get(0)
    }

    /// The leading monomial of a polynomial other than zero.
    pub fn lm(&self) -> &Monomial {
        self.terms.lead.get_or_init(|| self.monomial(0))
    }

    /// The coefficients of a polynomial in at most one variable, from the constant term upwards.
    pub fn to_dense(&self) -> Result<Vec<Scalar>> {
        let length = self.weights(&Row::Degree).max().map_or(0, |degree| degree as usize + 1);
        if length > limits::LIST_LENGTH {
            return Err(Error::too_large("the degree", limits::LIST_LENGTH));
        }
        let mut dense = vec![self.field().zero(); length];
        let coefficients = self.coefficients().scalars(self.places(), &Control::default())?;
        for (degree, coefficient) in self.weights(&Row::Degree).zip(coefficients) {
            dense[degree as usize] = coefficient;
        }
        Ok(dense)
    }

    pub fn as_constant(&self) -> Option<Scalar> {
        match self.len() {
            0 => Some(self.field().zero()),
            1 if self.packing().exponents(self.words()).all(|e| e == 0) => Some(self.lc()),
            _ => None,
        }
    }

    pub fn as_variable(&self) -> Option<usize> {
        let is_variable = self.len() == 1 && self.lm().total_degree() == 1 && self.lc().is_one();
        is_variable.then(|| self.lm().pure_power()).flatten()
    }

    /// A bound on the size of the coefficients.
    pub fn bits(&self) -> usize {
        self.coefficients().bits()
    }

    /// About the memory that the terms take.
    pub fn bytes(&self) -> usize {
        size_of_val(self.words()) + self.coefficients().bytes()
    }

    /// It is zero if the monomial does not occur.
    pub fn coefficient_of(&self, m: &Monomial) -> Scalar {
        let term = self.terms().find(|term| term.monomial == *m);
        term.map_or_else(|| self.field().zero(), |term| term.coefficient)
    }

    /// Term by term, in the order of the ring.
    pub fn compare(&self, other: &Self) -> Ordering {
        let mut verdicts = self.terms().zip(other.terms()).map(|(s, t)| {
            let by_monomial = self.ring().order().compare(&s.monomial, &t.monomial);
            by_monomial.then_with(|| self.field().compare(&s.coefficient, &t.coefficient))
        });
        verdicts.find(|verdict| verdict.is_ne()).unwrap_or(self.len().cmp(&other.len()))
    }

    /// Whether the monomials are the same, and in the same order.
    pub fn has_monomials_of(&self, other: &Self) -> bool {
        if self.width() == other.width() && self.ring.order() == other.ring.order() {
            return self.words() == other.words();
        }
        self.len() == other.len() && self.monomials().eq(other.monomials())
    }

    /// Whether two lists are alike in the sense of [`Self::has_terms_of`].
    pub fn have_same_terms(list: &[Self], other: &[Self]) -> bool {
        list.len() == other.len() && list.iter().zip(other).all(|(f, g)| f.has_terms_of(g))
    }

    /// Whether the terms are the same, and in the same order. The rings may differ.
    pub fn has_terms_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.terms, &other.terms)
            || self.has_monomials_of(other) && self.coefficients() == other.coefficients()
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.has_terms_of(other) && self.ring == other.ring
    }
}
