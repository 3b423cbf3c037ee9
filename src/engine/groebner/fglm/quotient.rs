//! A quotient of dimension zero over a finite field, with its elements as vectors of coordinates.

use crate::algebra::{Coefficients, Column, Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::{Control, Result, TryVec};
use crate::groebner::f4::Reducer;
use crate::groebner::simd::{Arithmetic, is_zero};
use rustc_hash::FxHashMap;

/// The normal form of a variable times a standard monomial.
pub(super) enum Product<E> {
    Standard(usize),
    Sparse(Vec<(usize, E)>),
    Dense(Vec<E>),
}

impl<E: Clone + Default> Product<E> {
    pub fn into_dense(self, field: &impl Coefficients<Element = E>, size: usize) -> Vec<E> {
        let entries = match self {
            Self::Dense(row) => return row,
            Self::Standard(i) => vec![(i, field.one())],
            Self::Sparse(entries) => entries,
        };
        let mut row = vec![E::default(); size];
        entries.into_iter().for_each(|(i, entry)| row[i] = entry);
        row
    }
}

/// A normal form is sparse if at most one in so many standard monomials occurs in it.
const SPARSE: usize = 16;

pub(super) struct Quotient<'a, A: Arithmetic> {
    pub field: &'a A,
    pub ring: &'a Ring,
    basis: &'a [Polynomial],
    by_lead: FxHashMap<&'a Monomial, &'a Polynomial>,
    pub standard: &'a [Monomial],
    index: FxHashMap<&'a Monomial, usize>,
    /// The sum of the standard monomials, which holds them packed and descending.
    packed: Polynomial,
    reducer: Option<Reducer<A>>,
}

impl<'a, A: Arithmetic> Quotient<'a, A> {
    /// The basis is reduced, and these are its standard monomials, ascending.
    pub fn new(field: &'a A, basis: &'a [Polynomial], standard: &'a [Monomial]) -> Self {
        let by_lead = basis.iter().map(|g| (g.lm(), g)).collect();
        let index = standard.iter().zip(0..).collect();
        let ring = basis[0].ring();
        let ones = Column::new(ring.field(), vec![ring.field().one(); standard.len()]);
        let packed = Polynomial::from_parts(ring, standard, ones);
        Self { field, ring, basis, by_lead, standard, index, packed, reducer: None }
    }

    /// The coordinates of a normal form, or of the tail of a basis element.
    pub fn dense(&self, f: &Polynomial) -> Vec<A::Entry> {
        let mut vector = vec![A::Entry::default(); self.standard.len()];
        let packing = self.ring.order().packing(f.width().join(self.packed.width()));
        let [standard, words] = [&self.packed, f].map(|f| f.words_in(packing));
        // Both lists descend, and only the lead of a basis element is not standard.
        let lead = usize::from(!f.is_zero() && !self.index.contains_key(f.lm()));
        let mut places = standard.chunks_exact(packing.words()).zip(vector.iter_mut().rev());
        let codes = self.ring.field().word_prime().map(|_| f.coefficients().words());
        for (i, m) in words.chunks_exact(packing.words()).enumerate().skip(lead) {
            if let Some((_, entry)) = places.find(|(standard, _)| standard.iter().eq(m)) {
                *entry = match codes {
                    Some(codes) => self.field.entry(&Scalar::from_word(codes[i])),
                    None => self.field.entry(&f.coefficients().get(i)),
                };
            }
        }
        vector
    }

    /// A multiple of a normal form, or of the tail of a basis element.
    pub fn product(&self, f: &Polynomial, factor: &A::Entry) -> Product<A::Entry> {
        if SPARSE * f.len() > self.standard.len() {
            return Product::Dense(self.field.scaled(&self.dense(f), factor));
        }
        let entry = |term: &Term| self.field.mul(&self.field.entry(&term.coefficient), factor);
        let placed = |term: Term| Some((*self.index.get(&term.monomial)?, entry(&term)));
        Product::Sparse(f.terms().filter_map(placed).collect())
    }

    /// The sum of each coordinate of `image` times the row of its number.
    pub fn combination<'r>(
        &'r self,
        image: &[A::Entry],
        row: impl Fn(usize) -> &'r Product<A::Entry>,
        control: &Control,
    ) -> Result<Vec<A::Entry>> {
        let field = self.field;
        let mut product = vec![A::Entry::default(); image.len()];
        for (i, factor) in image.iter().enumerate().filter(|(_, entry)| !is_zero(*entry)) {
            control.check()?;
            match row(i) {
                Product::Standard(j) => product[*j] = field.add(&product[*j], factor),
                Product::Sparse(row) => {
                    for (j, entry) in row {
                        product[*j] = field.add(&product[*j], &field.mul(factor, entry));
                    }
                }
                Product::Dense(row) => field.subtract_row(&mut product, &field.neg(factor), row),
            }
        }
        Ok(product)
    }

    pub fn normal_forms(
        &mut self,
        polynomials: &[Polynomial],
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let reducer = match &mut self.reducer {
            _ if polynomials.is_empty() => return Ok(Vec::new()),
            Some(reducer) => reducer,
            empty => empty.insert(Reducer::new(self.field, 1, self.basis, control)?),
        };
        reducer.normal_forms(polynomials, control)
    }

    /// The normal forms of monomials. Most are standard, or lead an element of the basis.
    pub fn products(
        &mut self,
        monomials: &[Monomial],
        control: &Control,
    ) -> Result<Vec<Product<A::Entry>>> {
        let is_hard = |m: &&Monomial| !self.index.contains_key(m) && !self.by_lead.contains_key(m);
        let hard = monomials.iter().filter(is_hard).map(|m| self.ring.monomial(m.clone()));
        let mut reduced = self.normal_forms(&Vec::from_iter(hard), control)?.into_iter();
        let product = |m: &Monomial| {
            control.check()?;
            Ok(match (self.index.get(m), self.by_lead.get(m)) {
                (Some(&index), _) => Product::Standard(index),
                (_, Some(g)) => self.product(g, &self.field.integer(-1)),
                _ => self.product(&reduced.next().expect("it was reduced"), &self.field.one()),
            })
        };
        monomials.iter().map(product).try_vec()
    }
}
