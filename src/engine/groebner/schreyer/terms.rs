//! Elements of the free modules of a resolution. They have few different monomials and very many
//! positions, so the monomials are numbered and each product of two is found only once.

use crate::algebra::{Column, Monomial, Polynomial, Ring};
use crate::control::Result;
use crate::groebner::simd::Arithmetic;
use rustc_hash::FxHashMap;

/// The number of the monomial 1.
pub(super) const ONE: u32 = 0;

/// A monomial, by its number, times a generator of a free module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Term {
    pub monomial: u32,
    pub generator: u32,
}

impl std::hash::Hash for Term {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        state.write_u64(joined(self.monomial, self.generator));
    }
}

fn joined(high: u32, low: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

/// The leading term comes first, and the others in any order. No entry is zero.
#[derive(Clone, Default)]
pub(super) struct Vector<E> {
    pub terms: Vec<Term>,
    pub entries: Vec<E>,
}

impl<E: Clone + Default> Vector<E> {
    pub fn iter(&self) -> impl Iterator<Item = (Term, &E)> {
        self.terms.iter().copied().zip(&self.entries)
    }

    pub fn filter(&self, keep: impl Fn(Term) -> bool) -> Self {
        self.iter().filter(|(term, _)| keep(*term)).map(|(term, e)| (term, e.clone())).collect()
    }
}

impl<E> FromIterator<(Term, E)> for Vector<E> {
    fn from_iter<I: IntoIterator<Item = (Term, E)>>(pairs: I) -> Self {
        let (terms, entries) = pairs.into_iter().unzip();
        Self { terms, entries }
    }
}

/// The monomials met so far.
#[derive(Clone)]
pub(super) struct Monomials {
    list: Vec<Monomial>,
    supports: Vec<u64>,
    numbers: FxHashMap<Monomial, u32>,
    products: FxHashMap<u64, u32>,
    colons: FxHashMap<u64, u32>,
}

impl Monomials {
    pub fn new(variables: usize) -> Self {
        let (list, supports, numbers, products, colons) = Default::default();
        let mut monomials = Self { list, supports, numbers, products, colons };
        monomials.number(Monomial::one(variables));
        monomials
    }

    /// The number of a monomial in position zero. A new monomial gets the next number.
    pub fn number(&mut self, m: Monomial) -> u32 {
        *self.numbers.entry(m).or_insert_with_key(|m| {
            self.supports.push(m.factors().fold(0, |bits, (v, _)| bits | 1 << (v % 64)));
            self.list.push(m.clone());
            self.list.len() as u32 - 1
        })
    }

    pub fn get(&self, number: u32) -> &Monomial {
        &self.list[number as usize]
    }

    /// A bit for each variable that occurs. Variables beyond 64 share the bits.
    pub fn support(&self, number: u32) -> u64 {
        self.supports[number as usize]
    }

    pub fn divides(&self, a: u32, b: u32) -> bool {
        self.support(a) & !self.support(b) == 0 && self.get(a).divides(self.get(b))
    }

    pub fn product(&mut self, a: u32, b: u32) -> Result<u32> {
        if let Some(&known) = self.products.get(&joined(a, b)) {
            return Ok(known);
        }
        let product = self.number(self.get(a).mul(self.get(b))?);
        self.products.insert(joined(a, b), product);
        Ok(product)
    }

    /// a / gcd(a, b).
    pub fn colon(&mut self, a: u32, b: u32) -> u32 {
        if let Some(&known) = self.colons.get(&joined(a, b)) {
            return known;
        }
        let colon = self.number(self.get(a).colon(self.get(b)));
        self.colons.insert(joined(a, b), colon);
        colon
    }

    pub fn vector<A: Arithmetic>(&mut self, field: &A, f: &Polynomial) -> Vector<A::Entry> {
        let mut term =
            |m: &Monomial| Term { monomial: self.number(m.at(0)), generator: m.position() as u32 };
        f.terms().map(|t| (term(&t.monomial), field.entry(&t.coefficient))).collect()
    }

    /// The vector as an element of a free module, in which generator i has position `places[i]`.
    pub fn polynomial<A: Arithmetic>(
        &self,
        field: &A,
        ring: &Ring,
        vector: &Vector<A::Entry>,
        places: &[usize],
    ) -> Polynomial {
        let scalars = vector.entries.iter().map(|entry| field.scalar(entry));
        Polynomial::from_exponents(ring, Column::collect(ring.field(), scalars), |i, exponents| {
            let Term { monomial, generator } = vector.terms[i];
            exponents.copy_from_slice(self.get(monomial).exponents());
            places[generator as usize]
        })
    }
}
