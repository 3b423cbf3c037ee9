//! Submodules of free modules, and syzygies.

use super::error::{Error, Result};
use super::formula::evaluate;
use super::handle::handle;
use super::hilbert::HilbertSeries;
use super::ideal::Ideal;
use super::ring::Ring;
use super::value::{Value, part};
use super::vector::Vector;
use engine::control::Known;
use engine::{algebra, ideal};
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
pub struct Module(Known<ideal::Submodule>);

handle!(Module);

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
        evaluate("syz(I)", [("I", self.value())])?.try_into()
    }
}

impl Module {
    /// The submodule of these vectors, of which there is at least one.
    pub fn new(generators: &[Vector]) -> Result<Self> {
        let generators = Value::list(generators.iter().map(Vector::value))?;
        evaluate("submodule(L)", [("L", generators)])?.try_into()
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
        self.with("N in M", vector.value())?.to_bool()
    }

    /// Whether it lies in the other.
    pub fn is_subset(&self, other: &Self) -> Result<bool> {
        self.with("is_subset(M, N)", other.value())?.to_bool()
    }

    /// Whether the two have the same members.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        self.with("M == N", other.value())?.to_bool()
    }

    /// The sum M + N.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.with("M + N", other.value())?.try_into()
    }

    /// The intersection M ∩ N.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.with("intersect(M, N)", other.value())?.try_into()
    }

    /// The colon module M : J.
    pub fn quotient(&self, ideal: &Ideal) -> Result<Self> {
        self.with("quotient(M, N)", ideal.value())?.try_into()
    }

    /// The saturation M : J^∞.
    pub fn saturation(&self, ideal: &Ideal) -> Result<Self> {
        self.with("saturate(M, N)", ideal.value())?.try_into()
    }

    /// The members that are free of these variables.
    pub fn eliminate(&self, variables: &[&str]) -> Result<Self> {
        self.with("eliminate(M, N)", self.ring().variables_named(variables)?)?.try_into()
    }

    /// The module of the relations among the generators.
    pub fn syzygies(&self) -> Result<Self> {
        evaluate("syz(M)", [("M", self.value())])?.try_into()
    }

    /// The Hilbert series of the quotient. It is an error if the module is not homogeneous.
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        evaluate("hilbert_series(M)", [("M", self.value())])?.try_into()
    }

    /// The value of a formula in this module M and another value N.
    pub(super) fn with(&self, formula: &'static str, n: Value) -> Result<Value> {
        evaluate(formula, [("M", self.value()), ("N", n)])
    }

    pub(super) fn value(&self) -> Value {
        Value::of(&self.0)
    }
}

impl TryFrom<Value> for Module {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self> {
        match value.raw() {
            Raw::Submodule(module) if module.rank().is_some() => {
                Ok(Self(part(&value.0, (**module).clone())))
            }
            _ => Err(value.is_not("a submodule")),
        }
    }
}
