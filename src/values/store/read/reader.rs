//! Reading numbers, texts, lists, and things that are shared.

use crate::store::audit::Audit;
use crate::store::contents::Language;
use crate::store::tags::{MINUS, Tag, check_depth};
use crate::value::Value;
use engine::algebra::monomials::Degree;
use engine::algebra::number::{IBig, UBig};
use engine::algebra::{Field, Polynomial, Rational, Ring};
use engine::control::{Claim, Control, Error, Result, limits};
use engine::ideal::Submodule;
use engine::solve::{Factor, Formula, Functions, Root};
use std::sync::Arc;

/// The most bits in an integer. A basis or a disc may have longer ones than a cell's arithmetic.
pub(super) const INTEGER_BITS: usize = 8 * limits::NUMBER_BITS;
/// The largest absolute value of the degree of a position. Sums of a few such do not overflow.
pub(super) const DEGREE: u64 = 1 << 60;

pub(super) fn malformed(what: &str) -> Error {
    Error::invalid(format!("the data are not valid: {what}"))
}

pub(super) fn require(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(malformed(otherwise)) }
}

/// The shared things of one kind, each with the depth of the nesting inside it.
pub(super) type Table<T> = Vec<(T, usize)>;

#[derive(Default)]
pub(super) struct Tables {
    pub fields: Table<Field>,
    pub rings: Table<Ring>,
    pub terms: Table<Polynomial>,
    pub reduced: Table<Arc<[Polynomial]>>,
    pub modules: Table<Submodule>,
    pub claims: Table<Arc<Claim>>,
    pub representations: Table<Arc<Functions>>,
    pub factors: Table<Arc<Factor>>,
    pub roots: Table<Arc<Root>>,
    pub values: Table<Value>,
}

pub(super) struct Reader<'a> {
    pub rest: &'a [u8],
    pub language: &'static dyn Language,
    pub audit: Audit,
    pub control: &'a Control,
    tables: Tables,
    /// The steps of all formulas so far.
    pub steps: Vec<Formula>,
    depth: usize,
    /// The greatest depth that the shared thing which is being read has reached.
    deepest: usize,
}

impl<'a> Reader<'a> {
    pub fn new(
        rest: &'a [u8],
        language: &'static dyn Language,
        audit: Audit,
        control: &'a Control,
    ) -> Self {
        let tables = Tables::default();
        Self { rest, language, audit, control, tables, steps: Vec::new(), depth: 0, deepest: 0 }
    }

