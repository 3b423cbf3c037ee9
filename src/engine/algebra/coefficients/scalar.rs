//! An element of some field.

use crate::algebra::number::{Rational, UBig};
use crate::algebra::{Polynomial, RationalFunction};
use dashu_base::BitTest;
use std::sync::Arc;

/// An element of some field, which only that field can compute with.
///
/// Each element has one representation, so equality is structural.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scalar(pub(super) Form);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    /// A rational number, in any field of characteristic zero.
    Rational(Rational),
    /// An element of a finite field whose code fits a word. The codes of 0 and 1 are 0 and 1.
    Word(u64),
    /// An element of a finite field with a longer code.
    Long(Arc<UBig>),
    /// A polynomial of positive degree in the generator of an extension.
    Coordinates(Arc<Vec<Scalar>>),
    /// A function of the parameters that is no constant.
    Function(Arc<RationalFunction>),
}

impl Scalar {
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Form::Word(0) | Form::Rational(Rational::Small(0, _)))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Form::Word(1) | Form::Rational(Rational::Small(1, 1)))
    }

    /// The element with this code. Modulo a word-sized prime, the code is the residue. In another
    /// field not every word is a code, so it has to come from an element or from a `Numbering`.
    #[inline]
    pub fn from_word(code: u64) -> Self {
        Self(Form::Word(code))
    }

    /// The code of an element of a field that has a word-sized prime, logarithms or a numbering.
    #[inline]
    pub fn word(&self) -> u64 {
        let Form::Word(code) = self.0 else { panic!("this element has no word-sized code") };
        code
    }

    /// The value of an element of a field that reduces modulo primes.
    #[inline]
    pub fn rational(&self) -> &Rational {
        let Form::Rational(value) = &self.0 else { panic!("this element is no rational number") };
        value
    }

    /// The element as a function of the parameters, if it depends on any.
    #[inline]
    pub fn as_function(&self) -> Option<&RationalFunction> {
        if let Form::Function(f) = &self.0 { Some(f) } else { None }
    }

    pub(super) fn from_code(code: UBig) -> Self {
        u64::try_from(&code).map_or_else(|_| Self(Form::Long(Arc::new(code))), Self::from_word)
    }

    /// Calls `job` with the code of an element of a finite field, which is not copied.
    pub(super) fn with_code<T>(&self, job: impl FnOnce(&UBig) -> T) -> T {
        if let Form::Long(code) = &self.0 { job(code) } else { job(&self.word().into()) }
    }

    /// The size in bits, as a measure of cost. A word counts for nothing.
    pub fn bits(&self) -> usize {
        match &self.0 {
            Form::Rational(value) => value.bits(),
            Form::Word(_) => 0,
            Form::Long(code) => code.bit_len(),
            Form::Coordinates(coordinates) => coordinates.iter().map(Self::bits).sum(),
            Form::Function(f) => {
                let size = |part: &Polynomial| part.len() * (part.bits() + u64::BITS as usize);
                size(f.numerator()) + size(f.denominator())
            }
        }
    }
}

/// A rational number, as an element of any field of characteristic zero.
impl From<Rational> for Scalar {
    #[inline]
    fn from(value: Rational) -> Self {
        Self(Form::Rational(value))
    }
}

/// The work of an operation on coefficients of so many bits, as `Control::spend` counts it.
pub(crate) fn work_for(bits: usize) -> usize {
    /// Fractions take gcds, so they are dearer than their words alone would make them.
    const BITS_PER_UNIT: usize = 16;
    1 + bits / BITS_PER_UNIT
}
