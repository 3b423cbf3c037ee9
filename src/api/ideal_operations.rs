//! New ideals and rings from old ideals.

use super::error::Result;
use super::formula::evaluate;
use super::ideal::Ideal;
use super::ring::Ring;
use super::value::Value;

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
        self.combined("I + J", other.value())
    }

    /// The product IJ.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.combined("I * J", other.value())
    }

    /// The power Iⁿ.
    pub fn power(&self, exponent: u32) -> Result<Self> {
        self.combined("I^J", Value::given(u64::from(exponent)))
    }

    /// The intersection I ∩ J.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.combined("intersect(I, J)", other.value())
    }

    /// The colon ideal I : J.
    pub fn quotient(&self, other: &Self) -> Result<Self> {
        self.combined("quotient(I, J)", other.value())
    }

    /// The saturation I : J^∞, which leaves out the components inside the zeros of J.
    pub fn saturation(&self, other: &Self) -> Result<Self> {
        self.combined("saturate(I, J)", other.value())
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
        self.combined("eliminate(I, J)", self.ring().variables_named(variables)?)
    }

    /// The ideal that it generates in another ring, by the names of the variables.
    pub fn in_ring(&self, ring: &Ring) -> Result<Self> {
        self.combined("J(I)", ring.value())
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

    fn combined(&self, formula: &'static str, j: Value) -> Result<Self> {
        evaluate(formula, [("I", self.value()), ("J", j)])?.try_into()
    }
}
