//! Elements of free modules.

use super::error::{Error, Result};
use super::handle::{from_value, handle};
use super::operate::operate;
use super::polynomial::Polynomial;
use super::ring::Ring;
use super::value::{Value, part};
use engine::algebra;
use engine::control::Known;
use values::operations::{coerce, operators};
use values::value::Value as Raw;

/// An element of a free module: a list of polynomials of one ring.
#[derive(Clone)]
pub struct Vector(pub(super) Known<algebra::Vector>);

handle!(Vector, |vector| Value::of(&vector.0));

impl Ring {
    /// Reads the entries of a vector, each as by [`Ring::polynomial`].
    pub fn vector(&self, entries: &[&str]) -> Result<Vector> {
        Vector::new(&entries.iter().map(|text| self.polynomial(text)).collect::<Result<Vec<_>>>()?)
    }
}

impl Vector {
    /// The vector with these entries, of which there is at least one.
    pub fn new(entries: &[Polynomial]) -> Result<Self> {
        if entries.is_empty() {
            return Err(Error::invalid("a vector needs an entry, to know its ring"));
        }
        let entries = Value::list(entries.iter().map(Polynomial::value))?;
        let vector = operate([entries], |[entries], ring, control| {
            Ok(coerce::vector(entries, ring, control)?.into())
        });
        vector?.try_into()
    }

    /// The entries, in turn.
    pub fn entries(&self) -> Vec<Polynomial> {
        self.0.peek().entries().into_iter().map(|f| Polynomial::new(part(&self.0, f))).collect()
    }

    /// Whether all entries are 0.
    pub fn is_zero(&self) -> bool {
        self.0.peek().element.is_zero()
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        let summands = [self.value(), other.value()];
        operate(summands, |summands, _, control| operators::sum(summands.to_vec(), control))?
            .try_into()
    }

    /// The product with a polynomial.
    pub fn scale(&self, f: &Polynomial) -> Result<Self> {
        let factors = [f.value(), self.value()];
        operate(factors, |[f, vector], _, control| operators::multiply(f, vector, control))?
            .try_into()
    }
}

impl PartialEq for Vector {
    fn eq(&self, other: &Self) -> bool {
        self.0.peek() == other.0.peek()
    }
}

from_value!(Vector, "a vector", |value| {
    Raw::Vector(vector, _) => Ok(Self(part(&value.0, (**vector).clone())))
});