    #[inline]
    pub fn bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let bytes;
        (bytes, self.rest) =
            self.rest.split_first_chunk().ok_or_else(|| malformed("they end early"))?;
        Ok(*bytes)
    }

    fn run_of_bytes(&mut self, length: u64) -> Result<&'a [u8]> {
        let length = self.within_rest(length)?;
        self.control.reserve(length)?;
        let run;
        (run, self.rest) = self.rest.split_at(length);
        Ok(run)
    }

    #[inline]
    pub fn natural(&mut self) -> Result<u64> {
        let mut n = 0;
        let mut shift = 0;
        loop {
            let [byte] = self.bytes()?;
            if shift == 63 && byte > 1 {
                return Err(malformed("a number has more than 64 bits"));
            }
            n |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(n);
            }
            shift += 7;
        }
    }

    #[inline]
    pub fn at_most(&mut self, most: u64, what: &str) -> Result<u64> {
        match self.natural()? {
            n if n <= most => Ok(n),
            _ => Err(malformed(&format!("{what} is out of range"))),
        }
    }

    pub fn size(&mut self, most: usize, what: &str) -> Result<usize> {
        self.at_most(most as u64, what).map(|n| n as usize)
    }

    /// A place among so many things.
    pub fn index(&mut self, count: usize, what: &str) -> Result<usize> {
        let last =
            count.checked_sub(1).ok_or_else(|| malformed(&format!("{what} is out of range")))?;
        self.size(last, what)
    }

    /// A number of things that are still to be read. Each takes at least one byte.
    pub fn within_rest(&self, count: u64) -> Result<usize> {
        require(count <= self.rest.len() as u64, "a count exceeds the bytes that are left")?;
        Ok(count as usize)
    }

    /// Asks for the memory of so many things of this size.
    pub fn reserve(&self, count: usize, bytes: usize) -> Result<()> {
        match count.checked_mul(bytes).filter(|&total| isize::try_from(total).is_ok()) {
            Some(total) => self.control.reserve(total),
            None => Err(Error::MemoryLimit(self.control.settings().memory_limit)),
        }
    }

    pub fn flag(&mut self) -> Result<bool> {
        let [byte] = self.bytes()?;
        require(byte <= 1, "a flag is neither 0 nor 1").map(|()| byte == 1)
    }

    pub fn tag<T: Tag>(&mut self) -> Result<T> {
        let [number] = self.bytes()?;
        T::from_number(number)
            .ok_or_else(|| malformed(&format!("{number} is no kind of {}", T::SUBJECT)))
    }

    pub fn integer(&mut self) -> Result<IBig> {
        let head = self.at_most(2 * (INTEGER_BITS as u64 / 8) + 1, "the length of an integer")?;
        let size = IBig::from(UBig::from_le_bytes(self.run_of_bytes(head / 2)?));
        Ok(if head % 2 == 1 { -size } else { size })
    }

    pub fn unsigned(&mut self) -> Result<UBig> {
        self.integer()?.try_into().map_err(|_| malformed("a size is negative"))
    }

    pub fn fraction(&mut self) -> Result<Rational> {
        let numerator = self.integer()?;
        let denominator = self.unsigned()?;
        require(!denominator.is_zero(), "a denominator is zero")?;
        Ok(Rational::new(numerator, denominator))
    }

    pub fn text(&mut self) -> Result<String> {
        let length = self.natural()?;
        let text = str::from_utf8(self.run_of_bytes(length)?);
        text.map(String::from).map_err(|_| malformed("a text is not in UTF-8"))
    }

    pub fn name(&mut self) -> Result<String> {
        let name = self.text()?;
        require(!name.is_empty() && !name.contains(char::is_control), "a name is not legible")?;
        Ok(name)
    }

    /// A degree whose absolute value is at most `most`.
    pub fn degree(&mut self, most: u64) -> Result<Degree> {
        let after_sign = self.rest.strip_prefix(&MINUS);
        self.rest = after_sign.unwrap_or(self.rest);
        let size = Degree::from(self.at_most(most, "a degree")?);
        Ok(if after_sign.is_some() { -size } else { size })
    }

    /// The degrees of the positions of a free module.
    pub fn degrees(&mut self) -> Result<Vec<Degree>> {
        self.list(|reader| reader.degree(DEGREE))
    }

    /// The degrees of variables, or the weights of positions.
    pub fn unsigned_degrees(&mut self) -> Result<Vec<u64>> {
        self.list(|reader| reader.at_most(DEGREE, "a degree"))
    }

    /// The list grows with what has been read, so that lists in lists cannot all claim the rest.
    pub fn repeat<T>(
        &mut self,
        count: usize,
        mut each: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        for done in 0..self.within_rest(count as u64)? {
            self.control.check()?;
            if done == items.capacity() {
                let more = done.max(8).min(count - done);
                self.reserve(done + more, size_of::<T>())?;
                items.reserve_exact(more);
            }
            items.push(each(self)?);
        }
        Ok(items)
    }

    pub fn count(&mut self) -> Result<usize> {
        let count = self.natural()?;
        self.within_rest(count)
    }

    pub fn list<T>(&mut self, each: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let count = self.count()?;
        self.repeat(count, each)
    }

    pub fn optional<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        self.flag()?.then(|| read(self)).transpose()
    }

    fn reach(&mut self, depth: usize) -> Result<()> {
        self.deepest = self.deepest.max(depth);
        check_depth(depth)
    }

    /// Reads something that may hold others of its kind.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        self.reach(self.depth)?;
        let thing = read(self)?;
        self.depth -= 1;
        Ok(thing)
    }

    /// Reads the number of an earlier thing, or 0 and a definition. A thing gets its number only
    /// when it is complete, so none can hold itself. It counts with its depth wherever it is used.
    pub fn shared<T: Clone>(
        &mut self,
        table: fn(&mut Tables) -> &mut Table<T>,
        define: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let count = table(&mut self.tables).len();
        if let Some(place) = self.size(count, "a reference")?.checked_sub(1) {
            let (thing, height) = table(&mut self.tables)[place].clone();
            return self.reach(self.depth + height).map(|()| thing);
        }
        let outer = std::mem::replace(&mut self.deepest, self.depth);
        let thing = define(self)?;
        table(&mut self.tables).push((thing.clone(), self.deepest - self.depth));
        self.reach(outer).map(|()| thing)
    }
}
