//! The monomials of the polynomials of a run. Their coefficients are kept apart, as [`Tails`].
//!
//! Polynomials that come out of one matrix mostly have the same monomials. They form a *block*
//! with one list of monomials, which is then multiplied and looked up once for all of them.

use crate::algebra::monomials::{Packed, Packing, Stop, Table, Width};
use crate::algebra::{Monomial, Order, Polynomial, Ring};
use crate::control::{Control, Error, Result};
use crate::groebner::simd::Arithmetic;
use std::sync::Arc;

/// For each element, the coefficients of its block's monomials from its `start` on.
pub(super) type Tails<E> = Vec<Vec<E>>;

/// All the coefficients, by descending monomial.
pub(super) fn entries_of<A: Arithmetic>(field: &A, f: &Polynomial) -> Vec<A::Entry> {
    f.coefficients().iter().map(|c| field.entry(&c)).collect()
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
    /// Which of the first 64 variables occur in it.
    pub support: u64,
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
    order: Order,
    rank: usize,
    pub packing: Arc<Packing>,
    pub table: Table,
    pub blocks: Vec<Block>,
    pub elements: Vec<Element>,
}

impl Store {
    /// No position reaches `rank`.
    pub fn new(ring: &Ring, rank: usize) -> Self {
        Self::with_bits(ring, rank, 0)
    }

    /// A store whose fields have at least so many bits, up to a word.
    pub fn with_bits(ring: &Ring, rank: usize, bits: u8) -> Self {
        let order = ring.order().clone();
        let packing = order.packing(Width { bits: bits.min(64), has_positions: rank > 1 }).clone();
        let table = Table::new(packing.words(), packing.guards);
        Self { order, rank, packing, table, blocks: Vec::new(), elements: Vec::new() }
    }

    /// Where the small numbers lie that all grow from a divisor to its multiple: the exponents, and
    /// in a module the rank less the position, and the position. Each has its word, its shift, and
    /// what the packing adds to it.
    pub fn coordinates(&self) -> impl Iterator<Item = (usize, u32, u64)> {
        let complement = self.packing.variables();
        let excess = self.packing.largest().saturating_sub(self.rank as u64);
        let all = self.packing.places().iter().enumerate();
        all.map(move |(i, &(word, shift))| (word, shift, if i == complement { excess } else { 0 }))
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
        let support =
            lm.exponents().iter().take(64).rev().fold(0, |bits, &e| bits << 1 | u64::from(e > 0));
        self.elements.push(Element {
            lm,
            support,
            lead,
            block,
            start,
            top_end: start + top as u32,
            sugar,
        });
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
        let packing = self.order.packing(self.packing.wider()?).clone();
        if packing.is_double() {
            return Err(Error::too_large("the weight of a monomial", "2^63"));
        }
        let mut table = Table::new(packing.words(), packing.guards);
        for id in 0..self.table.len() as u32 {
            let m = self.packing.unpack(self.table.get(id))?;
            packing.pack(&m).and_then(|m| table.insert(&m)).expect("what fitted fits wider fields");
        }
        self.packing = packing;
        self.table = table;
        Ok(())
    }

    /// The numbers of the monomials of a polynomial.
    fn numbers(&mut self, f: &Polynomial, control: &Control) -> Result<Vec<u32>> {
        control.check()?;
        if f.width() == self.packing.width {
            return Ok(f.packed().map(|m| self.table.number(m)).collect());
        }
        let number = |m: Monomial| {
            control.check()?;
            self.widening(|store| store.table.insert(&store.packing.pack(&m)?))
        };
        f.monomials().map(number).collect()
    }

    fn add_block(&mut self, lm: Monomial, lead: u32, monomials: Vec<u32>, sugar: u64) {
        self.blocks.push(Block { monomials, members: 0 });
        self.push(lm, lead, self.blocks.len() as u32 - 1, 0, sugar);
    }

    /// Adds a polynomial other than zero, as a block of its own.
    pub fn add(&mut self, f: &Polynomial, sugar: u64, control: &Control) -> Result<()> {
        let mut monomials = self.numbers(f, control)?;
        let lead = monomials.remove(0);
        self.add_block(f.lm().clone(), lead, monomials, sugar);
        Ok(())
    }

    /// Adds any polynomial as the tail of an element whose lead is never looked at.
    pub fn add_as_tail(&mut self, f: &Polynomial, control: &Control) -> Result<()> {
        let monomials = self.numbers(f, control)?;
        let lead = self.table.number(self.packing.one());
        self.add_block(Monomial::one(self.packing.variables()), lead, monomials, 0);
        Ok(())
    }
}

#[cfg(test)]
impl Store {
    /// A store whose elements are these monomials.
    pub fn of_monomials(monomials: &[Monomial]) -> Self {
        let variables = monomials[0].exponents().len();
        let ring = crate::groebner::examples::ring(variables, &crate::algebra::Field::rationals());
        let mut store = Self::new(&ring, 1);
        for m in monomials {
            store.add(&ring.monomial(m.clone()), m.total_degree(), &Control::default()).unwrap();
        }
        store
    }
}
