//! Free resolutions and Betti tables.

use super::compute::ask;
use super::error::{Error, Result};
use super::handle::{from_value, handle};
use super::ideal::Ideal;
use super::module::Module;
use super::polynomial::Polynomial;
use super::value::{Value, part};
use engine::algebra::monomials::Degree;
use engine::control::Known;
use engine::resolution::{self, Betti};
use values::value::Value as Raw;

/// A minimal graded free resolution F₀ ← F₁ ← F₂ ← …
///
/// ```
/// let ring = staircase::Ring::rationals(&["x", "y", "z", "w"])?;
/// let cubic = ring.ideal(&["xz - y^2", "yw - z^2", "xw - yz"])?;
/// let resolution = cubic.resolution()?;
/// assert_eq!(resolution.degrees(), [vec![0], vec![2, 2, 2], vec![3, 3]]);
///
/// // Hilbert and Burch: the minors of the last matrix give the ideal back.
/// let rows = resolution.matrix(2).unwrap();
/// let minor = rows[0][0].mul(&rows[1][1])?.sub(&rows[0][1].mul(&rows[1][0])?)?;
/// assert!(!minor.is_zero() && cubic.contains(&minor)?);
///
/// assert_eq!(cubic.betti_table()?.entries(), [(0, 0, 1), (1, 2, 3), (2, 3, 2)]);
/// # Ok::<(), staircase::Error>(())
/// ```
#[derive(Clone)]
pub struct Resolution(Known<resolution::Resolution>, Vec<Vec<u64>>);

/// The graded Betti numbers of a quotient.
#[derive(Clone)]
pub struct BettiTable(Known<Betti>);

handle!(Resolution, |resolution| Value::of(&resolution.0));
handle!(BettiTable, |table| Value::of(&table.0));

impl Ideal {
    /// The minimal resolution of the quotient. It is an error if the ideal is not homogeneous.
    pub fn resolution(&self) -> Result<Resolution> {
        ask(&self.0, resolution::Resolution::of).and_then(Resolution::new)
    }

    /// The Betti table of that resolution, which costs less than its maps.
    pub fn betti_table(&self) -> Result<BettiTable> {
        ask(&self.0, Betti::of).and_then(BettiTable::new)
    }
}

impl Module {
    /// The minimal resolution of the quotient. It is an error if the module is not homogeneous.
    pub fn resolution(&self) -> Result<Resolution> {
        ask(&self.0, resolution::Resolution::of).and_then(Resolution::new)
    }

    /// The Betti table of that resolution, which costs less than its maps.
    pub fn betti_table(&self) -> Result<BettiTable> {
        ask(&self.0, Betti::of).and_then(BettiTable::new)
    }
}

/// The methods of these types have no sign in a degree.
fn unsigned(&degree: &Degree) -> Result<u64> {
    let negative = |_| engine::control::Error::invalid("the library has no negative degrees");
    degree.try_into().map_err(negative).map_err(Error::new)
}

impl Resolution {
    fn new(inner: Known<resolution::Resolution>) -> Result<Self> {
        let levels = inner.peek().degrees.iter().map(|level| level.iter().map(unsigned).collect());
        levels.collect::<Result<_>>().map(|degrees| Self(inner, degrees))
    }

    /// The number of maps.
    pub fn length(&self) -> usize {
        self.0.peek().length()
    }

    /// For each free module, the degrees of its generators.
    pub fn degrees(&self) -> &[Vec<u64>] {
        &self.1
    }

    /// The rows of the matrix of the map Fᵢ₋₁ ← Fᵢ, for i from 1 to the length.
    pub fn matrix(&self, i: usize) -> Option<Vec<Vec<Polynomial>>> {
        let matrix = (1..=self.length()).contains(&i).then(|| self.0.peek().matrix(i - 1))?;
        let entry = |f| Polynomial::new(part(&self.0, f));
        let row = |row| matrix.row(row).iter().cloned().map(entry).collect();
        Some((0..matrix.height()).map(row).collect())
    }

    /// Its generators, counted by degree.
    pub fn betti_table(&self) -> BettiTable {
        BettiTable(part(&self.0, self.0.peek().ranks()))
    }
}

impl BettiTable {
    fn new(inner: Known<Betti>) -> Result<Self> {
        inner.peek().0.keys().try_for_each(|(_, degree)| unsigned(degree).map(drop))?;
        Ok(Self(inner))
    }

    /// The number of generators of Fᵢ that have this degree.
    pub fn get(&self, i: usize, degree: u64) -> usize {
        self.0.peek().0.get(&(i, degree.into())).copied().unwrap_or(0)
    }

    /// Each `(i, degree, number)` whose number is not 0, ascending.
    pub fn entries(&self) -> Vec<(usize, u64, usize)> {
        self.0.peek().0.iter().map(|(&(i, degree), &number)| (i, degree as u64, number)).collect()
    }

    /// The Castelnuovo–Mumford regularity of the quotient. The zero module has none.
    pub fn regularity(&self) -> Option<i64> {
        self.0.peek().regularity().map(|regularity| regularity as i64)
    }
}

impl PartialEq for BettiTable {
    fn eq(&self, other: &Self) -> bool {
        self.0.peek() == other.0.peek()
    }
}

from_value!(Resolution, "a resolution", |value| {
    Raw::Resolution(resolution) => Self::new(part(&value.0, (**resolution).clone()))
});

from_value!(BettiTable, "a Betti table", |value| {
    Raw::Betti(betti) => Self::new(part(&value.0, (**betti).clone()))
});
