//! Submodules of free modules, and syzygies.

use super::compute::{ask, ask_of_both};
use super::error::{Error, Result};
use super::handle::{from_value, handle};
use super::hilbert::HilbertSeries;
use super::ideal::Ideal;
use super::ideal_operations::eliminated;
use super::operate::operate;
use super::ring::Ring;
use super::value::{Value, part};
use super::vector::Vector;
use engine::algebra;
use engine::control::{self, Known};
use engine::ideal::Submodule;
use values::operations::coerce;
use values::value::Value as Raw;

/// A submodule of a free module. It remembers its basis for each order, and its clones share them.
///
/// ```
/// let ring = staircase::Ring::rationals(&["x", "y", "z"])?;
/// let koszul = ring.module(&[&["y", "-x", "0"], &["z", "0", "-x"], &["0", "z", "-y"]])?;
/// assert!(ring.ideal(&["x", "y", "z"])?.syzygies()?.equals(&koszul)?);
/// assert!(koszul.contains(&ring.vector(&["y + z", "-x", "-x"])?)?);
/// assert!(koszul.syzygies()?.equals(&ring.module(&[&["z", "-y", "x"]])?)?);
/// # Ok::<(), staircase::Error>(())
/// ```
#[derive(Clone)]
pub struct Module(pub(super) Known<Submodule>);

handle!(Module, |module| Value::of(&module.0));

impl Ring {
    /// Reads the generators of a submodule, each as by [`Ring::vector`].
    pub fn module(&self, generators: &[&[&str]]) -> Result<Module> {
        let generators = generators.iter().map(|entries| self.vector(entries));
        Module::new(&generators.collect::<Result<Vec<_>>>()?)
    }
}

impl Ideal {
    /// The module of the relations among the generators.
    pub fn syzygies(&self) -> Result<Module> {
        ask(&self.0, Submodule::syzygies).map(Module)
    }
}

impl Module {
    /// The submodule of these vectors, of which there is at least one.
    pub fn new(generators: &[Vector]) -> Result<Self> {
        if generators.is_empty() {
            let error = control::Error::invalid("a submodule needs a vector, to know its rank");
            return Err(Error::new(error.with_hint("submodule(vector(0, 0)) is the zero module")));
        }
        let generators = Value::list(generators.iter().map(Vector::value))?;
        let module = operate([generators], |[generators], ring, control| {
            Ok(coerce::module(generators, ring, control)?.into())
        });
        module?.try_into()
    }

    /// The ring that it is a module over.
    pub fn ring(&self) -> Ring {
        Ring::of(self.0.peek().ring(), self.0.claims())
    }

    /// The rank of the free module that it lies in.
    pub fn ambient_rank(&self) -> usize {
        self.0.peek().shifts().len()
    }

    /// The vectors that it was made of.
    pub fn generators(&self) -> Vec<Vector> {
        let rank = self.ambient_rank();
        let shifts = self.0.peek().free_module();
        let vector = |element| {
            Vector(part(&self.0, algebra::Vector { rank, element, shifts: shifts.cloned() }))
        };
        self.0.peek().generators().iter().cloned().map(vector).collect()
    }

    /// Whether the vector is a member.
    pub fn contains(&self, vector: &Vector) -> Result<bool> {
        let vector = vector.value().0;
        let answer = ask(&self.0, move |module, control| {
            let element =
                coerce::element(vector.get(control)?, module.ring(), module.rank(), control)?;
            module.contains(&element, control)
        });
        Ok(*answer?.peek())
    }

    /// Whether it lies in the other.
    pub fn is_subset(&self, other: &Self) -> Result<bool> {
        Ok(*ask_of_both(&self.0, &other.0, Submodule::is_subset)?.peek())
    }

    /// Whether the two have the same members.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(*ask_of_both(&self.0, &other.0, Submodule::equals)?.peek())
    }

    /// The sum M + N.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        ask_of_both(&self.0, &other.0, |first, second, _| first.sum(second)).map(Self)
    }

    /// The intersection M ∩ N.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        ask_of_both(&self.0, &other.0, Submodule::intersection).map(Self)
    }

    /// The colon module M : J.
    pub fn quotient(&self, ideal: &Ideal) -> Result<Self> {
        ask_of_both(&self.0, &ideal.0, Submodule::quotient).map(Self)
    }

    /// The saturation M : J^∞.
    pub fn saturation(&self, ideal: &Ideal) -> Result<Self> {
        ask_of_both(&self.0, &ideal.0, Submodule::saturation).map(Self)
    }

    /// The members that are free of these variables.
    pub fn eliminate(&self, variables: &[&str]) -> Result<Self> {
        eliminated(&self.0, &self.ring(), variables).map(Self)
    }

    /// The module of the relations among the generators.
    pub fn syzygies(&self) -> Result<Self> {
        ask(&self.0, Submodule::syzygies).map(Self)
    }

    /// The Hilbert series of the quotient. It is an error if the module is not homogeneous.
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        ask(&self.0, Submodule::hilbert_series).map(HilbertSeries)
    }
}

from_value!(Module, "a submodule", |value| {
    Raw::Submodule(inner) if inner.rank().is_some() => Ok(Self(part(&value.0, (**inner).clone())))
});
