//! Polynomials, and elements of free modules, as sorted lists of terms.

use super::{Coefficients, Field, Monomial, Ring, Row, Scalar};
use crate::control::{Control, Error, Result, limits};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term {
    pub coefficient: Scalar,
    pub monomial: Monomial,
}

/// The terms descend in the ring's order and none is zero. Cloning shares them.
///
/// With monomials that have positions, this is an element of a free module.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Polynomial {
    terms: Arc<Vec<Term>>,
    ring: Ring,
}

impl Polynomial {
    /// The terms already descend strictly, and none is zero.
    pub fn from_sorted(ring: &Ring, terms: Vec<Term>) -> Self {
        Self { ring: ring.clone(), terms: Arc::new(terms) }
    }

    /// The sum of any terms.
    pub fn from_terms(ring: &Ring, mut terms: Vec<Term>) -> Self {
        terms.sort_by(|a, b| ring.order().compare(&b.monomial, &a.monomial));
        terms.dedup_by(|later, kept| {
            let alike = later.monomial == kept.monomial;
            if alike {
                kept.coefficient = ring.field().add(&kept.coefficient, &later.coefficient);
            }
            alike
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Self::from_sorted(ring, terms)
    }

    pub fn term(ring: &Ring, coefficient: Scalar, monomial: Monomial) -> Self {
        let terms =
            if coefficient.is_zero() { vec![] } else { vec![Term { coefficient, monomial }] };
        Self::from_sorted(ring, terms)
    }

    pub fn sum<'a>(ring: &Ring, summands: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::from_terms(
            ring,
            summands.into_iter().flat_map(|f| f.terms().iter().cloned()).collect(),
        )
    }

    /// The polynomial in `variable` with these coefficients, from the constant term upwards.
    pub fn from_dense(
        ring: &Ring,
        variable: usize,
        coefficients: impl IntoIterator<Item = Scalar>,
    ) -> Self {
        let term = |(coefficient, e)| Term {
            coefficient,
            monomial: Monomial::power(ring.arity(), variable, e),
        };
        Self::from_terms(ring, coefficients.into_iter().zip(0..).map(term).collect())
    }

    #[cfg(test)]
    pub fn from_integers(ring: &Ring, variable: usize, coefficients: &[i64]) -> Self {
        Self::from_dense(ring, variable, coefficients.iter().map(|&c| ring.field().integer(c)))
    }

