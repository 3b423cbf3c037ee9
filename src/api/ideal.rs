//! Ideals: making them, and asking about them.

use super::compute::{ask_of_both, compute};
use super::error::{Fault, Result};
use super::handle::{from_value, handle};
use super::number::big_integer;
use super::polynomial::Polynomial;
use super::ring::Ring;
use super::streams::Streams;
use super::value::{Value, part};
use engine::control::{self, Control, Known};
use engine::ideal::Submodule;
use lang::{Source, msolve};
use num_bigint::BigInt;
use values::value::Value as Raw;

/// An ideal. It remembers its basis for each order, and its clones share them.
#[derive(Clone)]
pub struct Ideal(pub(super) Known<Submodule>);

handle!(Ideal, |ideal| Value::of(&ideal.0));

impl Ring {
    /// The ideal of these polynomials.
    pub fn ideal(&self, generators: &[&str]) -> Result<Ideal> {
        let generators = generators.iter().map(|text| self.polynomial(text));
        Ideal::new(self, &generators.collect::<Result<Vec<_>>>()?)
    }
}

impl Ideal {
    /// The ideal of polynomials of this ring, which is only as sure as they are.
    pub fn new(ring: &Ring, generators: &[Polynomial]) -> Result<Self> {
        let inner = generators.iter().map(|f| f.within(ring.inner()));
        let inner: Vec<_> = inner.collect::<Result<_>>()?;
        let mut ideal = part(&ring.0, Submodule::ideal(ring.inner(), inner));
        for f in generators {
            ideal.also_rest_on(f.0.claims());
        }
        Ok(Self(ideal))
    }

    /// Another name for [`Self::new`].
    pub fn generated_by(ring: &Ring, generators: &[Polynomial]) -> Result<Self> {
        Self::new(ring, generators)
    }

    /// Reads a system in msolve's format: variables, characteristic, and polynomials between commas.
    /// As with `read` in a cell, every name must stand on the first line, so a product needs its `*`.
    ///
    /// ```
    /// let ideal = staircase::Ideal::from_msolve("x, y\n0\nx^2 - 2,\ny^3 - x")?;
    /// assert_eq!((ideal.dimension()?, ideal.degree()?), (Some(0), 6.into()));
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn from_msolve(text: &str) -> Result<Self> {
        let source = Source::new("the system", text);
        compute(move |control| {
            let ideal = msolve::read(&source, &mut Streams::default(), control)
                .map_err(|error| Fault::in_text(&error, &source, &as_list(&source.text)))?;
            Ok(Self(control.known(ideal)))
        })
    }

    /// The ring that it lies in.
    pub fn ring(&self) -> Ring {
        Ring::of(self.0.peek().ring(), self.0.claims())
    }

    /// The polynomials that it was made of.
    pub fn generators(&self) -> Vec<Polynomial> {
        let generators = self.0.peek().generators().iter();
        generators.map(|f| Polynomial::new(part(&self.0, f.clone()))).collect()
    }

    /// Whether the polynomial is a member.
    pub fn contains(&self, f: &Polynomial) -> Result<bool> {
        let f = part(&f.0, f.within(self.0.peek().ring())?);
        self.ask(move |ideal, control| ideal.contains(f.get(control)?, control))
    }

    /// Whether it lies in the other.
    pub fn is_subset(&self, other: &Self) -> Result<bool> {
        Ok(*ask_of_both(&self.0, &other.0, Submodule::is_subset)?.peek())
    }

    /// Whether the two have the same members.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(*ask_of_both(&self.0, &other.0, Submodule::equals)?.peek())
    }

    /// The Krull dimension of the quotient. The whole ring has none.
    pub fn dimension(&self) -> Result<Option<usize>> {
        self.ask(|ideal, control| Ok(ideal.dimension(control)?.try_into().ok()))
    }

    /// The degree of the variety; in dimension zero, the number of solutions with multiplicities.
    pub fn degree(&self) -> Result<BigInt> {
        self.ask(|ideal, control| Ok(big_integer(&ideal.degree(control)?)))
    }

    /// Puts a question to the engine.
    pub(super) fn ask<T: Send + 'static>(
        &self,
        question: impl FnOnce(&Submodule, &Control) -> control::Result<T> + Send + 'static,
    ) -> Result<T> {
        let ideal = self.0.clone();
        compute(move |control| Ok(question(ideal.get(control)?, control)?))
    }
}

/// The polynomials of a system, as a list in a cell. They follow the two lines of its head.
fn as_list(system: &str) -> String {
    let lines = system.lines().filter(|line| !line.trim().is_empty());
    let body = Vec::from_iter(lines.skip(2)).join("\n");
    format!("[{}\n]", body.trim_end().trim_end_matches([',', ':', ';']))
}

from_value!(Ideal, "an ideal", |value| {
    Raw::Submodule(ideal) if ideal.rank().is_none() => Ok(Self(part(&value.0, (**ideal).clone())))
});
