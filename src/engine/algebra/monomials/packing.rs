//! Monomials packed into machine words, so that product, order and divisibility act on words.
//!
//! Each row of the order is one field, the most significant first. For grevlex in x, y, z:
//!
//! ```text
//! | 0 degree | 0 z | 0 y | 0 x | unused |
//! ```
//!
//! The top bit of every field is a guard: it stays clear, and so a product that sets it has
//! overflowed. A position p is two fields, one with p and one with its complement, which makes
//! divisibility imply equal positions.
//!
//! The packed 1 need not be zero. So a product is one monomial plus the *multiplier* of the other,
//! which is that monomial less the packed 1.

use super::monomial::{Monomial, exponent_too_large};
use super::row::Row;
use crate::control::{Error, Result, limits};
use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

/// Why work on packed monomials ends early.
#[derive(Debug)]
pub enum Stop {
    /// A monomial does not fit; the work has to be done again with wider fields.
    Overflow,
    Error(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

pub(crate) type Packed<T> = std::result::Result<T, Stop>;

/// The error is a width that comes nearer to holding the monomial that does not fit.
type Fitted<T> = std::result::Result<T, Width>;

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
pub(crate) use by_words;

/// Which of an order's packings is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Width {
    /// Those of each field, with its guard.
    pub bits: u8,
    pub has_positions: bool,
}

impl Width {
    /// Two words to a field. That holds the weight of any monomial within the limits.
    const WIDEST: u8 = 128;

    /// A width that holds what either holds.
    pub fn join(self, other: Self) -> Self {
        let has_positions = self.has_positions || other.has_positions;
        Self { bits: self.bits.max(other.bits), has_positions }
    }

    /// A width with room for a field of this value.
    pub fn holding(self, value: u128) -> Self {
        Self { bits: self.bits.max(129 - value.leading_zeros() as u8), ..self }
    }
}

/// The packings of one order, each made when it is first needed.
#[derive(Debug)]
pub(super) struct Packings {
    /// The rows that need a field, in the order of the fields.
    rows: Vec<Row>,
    by_width: [[OnceLock<Arc<Packing>>; 6]; 2],
}

impl Packings {
    pub fn new(rows: &[Row]) -> Self {
        let mut is_seen = vec![false; rows.len() + 1];
        let mut is_new = |row: &&Row| match row {
            Row::Up(v) | Row::Down(v) => !std::mem::replace(&mut is_seen[v + 1], true),
            Row::Position => !std::mem::replace(&mut is_seen[0], true),
            Row::Degree | Row::Weights { .. } => true,
        };
        let rows = rows.iter().filter(|row| is_new(row)).cloned().collect();
        Self { rows, by_width: Default::default() }
    }

