//! Substituting for variables, moving between rings, and homogenising.

use super::{Monomial, Polynomial, Ring, Row, Sum, Term};
use crate::control::{Control, Error, Result};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

impl Polynomial {
    /// The value in `target` when variable i becomes `images[i]`.
    pub fn substitute(&self, target: &Ring, images: &[Self], control: &Control) -> Result<Self> {
        let mut powers: FxHashMap<(usize, u32), Self> = FxHashMap::default();
        let mut sum = Sum::new(target, control);
        for term in self.terms() {
            let coefficient = target.field().convert(&term.coefficient, self.field())?;
            let unit = Monomial::one(target.arity()).at(term.monomial.position());
            let mut value = Self::term(target, coefficient, unit);
            for (v, exponent) in term.monomial.factors() {
                let power = match powers.entry((v, exponent)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(slot) => slot.insert(images[v].pow(exponent.into(), control)?),
                };
                value = value.mul(power, control)?;
            }
            sum.add(value.terms())?;
        }
        sum.finish()?.normalized(control)
    }

    /// The polynomial of `target` that has the same variable names.
    pub fn moved(&self, target: &Ring, control: &Control) -> Result<Self> {
        let source = self.ring();
        if source.has_same_variables(target) {
            return self.reordered(target).normalized(control);
        }
        let places: Vec<Option<usize>> =
            source.names().iter().map(|name| target.find(name)).collect();
        if let Some(v) = (0..source.arity()).find(|&v| places[v].is_none() && self.involves(v)) {
            return Err(Error::invalid(format!(
                "the ring {target} has no variable {}",
                source.names()[v]
            ))
            .with_hint("ring_map(S, R, [images]) maps between rings with other variables"));
        }
        let term = |term: &Term| {
            control.check()?;
            let mut exponents = vec![0; target.arity()];
            for (v, exponent) in term.monomial.factors() {
                places[v].inspect(|&place| exponents[place] = exponent);
            }
            Ok(Term {
                coefficient: target.field().convert(&term.coefficient, source.field())?,
                monomial: Monomial::new(term.monomial.position(), exponents.into_iter()),
            })
        };
        Self::from_terms(target, self.terms().iter().map(term).collect::<Result<_>>()?)
            .normalized(control)
    }

    /// Fills each term up to the top degree with the variable `h` of `target`, which has degree 1
    /// and does not occur. `target` is this ring, or this ring with `h` added at the end.
    pub fn homogenized(&self, target: &Ring, h: usize, grading: &Row) -> Result<Self> {
        let top = self.monomials().map(|m| grading.weigh(m)).max().unwrap_or(0);
        let term = |term: &Term| {
            let m = &term.monomial;
            let lack = (top - grading.weigh(m)).try_into().unwrap_or(u64::MAX);
            let exponents =
                (0..target.arity()).map(|v| if v == h { lack } else { m.exponents()[v].into() });
            Ok(Term {
                coefficient: term.coefficient.clone(),
                monomial: Monomial::checked(m.position(), exponents)?,
            })
        };
        Ok(Self::from_terms(target, self.terms().iter().map(term).collect::<Result<_>>()?))
    }
}
