//! A running sum of polynomials whose leading term can be taken off cheaply (a geobucket).

use super::{Coefficients, Polynomial, Ring, Term};
use crate::control::{Control, Result};
use std::cmp::Ordering;

/// Bucket i holds at most 4^(i+1) terms, ascending, so each term is merged only log n times.
pub(crate) struct Sum<'a> {
    ring: &'a Ring,
    control: &'a Control,
    buckets: Vec<Vec<Term>>,
}

impl<'a> Sum<'a> {
    pub fn new(ring: &'a Ring, control: &'a Control) -> Self {
        Self { ring, control, buckets: Vec::new() }
    }

    /// Adds terms that descend.
    pub fn add(&mut self, terms: &[Term]) -> Result<()> {
        self.add_ascending(terms.iter().rev().cloned().collect())
    }

    /// Adds `factor` times terms that descend.
    pub fn add_multiple(&mut self, factor: &Term, terms: &[Term]) -> Result<()> {
        let mut products = Vec::with_capacity(terms.len());
        for term in terms.iter().rev() {
            let coefficient = self.ring.field().mul(&factor.coefficient, &term.coefficient);
            if let Err(error) = self.control.spend(1 + coefficient.bits() / 16) {
                self.control.discard(products);
                return Err(error);
            }
            products.push(Term { coefficient, monomial: factor.monomial.mul(&term.monomial)? });
        }
        self.add_ascending(products)
    }

    /// Adds f·g, not reduced by any relations.
    pub fn add_product(&mut self, f: &Polynomial, g: &Polynomial) -> Result<()> {
        let (short, long) = if f.terms().len() <= g.terms().len() { (f, g) } else { (g, f) };
        short.terms().iter().try_for_each(|term| self.add_multiple(term, long.terms()))
    }

    fn add_ascending(&mut self, mut terms: Vec<Term>) -> Result<()> {
        loop {
            let level = (terms.len().max(1).ilog2() / 2) as usize;
            if self.buckets.len() <= level {
                self.buckets.resize_with(level + 1, Vec::new);
            }
            if self.buckets[level].is_empty() {
                self.buckets[level] = terms;
                return Ok(());
            }
            let held = std::mem::take(&mut self.buckets[level]);
            terms = self.merge(held, terms)?;
        }
    }

    fn merge(&self, a: Vec<Term>, b: Vec<Term>) -> Result<Vec<Term>> {
        if let Err(error) = self.control.reserve((a.len() + b.len()) * size_of::<Term>()) {
            self.control.discard((a, b));
            return Err(error);
        }
        let mut merged = Vec::with_capacity(a.len() + b.len());
        let (mut a, mut b) = (a.into_iter(), b.into_iter());
        while let ([x, ..], [y, ..]) = (a.as_slice(), b.as_slice()) {
            match self.ring.order().compare(&x.monomial, &y.monomial) {
                Ordering::Less => merged.extend(a.next()),
                Ordering::Greater => merged.extend(b.next()),
                Ordering::Equal => {
                    if let Err(error) = self.control.check() {
                        self.control.discard((a, b, merged));
                        return Err(error);
                    }
                    let coefficient = self.ring.field().add(&x.coefficient, &y.coefficient);
                    let alike = a.next().and(b.next()).filter(|_| !coefficient.is_zero());
                    merged.extend(alike.map(|term| Term { coefficient, ..term }));
                }
            }
        }
        merged.extend(a.chain(b));
        Ok(merged)
    }

    pub fn len(&self) -> usize {
        self.buckets.iter().map(Vec::len).sum()
    }

    /// Removes the leading term.
    pub fn pop(&mut self) -> Option<Term> {
        let (order, field) = (self.ring.order(), self.ring.field());
        loop {
            let tops = self.buckets.iter().enumerate().filter_map(|(i, b)| Some((i, b.last()?)));
            let (best, _) =
                tops.max_by(|(_, a), (_, b)| order.compare(&a.monomial, &b.monomial))?;
            let mut lead = self.buckets[best].pop()?;
            for bucket in &mut self.buckets {
                if let Some(alike) = bucket.pop_if(|top| top.monomial == lead.monomial) {
                    lead.coefficient = field.add(&lead.coefficient, &alike.coefficient);
                }
            }
            if !lead.coefficient.is_zero() {
                return Some(lead);
            }
        }
    }

    /// The value so far.
    pub fn peek(&self) -> Polynomial {
        Polynomial::from_terms(self.ring, self.buckets.concat())
    }

    pub fn finish(mut self) -> Result<Polynomial> {
        let mut terms = Vec::new();
        for level in 0..self.buckets.len() {
            let bucket = std::mem::take(&mut self.buckets[level]);
            terms = self.merge(terms, bucket)?;
        }
        terms.reverse();
        terms.shrink_to_fit();
        Ok(Polynomial::from_sorted(self.ring, terms))
    }
}

impl Drop for Sum<'_> {
    fn drop(&mut self) {
        self.control.discard(std::mem::take(&mut self.buckets));
    }
}
