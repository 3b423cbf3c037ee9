//! Writing numbers, texts, lists, and things that are shared.

use crate::store::contents::Language;
use crate::store::tags::{MINUS, Tag, check_depth};
use engine::algebra::Rational;
use engine::algebra::monomials::Degree;
use engine::algebra::number::{IBig, magnitude};
use engine::control::{Control, Error, Result};
use rustc_hash::FxHashMap;
use std::any::Any;
use std::mem::{Discriminant, discriminant};

/// What tells a shared thing from the others. Each kind is numbered by itself.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Identity {
    /// All that describes it, as text.
    Field(String),
    Ring(String),
    /// Its address.
    Terms(usize),
    Functions(usize),
    Factor(usize),
    Root(usize),
    Value(usize),
    /// The address and the length of its elements.
    Reduced(usize, usize),
    /// Its address and its rank.
    Submodule(usize, Option<usize>),
    Claim(u64),
}

pub(super) struct Writer<'a> {
    bytes: Vec<u8>,
    pub language: &'static dyn Language,
    pub control: &'a Control,
    depth: usize,
    numbers: FxHashMap<Identity, usize>,
    counts: FxHashMap<Discriminant<Identity>, usize>,
    /// The number of each ring by its address, which is quicker to find than its description.
    pub rings: FxHashMap<usize, usize>,
    /// The place of each node of a formula among the steps so far.
    pub steps: FxHashMap<u64, usize>,
    /// All that is known by its address, so that nothing else can get that address.
    held: Vec<Box<dyn Any>>,
}

impl<'a> Writer<'a> {
    pub fn new(bytes: Vec<u8>, language: &'static dyn Language, control: &'a Control) -> Self {
        let (numbers, counts, rings, steps, held) = Default::default();
        Self { bytes, language, control, depth: 0, numbers, counts, rings, steps, held }
    }

    pub fn finish(self) -> Vec<u8> {
        self.bytes
    }

    /// Seven bits to a byte, the lowest first. The top bit says that more follow.
    #[inline]
    pub fn natural(&mut self, mut n: u64) {
        while n >= 0x80 {
            self.bytes.push(n as u8 | 0x80);
            n >>= 7;
        }
        self.bytes.push(n as u8);
    }

    pub fn size(&mut self, n: usize) {
        self.natural(n as u64);
    }

    pub fn flag(&mut self, is_set: bool) {
        self.bytes.push(is_set.into());
    }

    pub fn tag(&mut self, tag: impl Tag) -> &mut Self {
        self.bytes.push(tag.number());
        self
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.control.reserve(bytes.len())?;
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }

    pub fn integer(&mut self, n: &IBig) -> Result<()> {
        let digits = magnitude(n).to_le_bytes();
        self.size(2 * digits.len() + usize::from(*n < IBig::ZERO));
        self.bytes(&digits)
    }

    pub fn fraction(&mut self, value: &Rational) -> Result<()> {
        self.integer(&value.numerator())?;
        self.integer(&value.denominator().into_owned().into())
    }

    pub fn text(&mut self, text: &str) -> Result<()> {
        self.size(text.len());
        self.bytes(text.as_bytes())
    }

    pub fn texts(&mut self, texts: &[String]) -> Result<()> {
        self.list(texts, |writer, text| writer.text(text))
    }

    pub fn naturals(&mut self, numbers: &[u64]) {
        self.size(numbers.len());
        numbers.iter().for_each(|&n| self.natural(n));
    }

    pub fn degree(&mut self, degree: Degree) -> Result<()> {
        let size = degree.unsigned_abs().try_into();
        if degree < 0 {
            self.bytes.extend(MINUS);
        }
        self.natural(size.map_err(|_| Error::too_large("a degree", "2^64"))?);
        Ok(())
    }

    pub fn degrees(&mut self, degrees: &[Degree]) -> Result<()> {
        self.size(degrees.len());
        degrees.iter().try_for_each(|&degree| self.degree(degree))
    }

    pub fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
        mut each: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        let mut items = items.into_iter();
        self.size(items.len());
        items.try_for_each(|item| self.control.check().and_then(|()| each(self, item)))
    }

    pub fn optional<T>(
        &mut self,
        item: Option<T>,
        write: impl FnOnce(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.flag(item.is_some());
        item.map_or(Ok(()), |item| write(self, item))
    }

    /// Writes something that may hold others of its kind.
    pub fn nested(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.depth += 1;
        check_depth(self.depth)?;
        write(self)?;
        self.depth -= 1;
        Ok(())
    }

    /// Writes the number of a thing, or the first time 0 and its definition. It gives that number.
    pub fn numbered(
        &mut self,
        identity: Identity,
        define: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<usize> {
        if let Some(&number) = self.numbers.get(&identity) {
            self.size(number);
            return Ok(number);
        }
        self.size(0);
        define(self)?;
        let count = self.counts.entry(discriminant(&identity)).or_default();
        *count += 1;
        self.numbers.insert(identity, *count);
        Ok(*count)
    }

    /// [`Self::numbered`] for a thing that is known by an address, which `owner` keeps taken.
    pub fn shared(
        &mut self,
        identity: Identity,
        owner: &(impl Any + Clone),
        define: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let hold_and_define = |writer: &mut Self| {
            writer.hold(owner);
            define(writer)
        };
        self.numbered(identity, hold_and_define).map(drop)
    }

    pub fn hold(&mut self, owner: &(impl Any + Clone)) {
        self.held.push(Box::new(owner.clone()));
    }
}