    /// The narrowest packing that is at least this wide.
    #[inline]
    pub fn get(&self, Width { bits, has_positions }: Width) -> &Arc<Packing> {
        /// So many fields share out one word, for as long as the degrees allow. More would leave
        /// room for no useful degree.
        const IN_ONE_WORD: std::ops::RangeInclusive<usize> = 9..=12;
        let fields = if has_positions { self.rows.len() + 1 } else { self.rows.len() - 1 };
        let bits = if IN_ONE_WORD.contains(&fields) && usize::from(bits) * fields <= 64 {
            64 / fields as u8
        } else {
            bits.clamp(8, Width::WIDEST).next_power_of_two()
        };
        self.by_width[usize::from(has_positions)][bits.ilog2() as usize - 2].get_or_init(|| {
            // Where the first position has a large weight, not even 1 may fit.
            Packing::new(&self.rows, Width { bits, has_positions })
                .map_or_else(|wider| self.get(wider).clone(), Arc::new)
        })
    }
}

/// Where a field lies: its lowest word, and its shift in that word.
type Place = (usize, u32);

#[derive(Debug)]
pub struct Packing {
    pub width: Width,
    /// The bits of a field in one word.
    bits: u32,
    /// What each field holds; `None` is the complement of the position.
    fields: Vec<(Option<Row>, Place)>,
    /// The place of each variable's field, and then those of the position's two.
    coordinates: Vec<Place>,
    variables: usize,
    /// The fields that hold a degree or a weight.
    weights: Vec<(Row, Place)>,
    /// Per word: the fields in which the smaller value wins.
    flips: Vec<u64>,
    /// Per word: the fields of the variables.
    exponents: Vec<u64>,
    /// Per word: the guards, and the bits that put an exponent past its limit.
    forbidden: Vec<u64>,
    /// The packed monomial 1.
    one: Vec<u64>,
    /// The lowest bit of every field of at most one word.
    pub ones: u64,
    /// The highest bit of every field of at most one word.
    pub guards: u64,
}

impl Packing {
    fn new(rows: &[Row], width: Width) -> Fitted<Self> {
        let bits = u32::from(width.bits).min(64);
        let per_word = 64 / bits as usize;
        let place = |field: usize| match width.bits {
            Width::WIDEST => (2 * field + 1, 0),
            _ => (field / per_word, (per_word - 1 - field % per_word) as u32 * bits),
        };
        let contents = rows.iter().flat_map(|row| match row {
            Row::Position if width.has_positions => vec![None, Some(Row::Position)],
            Row::Position => Vec::new(),
            _ => vec![Some(row.clone())],
        });
        let fields: Vec<_> = contents.enumerate().map(|(i, row)| (row, place(i))).collect();
        let variables = rows.iter().filter(|row| row.variable().is_some()).count();
        let words = fields.last().map_or(1, |(_, (word, _))| word + 1);
        let ones = (0..64 / bits).fold(0, |ones, i| ones | 1 << (i * bits));
        let mut packing = Self {
            width,
            bits,
            fields: Vec::new(),
            coordinates: vec![(0, 0); variables],
            variables,
            weights: Vec::new(),
            flips: vec![0; words],
            exponents: vec![0; words],
            forbidden: vec![0; words],
            one: vec![0; words],
            ones,
            guards: ones << (bits - 1),
        };
        for &(ref row, (word, shift)) in &fields {
            let mask = packing.largest() << shift;
            packing.forbidden[word - usize::from(width.bits == Width::WIDEST)] |=
                1 << (shift + bits - 1);
            if let Some(v) = row.as_ref().and_then(Row::variable) {
                packing.coordinates[v] = (word, shift);
                packing.exponents[word] |= mask;
                packing.forbidden[word] |=
                    (packing.largest() & !u64::from(limits::EXPONENT)) << shift;
            }
            if let None | Some(Row::Position) = row {
                packing.coordinates.push((word, shift));
            }
            if let Some(row @ (Row::Degree | Row::Weights { .. })) = row {
                packing.weights.push((row.clone(), (word, shift)));
            }
            if let Some(Row::Down(_) | Row::Position) = row {
                packing.flips[word] |= mask;
            }
        }
        packing.fields = fields;
        let mut one = vec![0; words];
        packing.write(&vec![0; variables], 0, &mut one)?;
        Ok(Self { one, ..packing })
    }

    /// The next width, unless the exponents themselves are too large.
    pub fn wider(&self) -> Result<Width> {
        if self.width.bits == Width::WIDEST {
            return Err(exponent_too_large());
        }
        Ok(Width { bits: self.width.bits + 1, ..self.width })
    }

    /// Whether a field has two words, so that sums carry from one word to the next.
    pub fn is_double(&self) -> bool {
        self.width.bits == Width::WIDEST
    }

