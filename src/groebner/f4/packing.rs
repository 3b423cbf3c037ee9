//! Monomials packed into machine words, so that product, order and divisibility act on words.
//!
//! Each row of the order is one field, the most significant first. The top bit of every field is
//! a guard: it stays clear, and so a product that sets it has overflowed. A position p of a module
//! of rank r is two fields, p and r - p, which makes divisibility imply equal positions.

use crate::algebra::{Monomial, Ring, Row};
use crate::control::{Error, Result};
use std::cmp::Ordering;

/// A monomial does not fit; the work has to be done again with wider fields.
#[derive(Debug)]
pub(super) enum Stop {
    Overflow,
    Error(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

pub(super) type Packed<T> = std::result::Result<T, Stop>;

/// Calls the instance of a method that is unrolled for this many words. Instance 0 takes any.
macro_rules! by_words {
    ($words:expr, $owner:ident . $method:ident $arguments:tt) => {
        match $words {
            1 => $owner.$method::<1> $arguments,
            2 => $owner.$method::<2> $arguments,
            3 => $owner.$method::<3> $arguments,
            4 => $owner.$method::<4> $arguments,
            _ => $owner.$method::<0> $arguments,
        }
    };
}
pub(super) use by_words;

#[derive(Clone)]
pub(super) struct Packing {
    ring: Ring,
    rank: usize,
    bits: u32,
    /// What each field holds; `None` is the complement of the position.
    fields: Vec<Option<Row>>,
    /// The place of each variable's field, and then those of the position's.
    coordinates: Vec<(usize, u32)>,
    /// Per word: the fields in which the smaller value wins.
    flips: Vec<u64>,
    /// Per word: the fields of the variables.
    exponents: Vec<u64>,
    /// The lowest bit of every field.
    pub ones: u64,
    /// The highest bit of every field.
    pub guards: u64,
}

/// The word of a field, and its shift in that word.
fn place(field: usize, bits: u32) -> (usize, u32) {
    let per_word = 64 / bits as usize;
    (field / per_word, (per_word - 1 - field % per_word) as u32 * bits)
}

impl Packing {
    pub fn new(ring: &Ring, rank: usize) -> Self {
        // Few fields share out one word, for as long as the degrees allow.
        let bytes = Self::with_bits(ring, rank, 8);
        if (9..=12).contains(&bytes.fields.len()) {
            Self::with_bits(ring, rank, 64 / bytes.fields.len() as u32)
        } else {
            bytes
        }
    }

    fn with_bits(ring: &Ring, rank: usize, bits: u32) -> Self {
        let (mut fields, mut coordinates) = (Vec::new(), vec![usize::MAX; ring.arity()]);
        for row in ring.order().rows() {
            match row {
                Row::Up(v) | Row::Down(v) if coordinates[*v] != usize::MAX => continue,
                Row::Up(v) | Row::Down(v) => coordinates[*v] = fields.len(),
                Row::Position if rank <= 1 || coordinates.len() > ring.arity() => continue,
                Row::Position => {
                    coordinates.extend([fields.len(), fields.len() + 1]);
                    fields.push(None);
                }
                _ => {}
            }
            fields.push(Some(row.clone()));
        }
        let words = fields.len().div_ceil(64 / bits as usize).max(1);
        let ones = (0..64 / bits).fold(0, |ones, i| ones | 1 << (i * bits));
        let coordinates = coordinates.into_iter().map(|field| place(field, bits)).collect();
        let (flips, exponents, guards) = (vec![0; words], vec![0; words], ones << (bits - 1));
        let mut packing = Self {
            ring: ring.clone(),
            rank,
            bits,
            fields,
            coordinates,
            flips,
            exponents,
            ones,
            guards,
        };
        for field in 0..packing.fields.len() {
            let (word, shift) = place(field, bits);
            let mask = packing.largest() << shift;
            if let Some(Row::Up(_) | Row::Down(_)) = packing.fields[field] {
                packing.exponents[word] |= mask;
            }
            if let Some(Row::Down(_) | Row::Position) = packing.fields[field] {
                packing.flips[word] |= mask;
            }
        }
        packing
    }

    pub fn widened(&self) -> Result<Self> {
        if self.bits == 64 {
            return Err(Error::too_large("the weight of a monomial", "2^63"));
        }
        Ok(Self::with_bits(&self.ring, self.rank, (self.bits + 1).next_power_of_two()))
    }

    pub fn words(&self) -> usize {
        self.flips.len()
    }

    /// The largest value of a field.
    pub fn largest(&self) -> u64 {
        u64::MAX >> (65 - self.bits)
    }

    /// The exponents, and then the two fields of the position, if there are positions.
    #[inline]
    pub fn coordinates<'a>(
        &'a self,
        m: &'a [u64],
    ) -> impl ExactSizeIterator<Item = u64> + Clone + 'a {
        let largest = self.largest();
        self.coordinates.iter().map(move |&(word, shift)| m[word] >> shift & largest)
    }

    pub fn pack(&self, m: &Monomial) -> Packed<Vec<u64>> {
        let mut words = vec![0; self.words()];
        for (field, row) in self.fields.iter().enumerate() {
            let value =
                row.as_ref().map_or_else(|| (self.rank - m.position()) as u128, |row| row.weigh(m));
            if value > self.largest().into() {
                return Err(Stop::Overflow);
            }
            let (word, shift) = place(field, self.bits);
            words[word] |= (value as u64) << shift;
        }
        Ok(words)
    }

    pub fn unpack(&self, m: &[u64]) -> Result<Monomial> {
        let position = self.coordinates(m).nth(self.ring.arity() + 1).unwrap_or(0);
        Monomial::checked(position as usize, self.coordinates(m).take(self.ring.arity()))
    }

    /// The first field: in a graded order, the degree.
    pub fn degree(&self, m: &[u64]) -> u64 {
        m[0] >> place(0, self.bits).1
    }

    /// The first two words, as a number that grows with the order.
    #[inline]
    pub fn key(&self, m: &[u64]) -> u128 {
        let word = |i: usize| m.get(i).map_or(0, |word| u128::from(word ^ self.flips[i]));
        word(0) << 64 | word(1)
    }

    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        let flipped = |(word, flip): (&u64, &u64)| word ^ flip;
        a.iter().zip(&self.flips).map(flipped).cmp(b.iter().zip(&self.flips).map(flipped))
    }

    #[inline]
    pub fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        let mut kept = self.guards;
        for (a, b) in a.iter().zip(b) {
            kept &= (b | self.guards) - a;
        }
        kept == self.guards
    }

    /// One word of the exponents of a / gcd(a, b), with the other fields zero.
    #[inline]
    pub fn colon(&self, word: usize, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards) - b;
        let no_borrow = difference & self.guards;
        difference & (no_borrow - (no_borrow >> (self.bits - 1))) & self.exponents[word]
    }
}
