//! Hilbert series.

use super::compute::{ask, compute};
use super::error::Result;
use super::handle::{from_value, handle};
use super::ideal::Ideal;
use super::number::big_integer;
use super::value::{Value, part};
use engine::algebra::Series;
use engine::control::Known;
use engine::ideal::Submodule;
use num_bigint::BigInt;
use values::value::Value as Raw;

/// The Hilbert series of the quotient by a homogeneous ideal or submodule.
#[derive(Clone)]
pub struct HilbertSeries(pub(super) Known<Series>);

handle!(HilbertSeries, |series| Value::of(&series.0));

impl Ideal {
    /// The Hilbert series of the quotient. It is an error if the ideal is not homogeneous.
    ///
    /// ```
    /// let ring = staircase::Ring::rationals(&["x", "y", "z", "w"])?;
    /// let series = ring.ideal(&["xz - y^2", "yw - z^2", "xw - yz"])?.hilbert_series()?;
    /// assert_eq!(series.coefficients(4)?, [1.into(), 4.into(), 7.into(), 10.into()]);
    /// assert_eq!(series.to_string(), "(2*T + 1)/(1 - T)^2");
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        ask(&self.0, Submodule::hilbert_series).map(HilbertSeries)
    }
}

impl HilbertSeries {
    /// The first `count` coefficients: the values of the Hilbert function.
    pub fn coefficients(&self, count: usize) -> Result<Vec<BigInt>> {
        let series = self.0.clone();
        compute(move |control| {
            Ok(series.get(control)?.coefficients(count, control)?.iter().map(big_integer).collect())
        })
    }
}

impl PartialEq for HilbertSeries {
    fn eq(&self, other: &Self) -> bool {
        self.0.peek() == other.0.peek()
    }
}

from_value!(HilbertSeries, "a series", |value| {
    Raw::Series(series) => Ok(Self(part(&value.0, (**series).clone())))
});