    #[inline]
    pub fn words(&self) -> usize {
        self.flips.len()
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The largest value of a field of at most one word.
    #[inline]
    pub fn largest(&self) -> u64 {
        u64::MAX >> (65 - self.bits)
    }

    /// The word and the shift of each of the [`Self::coordinates`].
    pub fn places(&self) -> &[Place] {
        &self.coordinates
    }

    /// The exponents, and then the two fields of the position, if there are positions.
    #[inline]
    pub fn coordinates(&self, m: &[u64]) -> impl ExactSizeIterator<Item = u64> + Clone {
        let largest = self.largest();
        self.coordinates.iter().map(move |&(word, shift)| m[word] >> shift & largest)
    }

    #[inline]
    pub fn exponent(&self, m: &[u64], variable: usize) -> u32 {
        let (word, shift) = self.coordinates[variable];
        (m[word] >> shift & self.largest()) as u32
    }

    #[inline]
    pub fn exponents(&self, m: &[u64]) -> impl ExactSizeIterator<Item = u32> + Clone {
        self.coordinates(m).take(self.variables).map(|e| e as u32)
    }

    #[inline]
    pub fn position(&self, m: &[u64]) -> usize {
        let place = self.coordinates.get(self.variables + 1);
        place.map_or(0, |&(word, shift)| (m[word] >> shift & self.largest()) as usize)
    }

    /// Writes a monomial over zeros. If it does not fit, the error is a width that is nearer to it.
    pub fn write(&self, exponents: &[u32], position: usize, m: &mut [u64]) -> Fitted<()> {
        debug_assert_eq!(exponents.len(), self.variables, "the order is that of another ring");
        if position > 0 && !self.width.has_positions {
            return Err(Width { has_positions: true, ..self.width });
        }
        for &(ref row, (word, shift)) in &self.fields {
            let value = match row {
                Some(row) => row.weigh_exponents(exponents, position),
                None => self.largest().saturating_sub(position as u64).into(),
            };
            if value >> (self.width.bits - 1) != 0 {
                return Err(self.width.holding(value));
            }
            m[word] |= (value as u64) << shift;
            if self.is_double() {
                m[word - 1] = (value >> 64) as u64;
            }
        }
        Ok(())
    }

    pub fn pack(&self, m: &Monomial) -> Packed<Vec<u64>> {
        let mut words = vec![0; self.words()];
        self.write(m.exponents(), m.position(), &mut words).map_err(|_| Stop::Overflow)?;
        Ok(words)
    }

    /// Refuses an exponent past the limit, for which a wide field has room.
    pub fn unpack(&self, m: &[u64]) -> Result<Monomial> {
        Monomial::checked(self.position(m), self.coordinates(m).take(self.variables))
    }

    /// Whether a product has overflowed a field, or passed the limit on exponents.
    #[inline]
    pub fn overflows(&self, m: &[u64]) -> bool {
        m.iter().zip(&self.forbidden).any(|(word, forbidden)| word & forbidden != 0)
    }

    /// The packed monomial 1.
    pub fn one(&self) -> &[u64] {
        &self.one
    }

    /// The product of a monomial and a multiplier. The words add as one long number.
    #[inline(always)]
    pub fn multiply(a: &[u64], b: &[u64], product: &mut [u64]) {
        let mut carry = 0;
        for ((word, &a), &b) in product.iter_mut().zip(a).zip(b).rev() {
            let sum = u128::from(a) + u128::from(b) + carry;
            *word = sum as u64;
            carry = sum >> 64;
        }
    }

    /// The multiplier that takes `b` to its multiple `a`.
    pub fn divide(a: &[u64], b: &[u64], multiplier: &mut [u64]) {
        let mut borrow = 0;
        for ((word, &a), &b) in multiplier.iter_mut().zip(a).zip(b).rev() {
            let difference = u128::from(a).wrapping_sub(u128::from(b) + borrow);
            *word = difference as u64;
            borrow = difference >> 127;
        }
    }

    /// The first field of at most one word: in a graded order, the degree.
    pub fn degree(&self, m: &[u64]) -> u64 {
        m[0] >> self.ones.ilog2()
    }

    /// The first word, as a number that grows with the order.
    #[inline]
    pub fn head(&self, m: &[u64]) -> u64 {
        self.ordinal(m, 0)
    }

    /// One word, as a number that grows with the order among monomials that agree before it.
    #[inline]
    pub fn ordinal(&self, m: &[u64], word: usize) -> u64 {
        m[word] ^ self.flips[word]
    }

    /// The first two words, as a number that grows with the order.
    #[inline]
    pub fn key(&self, m: &[u64]) -> u128 {
        let word = |i: usize| m.get(i).map_or(0, |word| u128::from(word ^ self.flips[i]));
        word(0) << 64 | word(1)
    }

    #[inline]
    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        let differing = a.iter().zip(b).zip(&self.flips).find(|((a, b), _)| a != b);
        differing.map_or(Ordering::Equal, |((a, b), flip)| (a ^ flip).cmp(&(b ^ flip)))
    }

    /// For fields of at most one word. A field that is too large borrows from its guard.
    #[inline]
    pub fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        let mut kept = self.guards;
        for (a, b) in a.iter().zip(b) {
            kept &= (b | self.guards) - a;
        }
        kept == self.guards
    }

    /// The place of the first monomial of a list that divides `m`, at any width.
    pub fn first_divisor(&self, list: &[u64], m: &[u64]) -> Option<usize> {
        let mut candidates = list.chunks_exact(m.len());
        if self.is_double() {
            return candidates
                .position(|a| self.coordinates(a).zip(self.coordinates(m)).all(|(a, b)| a <= b));
        }
        candidates.position(|a| self.divides(a, m))
    }

    /// By how much each field of a word exceeds that of another, or zero.
    #[inline]
    pub fn surplus(&self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards) - b;
        let no_borrow = difference & self.guards;
        difference & (no_borrow - (no_borrow >> (self.bits - 1)))
    }

    /// One word of the exponents of a / gcd(a, b), with the other fields zero.
    #[inline]
    pub fn colon(&self, word: usize, a: u64, b: u64) -> u64 {
        self.surplus(a, b) & self.exponents[word]
    }

    /// Writes the multiplier that takes b to lcm(a, b). It divides a, so its fields fit.
    #[inline]
    pub fn cofactor(&self, a: &[u64], b: &[u64], multiplier: &mut [u64]) {
        let mut total = 0;
        for (i, word) in multiplier.iter_mut().enumerate() {
            *word = self.colon(i, a[i], b[i]);
            total = word.wrapping_add(total);
        }
        for &(ref row, (word, shift)) in &self.weights {
            let weight = if let Row::Weights { variables, .. } = row {
                self.exponents(multiplier).zip(variables).map(|(e, w)| u64::from(e) * w).sum()
            } else {
                // The product has the sum of all fields in its highest one.
                self.degree(&[total.wrapping_mul(self.ones)]) & self.largest()
            };
            multiplier[word] |= weight << shift;
        }
    }
}
