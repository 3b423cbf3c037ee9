//! The monomials of the polynomials of a run. Their coefficients are kept apart, as [`Tails`].
//!
//! Polynomials that come out of one matrix mostly have the same monomials. They form a *block*
//! with one list of monomials, which is then multiplied and looked up once for all of them.

use super::layout::Layout;
use crate::algebra::monomials::{Packed, Packing, Stop, Table, Width};
use crate::algebra::{Monomial, Order, Polynomial, Ring, Row};
use crate::control::{Control, Error, Result, TryVec};
use crate::groebner::System;
use crate::groebner::simd::Arithmetic;
use std::sync::Arc;

/// For each element, the coefficients of its block's monomials from its `start` on.
pub(super) type Tails<E> = Vec<Vec<E>>;

/// All coefficients of a polynomial, by descending monomial.
pub(super) fn entries_of<A: Arithmetic>(field: &A, f: &Polynomial) -> Vec<A::Entry> {
    f.coefficients().iter().map(|c| field.entry(&c)).collect()
}

/// For each polynomial, the coefficients of its monic multiple after the leading one.
pub(super) fn tails_of<A: Arithmetic>(field: &A, polynomials: &[Polynomial]) -> Tails<A::Entry> {
    let mut tails = Vec::with_capacity(polynomials.len());
    for f in polynomials {
        let mut tail = entries_of(field, f);
        let lead = tail.remove(0);
        tails.push(if lead == field.one() { tail } else { field.scaled(&tail, &field.inv(&lead)) });
    }
    tails
}

/// A monic polynomial.
pub(super) struct Element {
    pub lm: Monomial,
    /// A bit for each of the first 64 variables that occurs in the leading monomial.
    pub support: u64,
    /// The number of the leading monomial in the store's table.
    pub lead: u32,
    pub block: u32,
    /// Where its tail begins in the block: at the first monomial below the leading one.
    pub start: u32,
    /// In a graded order, where the monomials of the lead's degree end in the block.
    pub top_end: u32,
    /// The degree that it would have, had the input been homogenised.
    pub sugar: u64,
}

impl Element {
    /// Whether the two leads have no variable in common.
    pub fn is_coprime(&self, other: &Self) -> bool {
        self.support & other.support == 0
            && (self.lm.exponents().len() <= 64 || self.lm.is_coprime(&other.lm))
    }
}

pub(super) struct Block {
    /// The numbers of its monomials in the store's table, by descending monomial.
    pub monomials: Vec<u32>,
    /// How many elements have their tails in this block.
    pub members: usize,
}

/// A monomial is packed into words, with a field of bits for each exponent. If an exponent
/// overflows, all monomials are packed anew with wider fields, and keep their numbers.
pub(super) struct Store {
    order: Order,
    pub rank: usize,
    pub packing: Arc<Packing>,
    pub table: Table,
    pub blocks: Vec<Block>,
    pub elements: Vec<Element>,
}

impl Store {
    /// The store of a system's generators. Their sugar is their degree in the grading.
    pub fn of_generators(system: &System, grading: &Row, control: &Control) -> Result<Self> {
        let mut store = Self::new(&system.ring, system.rank(), 0);
        for f in &system.generators {
            let degree = f.top_weight(grading).unwrap_or(0);
            store.add(f, degree.try_into().unwrap_or(u64::MAX), control)?;
        }
        Ok(store)
    }

    /// An empty store for a free module of this rank. An exponent has at least `bits` bits.
    pub fn new(ring: &Ring, rank: usize, bits: u8) -> Self {
        let order = ring.order().clone();
        let packing = order.packing(Width { bits: bits.min(64), has_positions: rank > 1 }).clone();
        let table = Table::new(packing.words(), packing.guards);
        Self { order, rank, packing, table, blocks: Vec::new(), elements: Vec::new() }
    }

    /// The *coordinates* of a monomial are its exponents and, in a module, its position and the
    /// rank less its position. One monomial divides another exactly if none of its coordinates is
    /// greater. For each coordinate this gives its word and its shift in a packed monomial, and the
    /// constant that the packing has added to it.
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

    /// Sorts elements by ascending leading monomial.
    pub fn sort_by_lead(&self, elements: &mut [u32]) {
        elements.sort_by(|&a, &b| self.packing.compare(self.lead(a), self.lead(b)));
    }

    /// Sorts the elements from `first` on by descending lead, and returns their former numbers.
    pub fn renumber_descending(&mut self, first: usize) -> Vec<u32> {
        let mut numbers = Vec::from_iter(first as u32..self.elements.len() as u32);
        self.sort_by_lead(&mut numbers);
        numbers.reverse();
        let mut moved = Vec::from_iter(self.elements.drain(first..).map(Some));
        self.elements.extend(numbers.iter().filter_map(|&k| moved[k as usize - first].take()));
        numbers
    }

    /// Adds a member to a block.
    fn push(&mut self, lm: Monomial, lead: u32, block: u32, start: u32, sugar: u64) {
        let Block { monomials, members } = &mut self.blocks[block as usize];
        *members += 1;
        let tail = &monomials[start as usize..];
        let is_smaller =
            |&id| self.packing.compare(self.table.get(id), self.table.get(lead)).is_lt();
        debug_assert!(lm.is_one() || tail.first().is_none_or(is_smaller));
        let degree = |id| self.packing.degree(self.table.get(id));
        let top_end = start + tail.partition_point(|&id| degree(id) == degree(lead)) as u32;
        let support =
            lm.exponents().iter().take(64).rev().fold(0, |bits, &e| bits << 1 | u64::from(e > 0));
        self.elements.push(Element { lm, support, lead, block, start, top_end, sugar });
    }

    /// Adds the new rows of a matrix whose free columns have these monomials. Returns their leads.
    pub fn adopt(&mut self, layout: &Layout, free: &[u64], sugar: u64) -> Result<Vec<Monomial>> {
        let words = self.packing.words();
        let monomial = |column: u32| &free[column as usize * words..][..words];
        let leads = layout.elements.iter().map(|new| self.packing.unpack(monomial(new.lead)));
        let leads = leads.try_vec()?;
        let mut ids = vec![None; free.len() / words];
        let mut id = |column: u32| {
            *ids[column as usize].get_or_insert_with(|| {
                self.table.insert(monomial(column)).expect("it was in a table")
            })
        };
        let first = self.blocks.len();
        let block = |columns: &Vec<u32>| Block {
            monomials: columns.iter().map(|&column| id(column)).collect(),
            members: 0,
        };
        self.blocks.extend(layout.blocks.iter().map(block));
        let ids: Vec<u32> = layout.elements.iter().map(|new| id(new.lead)).collect();
        for ((new, lm), lead) in layout.elements.iter().zip(&leads).zip(ids) {
            self.push(lm.clone(), lead, (first + new.block) as u32, new.start as u32, sugar);
        }
        Ok(leads)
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

    /// Enters a polynomial's monomials into the table, and returns their numbers.
    fn numbers(&mut self, f: &Polynomial, control: &Control) -> Result<Vec<u32>> {
        control.check()?;
        if f.width() == self.packing.width {
            return Ok(f.packed().map(|m| self.table.number(m)).collect());
        }
        let number = |m: Monomial| {
            control.check()?;
            self.widening(|store| store.table.insert(&store.packing.pack(&m)?))
        };
        f.monomials().map(number).try_vec()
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
        let mut store = Self::new(&ring, 1, 0);
        for m in monomials {
            store.add(&ring.monomial(m.clone()), m.total_degree(), &Control::default()).unwrap();
        }
        store
    }
}