    /// The coefficients of a polynomial in at most one variable, from the constant term upwards.
    pub fn to_dense(&self) -> Result<Vec<Scalar>> {
        let length = self.monomials().map(|m| m.total_degree() as usize + 1).max().unwrap_or(0);
        if length > limits::LIST_LENGTH {
            return Err(Error::too_large("the degree", limits::LIST_LENGTH));
        }
        let mut dense = vec![self.field().zero(); length];
        for term in self.terms() {
            dense[term.monomial.total_degree() as usize] = term.coefficient.clone();
        }
        Ok(dense)
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn field(&self) -> &Field {
        self.ring.field()
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.terms.iter().map(|term| &term.monomial)
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The leading term of a polynomial other than zero.
    pub fn lt(&self) -> &Term {
        &self.terms[0]
    }

    /// The leading monomial of a polynomial other than zero.
    pub fn lm(&self) -> &Monomial {
        &self.terms[0].monomial
    }

    pub fn as_constant(&self) -> Option<Scalar> {
        match self.terms() {
            [] => Some(self.field().zero()),
            [term] if term.monomial.is_one() => Some(term.coefficient.clone()),
            _ => None,
        }
    }

    pub fn as_variable(&self) -> Option<usize> {
        match self.terms() {
            [term] if term.coefficient.is_one() && term.monomial.total_degree() == 1 => {
                term.monomial.pure_power()
            }
            _ => None,
        }
    }

    /// The variables that occur.
    pub fn support(&self) -> Vec<usize> {
        (0..self.ring.arity()).filter(|&v| self.involves(v)).collect()
    }

    pub fn involves(&self, variable: usize) -> bool {
        self.monomials().any(|m| m.exponents()[variable] > 0)
    }

    /// The largest degree of a term; zero has none.
    pub fn degree(&self) -> Option<u64> {
        self.monomials().map(|m| self.ring.degree(m)).max()
    }

    pub fn is_homogeneous(&self) -> bool {
        self.is_homogeneous_for(&self.ring.grading(&[]))
    }

    pub fn is_homogeneous_for(&self, grading: &Row) -> bool {
        let mut degrees = self.monomials().map(|m| grading.weigh(m));
        degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    }

    /// The size of the largest coefficient.
    pub fn bits(&self) -> usize {
        self.terms.iter().map(|term| term.coefficient.bits()).max().unwrap_or(0)
    }

    /// The terms whose monomials pass the test.
    pub fn filter(&self, keep: impl Fn(&Monomial) -> bool) -> Self {
        Self::from_sorted(
            &self.ring,
            self.terms.iter().filter(|t| keep(&t.monomial)).cloned().collect(),
        )
    }

    /// The polynomial of `ring` with each monomial replaced.
    pub fn map_monomials(&self, ring: &Ring, map: impl Fn(&Monomial) -> Monomial) -> Self {
        let term =
            |t: &Term| Term { coefficient: t.coefficient.clone(), monomial: map(&t.monomial) };
        Self::from_terms(ring, self.terms.iter().map(term).collect())
    }

    /// The same terms in a ring that differs in its order or its relations. Nothing is reduced.
    pub fn reordered(&self, ring: &Ring) -> Self {
        if ring.order() == self.ring.order() {
            return Self { ring: ring.clone(), terms: self.terms.clone() };
        }
        self.map_monomials(ring, Monomial::clone)
    }

    /// Moves to a ring with more variables at the end, or sets the last variables to 1.
    pub fn resized(&self, ring: &Ring) -> Self {
        self.map_monomials(ring, |m| {
            Monomial::new(
                m.position(),
                (0..ring.arity()).map(|v| m.exponents().get(v).copied().unwrap_or(0)),
            )
        })
    }

    pub fn add(&self, other: &Self) -> Self {
        Self::sum(&self.ring, [self, other])
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.add(&other.neg())
    }

    pub fn neg(&self) -> Self {
        let term = |t: &Term| Term {
            coefficient: self.field().neg(&t.coefficient),
            monomial: t.monomial.clone(),
        };
        Self::from_sorted(&self.ring, self.terms.iter().map(term).collect())
    }

    pub fn scale(&self, factor: &Scalar, control: &Control) -> Result<Self> {
        if factor.is_zero() || factor.is_one() {
            return Ok(if factor.is_zero() { self.ring.zero() } else { self.clone() });
        }
        let term = |t: &Term| {
            control.check()?;
            Ok(Term {
                coefficient: self.field().mul(&t.coefficient, factor),
                monomial: t.monomial.clone(),
            })
        };
        Ok(Self::from_sorted(&self.ring, self.terms.iter().map(term).collect::<Result<_>>()?))
    }

    pub fn monic(&self, control: &Control) -> Result<Self> {
        match self.terms.first() {
            Some(lead) => self.scale(&self.field().inv(&lead.coefficient), control),
            None => Ok(self.clone()),
        }
    }

    /// The product with a monomial, not reduced by any relations.
    pub fn shift(&self, factor: &Monomial) -> Result<Self> {
        let term = |t: &Term| {
            Ok(Term { coefficient: t.coefficient.clone(), monomial: t.monomial.mul(factor)? })
        };
        Ok(Self::from_sorted(&self.ring, self.terms.iter().map(term).collect::<Result<_>>()?))
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let field = self.field();
        let term = |t: &Term| {
            let exponent = t.monomial.exponents()[variable];
            Some(Term {
                monomial: t.monomial.with_exponent(variable, exponent.checked_sub(1)?),
                coefficient: field.mul(&t.coefficient, &field.integer(exponent.into())),
            })
        };
        Self::from_terms(&self.ring, self.terms.iter().filter_map(term).collect())
    }
}
