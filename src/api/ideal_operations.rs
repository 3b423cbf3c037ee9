//! New ideals and rings from old ideals.

use super::compute::{Thread, ask, ask_of_both};
use super::error::Result;
use super::ideal::Ideal;
use super::ring::Ring;
use engine::control::Known;
use engine::ideal::{Elimination, Submodule};

/// Operations. It is an error if the operands lie in different rings.
///
/// ```
/// let ring = staircase::Ring::rationals(&["x", "y"])?;
/// let (line, origin) = (ring.ideal(&["x"])?, ring.ideal(&["x", "y"])?);
/// let thick = line.product(&origin)?;
/// assert!(thick.equals(&line.intersection(&origin.power(2)?)?)?);
/// assert!(thick.quotient(&line)?.equals(&origin)?);
/// assert!(thick.saturation(&origin)?.equals(&line)?);
/// assert!(line.sum(&origin)?.equals(&origin)?);
/// # Ok::<(), staircase::Error>(())
/// ```
impl Ideal {
    /// The sum I + J.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        ask_of_both(&self.0, &other.0, |first, second, _| first.sum(second)).map(Self)
    }

    /// The product IJ.
    pub fn product(&self, other: &Self) -> Result<Self> {
        ask_of_both(&self.0, &other.0, Submodule::product).map(Self)
    }

    /// The power Iⁿ.
    pub fn power(&self, exponent: u32) -> Result<Self> {
        ask(&self.0, move |ideal, control| ideal.power(exponent.into(), control)).map(Self)
    }

    /// The intersection I ∩ J.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        ask_of_both(&self.0, &other.0, Submodule::intersection).map(Self)
    }

    /// The colon ideal I : J.
    pub fn quotient(&self, other: &Self) -> Result<Self> {
        ask_of_both(&self.0, &other.0, Submodule::quotient).map(Self)
    }

    /// The saturation I : J^∞, which leaves out the components inside the zeros of J.
    pub fn saturation(&self, other: &Self) -> Result<Self> {
        ask_of_both(&self.0, &other.0, Submodule::saturation).map(Self)
    }

    /// The members that are free of these variables. The result stays in the ring.
    ///
    /// ```
    /// let ring = staircase::Ring::rationals(&["t", "x", "y"])?;
    /// let cusp = ring.ideal(&["x - t^2", "y - t^3"])?.eliminate(&["t"])?;
    /// assert_eq!(cusp.to_string(), "ideal(x^3 - y^2)");
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn eliminate(&self, variables: &[&str]) -> Result<Self> {
        eliminated(&self.0, &self.ring(), variables).map(Self)
    }

    /// The ideal that it generates in another ring, by the names of the variables.
    pub fn in_ring(&self, ring: &Ring) -> Result<Self> {
        ring.image_of(self.value(), Thread::Worker)?.try_into()
    }

    /// The ring modulo this ideal. Its elements are kept in normal form.
    ///
    /// ```
    /// let circle = staircase::Ring::rationals(&["s", "c"])?.ideal(&["s^2 + c^2 - 1"])?;
    /// let ring = circle.quotient_ring()?;
    /// assert_eq!(ring.polynomial("c^4 - s^4")?.to_string(), "2*c^2 - 1");
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn quotient_ring(&self) -> Result<Ring> {
        self.ask(|ideal, control| Ok(Ring::of(&ideal.quotient_ring(control)?, &control.claims())))
    }
}

/// The members of an ideal or a submodule over `ring` that are free of the variables named.
pub(super) fn eliminated(
    module: &Known<Submodule>,
    ring: &Ring,
    names: &[&str],
) -> Result<Known<Submodule>> {
    let variables = names.iter().map(|name| ring.place_of(name)).collect::<Result<_>>()?;
    ask(module, |module, control| Elimination { module: module.clone(), variables }.result(control))
}
