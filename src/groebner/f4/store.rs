//! The monomials of the polynomials of a run. Their coefficients are kept apart, as [`Tails`].
//!
//! Polynomials that come out of one matrix mostly have the same monomials. They form a *block*
//! with one list of monomials, which is then multiplied and looked up once for all of them.

use super::packing::{Packed, Packing, Stop};
use super::table::Table;
use crate::algebra::{Monomial, Polynomial, Ring};
use crate::control::{Control, Result};
use crate::groebner::simd::Arithmetic;
use rustc_hash::FxHashMap;

/// For each element, the coefficients of its block's monomials from its `start` on.
pub(super) type Tails<E> = Vec<Vec<E>>;

/// All the coefficients, by descending monomial.
pub(super) fn entries_of<A: Arithmetic>(field: &A, f: &Polynomial) -> Vec<A::Entry> {
    f.terms().iter().map(|term| field.entry(&term.coefficient)).collect()
}

/// The coefficients after the leading one, of the monic multiple.
pub(super) fn tail_of<A: Arithmetic>(field: &A, f: &Polynomial) -> Vec<A::Entry> {
    let mut tail = entries_of(field, f);
    let lead = tail.remove(0);
    if lead == field.one() { tail } else { field.scaled(&tail, &field.inv(&lead)) }
}

/// A monic polynomial.
pub(super) struct Element {
    pub lm: Monomial,
    pub lead: u32,
    pub block: u32,
    /// The first monomial of the block that is smaller than the leading one.
    pub start: u32,
    /// In a graded order, the first monomial of the block that has a lower degree.
    pub top_end: u32,
    /// The degree that it would have, had the input been homogenised.
    pub sugar: u64,
}

pub(super) struct Block {
    /// Descending.
    pub monomials: Vec<u32>,
    pub members: usize,
}

pub(super) struct Store {
    pub packing: Packing,
    pub table: Table,
    pub blocks: Vec<Block>,
    pub elements: Vec<Element>,
}

impl Store {
    pub fn new(ring: &Ring, rank: usize) -> Self {
        let packing = Packing::new(ring, rank);
        let table = Table::new(packing.words(), packing.guards);
        Self { packing, table, blocks: Vec::new(), elements: Vec::new() }
    }

    pub fn element(&self, element: u32) -> &Element {
        &self.elements[element as usize]
    }

    #[inline]
    pub fn lead(&self, element: u32) -> &[u64] {
        self.table.get(self.element(element).lead)
    }

    /// The monomials after the leading one.
    pub fn tail(&self, element: u32) -> &[u32] {
        let element = self.element(element);
        &self.blocks[element.block as usize].monomials[element.start as usize..]
    }

    /// Adds a member to a block.
    pub fn push(&mut self, lm: Monomial, lead: u32, block: u32, start: u32, sugar: u64) {
        let own = &mut self.blocks[block as usize];
        let degree = |id| self.packing.degree(self.table.get(id));
        own.members += 1;
        let top = own.monomials[start as usize..].partition_point(|&id| degree(id) == degree(lead));
        self.elements.push(Element { lm, lead, block, start, top_end: start + top as u32, sugar });
    }

    /// Runs `job`, and again with wider fields for as long as a monomial does not fit.
    pub fn widening<T>(&mut self, mut job: impl FnMut(&mut Self) -> Packed<T>) -> Result<T> {
        loop {
            match job(self) {
                Ok(done) => return Ok(done),
                Err(stop) => self.recover(stop)?,
            }
        }
    }

    /// Widens the fields after an overflow, and passes an error on.
    pub fn recover(&mut self, stop: Stop) -> Result<()> {
        if let Stop::Error(error) = stop {
            return Err(error);
        }
        let packing = self.packing.widened()?;
        let mut table = Table::new(packing.words(), packing.guards);
        for id in 0..self.table.len() as u32 {
            let m = self.packing.unpack(self.table.get(id))?;
            packing.pack(&m).and_then(|m| table.insert(&m)).expect("what fitted fits wider fields");
        }
        (self.packing, self.table) = (packing, table);
        Ok(())
    }

    /// Adds elements, each from its leading monomial and its others, and each as its own block.
    pub fn add<'a, T: Iterator<Item = &'a Monomial>>(
        &mut self,
        polynomials: impl Iterator<Item = (&'a Monomial, T, u64)>,
        control: &Control,
    ) -> Result<()> {
        let mut known = FxHashMap::default();
        let mut id = |store: &mut Self, m: &Monomial| match known.get(&m.address()) {
            Some(&id) => Ok(id),
            None => {
                control.check()?;
                let id = store.widening(|store| store.table.insert(&store.packing.pack(m)?))?;
                Ok(*known.entry(m.address()).or_insert(id))
            }
        };
        for (lm, tail, sugar) in polynomials {
            control.check()?;
            let lead = id(self, lm)?;
            let block = self.blocks.len() as u32;

            let monomials = tail.map(|m| id(self, m)).collect::<Result<_>>()?;
            self.blocks.push(Block { monomials, members: 0 });
            self.push(lm.clone(), lead, block, 0, sugar);
        }
        Ok(())
    }
}

#[cfg(test)]
impl Store {
    /// A store whose elements are these monomials.
    pub fn of_monomials(monomials: &[Monomial]) -> Self {
        let variables = monomials[0].exponents().len();
        let ring = crate::groebner::examples::ring(variables, &crate::algebra::Field::Rationals);
        let mut store = Self::new(&ring, 1);
        let elements = monomials.iter().map(|m| (m, std::iter::empty(), m.total_degree()));
        store.add(elements, &Control::default()).unwrap();
        store
    }
}
